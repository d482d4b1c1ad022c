package exposure

import (
	"zonereach/internal/dataset"
	"zonereach/internal/optimize/problem"
)

// OwnFigures gives each slot an audience of its own: one person, weighted by the file's figure.
func OwnFigures(d *dataset.Dataset, spec Spec) *Exposure {
	exposure := &Exposure{Reach: problem.Reach{Start: []int{0}, SlotChance: []float64{}}, Span: Span{Flights: 1}}
	for site := range d.Inventory.Billboards {
		board := &d.Inventory.Billboards[site]
		for i := range board.Offers {
			offer := &board.Offers[i]
			weight := offer.Influence
			if d.Inventory.Measure == dataset.UnitImpressions && offer.Impressions > 0 {
				weight = board.Impressions(spec.Flight, offer)
			}
			if weight <= 0 || !spec.Hours.Hold(offer.Window) {
				continue
			}
			exposure.People = append(exposure.People, problem.Person(len(exposure.Weights)))
			exposure.Weights = append(exposure.Weights, weight)
			exposure.Start = append(exposure.Start, len(exposure.People))
			exposure.SlotChance = append(exposure.SlotChance, 1)
			exposure.Site = append(exposure.Site, int32(site))
			exposure.Windows = append(exposure.Windows, offer.Window)
		}
	}
	return exposure
}
