package ingest

import (
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"zonereach/internal/geo"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/header"
	"zonereach/internal/ingest/table"
)

var secondTable = &rowError{cause: "the row belongs to a second table, with other headers", hint: "Give every row the same columns, or send each table as its own file."}

// candidate is a row that is meant to be a billboard, with its place or the reason that it has none.
type candidate struct {
	table.Row
	place   place
	problem *rowError
}

// sortOut drops titles, notes and totals, reads the place of every other row, and keeps those that have one in b.rows.
func (b *billboardReading) sortOut(loaded []table.Row) []candidate {
	if b.place == nil {
		b.rows = loaded
		return make([]candidate, len(loaded))
	}
	idColumns := b.ranked(header.ID, func(column int) bool { return b.headers[column].Without("site") != "" })
	var candidates []candidate
	var seen axes
	inSecondTable := false
	for i, row := range loaded {
		next := candidate{Row: row}
		next.place, next.problem = b.place.read(row)
		switch {
		case next.problem == unreadablePlace && b.isOtherHeader(row):
			inSecondTable = true
			continue
		case (next.problem != nil || i == len(loaded)-1) && isTotal(next, idColumns), next.problem != nil && isNote(row):
			continue
		case inSecondTable:
			next.problem = secondTable
		case b.table.Misaligned(row):
			next.problem = misaligned
		case next.problem == nil:
			seen.see(next.place)
			b.rows = append(b.rows, row)
		}
		candidates = append(candidates, next)
	}
	if b.swap = seen.areSwapped(); b.swap {
		b.report.warn(swappedWarning)
	}
	return candidates
}

func (b *billboardReading) isOtherHeader(row table.Row) bool {
	return !strings.ContainsAny(b.place.text(row), "0123456789") && b.score(row.Texts()) > table.Convincing+2
}

// isTotal reports whether a row is labelled as a total and has no identifier of its own.
// A total of coordinates can look like a place, so then the label must be the word alone.
func isTotal(row candidate, idColumns []int) bool {
	label := slices.IndexFunc(row.Cells, namesTotal)
	if label < 0 || slices.ContainsFunc(idColumns, func(column int) bool { return column != label && !row.At(column).Blank() }) {
		return false
	}
	if row.problem != nil {
		return true
	}
	written := cell.Words(row.At(label).Text)
	isWordAlone := len(written) == 1 || (len(written) == 2 && written[0] == "grand")
	return isWordAlone && (slices.Contains(idColumns, label) || row.Filled() < len(row.Cells))
}

// isNote reports whether a row is a section title or a footnote: one cell of words, which a lone identifier is not.
func isNote(row table.Row) bool {
	text := row.At(row.First()).Text
	return row.Filled() == 1 && (strings.Count(text, " ") > 1 || !strings.ContainsAny(text, "0123456789")) && strings.Count(text, ",") < 3
}

// nearMetres is how close to the others a place must come to show that its own axes were swapped.
const nearMetres = 300_000

// middle returns the median latitude and longitude.
func middle(places []orb.Point) orb.Point {
	var centre orb.Point
	values := make([]float64, len(places))
	for axis := range centre {
		for i, point := range places {
			values[i] = point[axis]
		}
		centre[axis] = median(values)
	}
	return centre
}

// median sorts the values, and returns 0 for none.
func median(values []float64) float64 {
	if len(values) == 0 {
		return 0
	}
	slices.Sort(values)
	return (values[(len(values)-1)/2] + values[len(values)/2]) / 2
}

// orient puts the axes right: the whole column's, and those of a row that is impossible as it stands but fits when swapped.
func (b *billboardReading) orient(candidates []candidate) {
	var places []orb.Point
	for _, row := range candidates {
		if point, ok := row.place.oriented(b.swap); ok && row.problem == nil {
			places = append(places, point)
		}
	}
	centre := middle(places)
	for i := range candidates {
		row := &candidates[i]
		point, ok := row.place.oriented(b.swap)
		switch {
		case ok || row.problem != nil:
			row.place.Point = point
		case geo.Distance(swapped(point), centre) <= nearMetres:
			row.place.Point, row.place.turned = swapped(point), !b.swap
		default:
			row.problem = impossiblePlace
		}
	}
}

var (
	farPlace   = &rowError{cause: "the billboard is far from all the others", hint: "Check for a typing mistake, a missing minus, or latitude and longitude the wrong way round."}
	polarPlace = "The billboards are in the Antarctic or the high Arctic. Check whether latitude and longitude are the wrong way round."
)

// warnOfFarPlaces names the billboards that stand over 50 km from every other, and much farther out than most.
func (b *billboardReading) warnOfFarPlaces(boards []*board) {
	const aloneMetres, timesUsual, mostChecked = 50_000, 5, 200
	places, distances := make([]orb.Point, len(boards)), make([]float64, len(boards))
	for i, one := range boards {
		places[i] = one.Place()
	}
	centre := middle(places)
	if isPolar(centre) {
		b.report.warn("%s", polarPlace)
	}
	for i, point := range places {
		distances[i] = geo.Distance(point, centre)
	}
	usual, checked := median(slices.Clone(distances)), 0
	for i, point := range places {
		if distances[i] <= max(aloneMetres, timesUsual*usual) || checked == mostChecked {
			continue
		}
		checked++
		// The faces of one structure share their mistake, so they are no company.
		if !slices.ContainsFunc(places, func(other orb.Point) bool { return other != point && geo.Distance(point, other) <= aloneMetres }) {
			b.log.remark(boards[i].row, farPlace, boards[i].ID)
		}
	}
}
