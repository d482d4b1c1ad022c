package population

import (
	"context"
	"math"

	"zonereach/internal/optimize/problem"
)

// A level is a band of gain per cost. Lower levels are better value, and 0 holds what is locked in or free.
const (
	levelsPerHalving = 6
	levels           = 20 * levelsPerHalving
)

// outcome is the influence of the slots bought so far: under the model of the people planned on, and on those left out.
type outcome struct{ modelled, unseen float64 }

// path holds a growing plan's outcome at the end of each level, as far as it was followed.
type path []outcome

// buyer grows plans with one fold left out. It buys level by level (the threshold greedy of Badanidiyuru and
// Vondrák, 2014), which passes through a good plan for every budget in one run.
type buyer struct {
	*sample
	fold    int
	factors []float32
	costs   []float64
	// best is the gain per cost at the top of level 1.
	best float64
	// missed holds the weight not yet reached of the people planned on, and missedUnseen that of those left out.
	missed, missedUnseen []float64
	waiting              [levels][]problem.Slot
	outcome
}

func (s *sample) newBuyer(fold int, factors []float32, costs []float64, best float64) *buyer {
	return &buyer{
		sample: s, fold: fold, factors: factors, costs: costs, best: best,
		missed: make([]float64, len(s.Weights)), missedUnseen: make([]float64, len(s.Weights)),
	}
}

// follow buys within a scope until the modelled influence is enough, or the work too much.
func (b *buyer) follow(ctx context.Context, slots scope, enough float64) (path, error) {
	// Sampling noise fades as plans grow, so on a large sample a path's first part is what matters.
	const visitsPerEntry, freeVisits = 4, 2_000_000
	b.reset()
	visitsLeft := freeVisits
	for _, slot := range slots {
		visitsLeft += (visitsPerEntry - 1) * len(b.PeopleOf(slot))
		if b.locked[slot] || (b.costs[slot] == 0 && b.factors[slot] > 0) {
			b.buy(slot)
		} else if level := max(b.levelOf(slot), 1); level < levels {
			b.waiting[level] = append(b.waiting[level], slot)
		}
	}
	found := path{b.outcome}
	for level := 1; level < levels && b.modelled < enough && visitsLeft > 0; level++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for _, slot := range b.waiting[level] {
			visitsLeft -= len(b.PeopleOf(slot))
			if now := b.levelOf(slot); now <= level {
				b.buy(slot)
			} else if now < levels {
				b.waiting[now] = append(b.waiting[now], slot)
			}
		}
		found = append(found, b.outcome)
	}
	return found, nil
}

func (b *buyer) reset() {
	for u, weight := range b.Weights {
		b.missed[u], b.missedUnseen[u] = weight, 0
		if int(b.sample.fold[u]) == b.fold {
			b.missed[u], b.missedUnseen[u] = 0, weight
		}
	}
	for level := range b.waiting {
		b.waiting[level] = b.waiting[level][:0]
	}
	b.outcome = outcome{}
}

// levelOf returns a slot's level now, or levels for one that adds nothing worth having.
func (b *buyer) levelOf(slot problem.Slot) int {
	gain, factor := 0.0, b.factors[slot]
	if people := b.PeopleOf(slot); b.EntryChance == nil {
		for _, u := range people {
			gain += b.missed[u]
		}
		gain *= scaled(b.SlotChance[slot], factor)
	} else {
		for i, chance := range b.EntryChance[b.Start[slot]:b.Start[slot+1]] {
			gain += b.missed[people[i]] * scaled(chance, factor)
		}
	}
	if gain <= 0 {
		return levels
	}
	return int(clamp(1+levelsPerHalving*math.Log2(b.best*b.costs[slot]/gain), 0, levels))
}

func (b *buyer) buy(slot problem.Slot) {
	var modelled, unseen float64
	for i, u := range b.PeopleOf(slot) {
		chance := b.Chance(slot, i)
		gain, reached := b.missed[u]*scaled(chance, b.factors[slot]), b.missedUnseen[u]*chance
		b.missed[u], b.missedUnseen[u] = b.missed[u]-gain, b.missedUnseen[u]-reached
		modelled, unseen = modelled+gain, unseen+reached
	}
	b.modelled, b.unseen = b.modelled+modelled, b.unseen+unseen
}
