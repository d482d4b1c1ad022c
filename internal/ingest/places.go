package ingest

import (
	"cmp"
	"context"

	"zonereach/internal/ingest/guess"
	"zonereach/internal/ingest/read"
	"zonereach/internal/ingest/review"
	"zonereach/internal/limits"
	"zonereach/internal/plan"
)

// MaxPlaces bounds a file of places, which is kept whole in a draft.
const MaxPlaces = 10_000

// Places reads named points, such as stores. The report is nil only when the file could not be opened.
func Places(ctx context.Context, file File, limit limits.Limits) (_ []plan.Place, _ *Report, err error) {
	defer func() { err = named(review.Places, err) }()
	limit = orDefault(limit)
	limit.BillboardRows = min(limit.BillboardRows, MaxPlaces)
	report := review.NewReport(review.Places, nil)
	s, err := openTable(ctx, file, limit, "", report)
	if err != nil {
		return nil, nil, err
	}
	rows, err := s.table.Load(limit, ctx.Err, func(float64) {})
	if err != nil {
		return nil, nil, err
	}
	s.Rows = rows
	m, err := guess.Places(s.Sheet, report)
	if err != nil {
		return nil, report, err
	}
	log := read.NewLog(report, nil)
	places, err := read.Places(m, rows, log)
	return places, report, cmp.Or(err, log.Finish())
}
