package export

import (
	"bytes"
	"slices"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
)

func TestAWorkbookTakesOnlyWhatASpreadsheetOpens(t *testing.T) {
	if err := checkFitsSheet(1_000_000, 16_000); err != nil {
		t.Error(err)
	}
	if !fault.Is(checkFitsSheet(1_000_001, 0), fault.Unusable) || !fault.Is(checkFitsSheet(1, 16_001), fault.Unusable) {
		t.Error("a plan past a limit was taken")
	}
}

func TestRepeatedHeadersAreMarkedAndTheVendorsKeepTheirs(t *testing.T) {
	s := source{dataset: &dataset.Dataset{Inventory: &dataset.Inventory{ExtraColumns: []string{"Cost", "Note", "COST", "Note", "Note", "first_date"}}}}
	want := []string{"Cost (vendor)", "Note", "COST (vendor 2)", "Note (vendor)", "Note (vendor 2)", "first_date", "first_date (plan)"}
	if got := s.laterNames([]string{"cost"}, []addedColumn{{name: "first_date"}}); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestTextsComeBackFromAWorkbookAsTheyWere(t *testing.T) {
	texts := []string{"LED_1920_x1080_A", "a_x12_b\nc", " <0042> & ", "=1+1"}
	var file bytes.Buffer
	b := newWorkbook(&file, time.Time{})
	addTable(b, "Texts", []column[string]{{"Text", formatText, func(text string) any { return text }, nil}}, texts)
	if err := b.close("Texts"); err != nil {
		t.Fatal(err)
	}
	book, err := excelize.OpenReader(&file)
	if err != nil {
		t.Fatal(err)
	}
	if columns, err := book.GetCols("Texts"); err != nil || !slices.Equal(columns[0][1:], texts) {
		t.Errorf("got %q and %v", columns, err)
	}
}
