package jobs

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"
	"testing"

	"zonereach/internal/dataset"
	"zonereach/internal/exposure"
	"zonereach/internal/fault"
	"zonereach/internal/limits"
	"zonereach/internal/memory"
	"zonereach/internal/plan"
	"zonereach/internal/planner/build"
	"zonereach/internal/sample"
)

// countedChunks counts how often an audience's rows are read.
type countedChunks struct {
	dataset.ChunkSource
	reads atomic.Int64
}

func (c *countedChunks) Chunk(ctx context.Context, number int) (*dataset.Chunk, error) {
	c.reads.Add(1)
	return c.ChunkSource.Chunk(ctx, number)
}

// town is a Runner with no database, and a small city whose billboards all have a size.
type town struct {
	*Runner
	t       *testing.T
	dataset *dataset.Dataset
	chunks  *countedChunks
}

var townSize = sample.Size{Billboards: 60, People: 300, Points: 9000, Days: 28, Seed: 1, Market: true, Tracks: true}

func newTown(t *testing.T, limit limits.Limits) *town {
	d := sample.Generate(townSize).Dataset()
	chunks := &countedChunks{ChunkSource: d.Audience.Chunks}
	d.ID, d.Audience.Chunks = "town", chunks
	r := &Runner{limits: limit, cache: newCache(limit.CacheBytes), queue: newQueue(1), memory: memory.NewBudget(1)}
	return &town{r, t, d, chunks}
}

func (w *town) filters(change func(*plan.Request)) *build.Filters {
	w.t.Helper()
	request := plan.NewRequest()
	request.Budget, request.Counting, request.PathGapS, request.View = 1, plan.CountPasses, 300, plan.ViewViewshed
	change(&request)
	f, err := build.ForSolving(w.dataset, &request)
	if err != nil {
		w.t.Fatal(err)
	}
	return f
}

// look returns a request's exposure, and whether the audience was read for it or for a billboard's card.
func (w *town) look(change func(*plan.Request)) (e *exposure.Exposure, wasRead bool) {
	w.t.Helper()
	before, f := w.chunks.reads.Load(), w.filters(change)
	b, err := w.Look(w.t.Context(), f)
	if err == nil {
		_, err = w.PassersByHour(w.t.Context(), f, 0)
	}
	if err != nil {
		w.t.Fatal(err)
	}
	return b.Exposure, w.chunks.reads.Load() > before
}

// revise gives the town another revision, in which the first billboard is changed.
func (w *town) revise(change func(*dataset.Billboard)) {
	d, inventory := *w.dataset, *w.dataset.Inventory
	inventory.Billboards = slices.Clone(inventory.Billboards)
	inventory.Billboards[0].Offers = slices.Clone(inventory.Billboards[0].Offers)
	change(&inventory.Billboards[0])
	d.Inventory, d.Revision = &inventory, d.Revision+1
	w.dataset = &d
}

