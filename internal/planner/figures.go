package planner

import (
	"math"

	"zonereach/internal/dataset"
	"zonereach/internal/optimize/problem"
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
