package shapes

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
	"zonereach/internal/ingest/guess"
	"zonereach/internal/ingest/source"
)

// zoneTable is a table with a zone in each row: a shape in one cell, a circle or a box. Or each row is a corner.
type zoneTable struct {
	*collection
	// names are the headers as written, and rows those below them.
	names   []string
	headers []guess.Header
	rows    []source.Row
	// formatWords are those that a workbook shows after each column's numbers.
	formatWords []string
}

var errNoShapes = fault.New(fault.Unusable, "no_zones", "The file is a table with no shapes. Give each zone's "+
	"outline as WKT or GeoJSON in one column, or a latitude, a longitude and a radius, or its north, south, east "+
	"and west edges. Names and postcodes alone are not looked up.")

// newZoneTable loads a table, and finds its header.
func (c *collection) newZoneTable(from *source.Table) (*zoneTable, error) {
	const headerRows = 100
	limit := c.Limits
	limit.BillboardBytes = limit.JSONBytes
	rows, err := from.Load(limit, func() error { return nil }, func(float64) {})
	if err != nil || len(rows) == 0 {
		return nil, err
	}
	t := &zoneTable{collection: c, names: from.Names, rows: rows}
	if t.names == nil {
		best := 0
		for i, row := range rows[:min(len(rows), headerRows)] {
			if score := scoreHeader(row.Texts()); score > best {
				best, t.names, t.rows = score, row.Texts(), rows[i+1:]
			}
		}
	}
	for _, row := range t.rows {
		t.names = append(t.names, make([]string, max(len(row.Cells)-len(t.names), 0))...)
	}
	for column, name := range t.names {
		t.formatWords = append(t.formatWords, from.Column(column).FormatWords)
		t.headers = append(t.headers, guess.ParseHeader(name, t.formatWords[column]))
	}
	return t, nil
}

