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

// vendorsTown is the town with two vendors: Alpha has the east, and Bravo the rest.
func vendorsTown() (billboards, audience []byte) {
	billboards = []byte("id,name,lat,lon,price,price_period,probability,digital,vendor,format,Lit\n")
	for _, b := range town {
		rest := "Bravo,Poster,no"
		if b.id[0] == 'E' {
			rest = "Alpha,Bulletin,yes"
		}
		billboards = fmt.Appendf(billboards, "%s,%q,%g,%g,100,4weeks,1,true,%s\n", b.id, b.name, b.lat, b.lon, rest)
	}
	_, audience = townFiles()
	return billboards, audience
}

func openVendorsTown(t *testing.T, request object) (*apptest.Server, *browsertest.Tab) {
	t.Helper()
	server, tab := start(t, apptest.Options{})
	billboards, audience := vendorsTown()
	openDraft(server, tab, server.Upload(billboards, audience, nil).ID, request)
	return server, tab
}

// addRule picks a sentence, and types over its first blank.
func addRule(tab *browsertest.Tab, sentence, blank string) {
	tab.Click("#add-rule")
	tab.Click("#rule-menu button >> " + sentence)
	tab.Wait("#rule-list input:focus")
	tab.Press(blank)
}

func TestThreeRulesClashAndAreMendedByAButton(t *testing.T) {
	server, tab := openVendorsTown(t, object{"budget": 400, "places": []object{{"name": "Dock", "lat": 40.7525, "lon": -73.97}}})
	tab.Click("#brief summary")
	addRule(tab, "No vendor over", "25%")
	addRule(tab, "near the stores", "50")
	addRule(tab, "Keep billboards", "0.3 km")
	tab.Wait("#brief-count >> 3")
	tab.CheckAccessible("a brief with rules")

	// Only Alpha is near the store, so half the budget there is more than a quarter with one vendor.
	solve(tab)
	tab.WaitCount(outOfDate, 0)
	first := latestPlan(server)
	if rules := first.Request.Rules; first.Result.Clash == nil || *rules[0].MaxShare != 0.25 || *rules[1].MinShare != 0.5 || first.Request.SpacingM != 300 {
		t.Fatalf("the request %s gave the clash %+v", asJSON(t, first.Request), first.Result.Clash)
	}
	tab.CheckAccessible("a clash")
	tab.Click(".notice.bad [data-remedy]")
	tab.Wait("#view-summary .verdict")
	tab.WaitCount(outOfDate, 0)
	if mended := latestPlan(server); mended.ID == first.ID || mended.Result.Outcome != "met" {
		t.Errorf("after the button, the plan is %q", mended.Result.Outcome)
	}
	tab.Click("button#rule-costs")
	tab.Wait("#rule-costs >> with that one rule left out")
}

func TestARuleThatNoSentenceFitsIsShownAndKept(t *testing.T) {
	odd := object{"name": "Few posters", "where": []object{{"column": "format", "values": []string{"Poster"}}}, "measure": "billboards", "max": 0}
	server, tab := openVendorsTown(t, object{"budget": 400, "rules": []object{odd}, "zones": westAndEast(0, 0)})
	tab.Click("#brief summary")
	tab.Wait("#rule-list li >> Few posters. Billboards (Format is Poster): at most 0")
	addRule(tab, "% in a zone", "25")
	tab.Choose("#rule-list select", "East")
	// On the way to its new name, the zone is called as the other one is.
	openZone(tab, "East")
	tab.Fill(".zone:last-child .zone-name", "Westward")
	wantText(t, tab.Value("#rule-list select"), "Westward")
	solve(tab)
	tab.WaitCount(outOfDate, 0)
	wantBought(t, latestPlan(server), "E1", "E2")
	wantText(t, string(asJSON(t, latestPlan(server).Request.Rules)), "Few posters", `"zone":"Westward"`)
}

func TestAZoneCanAskForANumberOfBillboards(t *testing.T) {
	server, tab := openVendorsTown(t, object{"budget": 300, "zones": westAndEast(0, 0)})
	tab.Click("#brief summary")
	addRule(tab, "billboards in a zone", "2")
	if verdict := solve(tab); strings.Contains(verdict, "rule") {
		t.Errorf("a rule that is met is no news, but the result opens with %q", verdict)
	}
	tab.Wait(".rule-bars >> Minimum of 2 billboards met")
	wantBought(t, latestPlan(server), "E1", "W1", "W2")
}

func TestACapThatLooksBrokenOffersALowerBudget(t *testing.T) {
	server, tab := openVendorsTown(t, object{"budget": 700, "rules": []object{{"each": "vendor", "measure": "spend", "max_share": 0.5}}})
	solve(tab)
	tab.Wait(".notice >> Bravo has 60% of what is")
	tab.Click("[data-remedy] >> Lower the budget to $400")
	tab.Wait("#view-summary .verdict >> $400")
	wantBought(t, latestPlan(server), "E1", "E2", "W1", "W2")
}

