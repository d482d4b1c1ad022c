package greedy

import (
	"context"
	"math"
	"slices"
	"testing"

	"zonereach/internal/optimize/problem"
	"zonereach/internal/optimize/problemtest"
)

// plainPass is one pass of Algorithm 1 with nothing kept between steps.
func plainPass(p *problem.Problem, perCost bool) []problem.Slot {
	plan := slices.Clone(p.Locked)
	for z, minimum := range p.Minimums {
		inZone := func(s problem.Slot) bool { return slices.Contains(p.ZonesOf(s), problem.Zone(z)) }
		for !problem.Meets(p.Evaluate(plan).ZoneInfluence[z], minimum) {
			s, ok := plainStep(p, plan, inZone, perCost)
			if !ok {
				break
			}
			plan = append(plan, s)
		}
	}
	for {
		s, ok := plainStep(p, plan, func(problem.Slot) bool { return true }, perCost)
		if !ok {
			return plan
		}
		plan = append(plan, s)
	}
}

func plainStep(p *problem.Problem, plan []problem.Slot, counts func(problem.Slot) bool, perCost bool) (problem.Slot, bool) {
	missed, left := slices.Clone(p.Weights), p.Budget
	for _, s := range plan {
		left -= p.Cost[s]
		for i, u := range p.PeopleOf(s) {
			if counts(s) {
				missed[u] *= 1 - p.Chance(s, i)
			}
		}
	}
	scores, best := make([]float64, p.Slots()), 0.0
	for s := range problem.Slot(p.Slots()) {
		gain := plainGain(p, s, missed)
		if !counts(s) || p.IsBanned(s) || slices.Contains(plan, s) || p.Cost[s] > left || gain <= 1e-12*plainGain(p, s, p.Weights) {
			continue
		}
		if scores[s] = gain; perCost {
			scores[s] /= float64(p.Cost[s])
		}
		best = max(best, scores[s])
	}
	return problem.Slot(slices.IndexFunc(scores, func(score float64) bool { return score >= best*(1-1e-12) })), best > 0
}

// plainGain rounds as the methods do, because some test problems sit exactly on the edge of a tie.
func plainGain(p *problem.Problem, s problem.Slot, missed []float64) (gain float64) {
	for i, u := range p.PeopleOf(s) {
		if p.EntryChance == nil {
			gain += missed[u]
		} else {
			gain += missed[u] * p.Chance(s, i)
		}
	}
	if p.EntryChance == nil {
		gain *= p.SlotChance[s]
	}
	return gain
}

func TestLazyGreedyMakesTheChoicesOfPlainGreedy(t *testing.T) {
	for seed := range uint64(3000) {
		p := problemtest.Small(seed, 30)
		if seed%50 == 0 {
			p = problemtest.Crowded(seed, 600, 60, 3)
		}
		var figures []problem.Evaluation
		for _, perCost := range []bool{true, false} {
			m := GainAlone
			if perCost {
				m = GainPerCost
			}
			lazy := pass(t, NewInventory(t.Context(), p, 1), ByLargest(m))
			if plain := plainPass(p, perCost); !slices.Equal(lazy, plain) {
				t.Fatalf("seed %d, per cost %t: lazy buys %v, plain %v", seed, perCost, lazy, plain)
			}
			if ahead := pass(t, NewInventory(t.Context(), p, 1), byLargestAhead(m, 2)); !slices.Equal(ahead, lazy) {
				t.Fatalf("seed %d, per cost %t: computing ahead buys %v, lazy %v", seed, perCost, ahead, lazy)
			}
			figures = append(figures, p.Evaluate(lazy))
		}
		want := figures[0]
		if figures[1].Beats(want) {
			want = figures[1]
		}
		got := p.Evaluate(Solve(t.Context(), p).Slots)
		if !near(got.Influence, want.Influence) || !near(1+got.Shortfall, 1+want.Shortfall) {
			t.Fatalf("seed %d: greedy gives %+v, its better pass %+v", seed, got, want)
		}
	}
}

func TestGainsSharedAmongCoresChangeNoChoice(t *testing.T) {
	for seed := range uint64(3) {
		inventory := NewInventory(t.Context(), problemtest.Street(seed, 13_000, 20_000, 3, 0.1), 1)
		lazy := pass(t, inventory, ByLargest(GainPerCost))
		ahead := pass(t, inventory, byLargestAhead(GainPerCost, 3))
		if len(lazy) == 0 || !slices.Equal(ahead, lazy) {
			t.Errorf("seed %d: computing ahead buys %d slots, which differ from lazy's %d", seed, len(ahead), len(lazy))
		}
	}
}

