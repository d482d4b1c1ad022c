package sample

import (
	"math"
	"math/rand/v2"
	"sort"

	"github.com/paulmach/orb"
)

// lottery draws an index with a chance in proportion to its weight. It holds the running totals.
type lottery []float64

func newLottery(count int, weight func(int) float64) lottery {
	totals, total := make(lottery, count), 0.0
	for i := range totals {
		total += weight(i)
		totals[i] = total
	}
	return totals
}

func (l lottery) draw(random *rand.Rand) int {
	ticket := random.Float64() * l[len(l)-1]
	return sort.Search(len(l)-1, func(i int) bool { return l[i] > ticket })
}

// Degrees in a metre, at New York's latitude.
const (
	latPerMetre = 1 / 111_320.0
	lonPerMetre = 1 / 84_350.0
)

// scatter returns a place drawn evenly from the disc around a centre.
func scatter(random *rand.Rand, centre orb.Point, metres float64) orb.Point {
	for {
		east, north := 2*random.Float64()-1, 2*random.Float64()-1
		if east*east+north*north <= 1 {
			return orb.Point{centre[0] + east*metres*lonPerMetre, centre[1] + north*metres*latPerMetre}
		}
	}
}

// nearAnEnd returns a share of the way along a stretch. People and billboards both gather at corners.
func nearAnEnd(random *rand.Rand, s *stretch) float64 {
	const atCorner, cornerMetres = 0.6, 90
	if random.Float64() >= atCorner {
		return random.Float64()
	}
	share := random.Float64() * min(cornerMetres/s.metres, 0.5)
	if random.IntN(2) == 0 {
		return 1 - share
	}
	return share
}

// rounded keeps five decimals, about a metre, so that the CSV files hold exactly what is in memory.
func rounded(place orb.Point) orb.Point {
	return orb.Point{math.Round(place[0]*1e5) / 1e5, math.Round(place[1]*1e5) / 1e5}
}
