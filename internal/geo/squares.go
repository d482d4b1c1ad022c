package geo

import (
	"math"

	"github.com/paulmach/orb"
)

// A chart shows the globe as seen from far along one of its axes, cut into squares. A straight way stays straight
// on it, and every place has a chart on which it is not foreshortened by more than √3.
type chart struct {
	axis int
	side float64
}

// chartOf returns the chart that looks most squarely at a place.
func chartOf(at vector, side float64) chart {
	switch x, y, z := math.Abs(at.x), math.Abs(at.y), math.Abs(at.z); {
	case x >= y && x >= z:
		return chart{0, side}
	case y >= z:
		return chart{1, side}
	default:
		return chart{2, side}
	}
}

// turn returns a vector with x and y on the chart, and z along its axis.
func (c chart) turn(v vector) vector {
	switch c.axis {
	case 0:
		return vector{v.y, v.z, v.x}
	case 1:
		return vector{v.z, v.x, v.y}
	default:
		return v
	}
}

func (c chart) square(metres float64) int { return int(math.Floor(metres / c.side)) }

// An entry is how a way comes into a square.
type entry int

const (
	startingIn entry = iota
	fromLowerX
	fromHigherX
	fromLowerY
	fromHigherY
)

func (c chart) key(x, y int, by entry) uint64 {
	const bits, mask = 24, 1<<24 - 1
	return uint64(c.axis)<<(2*bits+3) | uint64(by)<<(2*bits) | uint64(x&mask)<<bits | uint64(y&mask)
}

// appendCrossed appends the key of each square on a straight way, as in Amanatides and Woo,
// "A Fast Voxel Traversal Algorithm for Ray Tracing" (1987).
func (c chart) appendCrossed(keys []uint64, from, to vector) []uint64 {
	from, to = c.turn(from), c.turn(to)
	x, y := c.newWalk(from.x, to.x, fromLowerX, fromHigherX), c.newWalk(from.y, to.y, fromLowerY, fromHigherY)
	keys = append(keys, c.key(x.at, y.at, startingIn))
	for x.at != x.last || y.at != y.last {
		moving := &x
		if x.at == x.last || (y.at != y.last && y.leaves < x.leaves) {
			moving = &y
		}
		moving.at, moving.leaves = moving.at+moving.step, moving.leaves+moving.perSquare
		keys = append(keys, c.key(x.at, y.at, moving.by))
	}
	return keys
}

// A walk follows a way along x or y.
type walk struct {
	at, last, step int
	by             entry
	// leaves is the share of the way at which it next leaves a square, and perSquare how much later it does so again.
	leaves, perSquare float64
}

func (c chart) newWalk(from, to float64, rising, falling entry) walk {
	w := walk{at: c.square(from), last: c.square(to), step: 1, by: rising}
	if w.last < w.at {
		w.step, w.by = -1, falling
	}
	if w.last != w.at {
		w.leaves, w.perSquare = (float64(w.at+max(w.step, 0))*c.side-from)/(to-from), c.side/math.Abs(to-from)
	}
	return w
}

// eachListing calls list with the key of each square that a viewshed touches, and with that of each entry into it
// from a square that the viewshed does not touch. So a way meets the viewshed where it starts or where it comes near.
func (c chart) eachListing(b *ball, w *wedge, list func(key uint64)) {
	f := c.footprintOf(b, w)
	lowX, lowY := c.square(f.centre.x-f.radius), c.square(f.centre.y-f.radius)
	// There is an untouched square all around.
	width, height := c.square(f.centre.x+f.radius)-lowX+3, c.square(f.centre.y+f.radius)-lowY+3
	touched := make([]bool, width*height)
	for y := 1; y < height-1; y++ {
		for x := 1; x < width-1; x++ {
			touched[y*width+x] = f.touches(lowX+x-1, lowY+y-1)
		}
	}
	neighbours := [...]int{fromLowerX: -1, fromHigherX: 1, fromLowerY: -width, fromHigherY: width}
	for at, isTouched := range touched {
		for by := startingIn; isTouched && by <= fromHigherY; by++ {
			if by == startingIn || !touched[at+neighbours[by]] {
				list(c.key(lowX+at%width-1, lowY+at/width-1, by))
			}
		}
	}
}

// A footprint is a viewshed on a chart, with a little slack.
type footprint struct {
	chart
	centre        vector
	radius, slack float64
	sides         []vector
	// perX and perY are the steps along the ground that show as a metre on the chart.
	perX, perY vector
}

func (c chart) footprintOf(b *ball, w *wedge) footprint {
	centre := c.turn(b.centre)
	// The ground falls away from the viewshed's plane, and a piece dips below the ground.
	slack := 1 + b.radiusSquared/orb.EarthRadius
	return footprint{
		chart: c, centre: centre, radius: math.Sqrt(b.radiusSquared) + slack, slack: slack,
		sides: []vector{c.turn(w.left), c.turn(w.right)},
		perX:  vector{1, 0, -centre.x / centre.z}, perY: vector{0, 1, -centre.y / centre.z},
	}
}

// touches is false when a line parts the viewshed from a square: a side of its sector, or a tangent of its circle.
func (f *footprint) touches(x, y int) bool {
	alongX, alongY := (float64(x)+0.5)*f.side-f.centre.x, (float64(y)+0.5)*f.side-f.centre.y
	middle := f.perX.times(alongX).plus(f.perY.times(alongY))
	extent := func(direction vector) float64 {
		return f.side / 2 * (math.Abs(direction.dot(f.perX)) + math.Abs(direction.dot(f.perY)))
	}
	for _, inward := range f.sides {
		if inward.dot(middle)+extent(inward)+f.slack < 0 {
			return false
		}
	}
	return middle.dot(middle)-extent(middle) <= f.radius*middle.length()
}
