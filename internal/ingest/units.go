package ingest

import (
	"context"

	"zonereach/internal/fault"
	"zonereach/internal/ingest/units"
	"zonereach/internal/limits"
)

// AddUnits gives a finder the unit numbers of every visible sheet of a file.
func AddUnits(ctx context.Context, finder *units.Finder, file File, limit limits.Limits) error {
	limit = orDefault(limit)
	sheets, err := file.sheets(ctx, limit)
	if err != nil {
		return err
	}
	for _, sheet := range sheets {
		if sheet.Hidden {
			continue
		}
		table, err := sheet.Open()
		if len(sheets) > 1 && fault.Is(err, fault.Unusable) {
			continue
		} else if err != nil {
			return err
		}
		rows, err := table.Load(limit, ctx.Err, func(float64) {})
		if err != nil {
			return err
		}
		finder.AddRows(rows)
	}
	return nil
}
