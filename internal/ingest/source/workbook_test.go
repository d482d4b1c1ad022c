package source

import (
	"errors"
	"fmt"
	"html"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

const (
	spreadsheetSpace = ` xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`
	relationKinds    = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
)

func relationTo(kind, target string) string {
	return `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">` +
		`<Relationship Id="r1" Type="` + relationKinds + "/" + kind + `" Target="` + target + `"/></Relationships>`
}

// bookOf writes a workbook whose style 1 is the first format, and so on. Its header row is id, lat, rate.
func bookOf(settings, rows, after string, formats ...string) []byte {
	codes, styles := "", "<xf/>"
	for i, code := range formats {
		// 44 is a built-in format that files spell in their own currency.
		codes += fmt.Sprintf(`<numFmt numFmtId="%d" formatCode="%s"/>`, 44+200*i, html.EscapeString(code))
		styles += fmt.Sprintf(`<xf numFmtId="%d"/>`, 44+200*i)
	}
	const header = `<row><c t="s"><v>0</v></c><c t="inlineStr"><is><t>lat</t></is></c><c t="s"><v>1</v></c></row>`
	return zipOf(
		"_rels/.rels", relationTo("officeDocument", "xl/workbook.xml"),
		"xl/_rels/workbook.xml.rels", relationTo("worksheet", "s.xml"),
		"xl/workbook.xml", `<workbook xmlns:r="`+relationKinds+`"`+spreadsheetSpace+
			`><sheets><sheet name="S" r:id="r1"/></sheets>`+settings+`</workbook>`,
		"xl/s.xml", "<worksheet><sheetData>"+header+rows+"</sheetData>"+after+"</worksheet>",
		"xl/sharedStrings.xml", "<sst"+spreadsheetSpace+"><si><t>id</t><rPh><t>x</t></rPh></si>"+
			"<si><r><t>ra</t></r><r><t>te_x000A_</t></r></si></sst>",
		"xl/styles.xml", "<styleSheet"+spreadsheetSpace+"><numFmts>"+codes+"</numFmts><cellXfs>"+styles+
			"</cellXfs></styleSheet>")
}

// savedBook returns a workbook of these rows, once change has had its way with it.
func savedBook(t *testing.T, rows [][]any, change func(*excelize.File)) []byte {
	book := excelize.NewFile()
	for i, row := range rows {
		must(t, book.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &row))
	}
	change(book)
	data, err := book.WriteToBuffer()
	must(t, err)
	return data.Bytes()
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
	expect(t, written(t, alike)+" ("+alike.Column(2).FormatWords+")", "id|lat|rate; ||700 £; ||900 £ (/wk)")
	mixed := mustOpen(t, bookOf("", rows, "", `"£"0"/wk"`, `"£"0"/month"`))
	expect(t, written(t, mixed)+" ("+mixed.Column(2).FormatWords+")", "id|lat|rate; ||700 £ /wk; ||900 £ /month ()")
}

func TestDatesFrom1904SurviveTheExtensionElement(t *testing.T) {
	book := bookOf(`<workbookPr date1904="1"/><extLst><x15:workbookPr chartTrackingRefBase="1"/></extLst>`,
		`<row><c s="1"><v>44684.5</v></c></row>`, "", "yyyy-mm-dd hh:mm")
	expect(t, written(t, mustOpen(t, book)), "id|lat|rate; 2026-05-04 12:00:00")
}

func TestFormulasWithNoValue(t *testing.T) {
	const stale = `<calcPr fullCalcOnLoad="1"/>`
	for _, test := range []struct{ settings, formula, want string }{
		{"", `<c><f>1+1</f><v></v></c>`, "7|1.5 true 1"},
		{stale, `<c><f>1+1</f><v>0</v></c>`, "7|1.5 true 1"},
		{"", `<c><f>1-1</f><v>0</v></c>`, "7|1.5|0 false 0"},
		{stale, `<c><f>1+1</f><v>2</v></c>`, "7|1.5|2 false 0"},
		{"", `<c t="str"><f>""</f><v></v></c>`, "7|1.5 false 0"},
	} {
		found := mustOpen(t, bookOf(test.settings, `<row><c><v>7</v></c><c><v>1.5</v></c>`+test.formula+`</row>`, ""))
		expect(t, fmt.Sprint(written(t, found), " ", found.Column(2).Uncalculated, len(found.Notes)),
			"id|lat|rate; "+test.want)
	}
}

func TestMergedCellsAreFilledDown(t *testing.T) {
	found := mustOpen(t, bookOf("", `<row><c><v>7</v></c><c><v>1.5</v></c></row>`+
		`<row><c r="B3"><v>2.5</v></c></row><row><c r="B4"><v>3.5</v></c></row>`,
		`<mergeCells><mergeCell ref="A2:A3"/></mergeCells>`))
	expect(t, written(t, found), "id|lat|rate; 7|1.5; 7|2.5; |3.5")
	rows := rowsOf(t, found)
	expect(t, fmt.Sprint(rows[1].IsMerged(0), rows[2].IsMerged(0), rows[2].IsMerged(1)), "false true false")
}

func TestOnlyNumbersAreTyped(t *testing.T) {
	row := rowsOf(t, mustOpen(t, savedBook(t, [][]any{{1.255, "1.255", true}}, func(*excelize.File) {})))[0]
	expect(t, fmt.Sprint(row.Cells), "[{1.255 true} {1.255 false} {true false}]")
}

