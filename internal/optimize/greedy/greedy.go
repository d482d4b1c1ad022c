// Package greedy builds a plan by always buying the slot that adds the most.
package greedy

import (
	"context"

	"zonereach/internal/optimize/paper"
	"zonereach/internal/optimize/problem"
)

// Solve returns greedy's plan.
func Solve(ctx context.Context, p *problem.Problem) problem.Solution { return paper.Greedy(ctx, p) }

// Rank orders a plan's slots best value first, and says what each adds to those before it.
func Rank(ctx context.Context, p *problem.Problem, plan []problem.Slot) (order []problem.Slot, added []float64) {
	return paper.Rank(ctx, p, plan)
}
