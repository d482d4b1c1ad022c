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

// adapted returns some plans for other variants, each as it is and adapted to this one. Nil stands for no plan.
func adapted(ctx context.Context, variant *problem.Problem, plans [][]problem.Slot) (known [][]problem.Slot) {
	for _, slots := range plans {
		if slots == nil {
			continue
		}
		if variant.Goal == problem.MostInfluence {
			known = append(known, greedy.Adapt(ctx, variant.PricedFor(slots), slots))
		}
		known = append(known, slots)
	}
	return known
}

// searchFrom solves a variant of the built problem in a short search.
func (r *Runner) searchFrom(
	ctx context.Context, b *build.Built, variant *problem.Problem, units int64, plans ...[]problem.Slot,
) (optimize.Result, error) {
	return r.solve(ctx, variant, shortSettings(b, units, adapted(ctx, variant, plans)))
}
