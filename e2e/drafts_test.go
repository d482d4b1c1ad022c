package e2e

import (
	"testing"

	"zonereach/internal/apptest"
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

func TestChangingASavedPlanStartsADraft(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	saved := server.Solve(object{"dataset_id": uploadTown(server), "budget": 200, "slot_minutes": 90})
	tab.Go("/plans/" + saved.ID)
	tab.Wait(".verdict >> Reaches 27 people")
	wantText(t, tab.Value("#slot_minutes"), "90")
	tab.WaitCount(outOfDate, 0)

	tab.Fill("#budget", "5")
	tab.Wait(outOfDate)
	tab.Wait(draftSaved)
	wantText(t, tab.Path(), "/drafts/")
	tab.Go("/plans/" + saved.ID)
	wantText(t, tab.Value("#budget"), "200")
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
