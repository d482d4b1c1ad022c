package jobs

import (
	"cmp"
	"context"

	"zonereach/internal/optimize"
	"zonereach/internal/plan"
	"zonereach/internal/planner/build"
)

// quickSearchUnits take a few hundredths of a second, and usually come within half a percent of a whole search.
const quickSearchUnits = 20_000_000

// QuickSearch searches outside the queue, from an earlier plan's result. The result may be of another request.
func (r *Runner) QuickSearch(
	ctx context.Context, f *build.Filters, earlier *plan.Result,
) (*build.Built, optimize.Result, error) {
	release, err := r.reserve(ctx, f)
	if err != nil {
		return nil, optimize.Result{}, err
	}
	defer release()
	b, err := r.build(ctx, f, ignoreProgress)
	if err != nil {
		return nil, optimize.Result{}, err
	}
	promised, err := r.promisedPlan(ctx, b)
	if err != nil {
		return nil, optimize.Result{}, err
	}
	solved, err := r.solve(ctx, b.Problem, shortSearch(b, quickSearchUnits, append(promised, b.SlotsOf(earlier))...))
	return b, solved, cmp.Or(b.LockFault(err), ctx.Err())
}
