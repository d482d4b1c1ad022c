package e2e

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"zonereach/internal/apptest"
	"zonereach/internal/browsertest"
	"zonereach/internal/dataset"
	"zonereach/internal/plan"
)

func howItCounts(r plan.Request) string {
	return fmt.Sprintf("[%s %d %s %s %s]", r.Counting, r.PathGapS, r.View, r.PlanFor, r.FixedCosts)
}

func TestNewDraftsCountPassesAndPickATargetGroup(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	billboards := "id,name,lat,lon,price,price_period,probability,facing,view_m\n" +
		"W,West,40.75,-74.01,100,4weeks,1,N,200\nE,East,40.75,-73.97,100,4weeks,1,,\n"
	audience := []byte("person_id,lat,lon,time,gender\n")
	for person := range 30 {
		audience = fmt.Appendf(audience, "f%d,40.751,-74.01,2026-05-04 08:10,f\n", person)
		audience = fmt.Appendf(audience, "m%[1]d,40.75,-73.97,2026-05-04 08:10,m\nn%[1]d,40.75,-73.97,2026-05-04 09:10,m\n", person)
	}
	tab.Go("/campaigns/new?dataset=" + server.Upload([]byte(billboards), audience, nil).ID)
	tab.Fill("#budget", "100")
	tab.Click("#timing summary >> Target group")
	tab.Click("#segment [value=f]")
	tab.CheckAccessible("the target group")
	solve(tab)
	tab.WaitCount(outOfDate, 0)
	wantBought(t, latestPlan(server), "W")
	wantText(t, howItCounts(latestPlan(server).Request), "[pass 300 viewshed population charged]")

	tab.Click("#open-inventory")
	tab.Press("West" + kb.Enter)
	tab.Wait("#billboard-card >> Facing North (0°) Seen from The front, up to 656 ft")
	// A wedge of 120° that opens to the north is √3 times as wide as it is high.
	tab.Until(`(box => Math.abs(box.width / box.height - Math.sqrt(3)) < 0.1)(document.querySelector(".viewshed").getBBox())`)

	countAsThePaper(tab)
	tab.Wait("#billboard-card >> All sides, up to 328 ft")
	tab.Click("#segment [value=f]")
	wantText(t, solve(tab), "Reaches 60 people")
	wantText(t, howItCounts(latestPlan(server).Request), "[slot 0 radius sample charged]")
}

func TestARequestThatDoesNotFitOffersOneThatDoes(t *testing.T) {
	server, tab := start(t, apptest.Options{Args: []string{"-max-exposure", "40"}})
	tab.AllowError("422")
	billboards := "id,name,lat,lon,price,price_period,probability,view_m\nW,West,40.75,-74.01,100,4weeks,1,500\n"
	// Twenty people come within the radius, and thirty more within the viewing distance.
	audience := []byte("person_id,lat,lon,time\n")
	for person := range 50 {
		lat := 40.75 + 0.003*float64(min(person/20, 1))
		audience = fmt.Appendf(audience, "p%d,%f,-74.01,2026-05-04 08:10\n", person, lat)
	}
	tab.Go("/campaigns/new?dataset=" + server.Upload([]byte(billboards), audience, nil).ID)
	tab.Fill("#budget", "100")
	tab.Click("#solve")
	tab.Wait("#result-failure >> more than this server can hold")
	tab.CheckAccessible("the refusal")
	const remedy = "button >> Count within 100 m of each billboard"
	tab.Click("#result-failure " + remedy)
	wantText(t, tab.Text("#view-summary .verdict"), "about 20 ")

	tab.Click("#advanced summary")
	tab.Click("#viewshed")
	tab.Click("#open-inventory")
	tab.Press("West" + kb.Enter)
	tab.Wait("#billboard-card " + remedy)
	tab.Click("#billboard-card " + remedy)
	tab.Wait("#billboard-card >> All sides, up to 328 ft")
	tab.WaitCount("#billboard-card .notice", 0)
}

func TestADatasetWithOnlyPricesOffersSizeOrNumber(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	const sheet = "id,lat,lon,price,price_period,width,height\nBig,40.75,-74.01,200,4weeks,14,4\nS1,40.75,-73.99,100,4weeks,2,1\nS2,40.75,-73.97,100,4weeks,2,1\n"
	id := server.Upload([]byte(sheet), nil, nil).ID
	for link, want := range map[string][]string{"Plan on size": {"Big"}, "Plan on the number of billboards": {"S1", "S2"}} {
		tab.Go("/datasets/" + id)
		tab.Click("#dataset-ways a >> " + link)
		tab.Wait(mapLoaded)
		tab.Fill("#budget", "200")
		solve(tab)
		wantBought(t, latestPlan(server), want...)
	}
}

