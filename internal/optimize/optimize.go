// Package optimize runs any of the methods: a problem and settings in, a checked result out.
package optimize

import (
	"context"
	"fmt"
	"slices"
	"time"

	"zonereach/internal/optimize/auto"
	"zonereach/internal/optimize/constraint"
	"zonereach/internal/optimize/paper"
	"zonereach/internal/optimize/problem"
)

// Result is a method's solution, with its figures recomputed by the evaluator.
type Result struct {
	problem.Solution
	problem.Evaluation
	// Budget is what the shares in rules are taken of.
	Budget int64
	// CostBound is, for the least cost, a proven lower limit on it.
	CostBound float64
	// Elapsed is the time that the method took.
	Elapsed time.Duration
}

// Solver is Solve, or what a test puts in its place.
type Solver func(context.Context, *problem.Problem, problem.Settings) (Result, error)

// Solve pursues the problem's goal until it ends, its time is up or ctx is cancelled, and returns the best plan so far.
// A *problem.LockError says that the locks leave no plan. Only auto takes rules with a minimum.
// Any other error means that the method broke a rule, and nothing that it found can be trusted.
func Solve(ctx context.Context, p *problem.Problem, settings problem.Settings) (Result, error) {
	started := time.Now()
	result, err := goals[p.Goal](ctx, p, settings)
	result.Elapsed = time.Since(started)
	return result, err
}

// runMethod seeks the most influence in a problem without deals.
func runMethod(ctx context.Context, p *problem.Problem, settings problem.Settings) (Result, error) {
	method := paper.Solve
	if settings.Method == problem.Auto {
		method = auto.Solve
	} else if slices.ContainsFunc(p.Rules, func(r problem.Rule) bool { return r.HasMinimum() }) {
		return Result{}, fmt.Errorf("method %s cannot keep a rule's minimum; use %s", settings.Method, problem.Auto)
	}
	result := Result{Solution: method(ctx, p, settings), Budget: p.Budget}
	if err := result.verify(p); err != nil {
		return Result{}, fmt.Errorf("method %s: %w", settings.Method, err)
	}
	return result, nil
}

// verify evaluates the plan, and holds the method's claims against the figures.
func (r *Result) verify(p *problem.Problem) error {
	if err := p.Check(r.Slots); err != nil {
		if _, lockErr := constraint.New(p).CompleteLocks(); lockErr != nil {
			return lockErr
		}
		return err
	}
	r.Evaluation = p.Evaluate(r.Slots)
	if r.Met() {
		if r.Impossible || !problem.Meets(r.UpperBound, r.Influence) {
			return fmt.Errorf("a plan of influence %g refutes its proof (bound %g, impossible %t)", r.Influence, r.UpperBound, r.Impossible)
		}
		r.UpperBound, r.Cheapest = max(r.UpperBound, r.Influence), nil
		return nil
	}
	if r.Cheapest != nil {
		return checkCheapest(p, r.Cheapest)
	}
	return nil
}

// Cheapest returns the plan found that meets every minimum and keeps every rule at the least budget, and whether there
// is one. Problem.BudgetRange gives that budget, which is no more than for any of Settings.Known.
func Cheapest(ctx context.Context, p *problem.Problem, settings problem.Settings) (plan []problem.Slot, found bool, err error) {
	if least, _, ok := p.BudgetRange(p.Locked); ok && least == p.Evaluate(p.Locked).Cost {
		return p.Locked, true, nil
	}
	// It seeks no deal, but a plan that happens to earn one costs less, and may then miss a minimum on spend.
	atRateCard := *p
	atRateCard.Deals = nil
	if plan = auto.Cheapest(ctx, &atRateCard, settings).Slots; plan == nil {
		return nil, false, nil
	}
	if err := checkCheapest(&atRateCard, plan); err != nil || checkCheapest(p, plan) != nil {
		return nil, false, err
	}
	return plan, true, nil
}

func checkCheapest(p *problem.Problem, plan []problem.Slot) error {
	if _, _, ok := p.BudgetRange(plan); !ok {
		return fmt.Errorf("the cheapest plan of %d slots breaks a rule or misses a minimum at every budget", len(plan))
	}
	return nil
}
