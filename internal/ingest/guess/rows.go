package guess

import (
	"slices"
	"strings"

	"zonereach/internal/ingest/locale"
	"zonereach/internal/ingest/read"
	"zonereach/internal/ingest/source"
)

// keepPlaced leaves only the rows that have a place to judge the other columns by, and returns the notes among
// the rest.
func (g *guesser) keepPlaced(p *place) (notes []source.Row) {
	p.Centre = locale.Middle(pointsIn(&p.Place, g.Rows))
	for _, c := range g.free().named(identifier).where(func(c *column) bool { return c.besides("site") != "" }) {
		g.Keys = append(g.Keys, c.at)
	}
	placed := make([]source.Row, 0, len(g.Rows))
	for _, row := range g.Rows {
		_, _, problem := read.Place(&p.Place, row)
		switch text := read.PlaceText(&p.Place, row); {
		case read.NoData(&g.Table, row, problem == nil) != "":
			notes = append(notes, row)
		case read.Misfit(&g.Table, row) != nil:
		case problem == nil:
			placed = append(placed, row)
		case text != "" && !strings.ContainsAny(text, digits) && isHeaderOfPlaces(row):
			g.NextTable = row.Number
		}
	}
	if len(placed) > 0 {
		g.Rows = placed
		for _, c := range g.all {
			c.rows, c.judged = placed, nil
		}
	}
	return notes
}

func isHeaderOfPlaces(row source.Row) bool {
	const leastScore = 3
	return !slices.ContainsFunc(row.Cells, isCount) && score(row.Texts()) >= leastScore &&
		slices.ContainsFunc(row.Texts(), func(text string) bool { return parseHeader(text, "").has("lat coord y") })
}
