package geo

import (
	"iter"
	"math"

	"github.com/paulmach/orb"
)

// Position is a place in metres from the centre of the Earth, where the poles and the date line are not special.
type Position [3]float64

// PositionOf returns the position of a place on the ground.
func PositionOf(place orb.Point) Position {
	sinLat, cosLat := math.Sincos(place.Lat() * (math.Pi / 180))
	sinLon, cosLon := math.Sincos(place.Lon() * (math.Pi / 180))
	return Position{orb.EarthRadius * cosLat * cosLon, orb.EarthRadius * cosLat * sinLon, orb.EarthRadius * sinLat}
}

// Within reports whether another position is at most so many metres away, in a straight line.
func (p Position) Within(other Position, metres float64) bool {
	x, y, z := other[0]-p[0], other[1]-p[1], other[2]-p[2]
	return x*x+y*y+z*z <= metres*metres
}

// grid cuts the space around the globe into cubes with sides of so many metres.
type grid struct{ side float64 }

// cube counts sides from the centre of the Earth.
type cube [3]int64

func (c cube) key() uint64 {
	const bits, mask = 21, 1<<21 - 1
	return uint64(c[0]&mask)<<(2*bits) | uint64(c[1]&mask)<<bits | uint64(c[2]&mask)
}

func (g grid) cubeOf(at Position, offset float64) (c cube) {
	for axis := range c {
		c[axis] = int64(math.Floor((at[axis] + offset) / g.side))
	}
	return c
}

// fromCorner returns a position from its cube's corner, which is small enough for single precision.
func (g grid) fromCorner(c cube, at Position) [3]float32 {
	return [3]float32{float32(at[0] - float64(c[0])*g.side), float32(at[1] - float64(c[1])*g.side), float32(at[2] - float64(c[2])*g.side)}
}

// cubesAround yields the cubes that hold ground, to within a metre, and come within reach of a position.
func (g grid) cubesAround(at Position, reach float64) iter.Seq[cube] {
	return func(yield func(cube) bool) {
		low, high := g.cubeOf(at, -reach), g.cubeOf(at, reach)
		for x := low[0]; x <= high[0]; x++ {
			for y := low[1]; y <= high[1]; y++ {
				for z := low[2]; z <= high[2]; z++ {
					c := cube{x, y, z}
					nearest, _ := g.distances(c, at)
					lowest, highest := g.distances(c, Position{})
					if nearest <= reach && lowest <= orb.EarthRadius+1 && highest >= orb.EarthRadius-1 && !yield(c) {
						return
					}
				}
			}
		}
	}
}

// distances returns how far the nearest and the farthest part of a cube are from a position.
func (g grid) distances(c cube, at Position) (nearest, farthest float64) {
	for axis := range c {
		low := float64(c[axis])*g.side - at[axis]
		high := low + g.side
		near, far := max(low, -high, 0), max(-low, high)
		nearest, farthest = nearest+near*near, farthest+far*far
	}
	return math.Sqrt(nearest), math.Sqrt(farthest)
}
