package optimize

import (
	"context"
	"math"

	"zonereach/internal/optimize/problem"
)

// This file owns what a search is for. docs/architecture.md has the recipe for another goal.

// goals has the function that answers each.
var goals = map[problem.Goal]func(context.Context, *problem.Problem, problem.Settings) (Result, error){
	problem.MostInfluence: mostInfluence.solve,
	problem.LeastCost:     reachTarget,
	problem.AsLocked:      judgeLocks,
}

// An objective is what the search over deals needs to know of a goal. A higher score is better.
type objective struct {
	// search solves a problem that has no deals.
	search func(context.Context, *problem.Problem, problem.Settings) (Result, error)
	// judge gives a plan's figures, and whether it is an answer at all.
	judge func(*problem.Problem, []problem.Slot) (Result, bool)
	score func(Result) float64
	// bound and setBound read and write the proven limit on the score, which is −Inf where no plan is met.
	bound    func(Result) float64
	setBound func(*Result, float64)
}

var mostInfluence = objective{
	search: runMethod,
	judge: func(p *problem.Problem, plan []problem.Slot) (Result, bool) {
		if p.Check(plan) != nil {
			return Result{}, false
		}
		return Judge(p, plan, p.Budget), true
	},
	score: func(r Result) float64 { return r.Influence },
	bound: func(r Result) float64 {
		if r.Impossible {
			return math.Inf(-1)
		}
		return r.UpperBound
	},
	setBound: func(r *Result, bound float64) {
		if r.Impossible = math.IsInf(bound, -1); !r.Impossible {
			r.UpperBound = bound
		}
	},
}

var leastCost = objective{
	search:   searchLeastCost,
	judge:    judgeAtOwnCost,
	score:    func(r Result) float64 { return -float64(r.Cost) },
	bound:    func(r Result) float64 { return -r.CostBound },
	setBound: func(r *Result, bound float64) { r.CostBound = -bound },
}

// Judge returns a plan's figures with shares taken of a budget, and no claim to be the best.
func Judge(p *problem.Problem, plan []problem.Slot, budget int64) Result {
	at := *p
	at.Budget = budget
	solution := problem.Solution{Slots: plan, UpperBound: math.Inf(1), StopReason: problem.StopCompleted}
	return Result{Solution: solution, Evaluation: at.Evaluate(plan), Budget: budget}
}

// judgeLocks takes shares of the locks' own cost, unless there is a budget.
func judgeLocks(_ context.Context, p *problem.Problem, _ problem.Settings) (Result, error) {
	if p.Budget >= problem.NoBudget {
		return Judge(p, p.Locked, p.Evaluate(p.Locked).Cost), nil
	}
	return Judge(p, p.Locked, p.Budget), nil
}

// JudgeForGoal returns any plan's figures, and whether the problem's goal would count it as met.
func JudgeForGoal(p *problem.Problem, plan []problem.Slot) (judged Result, isMet bool) {
	if p.Goal == problem.LeastCost {
		return judgeAtOwnCost(p, plan)
	}
	judged = Judge(p, plan, p.Budget)
	return judged, judged.Met() && p.Check(plan) == nil
}
