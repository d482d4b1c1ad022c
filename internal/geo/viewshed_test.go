package geo

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb"
	orbgeo "github.com/paulmach/orb/geo"
)

// travelled returns where one arrives from a place. It works beside a pole too, where orb's formula loses its digits.
func travelled(from orb.Point, bearing, metres float64) orb.Point {
	const radians = math.Pi / 180
	sinLat, cosLat := math.Sincos(from.Lat() * radians)
	sinArc, cosArc := math.Sincos(metres / orb.EarthRadius)
	sinBearing, cosBearing := math.Sincos(bearing * radians)
	x, y, z := cosLat*cosArc-sinLat*sinArc*cosBearing, sinArc*sinBearing, sinLat*cosArc+cosLat*sinArc*cosBearing
	return orb.Point{math.Remainder(from.Lon()+math.Atan2(y, x)/radians, 360), math.Atan2(z, math.Hypot(x, y)) / radians}
}

// depthInView returns how many metres inside a viewshed a place is, by spherical trigonometry. It is negative outside.
func depthInView(v Viewshed, place orb.Point) float64 {
	metres := Distance(v.Place, place)
	if v.Facing == nil {
		return v.DistanceM - metres
	}
	offAxis := math.Abs(math.Remainder(orbgeo.Bearing(v.Place, place)-*v.Facing, 360))
	return min(v.DistanceM-metres, metres*math.Sin(max(v.HalfAngle-offAxis, -90)*math.Pi/180))
}

// metresAhead returns how far a place lies in the direction that a viewshed faces.
func metresAhead(v Viewshed, place orb.Point) float64 {
	return Distance(v.Place, place) * math.Cos((orbgeo.Bearing(v.Place, place)-*v.Facing)*math.Pi/180)
}

// compareWithSamples holds a stretch against places all along a way, and returns how many of them are in it.
func compareWithSamples(t *testing.T, name string, view Viewshed, at func(share float64) orb.Point, stretch Stretch, seen bool) (inView int) {
	t.Helper()
	const samples, edgeMetres = 120, 0.1
	metres := Distance(at(0), at(1))
	if view.Facing != nil && metres > 0 {
		if advance := (metresAhead(view, at(1)) - metresAhead(view, at(0))) / metres; advance > -2*sideways {
			if seen && advance > 0 {
				t.Fatalf("%s: %+v is seen by someone who moves away from it", name, view)
			}
			return 0
		}
	}
	shares := []float64{stretch.From, stretch.To}
	for i := range samples + 1 {
		shares = append(shares, float64(i)/samples)
	}
	for _, share := range shares {
		depth, within := depthInView(view, at(share)), seen && stretch.From <= share && share <= stretch.To
		if math.Abs(depth) > edgeMetres && within != (depth > 0) {
			t.Fatalf("%s: %.3f along %g m is %.2f m inside %+v, but the stretch is %v (%t)", name, share, metres, depth, view, stretch, seen)
		}
		inView += oneIf(within)
	}
	return inView
}

// wholeStretches joins each viewshed's stretches on the pieces of a way.
func wholeStretches(search *ViewSearch, from, to Position) map[int32]Stretch {
	found := map[int32]Stretch{}
	for _, stretches := range search.Along([]Way{{from, to}}) {
		for _, stretch := range stretches {
			if earlier, isKnown := found[stretch.Site]; isKnown {
				stretch.From = earlier.From
			}
			found[stretch.Site] = stretch
		}
	}
	return found
}

func TestStretchesAgreeWithDenseSampling(t *testing.T) {
	for name, centre := range map[string]orb.Point{
		"New York": {-74, 40.7}, "the equator": {0, 0}, "the date line": {180, -16.8}, "the North Pole": {30, 90}, "beside the South Pole": {-170, -89.998},
	} {
		random := rand.New(rand.NewPCG(uint64(len(name)), 0))
		near := func(metres float64) orb.Point {
			return travelled(centre, 360*random.Float64(), metres*math.Sqrt(random.Float64()))
		}
		views := make([]Viewshed, 25)
		for i := range views {
			views[i] = Viewshed{Place: near(700), DistanceM: []float64{5, 30, 100, 600, 2500}[random.IntN(5)], HalfAngle: []float64{20, 60, 60, 90}[random.IntN(4)]}
			if random.IntN(3) > 0 {
				views[i].Facing = new(360 * random.Float64())
			}
		}
		search, inView := NewViewIndex(views).NewSearch(), 0
		for range 60 {
			bearing, metres := 360*random.Float64(), []float64{0, 20, 400, 1500, 18_000}[random.IntN(5)]
			middle := near(900)
			at := func(share float64) orb.Point { return travelled(middle, bearing, (share-0.5)*metres) }
			found := wholeStretches(search, PositionOf(at(0)), PositionOf(at(1)))
			for site, view := range views {
				stretch, seen := found[int32(site)]
				inView += compareWithSamples(t, name, view, at, stretch, seen)
			}
		}
		if inView < 5000 {
			t.Errorf("%s: only %d samples were in view", name, inView)
		}
	}
}

