package ingest

import (
	"context"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest/locale"
	"zonereach/internal/ingest/shapes"
	"zonereach/internal/limits"
	"zonereach/internal/plan"
)

const zonesFile = "zones"

// Zones reads a map file or a table of shapes. The zones are valid, in degrees, and named.
func Zones(ctx context.Context, file File, limit limits.Limits) (plan.Zones, []dataset.Warning, error) {
	limit = orDefault(limit)
	// One outline can be far longer than any row of billboards.
	const longerRows = 8
	limit.LineBytes *= longerRows
	sheets, err := file.sheets(ctx, limit)
	if err != nil {
		return nil, nil, named(zonesFile, err)
	}
	zones, notes, err := shapes.Read(sheets, limit)
	if err != nil {
		return nil, nil, named(zonesFile, err)
	}
	notes = append(notes, doubtAxes(zones)...)
	warnings := make([]dataset.Warning, len(notes))
	for i, note := range notes {
		warnings[i] = dataset.Warning{File: zonesFile, Message: note}
	}
	return zones, warnings, nil
}

// doubtAxes warns of zones that lie where nobody lives, and would lie on land with the latitude first.
func doubtAxes(zones plan.Zones) []string {
	var centres, turned []orb.Point
	for _, zone := range zones {
		centre := zone.Shape.Polygons().Bound().Center()
		if centres = append(centres, centre); locale.InRange(locale.Swapped(centre)) {
			turned = append(turned, locale.Swapped(centre))
		}
	}
	if len(turned) < len(centres) || (!locale.IsPolar(locale.Middle(centres)) && locale.Of(centres).Country != "") {
		return nil
	}
	if other := locale.Of(turned); !other.IsUnlikely() {
		return []string{"The zones lie in the open sea, the Antarctic or the high Arctic, " +
			"and would be in the time zone " + other.Timezone +
			" if latitude and longitude were swapped. Export them again with the longitude first."}
	}
	return nil
}
