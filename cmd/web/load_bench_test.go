package main

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"testing"
	"time"

	"zonereach/internal/apptest"
	"zonereach/internal/dataset"
	"zonereach/internal/ingest"
	"zonereach/internal/limits"
	"zonereach/internal/optimize"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
	"zonereach/internal/planner/build"
	"zonereach/internal/sample"
	"zonereach/internal/team"
)

// timings collects durations from many goroutines.
type timings struct {
	mu  sync.Mutex
	all []time.Duration
}

func (t *timings) measure(work func()) {
	began := time.Now()
	work()
	t.mu.Lock()
	defer t.mu.Unlock()
	t.all = append(t.all, time.Since(began))
}

func (t *timings) percentile(share float64) time.Duration {
	slices.Sort(t.all)
	return t.all[int(share*float64(len(t.all)-1))]
}

// busyPlanner has a city of their own, and knows from a solve in this process what greedy must find in it.
// Each halves a billboard's price before planning. Of every four, one has rules, one counts passes, and one plans for the population.
type busyPlanner struct {
	*apptest.Member
	boards, audience []byte
	correction       map[string]any
	request          plan.Request
	greedy           float64
}

func newBusyPlanner(b *testing.B, seed int64) *busyPlanner {
	city, boards, audience := cityFiles(b, sample.Size{Billboards: 400, People: 2000, Points: 100_000, Days: 28, Seed: seed, Market: true, Tracks: true})
	p := &busyPlanner{boards: boards, audience: audience, request: plan.NewRequest()}
	p.request.Budget, p.request.SlotMinutes, p.request.TimeLimitS, p.request.Zones = 50_000_00, 60, new(2.0), city.GridZones(5)
	for z := range p.request.Zones {
		p.request.Zones[z].MinShare = new(0.02)
	}
	switch seed % 4 {
	case 1:
		p.request.Rules = []plan.Rule{{Each: "vendor", Measure: plan.MeasureSpend, MaxShare: new(0.4)}}
		p.request.SpacingM, p.request.FixedCosts = 200, plan.FixedCostsCharged
	case 2:
		p.request.Counting, p.request.PathGapS, p.request.View = plan.CountPasses, 300, plan.ViewViewshed
	case 3:
		p.request.Counting, p.request.PathGapS, p.request.PlanFor = plan.CountPasses, 300, plan.ForPopulation
	}
	d := readFiles(b, boards, audience)
	first := &d.Inventory.Billboards[0]
	first.Offers[0].Price /= 2
	p.correction = map[string]any{"billboards": []any{map[string]any{"id": first.ID, "price": first.Offers[0].Price}}}
	built, err := build.FromScratch(b.Context(), d, &p.request, limits.Default())
	must(b, err)
	solved, err := optimize.Solve(b.Context(), built.Problem, problem.Settings{Method: problem.Greedy})
	must(b, err)
	p.greedy = built.Scales.Influence(solved.Influence)
	return p
}

func readFiles(b *testing.B, boards, audience []byte) *dataset.Dataset {
	boardsPath, audiencePath := filepath.Join(b.TempDir(), "billboards.csv"), filepath.Join(b.TempDir(), "audience.csv")
	must(b, errors.Join(os.WriteFile(boardsPath, boards, 0o600), os.WriteFile(audiencePath, audience, 0o600)))
	d, err := ingest.LoadFiles(b.Context(), boardsPath, audiencePath, "UTC")
	must(b, err)
	return d
}

