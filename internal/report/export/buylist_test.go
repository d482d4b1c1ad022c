package export

import (
	"slices"
	"testing"
)

func TestAWorkbookTakesSlotsOnlyUpToALimit(t *testing.T) {
	for slots, fits := range map[int]bool{50_000: true, 50_001: false} {
		list := buyList{slots: make([]*boughtSlot, slots)}
		if err := list.checkFitsWorkbook(); (err == nil) != fits {
			t.Errorf("%d slots: %v", slots, err)
		}
	}
}

func TestRepeatedVendorHeadersAreNumbered(t *testing.T) {
	list := buyList{vendorColumns: []string{"Cost", "Note", "COST", "Note", "Note"}}
	want := []string{"Cost (vendor)", "Note", "COST (vendor 2)", "Note (vendor)", "Note (vendor 2)"}
	if got := list.vendorHeaders([]string{"cost"}); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
