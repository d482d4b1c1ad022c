package e2e

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"zonereach/internal/apptest"
	"zonereach/internal/browsertest"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
)

func planAction(tab *browsertest.Tab, name, action string) {
	tab.Click("[aria-label='Actions for " + name + "']")
	tab.Click(".menu button >> " + action)
}

func TestCampaignsAreRenamedCopiedFoundAndDeleted(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	solved := server.Solve(asThePaper(object{"dataset_id": uploadTown(server), "budget": 200, "name": "First"}))
	server.Call(http.MethodPut, "/plans/"+solved.ID+"/proposal", object{"advertiser": "Acme Shoes"}).Expect(http.StatusOK)
	tab.Go("/plans")
	tab.CheckAccessible("the list of campaigns")
	planAction(tab, "First", "Rename")
	tab.Press("Noël" + kb.Enter)
	tab.Wait(".row-title >> Noël")
	tab.Go("/campaigns/" + solved.CampaignID + "/versions")
	planAction(tab, "version 1", "Copy to a new campaign")
	tab.Wait("#campaign-name >> First (copy)")

	for search, found := range map[string]int{"noel": 1, "acme": 2, "NOËL shoes": 1, "autumn": 0} {
		tab.Go("/campaigns")
		tab.Fill("[name=q]", search+kb.Enter)
		tab.Until(`location.search.includes("q=") && document.readyState === "complete"`)
		tab.WaitCount(".plan-table tbody tr", found)
	}
	tab.Go("/campaigns")
	planAction(tab, "Noël", "Delete")
	tab.CheckAccessible("the question before deleting")
	tab.Click("dialog button.danger")
	tab.WaitCount(".plan-table tr >> 16 people", 1)
}

func TestTwoPlansAreCompared(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	id := uploadTown(server)
	server.Solve(asThePaper(object{"dataset_id": id, "budget": 200, "name": "Free", "zones": westAndEast(0, 0)}))
	server.Solve(asThePaper(object{"dataset_id": id, "budget": 200, "name": "Balanced", "zones": westAndEast(5, 0), "radius_m": 50}))
	tab.Go("/plans")
	tab.Click("[aria-label='Choose Free']")
	tab.Click("[aria-label='Choose Balanced']")
	tab.Click("#compare >> Compare 2 plans")

	tab.Wait("#compared-figures tr >> People reached in the sample 14 16")
	tab.Wait("#compared-zones tr >> West 5 people Minimum 5 · $100 spent 0 people")
	tab.Wait(".notice >> Their radii differ")
	wantText(t, tab.Text("#differences"), "2 billboards differ", "1 other is bought for the same hours", "East Bridge E2 Not bought $100.00 All day")
	tab.CheckAccessible("the comparison of plans")
	tab.Click("#differences button >> West Gate")
	tab.Wait(".leaflet-popup >> West Gate Only in plan A")
}

func TestAnEstimateIsCalledThatOnEveryPageAndRulesAreCompared(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	plain := solveTwoVendors(server, object{})
	request := plain.Request
	request.Overlap, request.SpacingM = &plan.Overlap{Frequency: 5, Population: 1e9}, 300
	estimated := server.Solve(request)
	tab.Go("/plans/" + estimated.ID)
	wantText(t, howItWasMade(tab), "not a measurement")
	// The three billboards are far apart, so each reaches a fifth of its impressions.
	for path, selectors := range map[string][]string{
		"/plans/" + estimated.ID:            {".verdict >> Estimated to reach about 42,000 people (", ".rule-bars >> 984 ft apart"},
		"/plans/" + estimated.ID + "/print": {".verdict >> Estimated to reach about 42,000 people (", ".report-basis >> sees it 5 times"},
		"/plans":                            {".plan-table tr >> about 42,000 people estimate,"},
		"/compare?plan=" + plain.ID + "&plan=" + estimated.ID: {
			".notice >> audiences overlap", "#compared-figures tr >> Overlap (an estimate)", "#compared-rules >> 984 ft apart", "#compared-vendors tr >> Alpha $1,294 $1,294",
		},
	} {
		tab.Go(path)
		for _, selector := range selectors {
			tab.Wait(selector)
		}
	}
}

func TestDraftsAreToldApartInTheList(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	id := uploadTown(server)
	for _, request := range []object{{"budget": 200, "name": "Autumn"}, {"budget": 300, "zones": westAndEast(1, 1)}} {
		server.Call(http.MethodPost, "/drafts", object{"dataset_id": id, "request": request}).Expect(http.StatusCreated)
	}
	tab.Go("/plans")
	tab.Wait("[data-campaign] >> Autumn Town · Budget $200")
	tab.Wait("[data-campaign] >> Town Budget $300 · 2 zones")
}

func TestTheBudgetCurve(t *testing.T) {
	_, tab := openTown(t, object{"budget": 250, "zones": westAndEast(5, 9)})
	wantText(t, solve(tab), "Reaches 14 people")
	tab.Click("#tab-curve")
	wantText(t, tab.Text("#view-curve .verdict"), "20% more budget, $300, gives 21 people (+50.0%).", "meets every minimum is $200.")
	tab.Wait(".curve >> Minimums met from here")
	tab.Wait(".curve-table tr >> Short")
	tab.CheckAccessible("the budget curve")
	tab.Click(".curve-table button >> $300")
	tab.Wait("#view-summary .verdict >> Reaches 21 people")
}

func TestMethodsAreCompared(t *testing.T) {
	server, tab := openTown(t, object{"budget": 200, "zones": westAndEast(5, 0)})
	solve(tab)
	fromMenu(tab, "result-menu", "paper’s methods")
	tab.Wait("#methods-form")
	tab.CheckAccessible("the page of methods")
	tab.Click("#compare-methods")
	tab.Wait("[data-status=done]")
	tab.WaitCount("[data-method] >> $200.00", 6)
	tab.WaitCount(".method-bar .bar", 12)
	wantText(t, strings.Join(tab.Texts("[data-method=auto] td"), "|"), "14.0||1 of 1 met|$200.00|")
	tab.Wait("#methods >> Modelled from a sample of 27 people")
	tab.CheckAccessible("the comparison of methods")
	tab.Click("#open-greedy")
	tab.Wait(".verdict >> Reaches 14 people")
	tab.Wait("#paper-method")
	tab.Click("#usual-method")
	solve(tab)
	if method := latestPlan(server).Request.Method; method != problem.Auto {
		t.Errorf("back with the usual search, the method is %q", method)
	}
}

func TestAPlanIsSolvedAgainWithOneOfThePapersMethods(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	first := server.Solve(asThePaper(object{"dataset_id": uploadTown(server), "budget": 200}))
	tab.Go("/plans/" + first.ID + "/methods")
	tab.Click("[name=method][value=bbs]")
	for field, value := range map[string]string{"theta": "0.8", "epsilon": "0.2", "seed": "7"} {
		tab.Fill("#"+field, value)
	}
	tab.Click("#use-method")
	tab.Wait(".verdict >> Reaches 16 people")
	r := latestPlan(server).Request
	wantText(t, fmt.Sprintln(r.Method, r.Theta, r.Epsilon, r.Seed, r.Budget), "bbs 0.8 0.2 7 200")
}
