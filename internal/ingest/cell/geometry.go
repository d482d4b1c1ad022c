package cell

import (
	"encoding/hex"
	"math"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/ewkb"
)

// wkbPoint reads a point in hexadecimal well-known binary, as PostGIS and CARTO export it.
func wkbPoint(text string) (lon, lat Coordinate, ok bool) {
	const plainLength, lengthWithSRID = 42, 50
	text = strings.TrimPrefix(text, `\x`)
	isPoint := strings.HasPrefix(text, "01010000") || strings.HasPrefix(text, "0000000001") ||
		strings.HasPrefix(text, "0020000001")
	if !isPoint || (len(text) != plainLength && len(text) != lengthWithSRID) {
		return lon, lat, false
	}
	data, err := hex.DecodeString(text)
	if err != nil {
		return lon, lat, false
	}
	shape, _, err := ewkb.Unmarshal(data)
	point, ok := shape.(orb.Point)
	const largest = 1e30 // an empty point is NaN
	ok = ok && err == nil && math.Abs(point[0])+math.Abs(point[1]) < largest
	return Coordinate{point.Lon(), Longitude}, Coordinate{point.Lat(), Latitude}, ok
}

// footprintCentre returns the middle of a ring of WKT corners that is small enough to be one structure.
func footprintCentre(corners string) (lon, lat Coordinate, ok bool) {
	const widestDegrees = 0.002
	var ring orb.MultiPoint
	for corner := range strings.SplitSeq(corners, ",") {
		numbers := strings.Fields(corner)
		if len(numbers) < 2 {
			return lon, lat, false
		}
		if lon, lat, ok = parseBoth(numbers[0], numbers[1]); !ok {
			return lon, lat, false
		}
		ring = append(ring, orb.Point{lon.Value, lat.Value})
	}
	box := ring.Bound()
	return Coordinate{box.Center().Lon(), Longitude}, Coordinate{box.Center().Lat(), Latitude},
		box.Right()-box.Left() <= widestDegrees && box.Top()-box.Bottom() <= widestDegrees
}