func (c *collection) readTable(sheet source.Sheet) error {
	found, err := sheet.Open()
	if err != nil {
		return err
	}
	t, err := c.newZoneTable(found)
	if t == nil {
		return err
	}
	shapeIn, used := t.findShapes()
	lat, lon, name := t.find(isLatitude), t.find(isLongitude), -1
	if shapeIn == nil && lat >= 0 && lon >= 0 {
		name = t.findCorners(lat, lon)
	}
	if shapeIn == nil && name < 0 {
		return errNoShapes
	}
	rows := t.rows
	c.Notes = append(c.Notes, found.Notes...)
	for column, h := range t.headers {
		if caveat := h.PlaceCaveat; caveat != "" && (slices.Contains(used, column) || (name >= 0 && column == lat)) {
			c.Notes = append(c.Notes, caveat)
			break
		}
	}
	if last := len(rows) - 1; last > 0 && isTotal(rows[last]) {
		rows = rows[:last]
	}
	if name >= 0 {
		rows = t.joinCorners(rows, name, lat, lon)
		shapeIn = func(row source.Row) (source.Feature, error) { return t.ReadCell(row.At(len(t.headers)).Text) }
	}
	for _, row := range rows {
		next, err := shapeIn(row)
		for column, name := range t.names {
			if !slices.Contains(used, column) {
				next.Properties = append(next.Properties, source.Property{Name: name, Value: row.At(column)})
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

func isTotal(row source.Row) bool {
	return strings.EqualFold(strings.TrimSuffix(row.At(row.First()).Text, ":"), "total")
}

var shapeWords = cell.Set("geojson wkb shape polygon boundary outline")

// scoreHeader rates a row as the header: any row of words will do, and one that names a shape is best.
func scoreHeader(texts []string) int {
	score := 1
	for _, text := range texts {
		if source.IsGeometry(text) {
			return 0
		}
		h := guess.ParseHeader(text, "")
		if h.Has("name lat lon id") || h.Has(radiusTerms) || edgeOf(h) >= 0 {
			score++
		}
		if h.Has("coord") || h.Has(radiusTerms) || shapeWords[strings.ToLower(text)] {
			score += 2
		}
	}
	return score
}

func (t *zoneTable) find(matches func(guess.Header) bool) int {
	return slices.IndexFunc(t.headers, matches)
}

var inMetres = regexp.MustCompile(`^[^(\[]*[(\[][(\[ ]*-?\d{5}`)

// findShapes returns how to get a row's shape, or nil, and the columns that it comes from.
func (t *zoneTable) findShapes() (shapeIn func(source.Row) (source.Feature, error), used []int) {
	// A table may give each zone's centre too, which is shorter than its outline.
	best, longest := -1, 0
	for column := range t.headers {
		length := 0
		for _, row := range t.rows {
			if text := row.At(column).Text; source.IsGeometry(text) {
				length += len(text)
			}
		}
		if length == 0 {
			continue
		}
		// It may give the outline on a national grid too, which serves only to be refused.
		if used = append(used, column); inMetres.MatchString(t.rows[0].At(column).Text) {
			length = 1
		}
		if length > longest {
			best, longest = column, length
		}
	}
	edges := make([]int, 4)
	for edge := range edges {
		edges[edge] = t.find(func(h guess.Header) bool { return edgeOf(h) == edge })
	}
	radius := t.find(func(h guess.Header) bool { return h.Has(radiusTerms) })
	lat, lon := t.find(isLatitude), t.find(isLongitude)
	switch {
	case best >= 0 && (radius < 0 || lat < 0 || lon < 0):
		return func(row source.Row) (source.Feature, error) {
			if row.At(best).Blank() {
				return source.Feature{}, nil
			}
			return t.ReadCell(row.At(best).Text)
		}, used
	case radius >= 0 && lat >= 0 && lon >= 0:
		used = append(used, lat, lon, radius)
		return func(row source.Row) (source.Feature, error) { return t.circle(row, lat, lon, radius) }, used
	case !slices.Contains(edges, -1):
		return func(row source.Row) (source.Feature, error) { return t.box(row, edges) }, edges
	}
	return nil, nil
}

//nolint:misspell // the words of other languages
const radiusTerms = "radius radio rayon raio raggio straal umkreis buffer"

// edgeOf returns 0 to 3 for a header that names a box's west, south, east or north edge, or else -1.
func edgeOf(h guess.Header) int {
	return slices.Index([]bool{
		h.Has("west xmin minx") || (h.Has("min") && h.Has("lon x")),
		h.Has("south ymin miny") || (h.Has("min") && h.Has("lat y")),
		h.Has("east xmax maxx") || (h.Has("max") && h.Has("lon x")),
		h.Has("north ymax maxy") || (h.Has("max") && h.Has("lat y")),
	}, true)
}

func (t *zoneTable) box(row source.Row, edges []int) (source.Feature, error) {
	west, south := degreesIn(row.At(edges[0])), degreesIn(row.At(edges[1]))
	east, north := degreesIn(row.At(edges[2])), degreesIn(row.At(edges[3]))
	ring := orb.Ring{{west, south}, {east, south}, {east, north}, {west, north}, {west, south}}
	return source.Feature{IsArea: true, Polygons: orb.MultiPolygon{{ring}}}, t.reserve(len(ring))
}

// findCorners returns the column that names each corner's zone, in runs of three rows or more, or -1.
func (t *zoneTable) findCorners(lat, lon int) int {
	for column := range t.headers {
		runs, shortest, length := 0, math.MaxInt, 0
		for i, row := range t.rows {
			if length++; i+1 == len(t.rows) || t.rows[i+1].At(column) != row.At(column) {
				runs, shortest, length = runs+1, min(shortest, length), 0
			}
		}
		isNamed := column != lat && column != lon && t.headers[column].Has(zoneTerms)
		if isNamed && runs > 0 && shortest >= 3 && !t.rows[0].At(column).Blank() {
			return column
		}
	}
	return -1
}

//nolint:misspell // the words of other languages
const zoneTerms = "district name area polygon zona gebiet region shape geofence"

// joinCorners makes one row of each zone's corners, with its outline in a cell at the end.
func (t *zoneTable) joinCorners(rows []source.Row, name, lat, lon int) []source.Row {
	var joined []source.Row
	var corners []string
	for i, row := range rows {
		corner := t.pointIn(row, lat, lon)
		corners = append(corners, fmt.Sprintf("%g %g", corner.Lon(), corner.Lat()))
		if i+1 == len(rows) || rows[i+1].At(name) != row.At(name) {
			cells := make([]cell.Cell, len(t.headers)+1)
			cells[name] = row.At(name)
			cells[len(t.headers)].Text = "POLYGON ((" + strings.Join(append(corners, corners[0]), ", ") + "))"
			joined, corners = append(joined, source.Row{Cells: cells}), nil
		}
	}
	t.Notes = append(t.Notes, "The rows with one "+format.Quote(t.names[name])+
		" were joined in their order, as the corners of an outline. Check the map.")
	return joined
}

func isLatitude(h guess.Header) bool { return h.IsLatitude }

func isLongitude(h guess.Header) bool { return h.IsLongitude }
