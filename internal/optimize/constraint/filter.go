package constraint

import (
	"slices"

	"zonereach/internal/optimize/problem"
)

// Filter says which slots may join a plan as it stood when the filter was made. It is for passes over millions
// of slots, where a call for each would take a quarter of greedy's time. The zero value allows every slot.
type Filter struct {
	cost  []int64
	left  int64
	other func(problem.Slot) bool
}

// Filter returns what Allows says now. With more than a budget it asks the function, which must ask Allows in turn.
func (l *Ledger) Filter(allows func(problem.Slot) bool) Filter {
	if l.BudgetOnly() {
		return Filter{cost: l.cost, left: l.Left()}
	}
	return Filter{other: allows}
}

// Allows reports whether a slot may join the plan.
func (f *Filter) Allows(s problem.Slot) bool {
	if f.other != nil {
		return f.other(s)
	}
	return f.cost == nil || f.cost[s] <= f.left
}

// Keep returns the slots that are allowed, in the same room.
func (f *Filter) Keep(slots []problem.Slot) []problem.Slot {
	if f.other != nil {
		return slices.DeleteFunc(slots, func(s problem.Slot) bool { return !f.other(s) })
	}
	kept, cost, left := 0, f.cost, f.left
	for _, s := range slots {
		slots[kept] = s
		if cost == nil || cost[s] <= left {
			kept++
		}
	}
	return slots[:kept]
}
