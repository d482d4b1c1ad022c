package explain

import (
	"fmt"

	"zonereach/internal/estimate"
	"zonereach/internal/estimate/overlap"
	"zonereach/internal/format"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
)

// estimateFromImpressions gives the ranges and figures of a plan with overlap.
func (e *explainer) estimateFromImpressions(slots []problem.Slot, result *plan.Result) plan.Figures {
	model, numbers := e.Overlap(), e.InExposure(slots)
	e.findings = model.Findings(e.Exposure, e.SiteZones, numbers, e.solved.Evaluation)
	impressions := model.Impressions(e.Exposure, numbers)
	figures := e.peopleFigures(result, impressions, overlap.SeenAtLeast(result.Influence, impressions, e.mostViews()))
	// That is too rough to stand among the headline figures unasked.
	figures.Reach3Plus = nil
	return figures
}

// estimateForPopulation gives the ranges and figures of a plan for the population.
func (e *explainer) estimateForPopulation(slots []problem.Slot, result *plan.Result) plan.Figures {
	found := e.Population.Findings(slots, e.solved.Evaluation, e.mostViews())
	e.findings, result.SampleInfluence = found.Findings, &found.OnSample
	return e.peopleFigures(result, found.Impressions, found.SeenAtLeast)
}

// addRanges needs the figures to have been worked out.
func (e *explainer) addRanges(result *plan.Result) {
	if !result.Basis.Expected && result.Basis.Overlap == nil {
		return
	}
	result.InfluenceRange = &e.findings.Range
	for z := range result.Zones {
		zone := &result.Zones[z]
		// A zone has a scale of its own, whose noise could lift it above the whole plan.
		if most := max(result.Influence, zone.MinInfluence); zone.Influence > most {
			zone.Influence = most
		}
		ends := e.findings.ZoneRanges[z]
		zone.InfluenceRange = &estimate.Range{min(ends[0], zone.Influence), ends[1]}
	}
}

// tooFewSampled names the zones whose figures are little more than a guess.
func tooFewSampled(result *plan.Result) *plan.Warning {
	var names []string
	for _, zone := range result.Zones {
		if zone.TooFewSampled {
			names = append(names, zone.Name)
		}
	}
	if len(names) == 0 {
		return nil
	}
	return warn("too_few_sampled", fmt.Sprintf("Too few sampled people pass the billboards of %s to say what to expect there: %s.",
		format.Count(len(names), "zone", "zones"), format.List(names, mostNamed)),
		"Enlarge such a zone, or add a rule for a number of billboards there instead of a reach.")
}
