package geo

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

func mustParse(t *testing.T, text string) Shape {
	t.Helper()
	shape, _, err := ParseShape([]byte(text))
	if err == nil {
		err = shape.Validate()
	}
	if err != nil {
		t.Fatal(err)
	}
	return shape
}

// star returns a ring of corners at even angles and random distances, which never crosses itself.
func star(random *rand.Rand, centre orb.Point, nearest, farthest float64) orb.Ring {
	corners := 8 + random.IntN(30)
	ring := make(orb.Ring, corners)
	for i := range ring {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(corners))
		distance := nearest + (farthest-nearest)*random.Float64()
		ring[i] = orb.Point{centre[0] + distance*cos, centre[1] + distance*sin}
	}
	return append(ring, ring[0])
}

func TestMembersAgreeWithBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	centres := []orb.Point{{-74, 40.7}, {180, 10}, {-179.7, -30}, {20, 88.9}, {0, -88.9}}
	for round := range 300 {
		centre := centres[round%len(centres)]
		beside := orb.Point{centre[0] + 0.9, centre[1]}
		polygons := orb.MultiPolygon{{star(random, centre, 0.5, 1), star(random, centre, 0.1, 0.4)}, {star(random, beside, 0.2, 0.5)}}
		shape, _, err := NewShape(polygons.Clone())
		if err != nil || shape.Validate() != nil {
			t.Fatal(err, shape.Validate())
		}
		var places []orb.Point
		var want []int
		add := func(place orb.Point, inside bool) {
			if inside {
				want = append(want, len(places))
			}
			places = append(places, orb.Point{math.Remainder(place[0], 360), place[1]})
		}
		for range 200 {
			place := orb.Point{centre[0] + 3*random.Float64() - 1.5, centre[1] + 2*random.Float64() - 1}
			add(place, planar.MultiPolygonContains(polygons, place))
		}
		// Every corner and every point along an edge is on a border, a hole's too.
		for _, ring := range polygons[0] {
			for i := 1; i < len(ring); i++ {
				along := random.Float64()
				add(ring[i], true)
				add(orb.Point{ring[i-1][0] + along*(ring[i][0]-ring[i-1][0]), ring[i-1][1] + along*(ring[i][1]-ring[i-1][1])}, true)
			}
		}
		if got := shape.Members(places); !slices.Equal(got, want) {
			t.Fatalf("round %d: got %v, want %v", round, got, want)
		}
		if got := NewAtlas(places).Members(shape); !slices.Equal(got, want) {
			t.Fatalf("round %d: an atlas gives %v, want %v", round, got, want)
		}
	}
}

func TestContains(t *testing.T) {
	const (
		holed   = `{"type":"Polygon","coordinates":[[[0,0],[4,0],[4,4],[0,4],[0,0]],[[1,1],[1,3],[3,3],[3,1],[1,1]]]}`
		fiji    = `{"type":"Polygon","coordinates":[[[177,-19],[182,-19],[182,-16],[177,-16],[177,-19]]]}`
		toLine  = `{"type":"Polygon","coordinates":[[[170,0],[180,0],[180,5],[170,5],[170,0]]]}`
		iceCap  = `{"type":"Polygon","coordinates":[[[-180,80],[180,80],[180,90],[-180,90],[-180,80]]]}`
		diamond = `{"type":"Polygon","coordinates":[[[0,-1],[1,0],[0,1],[-1,0],[0,-1]]]}`
	)
	for _, c := range []struct {
		name, shape string
		place       orb.Point
		want        bool
	}{
		{"outer edge", holed, orb.Point{4, 2}, true},
		{"a centimetre outside", holed, orb.Point{4.0000001, 2}, false},
		{"edge of a hole", holed, orb.Point{1, 2}, true},
		{"in a hole", holed, orb.Point{2, 2}, false},
		{"level with a hole's edge", holed, orb.Point{0.5, 1}, true},
		{"west of the date line", fiji, orb.Point{178, -17}, true},
		{"east of the date line", fiji, orb.Point{-179, -17}, true},
		{"the far side of the world", fiji, orb.Point{0, -17}, false},
		{"−180 is 180", toLine, orb.Point{-180, 2}, true},
		{"the pole", iceCap, orb.Point{33, 90}, true},
		{"level with a corner, outside", diamond, orb.Point{-0.9, 1}, false},
		{"level with two corners", diamond, orb.Point{-0.5, 0}, true},
	} {
		if got := mustParse(t, c.shape).Contains(c.place); got != c.want {
			t.Errorf("%s: got %t", c.name, got)
		}
	}
}
