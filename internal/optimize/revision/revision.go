// Package revision finds, among the plans that are nearly as good as a fresh one, the one that drops or adds the
// fewest of an earlier plan's billboards. docs/solver.md explains how.
package revision

import (
	"context"
	"slices"
	"time"

	"zonereach/internal/optimize"
	"zonereach/internal/optimize/problem"
)

// Task is a problem that has been solved afresh, and the plan to keep close to.
type Task struct {
	Problem *problem.Problem
	Fresh   optimize.Result
	// Earlier is the plan to keep close to, as far as its slots are still for sale.
	Earlier []problem.Slot
	// Within is the share by which a plan's figure may be under the fresh plan's or, for a target, its cost above.
	Within float64
	// Figure is what a plan is worth to the planner, and Target the problem's in those terms.
	Figure func(optimize.Result) float64
	Target float64
	// Guide is Problem, or one with the same slots whose influence follows Figure better. It is what is searched.
	Guide *problem.Problem
}

// Search returns the fresh plan unless it finds one with fewer changes. The fresh plan's proofs hold for either.
// Cancelling ctx returns the best so far.
func Search(ctx context.Context, task Task, settings problem.Settings) (optimize.Result, error) {
	began, fresh := time.Now(), task.Fresh
	if task.Problem.Goal == problem.LeastCost && !fresh.Met() {
		return fresh, nil
	}
	timed := ctx
	if settings.TimeLimit > 0 {
		var cancel context.CancelFunc
		timed, cancel = context.WithTimeout(ctx, min(settings.TimeLimit, max(timeShare(fresh.Elapsed), leastTime)))
		defer cancel()
	}
	s := newSearch(timed, task, settings)
	s.run()
	result := s.result()
	if result.Elapsed += time.Since(began); ctx.Err() != nil {
		result.StopReason = problem.StopRequested
	}
	return result, s.err
}

// leastTime is too short to wait for, so it is allowed even where the fresh plan took next to none.
const leastTime = 500 * time.Millisecond

// timeShare keeps a revision, with its fresh plan, under three times that plan's time.
func timeShare(fresh time.Duration) time.Duration { return fresh * 17 / 10 }

// standard is what a plan must keep to take the fresh plan's place.
type standard struct {
	problem     *problem.Problem
	leastFigure float64
	mostCost    int64
}

func standardOf(task Task) standard {
	p := noStricterThan(task.Problem, task.Fresh.Slots)
	if p.Goal == problem.LeastCost {
		return standard{p, task.Target, min(int64(float64(task.Fresh.Cost)*(1+task.Within)), p.Budget)}
	}
	return standard{p, (1 - task.Within) * task.Figure(task.Fresh), p.Budget}
}

// noStricterThan lowers each minimum that a plan misses to what the plan has, so that where no plan meets them all,
// a revision falls no further short than the closest one.
func noStricterThan(p *problem.Problem, plan []problem.Slot) *problem.Problem {
	eased, figures := *p, p.Evaluate(plan)
	eased.Minimums, eased.Rules = slices.Clone(p.Minimums), slices.Clone(p.Rules)
	for z, minimum := range p.Minimums {
		if !problem.Meets(figures.ZoneInfluence[z], minimum) {
			eased.Minimums[z] = figures.ZoneInfluence[z]
		}
	}
	for r := 0; r < len(p.Rules) && p.Goal == problem.MostInfluence; r++ {
		rule := &eased.Rules[r]
		if least, _ := rule.Limits(p.Budget); figures.RuleValue[r] < least && !rule.OrNone {
			rule.Min, rule.MinShare = figures.RuleValue[r], 0
		}
	}
	return &eased
}

// candidate is a plan of the whole problem, with what it changes.
type candidate struct {
	optimize.Result
	figure float64
	// changes leaves out those that every plan makes.
	changes     allowance
	rescheduled int
}

// nearness is 1 or more for a plan that is good enough, and otherwise grows as a plan comes closer to that.
func (s *search) nearness(c candidate, keepsRequest bool) float64 {
	switch {
	case !c.Met():
		return -c.Shortfall
	case c.Cost > s.mostCost:
		return -float64(c.Cost-s.mostCost) / float64(c.Cost)
	case !problem.Meets(c.figure, s.leastFigure):
		return c.figure / s.leastFigure
	case !keepsRequest:
		return almost
	}
	return 1
}

const almost = 1 - problem.Tolerance

// offer keeps a plan that is good enough and better than the best so far, and returns its nearness.
func (s *search) offer(plan []problem.Slot) float64 {
	judged, keepsRequest := optimize.JudgeForGoal(s.problem, plan)
	c := s.candidateOf(judged)
	nearness := s.nearness(c, keepsRequest)
	if nearness == 1 && s.beats(c, s.best) {
		s.best = c
		if report := s.settings.Progress; report != nil {
			progress := problem.Progress{Influence: c.Influence, Met: s.Fresh.Met(), Slots: slices.Clone(plan)}
			progress.UpperBound = max(s.Fresh.UpperBound, c.Influence)
			report(progress)
		}
	}
	return nearness
}

func (s *search) candidateOf(judged optimize.Result) candidate {
	c := candidate{Result: judged, figure: s.Figure(judged), changes: allowance{dropped: len(s.earlier)}}
	for site, slots := range bySite(s.problem, judged.Slots) {
		if before, stays := s.earlier[site]; stays {
			if c.changes.dropped--; !slices.Equal(slots, before) {
				c.rescheduled++
			}
		} else if !s.locked[site] {
			c.changes.added++
		}
	}
	return c
}

func (s *search) beats(c, best candidate) bool {
	switch {
	case c.changes.total() != best.changes.total():
		return c.changes.total() < best.changes.total()
	case c.rescheduled != best.rescheduled:
		return c.rescheduled < best.rescheduled
	case s.problem.Goal == problem.LeastCost && c.Cost != best.Cost:
		return c.Cost < best.Cost
	}
	return c.figure > best.figure
}

// result gives the best plan the figures of the real problem, whose minimums may be higher.
func (s *search) result() optimize.Result {
	result := s.Fresh
	judged := optimize.Judge(s.Problem, s.best.Slots, s.best.Budget)
	isWorse := !problem.Meets(judged.Influence, result.Influence)
	if s.problem.Goal == problem.LeastCost {
		isWorse = judged.Cost > result.Cost
	}
	if isWorse && result.StopReason == problem.StopOptimal {
		result.StopReason = problem.StopConverged
	}
	result.Slots, result.Evaluation, result.Budget = judged.Slots, judged.Evaluation, judged.Budget
	if result.Met() {
		result.Cheapest = nil
	}
	if s.problem.Goal == problem.MostInfluence {
		result.UpperBound = max(result.UpperBound, result.Influence)
	}
	return result
}

// bySite lists each billboard's slots of a plan, ascending.
func bySite(p *problem.Problem, plan []problem.Slot) map[int32][]problem.Slot {
	slots := map[int32][]problem.Slot{}
	for _, s := range slices.Sorted(slices.Values(plan)) {
		slots[p.Site[s]] = append(slots[p.Site[s]], s)
	}
	return slots
}
