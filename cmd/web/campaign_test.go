package main

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"net/http"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"zonereach/internal/apptest"
	"zonereach/internal/campaign"
	"zonereach/internal/plan"
)

// brief is a campaign on six billboards at $100 each, of which 1 is the best and 6 the worst.
type brief struct {
	*apptest.Server
	t     *testing.T
	first *plan.Plan
}

func sixAt(price int) []byte {
	sheet := []byte("id,vendor,lat,lon,price,price_period,impressions,impressions_period\n")
	for i := 1; i <= 6; i++ {
		sheet = fmt.Appendf(sheet, "%d,Alpha,40.%d,-74,%d,4weeks,%d,4weeks\n", i, 70+i, price, 9000-1000*i)
	}
	return sheet
}

func startBrief(t *testing.T) *brief {
	t.Helper()
	s := apptest.Start(t, apptest.Options{})
	return &brief{s, t, s.Solve(map[string]any{"dataset_id": s.Upload(sixAt(100), nil, nil).ID, "budget": 300})}
}

func (b *brief) send(method, path, body string, args ...any) apptest.Reply {
	return b.Call(method, "/campaigns/"+b.first.CampaignID+path, fmt.Sprintf(body, args...))
}

func (b *brief) change(method, path, body string, args ...any) *campaign.Campaign {
	b.t.Helper()
	return apptest.Decode[campaign.Campaign](b.send(method, path, body, args...).Expect(http.StatusOK))
}

func (b *brief) request(fields string) string {
	return fmt.Sprintf(`{"dataset_id": %q, "campaign_id": %q, %s}`, b.first.DatasetID, b.first.CampaignID, fields)
}

func (b *brief) page(link plan.Link) apptest.Reply {
	return b.Send(b.NewRequest(http.MethodGet, "/s/"+link.Token, nil))
}

func TestTheLastingLinkShowsOnlyWhatWasPublished(t *testing.T) {
	b := startBrief(t)
	details := "/plans/" + b.first.ID + "/proposal"
	b.Call(http.MethodPut, details, `{"notes": "First thoughts"}`).Expect(http.StatusOK)
	b.send(http.MethodPut, "/link", `{}`).Refusal(http.StatusUnprocessableEntity, "no_options")
	link := b.change(http.MethodPut, "/link", `{"plan_id": %q}`, b.first.ID).Links[0]
	before := b.page(link).Expect(http.StatusOK).Body
	own := *apptest.Decode[plan.Link](b.Call(http.MethodPost, "/plans/"+b.first.ID+"/links", nil))

	second := b.Solve(b.request(`"budget": 500`))
	b.Call(http.MethodPut, "/plans/"+second.ID+"/proposal", `{"notes": "Second thoughts"}`).Expect(http.StatusOK)
	b.Call(http.MethodPatch, "/plans/"+b.first.ID, `{"name": "Our margin is 30%"}`).Expect(http.StatusOK)
	if !bytes.Contains(b.page(own).Body, []byte("First thoughts")) {
		t.Error("a version's own link shows the notes of another")
	}
	b.change(http.MethodPatch, "", `{"options": [{"plan_id": %q, "name": "Big"}, {"plan_id": %q, "name": "Small"}]}`, second.ID, b.first.ID)
	if after := b.page(link).Body; !bytes.Equal(before, after) || !bytes.Contains(after, []byte("First thoughts")) {
		t.Error("the link changed before anything was published")
	}

	published := b.change(http.MethodPut, "/link", `{"hide_prices": true}`).Links
	want := []plan.Option{{PlanID: b.first.ID, Name: "Small", PlanName: "Our margin is 30%"}, {PlanID: second.ID, Name: "Big", PlanName: second.Name}}
	if len(published) != 2 || published[0].Token != link.Token || !slices.Equal(published[0].Shows, want) {
		t.Errorf("got %+v", published)
	}
	if page := b.page(link).Body; !bytes.Contains(page, []byte("Small")) || bytes.Contains(page, []byte("$")) || bytes.Contains(page, []byte("thoughts")) {
		t.Errorf("with prices hidden, the options are %s", page)
	}

	stranger := b.Solve(map[string]any{"dataset_id": b.first.DatasetID, "budget": 100})
	for path, method := range map[string]string{"/link": http.MethodPut, "/approve": http.MethodPost} {
		b.send(method, path, `{"plan_id": %q}`, stranger.ID).Refusal(http.StatusUnprocessableEntity, "not_a_version")
	}
	b.Call(http.MethodDelete, "/campaigns/"+b.first.CampaignID, nil).Expect(http.StatusNoContent)
	b.page(link).Expect(http.StatusNotFound)
	b.Call(http.MethodGet, "/plans/"+second.ID, nil).Expect(http.StatusNotFound)
}

