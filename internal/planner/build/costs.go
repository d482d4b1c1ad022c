package build

import (
	"math"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
)

// Price is what a slot costs for the flight, without its billboard's fixed cost.
type Price struct {
	// Charge is at the vendor's rate card.
	dataset.Charge
	// Net is what the vendor gets, and Fee the agency.
	Net, Fee dataset.Cents
}

// Paid returns what the client pays.
func (p Price) Paid() dataset.Cents { return addCosts(p.Net, p.Fee) }

const noTerms = -1

// applyTerms finds each billboard's terms, and refuses those of a vendor that the dataset lacks.
func (f *Filters) applyTerms() error {
	if len(f.Request.Terms) == 0 {
		return nil
	}
	f.termsAt = make([]int32, len(f.closed))
	byVendor, isUsed := map[string]int{}, make([]bool, len(f.Request.Terms))
	var vendors []string
	for site := range f.termsAt {
		vendor := f.Billboard(site).Vendor
		at, known := byVendor[vendor]
		if !known {
			at = f.Request.TermsAt(vendor)
			byVendor[vendor], vendors = at, append(vendors, vendor)
		}
		if f.termsAt[site] = int32(at); at != noTerms {
			isUsed[at] = true
		}
	}
	if at := slices.Index(isUsed, false); at >= 0 {
		return fault.New(fault.Unusable, "unknown_vendor", "There are terms for %s, and this dataset has no such vendor. Remove them, or choose one of %s.",
			format.Quote(f.Request.Terms[at].Vendor), quotedList(vendors))
	}
	return nil
}

// termsOf also returns their index, or noTerms.
func (f *Filters) termsOf(site int) (plan.VendorTerms, int) {
	if f.termsAt == nil || f.termsAt[site] == noTerms {
		return plan.VendorTerms{}, noTerms
	}
	return f.Request.Terms[f.termsAt[site]], int(f.termsAt[site])
}

// TariffAt returns how a billboard is billed.
func (f *Filters) TariffAt(site int) dataset.Tariff {
	terms, _ := f.termsOf(site)
	return f.tariff.BilledBy(terms.Billing)
}

// Price prices a slot, with or without a discount that has to be earned.
func (f *Filters) Price(slot Slot, earned bool) Price {
	price := Price{Charge: f.TariffAt(slot.Site).Charge(f.Billboard(slot.Site), slot.Window)}
	terms, _ := f.termsOf(slot.Site)
	switch net, isPackaged := f.packaged[slot]; {
	case isPackaged:
		price.Net = net
	case earned || !terms.IsDeal():
		price.Net = shareOf(price.Cost, 1-terms.Discount)
	default:
		price.Net = price.Cost
	}
	price.Fee = shareOf(price.Net, f.Request.AgencyFee)
	return price
}

// Pricer returns the prices that a plan earns.
func (b *Built) Pricer(slots []problem.Slot) func(Slot) Price {
	reached := b.Problem.DealsReached(slots)
	return func(slot Slot) Price {
		if reached == nil {
			return b.Price(slot, false)
		}
		deal := b.Problem.Deals.Of[slot.Site]
		return b.Price(slot, deal != problem.NoDeal && reached[deal])
	}
}

// shareOf rounds up to a cent. The slack takes 0.88 × 100 for the 88 that was meant.
func shareOf(amount dataset.Cents, share float64) dataset.Cents {
	if share == 1 || amount > dataset.MaxCents {
		return amount
	}
	return dataset.Cents(math.Ceil(float64(amount) * share * (1 - 1e-14)))
}

// MediaCost returns the least that the client can pay for a slot, without its billboard's fixed cost.
func (f *Filters) MediaCost(slot Slot) dataset.Cents { return f.Price(slot, true).Paid() }

// FixedCost returns what the budget pays, once, when any of a billboard's slots is bought.
// It is 0 when the fixed cost is only reported beside the plan.
func (f *Filters) FixedCost(site int) dataset.Cents {
	if f.hasOneSlot(site) || f.Request.FixedCosts == plan.FixedCostsCharged || f.Request.PackagePrice > 0 {
		return f.Billboard(site).FixedCost
	}
	return 0
}

// SlotCost returns what the client pays for a slot, with the fixed cost when it is its billboard's only one.
func (f *Filters) SlotCost(slot Slot, earned bool) dataset.Cents {
	if f.hasOneSlot(slot.Site) {
		return addCosts(f.Price(slot, earned).Paid(), f.FixedCost(slot.Site))
	}
	return f.Price(slot, earned).Paid()
}

// setCosts gives a problem the costs of its slots, and its deals.
func (f *Filters) setCosts(p *problem.Problem, slotAt func(problem.Slot) Slot) {
	p.Cost, p.FixedCost, p.Deals = make([]int64, p.Slots()), f.fixedCosts(), f.deals(p.Slots())
	for s := range problem.Slot(p.Slots()) {
		slot := slotAt(s)
		p.Cost[s] = int64(f.SlotCost(slot, false))
		if p.Deals != nil {
			p.Deals.RateCard[s], p.Deals.Discounted[s] = int64(f.Price(slot, false).Cost), int64(f.SlotCost(slot, true))
		}
	}
}

// deals is nil when no discount has to be earned.
func (f *Filters) deals(slots int) *problem.Deals {
	if !slices.ContainsFunc(f.Request.Terms, plan.VendorTerms.IsDeal) {
		return nil
	}
	deals := &problem.Deals{Of: make([]int32, len(f.closed)), RateCard: make([]int64, slots), Discounted: make([]int64, slots)}
	dealOf := map[int]int32{}
	for at, terms := range f.Request.Terms {
		if terms.IsDeal() {
			dealOf[at] = int32(len(deals.List))
			paid := (1 - terms.Discount) * (1 + f.Request.AgencyFee) * (1 - 1e-13)
			deals.List = append(deals.List, problem.Deal{From: int64(terms.FromSpend), Paid: paid})
		}
	}
	for site := range deals.Of {
		deals.Of[site] = problem.NoDeal
		if terms, at := f.termsOf(site); terms.IsDeal() {
			deals.Of[site] = dealOf[at]
		}
	}
	return deals
}

// fixedCosts lists those that no single slot's cost holds, or is nil when there are none.
func (f *Filters) fixedCosts() []int64 {
	var costs []int64
	for site := range f.closed {
		if cost := f.FixedCost(site); cost > 0 && !f.hasOneSlot(site) {
			if costs == nil {
				costs = make([]int64, len(f.closed))
			}
			costs[site] = int64(cost)
		}
	}
	return costs
}

func (f *Filters) hasOneSlot(site int) bool {
	board := f.Billboard(site)
	if f.Dataset.Inventory.Listed {
		return len(board.Offers) == 1
	}
	return board.IsStatic() || f.Schedule.SlotMinutes == dataset.DayMinutes
}

// addCosts stops at an amount that no budget can pay, and so never overflows.
func addCosts(a, b dataset.Cents) dataset.Cents { return min(a+b, dataset.MaxCents+1) }
