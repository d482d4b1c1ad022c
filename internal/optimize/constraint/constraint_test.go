package constraint

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"zonereach/internal/optimize/problem"
	"zonereach/internal/optimize/problemtest"
)

func TestALedgerAgreesWithTheEvaluatorAfterEveryChange(t *testing.T) {
	feasible, broken := 0, 0
	for seed := range uint64(2000) {
		p, random := problemtest.Ruled(seed, 12), rand.New(rand.NewPCG(seed, 9))
		p.Minimums, p.SiteZones = nil, nil
		l, plan := New(p).NewLedger(p.Locked), slices.Clone(p.Locked)
		for range min(p.Slots(), 1) * 30 {
			s := problem.Slot(random.IntN(p.Slots()))
			if p.IsBanned(s) || p.ReachesNobody(s) || slices.Contains(p.Locked, s) {
				continue
			}
			if place := slices.Index(plan, s); place >= 0 {
				l.Drop(s)
				plan = slices.Delete(plan, place, place+1)
			} else {
				spend, allowed := l.Spend+l.Price(s), l.Allows(s)
				l.Add(s)
				if plan = append(plan, s); l.Spend != spend || !allowed && l.Feasible() {
					t.Fatalf("seed %d: %v was foretold to cost %d, and as allowed: %t", seed, plan, spend, allowed)
				}
			}
			want, err := p.Evaluate(plan), p.Check(plan)
			if l.Spend != want.Cost || l.Feasible() != (err == nil) || (l.Shortfall() == 0) != want.Met() || math.Abs(l.Shortfall()-want.Shortfall) > 1e-12 {
				t.Fatalf("seed %d, %v: spend %d, feasible %t, shortfall %v, against %+v (%v)", seed, plan, l.Spend, l.Feasible(), l.Shortfall(), want, err)
			}
			if err == nil {
				feasible++
			} else {
				broken++
			}
		}
	}
	if min(feasible, broken) < 5000 {
		t.Errorf("%d plans were feasible and %d not", feasible, broken)
	}
}

func TestLocksAreCompletedWheneverTheyCanBe(t *testing.T) {
	completed, refused := 0, 0
	for seed := range uint64(4000) {
		p := problemtest.Ruled(seed, 10)
		if p.Check(p.Locked) == nil {
			continue
		}
		plan, err := New(p).CompleteLocks()
		var lockErr *problem.LockError
		switch possible := problemtest.Exhaustive(p).Best != nil; {
		case possible && err == nil && p.Check(plan) == nil:
			completed++
		case !possible && errors.As(err, &lockErr) && lockErr.Rule >= 0 && hasLock(p, p.Rules[lockErr.Rule]):
			refused++
		default:
			t.Fatalf("seed %d: got %v (%v), where a plan is possible: %t", seed, plan, err, possible)
		}
	}
	if min(completed, refused) < 30 {
		t.Errorf("%d were completed and %d refused", completed, refused)
	}
}

func hasLock(p *problem.Problem, rule problem.Rule) bool {
	return slices.ContainsFunc(p.Locked, func(s problem.Slot) bool { return slices.Contains(rule.Sites, p.Site[s]) })
}

func TestTheGridFindsWhatComparingAllPairsWould(t *testing.T) {
	p, random := problemtest.Market(1, 400, 10, 0, 0), rand.New(rand.NewPCG(1, 2))
	for j := range p.Spacing.Points {
		p.Spacing.Points[j] = [3]float64{500 * random.NormFloat64(), -4e6 + 500*random.Float64(), 100 * float64(random.IntN(4))}
	}
	for _, p.Spacing.Distance = range []float64{1e-9, 100, 333, 1e7} {
		grid := New(p).Grid
		for j := range int32(p.Sites()) {
			var want []int32
			for other := range int32(p.Sites()) {
				if other != j && p.Spacing.TooClose(j, other) {
					want = append(want, other)
				}
			}
			if got := slices.Sorted(grid.All.Near(j)); !slices.Equal(got, want) {
				t.Fatalf("within %v m of billboard %d are %v, not %v", p.Spacing.Distance, j, want, got)
			}
		}
	}
}
