package explain

import (
	"math"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
)

func (e *explainer) basis() plan.Basis {
	d, span := e.Dataset, e.Exposure.Span
	basis := plan.Basis{Unit: e.Unit(), Windows: span.Flights, PerFlight: span.PerFlight, Days: span.Days, MadeUp: d.Sample}
	if model := e.Overlap(); model != nil {
		basis.Overlap, basis.TotalWeight = new(model.Assumptions()), e.Audience()
	}
	if d.Audience == nil {
		if basis.PerFlight = d.Unit() == dataset.UnitImpressions; basis.PerFlight {
			basis.ImpressionsColumn = e.impressionsColumn()
		}
		return basis
	}
	if span.Days > 0 {
		basis.From, basis.To = &span.From, &span.To
	}
	if isWhole := span.PerFlight && len(span.Unrecorded) == 0; !isWhole && span.DaysOnAir < e.Request.Flight().DaysOnAir() {
		basis.CoveredDays = span.DaysOnAir
	}
	basis.SampledPeople, basis.TotalWeight = e.Exposure.SampledPeople, e.Exposure.TotalWeight
	basis.Expected = e.ForPopulation()
	basis.InSample = d.Audience.Weights == nil && d.Population == 0
	basis.OfTable = d.Audience.Kind == dataset.AudienceTable && d.AudienceTotal == 0
	return basis
}

// impressionsColumn names where the impressions came from, when the dataset has a choice.
func (e *explainer) impressionsColumn() string {
	inventory := e.Dataset.Inventory
	if e.Request.ImpressionsColumn != "" || len(inventory.OtherImpressionsColumns()) == 0 {
		return e.Request.ImpressionsColumn
	}
	return format.List(inventory.DefaultImpressionsColumns(), mostNamed)
}

// figures computes what is reported beside the influence, for a result whose basis, influence and cost are set.
func (e *explainer) figures(slots []problem.Slot, result *plan.Result) plan.Figures {
	switch result.Basis.Unit {
	case dataset.UnitInfluence, dataset.UnitArea, dataset.UnitBillboards:
		return plan.Figures{}
	case dataset.UnitImpressions:
		return plan.Figures{Impressions: new(result.Influence), CPM: ratio(1000*result.Cost.Float(), result.Influence)}
	}
	switch {
	case result.Basis.Overlap != nil:
		return e.estimateFromImpressions(slots, result)
	case result.Basis.Expected:
		return e.estimateForPopulation(slots, result)
	}
	views := e.Exposure.Views(e.InExposure(slots), e.mostViews())
	return e.peopleFigures(result, views.Impressions(e.Problem.Weights), views.SeenAtLeast(e.Problem.Weights))
}

// mostViews is how far people's views are told apart.
func (e *explainer) mostViews() int { return max(e.Request.MinFrequency, 4) }

// withEffective brings the counts of repeated views into line with the one that was measured beyond the sample.
func withEffective(seenAtLeast []float64, times int, effective float64) {
	modelled := seenAtLeast[times-1]
	for i := 1; i < len(seenAtLeast) && modelled > 0; i++ {
		seenAtLeast[i] = min(seenAtLeast[i]*effective/modelled, seenAtLeast[0])
	}
	for i := range times {
		seenAtLeast[i] = max(seenAtLeast[i], effective)
	}
	seenAtLeast[times-1] = effective
}

func (e *explainer) peopleFigures(result *plan.Result, impressions float64, seenAtLeast []float64) plan.Figures {
	if e.effective != nil {
		withEffective(seenAtLeast, e.Request.MinFrequency, *e.effective)
	}
	figures := plan.Figures{
		ReachPct: ratio(100*result.Influence, result.Basis.TotalWeight), GRP: ratio(100*impressions, result.Basis.TotalWeight),
		Impressions: &impressions, Frequency: ratio(impressions, result.Influence), Reach3Plus: &seenAtLeast[2], SeenAtLeast: seenAtLeast,
	}
	if times := e.Request.MinFrequency; times > 0 {
		figures.EffectiveReach = &seenAtLeast[times-1]
	}
	cost := result.Cost.Float()
	if covered := result.Basis.CoveredDays; covered > 0 {
		cost *= float64(covered) / float64(e.Request.Flight().DaysOnAir())
	}
	// The cost of reaching a thousand members of a sample is no price that anyone could compare.
	if !result.Basis.InSample {
		figures.CPM = ratio(1000*cost, impressions)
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