func TestHiddenSheetsAreListedAsHidden(t *testing.T) {
	var listed []string
	for _, sheet := range mustList(t, savedBook(t, nil, func(book *excelize.File) {
		for _, name := range []string{"2026", "Lists", "South"} {
			_, err := book.NewSheet(name)
			must(t, err)
		}
		must(t, book.SetSheetVisible("2026", false))
		must(t, book.SetSheetVisible("Lists", false, true))
	})) {
		listed = append(listed, fmt.Sprint(sheet.Name, " ", sheet.Hidden))
	}
	expect(t, strings.Join(listed, ", "), "Sheet1 false, 2026 true, Lists true, South false")
}

func TestASheetIsReadWhateverItsName(t *testing.T) {
	const name = "Rates for every market, spring and summer 1/2"
	data := savedBook(t, [][]any{{"A", 1}}, func(book *excelize.File) { book.WorkBook.Sheets.Sheet[0].Name = name })
	expect(t, mustList(t, data)[0].Name+": "+written(t, mustOpen(t, data)), name+": A|1")
}

func TestStruckAndHiddenRowsAreMarked(t *testing.T) {
	rows := [][]any{{"A", 1, 2}, {"B", 1, 2}, {"C", 1, 2}, {"D", 1, 2}}
	var got []string
	for _, row := range rowsOf(t, mustOpen(t, savedBook(t, rows, func(book *excelize.File) {
		struck, err := book.NewStyle(&excelize.Style{Font: &excelize.Font{Strike: true}})
		must(t, err)
		for from, to := range map[string]string{"A1": "A1", "B2": "C2", "C3": "C3"} {
			must(t, book.SetCellStyle("Sheet1", from, to, struck))
		}
		must(t, book.SetRowVisible("Sheet1", 4, false))
	}))) {
		got = append(got, fmt.Sprint(row.Struck, row.IsStruck(2), row.Hidden))
	}
	expect(t, strings.Join(got, ", "), "true false false, true true false, false true false, false false true")
}

func TestLinksBehindCellsBecomeAColumn(t *testing.T) {
	const first, second = "https://maps.example/?q=40.5,-74.5", "https://maps.example/?q=41.5,-75.5"
	rows := [][]any{{"Site", "Photo"}, {"Dock", "See"}, {"Pier"}}
	table := mustOpen(t, savedBook(t, rows, func(book *excelize.File) {
		must(t, book.SetCellHyperLink("Sheet1", "A2", first, "External"))
		must(t, book.SetCellHyperLink("Sheet1", "B2", "https://photos.example/1.jpg", "External"))
		must(t, book.SetCellFormula("Sheet1", "A3", `HYPERLINK("`+second+`","Pier")`))
	}))
	loaded := rowsOf(t, table)
	expect(t, fmt.Sprint(loaded[1].Texts(), loaded[2].At(2).Text), "[Dock See "+first+" https://photos.example/1.jpg]"+second)
	expect(t, fmt.Sprint(table.Column(2).IsLink, table.Column(2).LinkOf, table.Column(3).IsLink), "true 0 true")
}

func TestALongSheetWithGapsIsReadWhole(t *testing.T) {
	var rows strings.Builder
	for i := 1; i <= 6000; i++ {
		fmt.Fprintf(&rows, `<row r="%d"><c r="B%[1]d"><v>%[1]d</v></c><c r="XFD%[1]d"/></row><row/>`, 3*i)
	}
	table := mustOpen(t, bookOf("", rows.String(), ""))
	for range 2 {
		loaded := rowsOf(t, table)[1:]
		for i, row := range loaded {
			expect(t, fmt.Sprint(row.Number, row.Texts()), fmt.Sprintf("%d [ %[1]d]", 3*(i+1)))
		}
		expect(t, fmt.Sprint(len(loaded)), "6000")
	}
}

func TestBadWorkbooksAreRefused(t *testing.T) {
	for rows, want := range map[string]string{
		"<row><c><v>1</v></c></row><row>":                       "cut short",
		`<row r="9"/><row r="3"><c><v>1</v></c></row>`:          "damaged",
		`<row><c r="XFD2"><v>1</v></c></row>`:                   "columns",
		`<row note="` + strings.Repeat("x", 2<<20) + `"/>`:      "a single value",
		`<row>` + strings.Repeat("<c>  </c>", 1<<20) + `</row>`: "longer than",
	} {
		refused(t, readAll(t, bookOf("", rows, "")), want)
	}
	refused(t, readAll(t, bookOf(strings.Repeat("<a/>", 5<<20), "", "")), "too many styles")
}

func FuzzWorkbook(f *testing.F) {
	f.Add(`<workbookPr date1904="1"/>`,
		`<row r="3" hidden="1"><c s="1"><v>7</v></c><c t="b"><v>1</v></c><c r="E3" t="str"><f>A</f><v>x</v></c></row>`,
		`<mergeCells><mergeCell ref="A1:A3"/></mergeCells><hyperlink ref="A3" location="a"/>`,
		`#,##0\ [$€-407];[Red]0`)
	f.Fuzz(func(t *testing.T, settings, rows, after, format string) {
		readsOrExplains(t, bookOf(settings, rows, after, format))
	})
}

func TestMemoryIsReservedBeforeAWorkbookIsHeld(t *testing.T) {
	full := errors.New("no room")
	var asked int64
	_, err := sheetsWith(t, bookOf("", strings.Repeat("<row/>", 1<<20), ""), Options{Reserve: func(bytes int64) error {
		asked = bytes
		return full
	}})
	expect(t, fmt.Sprint(errors.Is(err, full), asked>>20), "true 12")
}
