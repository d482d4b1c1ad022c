package auto

import (
	"context"
	"errors"
	"fmt"
	"math"
	"testing"
	"time"

	"zonereach/internal/optimize/problem"
	"zonereach/internal/optimize/problemtest"
)

func TestSmallProblemsEndAtAProvenOptimum(t *testing.T) {
	for seed := range uint64(3000) {
		p := problemtest.Small(seed, 12)
		optimum := problemtest.Exhaustive(p)
		got := Solve(context.Background(), p, problem.Settings{Seed: int64(seed), Workers: 1 + int(seed%2)})
		if err := checkClaims(p, optimum, got); err != nil {
			t.Errorf("seed %d: %v", seed, err)
		} else if err := checkOptimal(p, optimum, got); err != nil {
			t.Errorf("seed %d: %v", seed, err)
		}
	}
}

// eachRuled visits small problems with rules whose locks leave a plan.
func eachRuled(first, count uint64, visit func(seed uint64, p *problem.Problem, optimum problemtest.Optimum)) {
	for seed := first; seed < first+count; seed++ {
		p := problemtest.Ruled(seed, 10)
		if optimum := problemtest.Exhaustive(p); optimum.Best != nil {
			visit(seed, p, optimum)
		}
	}
}

func TestSmallProblemsWithRulesEndAtAProvenOptimum(t *testing.T) {
	eachRuled(0, 1200, func(seed uint64, p *problem.Problem, optimum problemtest.Optimum) {
		got := Solve(context.Background(), p, problem.Settings{Seed: int64(seed), Workers: 1 + int(seed%2)})
		if err := errors.Join(checkClaims(p, optimum, got), checkOptimal(p, optimum, got)); err != nil {
			t.Errorf("seed %d: %v", seed, err)
		}
	})
}

func TestClaimsWithRulesHoldWhereverTheSearchIsStopped(t *testing.T) {
	eachRuled(1_000_000, 600, func(seed uint64, p *problem.Problem, optimum problemtest.Optimum) {
		for _, got := range []problem.Solution{
			Solve(problemtest.EndAfter(int64(seed%40)), p, problem.Settings{Workers: 1, WorkLimit: 1}),
			Solve(context.Background(), p, problem.Settings{TimeLimit: time.Nanosecond}),
			Solve(context.Background(), p, problem.Settings{WorkLimit: 1 << (seed % 19), Workers: 2}),
		} {
			if err := checkClaims(p, optimum, got); err != nil {
				t.Fatalf("seed %d, stopped as %q: %v", seed, got.StopReason, err)
			}
		}
	})
}

func TestCheapestKeepsTheRules(t *testing.T) {
	withShares, missed := 0, 0
	eachRuled(2_000_000, 600, func(seed uint64, p *problem.Problem, optimum problemtest.Optimum) {
		got, want := costOf(p, Cheapest(context.Background(), p, problem.Settings{Workers: 1}).Slots), optimum.CheapestCost
		if got == neverMet || !p.HasShares() && got != want {
			t.Errorf("seed %d: needs %d, not %d", seed, got, want)
		}
		// With shares, the budgets that work can be a few cents here and there, which no bisection is sure to hit.
		if p.HasShares() && want >= 0 {
			if withShares++; got < 0 || float64(got) > 1.001*float64(want) {
				missed++
			}
		}
	})
	if withShares < 30 || missed > withShares/10 {
		t.Errorf("missed the least budget of %d problems with shares in %d", missed, withShares)
	}
}

func TestShortfallsThatDifferByRoundingAreToldApartByInfluence(t *testing.T) {
	// The second slot adds 1e-13 to the zone, and the third adds half to the total.
	p := &problem.Problem{
		Reach: problem.Reach{
			Weights: []float64{1e-4, 1e-13, 5e-5}, Start: []int{0, 1, 2, 3}, People: []problem.Person{0, 1, 2},
			SlotChance: []float64{1, 1, 1}, Site: []int32{0, 0, 1},
		},
		Cost: []int64{1, 1, 1}, Budget: 2, Minimums: []float64{1}, SiteZones: [][]problem.Zone{{0}, nil},
	}
	if err := checkOptimal(p, problemtest.Exhaustive(p), Solve(context.Background(), p, problem.Settings{})); err != nil {
		t.Error(err)
	}
}

