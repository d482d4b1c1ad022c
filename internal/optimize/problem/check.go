package problem

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sort"
)

// MostBudget is the largest budget that BudgetRange speaks of. It keeps sums of costs far from overflow.
const MostBudget = 1 << 62

// LockError says that no plan was found that holds the locked slots and keeps the budget, the maximums,
// the minimum orders and the spacing.
type LockError struct {
	// Rule indexes the rule that the locks break or that could not be completed. It is -1 for the budget.
	Rule int
}

func (e *LockError) Error() string {
	if e.Rule < 0 {
		return "the locked slots cost more than the budget"
	}
	return fmt.Sprintf("no plan with the locked slots keeps rule %d", e.Rule)
}

// Check returns an error unless the plan may be bought: real slots, once each, every lock, no ban, within the budget,
// and with every maximum, minimum order and the spacing kept.
func (p *Problem) Check(plan []Slot) error {
	sorted := slices.Sorted(slices.Values(plan))
	if len(sorted) > 0 && (sorted[0] < 0 || int(sorted[len(sorted)-1]) >= p.Slots()) {
		return fmt.Errorf("a slot from %d to %d does not exist", sorted[0], sorted[len(sorted)-1])
	}
	if p.Deals != nil {
		return cmp.Or(p.checkNoneIdle(sorted), p.PricedFor(plan).Check(plan))
	}
	left := p.Budget
	for i, s := range sorted {
		switch {
		case i > 0 && s == sorted[i-1]:
			return fmt.Errorf("slot %d is bought twice", s)
		case p.IsBanned(s):
			return fmt.Errorf("slot %d is banned", s)
		}
		if left -= p.costInPlan(sorted, i); left < 0 {
			return fmt.Errorf("the plan costs more than the budget of %d", p.Budget)
		}
	}
	for _, s := range p.Locked {
		if _, found := slices.BinarySearch(sorted, s); !found {
			return fmt.Errorf("locked slot %d is missing", s)
		}
	}
	if err := p.checkRules(sorted); err != nil {
		return err
	}
	return p.checkSpacing(sorted)
}

// KeepsRules reports whether a plan keeps every maximum, minimum order and the spacing, whatever it costs.
func (p *Problem) KeepsRules(plan []Slot) bool {
	sorted := slices.Sorted(slices.Values(plan))
	return p.PricedFor(plan).checkRules(sorted) == nil && p.checkSpacing(sorted) == nil
}

// costInPlan returns the cost of a sorted plan's i-th slot. A billboard's first slot bears its fixed cost.
func (p *Problem) costInPlan(sorted []Slot, i int) int64 {
	s := sorted[i]
	if p.FixedCost != nil && (i == 0 || p.Site[sorted[i-1]] != p.Site[s]) {
		return p.Cost[s] + p.FixedCost[p.Site[s]]
	}
	return p.Cost[s]
}

// ruleValues returns each rule's measure of a sorted plan, and whether anything of its group is bought.
func (p *Problem) ruleValues(sorted []Slot) (values []int64, used []bool) {
	if len(p.Rules) == 0 {
		return nil, nil
	}
	spend, bought := make([]int64, p.Sites()), make([]bool, p.Sites())
	for i, s := range sorted {
		spend[p.Site[s]] += p.costInPlan(sorted, i)
		bought[p.Site[s]] = true
	}
	values, used = make([]int64, len(p.Rules)), make([]bool, len(p.Rules))
	for r := range p.Rules {
		for _, site := range p.Rules[r].Sites {
			if int(site) >= len(bought) || !bought[site] {
				continue
			}
			if used[r] = true; p.Rules[r].Measure == Spend {
				values[r] += spend[site]
			} else {
				values[r]++
			}
		}
	}
	return values, used
}

