package dataset

import "math"

// A face is noticed once it fills 1.5° of the view (Geopath), which is at 38.2 times its diagonal.
const (
	viewPerDiagonal   = 38.2
	nearestViewM      = 30
	farthestSizeViewM = 600
)

// ViewAngle is how far, in degrees, to either side of its facing a billboard can be seen from.
const ViewAngle = 60

// ViewDistance returns how far away, in metres, the billboard can be seen, or 0 when only a request's radius can say.
func (b *Billboard) ViewDistance() float64 {
	switch {
	case b.ViewM > 0:
		return b.ViewM
	case b.WidthM > 0 && b.HeightM > 0:
		return min(max(viewPerDiagonal*math.Hypot(b.WidthM, b.HeightM), nearestViewM), farthestSizeViewM)
	}
	return 0
}
