package ingest_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest"
)

const vendorGrid = `Spring proposal,,,,,,,
Prepared 3/2/26,,,,,,,
,,,,,,,
Vendor Inventory #,Location Description,Face,Size (HxW),Latitude,Longitude,"4 Week
Rate",A18+ Weekly Impressions
Downtown,,,,,,,
01134,"Canal St, N/S",N,14' x 48',40.7190,-74.0021,"$12,500.00","410,220"
Subtotal,,,,,,"$12,500.00",
Vendor Inventory #,Location Description,Face,Size (HxW),Latitude,Longitude,"4 Week
Rate",A18+ Weekly Impressions
01134-SF,"Canal St, S/S",S,"10'6"" x 32'",40.7190,-74.0021,"$8,000","298,004"
,,,,,,,
Total,,,,,,"$20,500.00","708,224"
* Rates are valid for 30 days,,,,,,,
`

const geoJSONPoints = `{"type":"FeatureCollection","features":[
{"type":"Feature","id":"A","properties":{"weekly rate":1.125,"owner":{"a":1}},"geometry":{"type":"Point","coordinates":[-74.0021,40.719,12]}},
{"type":"Feature","id":"B","properties":{"weekly rate":"$1,200"},"geometry":{"type":"MultiPoint","coordinates":[[-73.9911,40.7359]]}},
{"type":"Feature","id":"C","properties":{"weekly rate":5},"geometry":null}]}`

func encoded(t *testing.T, in encoding.Encoding, text string) string {
	text, err := in.NewEncoder().String(text)
	must(t, err)
	return text
}

func asJSON(t *testing.T, value any) string {
	text, err := json.Marshal(value)
	must(t, err)
	return string(text)
}

// savedOtherWays returns a template as other programs and locales save it.
func savedOtherWays(t *testing.T, clean string) map[string]string {
	header, body, _ := strings.Cut(clean, "\n")
	replaced := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(clean) }
	quoted := func(mark string) string {
		return mark + strings.TrimSuffix(replaced(",", mark+","+mark, "\n", mark+"\n"+mark), mark)
	}
	var cells [][]any
	for line := range strings.Lines(clean) {
		var row []any
		for text := range strings.SplitSeq(strings.TrimSpace(line), ",") {
			row = append(row, text)
		}
		cells = append(cells, row)
	}
	return map[string]string{
		"byte-order mark":      "\ufeff" + clean,
		"UTF-16 with tabs":     encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), replaced(",", "\t", "\n", "\r\n")),
		"UTF-16 with no mark":  encoded(t, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), clean),
		"Windows-1252":         encoded(t, charmap.Windows1252, clean),
		"accents apart":        replaced("é", "e\u0301"),
		"decimal commas":       replaced(",", ";", ".", ","),
		"pipes and spaces":     replaced(",", " | "),
		"a declared separator": "sep=^\n" + replaced(",", "^"),
		"old Mac line ends":    replaced("\n", "\r"),
		"double quotes":        quoted(`"`),
		"single quotes":        quoted(`'`),
		"a trailing separator": replaced("\n", ",\n"),
		"capital headers":      strings.ToUpper(strings.ReplaceAll(header, "_", " ")) + "\n" + body,
		"glued headers":        strings.ReplaceAll(header, "_", "") + "\n" + body,
		"title and total":      "Latitude and longitude, by week\nMade on:,2026-05-01\n\n" + header + "\n\n" + body + "Total,,\n,,,\n",
		"typographic minus":    replaced(",-7", ",−7"),
		"gzip":                 string(gzipped([]byte(clean))),
		"zip":                  string(zipped("__MACOSX/._a.csv", "x", "readme.txt", "Read me", "data/a.csv.gz", string(gzipped([]byte(clean))))),
		"gzipped workbook":     string(gzipped(workbook(t, sheet{"Notes", [][]any{{"Rates are net"}}}, sheet{"Data", cells}))),
	}
}

