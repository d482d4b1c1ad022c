package ingest_test

import (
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
		{"the planner's overrules", shared, given, "1=Zed/1 2=Zed/2", []string{"names several vendors", "Row 3 was skipped"}},
		{"a number that looks made by us", lines("Vendor,id,lat,lon", "A,1,40.7,-74", "A,B:1,40.7,-74", "B,1,40.7,-74"), priced(), "1=A/1 B:1=A/B:1 B:B:1=B/1", nil},
		{"faces keep the unit's number", lines("Unit,Face,lat,lon", "7,N,40.7,-74", "7,S,40.7,-74"), priced(), "7-N=/7 7-S=/7", []string{"together"}},
		{"a serial number is not the vendor's", lines("No.,lat,lon", "1,40.7,-74", "2,40.7,-74"), priced(), "1=/ 2=/", nil},
		{"codes under an unknown header", lines("No.,Glorp,lat,lon", "1,NY-07,40.7,-74", "2,NY-09,40.7,-74"), priced(), "NY-07=/NY-07 NY-09=/NY-09", nil},
	})
	inventory, report := readBillboards(t, shared, priced())
	same(t, "sources", fmt.Sprint(report.Vendors, inventory.Sources[1].Vendor, inventory.Sources[1].Columns, inventory.ExtraColumns),
		"[Alpha Bravo]Bravomap[id:id lat:lat lon:lon vendor:Media Owner] [Media Owner]")
}

func TestRecognisedColumnsStayTheVendorsOwn(t *testing.T) {
	const headers = "Vendor,Format,Status,Facing,Size (ft),spot_s,loop_s,Reach,W25-44 Weekly Impressions"
	inventory, report := readBillboards(t, placed("Weekly Impressions,"+headers, "900,Alpha,Poster,Booked,N,14x48,8,64,300,10", "800,Alpha,Poster,,,,,,,"), priced())
	same(t, "columns", strings.Join(inventory.ExtraColumns, ","), headers)
	for _, phrase := range []string{
		"1 of 2 billboards is not available, and will not be bought: “Status” says “Booked”", "1 of 2 billboards has no facing",
		"1 of 2 billboards has no real width and height", "a spot of 8 s every 64 s. 1 of 2 billboards has no loop", "a plan can use “W25-44 Weekly Impressions”",
	} {
		if !strings.Contains(fmt.Sprint(report.Notes), phrase) {
			t.Errorf("the notes %v do not say %q", report.Notes, phrase)
		}
	}
}

func TestImpressionsBesideAnAudienceRaiseNoQuestion(t *testing.T) {
	options := priced()
	options.HasAudience = true
	inventory, report := readBillboards(t, placed("Weekly imps (glorp),Daily imps F18-34", "900,10", "soon,"), options)
	offer := inventory.Billboards[0].Offers[0]
	same(t, "impressions", fmt.Sprint(offer.Impressions, offer.OtherImpressions), "900 [{Daily imps F18-34 10 day}]")
	warns(t, report.Warnings)
}

func TestWhatARateIsFor(t *testing.T) {
	listed := func(rows ...string) string {
		return "id,lat,lon,start,end,Weekly rate,Status\nA,40.7,-74," + strings.Join(rows, "\nA,40.7,-74,")
	}
	options := ingest.BillboardOptions{RatesAre: dataset.RatesForListedHours}
	inventory, report := readBillboards(t, listed("07:00,10:00,700,"), options)
	same(t, "chosen", fmt.Sprint(report.RatesAre, " ", inventory.Billboards[0].MediaCost(dataset.Flight{Days: 7}, dataset.Prorated, dataset.NewWindow(420, 600))), "listed_hours 700.00")
	_, report = readBillboards(t, listed("07:00,10:00,700,", "16:00,19:00,700,"), ingest.BillboardOptions{})
	same(t, "by default", report.RatesAre, dataset.RatesForWholeDay)
	_, report = readBillboards(t, listed("07:00,10:00,700,", "16:00,19:00,900,"), options)
	same(t, "with rates that differ", report.RatesAre, "")
	_, _, err := tryBillboards(t, listed("07:00,10:00,700,"), ingest.BillboardOptions{RatesAre: "hours"})
	refused(t, err, "bad_option", "whole_day or listed_hours")

	// A slot that is sold is left out, and the rate of the one that is left is still for its own hours.
	inventory, _ = readBillboards(t, listed("07:00,10:00,700,Sold", "16:00,19:00,900,Open"), ingest.BillboardOptions{})
	board := &inventory.Billboards[0]
	same(t, "for sale", fmt.Sprint(board.Unavailable, len(board.Offers), board.MediaCost(dataset.Flight{Days: 7}, dataset.Prorated, board.Offers[0].Window)), "false 1 900.00")
}

func TestTimezoneIsCheckedAgainstThePlace(t *testing.T) {
	options := ingest.BillboardOptions{Timezone: "America/New_York"}
	british := lines("id,lat,lon,Weekly rate", "A,53.48,-2.24,500")
	_, report := readBillboards(t, british, options)
	same(t, "answers", fmt.Sprint(report.Timezone, report.Doubts[0].Answers[0].Options, report.Doubts[1].Answers[0].Options),
		"Europe/Londonmap[currency:GBP] map[timezone:Europe/London]")
	_, report = readBillboards(t, placed("Weekly rate", "500"), options)
	warns(t, report.Warnings)
}

func TestRecognise(t *testing.T) {
	stored := func(ids ...string) *dataset.Inventory {
		inventory := &dataset.Inventory{ExtraColumns: []string{"Media Owner", "Status", "Facing", "Size (HxW)"}}
		for _, id := range ids {
			inventory.Billboards = append(inventory.Billboards, dataset.Billboard{
				ID: id, Lat: 40.7, Lon: -74, Probability: 0.3, Area: 5, Offers: []dataset.Offer{{Extra: []string{"Alpha", "Sold", "SW", "10' x 20'"}}},
			})
		}
		ingest.Recognise(inventory)
		return inventory
	}
	b := stored("007").Billboards[0]
	same(t, "billboard", fmt.Sprintln(b.Vendor, b.VendorUnit, b.Unavailable, *b.Facing, b.WidthM, b.Probability, b.Area), "Alpha 007 true 225 6.096 0.3 5\n")
	unit := func(b dataset.Billboard) any { return "[" + b.VendorUnit + "]" }
	same(t, "row numbers", each(stored("2", "3", "5"), unit), "[] [] []")
	same(t, "numbers", each(stored("1", "1 (row 3)", "row 4"), unit), "[1] [1] []")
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
		sheets, err := ingest.BillboardSheets(t.Context(), ingest.FromBytes("file", data), limits.Limits{})
		must(t, err)
		same(t, "sheets", fmt.Sprint(sheets), want)
	}
}

func TestFilesOfPlaces(t *testing.T) {
	read := func(data string) (string, []dataset.Warning, error) {
		places, warnings, err := ingest.Places(t.Context(), ingest.FromBytes("stores", []byte(data)), limits.Limits{})
		return fmt.Sprint(places), warnings, err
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