func TestProductionComesOutOfTheBudgetUnlessUnticked(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	billboards := "id,lat,lon,price,price_period,probability,digital,fixed_cost\nW,40.75,-74.01,2400,4weeks,1,true,250\n"
	audience := "person_id,lat,lon,time\na,40.75,-74.01,2026-05-04 08:10\nb,40.75,-74.01,2026-05-04 17:10\n"
	openDraft(server, tab, server.Upload([]byte(billboards), []byte(audience), nil).ID, object{"budget": 400, "slot_minutes": 60, "fixed_costs": "charged"})
	wantText(t, solve(tab), "Reaches 1 person", "costs $350")

	tab.Click("#advanced summary")
	tab.Click("#fixed_costs")
	wantText(t, solve(tab), "Reaches 2 people", "costs $200")
	if beside := latestPlan(server).Result.FixedCostsNotIncluded; beside != 250_00 {
		t.Errorf("%s of production stands beside the budget", beside)
	}
}

func TestASavedDraftKeepsItsWayOfCounting(t *testing.T) {
	server, tab := openTown(t, object{"budget": 200})
	tab.Click("#advanced summary")
	tab.Wait("#as-the-paper:checked")
	tab.WaitCount("#from-sheets, #objective, #fixed_costs, #face-frequency", 0)
	solve(tab)
	wantText(t, howItCounts(latestPlan(server).Request), "[slot 0 radius sample charged]")
}

func TestASheetIsPlannedForPeopleOrImpressions(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	sheet := "id,lat,lon,4 Week Rate,A18+ Weekly Impressions,W25-54 Weekly Impressions\n" +
		"W1,40.750,-74.010,100,90000,1000\nW2,40.750,-74.010,100,80000,2000\nE1,40.750,-73.970,100,70000,30000\n"
	columns := map[string]string{"columns": `{"impressions": "A18+ Weekly Impressions"}`}
	tab.Go("/campaigns/new?dataset=" + server.Upload([]byte(sheet), nil, columns).ID)
	tab.Fill("#budget", "200")
	wantText(t, solve(tab), "Delivers 680,000 impressions")
	tab.Click("#view-summary button >> Give the market’s size")
	tab.Fill("#market-size", "2.4m")
	tab.Click("dialog button >> Plan for people")
	tab.Wait("#overlap-state >> in a market of 2,400,000 people")
	tab.Choose("#overlap-distance", "On foot")
	tab.Upload("#zone-file", "zones.geojson", asJSON(t, westAndEast(5000, 0)))
	openZone(tab, "West")
	tab.Wait(".zone-reach >> people")
	tab.Click("#advanced summary")
	tab.WaitCount("#as-the-paper, #radius_m, #reach_basis", 0)
	tab.CheckAccessible("a draft on a sheet")
	solve(tab)
	tab.WaitCount(outOfDate, 0)
	p := latestPlan(server)
	wantBought(t, p, "E1", "W1")
	if p.Request.Overlap.DistanceM != 150 || p.Result.Basis.TotalWeight != 2_400_000 {
		t.Errorf("the assumptions are %+v", p.Request.Overlap)
	}

	// The minimum of 5,000 people must not become one of 5,000 impressions, now or after a reload.
	tab.Click("#switch-overlap")
	tab.Wait(draftSaved)
	tab.Reload()
	tab.Wait(".zone-note >> This minimum is in people, and the plan now counts impressions.")
	tab.Click("#solve")
	tab.Wait(".zone-minimum[aria-invalid=true]:focus")
	tab.Fill("[aria-label='Minimum for West']", "7k")
	if clipped := browsertest.Eval[bool](tab, `(select => {
		const pen = document.createElement("canvas").getContext("2d"), style = getComputedStyle(select);
		pen.font = style.fontSize + " " + style.fontFamily;
		return pen.measureText("impressions").width > select.clientWidth - parseFloat(style.paddingLeft) - parseFloat(style.paddingRight) + 1;
	})(document.querySelector(".zone-kind"))`); clipped {
		t.Error("the unit does not fit in its list")
	}
	solve(tab)
	wantBought(t, latestPlan(server), "W1", "W2")

	tab.Click("#timing summary")
	tab.Choose("#impressions_column", "W25-54 Weekly Impressions")
	solve(tab)
	p = latestPlan(server)
	wantBought(t, p, "E1", "W2")
	if p.Result.Basis.Unit != dataset.UnitImpressions || !strings.HasPrefix(p.Result.Basis.ImpressionsColumn, "W25") {
		t.Errorf("the plan counts %+v", p.Result.Basis)
	}
}
