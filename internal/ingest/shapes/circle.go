package shapes

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/paulmach/orb"
	orbgeo "github.com/paulmach/orb/geo"

	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/locale"
	"zonereach/internal/ingest/source"
)

//nolint:misspell // both spellings
var metresIn = cell.Meanings(map[float64]string{
	1:        "m metre metres meter meters metros",
	1000:     "km kms kilometre kilometres kilometer kilometers",
	1609.344: "mi mile miles", 0.3048: "ft feet", 0.9144: "yd yards",
})

func unitIn(text string) float64 {
	for _, word := range slices.Backward(cell.Words(text)) {
		if metresIn[word] > 0 {
			return metresIn[word]
		}
	}
	return 0
}

var errBadCircle = errors.New("has no centre in degrees, or no radius in metres, kilometres, feet or miles. " +
	"Write them like 40.7190, -74.0021 and 500 m")

// namesUnit reports whether a column or a property holds the unit of a radius.
func namesUnit(name string) bool {
	words := slices.DeleteFunc(cell.Words(name), func(word string) bool { return word == "radius" })
	return len(words) == 1 && (words[0] == "unit" || words[0] == "units")
}

// radiusIn returns a cell's length in metres, given the unit of a bare number.
// It is 0 unless the cell is one number and its unit, as "1/2 mile", "3-5 km" and "10 min" are not.
func radiusIn(c cell.Cell, unit float64) float64 {
	number, _ := cell.ParseNumber(c)
	if number.After != "" {
		words := cell.Words(number.After)
		if len(words) == 0 || strings.ContainsFunc(number.After, unicode.IsNumber) {
			return 0
		}
		unit = metresIn[words[0]]
	}
	// "1,500" is a likely radius in metres, and "1.500" one in kilometres.
	mark := number.Doubt
	if unit <= 1 {
		mark = mark.Other()
	}
	length, _ := number.Float(mark, 0)
	return length * unit
}

func (t zoneTable) circle(row source.Row) (source.Feature, error) {
	unit := cmp.Or(unitIn(row.At(slices.IndexFunc(t.Headers, namesUnit)).Text), unitIn(t.RadiusHeader))
	if number, ok := cell.ParseNumber(t.Radius.In(row)); ok && number.After == "" && unit == 0 {
		return source.Feature{}, fault.New(fault.Unusable, "no_zones", "The file gives no unit for %s. "+
			"Add one to the header, such as “Radius (m)” or “Radius (miles)”.", format.Quote(t.Header(t.Radius)))
	}
	return circleAround(t.pointIn(row), radiusIn(t.Radius.In(row), unit)), t.reserve(circleCorners)
}

const circleCorners = 64

func circleAround(centre orb.Point, metres float64) source.Feature {
	const widestMetres = 1e6
	isLength := metres > 0 && metres <= widestMetres
	if !isLength || !locale.InRange(centre) {
		return source.Feature{IsArea: true, Problem: errBadCircle}
	}
	ring := make(orb.Ring, circleCorners+1)
	for i := range ring {
		ring[i] = orbgeo.PointAtBearingAndDistance(centre, float64(i%circleCorners)*360/circleCorners, metres)
	}
	circle := cell.Cell{Text: fmt.Sprintf(`{"lat":%g,"lon":%g,"radius_m":%g}`, centre.Lat(), centre.Lon(), metres)}
	properties := []source.Property{{Name: "circle", Value: circle}}
	return source.Feature{IsArea: true, Polygons: orb.MultiPolygon{{ring}}, Properties: properties}
}

// drawnCircle reads a point with a radius, as drawing tools write a circle: in metres, unless they say otherwise.
func drawnCircle(point source.Feature) (source.Feature, bool) {
	// A plan's export has its billboards as points, with whatever columns their vendor gave.
	if slices.ContainsFunc(point.Properties, func(p source.Property) bool { return p.Name == "billboard_id" }) {
		return point, false
	}
	unit := 1.0
	if at := slices.IndexFunc(point.Properties, func(p source.Property) bool { return namesUnit(p.Name) }); at >= 0 {
		unit = cmp.Or(unitIn(point.Properties[at].Value.Text), unit)
	}
	for _, p := range point.Properties {
		_, isNumber := cell.ParseNumber(p.Value)
		if isNumber && point.Positions == 1 && strings.HasPrefix(strings.ToLower(p.Name), "radius") {
			// A drive time is no length. The m of "radius_m" is found as metres below.
			if slices.ContainsFunc(cell.Words(p.Name), func(word string) bool { return cell.SecondsIn(word) != 0 }) {
				unit = 0
			}
			circle := circleAround(point.Extent.Min, radiusIn(p.Value, cmp.Or(unitIn(p.Name), unit)))
			circle.Properties = append(circle.Properties, point.Properties...)
			return circle, true
		}
	}
	return point, false
}