// withoutAnIndex returns what counts the viewsheds on a way by trying them all.
func withoutAnIndex(views []Viewshed) func(from, to Position) int {
	search, sites := NewViewIndex(views).NewSearch(), make([]int32, len(views))
	for site := range sites {
		sites[site] = int32(site)
	}
	return func(from, to Position) int {
		seen, along := map[int32]bool{}, to.vector().minus(from.vector())
		pieces := max(math.Ceil(along.length()/longestPiece), 1)
		ground := func(done float64) vector {
			at := from.vector().plus(along.times(done / pieces))
			return at.times(orb.EarthRadius / at.length())
		}
		for done := 0.0; done < pieces; done++ {
			p := newPiece(from.vector(), to.vector())
			if pieces > 1 {
				p = newPiece(ground(done), ground(done+1))
			}
			for _, stretch := range search.among([][]int32{sites}, p) {
				seen[stretch.Site] = true
			}
		}
		return len(seen)
	}
}

func TestTheIndexMissesNothing(t *testing.T) {
	random, hits := rand.New(rand.NewPCG(1, 0)), 0
	// At these, two charts meet, and all three.
	centres := []orb.Point{{45, 0}, {0, -45}, {-135, 35.2644}}
	for range 20 {
		centres = append(centres, orb.Point{360*random.Float64() - 180, 180*random.Float64() - 90})
	}
	for _, centre := range centres {
		near := func() orb.Point { return travelled(centre, 360*random.Float64(), 2000*random.Float64()) }
		views := make([]Viewshed, 150)
		for i := range views {
			views[i] = Viewshed{Place: near(), DistanceM: 300 * random.Float64(), HalfAngle: 60, Facing: []*float64{nil, new(360 * random.Float64())}[i%2]}
		}
		search, everything := NewViewIndex(views).NewSearch(), withoutAnIndex(views)
		for range 200 {
			start := near()
			from, to := PositionOf(start), PositionOf(travelled(start, 360*random.Float64(), []float64{0, 500, 5000, 200_000}[random.IntN(4)]))
			want := everything(from, to)
			if got := len(wholeStretches(search, from, to)); got != want {
				t.Fatalf("near %v, the index finds %d viewsheds of %d", centre, got, want)
			}
			hits += want
		}
	}
	if hits < 5000 {
		t.Errorf("only %d viewsheds were crossed", hits)
	}
}

func TestTheEdgesOfAViewshed(t *testing.T) {
	board := orb.Point{-74, 40}
	north := []Viewshed{{Place: board, DistanceM: 100, Facing: new(0.0), HalfAngle: 60}}
	edge := travelled(board, 10, 100)
	for _, c := range []struct {
		name     string
		from, to orb.Point
		seen     bool
	}{
		{"standing at the billboard", board, board, true},
		{"standing exactly at the distance", edge, edge, true},
		{"standing behind", orb.Point{-74, 39.9999}, orb.Point{-74, 39.9999}, false},
		{"going south", orb.Point{-74, 40.003}, orb.Point{-74, 39.997}, true},
		{"going north", orb.Point{-74, 39.997}, orb.Point{-74, 40.003}, false},
		{"going due east", orb.Point{-74.02, 40.0005}, orb.Point{-73.999, 40.0005}, false},
		{"going due west", orb.Point{-73.999, 40.0005}, orb.Point{-74.02, 40.0005}, false},
	} {
		found := wholeStretches(NewViewIndex(north).NewSearch(), PositionOf(c.from), PositionOf(c.to))
		if seen := len(found) > 0; seen != c.seen {
			t.Errorf("%s: seen is %t", c.name, seen)
		}
	}
}
