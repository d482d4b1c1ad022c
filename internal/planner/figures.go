package planner

import (
	"math"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/parallel"
	"zonereach/internal/plan"
)

func (a *Assembly) basis() plan.Basis {
	d, span := a.dataset, a.exposure.Span
	basis := plan.Basis{Unit: d.Unit(), Windows: span.Windows, PerFlight: span.PerFlight, Days: span.Days, MadeUp: d.Sample}
	if d.Audience == nil {
		basis.PerFlight = basis.Unit == dataset.UnitImpressions
		return basis
	}
	if span.Days > 0 {
		basis.From, basis.To = &span.From, &span.To
	}
	basis.SampledPeople = d.Audience.People
	_, basis.TotalWeight = d.Scale()
	basis.InSample = d.Audience.Weights == nil && d.Population == 0
	basis.OfTable = d.Audience.Kind == dataset.AudienceTable && d.AudienceTotal == 0
	return basis
}

// figures computes what is reported beside the influence, for a result whose basis, influence and cost are set.
func (a *Assembly) figures(slots []problem.Slot, result *plan.Result) plan.Figures {
	switch result.Basis.Unit {
	case dataset.UnitInfluence:
		return plan.Figures{}
	case dataset.UnitImpressions:
		return plan.Figures{Impressions: new(result.Influence), CPM: ratio(1000*result.Cost.Float(), result.Influence)}
	}
	impressions, threeOrMore := a.views(slots)
	figures := plan.Figures{
		ReachPct: ratio(100*result.Influence, result.Basis.TotalWeight), GRP: ratio(100*impressions, result.Basis.TotalWeight),
		Impressions: &impressions, Frequency: ratio(impressions, result.Influence), Reach3Plus: &threeOrMore,
	}
	// The cost of reaching a thousand members of a sample is no price that anyone could compare.
	if !result.Basis.InSample {
		figures.CPM = ratio(1000*result.Cost.Float(), impressions)
	}
	return figures
}

// views returns the expected impressions, and the expected weight of those who see the plan three times or more.
// Whoever a slot influences sees it on every visit.
func (a *Assembly) views(slots []problem.Slot) (impressions, threeOrMore float64) {
	p := a.Problem
	people := make([]viewer, len(p.Weights))
	shares := make([]func(), parallel.Cores())
	for n := range shares {
		first, end := problem.Person(len(people)*n/len(shares)), problem.Person(len(people)*(n+1)/len(shares))
		shares[n] = func() {
			for _, slot := range slots {
				reached := p.PeopleOf(slot)
				for i, _ := slices.BinarySearch(reached, first); i < len(reached) && reached[i] < end; i++ {
					people[reached[i]].pass(p.Chance(slot, i), a.exposure.Visits(slot, i))
				}
			}
		}
	}
	parallel.Do(shares...)
	for u, person := range people {
		impressions += p.Weights[u] * person.views
		threeOrMore += p.Weights[u] * person.atLeast[2]
	}
	return impressions, threeOrMore
}

// viewer is what one person has seen of a plan so far.
type viewer struct {
	// views is the expected number, and atLeast[k] the chance of more than k.
	views   float64
	atLeast [3]float64
}

func (v *viewer) pass(chance float64, visits int) {
	v.views += chance * float64(visits)
	for k := len(v.atLeast) - 1; k >= 0; k-- {
		enoughBefore := 1.0
		if k >= visits {
			enoughBefore = v.atLeast[k-visits]
		}
		v.atLeast[k] += chance * (enoughBefore - v.atLeast[k])
	}
}

// ratio is nil where the division has no meaning.
func ratio(numerator, denominator float64) *float64 { return finite(numerator / denominator) }

func finite(value float64) *float64 {
	if math.IsInf(value, 0) || math.IsNaN(value) {
		return nil
	}
	return &value
}

// gapOf returns by what share a plan could at most be bettered, or nil when that is not known.
func gapOf(influence float64, bound *float64) *float64 {
	switch {
	case bound == nil:
		return nil
	case *bound <= influence:
		return new(0.0)
	default:
		return ratio(*bound-influence, influence)
	}
}
