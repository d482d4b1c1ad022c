package view

import (
	"math"
	"slices"
	"unicode/utf8"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// labeller finds room for zones' names on a map whose other marks are drawn.
type labeller struct {
	wholeMap orb.Bound
	zones    []MapZone
	// marks are what a name had better not cover, and names what it must not.
	marks, names []orb.Bound
}

// labelZones gives a name to as many zones as have room, first come first served.
func (m *StaticMap) labelZones() {
	const narrowest, mostTried = 30, 40
	l := labeller{wholeMap: m.bound(), zones: m.Zones}
	for _, pin := range m.Pins {
		if l.marks = append(l.marks, pin.At.Bound().Pad(3)); pin.Number > 0 {
			l.marks = append(l.marks, pin.Label.Bound().Pad(pin.Radius))
		}
	}
	for _, place := range m.Places {
		l.marks = append(l.marks, place.Bound().Pad(placeRadius))
	}
	tried := 0
	for i := range m.Zones {
		zone := &m.Zones[i]
		if bound := zone.outline.Bound(); bound.Right()-bound.Left() < narrowest || !bound.Intersects(l.wholeMap) || tried == mostTried {
			continue
		}
		tried++
		if zone.Label = l.spotFor(zone); zone.Label != nil {
			l.names = append(l.names, nameBox(zone.Name, *zone.Label))
		}
	}
}

// spotFor prefers a clear spot inside the zone. A small zone is full of pins, so its name goes above it, unless that is in another.
func (l *labeller) spotFor(zone *MapZone) *orb.Point {
	inside, covered := l.bestInside(zone)
	if inside != nil && covered == 0 {
		return inside
	}
	bound := zone.outline.Bound()
	above := orb.Point{tenths(bound.Center()[0]), bound.Min[1] - lineHeight/2}
	inOther := func(other MapZone) bool { return planar.MultiPolygonContains(other.outline, above) }
	if box := nameBox(zone.Name, above); l.isFree(box) && !slices.ContainsFunc(l.zones, inOther) && (inside == nil || l.covered(box) < covered) {
		return &above
	}
	return inside
}

// bestInside tries a grid over the visible part of a zone, for the spot that covers the fewest marks and then lies deepest inside.
func (l *labeller) bestInside(zone *MapZone) (best *orb.Point, fewest int) {
	const steps = 12
	bound, deepest := zone.outline.Bound(), 0.0
	left, top := max(bound.Min[0], 0), max(bound.Min[1], 0)
	width, height := min(bound.Max[0], l.wholeMap.Max[0])-left, min(bound.Max[1], l.wholeMap.Max[1])-top
	fewest = math.MaxInt
	for cell := range steps * steps {
		at := orb.Point{tenths(left + width*(float64(cell%steps)+0.5)/steps), tenths(top + height*(float64(cell/steps)+0.5)/steps)}
		box := nameBox(zone.Name, at)
		if !l.isFree(box) || !planar.MultiPolygonContains(zone.outline, at) {
			continue
		}
		if covered, depth := l.covered(box), planar.DistanceFrom(zone.outline, at); covered < fewest || (covered == fewest && depth > deepest) {
			best, fewest, deepest = &at, covered, depth
		}
	}
	return best, fewest
}

func (l *labeller) isFree(box orb.Bound) bool {
	return l.wholeMap.Contains(box.Min) && l.wholeMap.Contains(box.Max) && !slices.ContainsFunc(l.names, box.Intersects)
}

func (l *labeller) covered(box orb.Bound) (marks int) {
	for _, mark := range l.marks {
		if box.Intersects(mark) {
			marks++
		}
	}
	return marks
}

const letterWidth, lineHeight = 6.2, 12

func nameBox(name string, centre orb.Point) orb.Bound {
	half := letterWidth * float64(utf8.RuneCountInString(name)) / 2
	return orb.Bound{Min: orb.Point{centre[0] - half, centre[1] - lineHeight/2}, Max: orb.Point{centre[0] + half, centre[1] + lineHeight/2}}
}
