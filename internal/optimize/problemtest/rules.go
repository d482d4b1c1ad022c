package problemtest

import (
	"math"
	"math/rand/v2"
	"slices"

	"zonereach/internal/optimize/problem"
)

// Ruled returns a Small problem with a mix of fixed costs, spacing and rules of every kind. Their limits come from one
// plan, so that they often hold with nothing to spare or miss by a cent. Its locks may leave no plan at all.
func Ruled(seed uint64, maxSlots int) *problem.Problem {
	p, random := Small(seed, maxSlots), rand.New(rand.NewPCG(seed, 4))
	if random.IntN(2) == 0 {
		for s := range p.Site {
			p.Site[s] /= 2 // billboards of more slots
		}
	}
	sites := p.Sites() + 1 // the last has no slot
	if random.IntN(2) == 0 {
		p.FixedCost = make([]int64, sites)
		for j := 0; j < sites && p.Slots() > 0; j++ {
			p.FixedCost[j] = oneOf(random, 0, 1, oneOf(random, p.Cost...), oneOf(random, p.Cost...)/3)
		}
	}
	if random.IntN(3) == 0 {
		// Whole coordinates put many pairs at exactly the distance.
		p.Spacing = &problem.Spacing{Distance: oneOf[float64](random, 1, 2, 3, 5)}
		for range sites {
			p.Spacing.Points = append(p.Spacing.Points, [3]float64{float64(random.IntN(7) - 3), float64(random.IntN(5)), 6e6 + float64(random.IntN(2))})
		}
	}
	edge := keptPlan(random, p)
	figures := p.Evaluate(edge)
	p.Budget = max(nearCost(random, figures.Cost), p.Evaluate(p.Locked).Cost)
	for z, reached := range figures.ZoneInfluence {
		p.Minimums[z] = oneOf(random, 0, 0, reached, reached*random.Float64(), p.Minimums[z])
	}
	for range random.IntN(4) {
		addRules(random, p, sites, edge)
	}
	return p
}

// keptPlan returns some plan that keeps the spacing and buys nothing idle.
func keptPlan(random *rand.Rand, p *problem.Problem) []problem.Slot {
	p.Budget = problem.MostBudget
	plan := slices.Clone(p.Locked)
	for _, s := range somePlan(random, p)[len(plan):] {
		if !p.ReachesNobody(s) && p.Check(append(plan, s)) == nil {
			plan = append(plan, s)
		}
	}
	return plan
}

// addRules adds one rule for the whole map or a part, or one for each of a few vendors or for each billboard.
func addRules(random *rand.Rand, p *problem.Problem, sites int, edge []problem.Slot) {
	groups := make([][]int32, oneOf(random, 1, 2, 3, sites))
	for j := range sites {
		g := j
		if len(groups) < sites {
			g = random.IntN(len(groups))
		}
		groups[g] = append(groups[g], int32(j))
	}
	if random.IntN(3) == 0 {
		groups = groups[:1]
	}
	measure, kind, inShares := oneOf(random, problem.Spend, problem.Spend, problem.Billboards), random.IntN(6), random.IntN(4) == 0
	for _, group := range groups {
		p.Rules = append(p.Rules, problem.Rule{Sites: group, Measure: measure, Max: problem.NoMax, MaxShare: problem.NoMaxShare})
		rule, value := &p.Rules[len(p.Rules)-1], p.Evaluate(edge).RuleValue[len(p.Rules)-1]
		least := max(oneOf(random, value, value, value, value+1, value-1, random.Int64N(value+1)), 0)
		most := max(oneOf(random, value, value, value+1, value-1, value+random.Int64N(value+1)), 0)
		if rule.OrNone = kind >= 4; rule.OrNone && value == 0 && measure == problem.Spend {
			least = random.Int64N(p.Budget + 1)
			most = least + random.Int64N(p.Budget+1)
		}
		share := func(cents int64) float64 { return min(float64(cents)/float64(max(p.Budget, 1)), 1) }
		switch hasMin := kind >= 2; {
		case hasMin && inShares && measure == problem.Spend:
			rule.MinShare = share(least)
		case hasMin:
			rule.Min = least
		}
		switch hasMax := kind != 2 && kind != 4; {
		case hasMax && inShares && measure == problem.Spend:
			rule.MaxShare = share(most)
		case hasMax:
			rule.Max = most
		}
	}
}

