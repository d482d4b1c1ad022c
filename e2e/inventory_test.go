package e2e

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"zonereach/internal/apptest"
	"zonereach/internal/browsertest"
)

const inventoryNames = "#inventory-rows th"

func TestTheInventoryIsSearchedSortedAndLinkedToTheMap(t *testing.T) {
	server, tab := openVendorsTown(t, object{"budget": 200})
	tab.Click("#open-inventory")
	tab.Choose("#colour-by", "Colour by vendor")
	wantText(t, strings.Join(tab.Texts(".legend-group"), " "), "Bravo Alpha")
	tab.Click("#inventory .sort >> Billboard")
	wantText(t, strings.Join(tab.Texts(inventoryNames), ", "), "East Bridge, East Station, Market")
	tab.CheckAccessible("the inventory")

	tab.Fill("#inventory-search", "bulletin")
	tab.Wait("#inventory-count >> 2 of 6")
	tab.Click("[aria-label='Select every billboard listed']")
	tab.Click("[data-selection=exclude]")
	tab.WaitCount("#inventory-rows tr >> Ruled out", 2)
	tab.Fill("#inventory-search", "")
	tab.Fill("[aria-label='Filter by Lit']", "no")
	tab.WaitCount(inventoryNames, 4)

	tab.Click("#inventory-rows button >> West Pier")
	tab.Wait("#billboard-card h2 >> West Pier")
	tab.Wait("#inventory-rows .current >> West Pier")
	tab.Fill("[aria-label='Filter by Lit']", "")
	tab.WaitCount("#inventory-rows th >> East", 2)
	tab.Click("#inventory-in-view")
	tab.WaitCount("#inventory-rows th >> East", 0)
	solve(tab)
	wantBought(t, latestPlan(server), "W1", "W2")
	tab.Wait("#inventory-rows tr >> West Pier Bought")
}

func TestOneBillboardIsCorrectedAndNoOtherChangeIsOverwritten(t *testing.T) {
	server, tab := openTown(t, object{"budget": 200})
	solve(tab)
	id := latestPlan(server).DatasetID
	tab.Click("#open-inventory")
	tab.Press("West Gate" + kb.Enter)
	tab.Click("#correct")
	tab.CheckAccessible("correcting a billboard")
	tab.Press("$40" + kb.Enter)
	tab.Wait("#billboard-card >> $40 per 4 weeks")
	tab.Wait(outOfDate + " >> the dataset has changed")

	tab.AllowError("status of 409")
	tab.Click("#correct")
	server.Call(http.MethodPatch, "/datasets/"+id, object{"billboards": []object{{"id": "W1", "price": 55}}}).Expect(http.StatusOK)
	tab.Press("30" + kb.Enter)
	tab.Wait(".toast >> Not saved")
	tab.Wait("#billboard-card >> $55 per 4 weeks")

	tab.Click("#correct")
	tab.Click("#new-available")
	tab.Click("dialog button >> Save")
	tab.Wait("#inventory-rows tr >> West Gate Not available")
}

// largeSheet has 20,000 billboards, whose CPM rises from 1 by 1.
func largeSheet() []byte {
	sheet := []byte("id,lat,lon,4 week rate,4 week impressions\n")
	for i := range 20_000 {
		sheet = fmt.Appendf(sheet, "B%d,%.4f,%.4f,%d,1000\n", i, 40+float64(i/200)/500, -74+float64(i%200)/500, 1+i)
	}
	return sheet
}

func TestTwentyThousandBillboardsKeepFewRowsInThePage(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	openDraft(server, tab, server.Upload(largeSheet(), nil, nil).ID, object{"budget": 200})
	tab.Click("#open-inventory")
	tab.Wait("#inventory-count >> 20,000 billboards")
	browsertest.Eval[bool](tab, `document.querySelector("#inventory-scroller").scrollTop = 1e7, true`)
	tab.Wait("#inventory-rows tr >> B19999")
	if rows := len(tab.Texts(inventoryNames)); rows > 40 {
		t.Errorf("%d rows are in the page", rows)
	}
	tab.Fill("[aria-label='Filter by CPM']", ">3")
	tab.Click("[aria-label='Select every billboard listed']")
	tab.Wait("#inventory-count >> 19,997 selected")
	tab.Click("[data-selection=exclude]")
	solve(tab)
	wantBought(t, latestPlan(server), "B0", "B1", "B2")
}
