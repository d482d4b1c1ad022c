package shapes

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/peterstace/simplefeatures/rtree"

	"zonereach/internal/ingest/source"
)

// cutWhereTouching cuts each ring that touches itself at a corner into separate rings there.
// That is how ESRI's formats write a hole that meets its outline.
func cutWhereTouching(polygons orb.MultiPolygon) (cut orb.MultiPolygon) {
	for _, polygon := range polygons {
		var rings []orb.Ring
		for r, ring := range polygon {
			if ring = ring.Clone(); (ring.Orientation() == orb.CCW) == (r == 0) {
				ring.Reverse()
			}
			rings = append(rings, loopsOf(ring)...)
		}
		if rings = slices.DeleteFunc(rings, isSliver); len(rings) == len(polygon) && len(rings) > 1 {
			cut = append(cut, polygon)
		} else {
			cut = append(cut, source.Nest(rings)...)
		}
	}
	return cut
}

// loopsOf cuts a closed ring at each corner that it visits twice.
func loopsOf(ring orb.Ring) []orb.Ring {
	var loops []orb.Ring
	var open orb.Ring
	seen := map[orb.Point]int{}
	for _, corner := range ring {
		if at, isRepeat := seen[corner]; isRepeat {
			loops = append(loops, append(open[at:].Clone(), corner))
			for _, closed := range open[at:] {
				delete(seen, closed)
			}
			open = open[:at]
		}
		seen[corner], open = len(open), append(open, corner)
	}
	return loops
}

// tinyShare is the most of a ring's area that its loops may hold, and still be slips of the pen or of simplifying.
const tinyShare = 0.01

// withoutTinyLoops cuts off the tiny loops where rings cross themselves.
// A part that is itself tiny beside the whole, as an islet is, keeps only its largest loop.
func withoutTinyLoops(polygons orb.MultiPolygon) orb.MultiPolygon {
	area := func(ring orb.Ring) float64 { return math.Abs(planar.Area(ring)) }
	mended, whole, lost := polygons.Clone(), 0.0, 0.0
	for _, polygon := range mended {
		for r, ring := range polygon {
			loops := loopsOf(withCrossingsAsCorners(ring))
			if len(loops) == 0 {
				return polygons
			}
			polygon[r] = slices.MaxFunc(loops, func(a, b orb.Ring) int { return cmp.Compare(area(a), area(b)) })
			for _, loop := range loops {
				lost += area(loop)
			}
			lost -= area(polygon[r])
		}
		whole += math.Abs(planar.Area(polygon))
	}
	if lost > tinyShare*whole {
		return polygons
	}
	return mended
}

// withCrossingsAsCorners gives both edges a corner wherever two meet. It gives up on a ring that is very tangled.
func withCrossingsAsCorners(ring orb.Ring) orb.Ring {
	const triesPerEdge, mostCrossings = 50, 10_000
	edges := make([]rtree.BulkItem, len(ring)-1)
	for i := range edges {
		edges[i] = rtree.BulkItem{Box: boxOf(ring[i], ring[i+1]), RecordID: i}
	}
	tree, tries, crossings := rtree.BulkLoad(edges), triesPerEdge*len(ring), 0
	added := map[int][]orb.Point{}
	for i := range edges {
		_ = tree.RangeSearch(boxOf(ring[i], ring[i+1]), func(j int) error { // it returns only the callback's errors
			if tries--; tries < 0 || crossings > mostCrossings {
				return rtree.Stop
			}
			if at, meet := crossing(ring[i], ring[i+1], ring[j], ring[j+1]); meet && j > i+1 {
				added[i], added[j] = append(added[i], at), append(added[j], at)
				crossings++
			}
			return nil
		})
	}
	var corners orb.Ring
	for i, from := range ring {
		slices.SortFunc(added[i], func(a, b orb.Point) int {
			return cmp.Compare(planar.DistanceSquared(from, a), planar.DistanceSquared(from, b))
		})
		corners = append(append(corners, from), added[i]...)
	}
	return slices.Compact(corners)
}

func boxOf(a, b orb.Point) rtree.Box {
	return rtree.Box{MinX: min(a[0], b[0]), MinY: min(a[1], b[1]), MaxX: max(a[0], b[0]), MaxY: max(a[1], b[1])}
}

// crossing returns where the edge from a to b meets the edge from c to d. At an edge's end, that is the end itself.
func crossing(a, b, c, d orb.Point) (at orb.Point, meet bool) {
	const slack = 1e-9
	cross := func(from, to, otherFrom, otherTo orb.Point) float64 {
		return (to[0]-from[0])*(otherTo[1]-otherFrom[1]) - (to[1]-from[1])*(otherTo[0]-otherFrom[0])
	}
	// Parallel edges give no number between 0 and 1.
	along, alongOther := cross(a, c, c, d)/cross(a, b, c, d), cross(a, c, a, b)/cross(a, b, c, d)
	meet = math.Abs(along-0.5) <= 0.5+slack && math.Abs(alongOther-0.5) <= 0.5+slack
	switch {
	case along <= slack:
		return a, meet
	case along >= 1-slack:
		return b, meet
	case alongOther <= slack:
		return c, meet
	case alongOther >= 1-slack:
		return d, meet
	}
	return orb.Point{a[0] + along*(b[0]-a[0]), a[1] + along*(b[1]-a[1])}, meet
}
