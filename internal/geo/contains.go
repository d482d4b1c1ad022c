package geo

import (
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// borderDegrees, about a hundredth of a millimetre, keeps a place on a sloping border inside despite rounding.
const borderDegrees = 1e-10

// Contains reports whether the place is in the shape. Every border is inside, a hole's too.
func (s Shape) Contains(place orb.Point) bool {
	for i, polygon := range s.polygons {
		bound := s.bounds[i].Pad(borderDegrees)
		for _, turn := range [...]float64{0, 360, -360} {
			if shifted := (orb.Point{place[0] + turn, place[1]}); bound.Contains(shifted) && polygonContains(polygon, shifted) {
				return true
			}
		}
	}
	return false
}

// polygonContains casts a ray east. orb's own test counts a hole's edge as outside, and has no slack for rounding.
func polygonContains(polygon orb.Polygon, place orb.Point) bool {
	inside := false
	below, above := place[1]-borderDegrees, place[1]+borderDegrees
	for _, ring := range polygon {
		for i := 1; i < len(ring); i++ {
			a, b := ring[i-1], ring[i]
			if (a[1] < below && b[1] < below) || (a[1] > above && b[1] > above) {
				continue
			}
			if planar.DistanceFromSegmentSquared(a, b, place) <= borderDegrees*borderDegrees {
				return true
			}
			if (a[1] > place[1]) != (b[1] > place[1]) && place[0] < a[0]+(place[1]-a[1])*(b[0]-a[0])/(b[1]-a[1]) {
				inside = !inside
			}
		}
	}
	return inside
}
