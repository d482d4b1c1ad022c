package e2e

import (
	"net/http"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"zonereach/internal/apptest"
	"zonereach/internal/browsertest"
	"zonereach/internal/plan"
)

func TestTwoTabsNeverOverwriteEachOther(t *testing.T) {
	_, first := openTown(t, object{"budget": 200})
	shared := first.Path()
	second := first.NewTab()
	second.AllowError("status of 409")
	second.Go(shared)

	first.Fill("#budget", "300")
	first.Wait(draftSaved)
	second.Fill("#flight_days", "7")
	second.Wait("dialog >> changed somewhere else")
	second.CheckAccessible("the question on a clash")
	second.Click("dialog button >> Load the other")
	second.Until(`document.querySelector("#budget").value === "300" && document.querySelector("#flight_days").value === "28"`)

	first.Fill("#budget", "400")
	first.Wait(draftSaved)
	second.Fill("#flight_days", "7")
	second.Click("dialog button >> Later")
	second.Click("#draft-status button >> Try again")
	second.Click("dialog button >> Keep mine")
	second.Wait(draftSaved)

	first.Reload()
	second.Reload()
	wantText(t, first.Path()+" "+first.Value("#budget")+" "+first.Value("#flight_days"), shared+" 400 28")
	wantText(t, second.Value("#budget")+" "+second.Value("#flight_days"), "300 7")
	if second.Path() == shared {
		t.Error("the second tab's version has no address of its own")
	}
}

func TestChangingAVersionGoesOnInItsCampaign(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	saved := server.Solve(asThePaper(object{"dataset_id": uploadTown(server), "budget": 200, "slot_minutes": 90}))
	tab.Go("/plans/" + saved.ID)
	tab.Wait(".verdict >> Reaches 27 people")
	tab.Click("#timing summary")
	wantText(t, tab.Value("#slot_minutes"), "90")
	tab.WaitCount(outOfDate, 0)

	tab.Fill("#budget", "5")
	tab.Wait(outOfDate)
	tab.Wait(draftSaved)
	wantText(t, tab.Path(), "/campaigns/"+saved.CampaignID)

	browsertest.Eval[bool](tab, "history.back(), true")
	tab.Until(`location.pathname === "/plans/` + saved.ID + `" && document.querySelector("#budget").value === "200"`)
	tab.Wait(".verdict >> Reaches 27 people")
	tab.WaitCount(outOfDate, 0)
}

func TestAnotherDatasetClearsWhatBelongedToTheSample(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	uploadTown(server)
	tab.Go("/")
	tab.WaitCount(".zone", 4)
	tab.Choose("#dataset", "Town")
	tab.Wait("#dataset-hint >> 6 billboards, 27 people sampled")
	tab.WaitCount(".zone", 0)
	tab.Click(".toast button >> Undo")
	tab.WaitCount(".zone-reach >> Up to", 4)
}

func TestALostServerIsReported(t *testing.T) {
	server, tab := openTown(t, object{"budget": 200})
	tab.AllowError("net::ERR_")
	server.Kill()
	tab.Fill("#budget", "300")
	tab.Wait("#draft-status >> Not saved")
	tab.Click("#solve")
	tab.Wait("#result-failure >> The server cannot be reached")
}

func TestAnotherDatasetKeepsTheLocksThatItHas(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	billboards, audience := townFiles()
	server.Upload([]byte(strings.Replace(string(billboards), "W2,", "W3,", 1)), audience, map[string]string{"name": "Town"})
	openDraft(server, tab, uploadTown(server), object{"budget": 200, "include": []object{{"billboard_id": "W1"}, {"billboard_id": "W2"}}})

	labels := browsertest.Eval[[]string](tab, `[...document.querySelector("#dataset").options].map(option => option.text)`)
	wantText(t, labels[0], "Town (upload 2")
	wantText(t, labels[1], "Town (upload 1")
	tab.Choose("#dataset", labels[1])
	tab.Wait(".toast >> 1 billboard that this dataset lacks")
	wantText(t, solve(tab), "Reaches 14 people")
	wantBought(t, latestPlan(server), "E1", "W1")
}

func TestAFieldThatThePageDoesNotKnowSurvives(t *testing.T) {
	server, tab := openTown(t, object{"budget": 200, "next_years_field": object{"kept": []int{1}}})
	tab.Fill("#budget", "300")
	tab.Wait(draftSaved)
	draft := apptest.Decode[plan.Draft](server.Call(http.MethodGet, strings.Replace(tab.Path(), "campaigns", "drafts", 1), nil).Expect(http.StatusOK))
	wantText(t, string(draft.Request), `"next_years_field":{"kept":[1]}`, `"budget":300`)

	// No control sets a gap of 45 s, or a filter round a bare point.
	saved := server.Solve(object{
		"dataset_id": draft.DatasetID, "budget": 200, "counting": "pass", "path_gap_s": 45, "plan_for": "sample",
		"only": []object{{"near": [][]float64{{-74.01, 40.75}}, "within_m": 900}},
	})
	tab.Go("/plans/" + saved.ID)
	tab.Wait(".verdict >> Reaches 9 people")
	tab.WaitCount(outOfDate, 0)
	tab.Fill("#budget", "100")
	wantText(t, solve(tab), "Reaches 5 people")
	if again := latestPlan(server); again.ID == saved.ID || again.Request.PathGapS != 45 {
		t.Errorf("the new plan's request is %+v", again.Request)
	}
}

func TestACampaignIsNamed(t *testing.T) {
	server, tab := openTown(t, object{"budget": 200})
	tab.Click("#campaign-name")
	tab.Wait("#new-name")
	tab.Press("Spring launch" + kb.Enter)
	tab.Wait("#campaign-name >> Spring launch")
	solve(tab)
	wantText(t, latestPlan(server).Name, "Spring launch, version 1")
	tab.Wait(draftSaved)
	tab.Click("nav a >> Campaigns")
	tab.Wait(".row-title >> Spring launch")
}
