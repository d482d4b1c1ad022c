package main

import (
	"slices"
	"testing"
	"time"

	"zonereach/internal/apptest"
	"zonereach/internal/plan"
)

// BenchmarkGoals times each goal from request to result, as a multiple of a plain plan's time.
func BenchmarkGoals(b *testing.B) {
	s := apptest.Start(b, apptest.Options{})
	id := s.Upload(readNewYork(b, "market.csv"), readNewYork(b, "checkins.csv.gz"), nil).ID
	for name, brief := range map[string]object{
		"whole-days": {"dataset_id": id, "budget": 100_000},
		"hourly":     {"dataset_id": id, "budget": 25_000, "slot_minutes": 60},
	} {
		b.Run(name, func(b *testing.B) {
			plain := s.Solve(brief).Result
			var buy []plan.SlotRef
			for _, board := range s.Solve(changed(brief, object{"method": "random"})).Result.Slots {
				buy = append(buy, plan.SlotRef{BillboardID: board.BillboardID, Start: &board.Start})
			}
			var deals []object
			for _, vendor := range plain.ByVendor[:3] {
				deals = append(deals, object{"vendor": vendor.Name, "discount": 0.12, "from_spend": int(1.3 * vendor.Cost.Float())})
			}
			base := medianSeconds(s, brief)
			b.ReportMetric(base, "plain-s")
			for metric, goal := range map[string]object{
				"buy-x":       {"budget": 0, "buy": buy},
				"target-x":    {"budget": 0, "target": object{"influence": 0.99 * plain.Influence}},
				"deals-x":     {"terms": deals},
				"frequency-x": {"min_frequency": 3},
			} {
				b.ReportMetric(medianSeconds(s, changed(brief, goal))/base, metric)
			}
		})
	}
}

func medianSeconds(s *apptest.Server, request object) float64 {
	var seconds []float64
	for seed := range 3 {
		began := time.Now()
		s.Solve(changed(request, object{"seed": seed + 1}))
		seconds = append(seconds, time.Since(began).Seconds())
	}
	return slices.Sorted(slices.Values(seconds))[1]
}
