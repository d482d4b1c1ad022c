package main

import (
	"math"
	"math/rand/v2"
	"testing"

	"zonereach/internal/dataset"
	"zonereach/internal/estimate/population"
	"zonereach/internal/plan"
	"zonereach/internal/planner/build"
	"zonereach/internal/sample"
)

func must[T any](value T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

// town is a generated city whose whole population is known, with a request for it.
type town struct {
	*dataset.Dataset
	request plan.Request
	whole   *build.Built
}

// newTown buys about a share of the inventory. Each of its four zones asks for a share of its most.
func newTown(t *testing.T, size sample.Size, slotMinutes int, counting plan.Counting, budgetShare, minShare float64, uneven bool) town {
	city := sample.Generate(size)
	w := town{Dataset: city.Dataset(), request: plan.NewRequest()}
	if uneven {
		makeUneven(w.Dataset)
	}
	w.request.SlotMinutes, w.request.Counting, w.request.FlightDays, w.request.Zones = slotMinutes, counting, 7, city.GridZones(4)
	w.whole = must(built(t.Context(), w.Dataset, w.request))(t)
	for _, cost := range w.whole.Problem.Cost {
		w.request.Budget += dataset.Cents(budgetShare * float64(cost))
	}
	for z := range w.request.Zones {
		w.request.Zones[z].MinInfluence = new(minShare * w.whole.Ceilings[z])
	}
	return w
}

// makeUneven gives people different weights, and billboards prices that say nothing of their traffic.
func makeUneven(d *dataset.Dataset) {
	random, boards := rand.New(rand.NewPCG(1, 2)), d.Inventory.Billboards
	random.Shuffle(len(boards), func(i, j int) { boards[i].Offers, boards[j].Offers = boards[j].Offers, boards[i].Offers })
	for range d.Audience.People {
		d.Audience.Weights = append(d.Audience.Weights, math.Exp(0.6*random.NormFloat64()))
	}
}

func (w town) plan(t *testing.T, d *dataset.Dataset, planFor plan.Aim) *plan.Result {
	w.request.PlanFor = planFor
	return must((&checker{}).plan(t.Context(), d, w.request))(t)
}

func TestRangesAndMinimumsHoldInThePopulation(t *testing.T) {
	t.Parallel()
	const samplesEach = 40
	var samples, held, zonesMet int
	var ofMinimums, gain float64
	// ofBest holds true reach as a share of the best, for plans without and with the warning of a small sample.
	ofBest := map[bool][]claim{}
	for seed, c := range []struct {
		sampled, pointsEach, days, slotMinutes int
		counting                               plan.Counting
		budgetShare, minShare                  float64
	}{
		{150, 12, 7, 1440, plan.CountPasses, 0.1, 0.3},
		{400, 6, 7, 1440, plan.CountSlots, 0.2, 0.6},
		{300, 10, 7, 60, plan.CountPasses, 0.05, 0.22},
		{200, 16, 21, 180, plan.CountPasses, 0.1, 0.45},
		{600, 4, 7, 360, plan.CountSlots, 0.03, 0},
	} {
		size := sample.Size{Billboards: 120, People: 12_000, Points: 12_000 * c.pointsEach, Days: c.days, Seed: int64(seed)}
		w := newTown(t, size, c.slotMinutes, c.counting, c.budgetShare, c.minShare, seed%2 == 1)
		best := measure(w.plan(t, w.Dataset, plan.ForSample), 1, w.whole).truth
		random := rand.New(rand.NewPCG(uint64(seed), 0))
		for range samplesEach {
			drawn := must(withPeople(t.Context(), w.Dataset, random.Perm(size.People)[:c.sampled]))(t)
			result := w.plan(t, drawn, plan.ForPopulation)
			claimed := measure(result, result.Basis.TotalWeight, w.whole)
			if samples++; claimed.holds() {
				held++
			}
			warned := *result.SampleInfluence > population.MuchLuck*result.Influence
			ofBest[warned] = append(ofBest[warned], claim{truth: claimed.truth / best})
			gain += claimed.truth / measure(w.plan(t, drawn, plan.ForSample), 1, w.whole).truth
			for z, reached := range w.whole.Problem.Evaluate(w.whole.SlotsOf(result)).ZoneInfluence {
				// Zones far above their minimum would flatter the average.
				if zone := result.Zones[z]; zone.Cause == nil && zone.Influence < 1.1*zone.MinInfluence {
					zonesMet, ofMinimums = zonesMet+1, ofMinimums+reached/zone.MinInfluence
				}
			}
		}
	}
	coverage := float64(held) / float64(samples)
	t.Logf("%d of %d ranges hold the truth; %d zones that are just met reach %.3f of their minimums; true reach is %.3f times the sample plan's",
		held, samples, zonesMet, ofMinimums/float64(zonesMet), gain/float64(samples))
	if coverage < 0.7 || coverage > 0.9 || zonesMet < 100 || ofMinimums < 0.95*float64(zonesMet) || gain <= float64(samples) {
		t.Error("want 70% to 90% of the ranges, at least 100 zones at 0.95, and a gain")
	}
	unwarned, warned := mean(ofBest[false]).truth, mean(ofBest[true]).truth
	if t.Logf("plans reach %.3f of the best, and %.3f when they warn of a small sample", unwarned, warned); warned == 0 || warned >= unwarned {
		t.Error("the warning does not pick out the worse plans")
	}
}

func TestALargeSampleIsLeftNearlyAsItIs(t *testing.T) {
	t.Parallel()
	for _, slotMinutes := range []int{1440, 360} {
		w := newTown(t, sample.Size{Billboards: 60, People: 60_000, Points: 300_000, Days: 7, Seed: 1}, slotMinutes, plan.CountPasses, 0.2, 0.2, false)
		own, expected := w.plan(t, w.Dataset, plan.ForSample), w.plan(t, w.Dataset, plan.ForPopulation)
		t.Logf("for the sample %.0f; for the population %.0f, and %.0f on the sample", own.Influence, expected.Influence, *expected.SampleInfluence)
		for what, ratio := range map[string]float64{
			"influence":               expected.Influence / own.Influence,
			"influence on the sample": *expected.SampleInfluence / own.Influence,
			"impressions":             *expected.Figures.Impressions / *own.Figures.Impressions,
			"reach 3+":                *expected.Figures.Reach3Plus / *own.Figures.Reach3Plus,
		} {
			if !(math.Abs(ratio-1) <= 0.02) {
				t.Errorf("the %s is %v times the sample's own", what, ratio)
			}
		}
	}
}
