package ingest

import (
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"zonereach/internal/geo"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/header"
	"zonereach/internal/ingest/locale"
	"zonereach/internal/ingest/table"
)

var (
	secondTable = &rowError{cause: "the row belongs to a second table, with other headers", hint: "Give every row the same columns, or send each table as its own file."}
	// notData marks a title, a note or a total, which is passed over without a word.
	notData = &rowError{}
)

// locatedRow is a row's place, or the reason that it has none.
type locatedRow struct {
	place
	problem *rowError
}

// locate reads the place of every row, with its axes put right, and returns the rows that have one.
func (r *reading) locate(columns *placeColumns, rows []table.Row, score func([]string) int) (located []locatedRow, kept []table.Row) {
	idColumns := r.ranked(header.ID, func(column int) bool { return r.headers[column].Without("site") != "" })
	located, kept = make([]locatedRow, len(rows)), make([]table.Row, 0, len(rows))
	var seen axes
	inSecondTable := false
	for i, row := range rows {
		at := &located[i]
		at.place, at.problem = columns.read(row)
		switch {
		case at.problem == unreadablePlace && !strings.ContainsAny(columns.text(row), digits) && score(row.Texts()) > table.Convincing+2:
			inSecondTable, at.problem = true, notData
		case (at.problem != nil || i == len(rows)-1) && isTotal(row, at.problem == nil, idColumns):
			at.problem = notData
		case at.problem != nil && isNote(row):
			at.problem, r.captions = notData, append(r.captions, cell.Tidy(row.At(row.First()).Text))
		case inSecondTable:
			at.problem = secondTable
		case r.table.Misaligned(row):
			at.problem = misaligned
		case at.problem == nil:
			seen.see(at.place)
			kept = append(kept, row)
		}
		if at.problem != notData {
			r.report.Rows++
		}
	}
	if seen.areSwapped() {
		r.report.warn(swappedWarning)
	}
	orient(located, seen.areSwapped())
	return located, kept
}

const digits = "0123456789"

// isTotal reports whether a row is labelled as a total and has no identifier of its own.
// A total of coordinates can look like a place, so then the label must be the word alone.
func isTotal(row table.Row, hasPlace bool, idColumns []int) bool {
	label := slices.IndexFunc(row.Cells, namesTotal)
	if label < 0 || slices.ContainsFunc(idColumns, func(column int) bool { return column != label && !row.At(column).Blank() }) {
		return false
	}
	if !hasPlace {
		return true
	}
	written := cell.Words(row.At(label).Text)
	isWordAlone := len(written) == 1 || (len(written) == 2 && written[0] == "grand")
	return isWordAlone && (slices.Contains(idColumns, label) || row.Filled() < len(row.Cells))
}

// isNote reports whether a row is a section title or a footnote: one cell of words, which a lone identifier is not.
func isNote(row table.Row) bool {
	text := row.At(row.First()).Text
	return row.Filled() == 1 && (strings.Count(text, " ") > 1 || !strings.ContainsAny(text, digits)) && strings.Count(text, ",") < 3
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

// evenSample visits at most some thousands of the items, evenly spread: enough to tell what is usual.
func evenSample[T any](items []T, visit func(*T)) {
	const most = 10_000
	for i := 0; i < len(items); i += 1 + len(items)/most {
		visit(&items[i])
	}
}

// orient puts the axes right: the whole column's, and those of a row that is impossible as it stands but fits when swapped.
func orient(located []locatedRow, swap bool) {
	var places []orb.Point
	evenSample(located, func(row *locatedRow) {
		if point, ok := row.oriented(swap); ok && row.problem == nil {
			places = append(places, point)
		}
	})
	centre := middle(places)
	for i := range located {
		row := &located[i]
		point, ok := row.oriented(swap)
		switch {
		case ok || row.problem != nil:
			row.Point = point
		case geo.Distance(swapped(point), centre) <= nearMetres:
			row.Point, row.turned = swapped(point), !swap
		default:
			row.problem = impossiblePlace
		}
	}
}

// samplePlaces returns an even sample of the places that were read.
func samplePlaces(located []locatedRow) []orb.Point {
	var places []orb.Point
	evenSample(located, func(row *locatedRow) {
		if row.problem == nil {
			places = append(places, row.Point)
		}
	})
	return places
}

// TimezoneAt returns the time zone of most of the places, or "" when they are at sea or somewhere as unlikely.
func TimezoneAt(places []orb.Point) string {
	if area := locale.Of(places); !area.IsUnlikely() {
		return area.Timezone
	}
	return ""
}
