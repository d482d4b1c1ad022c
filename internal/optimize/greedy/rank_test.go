package greedy

import (
	"math"
	"slices"
	"testing"

	"zonereach/internal/optimize/problem"
	"zonereach/internal/optimize/problemtest"
)

func TestRankPutsFreeSlotsFirstThenTheBestValue(t *testing.T) {
	// Slot 4 looks like the second best value, but slot 3 has reached its only person.
	p := problemtest.Separate(100, []float64{1, 2, 30, 8, 8, 50}, []int64{0, 0, 10, 1, 2, 1})
	p.People[4] = 3
	order, added := Rank(t.Context(), p, []problem.Slot{4, 3, 2, 1, 0})
	if !slices.Equal(order, []problem.Slot{1, 0, 3, 2, 4}) || !slices.Equal(added, []float64{2, 1, 8, 30, 0}) {
		t.Errorf("got %v, adding %v", order, added)
	}
}

func TestRankGivesExactIncrementsEvenWhenStopped(t *testing.T) {
	for seed := range uint64(600) {
		p := problemtest.Small(seed, 20)
		plan := Solve(t.Context(), p).Slots
		for _, checks := range []int64{0, int64(seed % 60), math.MaxInt64} {
			order, added := Rank(problemtest.EndAfter(checks), p, plan)
			if !slices.Equal(slices.Sorted(slices.Values(order)), plan) {
				t.Fatalf("seed %d: %v is ranked as %v", seed, plan, order)
			}
			sum := 0.0
			for i := range order {
				if sum += added[i]; !near(sum, p.Evaluate(order[:i+1]).Influence) {
					t.Fatalf("seed %d, %d checks: the first %d slots add up to %v", seed, checks, i+1, sum)
				}
			}
		}
	}
}