// BenchmarkTwentyPlanners has each upload, correct, solve, approve, publish, look at pages and export, again and again
// for a minute, four to a workspace, while a solve of an hour holds its lane.
// Any unexpected status, lost plan or wrong result fails it.
func BenchmarkTwentyPlanners(b *testing.B) {
	s := apptest.Start(b, apptest.Options{Env: withSignIn})
	planners := make([]*busyPlanner, 20)
	var workspace string
	for i := range planners {
		if i%4 == 0 {
			workspace = s.AddWorkspace(fmt.Sprint("Client ", i/4))
		}
		planners[i] = newBusyPlanner(b, int64(i+1))
		planners[i].Member = s.Invite(fmt.Sprint("planner", i), workspace, team.Planner)
	}
	long := sample.Request()
	long.DatasetID, long.Method, long.Theta, long.TimeLimitS, long.SlotMinutes = "sample", "bfbs", 1, new(3600.0), 60
	longID := s.Submit(long)

	var pages, solves timings
	var everyone sync.WaitGroup
	deadline := time.Now().Add(time.Minute)
	for i, p := range planners {
		everyone.Go(func() {
			for round := i; time.Now().Before(deadline) && !b.Failed(); round++ {
				p.request.Method = []problem.Method{problem.Auto, problem.Greedy}[round%2]
				if err := p.work(&pages, &solves); err != nil {
					b.Error(err)
				}
			}
		})
	}
	everyone.Wait()
	stored := apptest.Decode[struct{ Plans []plan.Summary }](s.Call(http.MethodGet, "/plans", nil)).Plans
	if len(stored) != len(solves.all)+1 || s.State(longID).Status != plan.Running {
		b.Errorf("%d plans are stored of %d, and the long one is %s", len(stored), len(solves.all)+1, s.State(longID).Status)
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(float64(len(solves.all)), "plans")
	b.ReportMetric(float64(len(pages.all)), "pages")
	b.ReportMetric(float64(pages.percentile(0.95).Milliseconds()), "page-p95-ms")
	b.ReportMetric(float64(pages.percentile(1).Milliseconds()), "page-max-ms")
	b.ReportMetric(solves.percentile(0.95).Seconds(), "solve-p95-s")
	reportPeakMemory(b, s)
}

func (p *busyPlanner) work(pages, solves *timings) error {
	s := p.Client
	look := func(path string) {
		pages.measure(func() { s.Send(s.NewRequest(http.MethodGet, path, nil)).Expect(http.StatusOK) })
	}
	p.request.DatasetID = s.Upload(p.boards, p.audience, nil).ID
	s.Call(http.MethodPatch, "/datasets/"+p.request.DatasetID, p.correction).Expect(http.StatusOK)
	var id string
	solves.measure(func() {
		id = s.Submit(p.request)
		for turn := 0; !s.State(id).Status.Ended(); turn++ {
			look([]string{"/datasets", "/campaigns", "/plans/" + id}[turn%3])
			time.Sleep(250 * time.Millisecond)
		}
	})
	look("/plans/" + id + "/result")
	solved := s.Ended(id)
	result := solved.Result
	if result == nil || result.Outcome != plan.Met || result.Cost > p.request.Budget || !problem.Meets(result.Influence, p.greedy) ||
		(p.request.Method == problem.Greedy && !problem.Meets(p.greedy, result.Influence)) {
		return fmt.Errorf("%s gave %+v, where greedy gives %v", p.request.Method, result, p.greedy)
	}
	campaign, version := "/campaigns/"+solved.CampaignID, map[string]string{"plan_id": id}
	s.Call(http.MethodPut, campaign+"/link", version).Expect(http.StatusOK)
	s.Call(http.MethodPost, campaign+"/approve", version).Expect(http.StatusOK)
	for _, path := range []string{campaign + "/versions", campaign + "/booking", "/links"} {
		look(path)
	}
	s.Call(http.MethodGet, "/plans/"+id+"/export.xlsx", nil).Expect(http.StatusOK)
	rows, err := csv.NewReader(bytes.NewReader(s.Call(http.MethodGet, "/plans/"+id+"/export.csv", nil).Expect(http.StatusOK).Body)).ReadAll()
	if err != nil {
		return err
	}
	var exported dataset.Cents
	for _, row := range rows[1:] {
		cost, _ := dataset.ParseCents(row[slices.Index(rows[0], "cost")])
		exported += cost
	}
	if exported != result.Cost {
		return fmt.Errorf("the export costs %s, and the plan %s", exported, result.Cost)
	}
	return nil
}
