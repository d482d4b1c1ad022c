package revise

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"
	"unsafe"

	"zonereach/internal/dataset"
)

func TestASmallChangeCopiesTheBillboardsOnceAndNoOtherOffers(t *testing.T) {
	const count = 20_000
	var text strings.Builder
	text.WriteString("id,lat,lon,price,Vendor,Note\n")
	for i := range count {
		fmt.Fprintf(&text, "%d,40,-74,5,%s,lit\n", i, []string{"Alpha", "Bravo"}[i%2])
	}
	stored, small := file(t, "", text.String()), file(t, "Cobalt", numbered+"x,41,-74,5\n")
	for name, change := range map[string]func() (*dataset.Inventory, *Changes, error){
		"a vendor": func() (*dataset.Inventory, *Changes, error) {
			return Merge(stored, []*dataset.Inventory{small}, Terms{})
		},
		"a price": func() (*dataset.Inventory, *Changes, error) {
			return Correct(stored, Request{Billboards: []BillboardRequest{{ID: "7", Price: new(dataset.Cents(900))}}}, 1)
		},
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		changed, changes, err := change()
		runtime.ReadMemStats(&after)
		if err != nil || changes.Added+changes.Changed+changes.Removed != 1 {
			t.Fatalf("%s: got %+v and %v", name, changes, err)
		}
		if copies := float64(after.TotalAlloc-before.TotalAlloc) / float64(count*unsafe.Sizeof(dataset.Billboard{})); copies >= 2 {
			t.Errorf("%s took as much as %.1f copies of the billboards", name, copies)
		}
		if &changed.Billboards[0].Offers[0] != &stored.Billboards[0].Offers[0] {
			t.Errorf("%s copied offers that it did not change", name)
		}
	}
}

func TestVendorsThatAlternateInOneFileAreGatheredInOrder(t *testing.T) {
	stored := file(t, "", "id,lat,lon,price,Vendor\n1,40,-74,5,Alpha\n2,41,-74,5,Bravo\n3,42,-74,5,Cobalt\n4,43,-74,5,Alpha\n5,44,-74,5,Cobalt\n")
	inv, counts := merge(t, stored, file(t, "bravo", numbered+"6,45,-74,5\n2,41,-74,5\n"))
	wantIDs(t, inv, "1", "4", "6", "2", "3", "5")
	if counts != (Counts{Added: 1}) || !slices.Equal(inv.Billboards[2].Offers[0].Extra, []dataset.Cell{{Text: "Bravo"}}) {
		t.Errorf("got %+v and %+v", counts, inv.Billboards[2])
	}
}
