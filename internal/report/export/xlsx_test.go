package export_test

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"zonereach/internal/report/export"
)

func workbook(t *testing.T) *excelize.File {
	t.Helper()
	p, d := solved(t)
	return opened(t, written(t, export.XLSX, p, d))
}

func opened(t *testing.T, file []byte) *excelize.File {
	t.Helper()
	book, err := excelize.OpenReader(bytes.NewReader(file), excelize.Options{RawCellValue: true})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { book.Close() })
	return book
}

func rowsOf(t *testing.T, book *excelize.File, sheet string) [][]string {
	t.Helper()
	rows, err := book.GetRows(sheet)
	if err != nil {
		t.Fatal(err)
	}
	return rows
}

func TestXLSXRowsAddUpToThePlan(t *testing.T) {
	book := workbook(t)
	if got := book.GetSheetList(); !slices.Equal(got, []string{"Summary", "Zones", "Buy list", "Bookings", "Assumptions"}) {
		t.Fatalf("sheets are %v", got)
	}
	for sheet, count := range map[string]int{"Buy list": 5, "Bookings": 3} {
		rows := rowsOf(t, book, sheet)
		for header, want := range map[string]float64{"Slots": 5, "Cost": totalCost, "People reached (added)": totalReach, "Fixed costs not included": 300} {
			column, sum := slices.Index(rows[0], header), 0.0
			for _, row := range rows[1 : 1+count] {
				value, _ := strconv.ParseFloat(row[column], 64)
				sum += value
			}
			if totals := rows[count+2]; sum != want || totals[0] != "Total" || totals[column] != strconv.FormatFloat(want, 'f', -1, 64) {
				t.Errorf("%s: %s adds up to %v, with totals %v, want %v", sheet, header, sum, totals, want)
			}
		}
	}
	if got := rowsOf(t, book, "Bookings")[1][12]; got != "300" {
		t.Errorf("the billboard's first booking has %s of its fixed cost", got)
	}
	if got := rowsOf(t, book, "Bookings")[2][3:7]; !slices.Equal(got, []string{"22:00", "04:00", "3", "900.75"}) {
		t.Errorf("the booking over midnight is %v", got)
	}
}

func TestXLSXKeepsTextAsTextAndNumbersAsNumbers(t *testing.T) {
	book := workbook(t)
	rows := rowsOf(t, book, "Buy list")
	for header, want := range map[string]struct {
		value string
		text  bool
	}{
		"Billboard ID": {"0042", true}, "Name": {hostileName, true}, "Cost": {"300.25", false}, "Longitude": {"-74.0021", false},
		"Cost (vendor)": {"net", true}, "Postcode": {"07030", true}, "Height": {"-3.5", false}, "=Note": {"+1 555", true},
	} {
		column := slices.Index(rows[0], header)
		address, _ := excelize.CoordinatesToCellName(column+1, 2)
		kind, _ := book.GetCellType("Buy list", address)
		formula, _ := book.GetCellFormula("Buy list", address)
		if rows[1][column] != want.value || (kind == excelize.CellTypeInlineString) != want.text || formula != "" {
			t.Errorf("%s is %q of type %v with formula %q, want %+v", header, rows[1][column], kind, formula, want)
		}
	}
}

func TestXLSXExplainsThePlan(t *testing.T) {
	book := workbook(t)
	for sheet, phrases := range map[string][]string{
		"Summary": {
			"Reaches 1,000 people in 28 days for €5,151. Both zone minimums are met.", "Warning: The sample is thin.",
			"People reached|1000.5|The expected number of different people", "a sample of 1,200 people seen 4 May – 31 May 2026",
			"estimates, not quotes", "Production and installation, at €300",
		},
		"Zones":       {"Minimum (people)", "Islands|25|310", "Excluded"},
		"Assumptions": {"Budget|€6,000", "Slot length|2 hours", "within 100 m", "Locked in|B2", "Ruled out|0042 at 10:00", "America/New_York"},
	} {
		text := strings.Join(slices.Concat(rowsOf(t, book, sheet)...), "|")
		for _, phrase := range phrases {
			if !strings.Contains(text, phrase) {
				t.Errorf("%s lacks %q:\n%s", sheet, phrase, text)
			}
		}
	}
}

func TestXLSXPrintsOnePageWide(t *testing.T) {
	book := workbook(t)
	for _, sheet := range book.GetSheetList() {
		if props, err := book.GetSheetProps(sheet); err != nil || props.FitToPage == nil || !*props.FitToPage {
			t.Errorf("%s does not fit its page: %v", sheet, err)
		}
	}
}
