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
	task := model.NewBareTask(s.constraints, model.MostInfluence, s.minimums)
	locked := task.Mark(p.Locked)
	slots := slices.DeleteFunc(slices.Clone(s.best.plan), func(slot problem.Slot) bool { return locked[slot] })
	if task.TotalSize(slots) > model.MostSize {
		return
	}
	m := model.Build(task, nil, slots, work.Unlimited(ctx))
	if m == nil {
		return
	}
	state := model.NewState(m, m.Choice(slots))
	dearestFirst := make([]int32, m.Items())
	for item := range dearestFirst {
		dearestFirst[item] = int32(item)
	}
	// A minimum order can hold each slot of a billboard in place while the whole of it is useless.
	for from, to := 0, 0; from < len(slots) && len(p.Rules) > 0; from = to {
		for to < len(slots) && p.Site[slots[to]] == p.Site[slots[from]] {
			to++
		}
		if s.constraints.SiteOf(slots[from]).Order > 0 {
			dropIfUseless(state, dearestFirst[from:to])
		}
	}
	slices.SortStableFunc(dearestFirst, func(a, b int32) int { return cmp.Compare(m.Cost[b], m.Cost[a]) })
	for place, item := range dearestFirst {
		if state.Chosen[item] {
			dropIfUseless(state, dearestFirst[place:place+1])
		}
	}
	if plan := m.Plan(state.Chosen); len(plan) < len(s.best.plan) {
		if tidy := bestIncumbent(p, plan); !first.Beats(tidy.figures) && tidy.figures.Met() == s.best.figures.Met() {
			s.best = tidy
		}
	}
}

// dropIfUseless drops all of some chosen items, or none if they add influence or a rule needs them.
func dropIfUseless(state *model.State, items []int32) {
	dropped, wanted := 0, false
	for _, item := range items {
		if slices.ContainsFunc(state.RunsOf(item), func(run model.Run) bool { return state.Loss(&run) > 0 }) {
			break
		}
		state.Flip(item)
		dropped, wanted = dropped+1, wanted || state.Ledger.FallsShortAt(state.Slots[item])
	}
	if dropped < len(items) || wanted || !state.Ledger.Feasible() {
		for _, item := range items[:dropped] {
			state.Flip(item)
		}
	}
}
