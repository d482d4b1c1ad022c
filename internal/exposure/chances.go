package exposure

import (
	"math"

	"zonereach/internal/dataset"
	"zonereach/internal/optimize/problem"
)

// viewshedProbability replaces a probability that came from size, where size has already set the distance.
const viewshedProbability = 0.5

// probabilityOf returns the chance that a billboard is seen by someone in view of it, before a sighting's own chance.
func probabilityOf(d *dataset.Dataset, spec Spec, site int) float64 {
	board := &d.Inventory.Billboards[site]
	switch {
	case d.Audience.Kind == dataset.AudienceTable:
		return 1
	case spec.Viewshed && probabilitySource(d.Inventory, board.Vendor) == dataset.ProbabilityFromSize:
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

// passChances keeps what EntryChance does not tell: the chance of each single pass, of those who pass more than once in a slot.
type passChances struct {
	billboards []billboardChances
	// firstRepeat says where each slot's repeats begin among its billboard's.
	firstRepeat []uint32
}

type billboardChances struct {
	// repeats has those chances by slot, then by person. It is nil when each is the probability.
	repeats     []float64
	probability float64
}

func (p *passChances) bytes() int64 {
	if p == nil {
		return 0
	}
	const billboardBytes = 32
	bytes := 4 * cap(p.firstRepeat)
	for i := range p.billboards {
		bytes += billboardBytes + 8*cap(p.billboards[i].repeats)
	}
	return int64(bytes)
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
	board, next := &e.passes.billboards[e.Site[slot]], int(e.passes.firstRepeat[slot])
	for i := range to {
		passes := e.Visits(slot, i)
		switch {
		case passes == 1:
			if i >= from {
				do(i, e.Chance(slot, i), 1)
			}
			continue
		case i < from:
		case board.repeats == nil:
			for range passes {
				do(i, board.probability, 1)
			}
		default:
			for _, chance := range board.repeats[next : next+passes] {
				do(i, chance, 1)
			}
		}
		next += passes
	}
}
