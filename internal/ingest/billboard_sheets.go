package ingest

import (
	"context"

	"zonereach/internal/ingest/table"
	"zonereach/internal/limits"
)

// BillboardSheets lists the sheets of a workbook, or the files of a zip, that hold billboards. It is nil for a plain file.
// When no header is recognised, it gives the one sheet that an import would read.
func BillboardSheets(ctx context.Context, file File, limit limits.Limits) ([]string, error) {
	options := table.Options{Limits: orDefault(limit), Score: scorer(billboardRoles, nil, hasPlace)}
	r, err := open(ctx, file, billboardsFile, options, nil)
	if err != nil || r.table.Sheet == "" {
		return nil, named(billboardsFile, err)
	}
	return append([]string{r.table.Sheet}, r.table.Unread...), nil
}
