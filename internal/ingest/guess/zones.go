package guess

import (
	"regexp"
	"slices"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/mapping"
	"zonereach/internal/ingest/review"
	"zonereach/internal/ingest/source"
)

// The roles of the columns of a table of zones.
var (
	radius   = anyOf("+radius")
	zoneName = anyOf("district name area +zone")
	// edges are a box's west, south, east and north.
	edges = [4]role{
		{{rank: surely, any: "west xmin minx"}, {rank: surely, any: "min", and: "lon x"}},
		{{rank: surely, any: "south ymin miny"}, {rank: surely, any: "min", and: "lat y"}},
		{{rank: surely, any: "east xmax maxx"}, {rank: surely, any: "max", and: "lon x"}},
		{{rank: surely, any: "north ymax maxy"}, {rank: surely, any: "max", and: "lat y"}},
	}
)

// Zones maps a table of zones, and returns nil for one that has no shapes. The caveat is about their degrees.
func Zones(sheet *Sheet) (m *mapping.Zones, caveat string) {
	g := newGuesser(sheet, review.NewReport("", nil))
	m = &mapping.Zones{Table: sheet.Table}
	p, size := newPlace(g.all.named(latitude).first(), g.all.named(longitude).first()), g.all.named(radius).first()
	hasPoints := p.lat != none && p.lon != none
	if hasPoints {
		g.findParts(&p.Lat, cell.Latitude, g.all)
		g.findParts(&p.Lon, cell.Longitude, g.all)
	}
	var sides columns
	for _, edge := range edges {
		sides = append(sides, g.all.named(edge).first())
	}
	used := g.all.where(some(isGeometry)).byMerit(outlineMerit)
	switch {
	case hasPoints && size != none:
		m.Place, m.Radius, m.RadiusHeader, used = p.Place, size.at, size.full, append(columns{p.lat, p.lon, size}, used...)
	case len(used) > 0:
		m.Shape = used[0].at
	case !slices.Contains(sides, none):
		m.Edges, used = [4]mapping.Column{sides[0].at, sides[1].at, sides[2].at, sides[3].at}, sides
	case hasPoints:
		m.Place, used = p.Place, columns{p.lat, p.lon}
		m.Corners = g.all.except(used...).named(zoneName).where((*column).runsInThrees).first().at
	}
	if m.Shape+m.Radius+m.Edges[0]+m.Corners == 0 {
		return nil, ""
	}
	for _, c := range g.all.except(used...) {
		m.Properties = append(m.Properties, c.at)
	}
	return m, used[0].placeCaveat()
}

func isGeometry(c cell.Cell) bool { return source.IsGeometry(c.Text) }

var inMetres = regexp.MustCompile(`^[^(\[]*[(\[][(\[ ]*-?\d{5}`)

// outlineMerit puts a zone's outline before its centre, which is shorter, and before a copy on a national grid.
func outlineMerit(c *column) (length int) {
	for _, written := range c.cells() {
		if inMetres.MatchString(written.Text) {
			return 0
		}
		length += len(written.Text)
	}
	return length
}

// runsInThrees reports whether each of a column's values fills three rows or more, as the corners of an outline do.
func (c *column) runsInThrees() bool {
	length := 0
	for i, row := range c.rows {
		if length++; i+1 == len(c.rows) || c.at.In(c.rows[i+1]) != c.at.In(row) {
			if length < 3 {
				return false
			}
			length = 0
		}
	}
	return c.isFilled()
}
