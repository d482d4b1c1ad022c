package auto

import (
	"cmp"
	"context"
	"slices"
	"time"

	"zonereach/internal/optimize/auto/model"
	"zonereach/internal/optimize/auto/work"
	"zonereach/internal/optimize/problem"
)

// tidyGrace is the time that dropUseless may take, even after a stop.
const tidyGrace = 30 * time.Millisecond

// dropUseless takes out the slots that add nothing to the total or to a zone's minimum, dearest first, since nobody
// wants to pay for them. Adding up without them can cost the last digit, so they stay if that falls below first.
func (s *solver) dropUseless(first problem.Evaluation) {
	ctx := s.ctx
	if ctx.Err() != nil {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(context.WithoutCancel(ctx), tidyGrace)
		defer cancel()
	}
	p := s.problem
	task := &model.Task{Problem: p, Goal: model.MostInfluence, Needs: s.needs, Forced: p.Locked}
	locked := task.Mark(p.Locked)
	slots := slices.DeleteFunc(slices.Clone(s.best.plan), func(slot problem.Slot) bool { return locked[slot] })
	slices.SortStableFunc(slots, func(a, b problem.Slot) int { return cmp.Compare(p.Cost[b], p.Cost[a]) })
	if task.TotalSize(slots) > model.MostSize {
		return
	}
	m := model.Build(task, nil, slots, work.Unlimited(ctx))
	if m == nil {
		return
	}
	state := model.NewState(m, m.Choice(slots))
	for item := range int32(m.Items()) {
		if !slices.ContainsFunc(m.RunsOf(item), func(run model.Run) bool { return state.Loss(&run) > 0 }) {
			state.Flip(item)
		}
	}
	if plan := m.Plan(state.Chosen); len(plan) < len(s.best.plan) {
		if tidy := bestRecord(p, plan); !first.Beats(tidy.figures) && tidy.figures.Met() == s.best.figures.Met() {
			s.best = tidy
		}
	}
}
