package revise

import (
	"cmp"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/ingest"
)

// BillboardCorrection changes one billboard, as after a negotiation.
type BillboardCorrection struct {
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
}

func (s *scope) correctBillboards(c Correction) error {
	if len(c.Billboards) == 0 {
		return nil
	}
	byID := make(map[string]*dataset.Billboard, len(c.Billboards))
	for _, one := range c.Billboards {
		byID[one.ID] = nil
	}
	for _, board := range s.boards {
		if _, isNamed := byID[board.ID]; isNamed {
			byID[board.ID] = board
		}
	}
	for _, one := range c.Billboards {
		board := byID[one.ID]
		if board == nil {
			owner := "This dataset"
			if c.Vendor != nil {
				owner = "This vendor"
			}
			return fault.New(fault.Unusable, "unknown_billboard",
				"%s has no billboard %s, so nothing was changed. Use an id from the dataset's list of billboards.", owner, format.Quote(one.ID))
		}
		if err := cmp.Or(one.setPrice(board), one.setAvailability(board), one.setProbability(board)); err != nil {
			known := fault.From(err)
			return fault.New(known.Kind, known.Code, "Billboard %s: %s", format.Quote(one.ID), known.Message)
		}
		board.Digital = cmp.Or(one.Digital, board.Digital)
	}
	return nil
}

func (c BillboardCorrection) setPrice(board *dataset.Billboard) error {
	options := ingest.BillboardOptions{Price: c.Price, PricePeriod: c.PricePeriod}
	if err := options.Tidy(); err != nil {
		return err
	}
	offers := ownOffers(board)
	if c.Start != nil {
		at := slices.IndexFunc(offers, func(offer dataset.Offer) bool { return offer.Start == *c.Start })
		if at < 0 {
			return badValue("none of its listed slots starts at %s. Correct start, or leave it out.", *c.Start)
		}
		offers = offers[at : at+1]
	}
	if c.Price != nil && slices.ContainsFunc(offers, func(offer dataset.Offer) bool { return offer.Price != offers[0].Price }) {
		return badValue("its slots have different prices. Say which one to change by its start, such as %s.", offers[0].Start)
	}
	for i := range offers {
		offers[i].Price, offers[i].Period = *cmp.Or(c.Price, &offers[i].Price), cmp.Or(options.PricePeriod, offers[i].Period)
	}
	if board.FixedCost = *cmp.Or(c.FixedCost, &board.FixedCost); board.FixedCost < 0 {
		return badValue("fixed_cost is %s. Give an amount of 0 or more.", board.FixedCost)
	}
	return nil
}

func (c BillboardCorrection) setAvailability(board *dataset.Billboard) error {
	if c.Available != nil {
		board.Unavailable = !*c.Available
	}
	if err := cmp.Or(setDate(&board.AvailableFrom, c.AvailableFrom), setDate(&board.AvailableTo, c.AvailableTo)); err != nil {
		return badValue("%v.", err)
	}
	from, to := board.AvailableFrom, board.AvailableTo
	if (c.AvailableFrom != nil || c.AvailableTo != nil) && from != nil && to != nil && *to < *from {
		return badValue("it would be available from %s, but only until %s. Correct one of the dates.", from, to)
	}
	return nil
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

func (c BillboardCorrection) setProbability(board *dataset.Billboard) error {
	if c.Probability == nil {
		return nil
	}
	board.Probability, board.OnSharedScale = *c.Probability, false
	return (&ingest.BillboardOptions{Probability: c.Probability}).Tidy()
}
