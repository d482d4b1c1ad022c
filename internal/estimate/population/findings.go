package population

import (
	"fmt"
	"math"

	"zonereach/internal/estimate"
	"zonereach/internal/exposure"
	"zonereach/internal/format"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/parallel"
	"zonereach/internal/plan"
)

// FewestPassers is how many sampled people must pass a zone's billboards for its figure to say anything.
const FewestPassers = 30

// MuchLuck is how many times the expected influence a plan may have on the sample, before the sample is called small.
// On generated cities, such plans are about a tenth short of the best for the whole population.
const MuchLuck = 1.25

// Findings is what to expect of one plan, beside its influence.
type Findings struct {
	estimate.Findings
	// OnSample is the plan's influence on the sample as it is.
	OnSample float64
	// Impressions are expected, as the influence is, and so are those who see the plan at least once, twice and so on.
	Impressions float64
	SeenAtLeast []float64
}

// TooFewSampled reports whether too few sampled people pass in a zone to say what to expect there.
func (m *Model) TooFewSampled(zone int) bool { return m.passers[1+zone] < FewestPassers }

// Findings takes a plan with its evaluation under the model's Reach, and the most views to count.
func (m *Model) Findings(slots []problem.Slot, modelled problem.Evaluation, mostViews int) Findings {
	s := m.sample
	scopes := make([]scope, 1+len(s.Minimums))
	for _, slot := range slots {
		s.addTo(scopes, slot)
	}
	sampled := make([]moments, len(scopes))
	var views exposure.Views
	var modelledViews float64
	parallel.Do(func() {
		reached, marks := make([]float64, len(s.Weights)), newTouched(len(s.Weights))
		for i := range scopes {
			sampled[i] = s.momentsOf(scopes[i], reached, marks)
		}
	}, func() {
		views = s.exposure.Views(s.inExposure(slots), mostViews)
		modelledViews = m.views(slots)
	})
	expected := m.Scales.Influence(modelled.Influence)
	found := Findings{OnSample: sampled[0].sum, SeenAtLeast: make([]float64, mostViews)}
	luck := 0.0
	if found.OnSample > expected {
		luck = 1 - expected/found.OnSample
	}
	found.Range = s.rangeOf(expected, sampled[0], luck)
	for z, influence := range modelled.ZoneInfluence {
		found.ZoneRanges = append(found.ZoneRanges, s.rangeOf(m.Scales.Zones[z].Reported(influence), sampled[1+z], luck))
	}
	if expected > 0 {
		frequency := max(modelledViews/modelled.Influence, 1)
		found.Impressions = frequency * expected
		found.SeenAtLeast[0] = expected
		repeats, onSample := views.Impressions(s.Weights)-found.OnSample, views.SeenAtLeast(s.Weights)
		for i := 1; i < mostViews && repeats > 0; i++ {
			// Those who see the plan several times are taken to keep their share of its repeated views.
			found.SeenAtLeast[i] = min(onSample[i]*(found.Impressions-expected)/repeats, expected)
		}
	}
	found.Warnings = m.warnings(expected, found)
	return found
}

// views returns the impressions of the slots under their factors.
func (m *Model) views(slots []problem.Slot) (total float64) {
	for _, slot := range slots {
		people, sum := m.sample.PeopleOf(slot), 0.0
		for _, number := range m.sample.inExposure([]problem.Slot{slot}) {
			m.sample.exposure.EachChance(number, func(i int, chance float64, views int) {
				sum += m.sample.Weights[people[i]] * problem.Scaled(chance, m.Factors()[slot]) * float64(views)
			})
		}
		total += sum
	}
	return total
}

// moments add up a plan's influence on each sampled person, and its square.
type moments struct{ sum, squares float64 }

// momentsOf leaves its scratch space all zero.
func (s *sample) momentsOf(slots scope, reached []float64, marks touched) (m moments) {
	for _, slot := range slots {
		for i, u := range s.PeopleOf(slot) {
			reached[u] += (1 - reached[u]) * s.Chance(slot, i)
			marks.mark(u)
		}
	}
	var person uint32
	var influence float64
	for u := range marks.drain() {
		if id := s.members[u].id; id != person {
			m, person, influence = moments{m.sum + influence, m.squares + influence*influence}, id, 0
		}
		influence, reached[u] = influence+s.Weights[u]*reached[u], 0
	}
	return moments{m.sum + influence, m.squares + influence*influence}
}

// rangeOf returns the 80% interval of an expected influence. Luck is the share of the plan's influence on the sample that will not recur.
func (s *sample) rangeOf(expected float64, sampled moments, luck float64) estimate.Range {
	const z80 = 1.2816
	if expected <= 0 || sampled.sum <= 0 {
		return estimate.Range{}
	}
	// The sampling error of a sum over people, as a share of it. It stays above 0 when every one of them is reached.
	variance := max(sampled.squares/sampled.sum/expected-1/s.size, 0) + 1/(s.size*s.size)
	// Cross-validation errs by more than that (Bates, Hastie and Tibshirani, 2024), the more so the more a plan owes to luck.
	// And the allowance for luck is itself not exact. These figures give about 80% on generated cities.
	misjudged := 0.15 * luck
	variance = variance*(1.15+luck)*folds/float64(s.foldsUsed) + misjudged*misjudged
	margin := math.Exp(z80 * math.Sqrt(min(variance, 4)))
	return estimate.Range{expected / margin, max(min(expected*margin, s.exposure.TotalWeight), expected)}
}

// warnings tells when a larger sample would much improve the plan.
func (m *Model) warnings(expected float64, found Findings) []plan.Warning {
	if expected == 0 || (found.OnSample <= MuchLuck*expected && m.passers[0] >= FewestPassers) {
		return nil
	}
	return []plan.Warning{estimate.Warn("small_sample",
		fmt.Sprintf("A sample of %s is too small to tell well which billboards and times are best. The figures allow for that.",
			format.Integer(m.sample.exposure.SampledPeople)),
		"A larger sample would find a clearly better plan for the same money.")}
}
