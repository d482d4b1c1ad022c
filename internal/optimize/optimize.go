// Package optimize is the one entry point to every method: a problem and settings in, a checked result out.
package optimize

import (
	"context"
	"fmt"
	"math"
	"time"

	"zonereach/internal/optimize/auto"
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
// An error means that the method broke a rule, and nothing that it found can be trusted.
func Solve(ctx context.Context, p *problem.Problem, settings problem.Settings) (Result, error) {
	method := paper.Solve
	if settings.Method == problem.Auto {
		method = auto.Solve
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

// Cheapest returns the cheapest plan found that meets every minimum, whatever the budget, and whether there is one.
// It costs no more than any of Settings.Known that meets them.
func Cheapest(ctx context.Context, p *problem.Problem, settings problem.Settings) (plan []problem.Slot, found bool, err error) {
	if p.Evaluate(p.Locked).Met() {
		return p.Locked, true, nil
	}
	if plan = auto.Cheapest(ctx, p, settings); plan != nil {
		if err := checkCheapest(p, plan); err != nil {
			return nil, false, err
		}
	}
	for _, known := range settings.Known {
		if checkCheapest(p, known) == nil && (plan == nil || p.Evaluate(known).Cost < p.Evaluate(plan).Cost) {
			plan = known
		}
	}
	return plan, plan != nil, nil
}

func checkCheapest(p *problem.Problem, plan []problem.Slot) error {
	unlimited := *p
	unlimited.Budget = math.MaxInt64
	if err := unlimited.Check(plan); err != nil {
		return fmt.Errorf("cheapest plan: %w", err)
	}
	if !p.Evaluate(plan).Met() {
		return fmt.Errorf("the cheapest plan of %d slots misses a minimum", len(plan))
	}
	return nil
}
