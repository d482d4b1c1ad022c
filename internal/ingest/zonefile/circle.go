package zonefile

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	orbgeo "github.com/paulmach/orb/geo"

	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/table"
	"zonereach/internal/ingest/unpack/mapfile"
)

//nolint:misspell // both spellings
var metresIn = cell.Meanings(map[float64]string{
	1: "m metre metres meter meters metros", 1000: "km kms kilometre kilometres kilometer kilometers", 1609.344: "mi mile miles", 0.3048: "ft feet", 0.9144: "yd yards",
})

func unitIn(text string) float64 {
	for _, word := range slices.Backward(cell.Words(text)) {
		if metresIn[word] > 0 {
			return metresIn[word]
		}
	}
	return 0
}

var errBadCircle = errors.New("has no centre in degrees, or no radius in metres, kilometres, feet or miles. Write them like 40.7190, -74.0021 and 500 m")

func (t *zoneTable) circle(row table.Row, lat, lon, radius int) (mapfile.Feature, error) {
	number, ok := cell.ParseNumber(row.At(radius))
	unit := unitIn(number.After)
	for column, h := range t.headers {
		if unit == 0 && (h.Is("unit") || h.Is("units") || h.Is("radius_unit") || h.Is("radius_units")) {
			unit = unitIn(row.At(column).Text)
		}
	}
	if unit == 0 && number.After == "" {
		if unit = unitIn(t.Headers[radius] + " " + t.FormatWords[radius]); unit == 0 && ok {
			return mapfile.Feature{}, fault.New(fault.Unusable, "no_zones", "The file gives no unit for %s. Add one to the header, such as “Radius (m)” or “Radius (miles)”.",
				format.Quote(t.Headers[radius]))
		}
	}
	// "1,500" is a likely radius in metres, and "1.500" one in kilometres.
	mark := number.Doubt
	if unit <= 1 {
		mark = mark.Other()
	}
	length, _ := number.Float(mark, 0)
	return circleAround(orb.Point{degreesIn(row.At(lon)), degreesIn(row.At(lat))}, length*unit), t.reserve(circleCorners)
}

const circleCorners = 64

func circleAround(centre orb.Point, metres float64) mapfile.Feature {
	const widestMetres = 1e6
	if isSound := metres > 0 && metres <= widestMetres && math.Abs(centre.Lat()) <= 90 && math.Abs(centre.Lon()) <= 180; !isSound {
		return mapfile.Feature{IsArea: true, Problem: errBadCircle}
	}
	ring := make(orb.Ring, circleCorners+1)
	for i := range ring {
		ring[i] = orbgeo.PointAtBearingAndDistance(centre, float64(i%circleCorners)*360/circleCorners, metres)
	}
	circle := cell.Cell{Text: fmt.Sprintf(`{"lat":%g,"lon":%g,"radius_m":%g}`, centre.Lat(), centre.Lon(), metres)}
	return mapfile.Feature{IsArea: true, Polygons: orb.MultiPolygon{{ring}}, Properties: []mapfile.Property{{Name: "circle", Value: circle}}}
}

// drawnCircle reads a point with a radius, which is how drawing tools write a circle: in metres, unless they say otherwise.
func drawnCircle(point mapfile.Feature) (mapfile.Feature, bool) {
	// A plan's export has its billboards as points, with whatever columns their vendor gave.
	if slices.ContainsFunc(point.Properties, func(p mapfile.Property) bool { return p.Name == "billboard_id" }) {
		return point, false
	}
	for _, p := range point.Properties {
		number, ok := cell.ParseNumber(p.Value)
		if ok && point.Positions == 1 && strings.HasPrefix(strings.ToLower(p.Name), "radius") {
			length, _ := number.Decimal()
			circle := circleAround(point.Extent.Min, length*cmp.Or(unitIn(number.After), unitIn(p.Name), 1))
			circle.Properties = append(circle.Properties, point.Properties...)
			return circle, true
		}
	}
	return point, false
}
