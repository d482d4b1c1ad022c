// Package auto is the default method: it finds a plan, improves it, and proves how good it is.
// docs/solver.md explains how.
package auto

import (
	"context"
	"math"
	"time"

	"zonereach/internal/optimize/auto/model"
	"zonereach/internal/optimize/paper"
	"zonereach/internal/optimize/problem"
)

// greedyGrace is the time that greedy may take under even the shortest limit, since half a plan is of little use.
const greedyGrace = 500 * time.Millisecond

// Solve returns the best plan that it finds, with what it has proven. Cancelling ctx returns the best so far.
func Solve(ctx context.Context, p *problem.Problem, settings problem.Settings) problem.Solution {
	schedule, cancel := newSchedule(ctx, settings)
	defer cancel()
	greedy := runGreedy(ctx, p, schedule.settings)
	if greedy.StopReason == problem.StopRequested && len(settings.Known) == 0 {
		// There is no other plan to weigh it against, and weighing a large one would delay the stop.
		return problem.Solution{Slots: greedy.Slots, UpperBound: everyone(p), StopReason: problem.StopRequested}
	}
	s := &solver{schedule: schedule, problem: p, needs: model.Needs(p), best: bestOf(p, greedy.Slots, settings.Known), bound: everyone(p)}
	s.report()
	first := s.best.figures

	if !s.best.figures.Met() {
		s.seekMinimums()
	}
	if s.best.figures.Met() {
		s.reason = s.maximise(s.needs)
	} else {
		s.polishClosest()
	}
	s.dropUseless(first)
	return s.solution()
}

// solver is the state of one call to Solve.
type solver struct {
	*schedule
	problem *problem.Problem
	needs   []float64

	best *record
	// cheapest is nil unless a plan that meets the minimums at any budget was sought.
	cheapest   *campaign
	bound      float64
	impossible bool
	// floors holds, by scope, the shortfall that no budget can mend.
	floors []float64
	reason problem.StopReason
}

func runGreedy(ctx context.Context, p *problem.Problem, settings problem.Settings) problem.Solution {
	greedy := problem.Settings{Method: problem.Greedy, Workers: settings.Workers}
	if settings.TimeLimit > 0 {
		greedy.TimeLimit = max(settings.TimeLimit, greedyGrace)
	}
	return paper.Solve(ctx, p, greedy)
}

func bestOf(p *problem.Problem, first []problem.Slot, others [][]problem.Slot) *record {
	best := bestRecord(p, first)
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

// maximise seeks the most influence with the scopes at these needs, which are at most the real ones.
func (s *solver) maximise(needs []float64) problem.StopReason {
	c := newCampaign(s.schedule, model.NewTask(s.problem, model.MostInfluence, needs), s.best, everyone(s.problem))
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
	s.settings.Progress(problem.Progress{Influence: figures.Influence, Met: figures.Met(), UpperBound: max(s.bound, figures.Influence)})
}

func (s *solver) solution() problem.Solution {
	solution := problem.Solution{Slots: s.best.plan, UpperBound: s.bound, StopReason: s.reason, Nodes: s.nodes}
	if s.best.figures.Met() {
		solution.UpperBound = max(s.bound, s.best.figures.Influence)
		return solution
	}
	if s.impossible {
		solution.Impossible, solution.UpperBound = true, math.Inf(1)
	}
	if !s.settings.SkipBudgetSearch && s.cheapest != nil {
		solution.Cheapest = s.cheapest.cheapestOf(s.settings.Known)
	}
	return solution
}
