// Package auto is the default method: it finds a plan, improves it, and proves how good it is.
// docs/solver.md explains how.
package auto

import (
	"context"
	"math"
	"slices"
	"time"

	"zonereach/internal/optimize/auto/model"
	"zonereach/internal/optimize/constraint"
	"zonereach/internal/optimize/greedy"
	"zonereach/internal/optimize/problem"
)

// greedyGrace is the time that greedy may take under even the shortest limit, since half a plan is of little use.
const greedyGrace = 500 * time.Millisecond

// Solve returns the best plan that it finds, with what it has proven. Cancelling ctx returns the best so far.
// The plan fails Problem.Check only when no way was found to keep the rules with the locks.
func Solve(ctx context.Context, p *problem.Problem, settings problem.Settings) problem.Solution {
	schedule, cancel := newSchedule(ctx, settings)
	defer cancel()
	start := runGreedy(ctx, p, schedule.settings)
	if ctx.Err() != nil && len(settings.Known) == 0 {
		// There is no other plan to weigh it against, and weighing a large one would delay the stop.
		return problem.Solution{Slots: start, UpperBound: everyone(p), StopReason: problem.StopRequested}
	}
	s := &solver{schedule: schedule, problem: p, minimums: model.Minimums(p), best: bestOf(p, start, settings.Known), bound: everyone(p)}
	if s.best == nil {
		return problem.Solution{Slots: start, UpperBound: s.bound, StopReason: problem.StopCompleted}
	}
	s.report()
	s.constraints = constraint.New(p)
	first := s.best.figures

	if !s.best.figures.Met() {
		s.seekMinimums()
	}
	if s.best.figures.Met() {
		s.reason = s.maximise(s.constraints, s.minimums)
	} else {
		s.polishClosest()
	}
	s.dropUseless(first)
	return s.solution()
}

// solver is the state of one call to Solve.
type solver struct {
	*schedule
	problem     *problem.Problem
	constraints *constraint.Set
	minimums    []float64

	best *incumbent
	// reported is the plan that Settings.Progress was last given.
	reported []problem.Slot
	// cheapest is nil unless a plan that meets the minimums at any budget was sought.
	cheapest   *budgetSearch
	bound      float64
	impossible bool
	clash      *problem.Clash
	floors     floors
	reason     problem.StopReason
}

func runGreedy(ctx context.Context, p *problem.Problem, settings problem.Settings) []problem.Slot {
	if settings.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, max(settings.TimeLimit, greedyGrace))
		defer cancel()
	}
	return greedy.SolveOn(ctx, p, settings.Workers).Slots
}

// bestOf returns nil if no plan may be bought. Greedy's may, unless the locks are in the way.
func bestOf(p *problem.Problem, fromGreedy []problem.Slot, others [][]problem.Slot) *incumbent {
	first := fromGreedy
	if len(p.Locked) > 0 && p.Check(first) != nil {
		valid := slices.IndexFunc(others, func(plan []problem.Slot) bool { return p.Check(plan) == nil })
		if valid < 0 {
			return nil
		}
		first = others[valid]
	}
	best := bestIncumbent(p, first)
	for _, plan := range others {
		best.offer(plan)
	}
	return best
}

// everyone returns the weight of all people, rounded up: the bound that takes no work.
func everyone(p *problem.Problem) float64 {
	total := 0.0
	for _, weight := range p.Weights {
		total += weight
	}
	return total * (1 + float64(len(p.Weights)+8)*0x1p-52)
}

// maximise seeks the most influence with the groups and the scopes at these minimums, which are at most the real ones.
func (s *solver) maximise(set *constraint.Set, minimums []float64) problem.StopReason {
	c := newPhase(s.schedule, model.NewTaskUnder(set, model.MostInfluence, minimums), s.best, everyone(s.problem))
	for c.ended == "" {
		c.step(1)
		s.bound = min(s.bound, c.proof.bound)
		s.report()
	}
	return c.ended
}

func (s *solver) report() {
	if s.settings.Progress == nil {
		return
	}
	figures := s.best.figures
	progress := problem.Progress{Influence: figures.Influence, Met: figures.Met(), UpperBound: max(s.bound, figures.Influence)}
	if s.reported == nil || !slices.Equal(s.reported, s.best.plan) {
		s.reported, progress.Slots = s.best.plan, slices.Clone(s.best.plan)
	}
	s.settings.Progress(progress)
}

func (s *solver) solution() problem.Solution {
	solution := problem.Solution{Slots: s.best.plan, UpperBound: s.bound, StopReason: s.reason, Nodes: s.nodes}
	if s.best.figures.Met() {
		solution.UpperBound = max(s.bound, s.best.figures.Influence)
		return solution
	}
	if s.impossible {
		solution.Impossible, solution.Clash, solution.UpperBound = true, s.clash, math.Inf(1)
	}
	if !s.settings.SkipBudgetSearch && s.cheapest != nil {
		solution.Cheapest = s.cheapest.result(s.settings.Known)
	}
	return solution
}
