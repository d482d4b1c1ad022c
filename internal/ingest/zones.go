package ingest

import (
	"context"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest/unpack"
	"zonereach/internal/ingest/zonefile"
	"zonereach/internal/limits"
	"zonereach/internal/plan"
)

const zonesFile = "zones"

// Zones reads a map file or a table of shapes. The zones are valid, in degrees, and named.
func Zones(ctx context.Context, file File, limit limits.Limits) (plan.Zones, []dataset.Warning, error) {
	limit = orDefault(limit)
	part, err := unpack.Open(ctx, file.Name, file.Data, file.Size, limit)
	if err != nil {
		return nil, nil, named(zonesFile, err)
	}
	zones, notes, err := zonefile.Read(part, limit)
	if err != nil {
		return nil, nil, named(zonesFile, err)
	}
	warnings := make([]dataset.Warning, len(notes))
	for i, note := range notes {
		warnings[i] = dataset.Warning{File: zonesFile, Message: note}
	}
	return zones, warnings, nil
}
