package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"net/http"
	"slices"
	"testing"
	"time"

	"zonereach/internal/apptest"
	"zonereach/internal/plan"
	"zonereach/internal/sample"
)

// medianFirstPlan times a request's first plan on fresh starts of the server.
func medianFirstPlan(b *testing.B, s *apptest.Server, request plan.Request) (seconds float64, restarted *apptest.Server) {
	times := make([]float64, 5)
	for i := range times {
		s = s.Restart()
		began := time.Now()
		id := s.Submit(request)
		awaitProgress(b, s, id, func(p *plan.Progress) bool { return p.Influence != nil })
		times[i] = time.Since(began).Seconds()
		if state := s.State(id); state.Status == plan.Failed {
			b.Fatalf("no plan was made: %+v", state.Error)
		}
		s.Call(http.MethodDelete, "/plans/"+id+"?for_good=true", nil)
	}
	slices.Sort(times)
	return times[len(times)/2], s
}

func BenchmarkPopulationInNewYork(b *testing.B) {
	s, request := apptest.Start(b, apptest.Options{}), plan.NewRequest()
	must(b, json.Unmarshal(readNewYork(b, "boroughs.geojson"), &request.Zones))
	request.DatasetID = s.Upload(readNewYork(b, "kiosks.csv"), readNewYork(b, "checkins.csv.gz"), map[string]string{"timezone": "America/New_York"}).ID
	request.Budget = 25_000_00
	for _, request.Counting = range []plan.Counting{plan.CountSlots, plan.CountPasses} {
		for _, request.SlotMinutes = range []int{1440, 60} {
			var seconds [2]float64
			for i, planFor := range []plan.Aim{plan.ForSample, plan.ForPopulation} {
				request.PlanFor = planFor
				seconds[i], s = medianFirstPlan(b, s, request)
			}
			name := fmt.Sprintf("%s-%dmin", request.Counting, request.SlotMinutes)
			b.ReportMetric(seconds[1], name+"-s")
			b.ReportMetric(seconds[1]/seconds[0], name+"-ratio")
		}
	}
	b.ReportMetric(0, "ns/op")
}

// BenchmarkPopulationByPasses is the whole city counted by passes, where the population needs chances of its own for every entry.
func BenchmarkPopulationByPasses(b *testing.B) {
	compareFirstPlans(b, wholeCity(10), false, []variant{
		{"sample", func(r *plan.Request) { r.Counting = plan.CountPasses }},
		{"population", func(r *plan.Request) { r.Counting, r.PlanFor = plan.CountPasses, plan.ForPopulation }},
	})
}

// BenchmarkOverlap plans on the impressions of a whole city's 20,000 faces, with 50 zones.
func BenchmarkOverlap(b *testing.B) {
	city, random := sample.Generate(sample.Size{Billboards: 20_000, Seed: 1}), rand.New(rand.NewPCG(1, 1))
	sheet := bytes.NewBufferString("id,lat,lon,price,price_period,impressions,impressions_period\n")
	for _, board := range city.Dataset().Inventory.Billboards {
		fmt.Fprintf(sheet, "%s,%f,%f,%s,week,%.0f,week\n", board.ID, board.Lat, board.Lon, board.Offers[0].Price, 20_000*math.Exp(random.NormFloat64()))
	}
	s, request := apptest.Start(b, apptest.Options{}), wholeCityRequest(city)
	request.DatasetID = s.Upload(sheet.Bytes(), nil, nil).ID
	for _, metres := range []float64{150, 400, 1500} {
		var seconds float64
		request.Overlap = &plan.Overlap{DistanceM: metres, Population: 8_000_000}
		seconds, s = medianFirstPlan(b, s, request)
		b.ReportMetric(seconds, fmt.Sprintf("first-plan-%gm-s", metres))
	}
	b.ReportMetric(0, "ns/op")
}
