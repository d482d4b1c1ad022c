package population

import (
	"context"
	"math"

	"zonereach/internal/optimize/problem"
)

// A level is a band of gain per cost, four to a halving. Lower levels are better value, and 0 holds what is locked in or free.
const levels = 80

// outcome is the influence of the slots bought so far: under the model of the people planned on, and on those left out.
type outcome struct{ modelled, unseen float64 }

// path holds a growing plan's outcome at the end of each level, as far as it was followed.
type path []outcome

// prices is what all buyers share.
type prices struct {
	costs []float64
	// best is the gain per cost at the top of level 1.
	best float64
}

// levelOf returns levels for a gain that is not worth having.
func (p *prices) levelOf(slot problem.Slot, gain float64) int {
	if gain <= 0 {
		return levels
	}
	// A float's exponent and next two bits count quarters of its binary logarithm, and far faster than math.Log2.
	const shift = 50
	quarters := int(math.Float64bits(p.best*p.costs[slot]/gain)>>shift) - int(math.Float64bits(1)>>shift)
	return min(max(1+quarters, 1), levels)
}

// buyer grows plans with one fold left out. It buys level by level (the threshold greedy of Badanidiyuru and
// Vondrák, 2014), which passes through a good plan for every budget in one run.
type buyer struct {
	*counts
	*prices
	leftOut int
	factors []float32
	// missed holds the weight not yet reached of the people planned on, and missedUnseen that of those left out.
	missed, missedUnseen []float64
	touched              touched
	waiting              [levels][]problem.Slot
	outcome
}

func (c *counts) newBuyer(p *prices, leftOut int, factors []float32) *buyer {
	people := len(c.Weights)
	b := &buyer{
		counts: c, prices: p, leftOut: leftOut, factors: factors,
		missed: make([]float64, people), missedUnseen: make([]float64, people), touched: newTouched(people),
	}
	for u := range problem.Person(people) {
		b.restore(u)
	}
	return b
}

func (b *buyer) restore(u problem.Person) {
	if b.members[u].fold() == b.leftOut {
		b.missedUnseen[u] = b.Weights[u]
	} else {
		b.missed[u] = b.Weights[u]
	}
}

// follow buys within a scope until the modelled influence is enough, or it has visited so many entries.
func (b *buyer) follow(ctx context.Context, slots scope, enough float64, visits int) (path, error) {
	defer b.reset()
	for _, slot := range slots {
		alone := float64(b.factors[slot]*b.slots[slot].without(b.leftOut).influence) * b.meanWeight
		if b.locked[slot] || (b.costs[slot] == 0 && alone > 0) {
			b.buy(slot)
		} else {
			b.queue(slot, b.levelOf(slot, alone))
		}
	}
	found := path{b.outcome}
	for level := 1; level < levels && b.modelled < enough && visits > 0; level++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for _, slot := range b.waiting[level] {
			visits -= len(b.PeopleOf(slot))
			if now := b.levelOf(slot, b.gain(slot)); now <= level {
				b.buy(slot)
			} else {
				b.queue(slot, now)
			}
		}
		found = append(found, b.outcome)
	}
	return found, nil
}

func (b *buyer) queue(slot problem.Slot, level int) {
	if level < levels {
		b.waiting[level] = append(b.waiting[level], slot)
	}
}

func (b *buyer) reset() {
	for u := range b.touched.drain() {
		b.restore(u)
	}
	for level := range b.waiting {
		b.waiting[level] = b.waiting[level][:0]
	}
	b.outcome = outcome{}
}

func (b *buyer) gain(slot problem.Slot) (gain float64) {
	people, missed, factor := b.PeopleOf(slot), b.missed, b.factors[slot]
	if b.EntryChance == nil {
		for _, u := range people {
			gain += missed[u]
		}
		return gain * problem.Scaled(b.SlotChance[slot], factor)
	}
	for i, chance := range b.EntryChance[b.Start[slot]:b.Start[slot+1]] {
		gain += missed[people[i]] * problem.Scaled(chance, factor)
	}
	return gain
}

func (b *buyer) buy(slot problem.Slot) {
	for i, u := range b.PeopleOf(slot) {
		chance := b.Chance(slot, i)
		gain, reached := b.missed[u]*problem.Scaled(chance, b.factors[slot]), b.missedUnseen[u]*chance
		b.missed[u], b.missedUnseen[u] = b.missed[u]-gain, b.missedUnseen[u]-reached
		b.modelled, b.unseen = b.modelled+gain, b.unseen+reached
		b.touched.mark(u)
	}
}
