package auto

import (
	"context"
	"math"
	"reflect"
	"slices"
	"testing"
	"time"

	"zonereach/internal/optimize/auto/work"
	"zonereach/internal/optimize/greedy"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/optimize/problemtest"
)

// street is too large to be solved to the end within these tests' work limits.
func street(share float64) *problem.Problem { return problemtest.Street(1, 800, 600, 6, share) }

func solveWithin(p *problem.Problem, units int64) problem.Solution {
	return Solve(context.Background(), p, problem.Settings{WorkLimit: units, Workers: 2, Seed: 1})
}

func TestBeatsGreedyAndProvesASmallGap(t *testing.T) {
	p := street(0.3)
	got := solveWithin(p, 100_000_000)
	figures, first := p.Evaluate(got.Slots), p.Evaluate(greedy.Solve(context.Background(), p).Slots)
	if !figures.Met() || figures.Influence < 1.005*first.Influence || got.UpperBound > 1.04*figures.Influence {
		t.Errorf("reached %v under a bound of %v, where greedy has %v", figures.Influence, got.UpperBound, first.Influence)
	}
	if got.StopReason != problem.StopWorkLimit {
		t.Errorf("stopped as %q", got.StopReason)
	}
}

func TestTheSameWorkGivesTheSamePlan(t *testing.T) {
	for _, p := range []*problem.Problem{street(0.3), street(0.7), problemtest.Coverage(1, 300, 300, 0.05, 1500)} {
		for _, workers := range []int{1, 3} {
			settings := problem.Settings{WorkLimit: 20_000_000, Workers: workers, Seed: 7}
			first := Solve(context.Background(), p, settings)
			if again := Solve(context.Background(), p, settings); !reflect.DeepEqual(first, again) {
				t.Errorf("on %d workers, %+v and then %+v", workers, first, again)
			}
		}
	}
}

func TestTheBudgetNeededIsEnoughWhenItsPlanIsHandedOn(t *testing.T) {
	p := street(0.7)
	got := solveWithin(p, 100_000_000)
	if !got.Impossible || got.Cheapest == nil {
		t.Fatalf("impossible: %t, cheapest plan: %v", got.Impossible, got.Cheapest)
	}
	if first := p.Evaluate(greedy.Solve(context.Background(), p).Slots); p.Evaluate(got.Slots).Shortfall >= first.Shortfall {
		t.Errorf("the closest plan is no closer than greedy's")
	}
	p.Budget = p.Evaluate(got.Cheapest).Cost
	// The planner stores that plan, since a search need not find the cheapest one twice.
	again := Solve(context.Background(), p, problem.Settings{WorkLimit: 1, Workers: 2, Known: [][]problem.Slot{got.Cheapest}})
	if !p.Evaluate(again.Slots).Met() {
		t.Errorf("a budget of %d was not enough", p.Budget)
	}
}

// A budget that buys nothing gives such a round, just before the search for the budget needed.
func TestARoundWithNothingToDoSetsNoPace(t *testing.T) {
	s, cancel := newSchedule(t.Context(), problem.Settings{TimeLimit: time.Hour, Workers: 1})
	defer cancel()
	s.round(firstRoundUnits, 1, "", func(int, *work.Meter) bool {
		time.Sleep(5 * time.Millisecond)
		return true
	})
	if limit := s.limitWithin(3*firstRoundUnits, 0.5); limit != "" {
		t.Errorf("the next round would be the last, for %s", limit)
	}
}

func TestSkipBudgetSearchGivesNoCheapestPlan(t *testing.T) {
	got := Solve(context.Background(), street(0.7), problem.Settings{WorkLimit: 20_000_000, Workers: 2, SkipBudgetSearch: true})
	if !got.Impossible || got.Cheapest != nil {
		t.Errorf("impossible: %t, cheapest plan: %v", got.Impossible, got.Cheapest)
	}
}

func TestAMinimumOutOfReachLeavesTheRestOfTheBudgetToInfluence(t *testing.T) {
	p := street(0)
	free := p.Evaluate(solveWithin(p, 30_000_000).Slots)
	p.Minimums, p.SiteZones[0] = append(p.Minimums, 1e6), append(p.SiteZones[0], problem.Zone(len(p.Minimums)))
	got := solveWithin(p, 30_000_000)
	if !got.Impossible || got.Cheapest != nil || !slices.Contains(got.Slots, 0) {
		t.Errorf("got %+v", got)
	}
	if reached := p.Evaluate(got.Slots).Influence; reached < 0.98*free.Influence {
		t.Errorf("reached %v, against %v without the minimum", reached, free.Influence)
	}
}

