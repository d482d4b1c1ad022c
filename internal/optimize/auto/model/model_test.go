package model

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"zonereach/internal/optimize/auto/work"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/optimize/problemtest"
)

func TestStateAgreesWithTheEvaluatorAfterEveryFlip(t *testing.T) {
	for seed := range uint64(1500) {
		p, random := problemtest.Small(seed, 14), rand.New(rand.NewPCG(seed, 9))
		if seed%3 == 0 {
			p = problemtest.Ruled(seed, 14)
		}
		task := NewTask(p, MostInfluence, Minimums(p))
		fixed := random.IntN(len(task.Open)/2 + 1)
		m := Build(task, task.Open[:fixed], task.Open[fixed:], work.Unlimited(context.Background()))
		state := NewState(m, make([]bool, m.Items()))
		for range min(m.Items(), 1) * 60 {
			item := random.Int32N(int32(m.Items()))
			foretold := foretell(state, item)
			state.Flip(item)
			want := p.Evaluate(m.Plan(state.Chosen))
			if state.Ledger.Spend != want.Cost {
				t.Fatalf("seed %d: the cost is %d, not %d", seed, state.Ledger.Spend, want.Cost)
			}
			for scope, influence := range append([]float64{want.Influence}, want.ZoneInfluence...) {
				off := max(math.Abs(state.Influence[scope]-influence), math.Abs(foretold[scope]-influence))
				if (scope == Total || task.Minimums[scope] > 0) && off > 1e-12*slices.Max(p.Weights) {
					t.Fatalf("seed %d: scope %d has %v, and %v was foretold, not %v", seed, scope, state.Influence[scope], foretold[scope], influence)
				}
			}
		}
	}
}

// foretell returns the influence that Gain and Loss promise after a flip.
func foretell(s *State, item int32) []float64 {
	influence := slices.Clone(s.Influence)
	for _, run := range s.RunsOf(item) {
		if s.Chosen[item] {
			influence[run.Scope] -= s.Loss(&run)
		} else {
			influence[run.Scope] += s.Gain(&run)
		}
	}
	return influence
}

func TestPeopleWhoAreReachedAlikeShareATerm(t *testing.T) {
	p := &problem.Problem{
		Reach: problem.Reach{
			Weights: []float64{1, 2, 4, 8, 16}, Start: []int{0, 4, 7}, People: []problem.Person{0, 1, 2, 3, 2, 3, 4},
			SlotChance: []float64{0.5, 0.5}, Site: []int32{0, 1},
		},
		Cost: []int64{1, 1}, Budget: 2,
	}
	task := NewTask(p, MostInfluence, Minimums(p))
	m := Build(task, nil, task.Open, work.Unlimited(context.Background()))
	if !slices.Equal(m.Weight, []float64{3, 12, 16}) {
		t.Errorf("the terms weigh %v", m.Weight)
	}
	if items := NewIndex(m).ItemsOf(1); !slices.Equal(items, []int32{0, 1}) {
		t.Errorf("the shared term is reached by %v", items)
	}
}

func TestTopTakesWhatASortWould(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		slots := make([]Ranked, random.IntN(30))
		for i := range slots {
			slots[i] = Ranked{Rank: float64(random.IntN(10)), Room: float64(1 + random.IntN(5))}
		}
		room := float64(random.IntN(80))
		count := Top(slots, room)
		for i, slot := range slots {
			if i < count {
				room -= slot.Room
			}
			if count < len(slots) && (i < count && slot.Rank < slots[count].Rank || i > count && slot.Rank > slots[count].Rank) {
				t.Fatalf("%v is not split by rank at %d", slots, count)
			}
		}
		if room < 0 || count < len(slots) && slots[count].Room <= room {
			t.Fatalf("the first %d of %v leave room for %v", count, slots, room)
		}
	}
}
