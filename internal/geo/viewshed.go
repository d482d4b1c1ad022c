package geo

import (
	"math"

	"github.com/paulmach/orb"
)

// Viewshed is the area from which something can be seen.
type Viewshed struct {
	Place     orb.Point
	DistanceM float64
	// Facing is in degrees from north, and nil for something that is seen from all sides.
	// With one, the area is a sector, and whoever moves must also be heading against the facing.
	Facing *float64
	// HalfAngle is how many degrees the sector spreads to each side of the facing, at most 90.
	HalfAngle float64
}

// sideways is the cosine, 0.03° from a right angle, within which a heading is not against a facing.
// It keeps someone who goes due east from seeing a north face, although a parallel curves in the face's plane.
const sideways = 5e-4

// flatView is a viewshed in the plane that touches the ground at its place, turned so that it faces along y.
type flatView struct {
	origin Position
	// right and ahead are the unit vectors of x and y.
	right, ahead [3]float64
	distance     float64
	// sin and cos are of the half angle, and both 0 without a facing.
	sin, cos float64
}

func (v Viewshed) flatten() flatView {
	const radians = math.Pi / 180
	flat, facing := flatView{origin: PositionOf(v.Place), distance: v.DistanceM}, 0.0
	if v.Facing != nil {
		facing = *v.Facing
		flat.sin, flat.cos = math.Sincos(v.HalfAngle * radians)
	}
	sinLat, cosLat := math.Sincos(v.Place.Lat() * radians)
	sinLon, cosLon := math.Sincos(v.Place.Lon() * radians)
	sin, cos := math.Sincos(facing * radians)
	east, north := [3]float64{-sinLon, cosLon, 0}, [3]float64{-sinLat * cosLon, -sinLat * sinLon, cosLat}
	for axis := range east {
		flat.right[axis], flat.ahead[axis] = cos*east[axis]-sin*north[axis], sin*east[axis]+cos*north[axis]
	}
	return flat
}

func (v *flatView) isSector() bool { return v.sin != 0 }

func (v *flatView) project(at *Position) (x, y float64) {
	a, b, c := at[0]-v.origin[0], at[1]-v.origin[1], at[2]-v.origin[2]
	return a*v.right[0] + b*v.right[1] + c*v.right[2], a*v.ahead[0] + b*v.ahead[1] + c*v.ahead[2]
}

// clip returns the part of a straight way that is in view, as shares of its length. It is one stretch, since a viewshed is convex.
func (v *flatView) clip(from, to *Position) (low, high float64, inView bool) {
	// A nanometre or so is lost in rounding, and a place exactly at the distance counts.
	const rounding = 1e-8
	x, y := v.project(from)
	endX, endY := v.project(to)
	dx, dy, distance := endX-x, endY-y, v.distance+rounding
	low, high = 0, 1
	if squared := dx*dx + dy*dy; squared == 0 {
		if x*x+y*y > distance*distance {
			return 0, 0, false
		}
	} else {
		if v.isSector() && (dy >= 0 || dy*dy <= sideways*sideways*squared) {
			return 0, 0, false
		}
		inverse := 1 / squared
		nearest := -(x*dx + y*dy) * inverse
		nearestX, nearestY := x+nearest*dx, y+nearest*dy
		room := distance*distance - nearestX*nearestX - nearestY*nearestY
		if room < 0 {
			return 0, 0, false
		}
		half := math.Sqrt(room * inverse)
		low, high = max(0, nearest-half), min(1, nearest+half)
	}
	if v.isSector() {
		low, high = keepPositive(low, high, y*v.sin-x*v.cos+rounding, dy*v.sin-dx*v.cos)
		low, high = keepPositive(low, high, y*v.sin+x*v.cos+rounding, dy*v.sin+dx*v.cos)
	}
	return low, high, low <= high
}

// keepPositive narrows a range of shares to those at which start + share × rate is not negative.
func keepPositive(low, high, start, rate float64) (newLow, newHigh float64) {
	switch {
	case rate > 0:
		return max(low, -start/rate), high
	case rate < 0:
		return low, min(high, -start/rate)
	case start < 0:
		return 1, 0
	}
	return low, high
}