func TestNeverWorseThanGreedyOrAKnownPlan(t *testing.T) {
	p := street(0.3)
	good := solveWithin(p, 30_000_000).Slots
	everything := make([]problem.Slot, p.Slots())
	for s := range everything {
		everything[s] = problem.Slot(s)
	}
	if got := solveWithin(p, 1); p.Evaluate(greedy.Solve(context.Background(), p).Slots).Beats(p.Evaluate(got.Slots)) {
		t.Error("worse than greedy")
	}
	got := Solve(context.Background(), p, problem.Settings{WorkLimit: 1, Known: [][]problem.Slot{everything, {-1}, good}})
	if !slices.Equal(got.Slots, good) {
		t.Errorf("got %v, not the one known plan that is valid", got.Slots)
	}
}

func TestAStopKeepsTheBestPlanReported(t *testing.T) {
	for _, p := range []*problem.Problem{street(0.3), street(0.7)} {
		ctx, cancel := context.WithCancel(context.Background())
		var reports []problem.Progress
		got := Solve(ctx, p, problem.Settings{Progress: func(progress problem.Progress) {
			if reports = append(reports, progress); len(reports) == 3 {
				cancel()
			}
		}})
		cancel()
		last, figures := reports[len(reports)-1], p.Evaluate(got.Slots)
		if got.StopReason != problem.StopRequested || math.Abs(last.Influence-figures.Influence) > 1e-9 || last.Met != figures.Met() {
			t.Errorf("stopped as %q with %+v, after reporting %+v", got.StopReason, figures, last)
		}
		for i := 1; i < len(reports); i++ {
			if before, now := reports[i-1], reports[i]; now.UpperBound > before.UpperBound || before.Met && now.Influence < before.Influence {
				t.Errorf("went back from %+v to %+v", before, now)
			}
		}
	}
}

func TestTheTimeLimitIsTheReasonWhenItRunsOut(t *testing.T) {
	for _, p := range []*problem.Problem{street(0.3), street(0.7)} {
		if got := Solve(context.Background(), p, problem.Settings{TimeLimit: 20 * time.Millisecond}); got.StopReason != problem.StopTimeLimit {
			t.Errorf("stopped as %q", got.StopReason)
		}
	}
}

func TestStopsByItselfOnceTheGapIsTiny(t *testing.T) {
	// Each slot has its own person, so the relaxation is off by less than one slot in two thousand.
	p := problemtest.Coverage(1, 4000, 4000, 0, 300_000)
	for s := range p.Slots() {
		p.People, p.Start[s+1] = append(p.People, problem.Person(s)), s+1
		p.Weights[s] += float64(s) / 4001
	}
	got := Solve(context.Background(), p, problem.Settings{Workers: 2})
	if gap := got.UpperBound/p.Evaluate(got.Slots).Influence - 1; gap > closeEnough {
		t.Errorf("stopped as %q at a gap of %v", got.StopReason, gap)
	}
}

func TestSlotsThatAddNothingAreNotBought(t *testing.T) {
	p := problemtest.Coverage(1, 60, 20, 0.3, 1_000_000)
	got := Solve(context.Background(), p, problem.Settings{Known: [][]problem.Slot{{0, 1, 2, 3, 4, 5, 6, 7, 8, 9}}})
	influence := p.Evaluate(got.Slots).Influence
	for i, s := range got.Slots {
		if p.Evaluate(slices.Delete(slices.Clone(got.Slots), i, i+1)).Influence == influence {
			t.Errorf("slot %d of %v adds nothing", s, got.Slots)
		}
	}
	if got.StopReason != problem.StopOptimal {
		t.Errorf("everyone is reached, but it stopped as %q", got.StopReason)
	}
}

func TestCostsWhoseSumOverflowsDoNoHarm(t *testing.T) {
	p := problemtest.Coverage(1, 10_000, 10_000, 0, 1e15)
	p.Minimums, p.SiteZones = []float64{0}, slices.Repeat([][]problem.Zone{{0}}, p.Slots())
	for s := range p.Slots() {
		p.People, p.Start[s+1], p.Cost[s] = append(p.People, problem.Person(s)), s+1, 1e15
	}
	p.Minimums, _ = p.Ceilings(t.Context())
	if got := solveWithin(p, 20_000_000); len(got.Slots) != 1 || got.Cheapest != nil {
		t.Errorf("bought %d slots, and the cheapest plan has %d", len(got.Slots), len(got.Cheapest))
	}
}

func TestAPanicOnAWorkerReachesTheCaller(t *testing.T) {
	s, cancel := newSchedule(context.Background(), problem.Settings{Workers: 2})
	defer cancel()
	defer func() {
		if recover() == nil {
			t.Error("no panic")
		}
	}()
	s.round(1, 1, "", func(worker int, _ *work.Meter) bool { return len(make([]int, -worker)) > 0 })
}
