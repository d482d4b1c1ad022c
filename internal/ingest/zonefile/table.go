package zonefile

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/header"
	"zonereach/internal/ingest/table"
	"zonereach/internal/ingest/unpack"
	"zonereach/internal/ingest/unpack/mapfile"
)

// zoneTable is a table with a zone in each row: a shape in one cell, a circle, or a box. Or it has a row for each corner.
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
	lat, lon, name := slices.IndexFunc(t.headers, header.Latitude.Names), slices.IndexFunc(t.headers, header.Longitude.Names), -1
	if shapeIn == nil && lat >= 0 && lon >= 0 {
		name = t.findCorners(lat, lon)
	}
	if shapeIn == nil && name < 0 {
		return errNoShapes
	}
	rows, err := found.Load(limit, func() error { return nil }, func(float64) {})
	if err != nil {
		return err
	}
	c.Notes = append(c.Notes, found.Notes...)
	for column, h := range t.headers {
		if caveat := h.PlaceCaveat(); caveat != "" && (slices.Contains(used, column) || (name >= 0 && column == lat)) {
			c.Notes = append(c.Notes, caveat)
			break
		}
	}
	if last := len(rows) - 1; last > 0 && strings.EqualFold(strings.TrimSuffix(rows[last].At(rows[last].First()).Text, ":"), "total") {
		rows = rows[:last]
	}
	if name >= 0 {
		rows = t.joinCorners(rows, name, lat, lon)
		shapeIn = func(row table.Row) (mapfile.Feature, error) { return t.ReadCell(row.At(len(t.headers)).Text) }
	}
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

var inMetres = regexp.MustCompile(`^[^(\[]*[(\[][(\[ ]*-?\d{5}`)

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
		if length == 0 {
			continue
		}
		// It may give the outline on a national grid too, which serves only to be refused.
		if used = append(used, column); inMetres.MatchString(t.Sample[0].At(column).Text) {
			length = 1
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

func (t *zoneTable) box(row table.Row, edges []int) (mapfile.Feature, error) {
	west, south, east, north := degreesIn(row.At(edges[0])), degreesIn(row.At(edges[1])), degreesIn(row.At(edges[2])), degreesIn(row.At(edges[3]))
	ring := orb.Ring{{west, south}, {east, south}, {east, north}, {west, north}, {west, south}}
	return mapfile.Feature{IsArea: true, Polygons: orb.MultiPolygon{{ring}}}, t.reserve(len(ring))
}

// findCorners returns the column that names each corner's zone, when rows are runs of three or more with one name, or -1.
func (t *zoneTable) findCorners(lat, lon int) int {
	for column := range t.headers {
		runs, shortest, length := 0, math.MaxInt, 0
		for i, row := range t.Sample {
			if length++; i+1 == len(t.Sample) || t.Sample[i+1].At(column) != row.At(column) {
				runs, shortest, length = runs+1, min(shortest, length), 0
			}
		}
		if column != lat && column != lon && runs > 0 && shortest >= 3 && !t.Sample[0].At(column).Blank() && t.headers[column].Has(zoneTerms) {
			return column
		}
	}
	return -1
}

//nolint:misspell // the words of other languages
const zoneTerms = "district name area polygon zona gebiet region shape geofence"

// joinCorners makes one row of each zone's corners, with its outline in a cell at the end.
func (t *zoneTable) joinCorners(rows []table.Row, name, lat, lon int) []table.Row {
	var joined []table.Row
	var corners []string
	for i, row := range rows {
		corner := t.pointIn(row, lat, lon)
		corners = append(corners, fmt.Sprintf("%g %g", corner.Lon(), corner.Lat()))
		if i+1 == len(rows) || rows[i+1].At(name) != row.At(name) {
			cells := make([]cell.Cell, len(t.headers)+1)
			cells[name], cells[len(t.headers)] = row.At(name), cell.Cell{Text: "POLYGON ((" + strings.Join(append(corners, corners[0]), ", ") + "))"}
			joined, corners = append(joined, table.Row{Cells: cells}), nil
		}
	}
	t.Reader.Notes = append(t.Reader.Notes, "The rows with one "+format.Quote(t.Headers[name])+" were joined in their order, as the corners of an outline. Check the map.")
	return joined
}
