package jobs

import (
	"context"
	"time"

	"zonereach/internal/optimize"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/optimize/revision"
	"zonereach/internal/planner/build"
	"zonereach/internal/planner/repeats"
)

// revise solves a request afresh, and then trades up to its margin for fewer changes to the plan that it revises.
func (r *Runner) revise(ctx context.Context, b *build.Built, settings problem.Settings) (repeats.Found, error) {
	earlier := b.RevisedSlots()
	settings.Known = append(settings.Known, earlier)
	began := time.Now()
	fresh, err := r.searchFor(ctx, b, settings)
	if err != nil {
		return fresh, err
	}
	fresh.Elapsed = time.Since(began)
	found := fresh
	if found.Fresh = &fresh; b.Problem.Goal == problem.AsLocked {
		return found, nil
	}
	task := revision.Task{
		Problem: b.Problem, Guide: b.Problem, Fresh: fresh.Result, Earlier: earlier, Within: *b.Request.ReviseWithin,
		Target: b.Target(),
		Figure: func(solved optimize.Result) float64 { return b.Scales.Influence(solved.Influence) },
	}
	if b.Request.WantsRepeats() {
		task.Guide, task.Figure = fresh.Favouring, fresh.EffectiveOf
	}
	if found.Result, err = revision.Search(ctx, task, settings); b.Request.WantsRepeats() {
		found.Effective = fresh.EffectiveOf(found.Result)
	}
	return found, err
}
