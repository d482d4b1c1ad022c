package constraint

import (
	"cmp"
	"slices"

	"zonereach/internal/optimize/problem"
)

// completionSteps limits the search for a completion, which is as hard as subset sum, to about a tenth of a second.
const completionSteps = 10_000_000

// CompleteLocks returns a feasible plan: the locked slots, and others to fill the minimum orders that they begin.
// It pays no heed to influence. Its error is a *problem.LockError.
func (set *Set) CompleteLocks() ([]problem.Slot, error) {
	p := set.Problem
	c := completion{
		Ledger: set.NewLedger(p.Locked), plan: append([]problem.Slot{}, p.Locked...),
		decided: make([]bool, p.Slots()), offers: map[int][]problem.Slot{},
	}
	if c.Left() < 0 {
		return nil, &problem.LockError{Rule: -1}
	}
	if rule, over := c.overMaximum(); over {
		return nil, &problem.LockError{Rule: rule}
	}
	for _, s := range p.Locked {
		c.decided[s] = true
	}
	if !set.BudgetOnly() && !c.search(0) {
		return nil, &problem.LockError{Rule: c.blamed}
	}
	return c.plan, nil
}

// completion is a depth-first search for slots that fill the open minimum orders.
type completion struct {
	*Ledger
	plan []problem.Slot
	// decided marks the slots that are in the plan, or that this branch has ruled out.
	decided []bool
	// offers holds, by rule, the slots that count towards it, cheapest first.
	offers map[int][]problem.Slot
	steps  int
	// blamed is the rule of the furthest of the locks' own orders that the search came to.
	blamed int
}

// openOrder is a minimum order that is begun and not filled.
type openOrder struct {
	Group
	lacks int64
}

func (c *completion) overMaximum() (rule int, over bool) {
	for j := range c.Sites {
		if c.IsOpen(int32(j)) && c.SiteSpend(int32(j)) > c.Sites[j].Max {
			return c.Sites[j].maxRule, true
		}
	}
	for g, group := range c.Groups {
		if c.Value(int32(g)) > group.Max {
			return group.Rule, true
		}
	}
	return 0, false
}

// nextOrder returns an open order, a billboard's before a group's. The first slots of the plan have none of their own.
func (c *completion) nextOrder(settled int) (order openOrder, nowSettled int, found bool) {
	for ; settled < len(c.plan); settled++ {
		j := c.Problem.Site[c.plan[settled]]
		if site := &c.Sites[j]; c.SiteSpend(j) < site.Order {
			return openOrder{Group{Rule: site.orderRule, Sites: []int32{j}}, site.Order - c.SiteSpend(j)}, settled, true
		}
	}
	c.steps += len(c.Groups)
	for g, group := range c.Groups {
		if lacks := c.Lacks(int32(g)); group.Order > 0 && lacks > 0 {
			return openOrder{group, lacks}, settled, true
		}
	}
	return openOrder{}, settled, false
}

func (c *completion) search(settled int) bool {
	order, settled, found := c.nextOrder(settled)
	if !found {
		return true
	}
	if _, seen := c.offers[order.Rule]; !seen && c.begunByLocks(&order.Group) {
		c.blamed = order.Rule
	}
	// The dearest slot that does not overshoot goes first, and after the cheapest come those that do.
	offers, within := c.offersFor(&order.Group), 0
	if order.Measure == problem.Spend {
		within, _ = slices.BinarySearchFunc(offers, order.lacks+1, func(s problem.Slot, cents int64) int { return cmp.Compare(c.cost[s], cents) })
	}
	var tried []problem.Slot
	affordable := order.Measure != problem.Spend || order.lacks <= c.Left()
	for turn := 0; turn < len(offers) && affordable && c.steps < completionSteps; turn++ {
		s := offers[turn]
		if c.steps++; turn < within {
			s = offers[within-1-turn]
		}
		if c.decided[s] || !c.Allows(s) || order.Amount(c.Adding(s)) == 0 {
			continue
		}
		c.decided[s], tried, c.plan = true, append(tried, s), append(c.plan, s)
		c.steps += 10
		if c.Add(s); c.search(settled) {
			return true
		}
		c.Drop(s)
		c.plan = c.plan[:len(c.plan)-1]
	}
	for _, s := range tried {
		c.decided[s] = false
	}
	return false
}

func (c *completion) offersFor(g *Group) []problem.Slot {
	offers, known := c.offers[g.Rule]
	if known {
		return offers
	}
	for _, j := range g.Sites {
		for s := c.Sites[j].First; s < c.Sites[j].End; s++ {
			if !c.Problem.IsBanned(s) && !c.Problem.ReachesNobody(s) {
				offers = append(offers, s)
			}
		}
	}
	slices.SortStableFunc(offers, func(a, b problem.Slot) int { return cmp.Compare(c.cost[a], c.cost[b]) })
	c.offers[g.Rule] = offers
	return offers
}

func (c *completion) begunByLocks(g *Group) bool {
	return slices.ContainsFunc(g.Sites, func(j int32) bool { return c.Sites[j].locked })
}
