package dataset

// Listing is a billboard as the API and the map show it. With listed slots, the price and impressions are the first one's.
type Listing struct {
	ID          string  `json:"id"`
	Name        string  `json:"name"`
	Lat         float64 `json:"lat"`
	Lon         float64 `json:"lon"`
	Price       Cents   `json:"price"`
	PricePeriod Period  `json:"price_period"`
	Probability float64 `json:"probability"`
	Digital     *bool   `json:"digital"`
	FixedCost   Cents   `json:"fixed_cost"`
	ListedSlots int     `json:"listed_slots"`

	Vendor            string  `json:"vendor"`
	VendorUnit        string  `json:"vendor_unit"`
	Format            string  `json:"format"`
	Available         bool    `json:"available"`
	AvailableFrom     *Date   `json:"available_from,omitempty"`
	AvailableTo       *Date   `json:"available_to,omitempty"`
	Impressions       float64 `json:"impressions,omitempty"`
	ImpressionsPeriod Period  `json:"impressions_period,omitempty"`
	// CPM is the cost of a thousand of the vendor's impressions, over four weeks and without the fixed cost.
	CPM    *float64 `json:"cpm,omitempty"`
	Facing *float64 `json:"facing,omitempty"`
	// ViewM is 0 when a request's radius decides.
	ViewM float64 `json:"view_m,omitempty"`
	// These are as in Billboard.
	PlacedBy PlaceSource `json:"placed_by,omitempty"`
	Address  string      `json:"address,omitempty"`
	PhotoURL string      `json:"photo_url,omitempty"`
	// Cells are those of the inventory's ExtraColumns, from the billboard's first row.
	// Numbers follow Cells, with nil for a cell that is no number.
	Cells   []string   `json:"cells,omitempty"`
	Numbers []*float64 `json:"numbers,omitempty"`
}

// Listing describes the billboard at an index.
func (inv *Inventory) Listing(site int) Listing {
	board := &inv.Billboards[site]
	first := &board.Offers[0]
	listing := Listing{
		ID: board.ID, Name: board.Name, Lat: board.Lat, Lon: board.Lon, Price: first.Price, PricePeriod: first.Period,
		Probability: board.Probability, Digital: board.Digital, FixedCost: board.FixedCost,
		Vendor: board.Vendor, VendorUnit: board.VendorUnit, Format: board.Format,
		Available: !board.Unavailable, AvailableFrom: board.AvailableFrom, AvailableTo: board.AvailableTo,
		Impressions: first.Impressions, ImpressionsPeriod: first.ImpressionsPeriod, CPM: board.CPM(),
		Facing: board.Facing, ViewM: board.ViewDistance(),
		PlacedBy: board.PlacedBy, Address: board.Address, PhotoURL: board.PhotoURL,
	}
	for column, cell := range first.Extra {
		listing.Cells = append(listing.Cells, cell.Text)
		if cell.Number != nil {
			listing.Numbers = append(listing.Numbers, make([]*float64, column+1-len(listing.Numbers))...)
			listing.Numbers[column] = cell.Number
		}
	}
	if inv.Listed {
		listing.ListedSlots = len(board.Offers)
	}
	return listing
}

// CPM returns the cost of a thousand of the vendor's impressions over four weeks, or nil when it gives none.
func (b *Billboard) CPM() *float64 {
	flight := Flight{Days: PerFourWeeks.Days()}
	cost := Tariff{Flight: flight, Billing: Prorated}.FlightCost(b).Float()
	var impressions float64
	for i := range b.Offers {
		impressions += b.Impressions(flight, &b.Offers[i])
	}
	// Far less than one impression would give a figure too large for JSON.
	if impressions < 1e-9 {
		return nil
	}
	return new(1000 * cost / impressions)
}
