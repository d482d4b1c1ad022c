package exposure

import (
	"context"

	"zonereach/internal/dataset"
	"zonereach/internal/limits"
	"zonereach/internal/optimize/problem"
)

// PassersByHour returns the weight of the different people who come into view of one billboard in each hour of the day,
// whatever its slots, its probability and the spec's hours. It is nil when the audience has no times.
func PassersByHour(ctx context.Context, d *dataset.Dataset, spec Spec, site int, limit limits.Limits) ([]float64, error) {
	board := d.Inventory.Billboards[site]
	board.Probability, board.Digital, board.Offers = 1, nil, nil
	alone := *d
	alone.Inventory = &dataset.Inventory{Billboards: []dataset.Billboard{board}}
	if !alone.DerivesSlots() {
		return nil, nil
	}
	spec.SlotMinutes, spec.Hours = 60, Hours{nightEnd: NewSchedule(d, spec).nightEnd(site)}
	hourly, err := Build(ctx, &alone, spec, limit, func(float64) {})
	if err != nil {
		return nil, err
	}
	byHour := make([]float64, 24)
	for slot, window := range hourly.Windows {
		for _, u := range hourly.PeopleOf(problem.Slot(slot)) {
			byHour[window.Start/60] += hourly.Weights[u]
		}
	}
	return byHour, nil
}
