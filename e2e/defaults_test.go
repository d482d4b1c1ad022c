package e2e

import (
	"fmt"
	"reflect"
	"testing"

	"zonereach/internal/apptest"
)

func TestANewDraftAndABareRequestGiveTheSamePlan(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	billboards, points := townFiles()
	const sheet = "id,lat,lon,price,price_period,impressions,impressions_period\n" +
		"A,40.75,-74.01,100,4weeks,9000,week\nB,40.75,-74.01,100,4weeks,8000,week\nC,40.75,-73.97,100,4weeks,7000,week\n"
	const trips = "start_lat,start_lon,start_time,end_lat,end_lon,end_time\n40.75,-74.01,2026-05-04 08:00,40.75,-73.97,2026-05-04 08:20\n"
	for kind, files := range map[string]struct{ billboards, audience, population string }{
		"points":       {string(billboards), string(points), ""},
		"trips":        {string(billboards), trips, ""},
		"a table":      {string(billboards), "billboard_id,person_id,probability\nW1,a,0.5\nE1,b,0.5\nE2,b,0.5\n", ""},
		"impressions":  {sheet, "", ""},
		"a market":     {sheet, "", "50000"},
		"influence":    {"id,lat,lon,price,price_period,influence\nA,40.75,-74.01,100,4weeks,3\nB,40.75,-74,150,4weeks,4\n", "", ""},
		"sizes":        {"id,lat,lon,price,price_period,size\nA,40.75,-74.01,200,4weeks,14x48 ft\nB,40.75,-74,100,4weeks,5x11 ft\n", "", ""},
		"prices alone": {"id,lat,lon,price,price_period\nA,40.75,-74.01,200,4weeks\nB,40.75,-74,100,4weeks\n", "", ""},
	} {
		var audience []byte
		if files.audience != "" {
			audience = []byte(files.audience)
		}
		id := server.Upload([]byte(files.billboards), audience, map[string]string{"population": files.population}).ID
		tab.Go("/campaigns/new?dataset=" + id)
		tab.Wait(mapLoaded)
		tab.Fill("#budget", "200")
		solve(tab)
		tab.WaitCount(outOfDate, 0)
		drafted, bare := latestPlan(server), server.Solve(object{"dataset_id": id, "budget": 200})
		// The page sends empty lists, which read as none.
		drafted.Request.Name, drafted.Request.CampaignID, bare.Request.Name = "", "", ""
		if string(asJSON(t, drafted.Request)) != string(asJSON(t, bare.Request)) {
			t.Errorf("%s: the page asks for %+v, and the API for %+v", kind, drafted.Request, bare.Request)
		}
		if len(bare.Result.Slots) == 0 || !reflect.DeepEqual(drafted.Result.Slots, bare.Result.Slots) {
			t.Errorf("%s: the page buys %+v, and the API %+v", kind, drafted.Result.Slots, bare.Result.Slots)
		}
	}
}

func TestTheFlightTakesAnEndDateAndPricesFollowIt(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	const sheet = "id,lat,lon,price,price_period,influence,available_from\n" +
		"A,40.75,-74.01,3000,month,2,2031-01-01\nB,40.75,-74,700,week,1,\n"
	tab.Go("/campaigns/new?dataset=" + server.Upload([]byte(sheet), nil, nil).ID)
	tab.Fill("#budget", "10k")
	tab.Wait("#start-needed >> When does the flight start?")
	setDate := func(id, date string) {
		tab.Until(fmt.Sprintf(`(input => { input.value = %q; input.dispatchEvent(new Event("change"));
			return input.dispatchEvent(new Event("blur")) })(document.querySelector(%q))`, date, id))
	}
	setDate("#start_date", "2031-03-01")
	tab.WaitCount("#start-needed", 0)
	wantText(t, tab.Value("#end_date"), "2031-03-28")
	setDate("#end_date", "2031-02-01")
	tab.Wait("#dates-error >> The end is before the start.")
	setDate("#end_date", "2031-03-31")
	wantText(t, tab.Value("#flight_days"), "31")

	tab.Click("#brief summary")
	tab.Click("#add-filter")
	tab.Click("#filter-menu button >> Cost for the flight")
	tab.Fill("dialog label:last-child input", "3000")
	tab.Wait("dialog >> keeps 1 of 2")
	tab.Click("dialog button >> Apply")
	wantText(t, solve(tab), "for $3,000.")
	wantBought(t, latestPlan(server), "A")
}
