package jobs

import (
	"cmp"
	"context"

	"zonereach/internal/optimize"
	"zonereach/internal/plan"
	"zonereach/internal/planner/build"
)

// quickSearchUnits take under a tenth of a second.
const quickSearchUnits = 25_000_000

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
	known, err := r.promisedPlan(ctx, b)
	if err != nil {
		return nil, optimize.Result{}, err
	}
	known = append(known, b.SlotsOf(earlier))
	solved, err := r.searchFrom(ctx, b, b.Problem, quickSearchUnits, known...)
	return b, solved, cmp.Or(b.LockFault(err), ctx.Err())
}
