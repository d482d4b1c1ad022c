package main

import (
	"fmt"
	"net/http"
	"sync"
	"testing"
	"time"

	"zonereach/internal/apptest"
	"zonereach/internal/campaign"
	"zonereach/internal/plan"
	"zonereach/internal/team"
)

var withSignIn = []string{"ZONEREACH_PASSWORD=open sesame"}

// teamLedger is what the server has acknowledged of a booking, of the bin and of a planner's tokens.
type teamLedger struct {
	// booked is a campaign whose hold on a billboard keeps being extended, to holdYear.
	booked   string
	holdYear int
	// binned is a campaign that keeps going to the bin and back, with its link.
	binned, link string
	tokens       []team.Token
}

func newTeamLedger(s *apptest.Server, datasetID string) *teamLedger {
	booked, binned := s.Solve(requestForAll(datasetID)), s.Solve(requestForAll(datasetID))
	l := &teamLedger{holdYear: 2100}
	l.booked, l.binned = "/campaigns/"+booked.CampaignID, "/campaigns/"+binned.CampaignID
	s.Call(http.MethodPost, l.booked+"/approve", map[string]string{"plan_id": booked.ID}).Expect(http.StatusOK)
	s.Send(l.hold(s, l.holdYear)).Expect(http.StatusOK)
	l.link = apptest.Decode[plan.Link](s.Call(http.MethodPost, "/plans/"+binned.ID+"/links", nil)).Token
	return l
}

func (l *teamLedger) hold(s *apptest.Server, year int) *http.Request {
	return s.NewRequest(http.MethodPost, "/api/v1"+l.booked+"/statuses",
		map[string]any{"billboards": []string{"0", "1"}, "status": "on_hold", "hold_until": fmt.Sprint(year, "-01-01")})
}

// work goes on until the server is killed.
func (l *teamLedger) work(t *testing.T, s *apptest.Server, users *sync.WaitGroup, pause time.Duration) {
	users.Go(untilKilled(t, s, http.StatusOK, func() *http.Request {
		time.Sleep(pause)
		return l.hold(s, l.holdYear+1)
	}, func(apptest.Reply) { l.holdYear++ }))
	users.Go(untilKilled(t, s, http.StatusCreated, func() *http.Request {
		time.Sleep(pause)
		return s.NewRequest(http.MethodPost, "/api/v1/users/me/tokens", `{"name": "script"}`)
	}, func(reply apptest.Reply) { l.tokens = append(l.tokens, *apptest.Decode[team.Token](reply)) }))
	users.Go(untilKilled(t, s, http.StatusOK, func() *http.Request {
		time.Sleep(pause)
		_, _ = s.Try(s.NewRequest(http.MethodDelete, "/api/v1"+l.binned, nil))
		time.Sleep(pause)
		return s.NewRequest(http.MethodPost, "/api/v1"+l.binned+"/restore", nil)
	}, func(apptest.Reply) {}))
}

func (l *teamLedger) check(t *testing.T, s *apptest.Server) {
	t.Helper()
	held := apptest.Decode[campaign.Campaign](s.Call(http.MethodGet, l.booked, nil).Expect(http.StatusOK)).Approval
	years := map[string]int{}
	for _, placement := range held.Placements {
		if placement.HoldUntil != nil {
			years[placement.HoldUntil.String()[:4]]++
		}
	}
	if years[fmt.Sprint(l.holdYear+1)] > 0 {
		l.holdYear++
	}
	if years[fmt.Sprint(l.holdYear)] != 2 {
		t.Fatalf("two holds until %d were acknowledged, and these are stored: %v", l.holdYear, years)
	}

	// In the bin or not, the campaign and its link are together.
	follow := func() apptest.Reply { return s.Send(s.NewRequest(http.MethodGet, "/s/"+l.link, nil)) }
	follow().Expect(s.Call(http.MethodGet, l.binned, nil).Status)
	s.Call(http.MethodPost, l.binned+"/restore", nil).Expect(http.StatusOK)
	follow().Expect(http.StatusOK)

	script := apptest.NewClient(t, s.URL)
	for _, token := range l.tokens {
		script.Password = token.Secret
		script.Call(http.MethodDelete, "/users/me/tokens/"+token.ID, nil).Expect(http.StatusNoContent)
	}
	l.tokens = nil
}
