package revise

import (
	"cmp"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/ingest"
)

// BillboardRequest corrects one billboard, as after a negotiation.
type BillboardRequest struct {
	ID string `json:"id"`
	// Start picks one of the billboard's listed slots for Price and PricePeriod.
	Start       *dataset.Clock `json:"start"`
	Price       *dataset.Cents `json:"price"`
	PricePeriod dataset.Period `json:"price_period"`
	FixedCost   *dataset.Cents `json:"fixed_cost"`
	Available   *bool          `json:"available"`
	// AvailableFrom and AvailableTo are dates, or "" for no limit.
	AvailableFrom *string  `json:"available_from"`
	AvailableTo   *string  `json:"available_to"`
	Digital       *bool    `json:"digital"`
	Probability   *float64 `json:"probability"`
	Lat           *float64 `json:"lat"`
	Lon           *float64 `json:"lon"`
}

func (e *edit) correctBillboards(r Request) error {
	// A request speaks of a billboard as the planner sees it, which is with the corrections so far.
	shown := make(map[string]*dataset.Billboard, len(r.Billboards))
	for _, one := range r.Billboards {
		shown[one.ID] = nil
	}
	for i := 0; len(shown) > 0 && i < len(e.stored.Billboards); i++ {
		board := &e.stored.Billboards[i]
		if _, isNamed := shown[board.ID]; isNamed && (e.isWhole || board.Vendor == e.vendors[0]) {
			shown[board.ID] = board
		}
	}
	for _, one := range r.Billboards {
		board := shown[one.ID]
		if board == nil {
			owner := "This dataset"
			if r.Vendor != nil {
				owner = "This vendor"
			}
			return fault.New(fault.Unusable, "unknown_billboard",
				"%s has no billboard %s, so nothing was changed. Use an id from the dataset's list of billboards.",
				owner, format.Quote(one.ID))
		}
		corrections, err := one.corrections(board, r.PricePeriod)
		if err != nil {
			return fault.Between("Billboard "+format.Quote(one.ID)+": ", err, "")
		}
		for _, c := range corrections {
			c.Vendor, c.BillboardID = board.Vendor, board.ID
			e.add(c)
		}
	}
	return nil
}

// corrections takes the period that the same request gives the whole vendor, if any.
func (r BillboardRequest) corrections(board *dataset.Billboard, period dataset.Period) ([]dataset.Correction, error) {
	options := ingest.BillboardOptions{Price: r.Price, PricePeriod: r.PricePeriod, Probability: r.Probability}
	if err := options.Tidy(); err != nil {
		return nil, err
	}
	if r.FixedCost != nil && *r.FixedCost < 0 {
		return nil, badValue("fixed_cost is %s. Give an amount of 0 or more.", *r.FixedCost)
	}
	from, to, err := r.dates(board)
	if err != nil {
		return nil, err
	}
	place, err := r.place()
	if err != nil {
		return nil, err
	}
	all, err := r.prices(board, cmp.Or(options.PricePeriod, period))
	add := func(isGiven bool, name dataset.CorrectedField, value dataset.Values) {
		if isGiven {
			all = append(all, dataset.Correction{Field: name, Value: value})
		}
	}
	add(r.FixedCost != nil, dataset.FieldFixedCost, dataset.Values{Amount: r.FixedCost})
	add(r.Available != nil, dataset.FieldAvailable, dataset.Values{Is: r.Available})
	add(r.AvailableFrom != nil, dataset.FieldAvailableFrom, dataset.Values{Date: from})
	add(r.AvailableTo != nil, dataset.FieldAvailableTo, dataset.Values{Date: to})
	add(r.Digital != nil, dataset.FieldDigital, dataset.Values{Is: r.Digital})
	add(r.Probability != nil, dataset.FieldProbability, dataset.Values{Probability: r.Probability})
	add(r.Lat != nil, dataset.FieldPlace, place)
	return all, err
}

// prices pins an amount to its period: 900 agreed for a week must not become 900 for four when the vendor's changes.
func (r BillboardRequest) prices(board *dataset.Billboard, period dataset.Period) (all []dataset.Correction, _ error) {
	offers := board.Offers
	if r.Start != nil {
		at := slices.IndexFunc(offers, func(offer dataset.Offer) bool { return offer.Start == *r.Start })
		if at < 0 {
			return nil, badValue("none of its listed slots starts at %s. Correct start, or leave it out.", *r.Start)
		}
		offers = offers[at : at+1]
	}
	if r.Price == nil && r.PricePeriod == "" {
		return nil, nil
	}
	differ := slices.ContainsFunc(offers, func(offer dataset.Offer) bool { return offer.Price != offers[0].Price })
	if r.Price != nil && differ {
		return nil, badValue("its slots have different prices. Say which one to change by its start, such as %s.",
			offers[0].Start)
	}
	for _, offer := range offers {
		amount := cmp.Or(r.Price, new(cmp.Or(offer.UndividedPrice, offer.Price)))
		c := dataset.Correction{Field: dataset.FieldPrice}
		c.Value = dataset.Values{Amount: amount, Period: cmp.Or(period, offer.Period)}
		if len(board.Offers) > 1 {
			c.Start = new(offer.Start)
		}
		all = append(all, c)
	}
	return all, nil
}

func (r BillboardRequest) dates(board *dataset.Billboard) (from, to *dataset.Date, _ error) {
	from, to = board.AvailableFrom, board.AvailableTo
	if err := cmp.Or(setDate(&from, r.AvailableFrom), setDate(&to, r.AvailableTo)); err != nil {
		return nil, nil, badValue("%v.", err)
	}
	if cmp.Or(r.AvailableFrom, r.AvailableTo) != nil && from != nil && to != nil && *to < *from {
		return nil, nil, badValue("it would be available from %s, but only until %s. Correct one of the dates.",
			from, to)
	}
	return from, to, nil
}

func setDate(date **dataset.Date, text *string) error {
	switch {
	case text == nil:
		return nil
	case *text == "":
		*date = nil
		return nil
	}
	*date = new(dataset.Date)
	return (*date).UnmarshalText([]byte(*text))
}
