package e2e

import (
	"flag"
	"net/http"
	"os"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"zonereach/internal/apptest"
	"zonereach/internal/dataset"
	"zonereach/internal/plan"
)

var screenshotPath = flag.String("screenshot", "", "`file` to write the README's picture of the planner to")

// This test also retakes the README's picture:
//
//	go test ./e2e -run TestTheFirstMinute -screenshot "$PWD/docs/images/planner.png"
func TestTheFirstMinute(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	tab.Go("/")
	tab.Wait("#dataset-hint >> Upload your own")
	tab.WaitCount(".zone-reach >> Up to", 4)
	tab.CheckAccessible("the planner")

	wantText(t, solve(tab), "people", "in 28 days for $", "All 4 zone minimums are met.")
	tab.WaitCount(".zone-status >> met", 4)
	tab.Wait("#legend-chosen")
	wantText(t, howItWasMade(tab), "made up")
	tab.Wait("#legend-stores")
	tab.WaitCount(outOfDate, 0)
	tab.CheckAccessible("a result")
	if width := tab.Within("#map", 1, 0).X - tab.Within("#map", 0, 0).X; width < 560 {
		t.Errorf("with both panels open, the map is only %g pixels wide", width)
	}
	fromMenu(tab, "export-menu", "Excel")
	tab.Downloaded("xlsx")

	// The browser has a copy of its own now, and the sample stays as it was for the next newcomer.
	tab.Wait(draftSaved)
	own := tab.Path()
	tab.Resize(1440, 900)
	tab.Go("/")
	tab.Wait(".verdict")
	sample := apptest.Decode[plan.Draft](server.Call(http.MethodGet, "/drafts/sample", nil).Expect(http.StatusOK))
	if own == "/campaigns/sample" || tab.Path() != own || sample.PlanID != "" {
		t.Errorf("solved at %s, came back to %s, and the sample names the plan %q", own, tab.Path(), sample.PlanID)
	}

	if *screenshotPath != "" {
		tab.Wait("#legend-chosen")
		tab.Wait("#legend-density")
		if err := os.WriteFile(*screenshotPath, tab.Screenshot(), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

func TestTheMainJobFromUploadToExport(t *testing.T) {
	_, tab := start(t, apptest.Options{})
	billboards, audience := townFiles()
	uploadThroughPages(tab, "Town", billboards, audience)
	tab.Click("a >> Start a plan")
	tab.Wait(mapLoaded)
	countAsThePaper(tab)

	draw(tab, "Polygon")
	for _, corner := range [][2]float64{{0.02, 0.25}, {0.35, 0.25}, {0.3, 0.75}, {0.02, 0.75}, {0.02, 0.25}} {
		tab.ClickAt(tab.Within("#map", corner[0], corner[1]))
	}
	tab.Wait(".zone >> 2 billboards Up to 9 people")
	tab.Press("West")
	tab.Fill(".zone-minimum", "5")

	tab.Click("#solve")
	tab.Wait("#budget-error >> Enter an amount")
	tab.Press("200")
	wantText(t, solve(tab), "Reaches 14 people in the sample", "costs $200.", "The zone minimum is met.")
	wantText(t, howItWasMade(tab), "no plan can do better")
	wantText(t, tab.Text(".zone-bar"), "West 5 people Minimum of 5 met 1 billboard · $100")

	fromMenu(tab, "export-menu", "CSV")
	rows := strings.Split(strings.TrimSpace(string(tab.Downloaded("csv"))), "\n")
	if len(rows) != 3 || !strings.HasPrefix(rows[1], "E1,") || !strings.HasPrefix(rows[2], "W1,") {
		t.Errorf("the CSV has the rows %q", rows)
	}

	tab.Wait(draftSaved)
	tab.Reload()
	tab.Wait(".verdict >> Reaches 14 people")
	tab.WaitCount(outOfDate, 0)
	wantText(t, tab.Value(".zone-name")+" "+tab.Value(".zone-minimum")+" "+tab.Value("#budget"), "West 5 200")

	tab.Click("nav a >> Campaigns")
	tab.Wait(".plan-table tr >> 14 people in the sample $200.00 2 billboards")
	tab.Click(".plan-table .row-title")
	tab.Wait(".verdict >> Reaches 14 people")
	tab.WaitCount(outOfDate, 0)
}

func TestTheMainJobByKeyboardAlone(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	tab.Go("/campaigns/new?dataset=" + uploadTown(server))
	tab.Wait(mapLoaded)
	tab.TabTo("#budget")
	tab.Press("200")
	tab.TabTo("#import-first-zones")
	// The file picker is the system's, so the file is handed straight to its input.
	tab.Upload("#zone-file", "zones.geojson", asJSON(t, westAndEast(0, 0)))
	tab.TabTo("[aria-label='Minimum for West']")
	tab.Press("5")
	tab.TabTo("#advanced summary")
	tab.Press(kb.Enter)
	tab.TabTo("#as-the-paper")
	tab.Press(" ")
	tab.TabTo("#solve")
	tab.Press(kb.Enter)
	tab.Wait("#view-summary .verdict >> Reaches 14 people")

	tab.TabTo("#tab-summary")
	tab.Press(kb.ArrowRight)
	tab.TabTo("[aria-label='Rule out East Station']")
	tab.Press(" ")
	tab.TabTo("#open-inventory")
	tab.Press(" ")
	tab.Wait("#inventory-search:focus")
	tab.Press("pier" + kb.Enter)
	tab.TabTo("#billboard-card button >> Lock in")
	tab.Press(" " + kb.Escape)
	tab.Wait("#inventory-search:focus")
	tab.TabTo("#solve")
	tab.Press(kb.Enter)
	tab.Wait("#view-summary .verdict >> Reaches 9 people")
	wantBought(t, latestPlan(server), "W1", "W2")

	tab.TabTo("#export")
	tab.Press(kb.Enter)
	tab.TabTo("#export-menu a >> CSV")
	tab.Press(kb.Enter)
	wantText(t, string(tab.Downloaded("csv")), "West Gate", "West Pier")
}

func TestWithNothingToPlanOn(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	sample := apptest.Decode[plan.Draft](server.Call(http.MethodGet, "/drafts/sample", nil).Expect(http.StatusOK))
	server.Call(http.MethodDelete, "/datasets/"+sample.DatasetID, nil).Expect(http.StatusNoContent)
	tab.Go("/")
	tab.Wait(".empty >> Upload a dataset")
	tab.CheckAccessible("the empty planner")
	tab.Go("/plans")
	tab.Wait(".empty >> No campaigns yet")
	tab.CheckAccessible("the empty list of plans")

	tab.AllowError("status of 404")
	tab.Go("/plans/gone")
	tab.Wait("h1 >> Not found")
	tab.CheckAccessible("an error page")

	billboards, _ := townFiles()
	server.Upload(billboards, nil, nil)
	tab.Click("a >> Open the planner")
	tab.Wait("#dataset-hint >> Add an audience")
	tab.Wait("#objective")
	tab.CheckAccessible("a dataset with only prices and places")
	tab.Fill("#budget", "200")
	wantText(t, solve(tab), "2 billboards")
	if p := latestPlan(server); p.Result.Basis.Unit != dataset.UnitBillboards {
		t.Errorf("the plan counts %q", p.Result.Basis.Unit)
	}
}
