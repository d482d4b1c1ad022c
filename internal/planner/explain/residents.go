package explain

import (
	"zonereach/internal/dataset"
	"zonereach/internal/exposure"
	"zonereach/internal/plan"
)

// addResidents gives each zone the people who live there and whom the plan reaches, by any of its billboards.
// A zone with few sampled residents gets no figure, as that would say little and could show where someone lives.
func (e *explainer) addResidents(result *plan.Result) error {
	if e.Homes == nil {
		return nil
	}
	audience := e.Dataset.Audience
	result.Basis.NoHomeShare = new(e.Homes.UnknownShare)
	if audience.Unit != dataset.UnitPeople {
		return nil
	}
	counts, err := e.Spec.Segment.Members(audience)
	if err != nil {
		return err
	}
	reached := e.reachByPerson(result.Influence)
	perWeight, _ := e.Dataset.Scale()
	for z, zone := range e.Request.Zones {
		var sampled, residents, reach float64
		for _, person := range e.Homes.In(zone.Shape) {
			if weight := audience.Weight(person); counts[person] && weight > 0 {
				sampled, residents, reach = sampled+1, residents+perWeight*weight, reach+reached[person]
			}
		}
		if reach = min(reach, residents); sampled >= exposure.SmallestSegment {
			result.Zones[z].ResidentsReached, result.Zones[z].ResidentsReachedPct = &reach, new(100*reach/residents)
		}
	}
	return nil
}

// reachByPerson shares the plan's stated influence among the sampled people, by their chances of seeing it.
func (e *explainer) reachByPerson(stated float64) []float64 {
	p, chances := e.Problem, make([]float64, len(e.Problem.Weights))
	for _, s := range e.solved.Slots {
		for i, u := range p.PeopleOf(s) {
			chances[u] += (1 - chances[u]) * p.Chance(s, i)
		}
	}
	reached := make([]float64, e.Dataset.Audience.People)
	for u := 0; u < len(chances) && stated > 0; u++ {
		reached[e.Exposure.Sampled[u]] += p.Weights[u] * chances[u] * stated / e.solved.Influence
	}
	return reached
}
