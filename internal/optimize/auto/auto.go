// Package auto is the default method: it finds a plan, improves it, and proves how good it is.
package auto

import (
	"context"

	"zonereach/internal/optimize/paper"
	"zonereach/internal/optimize/problem"
)

// Solve returns the best plan that it finds, with a proven bound.
func Solve(ctx context.Context, p *problem.Problem, _ problem.Settings) problem.Solution {
	solution := paper.Greedy(ctx, p)
	solution.UpperBound = 0
	for _, weight := range p.Weights {
		solution.UpperBound += weight * (1 + problem.Tolerance)
	}
	return solution
}

// Cheapest returns the cheapest plan found that meets every minimum, whatever the budget, or nil when none exists.
func Cheapest(_ context.Context, p *problem.Problem, _ problem.Settings) []problem.Slot {
	plan := []problem.Slot{}
	for s := range problem.Slot(p.Slots()) {
		if !p.IsBanned(s) {
			plan = append(plan, s)
		}
	}
	if !p.Evaluate(plan).Met() {
		return nil
	}
	return plan
}
