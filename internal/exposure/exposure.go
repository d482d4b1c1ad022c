// Package exposure works out whom each slot reaches.
//
// Each way of counting has a file: points.go for the paper's, passes.go for passes along tracks,
// table.go for an exposure table, and own_figures.go for a dataset with no audience.
package exposure

import (
	"context"

	"zonereach/internal/dataset"
	"zonereach/internal/limits"
	"zonereach/internal/optimize/problem"
)

// Exposure holds the slots that reach somebody. It is shared between requests and never changed.
//
// Its people are those of the audience who are reached at all, each counted apart in every flight of the Span.
type Exposure struct {
	problem.Reach
	// Windows has each slot's time of day.
	Windows []dataset.Window
	// Sampled gives, for each of the people here, the person of the audience. It is nil with no audience.
	Sampled []int32
	Span    Span
	// TotalWeight is what percentages are of: the audience or its segment or, where each trip is a person, the trips of one flight.
	TotalWeight float64
	// SampledPeople counts the people of the audience, or of its segment, whether they are reached or not.
	SampledPeople int

	// visits has a byte for each entry of People, and moreVisits what does not fit in one.
	visits     []uint8
	moreVisits map[int]int
	// passes is nil unless every pass is a chance of its own.
	passes *passChances
}

// counter holds what every way of counting needs.
type counter struct {
	dataset  *dataset.Dataset
	spec     Spec
	limit    limits.Limits
	span     Span
	schedule *Schedule
	members  *members
	// reached marks those who pass any billboard.
	reached *personFlights
	// travelled marks every trip in each flight that it is made in. It is nil when the audience is of people.
	travelled *personFlights
	// nightEnds are the earliest and the latest that any billboard has.
	nightEnds [2]dataset.Clock
}

// Build computes a dataset's exposure. It calls progress, from any goroutine, with the share done.
func Build(ctx context.Context, d *dataset.Dataset, spec Spec, limit limits.Limits, progress func(float64)) (*Exposure, error) {
	if err := Check(d, spec, limit); err != nil {
		return nil, err
	}
	if d.Audience == nil {
		return fromOwnFigures(d, spec), nil
	}
	c, err := newCounter(d, spec, limit)
	if err != nil {
		return nil, err
	}
	// Reading the audience takes roughly this share of the time.
	const scanShare = 0.6
	found, err := c.scan(ctx, func(done float64) { progress(scanShare * done) })
	if err != nil {
		return nil, err
	}
	c.reached.seal()
	exposure, err := c.intoSlots(ctx, found, func(done float64) { progress(scanShare + (1-scanShare)*done) })
	if err != nil {
		return nil, err
	}
	c.weigh(exposure)
	return exposure, nil
}

func newCounter(d *dataset.Dataset, spec Spec, limit limits.Limits) (*counter, error) {
	members, err := spec.Segment.members(d.Audience)
	if err != nil {
		return nil, err
	}
	c := &counter{dataset: d, spec: spec, limit: limit, span: NewSpan(d.Audience, spec), schedule: NewSchedule(d, spec), members: members}
	c.reached = newPersonFlights(d.Audience.People, c.span.Flights)
	if d.Audience.Unit == dataset.UnitTrips && c.span.Days > 0 {
		c.travelled = newPersonFlights(d.Audience.People, c.span.Flights)
	}
	c.nightEnds = [2]dataset.Clock{spec.Hours.nightEnd, c.schedule.latestNightEnd()}
	return c, nil
}

// scan reads the audience, and finds who goes by which billboard.
func (c *counter) scan(ctx context.Context, progress func(float64)) (sightings, error) {
	switch {
	case c.dataset.Audience.Kind == dataset.AudienceTable:
		return c.scanTable(ctx, progress)
	case c.spec.ByPasses:
		return c.scanTracks(ctx, progress)
	default:
		return c.scanPoints(ctx, progress)
	}
}

// Bytes returns the memory that the exposure holds.
func (e *Exposure) Bytes() int64 {
	return int64(8*(cap(e.Weights)+cap(e.Start)+cap(e.SlotChance)+cap(e.EntryChance))+
		4*(cap(e.People)+cap(e.Site)+cap(e.Windows)+cap(e.Sampled))+cap(e.visits)) + e.passes.bytes()
}
