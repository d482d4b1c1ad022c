package export

import (
	"slices"
	"testing"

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

func TestCellsAreEscapedAsTheStandardSays(t *testing.T) {
	for text, want := range map[string]string{
		"LED_1920_x1080_A": "LED_1920_x005F_x1080_A", "_x0041_x0042_": "_x005F_x0041_x005F_x0042_", "a_x12_b\n": "a_x12_b\n", "a\x01\r": "a_x0001__x000D_",
	} {
		if got := escapeCell(text); got != want {
			t.Errorf("%q became %q, want %q", text, got, want)
		}
	}
}
