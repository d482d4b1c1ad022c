package problem_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"zonereach/internal/optimize/problem"
	"zonereach/internal/optimize/problemtest"
)

// byDefinition follows the formula person by person, in logarithms so that tiny probabilities keep their digits.
func byDefinition(p *problem.Problem, plan []problem.Slot) (influence float64) {
	for u, weight := range p.Weights {
		logMissed := 0.0
		for _, s := range plan {
			if i := slices.Index(p.PeopleOf(s), problem.Person(u)); i >= 0 {
				logMissed += math.Log1p(-p.Chance(s, i))
			}
		}
		influence -= weight * math.Expm1(logMissed)
	}
	return influence
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-9*max(1, math.Abs(b)) }

func TestEvaluatorAgreesWithTheDefinition(t *testing.T) {
	for seed := range uint64(2000) {
		p, random := problemtest.Small(seed, 12), rand.New(rand.NewPCG(seed, 0))
		var plan, allowed []problem.Slot
		var cost int64
		for _, i := range random.Perm(p.Slots()) {
			s := problem.Slot(i)
			if random.IntN(2) == 0 {
				plan, cost = append(plan, s), cost+p.Cost[s]
			}
			if !p.IsBanned(s) {
				allowed = append(allowed, s)
			}
		}
		got := p.Evaluate(plan)
		ceilings, _ := p.Ceilings(t.Context())
		if want := byDefinition(p, plan); !near(got.Influence, want) || got.Cost != cost {
			t.Fatalf("seed %d: got %v for %d, want %v for %d", seed, got.Influence, got.Cost, want, cost)
		}
		for z := range p.Minimums {
			outside := func(s problem.Slot) bool { return !slices.Contains(p.ZonesOf(s), problem.Zone(z)) }
			if want := byDefinition(p, slices.DeleteFunc(slices.Clone(plan), outside)); !near(got.ZoneInfluence[z], want) {
				t.Fatalf("seed %d, zone %d: got %v, want %v", seed, z, got.ZoneInfluence[z], want)
			}
			if want := byDefinition(p, slices.DeleteFunc(slices.Clone(allowed), outside)); !near(ceilings[z], want) {
				t.Fatalf("seed %d, zone %d: the ceiling is %v, want %v", seed, z, ceilings[z], want)
			}
		}
	}
}

func TestAPlanLargeEnoughForTwoCores(t *testing.T) {
	p := problemtest.Coverage(1, 400, 600, 0.5, 0)
	p.Minimums, p.SiteZones = []float64{0}, make([][]problem.Zone, p.Slots())
	var plan []problem.Slot
	for s := range problem.Slot(p.Slots()) {
		plan, p.SlotChance[s] = append(plan, s), 0.01
		if s < 100 {
			p.SiteZones[s] = []problem.Zone{0}
		}
	}
	got := p.Evaluate(plan)
	if total, inZone := byDefinition(p, plan), byDefinition(p, plan[:100]); !near(got.Influence, total) || !near(got.ZoneInfluence[0], inZone) {
		t.Errorf("got %+v, want %v and %v", got, total, inZone)
	}
}

// twoZones has one person, whom a slot in each zone reaches with probability one half.
func twoZones() *problem.Problem {
	return &problem.Problem{
		Reach: problem.Reach{
			Weights: []float64{8}, Start: []int{0, 1, 2, 2}, People: []problem.Person{0, 0},
			SlotChance: []float64{0.5, 0.5, 1}, Site: []int32{0, 1, 2},
		},
		Cost: []int64{3, 4, 0}, Budget: 7, SiteZones: [][]problem.Zone{{0}, {1}, nil},
	}
}

func TestSomeoneReachedInTwoZonesCountsInEachAndOnceInTheTotal(t *testing.T) {
	p := twoZones()
	p.Minimums = []float64{4 * (1 + 0.5e-9), 16}
	got := p.Evaluate([]problem.Slot{0, 1})
	if got.Influence != 6 || !slices.Equal(got.ZoneInfluence, []float64{4, 4}) || got.Shortfall != 0.75 {
		t.Errorf("got %+v, want 6 in all, 4 in each zone, and only the second short, by three quarters", got)
	}
	p.Minimums = []float64{4 * (1 + 2e-9), 0}
	if p.Evaluate([]problem.Slot{0}).Met() {
		t.Error("a minimum beyond the tolerance counts as met")
	}
}

func TestCheckRefusesWhatMayNotBeBought(t *testing.T) {
	p := twoZones()
	p.Locked, p.Banned = []problem.Slot{0}, []bool{false, false, true}
	if err := p.Check([]problem.Slot{1, 0}); err != nil {
		t.Errorf("a plan exactly at the budget: %v", err)
	}
	p.Budget = 6
	for _, plan := range [][]problem.Slot{{0, 1}, {0, 0}, {0, 2}, {1}, {0, 3}, {-1, 0}} {
		if p.Check(plan) == nil {
			t.Errorf("%v was allowed", plan)
		}
	}
}