// Market returns a Street problem whose billboards have four slots, a fixed cost and a place, 25 m from the next.
// It has no rules. EachVendor adds some, and its spacing has no distance yet.
func Market(seed uint64, billboards, people, zones int, share float64) *problem.Problem {
	const slotsEach, apart = 4, 25
	p, random := Street(seed, slotsEach*billboards, people, zones, share), rand.New(rand.NewPCG(seed, 5))
	p.Spacing = &problem.Spacing{}
	for s := range p.Site {
		p.Site[s] = int32(s / slotsEach)
	}
	for j := range billboards {
		p.SiteZones[j] = p.SiteZones[j*slotsEach]
		p.FixedCost = append(p.FixedCost, int64(math.Round(1000*random.Float64())))
		p.Spacing.Points = append(p.Spacing.Points, [3]float64{float64(apart * j), 4 * apart * random.Float64(), 0})
	}
	return p
}

// EachVendor adds a rule for each of some vendors, of whom the first has the most billboards and the last the fewest.
// With as many vendors as billboards, each has one.
func EachVendor(p *problem.Problem, vendors int, rule problem.Rule) {
	random, groups := rand.New(rand.NewPCG(1, 6)), make([][]int32, vendors)
	for j := range p.Sites() {
		vendor := j
		if vendors < p.Sites() {
			vendor = min(random.IntN(vendors), random.IntN(vendors))
		}
		groups[vendor] = append(groups[vendor], int32(j))
	}
	for _, rule.Sites = range groups {
		p.Rules = append(p.Rules, rule)
	}
}

// MaxShare returns a rule that caps the spend at a share of the budget.
func MaxShare(share float64) problem.Rule { return problem.Rule{Max: problem.NoMax, MaxShare: share} }

// AtMost returns a rule with a maximum.
func AtMost(most int64, measure problem.Measure) problem.Rule {
	return problem.Rule{Measure: measure, Max: most, MaxShare: problem.NoMaxShare}
}

// AtLeast returns a rule with a plain minimum.
func AtLeast(least int64, measure problem.Measure) problem.Rule {
	return problem.Rule{Measure: measure, Min: least, Max: problem.NoMax, MaxShare: problem.NoMaxShare}
}

// MinimumOrder returns a rule that asks for some spend or none.
func MinimumOrder(cents int64) problem.Rule {
	return problem.Rule{Min: cents, Max: problem.NoMax, MaxShare: problem.NoMaxShare, OrNone: true}
}

// AddDeals gives two in three billboards to one of two vendors, each with a discount from some part of its inventory.
func AddDeals(p *problem.Problem, random *rand.Rand) {
	deals := &problem.Deals{List: []problem.Deal{{From: 1, Paid: 1}, {From: 1, Paid: 1}}, RateCard: p.Cost, Discounted: slices.Clone(p.Cost)}
	for range p.Slots() + p.Sites() {
		deals.Of = append(deals.Of, int32(random.IntN(3)-1))
	}
	off := []float64{0.05 + 0.5*random.Float64(), 0.05 + 0.5*random.Float64()}
	for s, cost := range p.Cost {
		if at := deals.Of[p.Site[s]]; at != problem.NoDeal && cost > 0 {
			deal := &deals.List[at]
			deals.Discounted[s] = int64(math.Ceil(float64(cost) * (1 - off[at])))
			deal.From += cost * int64(random.IntN(2))
			deal.Paid = min(deal.Paid, float64(deals.Discounted[s])/float64(cost))
		}
	}
	p.Deals = deals
}
