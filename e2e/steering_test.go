package e2e

import (
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"zonereach/internal/apptest"
	"zonereach/internal/browsertest"
	"zonereach/internal/optimize/problem"
)

func TestLockRuleOutAndSolveAgain(t *testing.T) {
	server, tab := openTown(t, object{"budget": 200})

	// Two faces stand in the middle of the map, and either can be picked.
	tab.ClickAt(tab.Within("#map", 0.5, 0.5))
	tab.Wait("#billboard-card >> 2 billboards here")
	tab.Choose("#face", "M2 · Market, south face")
	tab.Wait("#billboard-card h2 >> south face")
	tab.Wait("#billboard-card >> Busiest at 08:00, with 1 person")
	tab.CheckAccessible("a billboard's card")
	tab.Click("#billboard-card button >> Lock in")
	tab.Wait("#legend-include")
	wantText(t, solve(tab), "Reaches 11 people")
	wantBought(t, latestPlan(server), "E1", "M2")

	tab.Click("#tab-buy-list")
	tab.Wait("#view-buy-list [aria-pressed=true][aria-label='Lock in Market, south face']")
	tab.WaitCount(".buy-list >> All day", 0)
	tab.Click("[aria-label='Rule out East Station']")
	tab.CheckAccessible("the buy list, out of date")
	tab.Click("#solve")
	tab.Wait("#view-summary .verdict >> Reaches 9 people")
	wantBought(t, latestPlan(server), "E2", "M2")

	tab.AllowError("status of 422")
	tab.Fill("#budget", "50")
	tab.Click("#solve")
	wantText(t, tab.Text("#result-failure >> over the budget"), "M2 · Market, south face")

	tab.Fill("#budget", "200")
	tab.Wait(".changed-since >> The inputs have changed since")
	tab.WaitCount(outOfDate, 0)
	tab.Click("#steering summary")
	tab.Click("[aria-label='Take back: Market, south face']")
	wantText(t, solve(tab), "Reaches 12 people")
}

func TestTheBuyListIsSortedSearchedAndOpenedIntoSlots(t *testing.T) {
	server, tab := openTown(t, object{"budget": 500, "slot_minutes": 720, "zones": westAndEast(0, 0)})
	wantText(t, solve(tab), "Reaches 27 people")
	tab.Click("#tab-buy-list")
	tab.Wait(".buy-list tfoot >> 5 billboards $500.00 27.0")
	tab.Wait(".buy-list .line-figures >> Unit E1")
	tab.Click("#sort-name")
	tab.Wait("[aria-sort=ascending] >> Billboard")
	wantText(t, strings.Join(tab.Texts(".billboard-link"), ", "), "East Bridge, East Station")
	tab.Fill("#buy-list-search", "station")
	tab.WaitCount("#view-buy-list[aria-busy=false] .billboard-link", 1)

	tab.Click(".expand")
	tab.Wait(".slot-row >> 00:00–12:00 $50.00 8.0")
	tab.Click("[aria-label='Rule out East Station at 12:00']")
	tab.Click(".billboard-link")
	tab.Wait("#billboard-card [aria-pressed=true][data-start='12:00']")
	tab.Click("#tab-grid")
	tab.Wait(".hour-grid tr >> East Station")
	tab.CheckAccessible("the grid of hours")

	solve(tab)
	for _, slot := range latestPlan(server).Result.Slots {
		if slot.BillboardID == "E1" && slot.Start != 0 {
			t.Errorf("the slot %v was ruled out", slot)
		}
	}
}

func TestARowsPadlockKeepsWhatTheRowShows(t *testing.T) {
	server, tab := openTown(t, object{"budget": 100, "slot_minutes": 60})
	solve(tab)
	tab.Click("#tab-buy-list")
	tab.Click("[aria-label^='Lock in East Station']")
	tab.Wait("[aria-label^='Lock in East Station'][aria-pressed=true]")
	wantText(t, solve(tab), "Reaches 27 people")
	var locked []string
	for _, slot := range latestPlan(server).Result.Slots {
		if slot.Locked {
			locked = append(locked, slot.BillboardID+" "+slot.String())
		}
	}
	if slices.Sort(locked); !slices.Equal(locked, []string{"E1 08:00–09:00", "E1 17:00–18:00"}) {
		t.Errorf("the padlock locked %v", locked)
	}
}

func TestRuledOutHoursOutlastAChangeOfSlotLength(t *testing.T) {
	server, tab := openTown(t, object{"budget": 500, "slot_minutes": 720})
	tab.Click("#open-inventory")
	tab.Press("East Station" + kb.Enter)
	tab.Click("#close-inventory")
	tab.Click("[aria-label='Rule out the daypart at 00:00']")
	tab.Click("#timing summary")
	tab.Choose("#slot_minutes", "240")
	tab.WaitCount("#billboard-card [data-steer=exclude][aria-pressed=true]", 3)
	// Eight people pass East Station at 08:10, and no other billboard.
	wantText(t, solve(tab), "Reaches 19 people")

	tab.Wait("#billboard-card .bought")
	tab.Click("[aria-label='Lock in the daypart at 04:00']")
	tab.Click("#steering summary")
	wantText(t, tab.Text("#steering-list"), "Locked in, 04:00–08:00 · E1", "Ruled out, 00:00–04:00", "Ruled out, 08:00–12:00")
	tab.Click("[aria-label='Rule out the daypart at 08:00']")
	wantText(t, solve(tab), "Reaches 27 people")
	if excluded := latestPlan(server).Request.Exclude; len(excluded) != 1 || excluded[0].When() != " at 00:00–04:00" {
		t.Errorf("what is still ruled out is %+v", excluded)
	}
}