func TestAChangeRepeatsOnlyTheStepsThatItAffects(t *testing.T) {
	const nothing, slots, everything = "nothing", "the slots", "everything"
	asIs, unchanged := func(*plan.Request) {}, func(*dataset.Billboard) {}
	rushHour := func(r *plan.Request) { r.SlotMinutes, r.Hours = 60, []dataset.Window{{Start: 420, End: 600}} }
	onlyMen := func(r *plan.Request) { r.Segment = map[string][]string{"gender": {"male"}} }
	later := newTown(t, limits.Default()).dataset.Audience.Dates[9].Date
	for _, c := range []struct {
		name    string
		request func(*plan.Request)
		board   func(*dataset.Billboard)
		repeats string
	}{
		{"the budget", func(r *plan.Request) { r.Budget++ }, unchanged, nothing},
		{"an unused radius", func(r *plan.Request) { r.RadiusM = 250 }, unchanged, nothing},
		{"a price", asIs, func(b *dataset.Billboard) { b.Offers[0].Price++ }, nothing},
		{"the hours", rushHour, unchanged, slots},
		{"the daypart length", func(r *plan.Request) { r.SlotMinutes = 180 }, unchanged, slots},
		{"the flight", func(r *plan.Request) { r.FlightDays = 7 }, unchanged, slots},
		{"the dates", func(r *plan.Request) { r.DateFrom = &later }, unchanged, slots},
		{"the segment", onlyMen, unchanged, slots},
		{"being digital", asIs, func(b *dataset.Billboard) { b.Digital = new(b.IsStatic()) }, slots},
		{"the path gap", func(r *plan.Request) { r.PathGapS = 30 }, unchanged, everything},
		{"the view", func(r *plan.Request) { r.View = plan.ViewRadius }, unchanged, everything},
		{"a place", asIs, func(b *dataset.Billboard) { b.Lat += 0.001 }, everything},
		{"a facing", asIs, func(b *dataset.Billboard) { b.Facing = nil }, everything},
		{"a loop", asIs, func(b *dataset.Billboard) { b.SpotS, b.LoopS = 5, 500 }, everything},
	} {
		w := newTown(t, limits.Default())
		first, _ := w.look(asIs)
		w.revise(c.board)
		second, wasRead := w.look(c.request)
		repeated := nothing
		if wasRead {
			repeated = everything
		} else if second != first {
			repeated = slots
		}
		if repeated != c.repeats {
			t.Errorf("changing %s repeats %s, want %s", c.name, repeated, c.repeats)
		}
		f := w.filters(c.request)
		fresh, err := f.BuildExposure(t.Context(), w.limits)
		if err != nil {
			t.Fatal(err)
		}
		if !slices.Equal(second.People, fresh.People) || !slices.Equal(second.EntryChance, fresh.EntryChance) {
			t.Errorf("after changing %s, the exposure is not a fresh one's", c.name)
		}
	}
}

func TestALookAtSomeBillboardsGivesTheirFiguresWithoutTheOthersSlots(t *testing.T) {
	for _, planFor := range []plan.Aim{plan.ForSample, plan.ForPopulation} {
		w := newTown(t, limits.Default())
		request := plan.NewRequest()
		request.Counting, request.PlanFor, request.SlotMinutes, request.FlightDays = plan.CountPasses, planFor, 180, 7
		request.Zones = sample.Generate(townSize).GridZones(9)[4:5]
		f, err := build.ForLooking(w.dataset, &request)
		if err != nil {
			t.Fatal(err)
		}
		inZone := 0
		for site, zones := range f.SiteZones {
			if inZone += len(zones); inZone > 4 {
				f.SiteZones[site] = nil
			}
		}
		isShown := func(site int) bool { return len(f.SiteZones[site]) > 0 }
		some, someErr := w.LookAt(t.Context(), f, isShown)
		all, allErr := w.Look(t.Context(), f)
		again, againErr := w.LookAt(t.Context(), f, isShown)
		if err := errors.Join(someErr, allErr, againErr); err != nil {
			t.Fatal(err)
		}
		if some.Ceilings[0] != all.Ceilings[0] || all.Ceilings[0] == 0 {
			t.Errorf("for the %s, the zone holds %v, and %v among all", planFor, some.Ceilings[0], all.Ceilings[0])
		}
		if 4*some.Problem.Slots() > all.Problem.Slots() || again.Exposure != all.Exposure {
			t.Errorf("%d of %d slots were made, and then %d",
				some.Problem.Slots(), all.Problem.Slots(), again.Problem.Slots())
		}
	}
}

func TestARefusalIsRemembered(t *testing.T) {
	limit := limits.Default()
	limit.Exposure = 100
	w := newTown(t, limit)
	for minutes, mayRead := 1440, true; minutes >= 360; minutes, mayRead = minutes/2, false {
		before := w.chunks.reads.Load()
		_, err := w.Look(t.Context(), w.filters(func(r *plan.Request) { r.SlotMinutes = minutes }))
		if err == nil || fault.From(err).Code != "exposure_too_large" || (w.chunks.reads.Load() > before) != mayRead {
			t.Errorf("at %d minutes: got %v after %d reads", minutes, err, w.chunks.reads.Load()-before)
		}
	}
}

func TestADeletedDatasetLeavesNothingKept(t *testing.T) {
	w := newTown(t, limits.Default())
	w.look(func(*plan.Request) {})
	w.AbandonDataset(w.dataset.ID)
	wantKept(t, w.cache, "after the deletion")
}
