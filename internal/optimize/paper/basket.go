package paper

import (
	"context"
	"math"
	"slices"

	"zonereach/internal/optimize/problem"
)

// negligible is the share of its own influence under which a slot's gain is rounding, and not worth money.
const negligible = 1e-12

// candidate is a plan with the two figures that plans are compared by: Influence and Shortfall.
type candidate struct {
	problem.Evaluation
	slots []problem.Slot
}

func (c candidate) report(progress func(problem.Progress)) {
	if progress != nil {
		progress(problem.Progress{Influence: c.Influence, Met: c.Met(), UpperBound: math.Inf(1)})
	}
}

// basket builds plans. It looks at one zone at a time, so one number per person serves any number of zones.
// Once its context has ended, its slots are still a valid plan, but its figures may be too low.
type basket struct {
	candidate
	ctx   context.Context
	stock *stock
	// closed marks the slots that cannot be bought: those in the plan, and any that a search excludes.
	closed []bool
	left   int64
	// leftAtStart is the budget that the given slots left for the filler.
	leftAtStart int64

	// zone is being filled. The audience has seen the plan's slots in it, and reached is their influence.
	zone     problem.Zone
	audience audience
	reached  float64

	queue queue
	gains int64
}

// A filler buys slots of the basket's zone until it is satisfied or nothing useful fits.
type filler func(*basket)

func newBasket(ctx context.Context, stock *stock) *basket {
	return &basket{
		ctx:      ctx,
		stock:    stock,
		closed:   make([]bool, stock.Slots()),
		zone:     anywhere,
		audience: audience{Reach: &stock.Reach, missed: slices.Clone(stock.Weights)},
		queue:    queue{cost: stock.Cost},
	}
}

// complete makes a plan from the given slots: the zones in order up to their minimums, then the rest of the
// budget anywhere. The basket must be new or emptied.
func (b *basket) complete(given []problem.Slot, fill filler) {
	b.left = b.stock.Budget
	for _, s := range given {
		b.take(s)
	}
	b.leftAtStart = b.left
	for z, minimum := range b.stock.Minimums {
		if minimum == 0 {
			continue
		}
		b.fillZone(problem.Zone(z), fill)
		// A zone left short stays so: none of its slots that would help it fits the budget.
		if !b.satisfied() {
			b.Shortfall += 1 - b.reached/minimum
		}
		b.forEachInZone(b.audience.restore)
	}
	b.fillZone(anywhere, fill)
	b.Influence = b.reached
}

// empty readies a completed basket for another plan.
func (b *basket) empty() {
	b.forEachInZone(b.audience.restore)
	for _, s := range b.slots {
		b.closed[s] = false
	}
	b.candidate = candidate{slots: b.slots[:0]}
}

func (b *basket) fillZone(z problem.Zone, fill filler) {
	b.zone, b.reached = z, 0
	b.forEachInZone(func(s problem.Slot) { b.reached += b.audience.add(s) })
	if b.wantsMore() {
		fill(b)
	}
}

// forEachInZone visits the plan's slots in the present zone.
func (b *basket) forEachInZone(visit func(problem.Slot)) {
	for _, s := range b.slots {
		if b.ctx.Err() != nil {
			return
		}
		if b.zone == anywhere || slices.Contains(b.stock.ZonesOf(s), b.zone) {
			visit(s)
		}
	}
}

func (b *basket) satisfied() bool {
	return b.zone != anywhere && problem.Meets(b.reached, b.stock.Minimums[b.zone])
}

func (b *basket) wantsMore() bool { return !b.satisfied() && b.ctx.Err() == nil }

// enqueue fills the queue with the zone's open slots that reach someone and cost no more than the budget.
func (b *basket) enqueue(budget int64, first func(problem.Slot) float64) {
	spans, size := b.stock.spansOf(b.zone), 0
	for _, span := range spans {
		size += int(span.end - span.first)
	}
	slots := slices.Grow(b.queue.slots[:0], size)
	own, cost := b.stock.own, b.stock.Cost
	for _, span := range spans {
		for s := span.first; s < span.end; s++ {
			if own[s] > 0 && cost[s] <= budget && !b.closed[s] {
				slots = append(slots, s)
			}
		}
	}
	if b.ctx.Err() != nil {
		slots = slots[:0] // scoring millions would delay the stop
	}
	b.queue.slots = slots
	b.queue.score(first)
}

// gain returns what a slot would add to the present zone.
func (b *basket) gain(s problem.Slot) float64 {
	b.gains++
	return b.worthwhileGain(s)
}

// worthwhileGain is gain without the counting, and so safe on many cores at once.
func (b *basket) worthwhileGain(s problem.Slot) float64 {
	if gain := b.audience.gain(s); gain > negligible*b.stock.own[s] {
		return gain
	}
	return 0
}

// atMost scores slots by their own influence, which no gain exceeds.
func (b *basket) atMost(m measure) func(problem.Slot) float64 {
	return func(s problem.Slot) float64 { return m(b.stock.own[s], b.stock.Cost[s]) }
}

// atPresent scores slots by what they would add now.
func (b *basket) atPresent(m measure) func(problem.Slot) float64 {
	return func(s problem.Slot) float64 { return m(b.gain(s), b.stock.Cost[s]) }
}

func (b *basket) buy(s problem.Slot) {
	b.take(s)
	b.reached += b.audience.add(s)
}

func (b *basket) take(s problem.Slot) {
	b.slots = append(b.slots, s)
	b.closed[s] = true
	b.left -= b.stock.Cost[s]
}
