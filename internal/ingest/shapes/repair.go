package shapes

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"zonereach/internal/geo"
	"zonereach/internal/ingest/source"
	"zonereach/internal/plan"
)

// feature is an area on its way to being a zone.
type feature struct {
	properties []source.Property
	zone       plan.Zone
	repairs    []repair
	// problem continues a sentence that starts with the zone's name.
	problem error
}

// repair starts a sentence about what was put right.
type repair string

const (
	closedRing     repair = "An outline that did not end where it began was closed"
	shiftedShape   repair = "A shape drawn on another copy of the world was moved back"
	droppedSliver  repair = "A part with no area was dropped"
	droppedLoop    repair = "A tiny loop where an outline crossed itself was cut off"
	crossedTheLine repair = "An outline that jumps between 180° east and west was taken to cross the date line"
)

var repairs = []repair{closedRing, shiftedShape, droppedSliver, droppedLoop, crossedTheLine}

func newFeature(from source.Feature) feature {
	one := feature{problem: from.Problem}
	one.properties = append(slices.Clip(from.Properties), source.Property{Name: "id", Value: from.ID})
	if one.problem != nil {
		return one
	}
	polygons, dropped := withoutSlivers(from.Polygons)
	one.record(droppedSliver, dropped)
	for _, polygon := range polygons {
		one.record(crossedTheLine, crossDateLine(polygon, from.TakesShortWay) && !from.TakesShortWay)
	}
	var done geo.Repairs
	one.zone.Shape, done, one.problem = geo.NewShape(polygons)
	one.record(closedRing, done.ClosedRing)
	one.record(shiftedShape, done.Shifted)
	return one
}

func (f *feature) record(done repair, happened bool) {
	if happened && !slices.Contains(f.repairs, done) {
		f.repairs = append(f.repairs, done)
	}
}

// withoutSlivers drops the parts and holes that are no more than a line, unless nothing else would be left.
func withoutSlivers(polygons orb.MultiPolygon) (kept orb.MultiPolygon, dropped bool) {
	for _, polygon := range polygons {
		if len(polygon) == 0 || isSliver(polygon[0]) {
			dropped = true
			continue
		}
		rings := slices.DeleteFunc(slices.Clone(polygon), isSliver)
		kept, dropped = append(kept, rings), dropped || len(rings) < len(polygon)
	}
	if len(kept) == 0 {
		return polygons, false
	}
	return kept, dropped
}

// isSliver reports whether all of a ring's corners lie on one line.
func isSliver(ring orb.Ring) bool {
	far := slices.IndexFunc(ring, func(corner orb.Point) bool { return corner != ring[0] })
	return far < 0 || !slices.ContainsFunc(ring, func(corner orb.Point) bool {
		return (ring[far][0]-ring[0][0])*(corner[1]-ring[0][1]) != (ring[far][1]-ring[0][1])*(corner[0]-ring[0][0])
	})
}

// crossDateLine makes a polygon whose longitudes jump from 180 to -180 run on past the line, and says if it did.
// Where the format has edges go the long way, only a polygon that is then small can have been meant so.
func crossDateLine(polygon orb.Polygon, takesShortWay bool) bool {
	if len(polygon) == 0 || len(polygon[0]) == 0 {
		return false
	}
	if bound := polygon.Bound(); bound.Right()-bound.Left() <= 180 || bound.Left() < -180 || bound.Right() > 180 {
		return false
	}
	moved := polygon.Clone()
	for _, ring := range moved {
		for i := range ring {
			ring[i][0] += 360 * math.Round((polygon[0][0][0]-ring[i][0])/360)
		}
	}
	widest := 30.0
	if takesShortWay {
		widest = 180
	}
	if width := moved.Bound().Right() - moved.Bound().Left(); width == 0 || width >= widest {
		return false
	}
	if centre := moved.Bound().Center().Lon(); math.Abs(centre) > 180 {
		for _, ring := range moved {
			for i := range ring {
				ring[i][0] -= math.Copysign(360, centre)
			}
		}
	}
	copy(polygon, moved)
	return true
}

// validate gives the feature its problem if it crosses itself, and that cannot be put right.
func (f *feature) validate() {
	if f.problem != nil {
		return
	}
	if f.problem = f.zone.Shape.Validate(); f.problem == nil {
		return
	}
	polygons := f.zone.Shape.Polygons()
	if !f.replaceShape(cutWhereTouching(polygons)) {
		f.record(droppedLoop, f.replaceShape(withoutTinyLoops(polygons.Clone())))
	}
}

// replaceShape takes the polygons for the feature's shape, if they are a valid one.
func (f *feature) replaceShape(polygons orb.MultiPolygon) bool {
	shape, _, err := geo.NewShape(polygons)
	if err != nil || shape.Validate() != nil {
		return false
	}
	f.zone.Shape, f.problem = shape, nil
	return true
}