func TestEveryVersionKeepsWhatIsBookedAndLeavesOutWhatWasDeclined(t *testing.T) {
	b := startBrief(t)
	b.send(http.MethodPost, "/statuses", `{"billboards": ["1"], "status": "booked"}`).Refusal(http.StatusConflict, "not_approved")
	b.change(http.MethodPost, "/approve", `{"plan_id": %q}`, b.first.ID)
	b.change(http.MethodPost, "/statuses", `{"billboards": ["3"], "status": "booked"}`)
	b.change(http.MethodPost, "/statuses", `{"billboards": ["1"], "status": "declined"}`)
	for body, code := range map[string]string{
		`{"billboards": ["2", "6"], "status": "booked"}`:                         "unknown_billboard",
		`{"billboards": ["2"], "status": "on_hold"}`:                             "bad_value",
		`{"billboards": ["2"], "status": "on_hold", "hold_until": "2020-01-01"}`: "bad_value",
		`{"billboards": ["2"], "status": "sold"}`:                                "bad_value",
	} {
		b.send(http.MethodPost, "/statuses", "%s", body).Refusal(http.StatusUnprocessableEntity, code)
	}
	if export := exportOf(b.Server, b.first); !strings.Contains(export, ",2,requested") || !strings.Contains(export, ",3,booked") {
		t.Errorf("the export is %s", export)
	}

	if bought := b.Solve(b.request(`"budget": 100`)).Result.Billboards; len(bought) != 1 || bought[0].ID != "3" {
		t.Errorf("with room for one, the plan buys %+v", bought)
	}
	if bought := b.Solve(b.request(`"budget": 200`)).Result.Billboards; bought[0].ID == "1" || bought[1].ID == "1" {
		t.Errorf("the plan buys %+v", bought)
	}
	for fields, code := range map[string]string{
		`"exclude": [{"billboard_id": "3"}]`: "billboard_booked", `"include": [{"billboard_id": "1"}]`: "lock_conflict",
	} {
		b.Call(http.MethodPost, "/plans", b.request(`"budget": 300, `+fields)).Refusal(http.StatusUnprocessableEntity, code)
	}
	b.Call(http.MethodDelete, "/plans/"+b.first.ID, nil).Refusal(http.StatusConflict, "plan_approved")

	longer := b.Solve(b.request(`"budget": 600, "flight_days": 56`))
	b.send(http.MethodPost, "/approve", `{"plan_id": %q}`, longer.ID).Refusal(http.StatusConflict, "changes_booked")
	if tally := b.change(http.MethodPost, "/approve", `{"plan_id": %q, "change_booked": true}`, longer.ID).Tally; *tally != (campaign.Tally{Requested: 3}) {
		t.Errorf("for other dates, the statuses are %+v", tally)
	}
}

func (b *brief) replace() *plan.Plan {
	return b.Ended(apptest.Decode[plan.Plan](b.send(http.MethodPost, "/replace", "").Expect(http.StatusAccepted)).ID)
}

func wantCosts(t *testing.T, p *plan.Plan, want string) {
	t.Helper()
	var got []string
	for _, slot := range p.Result.Slots {
		got = append(got, fmt.Sprint(slot.BillboardID, "=", slot.Cost.Float()))
	}
	if slices.Sort(got); strings.Join(got, " ") != want {
		t.Errorf("the plan buys %v, want %s", got, want)
	}
}

