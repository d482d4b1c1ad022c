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

func startBrief(t *testing.T) *brief {
	t.Helper()
	s := apptest.Start(t, apptest.Options{})
	sheet := "id,vendor,lat,lon,price,price_period,impressions,impressions_period\n"
	for i := 1; i <= 6; i++ {
		sheet += fmt.Sprintf("%d,Alpha,40.%d,-74,100,4weeks,%d,4weeks\n", i, 70+i, 9000-1000*i)
	}
	return &brief{s, t, s.Solve(map[string]any{"dataset_id": s.Upload([]byte(sheet), nil, nil).ID, "budget": 300})}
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

	second := b.Solve(b.request(`"budget": 500`))
	b.Call(http.MethodPut, details, `{"notes": "Second thoughts"}`).Expect(http.StatusOK)
	b.change(http.MethodPatch, "", `{"options": [{"plan_id": %q, "name": "Big"}, {"plan_id": %q, "name": "Small"}]}`, second.ID, b.first.ID)
	if after := b.page(link).Body; !bytes.Equal(before, after) || !bytes.Contains(after, []byte("First thoughts")) {
		t.Error("the link changed before anything was published")
	}

	published := b.change(http.MethodPut, "/link", `{"hide_prices": true}`).Links
	want := []plan.Option{{PlanID: b.first.ID, Name: "Small"}, {PlanID: second.ID, Name: "Big"}}
	if len(published) != 1 || published[0].Token != link.Token || !slices.Equal(published[0].Shows, want) {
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
		`"exclude": [{"billboard_id": "3"}]`: "billboard_booked", `"include": [{"billboard_id": "1"}]`: "billboard_declined",
	} {
		b.Call(http.MethodPost, "/plans", b.request(`"budget": 300, `+fields)).Refusal(http.StatusUnprocessableEntity, code)
	}
	b.Call(http.MethodDelete, "/plans/"+b.first.ID, nil).Refusal(http.StatusConflict, "plan_approved")

	longer := b.Solve(b.request(`"budget": 600, "flight_days": 56`))
	b.send(http.MethodPost, "/approve", `{"plan_id": %q}`, longer.ID).Refusal(http.StatusConflict, "cancels_booked")
	if tally := b.change(http.MethodPost, "/approve", `{"plan_id": %q, "cancel_booked": true}`, longer.ID).Tally; *tally != (campaign.Tally{Requested: 3}) {
		t.Errorf("for other dates, the statuses are %+v", tally)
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
