package e2e

import (
	"fmt"
	"net/http"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"zonereach/internal/apptest"
	"zonereach/internal/browsertest"
)

func TestAnotherCurrencyIsAskedAbout(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	server.Upload([]byte("id,lat,lon,price,price_period,influence\nT,35.68,139.76,90000,4weeks,1\n"), nil, map[string]string{"name": "Tokyo"})
	rules := []object{{"each": "id", "measure": "spend", "min": 50, "or_none": true}, {"measure": "billboards", "max": 9}}
	openDraft(server, tab, uploadTown(server), object{"budget": 40_000, "rules": rules})
	tab.Wait(".leaflet-control-scale-line >> ft")

	tab.Choose("#dataset", "Tokyo")
	wantText(t, tab.Text("dialog"), "Your budget is $40,000. What is it in JPY?", "in USD: 1 rule.")
	tab.CheckAccessible("the question of the currency")
	tab.Click("dialog button >> Cancel")
	tab.Until(`document.querySelector("#dataset").selectedOptions[0].text === "Town"`)
	tab.Wait("#undo:disabled")

	tab.Choose("#dataset", "Tokyo")
	tab.Fill("#new-budget", "¥6m"+kb.Enter)
	tab.Wait("#currency >> ¥")
	tab.WaitCount(".leaflet-control-scale-line >> ft", 0)
	solve(tab)
	r := latestPlan(server).Request
	wantText(t, fmt.Sprint(r.Budget, len(r.Rules)), "6000000.00 1")

	tab.Click("#undo")
	tab.Wait("#currency >> $")
	wantValue(tab, "#budget", "40,000")
	tab.WaitCount("#result-panel", 0)

	// A budget that waits behind another goal must not come back as yen.
	tab.Click("#redo")
	tab.Choose("#goal", "Reach")
	tab.Choose("#dataset", "Town")
	tab.Wait("#dataset-hint >> 6 billboards")
	tab.Choose("#goal", "Spend")
	tab.Wait("#budget")
	wantValue(tab, "#budget", "")
}

func TestDistancesAreTypedInTheCountrysUnitAndSentInMetres(t *testing.T) {
	server, tab := openTown(t, object{"budget": 200, "places": []object{{"name": "Dock", "lat": 40.7525, "lon": -73.97}}})
	tab.Click("#brief summary")
	tab.Click("#near-stores")
	tab.Wait("#filter-list >> mi")
	tab.Press("0.5")
	addRule(tab, "Keep billboards", "500")
	tab.Click("#advanced summary")
	wantValue(tab, "#radius_m", "328")
	solve(tab)
	tab.Wait(".rule-bars >> at least 500 ft apart")
	wantText(t, howItWasMade(tab), "within 0.5 mi of a store")
	r := latestPlan(server).Request
	wantText(t, fmt.Sprint(*r.Only[0].WithinM, r.SpacingM, r.RadiusM), "804.672 152.4 100")
}

func TestEmptyHoursAndAPastStartAreToldByTheirFields(t *testing.T) {
	_, tab := openTown(t, object{"budget": 200, "slot_minutes": 360})
	tab.TabTo("#start_date")
	tab.Press("03012017")
	tab.Wait("#start-past >> This date has passed")
	tab.Press("2091")
	tab.WaitCount("#start-past", 0)

	tab.Click("#timing summary")
	tab.Click("#add-hours")
	wantValue(tab, "#slot_minutes", "60")
	tab.TabTo("[aria-label='On air until']")
	tab.Press("07")
	tab.Wait("#hour-list .field-error >> These hours end as they start")
	tab.Click("#solve")
	tab.Wait("[aria-label='On air until']:focus")
	tab.Press("09")
	tab.WaitCount("#hour-list .field-error", 0)
}

func TestADoubleClickActsOnce(t *testing.T) {
	server, tab := openTown(t, object{"budget": 200, "places": []object{{"name": "Dock", "lat": 40.7525, "lon": -73.97}}})
	tab.Click("#brief summary")
	tab.DoubleClick("#stores-to-zones")
	tab.WaitCount("dialog", 1)
	tab.DoubleClick("dialog button >> Make 1 zone")
	tab.Wait(".toast >> Made 1 zone")
	tab.Click("#stores-to-zones")
	tab.Press(kb.Enter)
	tab.Wait(".toast >> already")
	tab.WaitCount(".zone", 1)

	// Two slow presses are no double click, but the second comes while the first is on its way.
	solve(tab)
	fromMenu(tab, "result-menu", "paper’s methods")
	tab.Centre("#use-method")
	browsertest.Eval[bool](tab, `(button => { button.click(); button.click(); return true })(document.querySelector("#use-method"))`)
	tab.Wait(".verdict")
	list := apptest.Decode[struct{ Plans []object }](server.Call(http.MethodGet, "/plans", nil).Expect(http.StatusOK))
	if len(list.Plans) != 2 {
		t.Errorf("there are %d plans, want 2", len(list.Plans))
	}
}