func TestFiltersCountWhatIsLeft(t *testing.T) {
	server, tab := openVendorsTown(t, object{"budget": 200})
	tab.Click("#brief summary")
	tab.Click("#add-filter")
	tab.Click("#filter-menu button >> Vendor")
	tab.Click("dialog .choice >> Bravo")
	tab.Wait("dialog >> keeps 4 of 6 billboards")
	tab.CheckAccessible("choosing vendors")
	tab.Click("dialog button >> Apply")
	tab.Wait("#supply >> 4 of 6 billboards can be bought")
	solve(tab)
	wantBought(t, latestPlan(server), "W1", "W2")

	tab.Click("[aria-label='Remove: Vendor is Bravo']")
	tab.Click("#add-filter")
	tab.Click("#filter-menu button >> Another column")
	tab.Choose("dialog [aria-label=Column]", "Lit")
	tab.Choose("dialog [aria-label='Keep or leave out']", "is not")
	tab.Click("dialog .choice >> no")
	tab.Click("dialog button >> Apply")
	tab.Wait("#filter-list >> Lit is not no")
	tab.Wait("#supply >> 2 of 6")
}

func TestStoresArePinnedKeptAndMadeIntoZones(t *testing.T) {
	server, tab := openTown(t, object{"budget": 200})
	tab.Click("#brief summary")
	tab.Click("#pin-stores")
	tab.ClickAt(tab.Within("#map", 0.5, 0.5))
	tab.Press(kb.Escape)
	tab.Fill("#store-list input", "<b>Flagship</b>")
	tab.Wait(".store-label >> <b>Flagship</b>")
	tab.Click("#add-filter")
	tab.Click("#filter-menu button >> Away from the stores")
	tab.Wait("#supply >> 4 of 6")
	tab.Click("#stores-to-zones")
	tab.Press("2km" + kb.Enter)
	tab.Wait(".zone >> 4 of 6 billboards")
	tab.CheckAccessible("stores")
	tab.Wait(draftSaved)
	tab.Reload()
	solve(tab)
	p := latestPlan(server)
	wantText(t, p.Request.Zones[0].Name+p.Result.Billboards[0].NearestPlace.Name, "<b>Flagship</b><b>Flagship</b>")
}

func TestStoresGivenAsZonesAreOfferedAsStores(t *testing.T) {
	_, tab := openTown(t, object{"budget": 200})
	tab.AllowError("status of 422")
	tab.Upload("#zone-file", "stores.csv", []byte(storeSheet))
	tab.Click("dialog button >> Import as stores")
	tab.WaitCount("#store-list input", 2)
}

// The three sheets name and price things differently, and two of them use the same unit numbers.
const (
	alphaSheet = "Vendor Inventory #,Location Description,Latitude,Longitude,4 Week Rate,Weekly Impressions\n" +
		"1,Alpha Gate,40.750,-74.010,%d,9000\n2,Alpha Far,40.850,-73.900,400,90000\n%s"
	alphaPier  = "3,Alpha Pier,40.752,-74.010,400,100\n"
	bravoSheet = "Unit,Address,Lat,Long,Weekly cost,4 Week Impressions\n1,Bravo Station,40.750,-73.970,100,80000\n"
	coastSheet = "Panel ID,Name,Lat,Lng,Daily Rate,Daily Impressions\nc-1,Coast Bridge,40.754,-73.970,10,2000\n"
	storeSheet = "Store,Latitude,Longitude\nWest shop,40.751,-74.010\nEast shop,40.751,-73.970\n"
)

func TestThreeSheetsToAPlanNearStoresAndNewPrices(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	id := uploadVendors(tab,
		vendorFile{"alpha.csv", fmt.Sprintf(alphaSheet, 400, alphaPier)}, vendorFile{"bravo.csv", bravoSheet}, vendorFile{"coast.csv", coastSheet})
	tab.Click("a >> Start a plan")
	tab.Wait("#dataset-hint >> 5 billboards from 3 vendors")
	tab.Fill("#budget", "$1.1k")
	tab.Click("#brief summary")
	tab.Upload("#store-file", "stores.csv", []byte(storeSheet))
	tab.Wait(".store-label >> East shop")
	tab.Click("#near-stores")
	tab.Press("1 km")
	tab.Wait("#supply >> 4 of 5")
	solve(tab)
	first := latestPlan(server)
	wantBought(t, first, "1", "Bravo:1", "c-1")
	firstExport := server.Call(http.MethodGet, "/plans/"+first.ID+"/export.csv", nil).Expect(http.StatusOK).Body

	tab.Click("#tab-buy-list")
	tab.Click("[aria-label^='Lock in Alpha Gate']")
	tab.Click("#open-inventory")
	tab.Click("[aria-label='Select Alpha Pier']")
	tab.Click("[data-selection=exclude]")
	tab.Wait(draftSaved)
	replaceVendor(tab, id, "Alpha", vendorFile{"new prices.csv", fmt.Sprintf(alphaSheet, 800, "")})
	tab.Click("a >> Continue the campaign")
	tab.Wait("#gone-locks >> no longer in this dataset: 3.")
	tab.Click("#gone-locks button")
	tab.Wait(outOfDate + " >> the dataset has changed")
	tab.CheckAccessible("a plan on a changed dataset")
	tab.Click("#solve")
	tab.Wait("#view-summary .verdict")
	tab.WaitCount(outOfDate, 0)
	wantBought(t, latestPlan(server), "1", "c-1")

	if after := server.Ended(first.ID); string(asJSON(t, after.Result)) != string(asJSON(t, first.Result)) {
		t.Errorf("the first plan has become %s", asJSON(t, after.Result))
	}
	tab.Wait(draftSaved)
	tab.Go("/plans/" + first.ID)
	tab.Wait(".verdict >> $1,080")
	tab.Wait(outOfDate + " >> the dataset has changed")
	if again := server.Call(http.MethodGet, "/plans/"+first.ID+"/export.csv", nil).Body; string(again) != string(firstExport) {
		t.Errorf("the first plan's export has become %s", again)
	}
}
