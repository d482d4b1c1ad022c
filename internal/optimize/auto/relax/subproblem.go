package relax

import (
	"cmp"
	"math"
	"slices"

	"zonereach/internal/optimize/auto/model"
	"zonereach/internal/optimize/constraint"
	"zonereach/internal/optimize/problem"
)

// subproblem solves what is left of a task with rules once its shared constraints have multipliers.
//
// What is left is a forest: a slot needs its billboard, and a billboard needs the group whose minimum order it would
// begin. So a slot counts if it pays, a billboard if its slots pay for opening it, and a group if its billboards pay
// for the order.
type subproblem struct {
	*model.Task
	ledger *constraint.Ledger
	dual   *Multipliers
	// spacingPrice is, by billboard, what its cliques charge. It is all 0 between calls.
	spacingPrice []float64
	// orders holds, by group, the sum of the billboards that wait for it.
	orders []choice
	offers []offer
}

// choice is what taking something would add to the bound, and to the spend.
type choice struct{ profit, spend float64 }

// offer is a slot of the billboard at hand.
type offer struct {
	cost              int64
	profit, magnitude float64
	place             int
}

// valuation is what the subproblem says of one slot.
type valuation struct {
	// profit is what a plan surely loses of the bound by going against its sign.
	profit float64
	// merit ranks the slot as if its billboard were open, and siteMerit, at most 0, is what opening that takes away.
	merit, siteMerit float32
	// near is set when both almost pay their way.
	near bool
}

func newSubproblem(t *model.Task) *subproblem {
	return &subproblem{Task: t, spacingPrice: make([]float64, len(t.Constraints.Sites)), orders: make([]choice, len(t.Constraints.Groups))}
}

// solve adds to a bound the best use of some slots, ascending, on top of a ledger's plan, and returns about what
// that would spend. gains, and values unless it is nil, have one entry for each of the slots.
func (sp *subproblem) solve(l *constraint.Ledger, dual *Multipliers, slots []problem.Slot, gains []float64, values []valuation, total *boundSum) (spend float64) {
	sp.ledger, sp.dual = l, dual
	sp.addConstants(total)
	sites := sp.Problem.Site
	for from, to := 0, 0; from < len(slots); from = to {
		j := sites[slots[from]]
		for to < len(slots) && sites[slots[to]] == j {
			to++
		}
		site := sp.solveSite(j, slots[from:to], gains[from:to], window(values, from, to), total)
		if g := awaitedOrder(l, j); g >= 0 {
			sp.orders[g] = choice{sp.orders[g].profit + site.profit, sp.orders[g].spend + site.spend}
		} else {
			total.sum, spend = total.sum+site.profit, spend+site.spend
		}
	}
	for _, order := range sp.orders {
		if order.profit > 0 {
			total.sum, spend = total.sum+order.profit, spend+order.spend
		}
	}
	for place := range values {
		if g := awaitedOrder(l, sites[slots[place]]); g >= 0 {
			values[place].profit = under(sp.orders[g].profit, values[place].profit)
		}
	}
	for _, c := range dual.cliques {
		for i := 0; c.multiplier > 0 && i < len(c.sites); i++ {
			sp.spacingPrice[c.sites[i]] = 0
		}
	}
	return spend
}

// roundings is the longest chain of roundings that solve adds, twice over to cover the profits too.
func (sp *subproblem) roundings(slots int) int {
	return 2 * (slots + 2*len(sp.orders) + len(sp.dual.cliques))
}

func window(values []valuation, from, to int) []valuation {
	if values == nil {
		return nil
	}
	return values[from:to]
}

// under returns the profit of something that needs a parent: to take it, a plan must bear the losses of both,
// and to shun it, give up the lesser of their gains.
func under(parent, own float64) float64 {
	if parent < 0 || own < 0 {
		return min(parent, 0) + min(own, 0)
	}
	return min(parent, own)
}

// awaitedOrder returns the first group whose minimum order a billboard would begin, or -1.
// Leaving out the others only loosens the bound.
func awaitedOrder(l *constraint.Ledger, j int32) int32 {
	for _, g := range l.Sites[j].Groups {
		if l.Groups[g].Order > 0 && l.OpenIn(g) == 0 {
			return g
		}
	}
	return -1
}

func (sp *subproblem) addConstants(total *boundSum) {
	l := sp.ledger
	total.addBudget(sp.Task, sp.dual.OfBudget, l.Spend)
	for g := range int32(len(l.Groups)) {
		group, m := &l.Groups[g], sp.dual.OfGroup[g]
		total.addSlack(m.Max, group.Max-l.Value(g))
		if sp.orders[g] = (choice{}); group.Order > 0 && l.OpenIn(g) == 0 {
			sp.orders[g].profit = -m.Min * float64(group.Order)
			total.magnitude -= sp.orders[g].profit
		} else {
			total.addSlack(m.Min, l.Value(g)-group.Min-group.Order)
		}
	}
	for _, c := range sp.dual.cliques {
		if c.multiplier > 0 {
			total.addSlack(c.multiplier, c.room(l))
			for _, j := range c.sites {
				sp.spacingPrice[j] += c.multiplier
			}
		}
	}
}

