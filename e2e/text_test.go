package e2e

import (
	"bytes"
	"fmt"
	"net/http"
	"testing"

	"zonereach/internal/apptest"
	"zonereach/internal/browsertest"
	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/plan"
	"zonereach/internal/report"
)

// markup would make an element, wherever a page read it as HTML.
const markup = `</script><u class=injected>&amp;'`

func wantNoMarkup(t *testing.T, tab *browsertest.Tab, shownIn ...string) {
	t.Helper()
	for _, selector := range shownIn {
		tab.Wait(selector + " >> " + markup)
	}
	if browsertest.Eval[bool](tab, `document.querySelector(".injected") !== null`) {
		t.Errorf("a name became an element near %v", shownIn)
	}
}

func TestMarkupInNamesStaysText(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	billboards, audience := townFiles()
	billboards = bytes.ReplaceAll(billboards, []byte("Market"), []byte(markup))
	billboards = bytes.ReplaceAll(billboards, []byte("\nM1,"), []byte("\n"+markup+","))
	id := server.Upload(billboards, audience, map[string]string{"name": markup}).ID
	request := object{
		"dataset_id": id, "budget": 100, "slot_minutes": 720, "include": []object{{"billboard_id": markup}},
		"zones": collection(zoneAt(-73.990, object{"name": markup, "min_influence": 50})),
	}
	openDraft(server, tab, id, request)
	tab.Hover(tab.Within("#map", 0.5, 0.5))
	wantNoMarkup(t, tab, ".zone-label", ".leaflet-tooltip-top")
	tab.ClickAt(tab.Within("#map", 0.5, 0.5))
	tab.Click("#steering summary")
	wantNoMarkup(t, tab, "#billboard-card h2", "#steering-list")
	solve(tab)
	wantNoMarkup(t, tab, "#campaign-name", ".short-zones", ".zone-bar", "[data-remedy]")
	tab.Click("#tab-buy-list")
	tab.Click(".expand")
	tab.WaitCount(".slot-row", 2)
	wantNoMarkup(t, tab, ".billboard-link")
	tab.Click(".zone-delete")
	wantNoMarkup(t, tab, ".toast")
	tab.Wait(draftSaved)

	first, second := latestPlan(server).ID, server.Solve(object{"dataset_id": id, "budget": 100}).ID
	tab.Go("/plans")
	tab.Click(".plan-table [popovertarget]")
	tab.Click(".menu button >> Delete")
	wantNoMarkup(t, tab, ".row-title", "dialog h2")
	tab.Go("/compare?plan=" + first + "&plan=" + second)
	tab.Click("#differences button >> north face")
	wantNoMarkup(t, tab, ".leaflet-popup", ".plan-column")
	tab.Go("/plans/" + first + "/print")
	tab.Click("#with-appendix")
	wantNoMarkup(t, tab, "h1", ".static-map text", ".bookings")
	link := apptest.Decode[plan.Link](server.Call(http.MethodPost, "/plans/"+first+"/links", object{}).Expect(http.StatusCreated))
	tab.Go("/s/" + link.Token)
	tab.Wait("#map canvas")
	tab.Click("#map")
	wantNoMarkup(t, tab, ".zone-label", ".leaflet-popup")
}

func TestMarkupInVendorsStoresRulesAndNotesStaysText(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	sheet := "id,vendor,format,lat,lon,price,price_period,impressions,impressions_period\n1," + markup + "," + markup + ",40.75,-74,100,4weeks,900,4weeks\n"
	id := server.Solve(object{
		"dataset_id": server.Upload([]byte(sheet), nil, nil).ID, "budget": 100, "places": []object{{"name": markup, "lat": 40.75, "lon": -74}},
		"rules": []object{{"name": markup, "each": "vendor", "measure": "billboards", "max": 1}},
	}).ID
	server.Call(http.MethodPut, "/plans/"+id+"/proposal", object{"advertiser": markup, "campaign": markup, "agency": markup, "notes": "</textarea>" + markup}).Expect(http.StatusOK)
	tab.Go("/plans/" + id)
	wantNoMarkup(t, tab, ".rule-bars b", ".rule-group", ".spend-bars")
	tab.Click("#tab-buy-list")
	wantNoMarkup(t, tab, ".line-details")
	tab.Go("/plans/" + id + "/print")
	wantNoMarkup(t, tab, "h1", ".report-header .hint", ".report-notes", ".rule-bars", ".spend-bars", ".facts")
	tab.Go("/plans/" + id + "/orders")
	wantNoMarkup(t, tab, "h2", ".order-table")
	tab.Go("/compare?plan=" + id + "&plan=" + id)
	wantNoMarkup(t, tab, "#compared-vendors")
}

// The planner shows some figures from scripts and some from the server, side by side.
func TestScriptsWriteNumbersAsTheServerDoes(t *testing.T) {
	_, tab := start(t, apptest.Options{})
	tab.Go("/plans")
	check := func(call, want string) {
		t.Helper()
		if got := browsertest.Eval[string](tab, `import("/static/js/lib/format.js").then(f => String(f.`+call+`))`); got != want {
			t.Errorf("%s gives %q, want %q", call, got, want)
		}
	}
	for _, value := range []float64{0, 0.004, 0.5, 1, 9.996, 12.34, 999.94, 1234567.8} {
		check(fmt.Sprintf("figure(%v)", value), format.Figure(value))
	}
	for _, gap := range []float64{0.00001, 0.004, 0.00401, 0.0999, 0.101, 2.5} {
		check(fmt.Sprintf("gap(%v)", gap), report.Gap(gap))
	}
	for _, currency := range []string{"USD", "EUR", "CHF"} {
		check(fmt.Sprintf("money(1250.5, %q)", currency), dataset.Cents(125050).Format(currency))
	}
	for _, metres := range []float64{100, 300, 402.336, 457.2, 1000, 1500, 30_000} {
		for _, local := range []report.Local{{}, {Miles: true}} {
			check(fmt.Sprintf("distance(%v, %q)", metres, local.DistanceUnit()), local.Distance(metres))
		}
	}
	for value, want := range map[float64]string{494.14: "494.1", 494.199: "494.19", 0.0068: "0.006", 9: "9", 1234.9: "1,234"} {
		check(fmt.Sprintf("limit(%v)", value), want)
	}
}
