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

// BenchmarkRevision times a revision as a multiple of the fresh plan for the same request, and counts the changes of each.
func BenchmarkRevision(b *testing.B) {
	s := apptest.Start(b, apptest.Options{})
	market := readNewYork(b, "market.csv")
	sheets, people := s.Upload(market, nil, nil).ID, s.Upload(market, readNewYork(b, "checkins.csv.gz"), nil).ID
	reach := func(pct float64) object { return object{"budget": 0, "target": object{"reach_pct": pct}} }
	capped := []object{{"each": "vendor", "measure": "spend", "max_share": 0.4}}
	for _, c := range []struct {
		name         string
		first, later object
	}{
		{"sheets-cut", object{"dataset_id": sheets}, object{"budget": 85_000}},
		{"cut", nil, object{"budget": 85_000}},
		{"raise", nil, object{"budget": 130_000}},
		{"large-cut", object{"budget": 400_000}, object{"budget": 250_000}},
		{"new-rules", nil, object{"rules": capped, "spacing_m": 300}},
		{"hourly-cut", object{"budget": 25_000, "slot_minutes": 60}, object{"budget": 20_000}},
		{"target", reach(30), reach(27)},
		{"frequency-cut", object{"min_frequency": 3}, object{"budget": 85_000}},
	} {
		b.Run(c.name, func(b *testing.B) {
			first := changed(object{"dataset_id": people, "budget": 100_000}, c.first)
			fresh := changed(first, c.later)
			revision := changed(fresh, object{"revises": s.Solve(first).ID})
			result, base := s.Solve(revision).Result, medianSeconds(s, fresh)
			b.ReportMetric(base, "fresh-s")
			b.ReportMetric(medianSeconds(s, revision)/base, "revision-x")
			b.ReportMetric(float64(result.Changes.FreshChanges), "fresh-changes")
			b.ReportMetric(float64(result.Changes.Count()), "changes")
			b.ReportMetric(float64(len(result.Changes.Rescheduled)), "rescheduled")
			b.ReportMetric(float64(len(result.Billboards)), "billboards")
		})
	}
}
