package paper

import (
	"math"
	"reflect"
	"slices"
	"testing"
	"time"

	"zonereach/internal/optimize/problem"
	"zonereach/internal/optimize/problemtest"
)

func TestThePapersWorkedExample(t *testing.T) {
	for budget, want := range map[int64]struct {
		slots     []problem.Slot
		influence float64
	}{1000: {[]problem.Slot{0, 1, 2, 3}, 17}, 700: {[]problem.Slot{0, 1, 2}, 12}} {
		p := problemtest.Separate(budget, []float64{2, 3, 7, 5}, []int64{100, 200, 400, 300})
		p.Minimums, p.SiteZones = []float64{5, 7, 0}, [][]problem.Zone{{0}, {0}, {1}, {2}}
		for _, method := range methods {
			slots := Solve(t.Context(), p, defaults(method)).Slots
			if got := p.Evaluate(slots); !slices.Equal(slots, want.slots) || got.Influence != want.influence || !got.Met() {
				t.Errorf("%s with a budget of %d buys %v: %+v", method, budget, slots, got)
			}
		}
	}
}

func TestEveryMethodKeepsTheRulesAndReportsTheEvaluatorsFigures(t *testing.T) {
	for seed := range uint64(1500) {
		p := problemtest.Small(seed, 10)
		optimum := problemtest.Exhaustive(p).Figures
		for _, method := range methods {
			var last problem.Progress
			settings := defaults(method)
			settings.Theta, settings.Epsilon = []float64{0.7, 1}[seed%2], []float64{1e-4, 0.1, 1}[seed%3]
			settings.Progress = func(progress problem.Progress) { last = progress }
			solution := Solve(t.Context(), p, settings)
			if err := p.Check(solution.Slots); err != nil {
				t.Fatalf("seed %d, %s: %v", seed, method, err)
			}
			got := p.Evaluate(solution.Slots)
			if !near(last.Influence, got.Influence) || last.Met != got.Met() {
				t.Fatalf("seed %d, %s: reported %+v, evaluated %+v", seed, method, last, got)
			}
			if got.Beats(optimum) && !near(got.Influence, optimum.Influence) {
				t.Fatalf("seed %d, %s: %+v beats the optimum %+v", seed, method, got, optimum)
			}
			if !math.IsInf(solution.UpperBound, 1) || !math.IsInf(last.UpperBound, 1) || solution.Impossible {
				t.Fatalf("seed %d, %s claims a proof: %+v", seed, method, solution)
			}
		}
	}
}

func TestNoMethodLeavesAUsefulSlotThatFits(t *testing.T) {
	for seed := range uint64(20) {
		p := problemtest.Crowded(seed, 100, 400, 2)
		for _, method := range methods {
			slots := Solve(t.Context(), p, defaults(method)).Slots
			reached := p.Evaluate(slots).Influence
			for s := range problem.Slot(p.Slots()) {
				if more := append(slices.Clone(slots), s); p.Check(more) == nil && !near(p.Evaluate(more).Influence, reached) {
					t.Errorf("seed %d: %s could still buy slot %d", seed, method, s)
				}
			}
		}
	}
}

func TestAMethodGivesTheSameSolutionOnAnyNumberOfCores(t *testing.T) {
	p := problemtest.Crowded(1, 150, 80, 3)
	for _, method := range methods {
		one, four := defaults(method), defaults(method)
		one.Workers, four.Workers = 1, 4
		if a, b := Solve(t.Context(), p, one), Solve(t.Context(), p, four); !reflect.DeepEqual(a, b) {
			t.Errorf("%s gives %+v, then %+v", method, a, b)
		}
	}
}

func TestTopKGoesByOwnInfluenceZonesFirst(t *testing.T) {
	// Slots 0 and 1 reach the same person. Greedy would take slot 2 before the second of them.
	p := problemtest.Separate(3, []float64{10, 10, 4, 1}, []int64{1, 1, 1, 1})
	p.People[1], p.SlotChance[0], p.SlotChance[1] = 0, 0.9, 0.9
	p.Minimums, p.SiteZones = []float64{1}, [][]problem.Zone{nil, nil, nil, {0}}
	if got := Solve(t.Context(), p, defaults(problem.TopK)).Slots; !slices.Equal(got, []problem.Slot{0, 1, 3}) {
		t.Errorf("bought %v", got)
	}
}

func TestRandomIsUniformWithinAZoneAndAfterIt(t *testing.T) {
	const runs = 6000
	p := problemtest.Separate(2, []float64{1, 2, 3, 4}, []int64{1, 1, 1, 1})
	p.Minimums, p.SiteZones = []float64{1}, [][]problem.Zone{{0}, {0}, nil, nil}
	var shares [4]float64
	for seed := range int64(runs) {
		for _, s := range Solve(t.Context(), p, problem.Settings{Method: problem.Random, Seed: seed}).Slots {
			shares[s] += 1.0 / runs
		}
	}
	// One of the zone's two, then one of the other three.
	for s, want := range []float64{1./2 + 1./6, 1./2 + 1./6, 1. / 3, 1. / 3} {
		if math.Abs(shares[s]-want) > 0.02 {
			t.Errorf("slot %d is in %.3f of the plans, want %.3f", s, shares[s], want)
		}
	}
}

func TestAStopAtAnyMomentLeavesAValidPlanAndEndsTheWork(t *testing.T) {
	p := problemtest.Crowded(2, 120, 60, 3)
	p.Locked, p.Banned = []problem.Slot{7, 3}, make([]bool, p.Slots())
	p.Banned[5] = true
	for _, method := range methods {
		settings := defaults(method)
		settings.Workers = 1
		whole := problemtest.EndAfter(math.MaxInt64)
		Solve(whole, p, settings)
		for checks := int64(0); checks < math.MaxInt64-whole.Left.Load(); checks += 1 + checks/20 {
			ctx := problemtest.EndAfter(checks)
			solution := Solve(ctx, p, settings)
			if err := p.Check(solution.Slots); err != nil || solution.StopReason != problem.StopRequested {
				t.Fatalf("%s after %d checks: %v, %q", method, checks, err, solution.StopReason)
			}
			if late := -ctx.Left.Load(); late > 40 {
				t.Fatalf("%s after %d checks: went on for %d more", method, checks, late)
			}
		}
	}
}

func TestStopReasons(t *testing.T) {
	p := problemtest.Separate(3, []float64{3, 2, 1}, []int64{2, 2, 2})
	for method, want := range map[problem.Method]problem.StopReason{
		problem.Greedy: problem.StopCompleted, problem.TopK: problem.StopCompleted, problem.Random: problem.StopCompleted,
		problem.BFBS: problem.StopTheta, problem.BBS: problem.StopTheta,
	} {
		if got := Solve(t.Context(), p, defaults(method)); got.StopReason != want || (got.Nodes > 0) != (want == problem.StopTheta) {
			t.Errorf("%s: %+v, want %q", method, got, want)
		}
	}
	// Every plan of this problem leaves money over, so at θ = 1 the search has about 2⁶⁰ nodes to open.
	endless := problemtest.Separate(61, slices.Repeat([]float64{1}, 60), slices.Repeat([]int64{2}, 60))
	settings := problem.Settings{Method: problem.BFBS, Theta: 1, TimeLimit: 20 * time.Millisecond}
	if got := Solve(t.Context(), endless, settings).StopReason; got != problem.StopTimeLimit {
		t.Errorf("an endless search ended with %q", got)
	}
}
