package geo

import (
	"slices"
	"sort"

	"github.com/paulmach/orb"
)

// isTooIntricate reports whether the test for crossings could take time in the square of the corners, as for a
// star of thousands of spikes. That test compares edges whose boxes overlap. A real coastline has a few dozen such for each edge.
func (s Shape) isTooIntricate() bool {
	most, pairs := 1_000_000+300*s.Corners(), 0
	if s.Corners()*s.Corners()/2 <= most {
		return false
	}
	for _, polygon := range s.polygons {
		pairs += min(overlappingEdges(polygon, 0), overlappingEdges(polygon, 1))
	}
	return pairs > most
}

// overlappingEdges counts the pairs of edges whose extents along an axis overlap.
func overlappingEdges(polygon orb.Polygon, axis int) (pairs int) {
	var lows, highs []float64
	for _, ring := range polygon {
		for i := 1; i < len(ring); i++ {
			lows, highs = append(lows, min(ring[i-1][axis], ring[i][axis])), append(highs, max(ring[i-1][axis], ring[i][axis]))
		}
	}
	slices.Sort(lows)
	slices.Sort(highs)
	for begun, low := range lows {
		pairs += begun - sort.SearchFloat64s(highs, low)
	}
	return pairs
}
