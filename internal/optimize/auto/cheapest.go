package auto

import (
	"context"

	"zonereach/internal/optimize/auto/model"
	"zonereach/internal/optimize/auto/work"
	"zonereach/internal/optimize/problem"
)

// Cheapest returns the cheapest plan found that meets every minimum, whatever the budget, or nil when none exists.
// A plan without slots is not nil. It finds a first plan even past the time limit, unless ctx ends.
func Cheapest(ctx context.Context, p *problem.Problem, settings problem.Settings) []problem.Slot {
	schedule, cancel := newSchedule(ctx, settings)
	defer cancel()
	c := cheapestCampaign(ctx, schedule, model.NewTask(p, model.LeastCost, model.Needs(p)))
	for c.ended == "" {
		c.step(1)
	}
	return c.cheapestOf(settings.Known)
}

// cheapestCampaign makes no use of the budget, nor of plans found for it. So when a planner tries the budget that
// it found, it takes the same steps again, and comes to the same plan.
func cheapestCampaign(ctx context.Context, s *schedule, t *model.Task) *campaign {
	r, meter := cheapestRecord(t.Problem), work.Unlimited(ctx)
	if plan := cover(t, meter); !meter.Halted() {
		r.offer(plan)
	}
	c := newCampaign(s, t, r, -float64(t.ForcedCost))
	if r.plan == nil {
		c.ended = problem.StopCompleted
	}
	return c
}

func (c *campaign) cheapestOf(known [][]problem.Slot) []problem.Slot {
	for _, plan := range known {
		c.record.offer(plan)
	}
	return c.record.plan
}

// stepCheapest takes the search for the least cost one round further, and reports whether it should go on.
func (s *solver) stepCheapest(t *model.Task) bool {
	if s.impossible && s.settings.SkipBudgetSearch {
		return false
	}
	if s.cheapest == nil {
		s.cheapest = cheapestCampaign(s.ctx, s.schedule, t)
	}
	c := s.cheapest
	if c.record.plan == nil || s.impossible && !s.repeatable(c.units) {
		return false
	}
	if c.record.figures.Cost > s.problem.Budget {
		c.step(0.5)
	}
	if c.record.figures.Cost <= s.problem.Budget {
		s.best.offer(c.record.plan)
	}
	s.impossible = s.impossible || c.proof.bound < -float64(s.problem.Budget)
	return c.ended == ""
}

// repeatable reports whether a second try, at the default time limit, would surely get through a round of that size.
// It must take no more than a sixth of what is left, and no more than about half a second.
func (s *solver) repeatable(units int64) bool {
	return units <= 400_000_000 && s.limitWithin(units, 1.0/6) == ""
}
