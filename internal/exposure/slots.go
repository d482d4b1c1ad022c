package exposure

import (
	"context"
	"maps"
	"sync/atomic"

	"zonereach/internal/dataset"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/parallel"
)

// slotting applies one spec's hours, slots, flights and segment to sightings.
type slotting struct {
	*Sightings
	dataset  *dataset.Dataset
	spec     Spec
	span     Span
	flightAt *flightTable
	schedule *Schedule
	members  *members
	// reached marks those whom any slot reaches.
	reached personFlights
}

func (s *Sightings) under(d *dataset.Dataset, spec Spec) (*slotting, error) {
	members, err := spec.Segment.members(d.Audience)
	span := NewSpan(d.Audience, spec)
	return &slotting{
		Sightings: s, dataset: d, spec: spec, span: span, schedule: NewSchedule(d, spec), members: members,
		flightAt: span.table(), reached: *newPersonFlights(d.Audience.People, span.Flights),
	}, err
}

// Exposure sorts the sightings into slots. They must be those of the spec's Keys.Sightings or Keys.AllSightings.
// It calls progress, from any goroutine, with the share done.
func (s *Sightings) Exposure(
	ctx context.Context, d *dataset.Dataset, spec Spec, progress func(float64),
) (*Exposure, error) {
	c, err := s.under(d, spec)
	if err != nil {
		return nil, err
	}
	// The billboards are counted first, so that each can then fill its own room without waiting for the others.
	sites, builders := len(d.Inventory.Billboards), make([]slotBuilder, parallel.Cores())
	firstSlot, firstEntry := make([]int, sites+1), make([]int, sites+1)
	const countShare = 0.4
	tallies := make([][]tally, sites)
	err = c.eachBillboard(ctx, builders, func(done float64) { progress(countShare * done) }, func(b *slotBuilder) {
		tallies[b.site] = b.count()
		for _, t := range tallies[b.site] {
			firstSlot[b.site+1]++
			firstEntry[b.site+1] += int(t.people)
		}
	})
	if err != nil {
		return nil, err
	}
	accumulate(firstSlot)
	accumulate(firstEntry)
	c.reached.seal()
	e := c.emptyExposure(firstSlot[sites], firstEntry[sites])
	report := func(done float64) { progress(countShare + (1-countShare)*done) }
	fill := func(b *slotBuilder) { b.fill(e, tallies[b.site], firstSlot[b.site], firstEntry[b.site]) }
	if err := c.eachBillboard(ctx, builders, report, fill); err != nil {
		return nil, err
	}
	for i := range builders {
		maps.Copy(e.moreVisits, builders[i].moreVisits)
	}
	c.weigh(e)
	return e, nil
}

// eachBillboard calls do, on all cores, with a builder that has loaded each billboard that can reach somebody.
func (c *slotting) eachBillboard(
	ctx context.Context, builders []slotBuilder, progress func(float64), do func(*slotBuilder),
) error {
	const wantedRuns = 512
	sites := len(c.dataset.Inventory.Billboards)
	runs := min(sites, wantedRuns)
	var done atomic.Int64
	return parallel.Each(ctx, runs, func(worker, run int) error {
		b := &builders[worker]
		b.slotting = *c
		for list := run * sites / runs; list < (run+1)*sites/runs; list++ {
			if c.leftOut != nil && c.leftOut[list] {
				continue
			}
			site := int(c.sites[list])
			if windows := c.schedule.Slots(site); len(windows) > 0 && c.probability(site) > 0 {
				b.load(list, windows)
				do(b)
			}
		}
		progress(float64(done.Add(1)) / float64(runs))
		return nil
	})
}

func (c *slotting) emptyExposure(slots, entries int) *Exposure {
	e := &Exposure{Windows: make([]dataset.Window, slots), moreVisits: map[int]int{}}
	e.Start, e.Site = make([]int, slots+1), make([]int32, slots)
	e.Start[slots] = entries
	// Clearing a whole city's lists is worth a second core.
	parallel.Do(func() { e.People, e.visits = make([]problem.Person, entries), make([]uint8, entries) }, func() {
		if c.isTable() || c.spec.ByPasses {
			e.EntryChance = make([]float64, entries)
		} else {
			e.SlotChance = make([]float64, slots)
		}
	})
	if c.spec.ByPasses {
		sites := len(c.dataset.Inventory.Billboards)
		e.passes = &passChances{billboards: make([]billboardChances, sites), firstRepeat: make([]uint32, slots)}
	}
	return e
}

func (c *slotting) isTable() bool { return c.dataset.Audience.Kind == dataset.AudienceTable }

func (c *slotting) probability(site int) float64 { return probabilityOf(c.dataset, c.spec, site) }
