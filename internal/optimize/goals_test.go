package optimize

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"zonereach/internal/optimize/problem"
	"zonereach/internal/optimize/problemtest"
)

// billed prices a plan as the vendors would, with none of the code under test.
func billed(p *problem.Problem, plan []problem.Slot) *problem.Problem {
	priced, spend := *p, map[int32]int64{}
	if p.Deals == nil {
		return &priced
	}
	priced.Deals, priced.Cost = nil, slices.Clone(p.Cost)
	for _, s := range plan {
		spend[p.Deals.Of[p.Site[s]]] += p.Cost[s]
	}
	for _, s := range plan {
		if at := p.Deals.Of[p.Site[s]]; at != problem.NoDeal && spend[at] >= p.Deals.List[at].From {
			priced.Cost[s] = p.Deals.Discounted[s]
		}
	}
	return &priced
}

// optimumOf tries every plan. It returns the most influence within the budget and the least cost of the target, or −1.
func optimumOf(p *problem.Problem) (influence float64, cost int64) {
	influence, cost = -1, -1
	for subset := range 1 << p.Slots() {
		plan := []problem.Slot{}
		for s := range problem.Slot(p.Slots()) {
			if subset>>s&1 == 1 {
				plan = append(plan, s)
			}
		}
		// As with a minimum order, a slot that reaches nobody is never bought to make up a sum.
		if slices.ContainsFunc(plan, func(s problem.Slot) bool {
			return !slices.Contains(p.Locked, s) && p.Evaluate([]problem.Slot{s}).Influence == 0
		}) {
			continue
		}
		priced := billed(p, plan)
		if figures := priced.Evaluate(plan); priced.Check(plan) == nil && figures.Met() {
			influence = max(influence, figures.Influence)
		}
		priced.Budget = priced.Evaluate(plan).Cost
		figures := priced.Evaluate(plan)
		if priced.Check(plan) == nil && figures.Met() && problem.Meets(figures.Influence, p.Target) && (cost < 0 || figures.Cost < cost) {
			cost = figures.Cost
		}
	}
	return influence, cost
}

// family is a kind of small problem. Where shares or production costs meet a goal, a few plans may miss the optimum. No bound may.
type family struct {
	make       func(seed uint64, slots int) *problem.Problem
	mostMissed int
}

const seeds = 400

var families = map[string]family{"zones": {problemtest.Small, 0}, "rules": {problemtest.Ruled, seeds / 50}}

func solveSmall(t *testing.T, p *problem.Problem) (_ Result, hasPlan bool) {
	t.Helper()
	result, err := Solve(t.Context(), p, problem.Settings{Method: problem.Auto, Workers: 1, Rough: true})
	if _, isStuck := errors.AsType[*problem.LockError](err); err != nil && !isStuck {
		t.Fatal(err)
	}
	return result, err == nil && result.Met()
}

func TestDiscountsAgainstExhaustiveSearch(t *testing.T) {
	for name, family := range families {
		missed, earned := 0, 0
		for seed := range uint64(seeds) {
			p := family.make(seed, 8)
			problemtest.AddDeals(p, rand.New(rand.NewPCG(seed, 1)))
			best, _ := optimumOf(p)
			result, isMet := solveSmall(t, p)
			priced := billed(p, result.Slots)
			switch {
			case isMet && (priced.Check(result.Slots) != nil || priced.Evaluate(result.Slots).Cost != result.Cost):
				t.Fatalf("%s, seed %d: %v does not cost %d, or breaks the brief", name, seed, result.Slots, result.Cost)
			case best >= 0 && (result.Impossible || (isMet && result.UpperBound < best-1e-6)):
				t.Fatalf("%s, seed %d: the bound is %v (impossible: %t), and the optimum %v", name, seed, result.UpperBound, result.Impossible, best)
			case best >= 0 && (!isMet || result.Influence < best-1e-6):
				missed++
			}
			if slices.Contains(p.DealsReached(result.Slots), true) {
				earned++
			}
		}
		if missed > family.mostMissed || earned < seeds/5 {
			t.Errorf("%s: %d plans miss the optimum, and %d earn a discount", name, missed, earned)
		}
	}
}

func TestTargetsAgainstExhaustiveSearch(t *testing.T) {
	for name, family := range families {
		missed, reached := 0, 0
		for seed := range uint64(seeds) {
			p, random := family.make(seed, 8), rand.New(rand.NewPCG(seed, 2))
			everything := make([]problem.Slot, p.Slots())
			for s := range everything {
				everything[s] = problem.Slot(s)
			}
			p.Goal, p.Budget, p.Target = problem.LeastCost, problem.NoBudget, 0.01+random.Float64()*p.Evaluate(everything).Influence
			if seed%2 == 0 {
				problemtest.AddDeals(p, random)
			}
			_, least := optimumOf(p)
			result, isMet := solveSmall(t, p)
			switch {
			case isMet && (least < 0 || result.Cost < least || !problem.Meets(result.Influence, p.Target)):
				t.Fatalf("%s, seed %d: %v costs %d, where the least is %d", name, seed, result.Slots, result.Cost, least)
			case least >= 0 && (result.Impossible || result.CostBound > float64(least)+1e-6):
				t.Fatalf("%s, seed %d: the bound is %v (impossible: %t), and the least cost %d", name, seed, result.CostBound, result.Impossible, least)
			case least >= 0 && (!isMet || result.Cost > least):
				missed++
			case isMet:
				reached++
			}
		}
		if missed > family.mostMissed || reached < seeds/5 {
			t.Errorf("%s: %d plans miss the optimum, and %d have it", name, missed, reached)
		}
	}
}