func TestGreedyByHand(t *testing.T) {
	zoned := problemtest.Separate(10, []float64{100, 3, 3}, []int64{10, 4, 4})
	zoned.Minimums, zoned.SiteZones = []float64{6}, [][]problem.Zone{nil, {0}, {0}}
	repeated := problemtest.Separate(10, []float64{5, 5}, []int64{1, 1})
	repeated.People = []problem.Person{0, 0}
	for name, c := range map[string]struct {
		problem *problem.Problem
		want    []problem.Slot
	}{
		"a tie goes to the earlier slot":    {problemtest.Separate(1, []float64{1, 1 + 5e-13}, []int64{1, 1}), []problem.Slot{0}},
		"a small difference is no tie":      {problemtest.Separate(1, []float64{1, 1 + 5e-12}, []int64{1, 1}), []problem.Slot{1}},
		"the best slot does not fit":        {problemtest.Separate(5, []float64{100, 2, 1}, []int64{6, 3, 2}), []problem.Slot{1, 2}},
		"the pass by gain wins":             {problemtest.Separate(10, []float64{2, 10}, []int64{1, 10}), []problem.Slot{1}},
		"the pass by gain per cost wins":    {problemtest.Separate(10, []float64{6, 6, 10}, []int64{5, 5, 10}), []problem.Slot{0, 1}},
		"a free slot needs no budget":       {problemtest.Separate(0, []float64{9, 1}, []int64{1, 0}), []problem.Slot{1}},
		"a slot of no weight is not bought": {problemtest.Separate(5, []float64{0, 1}, []int64{0, 1}), []problem.Slot{1}},
		"a slot that adds nothing neither":  {repeated, []problem.Slot{0}},
		"a minimum comes before influence":  {zoned, []problem.Slot{1, 2}},
	} {
		if got := Solve(t.Context(), c.problem).Slots; !slices.Equal(got, c.want) {
			t.Errorf("%s: bought %v, want %v", name, got, c.want)
		}
	}
}

func TestGreedyUnderRulesByHand(t *testing.T) {
	// The first billboard's slots are poor one at a time, and the best buy together.
	bundle := problemtest.Separate(40, []float64{10, 10, 10, 12, 12}, []int64{5, 5, 5, 20, 20})
	bundle.Site, bundle.FixedCost = []int32{0, 0, 0, 1, 2}, []int64{25, 0, 0}
	// By gain per cost, the small bargains fill the room. By gain, the giant takes all the money.
	room := problemtest.Separate(20, []float64{2, 2, 9, 9, 10}, []int64{1, 1, 10, 10, 20})
	problemtest.EachVendor(room, 1, problemtest.AtMost(2, problem.Billboards))
	// Half of the money would go to each vendor, and neither takes so little.
	orders := problemtest.Separate(20, []float64{10, 8, 9, 8}, []int64{10, 10, 10, 10})
	orders.Rules = []problem.Rule{problemtest.MinimumOrder(20), problemtest.MinimumOrder(20)}
	orders.Rules[0].Sites, orders.Rules[1].Sites = []int32{0, 1}, []int32{2, 3}
	for name, c := range map[string]struct {
		problem *problem.Problem
		want    []problem.Slot
	}{
		"a fixed cost is shared": {bundle, []problem.Slot{0, 1, 2}},
		"room is worth a toll":   {room, []problem.Slot{2, 3}},
		"one order is filled":    {orders, []problem.Slot{0, 1}},
	} {
		if got := Solve(t.Context(), c.problem).Slots; !slices.Equal(got, c.want) {
			t.Errorf("%s: bought %v, want %v", name, got, c.want)
		}
	}
}

func TestAPanicInAPassReachesTheCaller(t *testing.T) {
	p := problemtest.Separate(1, []float64{1}, []int64{1})
	p.People[0] = 99
	defer func() {
		if recover() == nil {
			t.Error("no panic")
		}
	}()
	Solve(context.Background(), p)
}

func pass(t *testing.T, inventory *Inventory, fill Filler) []problem.Slot {
	best, _ := BestPass(t.Context(), inventory, 1, fill)
	return best.Slots
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-9*max(a, b) }
