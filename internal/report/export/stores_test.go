package export_test

import (
	"testing"

	"zonereach/internal/plan"
	"zonereach/internal/report/export"
)

func TestStoresAndResidentsAreExported(t *testing.T) {
	p, d := briefed(t)
	result, nearest := p.Result, &plan.NearestBillboard{ID: "B2", Number: 7, DistanceM: 340.4}
	result.Places = []plan.PlaceResult{{Name: "Store 1", Billboards: 1, Cost: 4000_00, Nearest: nearest}}
	result.NearPlacesM, result.Basis.NoHomeShare = 402.336, new(0.25)
	result.Zones[0].ResidentsReached, result.Zones[0].ResidentsReachedPct = new(123.0), new(41.0)

	book := opened(t, written(t, export.XLSX, p, d))
	wantAll(t, sheetText(t, book, "Stores"), "Store 1|1|4000|B2|7|340", "within 0.25 mi")
	wantAll(t, sheetText(t, book, "Zones"), "Residents reached|", "|123|41|", "by each zone's billboards", "known for 25%")
	wantAll(t, string(written(t, export.GeoJSON, p, d)), `"zone_residents_reached":123`, `"number":7`)
	wantAll(t, string(written(t, export.KML, p, d)), "Residents reached: 123 (41%)")
}
