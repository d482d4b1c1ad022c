package problem

import "slices"

// NoDeal marks a billboard that is in no deal.
const NoDeal = -1

// Deals are discounts that a plan earns by what it buys of a vendor. The evaluator applies them.
// The methods never see them: package optimize hands them problems in which each deal is taken or left.
type Deals struct {
	List []Deal
	// Of has an index into List, or NoDeal, for each billboard.
	Of []int32
	// RateCard is what each slot counts toward its deal, and Discounted its Cost once that is reached.
	RateCard, Discounted []int64
}

// Deal is one vendor's discount.
type Deal struct {
	// From is the spend at rate card that earns it.
	From int64
	// Paid is the least that a discounted slot costs for each cent of its rate card.
	Paid float64
}

// Spend returns what a plan buys toward each deal, at rate card.
func (d *Deals) Spend(p *Problem, plan []Slot) []int64 {
	spend := make([]int64, len(d.List))
	for _, s := range plan {
		if deal := d.Of[p.Site[s]]; deal != NoDeal {
			spend[deal] = min(spend[deal]+d.RateCard[s], MostBudget)
		}
	}
	return spend
}

// DealsReached marks the deals that a plan earns. It is nil for a problem with none.
func (p *Problem) DealsReached(plan []Slot) []bool {
	if p.Deals == nil {
		return nil
	}
	reached := make([]bool, len(p.Deals.List))
	for deal, spend := range p.Deals.Spend(p, plan) {
		reached[deal] = spend >= p.Deals.List[deal].From
	}
	return reached
}

// Discounting returns the problem without deals, and with the marked ones' discounts in its costs.
func (p *Problem) Discounting(marked []bool) *Problem {
	if p.Deals == nil {
		return p
	}
	plain := *p
	plain.Deals, plain.Cost = nil, slices.Clone(p.Cost)
	for s, site := range p.Site {
		if deal := p.Deals.Of[site]; deal != NoDeal && marked[deal] {
			plain.Cost[s] = p.Deals.Discounted[s]
		}
	}
	return &plain
}

// PricedFor returns the problem without deals in which a plan costs what it really does.
func (p *Problem) PricedFor(plan []Slot) *Problem { return p.Discounting(p.DealsReached(plan)) }
