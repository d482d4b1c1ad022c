package greedy

import (
	"context"
	"slices"

	"zonereach/internal/optimize/problem"
)

// Adapt fits a plan to a problem with another budget, other rules or other minimums, or returns nil if it cannot.
// It keeps as much of the plan as it can, and spends the rest greedily. A plan that came from a search so keeps most
// of its lead over greedy's own.
func Adapt(ctx context.Context, p *problem.Problem, plan []problem.Slot) []problem.Slot {
	keeping, filling := *p, *p
	keeping.Banned = slices.Repeat([]bool{true}, p.Slots())
	for _, s := range slices.Concat(plan, p.Locked) {
		keeping.Banned[s] = p.IsBanned(s)
	}
	// A minimum that the plan misses needs money left over.
	for _, kept := range []float64{1, 0.9, 0.7} {
		keeping.Budget = int64(kept * float64(p.Budget))
		filling.Locked = Solve(ctx, &keeping).Slots
		if adapted := Solve(ctx, &filling).Slots; p.Check(adapted) == nil && p.Evaluate(adapted).Met() {
			return adapted
		}
	}
	return nil
}
