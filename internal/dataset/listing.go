package dataset

// Listing is a billboard as the API and the map show it. With listed slots, the price is the first one's.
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
}

// Listing describes the billboard at an index.
func (inv *Inventory) Listing(site int) Listing {
	board := &inv.Billboards[site]
	listing := Listing{
		ID: board.ID, Name: board.Name, Lat: board.Lat, Lon: board.Lon,
		Price: board.Offers[0].Price, PricePeriod: board.Offers[0].Period,
		Probability: board.Probability, Digital: board.Digital, FixedCost: board.FixedCost,
	}
	if inv.Listed {
		listing.ListedSlots = len(board.Offers)
	}
	return listing
}
