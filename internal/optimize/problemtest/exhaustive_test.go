package problemtest

import (
	"reflect"
	"slices"
	"testing"

	"zonereach/internal/optimize/problem"
)

func TestExhaustiveOnAProblemSolvedByHand(t *testing.T) {
	p := &problem.Problem{
		Reach: problem.Reach{
			Weights: []float64{2, 3, 7, 5}, Start: []int{0, 1, 2, 3, 4}, People: []problem.Person{0, 1, 2, 3},
			SlotChance: []float64{1, 1, 1, 1}, Site: []int32{0, 1, 2, 3},
		},
		Cost: []int64{1, 2, 4, 3}, Budget: 7,
		Minimums: []float64{3}, SiteZones: [][]problem.Zone{{0}, {0}, nil, nil},
	}
	if got := Exhaustive(p); !slices.Equal(got.Best, []problem.Slot{0, 1, 2}) || got.CheapestCost != 2 {
		t.Errorf("got %+v", got)
	}
	p.Locked, p.Banned = []problem.Slot{3}, []bool{false, true, false, false}
	if got := Exhaustive(p); !slices.Equal(got.Best, []problem.Slot{0, 3}) || got.CheapestCost != -1 {
		t.Errorf("with a lock and a ban, got %+v", got)
	}
}

func TestSmallProblemsAreValidRepeatableAndVaried(t *testing.T) {
	seen := map[string]int{}
	for seed := range uint64(500) {
		p := Small(seed, 8)
		if !reflect.DeepEqual(p, Small(seed, 8)) {
			t.Fatalf("seed %d gave two problems", seed)
		}
		optimum := Exhaustive(p)
		if err := p.Check(optimum.Best); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		for name, holds := range map[string]bool{
			"no slots": p.Slots() == 0, "locks": len(p.Locked) > 0, "bans": p.Banned != nil,
			"met": optimum.Figures.Met(), "out of reach": optimum.CheapestCost < 0,
			"budget too small": optimum.CheapestCost > p.Budget, "budget just enough": optimum.CheapestCost == p.Budget,
		} {
			if holds {
				seen[name]++
			}
		}
	}
	if len(seen) != 7 {
		t.Errorf("some kinds of problem never came up: %v", seen)
	}
}
