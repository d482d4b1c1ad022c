package plan

import (
	"slices"

	"zonereach/internal/dataset"
)

// Settled is what vendors have answered in a plan's campaign. The server sets it when the request arrives.
// It is apart from the planner's own locks, so that it follows the statuses and never enters a draft.
type Settled struct {
	Kept []Kept `json:"kept"`
	// Declined are the identifiers of billboards that cannot be bought.
	Declined []string `json:"declined"`
}

// Kept is a billboard that a plan buys for the hours that were ordered, and for no others.
type Kept struct {
	BillboardID string           `json:"billboard_id"`
	Hours       []dataset.Window `json:"hours"`
	// IsBooked is false for one that is only kept while another is replaced.
	IsBooked bool `json:"booked"`
	// Agreed is nil where the dataset's prices hold.
	Agreed *AgreedPrice `json:"agreed,omitempty"`
}

// Refs name the hours that were ordered.
func (k Kept) Refs() (refs []SlotRef) {
	for _, hours := range k.Hours {
		ref := SlotRef{BillboardID: k.BillboardID}
		if hours.Minutes() < dataset.DayMinutes {
			ref.Start, ref.End = &hours.Start, &hours.End
		}
		refs = append(refs, ref)
	}
	return refs
}

// AgreedPrice is what a billboard was ordered at. Once it is booked, its vendor's later lists do not change that.
type AgreedPrice struct {
	Rates     []Rate        `json:"rates"`
	FixedCost dataset.Cents `json:"fixed_cost"`
	// PackageShare is its net media cost, where it was part of a package.
	PackageShare *dataset.Cents `json:"package_share,omitempty"`
}

// Rate is the price of one of a billboard's offers.
type Rate struct {
	dataset.Window
	Price  dataset.Cents  `json:"price"`
	Period dataset.Period `json:"period"`
}

// AgreedPriceOf returns the prices on a line of a plan's buy list.
func (r *Request) AgreedPriceOf(line *Line) AgreedPrice {
	sum := Total(line.Purchases...)
	agreed := AgreedPrice{FixedCost: sum.Fixed + sum.FixedCostNotIncluded}
	for _, purchase := range line.Purchases {
		if rate := (Rate{purchase.Offer.Window, purchase.Offer.Price, purchase.Offer.Period}); !slices.Contains(agreed.Rates, rate) {
			agreed.Rates = append(agreed.Rates, rate)
		}
	}
	isOfPackage := func(k Kept) bool { return k.BillboardID == line.ID && k.Agreed != nil && k.Agreed.PackageShare != nil }
	if r.PackagePrice > 0 || slices.ContainsFunc(r.Kept(), isOfPackage) {
		agreed.PackageShare = &sum.Media
	}
	return agreed
}

// Kept lists the billboards that the request's campaign keeps.
func (r *Request) Kept() []Kept {
	if r.Settled == nil {
		return nil
	}
	return r.Settled.Kept
}

// AtAgreedPrices returns a copy of each kept billboard that has such prices, by its index in the inventory.
func (r *Request) AtAgreedPrices(inventory *dataset.Inventory, positions map[string]int) map[int]*dataset.Billboard {
	boards := map[int]*dataset.Billboard{}
	for _, kept := range r.Kept() {
		site, isListed := positions[kept.BillboardID]
		if !isListed || kept.Agreed == nil {
			continue
		}
		board := inventory.Billboards[site]
		board.FixedCost, board.Offers = kept.Agreed.FixedCost, slices.Clone(board.Offers)
		for _, rate := range kept.Agreed.Rates {
			if at := slices.IndexFunc(board.Offers, func(o dataset.Offer) bool { return o.Window == rate.Window }); at >= 0 {
				board.Offers[at].Price, board.Offers[at].Period = rate.Price, rate.Period
			}
		}
		boards[site] = &board
	}
	return boards
}
