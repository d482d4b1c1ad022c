package relax

import (
	"math"
	"slices"

	"zonereach/internal/optimize/auto/work"
	"zonereach/internal/optimize/problem"
)

// leastHazard keeps a cut where it can still grow.
const leastHazard = 0.15

// personCut is a cut in a quarter of a cache line, because the speed of a pass is that of the processor's cache.
type personCut struct {
	// slope is the cut's weight ÷ odds, and odds is exp(hazard).
	hazard, slope, odds float32
	// load adds up what the shares put on the cut during a pass, which is its next hazard.
	load float32
}

// entriesOf returns a slot's people, and their chances unless they all have the slot's.
// The chances last until the next call.
func (a *MirrorAscent) entriesOf(s problem.Slot) (people []problem.Person, chances []float64) {
	p := a.Problem
	if p.EntryChance != nil {
		stored, factor := p.EntryChances(s)
		a.chances = slices.Grow(a.chances[:0], len(stored))[:len(stored)]
		for i, chance := range stored {
			a.chances[i] = problem.Scaled(chance, factor)
		}
		chances = a.chances
	}
	return p.PeopleOf(s), chances
}

func (a *MirrorAscent) gain(s problem.Slot, people []problem.Person, chances []float64) float64 {
	var gain float32
	a.gathered = gather(a.gathered, a.people, people)
	if chances == nil {
		hazard, miss := float32(hazardAbove(a.Problem.SlotChance[s])), float32(1-a.Problem.SlotChance[s])
		for i := range a.gathered {
			gain += a.gathered[i].gain(hazard, miss)
		}
	}
	for i, chance := range chances {
		gain += a.gathered[i].gain(float32(hazardAbove(chance)), float32(1-chance))
	}
	return float64(gain)
}

// gain is cut.gain, rearranged.
func (c *personCut) gain(hazard, miss float32) float32 {
	return c.slope * (lesser(hazard, c.hazard) + 1 - lesser(miss*c.odds, 1))
}

func (a *MirrorAscent) addLoad(s problem.Slot, share float32, people []problem.Person, chances []float64) {
	if chances == nil {
		hazard := float32(hazardAbove(a.Problem.SlotChance[s]))
		for _, u := range people {
			a.people[u].load += share * lesser(hazard, a.people[u].hazard)
		}
	}
	for i, chance := range chances {
		c := &a.people[people[i]]
		c.load += share * lesser(float32(hazardAbove(chance)), c.hazard)
	}
}

// moveCuts moves each cut towards the one that is lowest under the shares, whose loads are off by a factor.
func (a *MirrorAscent) moveCuts(factor float64, meter *work.Meter) {
	var weighted, total float64
	for u, weight := range a.Problem.Weights {
		hazard := min(factor*float64(a.people[u].load), mostHazard)
		a.hazards[u] = hazard
		hazard = max(hazard, leastHazard)
		odds := math.Exp(hazard)
		a.people[u] = personCut{hazard: float32(hazard), slope: float32(weight / odds), odds: float32(odds)}
		gain := weight / odds * hazard
		weighted, total = weighted+gain*hazard, total+gain
	}
	// The more people are reached already, the more a gain reacts to the shares, and the shorter a step must be.
	a.power = min(a.stride*max(total, 1e-30)/max(weighted, 1e-30), 5)
	meter.Add(10 * len(a.people))
	for _, s := range a.Forced {
		for i, u := range a.Problem.PeopleOf(s) {
			a.people[u].slope *= float32(1 - a.Problem.Chance(s, i))
		}
		if !meter.Add(len(a.Problem.PeopleOf(s))) {
			return
		}
	}
}

// lesser is min for numbers that are not negative, whose bits are in the same order. It is faster.
func lesser(a, b float32) float32 {
	return math.Float32frombits(min(math.Float32bits(a), math.Float32bits(b)))
}
