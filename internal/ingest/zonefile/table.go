package zonefile

import (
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
	"zonereach/internal/ingest/header"
	"zonereach/internal/ingest/table"
	"zonereach/internal/ingest/unpack"
	"zonereach/internal/ingest/unpack/mapfile"
)

// zoneTable is a table with a zone in each row: a shape in one cell, a circle, or a box.
type zoneTable struct {
	*collection
	*table.Table
	headers []header.Header
}

var errNoShapes = fault.New(fault.Unusable, "no_zones", "The file is a table with no shapes. Give each zone's outline as WKT or GeoJSON in one column, "+
	"or a latitude, a longitude and a radius, or its north, south, east and west edges. Names and postcodes alone are not looked up.")

func (c *collection) readTable(part *unpack.Part) error {
	// One outline can be far longer than any row of billboards.
	const longerRows = 8
	limit := c.Limits
	limit.LineBytes, limit.BillboardBytes = longerRows*limit.LineBytes, limit.JSONBytes
	found, err := table.Open(part, table.Options{Limits: limit, Score: scoreHeader})
	if err != nil {
		return err
	}
	t := &zoneTable{collection: c, Table: found}
	for column, text := range found.Headers {
		t.headers = append(t.headers, header.Parse(text, found.FormatWords[column]))
	}
	shapeIn, used := t.findShapes()
	if shapeIn == nil {
		return errNoShapes
	}
	rows, err := found.Load(limit, func() error { return nil }, func(float64) {})
	if err != nil {
		return err
	}
	c.Notes = append(c.Notes, found.Notes...)
	for _, row := range rows {
		next, err := shapeIn(row)
		for column, name := range found.Headers {
			if !slices.Contains(used, column) {
				next.Properties = append(next.Properties, mapfile.Property{Name: name, Value: row.At(column)})
			}
		}
		if err == nil {
			err = c.add(next)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

var shapeWords = cell.Set("geojson wkb shape polygon boundary outline")

func scoreHeader(texts []string) int {
	score := 0
	for _, text := range texts {
		if mapfile.IsGeometry(text) {
			return 0
		}
		h := header.Parse(text, "")
		if h.Has("name lat lon id") || h.Has(radiusTerms) || edgeOf(h) >= 0 {
			score++
		}
		if h.Has("coord") || h.Has(radiusTerms) || shapeWords[strings.ToLower(text)] {
			score += table.Convincing * min(len(texts)-1, 1)
		}
	}
	return score
}

// findShapes returns how to get a row's shape, or nil, and the columns that it comes from.
func (t *zoneTable) findShapes() (shapeIn func(table.Row) (mapfile.Feature, error), used []int) {
	// A table may give each zone's centre too, which is shorter than its outline.
	best, longest := -1, 0
	for column := range t.headers {
		length := 0
		for _, row := range t.Sample {
			if text := row.At(column).Text; mapfile.IsGeometry(text) {
				length += len(text)
			}
		}
		if length > 0 {
			used = append(used, column)
		}
		if length > longest {
			best, longest = column, length
		}
	}
	find := func(matches func(header.Header) bool) int { return slices.IndexFunc(t.headers, matches) }
	edges := make([]int, 4)
	for edge := range edges {
		edges[edge] = find(func(h header.Header) bool { return edgeOf(h) == edge })
	}
	radius := find(func(h header.Header) bool { return h.Has(radiusTerms) })
	lat, lon := find(header.Latitude.Names), find(header.Longitude.Names)
	switch {
	case best >= 0 && (radius < 0 || lat < 0 || lon < 0):
		return func(row table.Row) (mapfile.Feature, error) {
			if row.At(best).Blank() {
				return mapfile.Feature{}, nil
			}
			return t.ReadCell(row.At(best).Text)
		}, used
	case radius >= 0 && lat >= 0 && lon >= 0:
		return func(row table.Row) (mapfile.Feature, error) { return t.circle(row, lat, lon, radius) }, append(used, lat, lon, radius)
	case !slices.Contains(edges, -1):
		return func(row table.Row) (mapfile.Feature, error) { return t.box(row, edges) }, edges
	}
	return nil, nil
}

//nolint:misspell // the words of other languages
const radiusTerms = "radius radio rayon raio raggio straal umkreis buffer"

// edgeOf returns 0 to 3 for a header that names a box's west, south, east or north edge, or else -1.
func edgeOf(h header.Header) int {
	return slices.Index([]bool{
		h.Has("west xmin minx") || (h.Has("min") && h.Has("lon x")), h.Has("south ymin miny") || (h.Has("min") && h.Has("lat y")),
		h.Has("east xmax maxx") || (h.Has("max") && h.Has("lon x")), h.Has("north ymax maxy") || (h.Has("max") && h.Has("lat y")),
	}, true)
}

// degreesIn is NaN for a cell that holds no coordinate, which makes a missing corner.
func degreesIn(c cell.Cell) float64 {
	if coordinate, ok := cell.ParseCoordinate(c); ok {
		return coordinate.Value
	}
	return math.NaN()
}

func (t *zoneTable) box(row table.Row, edges []int) (mapfile.Feature, error) {
	west, south, east, north := degreesIn(row.At(edges[0])), degreesIn(row.At(edges[1])), degreesIn(row.At(edges[2])), degreesIn(row.At(edges[3]))
	ring := orb.Ring{{west, south}, {east, south}, {east, north}, {west, north}, {west, south}}
	return mapfile.Feature{IsArea: true, Polygons: orb.MultiPolygon{{ring}}}, t.reserve(len(ring))
}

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
	const corners, widestMetres = 64, 1e6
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
	centre, metres := orb.Point{degreesIn(row.At(lon)), degreesIn(row.At(lat))}, length*unit
	if !ok || metres <= 0 || metres > widestMetres || !(math.Abs(centre.Lat()) <= 90 && math.Abs(centre.Lon()) <= 180) {
		return mapfile.Feature{IsArea: true, Problem: errBadCircle}, nil
	}
	ring := make(orb.Ring, corners+1)
	for i := range ring {
		ring[i] = orbgeo.PointAtBearingAndDistance(centre, float64(i%corners)*360/corners, metres)
	}
	circle := cell.Cell{Text: fmt.Sprintf(`{"lat":%g,"lon":%g,"radius_m":%g}`, centre.Lat(), centre.Lon(), metres)}
	return mapfile.Feature{IsArea: true, Polygons: orb.MultiPolygon{{ring}}, Properties: []mapfile.Property{{Name: "circle", Value: circle}}}, t.reserve(len(ring))
}
