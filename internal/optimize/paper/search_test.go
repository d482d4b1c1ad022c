package paper

import (
	"math"
	"slices"
	"testing"

	"zonereach/internal/optimize/greedy"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/optimize/problemtest"
)

func TestAHigherThetaOpensMoreNodesAndFindsABetterPlan(t *testing.T) {
	// The best plan is the three slots of 30. Whichever one the root's branches include, a decoy that is
	// larger takes the place of the other two. Only a deeper node includes two.
	p := problemtest.Separate(90, []float64{30, 30, 30, 41}, []int64{30, 30, 30, 42})
	low, high := defaults(problem.BFBS), defaults(problem.BFBS)
	low.Theta, high.Theta = 0.5, 0.9
	hasty, thorough := Solve(t.Context(), p, low), Solve(t.Context(), p, high)
	if a, b := p.Evaluate(hasty.Slots).Influence, p.Evaluate(thorough.Slots).Influence; a != 71 || b != 90 {
		t.Errorf("influence is %v at θ = 0.5 and %v at θ = 0.9, want 71 and 90", a, b)
	}
	if thorough.Nodes <= hasty.Nodes {
		t.Errorf("%d nodes at θ = 0.5, %d at θ = 0.9", hasty.Nodes, thorough.Nodes)
	}
}

func TestAHigherThetaNeverHurtsAndSometimesHelps(t *testing.T) {
	for _, method := range []problem.Method{problem.BFBS, problem.BBS} {
		helped := 0
		for seed := range uint64(3000) {
			p := problemtest.Small(seed, 14)
			low, high := defaults(method), defaults(method)
			low.Theta, high.Theta = 0.5, 1
			hasty, thorough := Solve(t.Context(), p, low), Solve(t.Context(), p, high)
			a, b := p.Evaluate(hasty.Slots), p.Evaluate(thorough.Slots)
			differ := !near(a.Influence, b.Influence)
			if thorough.Nodes < hasty.Nodes || differ && a.Beats(b) {
				t.Fatalf("%s, seed %d: θ = 0.5 gives %+v in %d nodes, θ = 1 %+v in %d", method, seed, a, hasty.Nodes, b, thorough.Nodes)
			}
			if differ {
				helped++
			}
		}
		if helped == 0 {
			t.Errorf("θ never changed a plan of %s", method)
		}
	}
}

func TestALargerEpsilonComputesFewerGains(t *testing.T) {
	p := problemtest.Crowded(3, 300, 100, 2)
	previous := int64(math.MaxInt64)
	for _, epsilon := range []float64{1e-4, 0.1, 1} {
		settings := defaults(problem.BBS)
		settings.Epsilon = epsilon
		gains := Solve(t.Context(), p, settings).Gains
		if gains >= previous {
			t.Errorf("%d gains at ε = %v, and %d at the ε before", gains, epsilon, previous)
		}
		previous = gains
	}
}

func TestTheThresholdFallsInWholeSteps(t *testing.T) {
	for _, c := range []struct{ score, epsilon, want float64 }{{7, 1, 4}, {1.5, 1, 1}, {7.9, 0.25, 6.4}, {3, 1e-300, 3}, {3, 0, 3}} {
		if got := lowerTo(c.score, 8, c.epsilon); !near(got, c.want) {
			t.Errorf("from 8 to %v with ε = %v: got %v, want %v", c.score, c.epsilon, got, c.want)
		}
	}
}

func TestTheRootOpensTwoBranchesForEverySlotThatFits(t *testing.T) {
	p := problemtest.Separate(4, []float64{1, 2, 3, 4, 9}, []int64{1, 1, 1, 1, 5})
	for _, method := range []problem.Method{problem.BFBS, problem.BBS} {
		if got := Solve(t.Context(), p, defaults(method)).Nodes; got != 1+2*4 {
			t.Errorf("%s opened %d nodes", method, got)
		}
	}
}

func TestTheEstimateAddsAFractionOfTheBestSlotLeftOut(t *testing.T) {
	// Slot 0 is bought and 2 is left. Algorithm 3 takes 2/10 of slot 1, Algorithm 4 2/4 of slot 2.
	p := problemtest.Separate(5, []float64{30, 20, 12}, []int64{3, 10, 4})
	b := greedy.NewBuilder(t.Context(), greedy.NewInventory(t.Context(), p, 1))
	b.Complete(nil, greedy.ByLargest(greedy.GainAlone))
	if byGain, byValue := fractionOfExtra(t.Context(), b, greedy.GainAlone), fractionOfExtra(t.Context(), b, greedy.GainPerCost); byGain != 4 || byValue != 6 {
		t.Errorf("got %v and %v, want 4 and 6", byGain, byValue)
	}
}

func TestASearchPrefersAPlanThatMeetsTheMinimums(t *testing.T) {
	// By gain, slot 0 takes the whole budget for the first zone, and reaches far more than the plan that serves both.
	p := problemtest.Separate(10, []float64{100, 2, 2}, []int64{10, 5, 5})
	p.Minimums, p.SiteZones = []float64{2, 2}, [][]problem.Zone{{0}, {0}, {1}}
	for _, method := range []problem.Method{problem.BFBS, problem.BBS} {
		if got := Solve(t.Context(), p, defaults(method)).Slots; !slices.Equal(got, []problem.Slot{1, 2}) {
			t.Errorf("%s buys %v", method, got)
		}
	}
}

func TestBBSMeetsTheMinimumsWhereverGreedyDoes(t *testing.T) {
	for seed := range uint64(3000) {
		p := problemtest.Small(seed, 25)
		settings := defaults(problem.BBS)
		settings.Epsilon = 1
		if p.Evaluate(greedy.Solve(t.Context(), p).Slots).Met() && !p.Evaluate(Solve(t.Context(), p, settings).Slots).Met() {
			t.Fatalf("seed %d", seed)
		}
	}
}

func TestASearchEndsByItselfWhenAMinimumIsOutOfReach(t *testing.T) {
	p := problemtest.Crowded(4, 100, 50, 2)
	p.Minimums[1] = 1000
	for _, method := range []problem.Method{problem.BFBS, problem.BBS} {
		if got := Solve(t.Context(), p, defaults(method)).StopReason; got != problem.StopExhausted {
			t.Errorf("%s ended with %q", method, got)
		}
	}
}

func TestAFullFrontierKeepsItsBestNodes(t *testing.T) {
	var f frontier
	for i := range maxFrontier + 1 {
		f.push(node{estimate: float64(i)})
	}
	if len(f) != maxFrontier/2+1 {
		t.Fatalf("holds %d nodes", len(f))
	}
	for want := float64(maxFrontier); len(f) > 0; want-- {
		if got := f.pop().estimate; got != want {
			t.Fatalf("popped %v, want %v", got, want)
		}
	}
}
