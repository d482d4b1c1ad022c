package e2e

import (
	"net/http"
	"testing"

	"zonereach/internal/apptest"
	"zonereach/internal/plan"
)

func TestAChangeIsAnsweredBeforeItIsSolved(t *testing.T) {
	server, tab := openTown(t, object{"budget": 200, "counting": "slot", "plan_for": "sample"})
	wantText(t, solve(tab), "Reaches 16 people")
	tab.WaitCount("[data-search-longer]", 0)

	tab.Click("#tab-buy-list")
	tab.Click("[aria-label='Rule out East Bridge']")
	tab.Wait(outOfDate + " >> With your changes: 9 people (−43.8%) for $100.")
	tab.CheckAccessible("the figures of a change")
	tab.Click("[aria-label='Rule out East Bridge']")
	tab.WaitCount(outOfDate, 0)

	tab.ClickAt(tab.Within("#map", 0.5, 0.5))
	tab.Click("#billboard-card button >> Lock in")
	tab.Wait(outOfDate + " >> With your changes: 18 people (+12.5%) for $300. That is $100 over the budget.")

	tab.Fill("#budget", "400")
	tab.Wait(outOfDate + " >> Solving again would give about 23 people (+43.8%).")

	// What cannot be solved has no figure.
	tab.AllowError("status of 422")
	tab.Fill("#budget", "50")
	tab.Wait(outOfDate + " >> Out of date")

	listed := apptest.Decode[struct{ Plans []plan.Summary }](server.Call(http.MethodGet, "/plans", nil))
	if len(listed.Plans) != 1 {
		t.Errorf("%d plans are stored", len(listed.Plans))
	}
	tab.Fill("#budget", "400")
	tab.Click("#solve")
	tab.Wait("#view-summary .verdict >> Reaches 23 people")
}

func TestSearchLongerIsForOneSearch(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	tab.Go("/")
	solve(tab)
	first := latestPlan(server)
	if first.Request.TimeLimitS != nil {
		t.Errorf("a new draft has a time limit of %v s", *first.Request.TimeLimitS)
	}
	howItWasMade(tab)
	tab.Click("[data-search-longer]")
	tab.Click("#stop >> Stop and keep")
	tab.Wait("#view-summary .verdict")
	if got := latestPlan(server).Request.TimeLimitS; got == nil || *got != first.LongerSearch() {
		t.Errorf("the longer search had the limit %v", got)
	}
	tab.WaitCount(outOfDate, 0)
	tab.Until(`document.querySelector("#time_limit_s").value === ""`)
}

func TestStoppedMethodsAreNotCompared(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	openEndlessSearch(server, tab)
	tab.Click("#solve")
	tab.Click("#stop >> Stop and keep")
	fromMenu(tab, "result-menu", "paper’s methods")
	tab.Click("#compare-methods")
	tab.Wait("[data-method=auto] >> Solving")
	tab.Click("#stop")
	tab.Wait("[data-status=done] >> did not have its full time")
	tab.Wait("[data-method=bbs] >> Stopped")
	tab.WaitCount("[data-method=bbs] td >> %", 0)
	tab.WaitCount(".method-bar >> BBS Stopped", 2)
	tab.CheckAccessible("a stopped comparison")
}
