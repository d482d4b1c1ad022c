package optimize

import (
	"errors"
	"slices"
	"testing"

	"zonereach/internal/optimize/greedy"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/optimize/problemtest"
)

func hasMinimum(r problem.Rule) bool { return r.HasMinimum() }

func TestEveryMethodKeepsTheRulesWhereverItIsStoppedOrNamesTheLock(t *testing.T) {
	for seed := range uint64(1500) {
		p := problemtest.Ruled(seed, 9)
		possible := problemtest.Exhaustive(p).Best != nil
		for _, method := range problem.Methods {
			settings := problem.Settings{Method: method, Theta: 1, Epsilon: 0.1, Workers: 1, WorkLimit: 1}
			settings.Progress = func(progress problem.Progress) {
				if progress.Slots != nil && p.Check(progress.Slots) != nil {
					t.Errorf("seed %d: %s shows %v, which breaks a rule", seed, method, progress.Slots)
				}
			}
			_, err := Solve(problemtest.EndAfter(int64(seed%50*(seed%7))), p, settings)
			var lockErr *problem.LockError
			if refused := method != problem.Auto && slices.ContainsFunc(p.Rules, hasMinimum); (err != nil) != (refused || !possible) ||
				!refused && !possible && !errors.As(err, &lockErr) {
				t.Fatalf("seed %d, %s: %v, where a plan is possible: %t", seed, method, err, possible)
			}
		}
	}
}

// brief has every kind of rule at once, and is too large to be solved to the end.
func brief() *problem.Problem {
	p := problemtest.Market(1, 300, 3000, 3, 0.1)
	p.Budget, p.Spacing.Distance, p.Locked = p.Budget/2, 120, []problem.Slot{40}
	problemtest.EachVendor(p, 6, problemtest.MinimumOrder(p.Budget/5))
	problemtest.EachVendor(p, 3, problemtest.MaxShare(0.4))
	problemtest.EachVendor(p, 2, problemtest.AtLeast(10, problem.Billboards))
	problemtest.EachVendor(p, 1, problemtest.AtMost(26, problem.Billboards))
	problemtest.EachVendor(p, p.Sites(), problemtest.MinimumOrder(p.Budget/50))
	return p
}

func TestAutoBeatsGreedyUnderABriefAndProvesAGap(t *testing.T) {
	p := brief()
	got, err := Solve(t.Context(), p, problem.Settings{Method: problem.Auto, Workers: 2, WorkLimit: 60_000_000})
	first := p.Evaluate(greedy.Solve(t.Context(), p).Slots)
	if err != nil || !got.Met() || got.Influence < 1.05*first.Influence || got.UpperBound > 1.12*got.Influence {
		t.Errorf("reached %v under a bound of %v, where greedy has %v (%v)", got.Influence, got.UpperBound, first.Influence, err)
	}
}

func TestAStopAtAnyMomentKeepsABrief(t *testing.T) {
	p := brief()
	for checks := int64(0); checks < 5000; checks += 1 + checks/5 {
		if _, err := Solve(problemtest.EndAfter(checks), p, problem.Settings{Method: problem.Auto, Workers: 1, WorkLimit: 1}); err != nil {
			t.Fatalf("after %d checks: %v", checks, err)
		}
	}
}

func TestAClashNamesItsRulesAndTheBudgetThatEndsIt(t *testing.T) {
	p := problemtest.Market(1, 200, 2000, 0, 0)
	problemtest.EachVendor(p, 1, problemtest.AtMost(150, problem.Billboards))
	problemtest.EachVendor(p, 1, problemtest.MaxShare(0.5))
	problemtest.EachVendor(p, 1, problemtest.AtLeast(p.Budget*3/4, problem.Spend))
	p.Rules[2].Sites = p.Rules[2].Sites[:100]
	settings := problem.Settings{Method: problem.Auto, Workers: 2, WorkLimit: 60_000_000}
	got, err := Solve(t.Context(), p, settings)
	if err != nil || !got.Impossible || got.Clash == nil || !slices.Equal(got.Clash.Rules, []int{1, 2}) {
		t.Fatalf("impossible: %t, by %+v (%v)", got.Impossible, got.Clash, err)
	}
	least, _, _ := p.BudgetRange(got.Cheapest)
	if want := 2 * p.Rules[2].Min; least < want || least > want+want/100 {
		t.Fatalf("needs a budget of %d, not about %d", least, want)
	}
	p.Budget, settings.Known, settings.WorkLimit = least, [][]problem.Slot{got.Cheapest}, 1
	if again, err := Solve(t.Context(), p, settings); err != nil || !again.Met() {
		t.Errorf("a budget of %d was not enough (%v)", least, err)
	}
}
