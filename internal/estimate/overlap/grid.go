package overlap

import (
	"math"
	"math/rand/v2"
)

// widestCell is the side of the largest cells, in multiples of the assumed distance. The smallest have a side of one.
const widestCell = 4

// vector is a position in metres from the centre of the Earth, so the poles and the date line are not special.
type vector [3]float64

type cell [3]int32

// grid cuts space into cubes. Over many grids, turned and shifted at random, the chance that two places
// share a cube falls smoothly with their distance (random binning; Rahimi and Recht, 2007).
type grid struct {
	// axes are at right angles, and measure in sides.
	axes   [3]vector
	offset vector
}

// newGrids always returns the same grids, so that the same request has the same answer.
func newGrids(count int, distanceM float64) []grid {
	random := rand.New(rand.NewPCG(1, 1))
	grids := make([]grid, count)
	for i := range grids {
		g, side := &grids[i], distanceM*math.Pow(widestCell, (float64(i)+0.5)/float64(count))
		for a := range g.axes {
			axis := vector{random.NormFloat64(), random.NormFloat64(), random.NormFloat64()}
			for _, earlier := range g.axes[:a] {
				axis = axis.plus(earlier, -axis.dot(earlier)/earlier.dot(earlier))
			}
			g.axes[a], g.offset[a] = vector{}.plus(axis, 1/(side*math.Sqrt(axis.dot(axis)))), random.Float64()
		}
	}
	return grids
}

func (g *grid) cellOf(place vector) (c cell) {
	for a, axis := range g.axes {
		c[a] = int32(math.Floor(place.dot(axis) + g.offset[a]))
	}
	return c
}

func (v vector) dot(w vector) float64 { return v[0]*w[0] + v[1]*w[1] + v[2]*w[2] }

func (v vector) plus(w vector, times float64) vector {
	return vector{v[0] + times*w[0], v[1] + times*w[1], v[2] + times*w[2]}
}
