package revise

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/ingest"
)

func file(t *testing.T, vendor, text string) *dataset.Inventory {
	t.Helper()
	inventory, _, err := ingest.Billboards(t.Context(), ingest.FromBytes("rates.csv", []byte(text)), ingest.BillboardOptions{Vendor: vendor, PricePeriod: dataset.PerWeek})
	if err != nil {
		t.Fatal(err)
	}
	inventory.DescribeSources()
	return inventory
}

func asJSON(value any) string {
	text, _ := json.Marshal(value)
	return string(text)
}

// merge also holds Merge to changing nothing that it is given.
func merge(t *testing.T, stored *dataset.Inventory, files ...*dataset.Inventory) (*dataset.Inventory, Counts) {
	t.Helper()
	given := asJSON([]any{stored, files})
	merged, changes, err := Merge(stored, files, Terms{})
	if err != nil {
		t.Fatal(err)
	}
	if asJSON([]any{stored, files}) != given {
		t.Fatal("the merge changed its input")
	}
	return merged, changes.Counts
}

func wantIDs(t *testing.T, inv *dataset.Inventory, want ...string) {
	t.Helper()
	var got []string
	for _, board := range inv.Billboards {
		got = append(got, board.ID)
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

const numbered = "id,lat,lon,price\n"

func TestAnIdentifierNeverChangesAndNeverPassesOn(t *testing.T) {
	inv, _ := merge(t, nil, file(t, "Alpha", numbered+"1,40,-74,5\n2,41,-74,5\n"), file(t, "Bravo", numbered+"1,42,-74,5\n9,43,-74,5\n"))
	wantIDs(t, inv, "1", "2", "Bravo:1", "9")

	inv, counts := merge(t, inv, file(t, " ALPHA", numbered+"2,41.5,-74,6\n9,44,-74,5\n"))
	if wantIDs(t, inv, "2", "Alpha:9", "Bravo:1", "9"); counts != (Counts{1, 1, 1}) || len(inv.Vendors()) != 2 {
		t.Errorf("got %+v of %+v", counts, inv.Vendors())
	}
	inv, _ = merge(t, inv, file(t, "Coast", numbered+"1,45,-74,5\n"))
	inv, counts = merge(t, inv, file(t, "Alpha", numbered+"1,40,-74,5\n2,41.5,-74,6\n"))
	if wantIDs(t, inv, "1", "2", "Bravo:1", "9", "Coast:1"); counts != (Counts{Added: 1, Removed: 1}) {
		t.Errorf("got %+v", counts)
	}
}

func TestBillboardsWithNoNumberAreMatchedByPlace(t *testing.T) {
	const header = "name,lat,lon,price\n"
	inv := file(t, "Alpha", header+"North,40,-74,5\nSouth,40,-74,5\nBridge,41,-74,5\nMall,42,-74,5\n")
	wantIDs(t, inv, "2", "3", "4", "5")
	// The bridge is renamed and rounded differently, and the pole's north face gives way to another.
	inv, counts := merge(t, inv, file(t, "Alpha", header+"Park,43,-74,5\nOld Bridge,41.00005,-74,5\nEast,40,-74,5\nSouth,40,-74,5\n"))
	if wantIDs(t, inv, "Alpha:2", "4", "Alpha:4", "3"); counts != (Counts{2, 1, 2}) {
		t.Errorf("got %+v", counts)
	}
}

func TestTheFacesOfOneStructureKeepTheirOwnIdentifiers(t *testing.T) {
	const header = "Unit,Face,lat,lon,price\n"
	inv, _ := merge(t, file(t, "Alpha", header+"7,A,40,-74,5\n7,B,40,-74,5\n"), file(t, "Alpha", header+"7,C,40,-74,5\n7,B,40,-74,5\n"))
	wantIDs(t, inv, "7-C", "7-B")
}

func TestAnIdentifierAlwaysNamesOneBillboardThroughRandomChanges(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	vendors, units := []string{"", "A", "B"}, []string{"1", "2", "3", "A:1", "B:1", "B:2", "1 (2)", "1-2"}
	owners, ids := map[string]string{}, map[string]string{}
	var inv *dataset.Inventory
	for range 200 {
		vendor, text := vendors[random.IntN(len(vendors))], numbered
		for _, at := range random.Perm(len(units))[:1+random.IntN(4)] {
			text += fmt.Sprintf("%s,%d,-74,%d\n", units[at], 40+random.IntN(3), 1+random.IntN(2))
		}
		if inv, _ = merge(t, inv, file(t, vendor, text)); len(inv.Positions()) != len(inv.Billboards) {
			t.Fatalf("an identifier repeats in %s", asJSON(inv))
		}
		for _, board := range inv.Billboards {
			owner := board.Vendor + "/" + board.VendorUnit
			if (owners[board.ID] != "" && owners[board.ID] != owner) || (ids[owner] != "" && ids[owner] != board.ID) {
				t.Fatalf("%s is now %s; that was %s, and it was %s", owner, board.ID, owners[board.ID], ids[owner])
			}
			owners[board.ID], ids[owner] = owner, board.ID
		}
	}
}

func TestEachCellStaysUnderItsOwnHeader(t *testing.T) {
	alpha := "id,lat,lon,price,Vendor,Lit,Notes\n1,40,-74,5,Alpha,yes,corner\n"
	inv, _ := merge(t, file(t, "", alpha), file(t, "Bravo", "id,lat,lon,price,notes,District\n2,41,-74,5,mall,East\n"))
	cells := func(site int) string { return strings.Join(inv.Listing(site).Cells, "|") }
	if got := strings.Join(inv.ExtraColumns, "|"); got != "Vendor|Lit|Notes|District" || cells(0) != "Alpha|yes|corner" || cells(1) != "Bravo||mall|East" {
		t.Errorf("got %s, with %s and %s", got, cells(0), cells(1))
	}
	if _, counts := merge(t, inv, file(t, "", alpha)); counts != (Counts{}) {
		t.Errorf("the same file gave %+v", counts)
	}
	inv, counts := merge(t, inv, file(t, "Alpha", numbered+"1,40,-74,5\n"))
	if got := strings.Join(inv.ExtraColumns, "|"); got != "Vendor|Notes|District" || cells(1) != "Bravo|mall|East" || counts.Changed != 1 {
		t.Errorf("got %s, with %s and %+v", got, cells(1), counts)
	}
}

func TestWhatCannotBeAddedUpIsRefused(t *testing.T) {
	stored := file(t, "Alpha", "id,lat,lon,price,Weekly impressions\n1,40,-74,€5,100\n")
	influence := file(t, "Bravo", "id,lat,lon,price,influence\n1,41,-74,€5,3\n")
	for code, files := range map[string][]*dataset.Inventory{
		"mixed_currencies":   {file(t, "Bravo", numbered+"1,41,-74,£5\n")},
		"mixed_measures":     {influence},
		"repeated_billboard": {stored, stored},
	} {
		if _, _, err := Merge(stored, files, Terms{}); err == nil || fault.From(err).Code != code {
			t.Errorf("got %v, want %s", err, code)
		}
	}
	if _, _, err := Merge(stored, []*dataset.Inventory{influence}, Terms{HasAudience: true}); err != nil {
		t.Errorf("with an audience: %v", err)
	}
	if inv, _ := merge(t, stored, file(t, "Alpha", numbered+"1,40,-74,£5\n")); inv.Currency != "GBP" || inv.Measure != "" {
		t.Errorf("replacing the only vendor gave %s and %q", inv.Currency, inv.Measure)
	}
}

func TestWhatAFileLosesBesideOthersIsSaidUntilItEnds(t *testing.T) {
	plain := numbered + "1,41,-74,5\n"
	for _, c := range []struct {
		other, words string
		hasAudience  bool
	}{
		{"id,lat,lon,price,Weekly impressions\n1,40,-74,5,100\n", "has no impressions", false},
		{"id,lat,lon,price,start,end\n1,40,-74,5,07:00,10:00\n", "whole day only", true},
		{"id,lat,lon,price,probability\n1,40,-74,5,0.1\n", "default chance", true},
		{plain, "could buy one twice", false},
	} {
		inv, _ := merge(t, file(t, "Alpha", c.other), file(t, "Bravo", plain))
		if got := Warnings(inv, c.hasAudience); len(got) != 1 || got[0].Vendor != "Bravo" || !strings.Contains(got[0].Message, c.words) {
			t.Errorf("got %+v, want %q", got, c.words)
		}
		if inv, _ = merge(t, inv, file(t, "Alpha", numbered+"1,40,-74,5\n")); inv.Listed || len(Warnings(inv, c.hasAudience)) > 0 {
			t.Errorf("%q outlived its cause", c.words)
		}
	}
}

func TestBillboardsWithNoVendorBesideOthersAreWarnedOfUntilNamed(t *testing.T) {
	inv, _ := merge(t, file(t, "", numbered+"1,40,-74,5\n"), file(t, "Bravo", numbered+"1,41,-74,5\n"))
	named, _ := correct(t, inv, `{"vendor": "", "vendor_name": "Alpha"}`)
	if before, after := Warnings(inv, false), Warnings(named, false); len(before) != 1 || len(after) != 0 {
		t.Errorf("got %+v, then %+v", before, after)
	}
}

func TestSizesOfAllVendorsShareOneScale(t *testing.T) {
	const sized = "id,lat,lon,price,size\n"
	inv, counts := merge(t, file(t, "Kiosks", sized+"K,40,-74,5,1 x 2 m\n"), file(t, "Bulletins", sized+"B,41,-74,5,10' x 40'\n"))
	const want = 2 / (400 * 0.3048 * 0.3048)
	if got := inv.Billboards[0].Probability; got < want*0.999 || got > want*1.001 || inv.Probability.ScaleSetBy != "B" || counts.Changed != 0 {
		t.Errorf("got %v by %+v, and %+v", got, inv.Probability, counts)
	}
	if inv, _ = correct(t, inv, `{"vendor": "Bulletins", "remove": true}`); inv.Billboards[0].Probability != 1 {
		t.Errorf("alone again, the kiosk has %v", inv.Billboards[0].Probability)
	}
}
