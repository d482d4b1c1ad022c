package main

import (
	"encoding/json"
	"maps"
	"math"
	"net/http"
	"slices"
	"testing"
	"time"

	"github.com/paulmach/orb"

	"zonereach/internal/apptest"
	"zonereach/internal/geo"
	"zonereach/internal/plan"
)

// BenchmarkWaiting times what a planner waits for all day, in New York on the default settings: a plan, the answer
// to an edit, the budget curve and the rules' costs. Each plan is held against one that had ten seconds.
func BenchmarkWaiting(b *testing.B) {
	market, checkins := readNewYork(b, "market.csv"), readNewYork(b, "checkins.csv.gz")
	var zones plan.Zones
	must(b, json.Unmarshal(readNewYork(b, "boroughs.geojson"), &zones))
	for z := range zones {
		zones[z].MinShare = new(0.1)
	}
	s := apptest.Start(b, apptest.Options{})
	request := object{
		"dataset_id": s.Upload(market, checkins, map[string]string{"answers": "suggested"}).ID, "zones": zones,
		"budget": 100_000, "slot_minutes": 60, "spacing_m": 200,
		"rules": []object{{"each": "vendor", "measure": "spend", "max_share": 0.4}},
	}
	var solved *plan.Plan
	report(b, "plan-s", func() { solved = s.Solve(request) })
	patient := s.Solve(with(request, "time_limit_s", 10))
	b.ReportMetric(100*solved.Result.Influence/patient.Result.Influence, "%-of-10-s")

	path, bought := "/plans/"+solved.ID, solved.Result.Billboards
	ask := func(question string, body any) *plan.WhatIf {
		return apptest.Decode[plan.WhatIf](s.Call(http.MethodPost, path+"/what-if/"+question, body).Expect(http.StatusOK))
	}
	reportPercentile(b, "drop-p95-ms", func(try int) {
		ask("edits", object{"exclude": []object{{"billboard_id": bought[try%len(bought)].ID}}})
	})
	changed := func(try int) object {
		switch try % 4 {
		case 0:
			return with(request, "budget", 60_000+2000*try)
		case 1:
			return with(request, "rules", []object{{"measure": "billboards", "max": 20 + try}})
		case 2:
			raised := slices.Clone(zones)
			raised[try%len(zones)].MinShare = new(0.1 + float64(try)/200)
			return with(request, "zones", raised)
		}
		// A new outline is the dearest change, as the estimate for the population is fitted again.
		return with(request, "zones", append(slices.Clone(zones), squareAt(b, -74+float64(try)/1000, 40.74)))
	}
	reportPercentile(b, "approximate-p95-ms", func(try int) { ask("request", changed(try)) })
	worst := 0.0
	for try := range 8 {
		worst = max(worst, math.Abs(ask("request", changed(try)).Influence/s.Solve(changed(try)).Result.Influence-1))
	}
	b.ReportMetric(100*worst, "approximate-worst-%-off")

	for _, study := range []string{"curve", "rule-costs"} {
		report(b, study+"-s", func() {
			s.Call(http.MethodPost, path+"/"+study, nil).Expect(http.StatusAccepted)
			apptest.Await(b, study, func() bool {
				return apptest.Decode[plan.StudyState](s.Call(http.MethodGet, path+"/"+study, nil)).Status == plan.Done
			})
		})
	}
}

func with(request object, field string, value any) object {
	changed := maps.Clone(request)
	changed[field] = value
	return changed
}

func squareAt(b *testing.B, west, south float64) plan.Zone {
	east, north := west+0.02, south+0.02
	shape, _, err := geo.NewShape(orb.MultiPolygon{{{{west, south}, {east, south}, {east, north}, {west, north}}}})
	must(b, err)
	return plan.Zone{ZoneProperties: plan.ZoneProperties{Name: "Drawn", MinShare: new(0.2)}, Shape: shape}
}

// reportPercentile gives the 95th percentile of 40 tries, in milliseconds.
func reportPercentile(b *testing.B, metric string, work func(try int)) {
	took := make([]float64, 40)
	for try := range took {
		began := time.Now()
		work(try)
		took[try] = 1000 * time.Since(began).Seconds()
	}
	slices.Sort(took)
	b.ReportMetric(took[len(took)*95/100-1], metric)
}