func TestAnImpossiblePlanIsPutRightByItsButtons(t *testing.T) {
	_, tab := openTown(t, object{"budget": 200, "zones": westAndEast(9, 16)})
	wantText(t, solve(tab), "No plan within the budget can meet")
	tab.Wait(".short-zones >> too little of the budget")
	tab.CheckAccessible("an impossible plan")
	tab.Click("[data-remedy] >> Raise the budget to $400")
	tab.Wait("#view-summary .verdict >> Both zone minimums are met.")
	wantText(t, tab.Value("#budget"), "400")

	tab.Fill("[aria-label='Minimum for West']", "30")
	tab.Wait(".zone-note >> No budget gives more than 9 here.")
	solve(tab)
	tab.Wait(".short-zones >> West is short by 21 people: all its billboards together give only 9 people.")
	tab.Click("[data-remedy] >> Lower the minimum in West to 9")
	tab.Wait("#view-summary .verdict >> Both zone minimums are met.")
	tab.WaitCount(outOfDate, 0)
}

func TestEveryInputReachesTheRequest(t *testing.T) {
	server, tab := openTown(t, object{"budget": 200, "zones": westAndEast(0, 0)})
	tab.Fill("#budget", "1,5")
	tab.Click("#solve")
	tab.Wait("#budget[aria-invalid=true]:focus")
	tab.Fill("#budget", "$80k"+kb.Tab)
	wantText(t, tab.Value("#budget"), "80,000")
	tab.Fill("#budget", "80.000"+kb.Tab)
	tab.Wait("#budget-error >> Write 80,000 or 80.")
	tab.Wait(draftSaved)
	tab.Reload()
	wantText(t, tab.Value("#budget"), "80,000")
	tab.Fill(".zone-minimum", "5.000"+kb.Tab)
	tab.Click("#solve")
	tab.Wait(".zone-minimum[aria-invalid=true]:focus")
	tab.Fill(".zone-minimum", "")

	tab.Fill("#budget", "1,500.50")
	tab.TabTo("#start_date")
	tab.Press("03012027")
	tab.Fill("#flight_days", "2 weeks")
	tab.Click("#brief summary")
	tab.Click("[name=only_in_zones]")
	tab.Click("#timing summary")
	tab.Click("#add-hours")
	tab.Wait(".zone >> Up to 14 people")
	tab.Click("[name=weekdays][value=sun]")
	tab.Choose("#billing", "Whole price periods")
	tab.Click("#advanced summary")
	for field, value := range map[string]string{"radius_m": "50m", "time_limit_s": "5"} {
		tab.Fill("#"+field, value)
	}
	tab.Choose("#reach_basis", "sample")
	tab.CheckAccessible("the planner with every group open")
	solve(tab)
	tab.WaitCount(outOfDate, 0)

	r := latestPlan(server).Request
	got := fmt.Sprintln(r.Budget, r.FlightDays, r.SlotMinutes, r.OnlyInZones, r.Hours, r.Weekdays, r.RadiusM, r.SearchSeconds(), r.ReachBasis, r.StartDate, r.Billing)
	wantText(t, got, "1500.50 14 60 true [07:00–10:00] [mon tue wed thu fri sat] 50 5 sample 2027-03-01 whole_periods")
}

func TestTheAudiencesDatesAreNarrowed(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	billboards, audience := townFiles()
	audience = append(audience, "late,40.750,-73.970,2026-05-20 09:00\n"...)
	openDraft(server, tab, server.Upload(billboards, audience, nil).ID, object{"budget": 200})
	tab.Click("#timing summary")
	tab.TabTo("[name=date_from]")
	tab.Press("0511")
	wantText(t, solve(tab), "Reaches 1 person")
	tab.Wait("#timing-count >> Limited")
}

// openEndlessSearch sets θ to 1, with which branch and bound searches the sample city longer than any test waits.
func openEndlessSearch(server *apptest.Server, tab *browsertest.Tab) {
	sample := apptest.Decode[struct {
		DatasetID string `json:"dataset_id"`
		Request   object
	}](server.Call(http.MethodGet, "/drafts/sample", nil).Expect(http.StatusOK))
	maps.Copy(sample.Request, object{"method": problem.BBS, "theta": 1, "time_limit_s": 3000, "counting": "pass", "plan_for": "population"})
	openDraft(server, tab, sample.DatasetID, sample.Request)
}

func TestStopAndKeep(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	openEndlessSearch(server, tab)
	tab.Click("#solve")
	tab.Wait("#interim .verdict >> people")
	tab.Wait("#legend-chosen")
	tab.CheckAccessible("a search under way")

	// A reload finds the search again.
	tab.Wait(draftSaved)
	tab.Reload()
	tab.Click("#stop >> Stop and keep")
	tab.Wait("#view-summary .verdict")
	tab.WaitCount("#interim .verdict", 0)
	stopped := latestPlan(server)
	if stopped.Result.StopReason != problem.StopRequested || len(stopped.Result.Slots) == 0 {
		t.Errorf("it ended as %q with %d slots", stopped.Result.StopReason, len(stopped.Result.Slots))
	}
}
