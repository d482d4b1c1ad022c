package ingest

import (
	"context"
	"fmt"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/header"
	"zonereach/internal/ingest/table"
	"zonereach/internal/limits"
	"zonereach/internal/plan"
)

const placesFile = "places"

// MaxPlaces bounds a file of places, which is kept whole in a draft.
const MaxPlaces = 10_000

var placeRoles = []header.Role{header.PlaceName, header.ID, header.Latitude, header.Longitude, header.Position}

// Places reads named points, such as stores, from any table that gives coordinates.
func Places(ctx context.Context, file File, limit limits.Limits) ([]plan.Place, []dataset.Warning, error) {
	limit = orDefault(limit)
	limit.BillboardRows = min(limit.BillboardRows, MaxPlaces)
	r, err := open(ctx, file, placesFile, table.Options{Limits: limit, Score: scorer(placeRoles, nil, hasPlace)}, nil)
	if err != nil {
		return nil, nil, named(placesFile, err)
	}
	places, err := r.readPlaces(ctx, limit)
	if err != nil {
		return nil, nil, named(placesFile, err)
	}
	return places, r.report.Warnings, nil
}

func (r *reading) readPlaces(ctx context.Context, limit limits.Limits) ([]plan.Place, error) {
	rows, err := r.table.Load(limit, ctx.Err, func(float64) {})
	if err != nil {
		return nil, err
	}
	if len(rows) == 0 {
		return nil, errNoRows
	}
	columns := r.findPlace("", rows, anyColumn)
	if columns == nil {
		return nil, r.noPlaces()
	}
	located, kept := r.locate(columns, rows, scorer(placeRoles, nil, hasPlace))
	names := r.placeNames(kept)
	var places []plan.Place
	for i, row := range rows {
		switch at := located[i]; {
		case at.problem == notData && isNote(row) && row.First() == firstOf(names...):
			// A store with only a name looks like a footnote.
			r.log.skip(row.Number, missingPlace, "")
		case at.problem == notData:
		case at.problem != nil:
			r.log.skip(row.Number, at.problem, columns.text(row))
		default:
			name := firstText(row, names)
			if name == "" {
				name = fmt.Sprint("Place ", len(places)+1)
			}
			if at.turned {
				r.log.remark(row.Number, turnedPlace, "")
			}
			places = append(places, plan.Place{Name: shorten(name), Lat: at.Lat(), Lon: at.Lon()})
		}
	}
	if len(places) == 0 {
		return nil, r.log.noUsableRow()
	}
	r.doubtPlaces(columns, samplePlaces(located), nil)
	return places, r.log.finish()
}

// noPlaces refuses without asking for a choice of columns, since a file of places has no review.
func (r *reading) noPlaces() error {
	if r.refusal != nil {
		return fault.New(fault.Unusable, "ambiguous_column", "The file gives more than one place in each row. Keep one latitude and one longitude.")
	}
	return fault.New(fault.Unusable, "missing_column", "The file has no latitude and longitude among %s. "+
		"Head those columns “Latitude” and “Longitude”. Street addresses alone are not enough.", format.Count(len(r.headers), "column", "columns"))
}

// placeNames returns the columns that may name a place, best first.
func (r *reading) placeNames(rows []table.Row) []int {
	hasWords := holding(rows, func(c cell.Cell) bool { return !isCount(c) })
	isLabel := func(column int) bool { return hasWords(column) && !holdsPairs(rows, column) }
	names := r.byRank(header.PlaceName, isLabel)
	names = append(names, r.byRank(header.ID, anyColumn)...)
	for column := range r.headers {
		if !r.taken[column] && isLabel(column) {
			names = append(names, column)
		}
	}
	return names
}

// firstText returns the first of a row's cells in these columns that is not blank.
func firstText(row table.Row, columns []int) string {
	for _, column := range columns {
		if written := row.At(column); !written.Blank() {
			return cell.Tidy(written.Text)
		}
	}
	return ""
}
