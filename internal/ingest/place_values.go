package ingest

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/header"
	"zonereach/internal/ingest/locale"
	"zonereach/internal/ingest/table"
)

// rowsJudged is enough to tell what a column holds.
const rowsJudged = 2000

// mostly reports whether a column has cells, and nine in ten of its first ones pass a test.
func mostly(rows []table.Row, column int, passes func(cell.Cell) bool) bool {
	filled, passed := count(rows[:min(len(rows), rowsJudged)], column, passes)
	return passed > 0 && 10*passed >= 9*filled
}

// placeByValues finds two columns side by side that hold degrees, under headers that we do not know.
// It returns nil unless there is one such pair, and it lies on land.
func (r *reading) placeByValues(rows []table.Row, keep func(int) bool) *placeColumns {
	holdsDegrees := func(column int) bool {
		h := r.headers[column]
		isVague := h.IsUnknown() || h.Has("lat lon coord x y site width length geographic") || h.Text == table.Unnamed(column)
		filled, fine := count(rows[:min(len(rows), rowsJudged)], column, func(c cell.Cell) bool {
			angle, ok := cell.ParseCoordinate(c)
			decimals := len(c.Text) - 1 - strings.LastIndexAny(c.Text, ".,")
			return ok && math.Abs(angle.Value) <= 180 && decimals >= 3 && angle.Value != math.Trunc(angle.Value)
		})
		return !r.taken[column] && keep(column) && isVague && !h.Has("home") && 2*fine > filled
	}
	var found []*placeColumns
	for first := range len(r.headers) - 1 {
		if !holdsDegrees(first) || !holdsDegrees(first+1) {
			continue
		}
		for _, candidate := range []*placeColumns{r.newPlace(first, first+1), r.newPlace(first+1, first)} {
			if candidate.liesOnLand(rows) {
				found = append(found, candidate)
				break
			}
		}
	}
	if len(found) != 1 {
		return nil
	}
	lat, lon := found[0].lat, found[0].lon
	option := strings.TrimPrefix(r.report.File+"_columns.", billboardsFile+"_")
	r.report.doubt("place_by_values", fmt.Sprintf("No header names a latitude or a longitude. Going by their values, %s was taken as the latitude and %s as the longitude: check the map.",
		r.quoted(lat), r.quoted(lon)),
		answer("That is right", option+"lat", r.table.Headers[lat], option+"lon", r.table.Headers[lon]),
		answer("The other way round", option+"lat", r.table.Headers[lon], option+"lon", r.table.Headers[lat]))
	return found[0]
}

func (p *placeColumns) liesOnLand(rows []table.Row) bool {
	var places []orb.Point
	rows = rows[:min(len(rows), rowsJudged)]
	for _, row := range rows {
		if found, problem := p.read(row); problem == nil && inRange(found.Point) {
			places = append(places, found.Point)
		}
	}
	return 2*len(places) > len(rows) && !isPolar(middle(places)) && !locale.Of(places).IsUnlikely()
}

// axisParts are the columns that complete a coordinate, each none when the file lacks it.
type axisParts struct{ minutes, seconds, hemisphere int }

// findAxisParts looks for the minutes, the seconds and the hemisphere of a coordinate in columns of their own.
func (r *reading) findAxisParts(column int, axis cell.Axis, rows []table.Row, keep func(int) bool) *axisParts {
	term := map[cell.Axis]string{cell.Latitude: "lat", cell.Longitude: "lon"}[axis]
	parts := axisParts{none, none, none}
	inWholeDegrees := mostly(rows, column, func(c cell.Cell) bool { return !strings.ContainsAny(c.Text, ".,") })
	for other, h := range r.headers {
		switch {
		case r.taken[other] || other == column || !keep(other):
			continue
		case inWholeDegrees && h.Has(term) && h.Has("min minutes") && parts.minutes == none:
			parts.minutes = other
		case inWholeDegrees && h.Has(term) && h.Has("sec seconds") && parts.seconds == none:
			parts.seconds = other
		case parts.hemisphere == none && r.holdsHemisphere(other, column, axis, rows):
			parts.hemisphere = other
		}
	}
	if parts == (axisParts{none, none, none}) {
		return nil
	}
	return &parts
}

func (r *reading) holdsHemisphere(column, coordinate int, axis cell.Axis, rows []table.Row) bool {
	isBeside := column == coordinate+1 || column == coordinate-1
	h := r.headers[column]
	// A column headed "Dir" is as often a facing, unless the other coordinate has one too.
	isVague := h.Text == table.Unnamed(column) || (h.Without("dir number 2") == "" && r.hasTwin(column))
	if !header.Hemisphere.Names(h) && (!isBeside || !isVague) {
		return false
	}
	var sides []bool
	isUniform := mostly(rows, column, func(c cell.Cell) bool {
		named, negative := cell.ParseHemisphere(c)
		if !slices.Contains(sides, negative) {
			sides = append(sides, negative)
		}
		return named == axis
	})
	// Both letters in one column are more often the sides of a street, unless the header says otherwise.
	return isUniform && (len(sides) == 1 || isBeside || h.Has("lat lon hemisphere"))
}

// hasTwin reports whether the header two columns away repeats this one.
func (r *reading) hasTwin(column int) bool {
	return slices.ContainsFunc([]int{column - 2, column + 2}, func(other int) bool {
		return other >= 0 && other < len(r.headers) && r.headers[other].Without("2") == r.headers[column].Without("2")
	})
}

// complete adds the parts to a coordinate.
func (a *axisParts) complete(coordinate cell.Coordinate, row table.Row) cell.Coordinate {
	if a == nil {
		return coordinate
	}
	minutes, _ := cell.ParseCoordinate(row.At(a.minutes))
	seconds, _ := cell.ParseCoordinate(row.At(a.seconds))
	coordinate.Value += math.Copysign(math.Abs(minutes.Value)/60+math.Abs(seconds.Value)/3600, coordinate.Value)
	if axis, negative := cell.ParseHemisphere(row.At(a.hemisphere)); negative {
		coordinate = cell.Coordinate{Value: -math.Abs(coordinate.Value), Axis: axis}
	}
	return coordinate
}
