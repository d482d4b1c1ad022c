package geo

import (
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/simplify"
)

// ForDrawing returns the shape to within about 3 m, in far fewer corners and digits.
// It is for a map that only shows it, and must decide nothing.
func (s Shape) ForDrawing() Shape {
	const unseenDegrees, stepsPerDegree = 2e-5, 100_000
	drawn := s.polygons.Clone()
	for _, polygon := range drawn {
		for r, ring := range polygon {
			// An outline too small to see is left as it is.
			if fewer := simplify.DouglasPeucker(unseenDegrees).Ring(ring.Clone()); len(fewer) > 3 {
				polygon[r] = orb.Round(fewer, stepsPerDegree).(orb.Ring)
			}
		}
	}
	return Shape{drawn, s.bounds}
}