func TestTemplatesSavedOtherWaysReadTheSame(t *testing.T) {
	for _, name := range []string{"billboards", "listed-slots", "points", "trips", "exposure"} {
		read := func(t *testing.T, data string) string {
			if name == "billboards" || name == "listed-slots" {
				inventory, report := readBillboards(t, data, ingest.BillboardOptions{})
				inventory.Sources = nil // they repeat the headers as written
				return asJSON(t, []any{inventory, report.SkippedRows})
			}
			audience, report := readAudience(t, data, ingest.AudienceOptions{})
			return asJSON(t, []any{audience, audience.Weights, rowsOf(audience), report.SkippedRows})
		}
		clean, _ := ingest.Template(name)
		want := read(t, string(clean))
		for way, data := range savedOtherWays(t, string(clean)) {
			t.Run(name+" "+way, func(t *testing.T) { same(t, "result", read(t, data), want) })
		}
	}
}

func TestTemplatesWorkTogether(t *testing.T) {
	saved := func(name string) string {
		text, _ := ingest.Template(name)
		path := filepath.Join(t.TempDir(), name+".csv")
		must(t, os.WriteFile(path, text, 0o600))
		return path
	}
	for _, billboards := range []string{"billboards", "listed-slots"} {
		for _, audience := range []string{"points", "trips", "exposure"} {
			loaded, err := ingest.LoadFiles(t.Context(), saved(billboards), saved(audience), "America/New_York")
			must(t, err)
			warns(t, loaded.Warnings)
			same(t, "counts", fmt.Sprint(len(loaded.Inventory.Billboards), loaded.Audience.Rows, loaded.Audience.Chunks.Count()), "4 6 1")
		}
	}
	_, found := ingest.Template("../template")
	same(t, "an unknown template", found, false)
}

func TestVendorGrid(t *testing.T) {
	inventory, report := readBillboards(t, vendorGrid, ingest.BillboardOptions{})
	same(t, "identifiers", each(inventory, id), "01134 01134-SF")
	same(t, "prices", each(inventory, price), "12500.00/4weeks 8000.00/4weeks")
	same(t, "probabilities", each(inventory, probability), "1 0.5") // 14 × 48 = 672, and 10.5 × 32 = 336
	same(t, "offer", asJSON(t, inventory.Billboards[1].Offers[0]),
		`{"start":"00:00","end":"24:00","price":8000,"period":"4weeks","impressions":298004,"impressions_period":"week","extra":[{"text":"S"},{"text":"10'6\" x 32'"}]}`)
	same(t, "report", fmt.Sprint(report.HeaderRow, report.Rows, report.SkippedRows, inventory.ExtraColumns, " ", report.PricePeriodFrom), "4 2 0 [Face Size (HxW)] header")
	same(t, "preview", fmt.Sprint(report.Preview.Rows[0]), "{6 [01134 Canal St, N/S 40.719000 -74.002100 $12,500 for 4 weeks 672 1 410,220 a week]}")
	warns(t, ingest.Unanswered(report))
}

func TestWorkbookCellsKeepTheirValuesAndMeanings(t *testing.T) {
	book := workbook(t, sheet{"Read me", [][]any{{"Rates are net"}}}, sheet{"Avails", [][]any{
		{"Downtown"}, {},
		{"Unit #", "Latitude", "Longitude", "Weekly rate", "Probability", "Start", "End", "Available"},
		{formatted{417, "00000"}, formatted{40.719013, "0.00"}, -74.00214699999999, formatted{1.125, `#,##0\ [$€-407]`}, formatted{0.35, "0%"},
			formatted{0.25, "h:mm AM/PM"}, formatted{1, "[h]:mm"}, formatted{46146, "d-mmm-yy"}, "note"},
	}}, sheet{"Old", [][]any{{"id", "lat", "lon", "daily rate"}, {"X", 1.5, 2.5, 3}}})

	inventory, report := readBillboards(t, book, ingest.BillboardOptions{})
	same(t, "inventory", asJSON(t, []any{inventory.Billboards, inventory.Currency, inventory.ExtraColumns}),
		`[[{"id":"00417","lat":40.719013,"lon":-74.002147,"probability":0.35,"vendor_unit":"00417","available_from":"2026-05-04",`+
			`"offers":[{"start":"06:00","end":"24:00","price":1.13,"period":"week",`+
			`"extra":[{"text":"2026-05-04"},{"text":"note"}]}]}],"EUR",["Available","Column I"]]`)
	same(t, "sheets", fmt.Sprint(report.Sheets, report.Sheet, report.HeaderRow), "[Read me Avails Old]Avails3")

	inventory, _ = readBillboards(t, book, ingest.BillboardOptions{Sheet: "old"})
	same(t, "chosen sheet", each(inventory, id), "X")
	_, report, err := tryBillboards(t, book, ingest.BillboardOptions{Sheet: "New"})
	refused(t, err, "unknown_sheet", "“Read me”, “Avails” and “Old”")
	same(t, "sheets offered", len(report.Sheets), 3)
}

