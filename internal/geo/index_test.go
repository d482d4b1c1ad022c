package geo

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
)

// awkwardCentres are where a grid in degrees would go wrong.
var awkwardCentres = []orb.Point{{-73.99, 40.75}, {0, 0}, {180, 12}, {-180, -45}, {179.9999, 0}, {0, 90}, {77, -90}, {180, 89.9995}}

// scatter returns a place within about the given metres of the centre, wrapping over the poles and the date line.
func scatter(random *rand.Rand, centre orb.Point, metres float64) orb.Point {
	degrees := metres / 111_000
	lat := centre.Lat() + degrees*(2*random.Float64()-1)
	lon := centre.Lon() + min(degrees/math.Abs(math.Cos(lat*math.Pi/180)), 180)*(2*random.Float64()-1)
	if math.Abs(lat) > 90 {
		lat, lon = math.Copysign(180, lat)-lat, lon+180
	}
	return orb.Point{math.Remainder(lon, 360), lat}
}

func TestNearAgreesWithBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	found := 0
	for round := range 400 {
		centre, radius := awkwardCentres[round%len(awkwardCentres)], []float64{0.5, 25, 100, 5000}[random.IntN(4)]
		sites := []orb.Point{centre}
		for range 40 {
			sites = append(sites, scatter(random, centre, 2*radius))
		}
		index := NewIndex(sites, radius)
		for range 40 {
			place := scatter(random, centre, 2*radius)
			var want []int32
			for site, at := range sites {
				if Distance(at, place) <= radius {
					want = append(want, int32(site))
				}
			}
			if got := index.Near(nil, place); !slices.Equal(got, want) {
				t.Fatalf("within %g m of %v: got %v, want %v", radius, place, got, want)
			}
			found += len(want)
		}
	}
	if found < 10_000 {
		t.Errorf("only %d matches were compared", found)
	}
}

func TestAPointExactlyAtTheRadiusCounts(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for round := range 2000 {
		centre := awkwardCentres[round%len(awkwardCentres)]
		site, place := scatter(random, centre, 300), scatter(random, centre, 300)
		exact := Distance(site, place)
		if len(NewIndex([]orb.Point{site}, exact).Near(nil, place)) != 1 {
			t.Fatalf("%v is exactly %v m from %v, and was not found", place, exact, site)
		}
		if len(NewIndex([]orb.Point{site}, math.Nextafter(exact, 0)).Near(nil, place)) != 0 {
			t.Fatalf("%v is just over the radius from %v, and was found", place, site)
		}
	}
}

func TestDistanceIsHaversineOnTheModelsSphere(t *testing.T) {
	degree := 6_378_137 * math.Pi / 180
	for _, c := range []struct {
		a, b orb.Point
		want float64
	}{
		{orb.Point{0, 0}, orb.Point{0, 1}, degree},
		{orb.Point{179.5, 0}, orb.Point{-179.5, 0}, degree},
		{orb.Point{0, 89}, orb.Point{180, 89}, 2 * degree},
	} {
		if got := Distance(c.a, c.b); math.Abs(got-c.want) > 1e-6 {
			t.Errorf("%v to %v is %v m, want %v", c.a, c.b, got, c.want)
		}
	}
}
