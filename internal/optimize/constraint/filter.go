package constraint

import "zonereach/internal/optimize/problem"

// Filter says which slots may join a plan as it stood when the filter was made. It is for passes over millions
// of slots, where a call for each would take a quarter of greedy's time.
type Filter struct {
	cost  []int64
	left  int64
	other func(problem.Slot) bool
}

// FilterBy returns the filter that asks a function.
func FilterBy(allows func(problem.Slot) bool) Filter { return Filter{other: allows} }

// Filter returns what Allows says now. With more than a budget it asks the function, which must ask Allows in turn.
func (l *Ledger) Filter(allows func(problem.Slot) bool) Filter {
	if l.BudgetOnly() {
		return Filter{cost: l.cost, left: l.Left()}
	}
	return FilterBy(allows)
}

// Allows is small enough to be inlined.
func (f *Filter) Allows(s problem.Slot) bool {
	if f.other != nil {
		return f.other(s)
	}
	return f.cost[s] <= f.left
}