func TestWorkbookDates(t *testing.T) {
	audience, _ := readAudience(t, workbook(t, sheet{"S", [][]any{
		{"user", "lat", "lon", "time"},
		{1, 40.5, -74.5, formatted{46146.34375, "m/d/yy h:mm"}},
		{2, 40.5, -74.5, formatted{46146.75, "dd.mm.yyyy"}},
		{3, 40.5, -74.5, 46147.5},
	}}), ingest.AudienceOptions{})
	sameRows(t, audience, "0 40.5 -74.5 2026-05-04 08:15", "1 40.5 -74.5 2026-05-04 18:00", "2 40.5 -74.5 2026-05-05 12:00")
}

func TestUnformattedDatesFollowTheWorkbooksCalendar(t *testing.T) {
	rows := [][]any{{"user", "lat", "lon", "time"}, {1, 40.5, -74.5, 44684.5}}
	book, err := excelize.OpenReader(bytes.NewReader(workbook(t, sheet{"S", rows})))
	must(t, err)
	must(t, book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: new(true)}))
	data, err := book.WriteToBuffer()
	must(t, err)
	audience, _ := readAudience(t, data.Bytes(), ingest.AudienceOptions{})
	sameRows(t, audience, "0 40.5 -74.5 2026-05-04 12:00")
}

func TestAWrongGuessAtTheEncodingIsNamedAndCanBeOverruled(t *testing.T) {
	data := encoded(t, charmap.Windows1250, lines("id;name;lat;lon;weekly rate", "A;Łódź;51.76;19.45;2 400 zł"))
	_, _, err := tryBillboards(t, data, ingest.BillboardOptions{})
	refused(t, err, "no_rows", "choose another encoding")
	inventory, _ := readBillboards(t, data, ingest.BillboardOptions{Encoding: "windows-1250"})
	same(t, "billboard", inventory.Billboards[0].Name+" "+inventory.Currency, "Łódź PLN")
}

func TestGeoJSONPoints(t *testing.T) {
	inventory, report := readBillboards(t, geoJSONPoints, ingest.BillboardOptions{})
	same(t, "billboards", each(inventory, id)+" "+each(inventory, place), "A B 40.7190,-74.0021 40.7359,-73.9911")
	same(t, "prices", each(inventory, price), "1.13/week 1200.00/week")
	warns(t, ingest.Unanswered(report), "Row 3 was skipped because the place is missing")
}

func TestHeaderOverTwoRowsWithUnitsBelow(t *testing.T) {
	inventory, report := readBillboards(t, lines("Unit,Place,,Rate", ",Lat,Lon,", ",deg,deg,(EUR/week)", "A,40.7,-74.1,5"), ingest.BillboardOptions{})
	same(t, "billboard", each(inventory, id)+" "+each(inventory, price)+" "+inventory.Currency, "A 5.00/week EUR")
	warns(t, ingest.Unanswered(report))
}

func TestFileWithNoHeaderCanBeMapped(t *testing.T) {
	const data = "470\t40.719\t-74.0021\t2012-04-03 18:00\n"
	_, report, err := tryAudience(t, data, ingest.AudienceOptions{})
	refused(t, err, "missing_column")
	same(t, "headers", strings.Join(report.Headers, ","), "Column A,Column B,Column C,Column D")
	audience, _ := readAudience(t, data, ingest.AudienceOptions{Columns: map[string]string{"person_id": "Column A", "lat": "Column B", "lon": "Column C", "time": "Column D"}})
	sameRows(t, audience, "0 40.719 -74.0021 2012-04-03 18:00")
}

