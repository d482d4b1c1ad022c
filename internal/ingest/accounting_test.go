package ingest_test

import (
	"bytes"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest"
	"zonereach/internal/limits"
)

func TestEveryRowIsAccountedFor(t *testing.T) {
	_, report := readBillboards(t, vendorGrid+"X9,Nowhere,,,,,$5,\n", ingest.BillboardOptions{})
	var other []string
	for _, row := range report.Other {
		other = append(other, fmt.Sprint(row.Row, " ", row.Reason))
	}
	same(t, "rows of data", fmt.Sprint(report.Rows, report.UsedRows, report.SkippedRows, report.OtherRows), "3 2 1 7")
	same(t, "the others", strings.Join(other, "\n"), strings.Join([]string{
		"1 It stands above the header.", "2 It stands above the header.", "5 It is a heading or a note (“Downtown”).",
		"7 It is a total (“Subtotal”).", "8 It repeats the header (“Vendor Inventory #”).", "11 It is a total (“Total”).",
		"12 It is a heading or a note (“* Rates are valid for 30 days”).",
	}, "\n"))
}

func TestOnlyVisibleSheetsOfBillboardsAreRead(t *testing.T) {
	header := []any{"Unit", "Lat", "Lon", "Weekly rate"}
	book, err := excelize.OpenReader(bytes.NewReader(workbook(t,
		sheet{"How to", [][]any{{"Column", "Example"}, {"Latitude", "Longitude", "Price"}, {"Unit", "Your own code"}}},
		sheet{"Last year", [][]any{header, {"A", 40.71, -74.01, 250}}},
		sheet{"Rates", [][]any{header, {"A", 40.71, -74.01, 300}}},
	)))
	must(t, err)
	must(t, book.SetSheetVisible("Last year", false))
	data, err := book.WriteToBuffer()
	must(t, err)

	inventory, report := readBillboards(t, data.Bytes(), ingest.BillboardOptions{})
	same(t, "the price", each(inventory, price), "300.00/week")
	same(t, "the others", fmt.Sprint(report.Unread), "[{How to It holds no places.} {Last year It is hidden.}]")
	inventory, _ = readBillboards(t, data.Bytes(), ingest.BillboardOptions{Sheet: "Last year"})
	same(t, "the price on a hidden sheet that is named", each(inventory, price), "250.00/week")
}

func TestAPartOfAnAudienceUnderOtherHeadersIsAskedAbout(t *testing.T) {
	const row = "a,40.5,-74.5,2026-05-04 08:00"
	audience, report := readAudience(t, zipped("1.csv", lines("maid,lat,lon,ts", row), "2.csv", "MAID;Lat;Lon;TS\r\nb;40,5;-74,5;2026-05-04 08:00",
		"3.csv", lines("user,latitude,longitude,time", row)), ingest.AudienceOptions{})
	same(t, "people and questions", fmt.Sprint(audience.People, " ", askedIn(report), " ", report.Unread[0].Name), "2 confirm.parts_unread 3.csv")
}

func TestHeadersThatAShapefileCutShortAreCompleted(t *testing.T) {
	data, err := os.ReadFile("testdata/shapefile-cut-headers.zip")
	must(t, err)
	inventory, report := readBillboards(t, data, ingest.BillboardOptions{})
	got := fieldsOf(inventory, inventory.Billboards[0])
	same(t, "the billboard", fmt.Sprintln(got["price"], got["from"], got["to"], got["loop"], got["fixed"], askedIn(report)),
		"1000/4weeks 2027-01-01 2027-02-15 8/64 300 confirm.cut_headers\n")
}

func TestAVendorsOwnColumnIsTypedByItsWholeColumn(t *testing.T) {
	inventory, _ := readBillboards(t, placed("Cars;Note", "95.000;Route 66", "1.250,5;12 Main St", "15 %;"), priced())
	same(t, "numbers", each(inventory, func(b dataset.Billboard) any {
		return orNone(b.Offers[0].Extra[0].Number) + "/" + orNone(b.Offers[0].Extra[1].Number)
	}), "95000/none 1250.5/none 15/none")
}

func TestAFileIsKnownByWhatItHolds(t *testing.T) {
	for name, want := range map[string]string{
		"billboards": "billboards", "listed-slots": "billboards", "points": "audience", "trips": "audience", "exposure": "audience",
	} {
		text, _ := ingest.Template(name)
		same(t, name, ingest.LooksLike(t.Context(), ingest.FromBytes(name, text), limits.Limits{}), want)
	}
}

func TestASheetNamedSoldIsAskedAbout(t *testing.T) {
	rows := [][]any{{"Unit", "Lat", "Lon", "Monthly Rate"}, {"A1", 40.441, -79.991, 900}}
	for name, want := range map[string]string{"Sold out": "statuses", "Free and sold": "confirm.notes", "Leeds": ""} {
		inventory, report := readBillboards(t, workbook(t, sheet{name, rows}), ingest.BillboardOptions{})
		same(t, name+": questions", askedIn(report), want)
		same(t, name+": unavailable", inventory.Billboards[0].Unavailable, want == "statuses")
	}
}
