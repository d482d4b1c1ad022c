package jobs

import (
	"testing"

	"zonereach/internal/dataset"
	"zonereach/internal/exposure"
	"zonereach/internal/limits"
	"zonereach/internal/memory"
	"zonereach/internal/plan"
	"zonereach/internal/planner/build"
)

func TestExposureIsReusedWithinALimit(t *testing.T) {
	r := &Runner{limits: limits.Default(), exposures: newExposureCache(limits.Default()), queue: newQueue(1), memory: memory.NewBudget(1)}
	d := &dataset.Dataset{ID: "sheet", Inventory: &dataset.Inventory{Measure: dataset.UnitImpressions, Billboards: []dataset.Billboard{{
		ID: "A", Offers: []dataset.Offer{{Window: dataset.WholeDay, Period: dataset.PerDay, Impressions: 5, ImpressionsPeriod: dataset.PerDay}},
	}}}}
	get := func(days int, budget dataset.Cents) *exposure.Exposure {
		request := plan.NewRequest()
		request.FlightDays, request.Budget = days, budget
		f, err := build.ForSolving(d, &request)
		if err != nil {
			t.Fatal(err)
		}
		b, err := r.Look(t.Context(), f)
		if err != nil {
			t.Fatal(err)
		}
		return b.Exposure
	}
	first := get(7, 1)
	if get(7, 2) != first {
		t.Error("a new budget built the exposure again")
	}
	r.exposures.limits.CacheBytes = 2 * first.Bytes()
	longer := get(8, 1)
	if longer == first || get(7, 1) != first {
		t.Error("two flights must have an exposure each, and both fit")
	}
	get(9, 1)
	if get(7, 1) != first || get(8, 1) == longer {
		t.Error("a third must push out the one used longest ago")
	}
	if d.Revision++; get(7, 1) == first {
		t.Error("a changed dataset was given the old exposure")
	}
	if r.AbandonDataset(d.ID); len(r.exposures.entries) > 0 {
		t.Errorf("%d exposures of a deleted dataset are kept", len(r.exposures.entries))
	}
}
