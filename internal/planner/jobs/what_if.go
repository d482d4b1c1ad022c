package jobs

import (
	"cmp"
	"context"

	"zonereach/internal/plan"
	"zonereach/internal/planner/build"
	"zonereach/internal/planner/repeats"
)

// quickSearchUnits take under a tenth of a second.
const quickSearchUnits = 25_000_000

// QuickSearch searches outside the queue, from an earlier plan's result. The result may be of another request.
func (r *Runner) QuickSearch(
	ctx context.Context, f *build.Filters, earlier *plan.Result,
) (*build.Built, repeats.Found, error) {
	release, err := r.reserve(ctx, f)
	if err != nil {
		return nil, repeats.Found{}, err
	}
	defer release()
	b, err := r.build(ctx, f, ignoreProgress)
	if err != nil {
		return nil, repeats.Found{}, err
	}
	known, err := r.promisedPlan(ctx, b)
	if err != nil {
		return nil, repeats.Found{}, err
	}
	known = append(known, b.SlotsOf(earlier))
	settings := shortSettings(b, quickSearchUnits, adapted(ctx, b.Problem, known))
	solved, err := r.searchFor(ctx, b, settings)
	return b, solved, cmp.Or(b.LockFault(err), ctx.Err())
}