func TestPartsOfAnAudienceInAZipAreJoined(t *testing.T) {
	const header = "maid,lat,lon,ts\n"
	audience, report := readAudience(t, zipped("part-2.csv", header+"b,2.5,-74,2026-05-05 09:00\na,3.5,-74,2026-05-05 10:00", "_SUCCESS", "",
		"part-1.csv", header+"a,1.5,-74,2026-05-04 08:00"), ingest.AudienceOptions{})
	sameRows(t, audience, "0 1.5 -74 2026-05-04 08:00", "1 2.5 -74 2026-05-05 09:00", "0 3.5 -74 2026-05-05 10:00")
	warns(t, ingest.Unanswered(report), "2 sheets or files with the same header")
}

func TestUnreadableFilesSayWhatToDo(t *testing.T) {
	packed := gzipped([]byte(vendorGrid))
	for data, phrase := range map[string]string{
		"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1":                  "old Excel workbook (.xls), or a workbook with a password. Open it, and save",
		"%PDF-1.7":                                          "a PDF",
		"PAR1\x15\x04":                                      "Parquet",
		"Rar!\x1a\x07\x00":                                  "Unpack it",
		"<html><table>":                                     "web page",
		strings.Repeat("\x01\x02\x03a", 100):                "not text",
		`{"a":{"b":{}},"c":{"d":1}}`:                        "no list of records",
		string(packed[:len(packed)-20]):                     "cut short",
		string(zipped("mimetype", "x", "content.xml", "y")): ".ods",
		string(zipped("a.png", "x", "b.png", "y")):          "no table",
		string(zipped("a.csv", vendorGrid)[:100]):           "damaged",
	} {
		_, _, err := tryBillboards(t, data, ingest.BillboardOptions{})
		t.Run(phrase, func(t *testing.T) { refused(t, err, "unreadable_file", "The billboard file cannot be read", phrase) })
	}
	for _, data := range []string{"", "\n\n", "id,lat,lon,price\n"} {
		_, _, err := tryBillboards(t, data, ingest.BillboardOptions{PricePeriod: dataset.PerDay})
		refused(t, err, "no_rows", "no rows")
	}
}

func TestWorkbooksAreReadAsTheirFormatsMean(t *testing.T) {
	for _, test := range []struct {
		header     string
		unit, rate formatted
		want       string
	}{
		{"Monthly rate", formatted{412, `"NY-"00000`}, formatted{250000, `0\.00,"L"`}, "NY-00412 250000/month"},
		{"Monthly rate", formatted{1234567, `000\-000`}, formatted{350000, `0"."0000"万"`}, "1234-567 350000/month"},
		{"Monthly rate (000s)", formatted{7, "000"}, formatted{12000, `#,##0,`}, "007 12000/month"},
		{"Monthly rate ($k)", formatted{7, "0"}, formatted{12000, `0,"k"`}, "7 12000/month"},
		// These cells are in thousands, and shown in millions.
		{"Monthly rate (000s)", formatted{7, "0"}, formatted{1200, `0.0,"M"`}, "7 1200000/month"},
	} {
		book := workbook(t, sheet{"Rates", [][]any{{"Panel ID", "Lat", "Lon", test.header}, {test.unit, 40.71, -74.01, test.rate}}})
		inventory, _ := readBillboards(t, book, ingest.BillboardOptions{})
		same(t, test.rate.format, each(inventory, id)+" "+strings.Replace(each(inventory, price), ".00/", "/", 1), test.want)
	}
}

func TestStruckRowsAreNotForSale(t *testing.T) {
	book, err := excelize.OpenReader(bytes.NewReader(workbook(t, sheet{"Rates", [][]any{
		{"Unit", "Lat", "Lon", "Weekly rate"}, {"A", 40.71, -74.01, 300}, {"B", 40.72, -74.01, 400}, {"C", 40.73, -74.01, 500},
	}})))
	must(t, err)
	for name, font := range map[string]excelize.Font{"A3": {Strike: true}, "A4": {Bold: true}} {
		style, err := book.NewStyle(&excelize.Style{Font: &font})
		must(t, err)
		must(t, book.SetCellStyle("Rates", name, name, style))
	}
	data, err := book.WriteToBuffer()
	must(t, err)
	inventory, report := readBillboards(t, data.Bytes(), ingest.BillboardOptions{})
	same(t, "the billboards", each(inventory, id), "A B C")
	warns(t, ingest.Unanswered(report), "In row 3, the text is struck through")
	same(t, "not for sale", each(inventory, func(b dataset.Billboard) any { return b.Unavailable }), "false true false")
}
