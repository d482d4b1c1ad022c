package exposure

import (
	"context"
	"math"

	"zonereach/internal/dataset"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/parallel"
)

// viewshedProbability replaces a probability that came from size, where size has already set the distance.
const viewshedProbability = 0.5

// probability returns the chance that a billboard is seen by someone in view of it, before its loop is allowed for.
func (c *counter) probability(site int) float64 {
	inventory := c.dataset.Inventory
	board := &inventory.Billboards[site]
	if c.spec.Viewshed && probabilitySource(inventory, board.Vendor) == dataset.ProbabilityFromSize {
		return viewshedProbability
	}
	return board.Probability
}

func probabilitySource(inventory *dataset.Inventory, vendor string) dataset.ProbabilitySource {
	for i := range inventory.Sources {
		if source := &inventory.Sources[i]; source.Vendor == vendor && source.Probability.Source != "" {
			return source.Probability.Source
		}
	}
	return inventory.Probability.Source
}

// loop is a billboard's spot and loop lengths in seconds, apart from the rest of it so that they stay in the processor's cache.
type loop struct{ spot, length float64 }

func loopsOf(inventory *dataset.Inventory) []loop {
	loops := make([]loop, len(inventory.Billboards))
	for site := range loops {
		loops[site] = loop{inventory.Billboards[site].SpotS, inventory.Billboards[site].LoopS}
	}
	return loops
}

// share returns the chance that the spot shows while someone is in view for so many seconds.
func (l loop) share(dwell float64) float32 {
	if dwell+l.spot >= l.length {
		return 1
	}
	return float32((dwell + l.spot) / l.length)
}

// passChances keeps the chance of each single pass, which is a probability times a loop share.
type passChances struct {
	// probabilities is the exposure's Reach as it was before each person's passes were combined.
	probabilities problem.Reach
	// loopShares has, for each billboard with a loop, a share for each pass: by slot, then by person.
	loopShares [][]float32
	// firstShare says where each slot's shares begin among its billboard's.
	firstShare []uint32
}

// sharesOf returns the loop shares from a slot's first on, or nil when it has no loop.
func (p *passChances) sharesOf(slot problem.Slot) []float32 {
	if shares := p.loopShares[p.probabilities.Site[slot]]; shares != nil {
		return shares[p.firstShare[slot]:]
	}
	return nil
}

func (p *passChances) bytes() int64 {
	if p == nil {
		return 0
	}
	const sliceBytes = 24
	bytes := 8*(cap(p.probabilities.SlotChance)+cap(p.probabilities.EntryChance)) + 4*cap(p.firstShare)
	for _, shares := range p.loopShares {
		bytes += sliceBytes + 4*cap(shares)
	}
	return int64(bytes)
}

// combinePasses gives each entry the chance that at least one of its passes is seen.
func (e *Exposure) combinePasses(ctx context.Context) error {
	const slotsAtOnce = 256
	e.passes.probabilities = e.Reach
	e.SlotChance, e.EntryChance = nil, make([]float64, len(e.People))
	return parallel.Each(ctx, (e.Slots()+slotsAtOnce-1)/slotsAtOnce, func(_, item int) error {
		for slot := item * slotsAtOnce; slot < min((item+1)*slotsAtOnce, e.Slots()); slot++ {
			chances := e.EntryChance[e.Start[slot]:e.Start[slot+1]]
			e.eachChance(problem.Slot(slot), 0, len(chances), func(i int, chance float64, _ int) {
				chances[i] += (1 - chances[i]) * chance
			})
		}
		return nil
	})
}

// Visits returns how often the i-th of a slot's people passes in it. It needs an audience.
func (e *Exposure) Visits(s problem.Slot, i int) int {
	entry := e.Start[s] + i
	if visits := e.visits[entry]; visits < math.MaxUint8 {
		return int(visits)
	}
	return math.MaxUint8 + e.moreVisits[entry]
}

// EachChance calls do for every independent chance that the i-th of a slot's people has, in order of i, with the views that it gives.
// By passes, that is once for each pass, with one view. By slots it is once for each person, with a view for each visit.
// It needs an audience.
func (e *Exposure) EachChance(slot problem.Slot, do func(i int, chance float64, views int)) {
	e.eachChance(slot, 0, len(e.PeopleOf(slot)), do)
}

// eachChance is EachChance for the slot's people from one up to another.
func (e *Exposure) eachChance(slot problem.Slot, from, to int, do func(i int, chance float64, views int)) {
	if e.passes == nil {
		for i := from; i < to; i++ {
			do(i, e.Chance(slot, i), e.Visits(slot, i))
		}
		return
	}
	shares, next := e.passes.sharesOf(slot), 0
	for i := 0; i < from && shares != nil; i++ {
		next += e.Visits(slot, i)
	}
	for i := from; i < to; i++ {
		probability := e.passes.probabilities.Chance(slot, i)
		for range e.Visits(slot, i) {
			chance := probability
			if shares != nil {
				chance *= float64(shares[next])
				next++
			}
			do(i, chance, 1)
		}
	}
}