func TestClaimsHoldWhereverTheSearchIsStopped(t *testing.T) {
	stopped, cancel := context.WithCancel(context.Background())
	cancel()
	for seed := range uint64(2000) {
		p := problemtest.Small(seed+1_000_000, 10)
		optimum := problemtest.Exhaustive(p)
		for _, got := range []problem.Solution{
			Solve(stopped, p, problem.Settings{}),
			Solve(context.Background(), p, problem.Settings{TimeLimit: time.Nanosecond}),
			Solve(context.Background(), p, problem.Settings{WorkLimit: 1 << (seed % 19), Workers: 2}),
		} {
			if err := checkClaims(p, optimum, got); err != nil {
				t.Fatalf("seed %d, stopped as %q: %v", seed, got.StopReason, err)
			}
		}
	}
}

func TestCheapestIsTheCheapestOfSmallProblems(t *testing.T) {
	for seed := range uint64(1000) {
		p := problemtest.Small(seed+2_000_000, 10)
		plan := Cheapest(context.Background(), p, problem.Settings{Workers: 1}).Slots
		if want := problemtest.Exhaustive(p).CheapestCost; costOf(p, plan) != want {
			t.Fatalf("seed %d: costs %d, not %d", seed, costOf(p, plan), want)
		}
		if p.Budget = math.MaxInt64; plan != nil && (p.Check(plan) != nil || !p.Evaluate(plan).Met()) {
			t.Fatalf("seed %d: %v breaks a lock, a ban or a minimum", seed, plan)
		}
	}
}

// checkClaims holds what must be true of a solution however early it was stopped.
func checkClaims(p *problem.Problem, optimum problemtest.Optimum, got problem.Solution) error {
	if err := p.Check(got.Slots); err != nil {
		return err
	}
	best := optimum.Figures
	switch {
	case got.Impossible && best.Met():
		return fmt.Errorf("called impossible, but %v meets every minimum", optimum.Best)
	case !got.Impossible && (math.IsInf(got.UpperBound, 0) || math.IsNaN(got.UpperBound)):
		return fmt.Errorf("the bound is %v", got.UpperBound)
	case best.Met() && got.UpperBound < best.Influence:
		return fmt.Errorf("the bound %v is under the optimum %v", got.UpperBound, best.Influence)
	case got.Cheapest != nil && costOf(p, got.Cheapest) == neverMet:
		return fmt.Errorf("the cheapest plan %v misses a minimum", got.Cheapest)
	case got.StopReason == "":
		return errors.New("no stop reason")
	}
	return nil
}

func checkOptimal(p *problem.Problem, optimum problemtest.Optimum, got problem.Solution) error {
	best, figures := optimum.Figures, p.Evaluate(got.Slots)
	switch {
	case got.StopReason != problem.StopOptimal:
		return fmt.Errorf("stopped as %q", got.StopReason)
	case figures.Met() != best.Met() || figures.Shortfall > best.Shortfall+1e-8:
		return fmt.Errorf("the shortfall is %v, not %v", figures.Shortfall, best.Shortfall)
	case figures.Influence < best.Influence*(1-2e-9):
		return fmt.Errorf("the influence is %v, not %v", figures.Influence, best.Influence)
	case best.Met() && got.UpperBound > best.Influence*(1+2e-9):
		return fmt.Errorf("the bound %v is above the optimum %v", got.UpperBound, best.Influence)
	case !best.Met() && !got.Impossible:
		return errors.New("not proven impossible")
	case !best.Met() && !p.HasShares() && costOf(p, got.Cheapest) != optimum.CheapestCost:
		return fmt.Errorf("the budget needed is %d, not %d", costOf(p, got.Cheapest), optimum.CheapestCost)
	}
	return nil
}

const neverMet = -2

// costOf returns the least budget for a plan, and −1 for no plan.
func costOf(p *problem.Problem, plan []problem.Slot) int64 {
	if plan == nil {
		return -1
	}
	if least, _, ok := p.BudgetRange(plan); ok {
		return least
	}
	return neverMet
}
