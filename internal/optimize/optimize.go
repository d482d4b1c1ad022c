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
	// Elapsed is the time that the method took.
	Elapsed time.Duration
}

// Solve runs a method until it ends, its time is up or ctx is cancelled, and returns the best plan so far.
// A *problem.LockError says that the locks leave no plan. Only auto takes rules with a minimum.
// Any other error means that the method broke a rule, and nothing that it found can be trusted.
func Solve(ctx context.Context, p *problem.Problem, settings problem.Settings) (Result, error) {
	method := paper.Solve
	if settings.Method == problem.Auto {
		method = auto.Solve
	} else if slices.ContainsFunc(p.Rules, func(r problem.Rule) bool { return r.HasMinimum() }) {
		return Result{}, fmt.Errorf("method %s cannot keep a rule's minimum; use %s", settings.Method, problem.Auto)
	}
	started := time.Now()
	result := Result{Solution: method(ctx, p, settings)}
	result.Elapsed = time.Since(started)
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
	if plan = auto.Cheapest(ctx, p, settings); plan == nil {
		return nil, false, nil
	}
	if err := checkCheapest(p, plan); err != nil {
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
