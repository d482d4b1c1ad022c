package jobs

import (
	"context"

	"zonereach/internal/db"
	"zonereach/internal/memory"
	"zonereach/internal/optimize"
	"zonereach/internal/optimize/greedy"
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
	// The planner is likelier to go on with this request than with a button's.
	defer r.cache.setLatest(keysOf(b.Filters).all())
	explain.KeepPromises(b, result, func(remedy plan.Remedy) explain.Search {
		request := remedy.AppliedTo(*b.Request)
		if b.Problem.Goal == problem.AsLocked {
			request.MinFrequency = 0
		}
		f, err := build.ForSolving(b.Stored, &request)
		if err != nil {
			return nil
		}
		return func(want explain.Want) *explain.Sequel {
			// The paper's methods take up no stored plan, so nothing can be promised of them.
			if request.Method != problem.Auto {
				return nil
			}
			if f.ExposureKey() != b.ExposureKey() {
				release, err := r.reserve(memory.Holding(ctx), f)
				if err != nil {
					return nil
				}
				defer release()
			}
			sequel, err := r.follow(ctx, f, result, want)
			if err != nil || ctx.Err() != nil || !isEnough(sequel, want) {
				return nil
			}
			kept = append(kept, feasiblePlans(sequel.Built, sequel.Slots)...)
			return sequel
		}
	})
	return kept
}

func isEnough(sequel *explain.Sequel, want explain.Want) bool {
	return sequel.Met() && sequel.Built.Scales.Influence(sequel.Influence) >= want.Influence
}

// withoutSearch returns the plan that nearly always is enough, in a small part of a search's time:
// only what the minimums ask for or, where influence is wanted, the best of the earlier plan.
func withoutSearch(ctx context.Context, b *build.Built, earlier []problem.Slot, want explain.Want) []problem.Slot {
	if want.Influence > 0 {
		return greedy.Adapt(ctx, b.Problem.PricedFor(earlier), earlier)
	}
	return greedy.Cover(ctx, b.Problem, 0)
}

// follow searches briefly for any plan. For more, it searches as the request itself would by default.
func (r *Runner) follow(
	ctx context.Context, f *build.Filters, result *plan.Result, want explain.Want,
) (*explain.Sequel, error) {
	b, err := r.build(ctx, f, ignoreProgress)
	if err != nil {
		return nil, err
	}
	earlier := b.SlotsOf(result)
	if !want.Figures && b.Problem.Goal == problem.MostInfluence {
		judged, isMet := optimize.JudgeForGoal(b.Problem, withoutSearch(ctx, b, earlier, want))
		if sequel := (&explain.Sequel{Built: b, Found: repeats.Found{Result: judged}}); isMet && isEnough(sequel, want) {
			return sequel, nil
		}
	}
	settings, err := r.settingsFor(ctx, b)
	if err != nil {
		return nil, err
	}
	settings.StopAtPlateau, settings.SkipBudgetSearch = true, true
	if want == (explain.Want{}) {
		settings.Rough, settings.WorkLimit = true, quickSearchUnits*int64(settings.Workers)
	}
	settings.Known = append(settings.Known, earlier)
	found, err := r.searchFor(ctx, b, settings)
	return &explain.Sequel{Built: b, Found: found}, err
}
