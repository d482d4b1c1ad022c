package exposure

import (
	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/geo"
)

// EstimateSize returns about how often a point or a leg is in view of a billboard, which decides the memory that a build takes.
// It takes no account of the spec's hours or segment.
func EstimateSize(d *dataset.Dataset, spec Spec) float64 {
	// A minute's drive sweeps about this many times the area that a point sees.
	const pairsPerPointPair = 4
	if spec.PathGapS > 0 {
		return pairsPerPointPair * estimatePointPairs(d, spec)
	}
	return estimatePointPairs(d, spec)
}

// estimatePointPairs goes by the audience's sample of places.
func estimatePointPairs(d *dataset.Dataset, spec Spec) float64 {
	if d.Audience == nil {
		return 0
	}
	places := d.Audience.SamplePlaces
	if len(places) == 0 {
		return float64(d.Audience.Rows)
	}
	span, points := NewSpan(d.Audience, spec), 0
	for _, date := range d.Audience.Dates {
		if span.day(date.Date).onAir >= 0 {
			points += date.Points
		}
	}
	share := float64(points) / float64(len(places))
	if spec.Viewshed {
		return share * pairsInViewsheds(places, d.Inventory, spec)
	}
	return share * float64(pairsInRadius(places, d.Inventory, spec))
}

// pairsInViewsheds goes by a sample of the billboards too, since indexing them all would take as long as a small build.
func pairsInViewsheds(places []orb.Point, inventory *dataset.Inventory, spec Spec) float64 {
	const mostBillboards = 2000
	boards := inventory.Billboards
	views := make([]geo.Viewshed, min(len(boards), mostBillboards))
	for i := range views {
		views[i] = viewshedOf(&boards[i*len(boards)/len(views)], spec)
	}
	search, pairs := geo.NewViewIndex(views).NewSearch(), 0
	for _, place := range places {
		at := geo.PositionOf(place)
		pairs += len(search.Along(at, at))
	}
	return float64(pairs) * float64(len(boards)) / float64(max(len(views), 1))
}

func pairsInRadius(places []orb.Point, inventory *dataset.Inventory, spec Spec) (pairs int) {
	// Nearness goes both ways, and indexing costs more than searching.
	few, many := places, inventory.Places()
	if len(few) > len(many) {
		few, many = many, few
	}
	index := geo.NewIndex(few, spec.RadiusM)
	var near []int32
	for _, place := range many {
		near = index.Near(near[:0], place)
		pairs += len(near)
	}
	return pairs
}
