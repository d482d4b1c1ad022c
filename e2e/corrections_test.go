package e2e

import (
	"net/http"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"zonereach/internal/apptest"
	"zonereach/internal/browsertest"
)

func openBillboard(tab *browsertest.Tab, words string) {
	tab.Fill("#billboard-search", words)
	tab.Click("#billboard-matches button")
	tab.Wait("#correct-billboard[open]")
}

func TestCorrectionsOutlastTheFileOfAnUnnamedVendorAndAreRemoved(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	id := uploadVendors(tab, threeVendors[0])
	openBillboard(tab, "canal")
	tab.Fill("#billboard-price", "1100"+kb.Enter)
	tab.Wait("#dataset-corrections tr >> Canal St Price $1,100 per 4 weeks $1,400 per 4 weeks")
	openBillboard(tab, "union")
	tab.Choose("#billboard-available", "false")
	tab.Click("dialog[open] button >> Save")
	tab.Wait("#dataset-corrections tr >> Union Sq Availability not available available")
	tab.CheckAccessible("the list of corrections")

	tab.Click("a >> Replace file")
	sendVendorFiles(tab, alphaNewPrices)
	tab.Wait("[data-question=correction_disputed] >> the new one has $1,250 per 4 weeks")
	tab.Click("button >> Keep mine")
	tab.WaitCount("[data-question]", 0)
	tab.Wait("#review-changes >> 2 corrections of yours hold")
	saveReview(tab)
	if boards := storedBillboards(server, id); len(boards) != 3 || boards["100"].Price != 1100_00 || boards["101"].Available {
		t.Errorf("stored %+v", boards)
	}
	tab.Click(`[data-remove-correction][aria-label*="Canal St"]`)
	tab.WaitCount("[data-remove-correction]", 1)
	if price := storedBillboards(server, id)["100"].Price; price != 1250_00 {
		t.Errorf("without its correction, the price is %s", price)
	}
}

func TestALaterDaypartTakesThePriceOfTheFirst(t *testing.T) {
	_, tab := start(t, apptest.Options{})
	uploadVendors(tab, vendorFile{"dayparts.csv",
		"id,name,lat,lon,start,end,Weekly rate\nA,Canal,40.719,-74,07:00,10:00,800\nA,Canal,40.719,-74,16:00,19:00,950\n"})
	openBillboard(tab, "canal")
	tab.CheckAccessible("a billboard's dayparts")
	tab.Fill("#billboard-price-2", "800"+kb.Enter)
	tab.Wait("#dataset-corrections tr >> from 16:00 Price $800 a week $950 a week")
}

func TestTheMarketsSizeIsAskedForAndCorrected(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	sendFiles(tab, "alpha.csv", []byte(threeVendors[0].text), nil)
	tab.Wait("#review-overview >> Give the market size")
	tab.Fill("#review-population", "8.5"+kb.Tab)
	tab.Wait("#question-general >> too few for a market")
	tab.Fill("#review-population", "8.5m"+kb.Tab)
	id := saveReview(tab)
	tab.Wait("#audience-facts >> 8,500,000 people")
	tab.Click("button >> Set the market size")
	tab.Fill("#correct-population-size", "800k"+kb.Enter)
	tab.Wait("#audience-facts >> 800,000 people")
	if d := storedDataset(server, id); d.Population != 800_000 {
		t.Errorf("stored %v", d.Population)
	}
}

func TestAnAudienceIsReplacedMovedInTimeAndRemoved(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	id := server.Upload([]byte(twoBillboards), []byte(twoPassersBy), nil).ID
	solved := server.Solve(map[string]any{"dataset_id": id, "budget": 9000})
	tab.Go("/datasets/" + id)
	tab.Click("a >> Replace the audience")
	tab.Upload("#audience-file", "more.csv", []byte(twoPassersBy+"cy,40.7190,-74.0021,2026-05-06 09:00\n"))
	tab.Click("#upload-send")
	tab.Wait(reviewed)
	saveReview(tab)
	tab.Wait("#audience-facts >> 3 people")
	tab.Click("button >> Correct the time zone")
	tab.Choose("#correct-timezone-name", "America/Nome")
	tab.Click("dialog[open] button >> Save")
	tab.Wait("#audience-facts >> America/Nome")
	tab.Click("[popovertarget=audience-menu]")
	tab.Click("button >> Remove the audience")
	tab.Click("dialog button >> Remove audience")
	tab.Wait("#dataset-audience >> There is no audience")
	// The finished plan keeps the audience that it was solved on.
	server.Call(http.MethodPost, "/plans/"+solved.ID+"/curve", nil).Expect(http.StatusAccepted)
	server.Call(http.MethodGet, "/plans/"+solved.ID+"/export.csv", nil).Expect(http.StatusOK)
}

func TestAPlanStillLeavesOutAVendorThatWasRenamed(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	id := uploadVendors(tab, threeVendors...)
	request := map[string]any{
		"dataset_id": id, "budget": 1e5, "only": []any{map[string]any{"column": "vendor", "values": []string{"Coast"}, "not": true}},
	}
	before := server.Solve(request)
	tab.Click("tr[data-vendor=Coast] button >> Correct")
	tab.Fill("#correct-vendor-name", "Pacific"+kb.Enter)
	tab.Wait("tr[data-vendor=Pacific]")
	if after := server.Solve(request); after.Result.Cost != before.Result.Cost {
		t.Errorf("the same request now costs %s, not %s", after.Result.Cost, before.Result.Cost)
	}
	page := server.Send(server.NewRequest(http.MethodGet, "/plans/"+before.ID, nil)).Expect(http.StatusOK).Body
	if !strings.Contains(string(page), `"values":["Pacific"]`) {
		t.Error("the reopened plan does not follow the rename")
	}
}
