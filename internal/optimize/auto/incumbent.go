package auto

import (
	"math"
	"slices"

	"zonereach/internal/optimize/auto/model"
	"zonereach/internal/optimize/problem"
)

// incumbent keeps the best of the plans that it is offered, going by the evaluator's figures alone.
type incumbent struct {
	problem *problem.Problem
	better  func(offered, kept problem.Evaluation) bool
	// plan is nil until one is accepted.
	plan    []problem.Slot
	figures problem.Evaluation
}

// bestIncumbent keeps the plan with the least shortfall, then the most influence.
func bestIncumbent(p *problem.Problem, first []problem.Slot) *incumbent {
	return &incumbent{problem: p, better: problem.Evaluation.Beats, plan: sorted(first), figures: p.Evaluate(first)}
}

// cheapestIncumbent keeps the cheapest plan that meets every minimum of a problem that has no budget.
func cheapestIncumbent(p *problem.Problem) *incumbent {
	return &incumbent{
		problem: p,
		better:  func(offered, kept problem.Evaluation) bool { return offered.Met() && offered.Cost < kept.Cost },
		figures: problem.Evaluation{Cost: model.MostCost + 1},
	}
}

func (r *incumbent) offer(plan []problem.Slot) {
	if r.problem.Check(plan) != nil {
		return
	}
	plan = sorted(plan)
	if figures := r.problem.Evaluate(plan); r.better(figures, r.figures) {
		r.plan, r.figures = plan, figures
	}
}

func (r *incumbent) score(goal model.Goal) float64 {
	switch goal {
	case model.MostInfluence:
		return r.figures.Influence
	case model.LeastShortfall:
		return -r.figures.Shortfall
	default:
		return -float64(r.figures.Cost)
	}
}

// scale is what gaps and gains are measured against. A shortfall is a share already.
func (r *incumbent) scale(goal model.Goal) float64 {
	if goal == model.LeastShortfall {
		return 1
	}
	return math.Abs(r.score(goal))
}

// cutoff is the score that a plan must exceed to count as better. A bound at or under it proves the incumbent optimal.
func (r *incumbent) cutoff(goal model.Goal) float64 {
	switch score := r.score(goal); goal {
	case model.MostInfluence:
		return score * (1 + problem.Tolerance)
	case model.LeastShortfall:
		// It stays under 0, so that such a proof also shows that the minimums cannot be met.
		return min(score+2*problem.Tolerance*float64(max(len(r.problem.Minimums), 1)), score/2)
	default:
		return score + 0.5 // costs are whole cents
	}
}

// sorted returns a sorted copy, which is not nil even when it is empty.
func sorted(plan []problem.Slot) []problem.Slot {
	plan = append([]problem.Slot{}, plan...)
	slices.Sort(plan)
	return plan
}