// price is a sum of multipliers of both signs, with the sum of their sizes.
type price struct{ net, magnitude float64 }

func (p *price) add(amount float64) { p.net, p.magnitude = p.net+amount, p.magnitude+math.Abs(amount) }

// pricesAt returns the price of a cent spent on a billboard, and that of opening it.
func (sp *subproblem) pricesAt(j int32) (cent, opening price) {
	site := &sp.ledger.Sites[j]
	cent.add(sp.dual.OfBudget)
	opening.add(sp.spacingPrice[j])
	for _, g := range site.Groups {
		of := &opening
		if sp.ledger.Groups[g].Measure == problem.Spend {
			of = &cent
		}
		of.add(sp.dual.OfGroup[g].Max)
		of.add(-sp.dual.OfGroup[g].Min)
	}
	if sp.ledger.IsOpen(j) {
		return cent, price{}
	}
	fixed := float64(site.FixedCost)
	return cent, price{opening.net + cent.net*fixed, opening.magnitude + cent.magnitude*fixed}
}

// solveSite returns the best use of a billboard, which may be none unless it is open already.
func (sp *subproblem) solveSite(j int32, slots []problem.Slot, gains []float64, values []valuation, total *boundSum) choice {
	cent, opening := sp.pricesAt(j)
	sp.offers = sp.offers[:0]
	for place, s := range slots {
		cost := sp.Problem.Cost[s]
		sp.offers = append(sp.offers, offer{cost, gains[place] - cent.net*float64(cost), gains[place] + cent.magnitude*float64(cost), place})
	}
	site, open := &sp.ledger.Sites[j], sp.ledger.IsOpen(j)
	paid, fixed := sp.ledger.SiteSpend(j), site.FixedCost
	if open {
		fixed = 0
	}
	spend, fillable := sp.keepSpendWithin(site.Order-paid-fixed, site.Max-paid-fixed, &opening)
	if !open && opening.net < 0 {
		sp.requireASlot(&opening)
	}
	profit, magnitude := -opening.net, opening.magnitude
	for _, o := range sp.offers {
		if o.profit > -1e-6*o.magnitude {
			profit, magnitude = profit+max(o.profit, 0), magnitude+o.magnitude
		}
	}
	if open || profit > -1e-6*magnitude {
		total.magnitude += magnitude
	}
	taken := choice{profit, float64(spend + fixed)}
	switch {
	case open:
		profit = math.Inf(1)
	case !fillable:
		profit = math.Inf(-1)
	}
	if values != nil {
		sp.value(values, profit, magnitude)
	}
	if profit <= 0 {
		return choice{}
	}
	return taken
}

// keepSpendWithin gives a billboard's own limits the multiplier that is best for them, that of a continuous knapsack,
// and folds it into the offers and the price of opening. It returns the spend on slots, and whether it can be enough.
func (sp *subproblem) keepSpendWithin(least, most int64, opening *price) (spend int64, fillable bool) {
	for _, o := range sp.offers {
		if o.profit > 0 {
			spend += o.cost
		}
	}
	limit := min(max(spend, least), most)
	if limit == spend {
		return spend, true
	}
	rate := func(o offer) float64 {
		if o.cost == 0 {
			return math.Inf(1)
		}
		return o.profit / float64(o.cost)
	}
	slices.SortFunc(sp.offers, func(a, b offer) int { return cmp.Compare(rate(b), rate(a)) })
	reached, subsidy := int64(0), 0.0
	for _, o := range sp.offers {
		if o.cost > 0 {
			if reached, subsidy = reached+o.cost, -rate(o); reached >= limit {
				break
			}
		}
	}
	if limit > spend {
		subsidy = max(subsidy, 0)
	} else {
		subsidy = min(subsidy, 0)
	}
	for i := range sp.offers {
		o := &sp.offers[i]
		o.profit, o.magnitude = o.profit+subsidy*float64(o.cost), o.magnitude+math.Abs(subsidy)*float64(o.cost)
	}
	opening.add(subsidy * float64(limit))
	return limit, reached >= limit
}

// requireASlot passes a reward for opening a billboard on to its slots, as it cannot be had without one of them.
func (sp *subproblem) requireASlot(opening *price) {
	passed := -opening.net
	for _, o := range sp.offers {
		passed = min(passed, max(-o.profit, 0))
	}
	for i := range sp.offers {
		sp.offers[i].profit += passed
		sp.offers[i].magnitude += passed
	}
	opening.add(passed)
}

func (sp *subproblem) value(values []valuation, siteProfit, siteMagnitude float64) {
	const nearShare = 0.05
	for _, o := range sp.offers {
		values[o.place] = valuation{
			profit: under(certain(siteProfit, siteMagnitude), certain(o.profit, o.magnitude)),
			merit:  float32(merit(o.profit, o.magnitude)), siteMerit: float32(merit(min(siteProfit, 0), siteMagnitude)),
			near: o.profit >= -nearShare*o.magnitude && siteProfit >= -nearShare*siteMagnitude,
		}
	}
}
