package check

import (
	"fmt"
	"strings"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/geo"
	"zonereach/internal/ingest/locale"
	"zonereach/internal/ingest/review"
)

// Together tells whether an audience goes with the billboards. The audience may be nil.
func Together(inventory *dataset.Inventory, audience *dataset.Audience) ([]dataset.Warning, error) {
	var message string
	var err error
	switch {
	case audience == nil:
	case audience.Kind == dataset.AudienceTable:
		message, err = knownBillboards(inventory, audience)
	default:
		message = sameArea(inventory, audience.SamplePlaces)
	}
	if message == "" {
		return nil, err
	}
	return []dataset.Warning{{File: review.Audience, Message: message}}, nil
}

// knownBillboards names no identifier from the table: with its columns mixed up, they would be people's.
func knownBillboards(inventory *dataset.Inventory, audience *dataset.Audience) (string, error) {
	positions, unpadded := inventory.Positions(), map[string]bool{}
	loosely := func(id string) string { return strings.ToLower(strings.TrimLeft(id, "0")) }
	for id := range positions {
		unpadded[loosely(id)] = true
	}
	unknown, hint := 0, ""
	for _, id := range audience.BillboardIDs {
		if _, known := positions[id]; !known {
			unknown++
			if unpadded[loosely(id)] {
				hint = " Some differ only in leading zeros or letter case, which a spreadsheet may have changed."
			}
		}
	}
	switch unknown {
	case 0:
		return "", nil
	case len(audience.BillboardIDs):
		return "", review.Refusal("unknown_billboards", "No billboard that the exposure table names is in the "+
			"billboard file, whose identifiers look like %s.%s Use the same identifiers in both.",
			format.Quote(inventory.Billboards[0].ID), hint)
	}
	return fmt.Sprintf("The billboard file lacks %s of the %s billboards that the exposure table names, "+
		"so their rows are not used.%s",
		format.Integer(unknown), format.Integer(len(audience.BillboardIDs)), hint), nil
}

func sameArea(inventory *dataset.Inventory, sample []orb.Point) string {
	const sameAreaMetres = 5000
	index := geo.NewIndex(inventory.Places(), sameAreaMetres)
	// One stray point in the right city does not make it the right audience.
	isNear := func(move func(orb.Point) orb.Point) bool {
		var found []int32
		near := 0
		for _, point := range sample {
			if point = move(point); locale.InRange(point) {
				if found = index.Near(found[:0], point); len(found) > 0 {
					near++
				}
			}
			if 200*near >= len(sample) {
				return true
			}
		}
		return len(sample) == 0
	}
	const nowhere = "The audience is nowhere near the billboards: hardly any of its points are within 5 km " +
		"of one, so a plan would reach few people or none. "
	switch {
	case isNear(func(point orb.Point) orb.Point { return point }):
		return ""
	case isNear(locale.Swapped):
		return nowhere + "Latitude and longitude seem to be swapped in one of the files: " +
			"choose those columns the other way round."
	case isNear(func(point orb.Point) orb.Point { return orb.Point{-point.Lon(), point.Lat()} }):
		return nowhere + "The longitudes in one of the files seem to lack their minus sign."
	}
	return nowhere + "Check that both files are for the same city."
}
