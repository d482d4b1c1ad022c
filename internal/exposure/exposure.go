// Package exposure works out whom each slot reaches.
package exposure

import (
	"context"
	"math"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/limits"
	"zonereach/internal/optimize/problem"
)

// Spec is the part of a request that decides who is reached. It is comparable, and so can key a cache.
type Spec struct {
	RadiusM     float64
	SlotMinutes int
	Flight      dataset.Flight
	// PerFlight averages over flight-long windows of the audience, instead of using it whole.
	PerFlight bool
	// From and To are the first and last local dates to use.
	From, To dataset.Date
	// Weekdays is indexed by time.Weekday.
	Weekdays [7]bool
	Hours    Hours
}

// Exposure holds the slots that reach somebody. It is shared between requests and never changed.
//
// Its people are those of the audience who are reached at all, each counted apart in every window of the Span.
type Exposure struct {
	problem.Reach
	// Windows has each slot's time of day.
	Windows []dataset.Window
	// Sampled gives, for each of the people here, the person of the audience. It is nil with no audience.
	Sampled []int32
	Span    Span

	// visits has a byte for each entry of People, and moreVisits what does not fit in one.
	visits     []uint8
	moreVisits map[int]int
}

// Visits returns how often the i-th of a slot's people passes in it. It needs an audience.
func (e *Exposure) Visits(s problem.Slot, i int) int {
	entry := e.Start[s] + i
	if visits := e.visits[entry]; visits < math.MaxUint8 {
		return int(visits)
	}
	return math.MaxUint8 + e.moreVisits[entry]
}

// Build computes a dataset's exposure. It calls progress, from any goroutine, with the share done.
func Build(ctx context.Context, d *dataset.Dataset, spec Spec, limit limits.Limits, progress func(float64)) (*Exposure, error) {
	if err := Check(d, spec, limit); err != nil {
		return nil, err
	}
	if d.Audience == nil {
		return fromOwnFigures(d, spec), nil
	}
	span := NewSpan(d.Audience, spec)
	passes, err := findPasses(ctx, d, spec, span, limit, func(done float64) { progress(scanShare * done) })
	if err != nil {
		return nil, err
	}
	exposure, err := passes.intoSlots(ctx, NewSchedule(d, spec), func(done float64) { progress(scanShare + (1-scanShare)*done) })
	if err != nil {
		return nil, err
	}
	factor, _ := d.Scale()
	exposure.Span, exposure.Sampled = span, passes.reached.people()
	exposure.Weights = make([]float64, len(exposure.Sampled))
	for i, person := range exposure.Sampled {
		exposure.Weights[i] = d.Audience.Weight(person) * factor / float64(span.Windows)
	}
	return exposure, nil
}

// scanShare is roughly the share of a build's time that reading the audience takes.
const scanShare = 0.6

// ErrNoAudience is returned for a dataset that has nothing to count.
var ErrNoAudience = fault.New(fault.Unusable, "no_audience",
	"This dataset does not say who sees its billboards, so there is nothing to plan on. "+
		"Add an audience to it, or upload the billboards again with an impressions or influence column.")

// fromOwnFigures gives each slot an audience of its own: one person, weighted by the file's figure.
func fromOwnFigures(d *dataset.Dataset, spec Spec) *Exposure {
	exposure := &Exposure{Reach: problem.Reach{Start: []int{0}, SlotChance: []float64{}}, Span: Span{Windows: 1}}
	for site, board := range d.Inventory.Billboards {
		for _, offer := range board.Offers {
			weight := offer.Influence
			if d.Inventory.Measure == dataset.UnitImpressions && offer.Impressions > 0 {
				weight = board.Impressions(spec.Flight, &offer)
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

// Bytes returns the memory that the exposure holds.
func (e *Exposure) Bytes() int64 {
	return int64(8*(cap(e.Weights)+cap(e.Start)+cap(e.SlotChance)+cap(e.EntryChance)) +
		4*(cap(e.People)+cap(e.Site)+cap(e.Windows)+cap(e.Sampled)) + cap(e.visits))
}
