package jobs

import (
	"context"

	"zonereach/internal/db"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
	"zonereach/internal/planner/build"
	"zonereach/internal/planner/explain"
	"zonereach/internal/planner/repeats"
)

// searchFor runs the search that a request's goal calls for.
func (r *Runner) searchFor(ctx context.Context, b *build.Built, settings problem.Settings) (repeats.Found, error) {
	if b.Request.WantsRepeats() && b.Problem.Goal != problem.AsLocked {
		return repeats.Search(ctx, b, settings, r.solve)
	}
	solved, err := r.solve(ctx, b.Problem, settings)
	return repeats.Found{Result: solved}, err
}

// keepPromises searches for the plan behind each of a result's buttons, and returns those to store.
func (r *Runner) keepPromises(ctx context.Context, b *build.Built, result *plan.Result) (kept []db.Witness) {
	filters := func(remedy plan.Remedy) (*build.Filters, error) {
		request := remedy.AppliedTo(*b.Request)
		if b.Problem.Goal == problem.AsLocked {
			request.MinFrequency = 0
		}
		return build.ForSolving(b.Stored, &request)
	}
	allowed := func(remedy plan.Remedy) bool {
		_, err := filters(remedy)
		return err == nil
	}
	explain.KeepPromises(b, result, allowed, func(remedy plan.Remedy, forFigures bool) *explain.Sequel {
		f, err := filters(remedy)
		// The paper's methods take up no stored plan, so nothing can be promised of them.
		if err != nil || f.Request.Method != problem.Auto {
			return nil
		}
		sequel, err := r.follow(ctx, f, result, forFigures)
		if err != nil || ctx.Err() != nil {
			return nil
		}
		kept = append(kept, feasiblePlans(sequel.Built, sequel.Slots)...)
		return sequel
	})
	return kept
}

// follow searches briefly or, for figures, as the request itself would by default, so that it comes to the same plan.
func (r *Runner) follow(ctx context.Context, f *build.Filters, earlier *plan.Result, forFigures bool) (*explain.Sequel, error) {
	b, err := r.build(ctx, f, ignoreProgress)
	if err != nil {
		return nil, err
	}
	settings, err := r.settingsFor(ctx, b)
	if err != nil {
		return nil, err
	}
	settings.StopAtPlateau, settings.SkipBudgetSearch = true, true
	if !forFigures {
		settings.Rough, settings.WorkLimit = true, quickSearchUnits*int64(settings.Workers)
	}
	settings.Known = append(settings.Known, b.SlotsOf(earlier))
	found, err := r.searchFor(ctx, b, settings)
	return &explain.Sequel{Built: b, Found: found}, err
}
