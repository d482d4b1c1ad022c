package table

import (
	"archive/zip"
	"bytes"
	"fmt"
	"html"
	"slices"
	"strings"
	"testing"

	"zonereach/internal/ingest/unpack"
	"zonereach/internal/limits"
)

// knownHeaders scores a point for each header that starts with a word of a short list.
func knownHeaders(headers []string) int {
	score := 0
	for _, text := range headers {
		if first, _, _ := strings.Cut(strings.ToLower(text), " "); slices.Contains([]string{"id", "lat", "lon", "size", "rate"}, first) {
			score++
		}
	}
	if score >= 2 {
		score += Convincing
	}
	return score
}

func tryOpen(t testing.TB, data []byte) (*Table, error) {
	part, err := unpack.Open(t.Context(), "file", bytes.NewReader(data), int64(len(data)), limits.Default())
	if err != nil {
		return nil, err
	}
	return Open(part, Options{Limits: limits.Default(), Score: knownHeaders, JoinParts: true})
}

func mustOpen[Data string | []byte](t testing.TB, data Data) *Table {
	t.Helper()
	found, err := tryOpen(t, []byte(data))
	if err != nil {
		t.Fatal(err)
	}
	return found
}

// written gives the headers and then each row, with bars between cells and semicolons between rows.
func written(t testing.TB, found *Table) string {
	t.Helper()
	rows, err := found.Load(limits.Default(), nil, func(float64) {})
	if err != nil {
		t.Fatal(err)
	}
	lines := []string{strings.Join(found.Headers, "|")}
	for _, row := range rows {
		lines = append(lines, strings.TrimRight(strings.Join(row.Texts(), "|"), "|"))
	}
	return strings.Join(lines, "; ")
}