func TestWhatIsBookedKeepsItsPriceUntilThePlannerCorrectsIt(t *testing.T) {
	b := startBrief(t)
	b.change(http.MethodPost, "/approve", `{"plan_id": %q}`, b.first.ID)
	b.change(http.MethodPost, "/statuses", `{"billboards": ["1"], "status": "booked"}`)
	b.change(http.MethodPost, "/statuses", `{"billboards": ["2"], "status": "declined"}`)
	address := "/datasets/" + b.first.DatasetID
	b.Call(http.MethodPost, address+"/billboards", apptest.DatasetForm(sixAt(150), nil, nil)).Expect(http.StatusOK)
	replaced := b.replace()
	wantCosts(t, replaced, "1=100 3=150")
	if r := replaced.Request; len(r.Include)+len(r.Exclude) > 0 {
		t.Errorf("the statuses have become the planner's own locks: %+v", r)
	}
	b.change(http.MethodPost, "/approve", `{"plan_id": %q}`, replaced.ID)

	// What is no longer declined is for sale again, also to the very request that left it out.
	b.change(http.MethodPost, "/statuses", `{"billboards": ["2"], "status": "requested"}`)
	again := replaced.Request
	again.Revises = ""
	wantCosts(t, b.Solve(again), "1=100 2=150")

	b.Call(http.MethodPatch, address, `{"billboards": [{"id": "1", "price": 120}]}`).Expect(http.StatusOK)
	corrected := b.Solve(again)
	wantCosts(t, corrected, "1=120 2=150")
	if message := b.send(http.MethodPost, "/approve", `{"plan_id": %q}`, corrected.ID).Refusal(http.StatusConflict, "changes_booked"); !strings.Contains(message, "$20 more") {
		t.Errorf("got %s", message)
	}
}

func TestWhatIsOnlyRequestedGivesWayToRisenPrices(t *testing.T) {
	b := startBrief(t)
	b.change(http.MethodPost, "/approve", `{"plan_id": %q}`, b.first.ID)
	b.change(http.MethodPost, "/statuses", `{"billboards": ["3"], "status": "declined"}`)
	b.Call(http.MethodPost, "/datasets/"+b.first.DatasetID+"/billboards", apptest.DatasetForm(sixAt(200), nil, nil)).Expect(http.StatusOK)
	wantCosts(t, b.replace(), "1=200")
}

func TestWhatIsBookedOfAPackageKeepsItsShare(t *testing.T) {
	b := startBrief(t)
	bought := b.Solve(b.request(`"buy": [{"billboard_id": "4"}, {"billboard_id": "5"}, {"billboard_id": "6"}], "package_price": 210`))
	b.change(http.MethodPost, "/approve", `{"plan_id": %q}`, bought.ID)
	b.change(http.MethodPost, "/statuses", `{"billboards": ["4"], "status": "booked"}`)
	b.change(http.MethodPost, "/statuses", `{"billboards": ["5", "6"], "status": "declined"}`)
	replaced := b.replace()
	wantCosts(t, replaced, "1=100 4=70")
	b.change(http.MethodPost, "/approve", `{"plan_id": %q}`, replaced.ID)
	wantCosts(t, b.Solve(b.request(`"budget": 70`)), "4=70")
}

func TestWhatIsBookedGetsNoOtherHours(t *testing.T) {
	s := apptest.Start(t, apptest.Options{})
	sheet := "id,lat,lon,start,end,price,price_period,influence\n" +
		"A,40.7,-74,06:00,12:00,100,slot,9\nA,40.7,-74,12:00,18:00,100,slot,5\nB,40.8,-74,06:00,12:00,100,slot,1\n"
	b := &brief{s, t, s.Solve(map[string]any{"dataset_id": s.Upload([]byte(sheet), nil, nil).ID, "budget": 100})}
	b.change(http.MethodPost, "/approve", `{"plan_id": %q}`, b.first.ID)
	b.change(http.MethodPost, "/statuses", `{"billboards": ["A"], "status": "booked"}`)
	wantCosts(t, b.Solve(b.request(`"budget": 200`)), "A=100 B=100")
}

