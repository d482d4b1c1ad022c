package ingest_test

import (
	"cmp"
	"fmt"
	"strings"
	"testing"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest"
	"zonereach/internal/limits"
)

func TestVendors(t *testing.T) {
	unit := func(b dataset.Billboard) any { return b.ID + "=" + b.Vendor + "/" + b.VendorUnit }
	given := priced()
	given.Vendor = " Zed "
	shared := lines("Media Owner,id,lat,lon", "Alpha,1,40.7,-74", "Bravo,1,40.7,-74.1", "Bravo,2,40.7,-74.2")
	checkBillboards(t, unit, []billboardCase{
		{"a number that two have", shared, priced(), "1=Alpha/1 Bravo:1=Bravo/1 2=Bravo/2", nil},
		{"the planner's overrules", shared, given, "1=Zed/1 1 (row 3)=Zed/1 2=Zed/2", []string{"In row 3, an earlier, different row", "names several vendors"}},
		{"a number that looks made by us", lines("Vendor,id,lat,lon", "A,1,40.7,-74", "A,B:1,40.7,-74", "B,1,40.7,-74"), priced(), "1=A/1 B:1=A/B:1 B:B:1=B/1", nil},
		{"faces keep the unit's number", lines("Unit,Face,lat,lon", "7,N,40.7,-74", "7,S,40.7,-74"), priced(), "7-N=/7 7-S=/7", []string{"together"}},
		{"a serial number is not the vendor's", lines("No.,lat,lon", "1,40.7,-74", "2,40.7,-74"), priced(), "1=/ 2=/", nil},
		{"codes under an unknown header", lines("No.,Glorp,lat,lon", "1,NY-07,40.7,-74", "2,NY-09,40.7,-74"), priced(), "NY-07=/NY-07 NY-09=/NY-09", nil},
	})
	inventory, report := readBillboards(t, shared, priced())
	same(t, "sources", fmt.Sprint(report.Vendors, inventory.Sources[1].Vendor, inventory.Sources[1].Columns, inventory.ExtraColumns),
		"[Alpha Bravo]Bravomap[id:id lat:lat lon:lon vendor:Media Owner] [Media Owner]")
}

func TestSizesInDifferentUnitsShareOneScale(t *testing.T) {
	boards := []*dataset.Billboard{{ID: "A", Area: 100, AreaUnitM: 0.3048}, {ID: "B", Area: 18.580608, AreaUnitM: 1}, {ID: "C", Area: 50, AreaUnitM: 0.3048}, {ID: "D"}}
	rule := ingest.ScaleBySize(boards, 0)
	same(t, "scale", fmt.Sprintf("%.0f %s %.2f %.2f %.2f", rule.FullSize, rule.ScaleSetBy, boards[0].Probability, boards[2].Probability, boards[3].Probability), "200 B 0.50 0.25 0.50")
	same(t, "with no size", ingest.ScaleBySize(boards[3:], 10).Source, dataset.ProbabilityDefault)
}

func TestBillboardSheets(t *testing.T) {
	rows := [][]any{{"id", "lat", "lon"}, {"A", 40.7, -74.1}}
	for want, data := range map[string][]byte{
		"[Alpha Bravo]": workbook(t, sheet{"Terms", [][]any{{"Rates are net"}}}, sheet{"Alpha", rows}, sheet{"Bravo", rows}),
		"[a.csv b.csv]": zipped("a.csv", placed("x", "1"), "notes.txt", "Read me", "b.csv", placed("y", "1")),
		"[]":            []byte(placed("x", "1")),
	} {
		sheets, _, err := ingest.BillboardSheets(t.Context(), ingest.FromBytes("file", data), limits.Limits{})
		must(t, err)
		same(t, "sheets", fmt.Sprint(sheets), want)
	}
}

func TestFilesOfPlaces(t *testing.T) {
	read := func(data string) (string, []dataset.Warning, error) {
		places, report, err := ingest.Places(t.Context(), ingest.FromBytes("stores", []byte(data)), limits.Limits{})
		return fmt.Sprint(places), ingest.Unanswered(cmp.Or(report, &ingest.Report{})), err
	}
	for data, want := range map[string]string{
		lines("Store #,Address,Store Name,Lat,Lng", "7,1 Main St,Soho,40.72,-74", "8,2 Main St,,40.73,-74"): "[{Soho 40.72 -74} {2 Main St 40.73 -74}]",
		lines("lat,lon", "40.72,-74"): "[{Place 1 40.72 -74}]",
		string(workbook(t, sheet{"Stores", [][]any{{"Our stores"}, {"Filiale", "GPS"}, {"Mitte", "52.52, 13.4"}}})):                                       "[{Mitte 52.52 13.4}]",
		`{"type":"FeatureCollection","features":[{"type":"Feature","properties":{"name":"Soho"},"geometry":{"type":"Point","coordinates":[-74,40.72]}}]}`: "[{Soho 40.72 -74}]",
	} {
		got, warnings, err := read(data)
		must(t, err)
		same(t, "places", got, want)
		warns(t, warnings)
	}
	_, warnings, err := read(lines("Store,lat,lon", "A,40.72,-74", "B,,"))
	must(t, err)
	warns(t, warnings, "Row 3 was skipped because the place is missing")
	_, _, err = read(lines("Store,Address", "A,1 Main St"))
	refused(t, err, "missing_column", "The file of places has no latitude and longitude")
	_, _, err = read("lat,lon\n" + strings.Repeat("40.7,-74\n", ingest.MaxPlaces+1))
	refused(t, err, "too_many_rows", "10,000")
}
