package exposure

import (
	"slices"

	"zonereach/internal/dataset"
)

// PassersByHour returns the weight of the different people who come into view of one billboard in each hour of the day,
// whatever its slots, its probability and the spec's hours. It is nil when the audience has no times.
func (s *Sightings) PassersByHour(d *dataset.Dataset, spec Spec, site int) ([]float64, error) {
	c, err := s.under(d, spec)
	if err != nil || (c.isTable() && !d.Audience.Timed) {
		return nil, err
	}
	b := &slotBuilder{slotting: *c}
	b.load(slices.Index(s.sites, int32(site)), cutDay(60, &Hours{}))
	byHour, lastKey, perWeight := make([]float64, 24), slices.Repeat([]int32{nobody}, 24), c.perWeight()
	for passer := range b.placed() {
		if hour := passer.slot; lastKey[hour] != passer.key {
			byHour[hour] += perWeight(d.Audience.Weight(c.reached.person(passer.key)))
			lastKey[hour] = passer.key
		}
	}
	return byHour, nil
}