func TestNoOrderNumberIsUsedTwice(t *testing.T) {
	b := startBrief(t)
	first := b.change(http.MethodPost, "/approve", `{"plan_id": %q}`, b.first.ID).Approval.Orders[0].Number
	elsewhere := b.Solve(map[string]any{"dataset_id": b.Upload(sixAt(90), nil, nil).ID, "campaign_id": b.first.CampaignID, "budget": 90})
	b.Call(http.MethodDelete, "/datasets/"+b.first.DatasetID, nil).Expect(http.StatusNoContent)
	b.send(http.MethodPost, "/approve", `{"plan_id": %q}`, elsewhere.ID).Refusal(http.StatusConflict, "approved_in_bin")
	b.Call(http.MethodDelete, "/datasets/"+b.first.DatasetID+"?for_good=true", nil).Expect(http.StatusNoContent)
	if second := b.change(http.MethodPost, "/approve", `{"plan_id": %q}`, elsewhere.ID).Approval.Orders[0].Number; second == first {
		t.Errorf("two orders have the number %s", first)
	}
}

func TestOfChangesToOneRevisionOnlyOneIsSaved(t *testing.T) {
	b := startBrief(t)
	revision := b.change(http.MethodPost, "/approve", `{"plan_id": %q}`, b.first.ID).Revision
	var saved atomic.Int32
	var people sync.WaitGroup
	for _, try := range []func() apptest.Reply{
		func() apptest.Reply {
			return b.send(http.MethodPatch, "", `{"revision": %d, "name": "Mine"}`, revision)
		},
		func() apptest.Reply {
			return b.send(http.MethodPut, "/link", `{"revision": %d, "plan_id": %q}`, revision, b.first.ID)
		},
		func() apptest.Reply {
			return b.send(http.MethodPost, "/approve", `{"revision": %d, "plan_id": %q}`, revision, b.first.ID)
		},
		func() apptest.Reply {
			return b.send(http.MethodPost, "/statuses", `{"revision": %d, "billboards": ["1"], "status": "booked"}`, revision)
		},
		func() apptest.Reply {
			return b.Call(http.MethodPatch, "/plans/"+b.first.ID, map[string]any{"revision": revision, "name": "Mine"})
		},
		func() apptest.Reply {
			return b.Call(http.MethodPut, "/plans/"+b.first.ID+"/proposal", map[string]any{"revision": revision, "agency": "Ours"})
		},
	} {
		people.Go(func() {
			if reply := try(); reply.Status == http.StatusOK {
				saved.Add(1)
			} else if !bytes.Contains(reply.Body, []byte("campaign_changed")) {
				t.Errorf("got %d: %s", reply.Status, reply.Body)
			}
		})
	}
	if people.Wait(); saved.Load() != 1 {
		t.Errorf("%d changes were saved", saved.Load())
	}
}

func TestNoStatusIsLostToAKill(t *testing.T) {
	b := startBrief(t)
	b.change(http.MethodPost, "/approve", `{"plan_id": %q}`, b.first.ID)
	random := rand.New(rand.NewPCG(2, 2))
	// Each of three people keeps putting off the hold of a billboard of their own, by a day at a time.
	day := func(n int) string { return time.Date(2100, 1, n, 0, 0, 0, 0, time.UTC).Format(time.DateOnly) }
	var acknowledged [3]int
	for range *kills {
		var people sync.WaitGroup
		var hasBegun atomic.Bool
		for i := range acknowledged {
			people.Go(untilKilled(t, b.Server, http.StatusOK, func() *http.Request {
				return b.NewRequest(http.MethodPost, "/api/v1/campaigns/"+b.first.CampaignID+"/statuses",
					fmt.Sprintf(`{"billboards": ["%d"], "status": "on_hold", "hold_until": %q}`, i+1, day(acknowledged[i]+1)))
			}, func(apptest.Reply) {
				acknowledged[i]++
				hasBegun.Store(true)
			}))
		}
		apptest.Await(t, "a status to be stored", hasBegun.Load)
		time.Sleep(time.Duration(random.IntN(100)) * time.Millisecond)
		b.Kill()
		people.Wait()
		b.Server = b.Restart()
		stored := apptest.Decode[campaign.Campaign](b.Call(http.MethodGet, "/campaigns/"+b.first.CampaignID, nil))
		for i, placement := range stored.Approval.Placements {
			// The change that was under way may have been stored too.
			if n := acknowledged[i]; n > 0 && !slices.Contains([]string{day(n), day(n + 1)}, fmt.Sprint(placement.HoldUntil)) {
				t.Fatalf("%s was acknowledged, and %+v is stored", day(n), placement)
			}
		}
	}
}
