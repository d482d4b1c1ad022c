package jobs

import (
	"context"

	"zonereach/internal/optimize"
	"zonereach/internal/optimize/greedy"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/parallel"
	"zonereach/internal/planner/build"
)

// shortSettings give each core at most that many units of work, of which a billion take two or three seconds.
// A time limit would cut greedy short on a whole city or a busy machine, and understate the reach.
func shortSettings(b *build.Built, units int64, known [][]problem.Slot) problem.Settings {
	cores := parallel.Cores()
	return problem.Settings{
		Method: problem.Auto, Seed: b.Request.Seed, Workers: cores, WorkLimit: units * int64(cores),
		StopAtPlateau: true, Known: known, SkipBudgetSearch: true,
	}
}

// searchFrom solves a variant of the built problem in a short search. That starts from the best of some plans for
// other variants, each as it is and adapted to this one.
func (r *Runner) searchFrom(
	ctx context.Context, b *build.Built, variant *problem.Problem, units int64, plans ...[]problem.Slot,
) (optimize.Result, error) {
	var known [][]problem.Slot
	for _, slots := range plans {
		if slots != nil {
			known = append(known, slots, greedy.Adapt(ctx, variant, slots))
		}
	}
	return r.solve(ctx, variant, shortSettings(b, units, known))
}