func expect(t testing.TB, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func zipOf(namesAndContents ...string) []byte {
	var packed bytes.Buffer
	writer := zip.NewWriter(&packed)
	for pair := range slices.Chunk(namesAndContents, 2) {
		file, _ := writer.Create(pair[0])
		_, _ = file.Write([]byte(pair[1]))
	}
	_ = writer.Close()
	return packed.Bytes()
}

// bookOf writes a workbook whose style 1 is the first format, and so on. Its header row is id, lat, rate.
func bookOf(settings, rows, after string, formats ...string) []byte {
	codes, styles := "", "<xf/>"
	for i, code := range formats {
		codes += fmt.Sprintf(`<numFmt numFmtId="%d" formatCode="%s"/>`, 200+i, html.EscapeString(code))
		styles += fmt.Sprintf(`<xf numFmtId="%d"/>`, 200+i)
	}
	const header = `<row><c t="str"><v>id</v></c><c t="str"><v>lat</v></c><c t="str"><v>rate</v></c></row>`
	return zipOf("xl/workbook.xml", `<workbook><sheets><sheet name="S" r:id="r1"/></sheets>`+settings+`</workbook>`,
		"xl/_rels/workbook.xml.rels", `<R><R Id="r1" Target="s.xml"/><R Type="a/styles" Target="f.xml"/></R>`,
		"xl/s.xml", "<worksheet><sheetData>"+header+rows+"</sheetData>"+after+"</worksheet>",
		"xl/f.xml", "<s>"+codes+"<cellXfs>"+styles+"</cellXfs></s>")
}

func TestNumberFormatsKeepTheirWords(t *testing.T) {
	for code, want := range map[string]string{
		`"£"#,##0"/wk"`:             "£|/wk",
		`#,##0\ [$€-407]" / Woche"`: "€|/ Woche",
		`"$"#,##0" + VAT"`:          "$|+ VAT",
		`0" sq ft"`:                 "|sq ft",
		`0.0"k"`:                    "|k",
		`#,##0,"K"`:                 "|",
		`"$"0.0,,"M per year"`:      "$|per year",
		`0\.00,"L"`:                 "|",
		`0!.0,"万円"`:                 "円|",
		`#,##0," TEUR"`:             "EUR|",
		`"Rs."0.00" lakh"`:          "Rs.|lakh",
		`_("$"* #,##0.00_);(0)`:     "$|",
		`0.000"°"`:                  "|",
		`dd" de "mmmm`:              "|",
	} {
		format := parseFormat(code)
		expect(t, code+" "+format.currency+"|"+format.words, code+" "+want)
	}
	const rows = `<row><c r="C2" s="1"><v>700</v></c></row><row><c r="C3" s="2"><v>900</v></c></row>`
	alike := mustOpen(t, bookOf("", rows, "", `"£"0"/wk"`, `"£"0.00"/wk"`))
	expect(t, written(t, alike)+fmt.Sprintf(" %q", alike.FormatWords), `id|lat|rate; ||700 £; ||900 £ ["" "" "/wk"]`)
	mixed := mustOpen(t, bookOf("", rows, "", `"£"0"/wk"`, `"£"0"/month"`))
	expect(t, written(t, mixed)+fmt.Sprintf(" %q", mixed.FormatWords), `id|lat|rate; ||700 £ /wk; ||900 £ /month ["" "" ""]`)
}

func TestDatesFrom1904SurviveTheExtensionElement(t *testing.T) {
	book := bookOf(`<workbookPr date1904="1"/><extLst><x15:workbookPr chartTrackingRefBase="1"/></extLst>`, `<row><c s="1"><v>44684.5</v></c></row>`, "", "yyyy-mm-dd hh:mm")
	expect(t, written(t, mustOpen(t, book)), "id|lat|rate; 2026-05-04 12:00:00")
}

func TestFormulasWithNoValue(t *testing.T) {
	const stale = `<calcPr fullCalcOnLoad="1"/>`
	for _, test := range []struct{ settings, formula, want string }{
		{"", `<c><f>1+1</f><v></v></c>`, "7|1.5 [2] 1"},
		{stale, `<c><f>1+1</f><v>0</v></c>`, "7|1.5 [2] 1"},
		{"", `<c><f>1-1</f><v>0</v></c>`, "7|1.5|0 [] 0"},
		{stale, `<c><f>1+1</f><v>2</v></c>`, "7|1.5|2 [] 0"},
		{"", `<c t="str"><f>""</f><v></v></c>`, "7|1.5 [] 0"},
	} {
		found := mustOpen(t, bookOf(test.settings, `<row><c><v>7</v></c><c><v>1.5</v></c>`+test.formula+`</row>`, ""))
		expect(t, fmt.Sprint(written(t, found), " ", found.Uncalculated, len(found.Notes)), "id|lat|rate; "+test.want)
	}
}

func TestMergedCellsAreFilledDown(t *testing.T) {
	found := mustOpen(t, bookOf("", `<row><c><v>7</v></c><c><v>1.5</v></c></row><row><c r="B3"><v>2.5</v></c></row><row><c r="B4"><v>3.5</v></c></row>`,
		`<mergeCells><mergeCell ref="A2:A3"/></mergeCells>`))
	expect(t, written(t, found), "id|lat|rate; 7|1.5; 7|2.5; |3.5")
	expect(t, fmt.Sprint(found.Sample[0].IsMerged(0), found.Sample[1].IsMerged(0), found.Sample[1].IsMerged(1)), "false true false")
}

func TestHeadersOfTwoTiers(t *testing.T) {
	for data, want := range map[string]string{
		"id,lat,Size (ft),,Rate\n,,H,W,\n7,1.5,14,48,9":      "id|lat|Size (ft) H|Size (ft) W|Rate; 7|1.5|14|48|9",
		",From,,To,\nid,lat,lon,lat,lon\n7,1.5,2.5,3.5,4.5":  "id|From lat|From lon|To lat|To lon; 7|1.5|2.5|3.5|4.5",
		"Details,,Weekly,\nid,lat,rate,views\n7,1.5,9,800":   "id|lat|Weekly rate|Weekly views; 7|1.5|9|800",
		"Vendor:,Acme Outdoor\nid,lat,lon,rate\n7,1.5,2.5,9": "id|lat|lon|rate; 7|1.5|2.5|9",
		"id,lat,name,\nA,,Dock wall,sold\nB,1.5,Pier,":       "id|lat|name|Column D; A||Dock wall|sold; B|1.5|Pier",
	} {
		expect(t, written(t, mustOpen(t, data)), want)
	}
}

func TestOtherTablesInAFileAreListed(t *testing.T) {
	found := mustOpen(t, zipOf("notes.txt", "Dear all", "a.csv", "id,lat\n1,2", "b.csv", "id,lon\n1,2", "c.csv", "x,y\n1,2"))
	expect(t, fmt.Sprint(found.Sheet, found.Unread), "a.csv[b.csv]")
}
