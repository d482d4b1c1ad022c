package geo

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb"
)

func TestNearestAgreesWithBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for round := range 400 {
		centre, points := awkwardCentres[round%len(awkwardCentres)], []orb.Point{}
		for range round % 60 {
			points = append(points, scatter(random, centre, 2000))
		}
		// A store may be listed twice.
		points = append(points, points[:len(points)/2]...)
		places := NewPlaces(points)
		for range 20 {
			from := scatter(random, centre, []float64{100, 5000, 2_000_000}[random.IntN(3)])
			want, wantMetres := -1, math.Inf(1)
			for i, point := range points {
				if metres := Distance(from, point); metres < wantMetres {
					want, wantMetres = i, metres
				}
			}
			if got, metres := places.Nearest(from); got != want || metres != wantMetres {
				t.Fatalf("round %d: nearest to %v is %d at %v m, want %d at %v m", round, from, got, metres, want, wantMetres)
			}
		}
	}
}
