package geo

import (
	"math"
	"slices"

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

const (
	// sideways is the cosine, 0.03° from a right angle, within which a heading is not against a facing.
	// It keeps someone who goes due east from seeing a north face, although a parallel curves in the face's plane.
	sideways = 5e-4
	// rounding, in metres, is more than is lost in a position, so that a place exactly on an edge counts.
	rounding = 1e-8
)

// vector is a step in space, in metres.
type vector struct{ x, y, z float64 }

func (p Position) vector() vector { return vector{p[0], p[1], p[2]} }

func (v vector) plus(w vector) vector { return vector{v.x + w.x, v.y + w.y, v.z + w.z} }

func (v vector) minus(w vector) vector { return vector{v.x - w.x, v.y - w.y, v.z - w.z} }

func (v vector) times(k float64) vector { return vector{k * v.x, k * v.y, k * v.z} }

func (v vector) dot(w vector) float64 { return v.x*w.x + v.y*w.y + v.z*w.z }

func (v vector) length() float64 { return math.Sqrt(v.dot(v)) }

// A ball holds the ground within a viewshed's distance.
type ball struct {
	centre        vector
	radiusSquared float64
}

// A face is seen by someone who moves only while their heading's product with its facing is under below.
type face struct {
	facing vector
	below  float64
}

// A wedge has the inward normals of a sector's two sides. They are zero without a facing, which rules nothing out.
type wedge struct{ left, right vector }

// solid returns the ball and the wedge whose common part is the viewshed, and its face.
func (v Viewshed) solid() (ball, wedge, face) {
	// The distance is in the plane that touches the ground, from which the ground falls away.
	distance, fall := v.DistanceM+rounding, v.DistanceM*v.DistanceM/(2*orb.EarthRadius)
	b := ball{centre: PositionOf(v.Place).vector(), radiusSquared: distance*distance + fall*fall}
	if v.Facing == nil {
		return b, wedge{}, face{below: 1}
	}
	const radians = math.Pi / 180
	sinLat, cosLat := math.Sincos(v.Place.Lat() * radians)
	sinLon, cosLon := math.Sincos(v.Place.Lon() * radians)
	east, north := vector{-sinLon, cosLon, 0}, vector{-sinLat * cosLon, -sinLat * sinLon, cosLat}
	towards := func(bearing float64) vector {
		sin, cos := math.Sincos(bearing * radians)
		return east.times(sin).plus(north.times(cos))
	}
	sides := wedge{towards(*v.Facing - v.HalfAngle + 90), towards(*v.Facing + v.HalfAngle - 90)}
	return b, sides, face{towards(*v.Facing), -sideways}
}

// A piece is a straight way that is short enough to keep to the ground.
type piece struct {
	from, along vector
	// heading has a length of 1, and perMetre turns metres into shares of the piece.
	heading  vector
	perMetre float64
	// standing is 1 for a piece of no length, which has no heading and is against every facing.
	standing float64
}

func newPiece(from, to vector) piece {
	// Any room at all around someone who stands is then the whole piece.
	const shortest = 1e-12
	p := piece{from: from, along: to.minus(from)}
	length := p.along.length()
	if length < shortest {
		length, p.standing = shortest, 1
	}
	p.perMetre = 1 / length
	p.heading = p.along.times(p.perMetre)
	return p
}

// meeting returns, in the given space, the sites whose faces the piece heads against.
func (p *piece) meeting(space, sites []int32, faces []face) []int32 {
	met, count := slices.Grow(space[:0], len(sites))[:len(sites)], 0
	heading, standing := p.heading, p.standing
	for _, site := range sites {
		f := &faces[site]
		met[count] = site
		count += oneIf(f.facing.dot(heading)-standing < f.below)
	}
	return met[:count]
}

// cross appends the stretches of the piece that lie in the sites' balls.
// Each is written, and only kept by counting it, which leaves the processor no branch to guess.
func (p *piece) cross(found []Stretch, balls []ball, sites []int32) []Stretch {
	count := len(found)
	found = slices.Grow(found, len(sites))[:count+len(sites)]
	from, heading, perMetre := p.from, p.heading, p.perMetre
	for _, site := range sites {
		b := &balls[site]
		toCentre := b.centre.minus(from)
		nearest := toCentre.dot(heading)
		// A way that misses the ball has no root, whose order is below 0 or above 1, so that nothing is left.
		half := math.Sqrt(b.radiusSquared - toCentre.dot(toCentre) + nearest*nearest)
		enters, leaves := max(order((nearest-half)*perMetre), 0), min(order((nearest+half)*perMetre), order(1))
		found[count] = Stretch{site, fromOrder(enters), fromOrder(leaves)}
		count += oneIf(enters <= leaves)
	}
	return found[:count]
}

// narrow cuts stretches to the wedges, and drops those of which nothing is left.
func (p *piece) narrow(found []Stretch, balls []ball, wedges []wedge) []Stretch {
	count := 0
	for _, s := range found {
		w, start := &wedges[s.Site], p.from.minus(balls[s.Site].centre)
		leftFrom, leftTo := positive(w.left.dot(start)+rounding, w.left.dot(p.along))
		rightFrom, rightTo := positive(w.right.dot(start)+rounding, w.right.dot(p.along))
		from, to := max(order(s.From), leftFrom, rightFrom), min(order(s.To), leftTo, rightTo)
		found[count] = Stretch{s.Site, fromOrder(from), fromOrder(to)}
		count += oneIf(from <= to)
	}
	return found[:count]
}

// positive returns, as orders, the shares between which start + share × rate is not negative.
func positive(start, rate float64) (from, to int64) {
	zero := order(-start / rate)
	// With a rate of 0 that is an infinity, on the side that keeps everything or nothing.
	falling := order(rate) >> 63
	return zero &^ falling, zero&falling | math.MaxInt64&^falling
}

// order returns a number's bits. They are negative if it is, and otherwise in the order of the numbers,
// and min and max are several times quicker on integers.
func order(value float64) int64 { return int64(math.Float64bits(value)) }

func fromOrder(bits int64) float64 { return math.Float64frombits(uint64(bits)) }
