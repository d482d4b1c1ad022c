package population

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"zonereach/internal/dataset"
	"zonereach/internal/exposure"
	"zonereach/internal/optimize/problem"
)

// marketOf makes a sample of whole-day slots at one price, from the sampled people who pass each. Slot 0 is in a zone.
func marketOf(people int, passers ...[]problem.Person) Sample {
	e := &exposure.Exposure{SampledPeople: people, TotalWeight: float64(people)}
	e.Start, e.SlotChance = []int{0}, []float64{}
	for person := range int32(people) {
		e.Weights, e.Sampled = append(e.Weights, 1), append(e.Sampled, person)
	}
	p := &problem.Problem{Minimums: []float64{0}}
	for site, passing := range passers {
		e.People, e.Windows = append(e.People, passing...), append(e.Windows, dataset.WholeDay)
		e.Start, e.Site, e.SlotChance = append(e.Start, len(e.People)), append(e.Site, int32(site)), append(e.SlotChance, 0.5)
		p.Cost, p.SiteZones = append(p.Cost, 100), append(p.SiteZones, nil)
	}
	if p.Reach = e.Reach; len(passers) > 0 {
		p.SiteZones[0] = []problem.Zone{0}
	}
	return Sample{Problem: p, Exposure: e, Windows: e.Windows, InExposure: func(slots []problem.Slot) []problem.Slot { return slots }}
}

// randomMarket lets each person pass each slot with the slot's own chance.
func randomMarket(seed uint64, people, slots int, chance func(slot int) float64) Sample {
	random, passers := rand.New(rand.NewPCG(seed, 0)), make([][]problem.Person, slots)
	for slot := range passers {
		for u := range problem.Person(people) {
			if random.Float64() < chance(slot) {
				passers[slot] = append(passers[slot], u)
			}
		}
	}
	return marketOf(people, passers...)
}

func fitted(t *testing.T, s Sample) *Model {
	t.Helper()
	m, err := Fit(t.Context(), s)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func (m *Model) evaluate(slots ...problem.Slot) problem.Evaluation {
	p := m.sample.Problem
	p.Reach = m.Reach
	return p.Evaluate(slots)
}

func TestLuckIsShrunkAndRealDifferencesAreKept(t *testing.T) {
	const people, slots = 1000, 400
	for name, c := range map[string]struct {
		chance func(int) float64
		// truth is what the slot with the most sampled people really reaches.
		truth float64
	}{
		"all alike": {func(int) float64 { return 0.008 }, 4},
		"a few busy": {func(slot int) float64 {
			if slot%40 == 0 {
				return 0.3
			}
			return 0.008
		}, 150},
	} {
		s := randomMarket(1, people, slots, c.chance)
		var busiest problem.Slot
		for slot := range problem.Slot(slots) {
			if len(s.Problem.PeopleOf(slot)) > len(s.Problem.PeopleOf(busiest)) {
				busiest = slot
			}
		}
		m := fitted(t, s)
		if expected := m.Scales.Influence(m.evaluate(busiest).Influence); math.Abs(expected/c.truth-1) > 0.2 {
			t.Errorf("%s: the busiest slot reaches %v in the sample, %v is expected, and %v is true",
				name, s.Problem.Evaluate([]problem.Slot{busiest}).Influence, expected, c.truth)
		}
	}
}

// Samples that are tiny, free, locked, ruled out or weightless must still give a problem and scales that the solver can trust.
func TestAnySampleGivesRisingScales(t *testing.T) {
	for seed := range uint64(400) {
		random := rand.New(rand.NewPCG(seed, 1))
		s := randomMarket(seed, 1+random.IntN(40), random.IntN(12), func(int) float64 { return random.Float64() * random.Float64() })
		p := s.Problem
		p.Banned = make([]bool, p.Slots())
		var all []problem.Slot
		for slot := range problem.Slot(p.Slots()) {
			p.Cost[slot], p.SlotChance[slot] = []int64{0, 1, 100, 1e15}[random.IntN(1+int(seed%4))], []float64{1, 0.3, 1e-30}[random.IntN(3)]
			if p.Banned[slot] = random.IntN(6) == 0; !p.Banned[slot] {
				if all = append(all, slot); random.IntN(6) == 0 {
					p.Locked = append(p.Locked, slot)
				}
			}
		}
		for u := range p.Weights {
			p.Weights[u] = []float64{1, 0, 1e9, 1e-9}[random.IntN(1+int(seed/4%4))]
		}
		m := fitted(t, s)
		for _, chance := range m.Reach.SlotChance {
			if !(chance >= 0 && chance <= 1) {
				t.Fatalf("seed %d: a chance is %v", seed, chance)
			}
		}
		most, before := m.evaluate(all...), 0.0
		for step := 1.0; step <= 30 && most.Influence > 0; step++ {
			modelled := most.Influence * step / 20
			expected := m.Scales.Influence(modelled)
			if !(expected > before) || math.Abs(m.Scales.Total.Modelled(expected)/modelled-1) > 1e-9 {
				t.Fatalf("seed %d: %v is reported as %v, after %v", seed, modelled, expected, before)
			}
			before = expected
		}
		if expected, sampled := m.Scales.Influence(most.Influence), p.Evaluate(all).Influence; !problem.Meets(sampled, expected) {
			t.Errorf("seed %d: buying everything reaches %v of the sample, and %v is expected", seed, sampled, expected)
		}
		previewed, _ := Ceilings(t.Context(), s)
		if !slices.Equal(previewed, m.Ceilings) || !problem.Meets(most.ZoneInfluence[0], m.Scales.Zones[0].Modelled(m.Ceilings[0])) {
			t.Errorf("seed %d: the ceilings %v are previewed as %v, or cannot be reached", seed, m.Ceilings, previewed)
		}
	}
}

func TestCeilingLeavesOutSlotsThatOnePersonVouchesFor(t *testing.T) {
	s := marketOf(4, []problem.Person{0, 1}, []problem.Person{2}, []problem.Person{3})
	s.Problem.SiteZones = [][]problem.Zone{{0}, {0}, {0}}
	// Two people are reached without their own say, and the other two count for one part in five.
	if m := fitted(t, s); m.Ceilings[0] != 1+1.0/5 || !m.TooFewSampled(0) {
		t.Errorf("the ceiling is %v", m.Ceilings[0])
	}
}

func TestAFitIsReusedOnlyWhereItIsTheSame(t *testing.T) {
	s := randomMarket(1, 200, 20, func(int) float64 { return 0.1 })
	first := fitted(t, s)
	for name, change := range map[string]func(*problem.Problem){
		"budget":     func(p *problem.Problem) { p.Budget, p.Minimums = 7, []float64{3} },
		"cost":       func(p *problem.Problem) { p.Cost = append([]int64{1}, p.Cost[1:]...) },
		"fixed cost": func(p *problem.Problem) { p.FixedCost = p.Cost },
		"lock":       func(p *problem.Problem) { p.Locked = []problem.Slot{3} },
		"ban":        func(p *problem.Problem) { p.Banned = append(make([]bool, 19), true) },
		"zone":       func(p *problem.Problem) { p.SiteZones = append(slices.Clone(p.SiteZones[1:]), p.SiteZones[0]) },
	} {
		changed := s
		changed.Problem = new(*s.Problem)
		change(changed.Problem)
		if reused := fitted(t, changed).fit == first.fit; reused != (name == "budget") {
			t.Errorf("with another %s, reused is %t", name, reused)
		}
	}
}

func TestAStopEndsTheFit(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	stop()
	if _, err := Fit(ctx, randomMarket(1, 50, 5, func(int) float64 { return 0.5 })); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
