// Package exposure works out whom each slot reaches, in two steps.
//
// Find reads the audience and keeps its Sightings: who is in view of which billboard, and when. Each way of counting
// has a file: points.go for the paper's, passes.go for passes along tracks, and table.go for an exposure table.
// Sightings.Exposure then sorts those into the slots and flights of one request, which takes far less time.
// A dataset with no audience needs only OwnFigures.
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
	// TotalWeight is what percentages are of: the audience or its segment or, where each trip is a person,
	// the trips of one flight.
	TotalWeight float64
	// SampledPeople counts the people of the audience, or of its segment, whether they are reached or not.
	SampledPeople int

	// visits has a byte for each entry of People, and moreVisits what does not fit in one.
	visits     []uint8
	moreVisits map[int]int
	// passes is nil unless every pass is a chance of its own.
	passes *passChances
}

// Build takes both steps, for a caller that keeps nothing for reuse.
func Build(ctx context.Context, d *dataset.Dataset, spec Spec, limit limits.Limits) (*Exposure, error) {
	if err := Check(d, spec, limit); err != nil {
		return nil, err
	}
	if d.Audience == nil {
		return OwnFigures(d, spec), nil
	}
	found, err := Find(ctx, d, spec, limit, func(float64) {})
	if err != nil {
		return nil, err
	}
	return found.Exposure(ctx, d, spec, func(float64) {})
}

// Bytes returns the memory that the exposure holds.
func (e *Exposure) Bytes() int64 {
	return int64(8*(cap(e.Weights)+cap(e.Start)+cap(e.SlotChance)+cap(e.EntryChance))+
		4*(cap(e.People)+cap(e.Site)+cap(e.Windows)+cap(e.Sampled))+cap(e.visits)) + e.passes.bytes()
}