// checkNoneIdle keeps a minimum or a deal from being filled with slots that reach nobody.
func (p *Problem) checkNoneIdle(sorted []Slot) error {
	locked := slices.Sorted(slices.Values(p.Locked))
	for _, s := range sorted {
		if _, isLocked := slices.BinarySearch(locked, s); !isLocked && p.ReachesNobody(s) {
			return fmt.Errorf("slot %d reaches nobody", s)
		}
	}
	return nil
}

func (p *Problem) checkRules(sorted []Slot) error {
	if len(p.Rules) == 0 {
		return nil
	}
	if err := p.checkNoneIdle(sorted); err != nil {
		return err
	}
	values, used := p.ruleValues(sorted)
	for r, value := range values {
		switch least, most := p.Rules[r].Limits(p.Budget); {
		case value > most:
			return fmt.Errorf("rule %d is at %d, over its maximum of %d", r, value, most)
		case value < least && used[r] && p.Rules[r].OrNone:
			return fmt.Errorf("rule %d is at %d, under its minimum order of %d", r, value, least)
		}
	}
	return nil
}

// checkSpacing puts the locked billboards in a grid, and then each of the others after a look at the cells around it.
func (p *Problem) checkSpacing(sorted []Slot) error {
	if p.Spacing == nil || p.Spacing.Distance <= 0 {
		return nil
	}
	// With cells twice the distance wide, all that is too close to a point lies in the eight cells nearest to it.
	width := 2 * max(p.Spacing.Distance, 1e-6) * (1 + 1e-6)
	cellOf := func(site int32, shift float64) (cell [3]int64) {
		for axis, at := range p.Spacing.Points[site] {
			cell[axis] = int64(math.Floor(at/width + shift))
		}
		return cell
	}
	grid, placed := map[[3]int64][]int32{}, make([]bool, p.Sites())
	for i, s := range slices.Concat(p.Locked, sorted) {
		site := p.Site[s]
		if placed[site] {
			continue
		}
		low := cellOf(site, -0.5)
		for corner := int64(0); corner < 8 && i >= len(p.Locked); corner++ {
			for _, other := range grid[[3]int64{low[0] + corner&1, low[1] + corner>>1&1, low[2] + corner>>2}] {
				if p.Spacing.TooClose(site, other) {
					return fmt.Errorf("billboards %d and %d are too close", other, site)
				}
			}
		}
		cell := cellOf(site, 0)
		grid[cell], placed[site] = append(grid[cell], site), true
	}
	return nil
}

// BudgetRange returns the least and the most budget at which a plan passes Check and meets every minimum,
// and whether there is any. Shares move with the budget, so the least can exceed the plan's cost.
func (p *Problem) BudgetRange(plan []Slot) (least, most int64, ok bool) {
	at := *p
	at.Budget, at.Rules = MostBudget, nil
	if at.Check(plan) != nil {
		return 0, 0, false
	}
	p, at = p.PricedFor(plan), *at.PricedFor(plan)
	figures := at.Evaluate(plan)
	least, most = figures.Cost, MostBudget
	values, used := p.ruleValues(slices.Sorted(slices.Values(plan)))
	for r, value := range values {
		rule := &p.Rules[r]
		overMax := func(budget int64) bool { _, limit := rule.Limits(budget); return value > limit }
		underMin := func(budget int64) bool {
			limit, _ := rule.Limits(budget)
			return value < limit && (used[r] || !rule.OrNone)
		}
		if overMax(least) {
			least = firstBudget(func(budget int64) bool { return !overMax(budget) })
		}
		if underMin(most) {
			most = firstBudget(underMin) - 1
		}
		if least > most {
			return 0, 0, false
		}
	}
	at.Budget, at.Rules = least, p.Rules
	if !figures.Met() || at.checkRules(slices.Sorted(slices.Values(plan))) != nil {
		return 0, 0, false
	}
	return least, most, true
}

// firstBudget returns the budget from which a condition holds, or one more than MostBudget.
func firstBudget(holds func(budget int64) bool) int64 {
	return int64(sort.Search(MostBudget+1, func(budget int) bool { return holds(int64(budget)) }))
}
