package locale

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// InRange reports whether a point can be degrees of longitude and latitude.
func InRange(point orb.Point) bool {
	return math.Abs(point.Lat()) <= 90 && math.Abs(point.Lon()) <= 180
}

// Swapped returns a point with its axes the other way round.
func Swapped(point orb.Point) orb.Point { return orb.Point{point[1], point[0]} }

// IsPolar reports whether a place is beyond the latitudes that have cities.
func IsPolar(point orb.Point) bool { return point.Lat() < -60 || point.Lat() > 72 }

// Middle returns the median latitude and longitude.
func Middle(places []orb.Point) orb.Point {
	var centre orb.Point
	values := make([]float64, len(places))
	for axis := range centre {
		for i, point := range places {
			values[i] = point[axis]
		}
		centre[axis] = Median(values)
	}
	return centre
}

// Median sorts the values, and returns 0 for none.
func Median(values []float64) float64 {
	if len(values) == 0 {
		return 0
	}
	slices.Sort(values)
	return (values[(len(values)-1)/2] + values[len(values)/2]) / 2
}

// TimezoneAt returns the time zone of most of the places, or "" when they are at sea or somewhere as unlikely.
func TimezoneAt(places []orb.Point) string {
	if area := Of(places); !area.IsUnlikely() {
		return area.Timezone
	}
	return ""
}
