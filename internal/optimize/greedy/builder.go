package greedy

import (
	"context"
	"slices"

	"zonereach/internal/optimize/constraint"
	"zonereach/internal/optimize/problem"
)

// negligible is the share of its own influence under which a slot's gain is rounding, and not worth money.
const negligible = 1e-12

// noGroup is Builder.group while no rule's minimum is being filled.
const noGroup = -1

// Plan is some slots with the two figures that plans are compared by: Influence and Shortfall.
type Plan struct {
	problem.Evaluation
	Slots []problem.Slot
}

// Builder builds plans. It looks at one zone at a time, so one number per person serves any number of zones.
// Once its context has ended, its slots are still a valid plan, but its figures may be too low.
type Builder struct {
	Plan
	Inventory *Inventory
	Ledger    *constraint.Ledger
	Queue     Queue
	// Closed marks the slots that cannot be bought: those in the plan, and any that a search excludes.
	Closed []bool
	// LeftAtStart is the budget that the given slots left for the filler.
	LeftAtStart int64
	// Reached is the influence of the plan's slots in the zone being filled.
	Reached float64
	// Gains counts the gains computed.
	Gains int64

	ctx context.Context
	// zone or group is being filled. The audience has seen the plan's slots in the zone.
	zone     problem.Zone
	group    int32
	audience audience
	// zoneOrder is the order in which zones are filled, and short lists those that the latest plan left short.
	zoneOrder, short []problem.Zone
	// retries is how often a plan that falls short is made again, with its short zones first.
	retries int
	// committed marks the groups whose minimum order is filled first, as if it were a plain minimum.
	committed []bool
	// openingCost is the inventory's, unless the filler has its own.
	openingCost []int64
	// firstScore is what the queue was filled by.
	firstScore func(problem.Slot) float64
	// fits is Fits, bound once.
	fits func(problem.Slot) bool
}

// A Filler buys slots until the builder wants no more, or nothing useful fits.
type Filler func(*Builder)

// NewBuilder returns a builder with an empty plan.
func NewBuilder(ctx context.Context, inventory *Inventory) *Builder {
	zones := make([]problem.Zone, len(inventory.Minimums))
	for z := range zones {
		zones[z] = problem.Zone(z)
	}
	b := &Builder{
		Inventory: inventory, Ledger: inventory.Constraints.NewLedger(nil), Closed: make([]bool, inventory.Slots()),
		ctx: ctx, zoneOrder: zones, zone: anywhere, group: noGroup, committed: make([]bool, len(inventory.Constraints.Groups)),
		openingCost: inventory.openingCost, audience: audience{Reach: &inventory.Reach, missed: slices.Clone(inventory.Weights)},
	}
	b.fits = b.Fits
	return b
}

// Complete makes a plan from the given slots. The builder must be new or emptied.
// The plan may leave a minimum order on several billboards unfilled, which completeWithOrders mends.
func (b *Builder) Complete(given []problem.Slot, fill Filler) {
	for _, s := range given {
		b.take(s)
	}
	b.LeftAtStart = b.Ledger.Left()
	b.fillRules(fill)
	b.short = b.short[:0]
	for _, z := range b.zoneOrder {
		minimum := b.Inventory.Minimums[z]
		if minimum == 0 {
			continue
		}
		b.fillZone(z, fill)
		// A zone left short stays so: none of its slots that would help it can be bought.
		if !b.satisfied() {
			b.Shortfall += 1 - b.Reached/minimum
			b.short = append(b.short, z)
		}
		b.forEachInZone(b.audience.restore)
	}
	b.fillZone(anywhere, fill)
	b.Influence = b.Reached
	b.Shortfall += b.Ledger.Shortfall()
}

// Empty readies a completed builder for another plan.
func (b *Builder) Empty() {
	b.forEachInZone(b.audience.restore)
	for _, s := range b.Slots {
		b.Closed[s] = false
		b.Ledger.Drop(s)
	}
	b.Plan = Plan{Slots: b.Slots[:0]}
}

func (b *Builder) fillZone(z problem.Zone, fill Filler) {
	b.enterZone(z)
	if b.WantsMore() {
		fill(b)
	}
}

func (b *Builder) enterZone(z problem.Zone) {
	b.zone, b.Reached = z, 0
	b.forEachInZone(func(s problem.Slot) { b.Reached += b.audience.add(s) })
}

// forEachInZone visits the plan's slots in the present zone.
func (b *Builder) forEachInZone(visit func(problem.Slot)) {
	for _, s := range b.Slots {
		if b.ctx.Err() != nil {
			return
		}
		if b.zone == anywhere || slices.Contains(b.Inventory.ZonesOf(s), b.zone) {
			visit(s)
		}
	}
}

func (b *Builder) satisfied() bool {
	if b.group != noGroup {
		return !b.wantsGroup(b.group)
	}
	return b.zone != anywhere && problem.Meets(b.Reached, b.Inventory.Minimums[b.zone])
}

// WantsMore reports whether a filler should go on.
func (b *Builder) WantsMore() bool { return !b.satisfied() && b.ctx.Err() == nil }

// Fits reports whether a slot may be bought, and would help the minimum being filled.
func (b *Builder) Fits(s problem.Slot) bool {
	return b.Ledger.Allows(s) && (b.group == noGroup || b.Ledger.Groups[b.group].Amount(b.Ledger.Adding(s)) > 0)
}

// Fitting returns the slots that fit until the next one is bought.
func (b *Builder) Fitting() Filter { return b.Ledger.Filter(b.fits) }

// Enqueue fills the queue with the open slots of the present zone or group that reach someone and fit.
func (b *Builder) Enqueue(fits Filter, first func(problem.Slot) float64) {
	spans, size := b.Inventory.spansOf(b.zone, b.group), 0
	for _, span := range spans {
		size += int(span.end - span.first)
	}
	slots := slices.Grow(b.Queue.slots[:0], size)
	for _, span := range spans {
		slots = appendOpen(slots, span, b.Inventory.Own, b.Closed)
	}
	slots = fits.Keep(slots)
	if b.ctx.Err() != nil {
		slots = slots[:0] // scoring millions would delay the stop
	}
	b.firstScore = first
	b.Queue.Fill(slots, first)
}

// appendOpen adds the slots of a span that reach someone and are not closed. slots must have room for them all.
func appendOpen(slots []problem.Slot, of span, own []float64, closed []bool) []problem.Slot {
	kept, own, closed := len(slots), own[of.first:of.end], closed[of.first:of.end]
	slots = slots[:kept+len(own)]
	for i, influence := range own {
		slots[kept] = of.first + problem.Slot(i)
		if influence > 0 && !closed[i] {
			kept++
		}
	}
	return slots[:kept]
}

// Gain returns what a slot would add to the present zone.
func (b *Builder) Gain(s problem.Slot) float64 {
	b.Gains++
	return b.worthwhileGain(s)
}

// worthwhileGain is Gain without the counting, and so safe on many cores at once.
func (b *Builder) worthwhileGain(s problem.Slot) float64 {
	gain, least := b.audience.gain(s), negligible*b.Inventory.Own[s]
	switch {
	case gain > least:
		return gain
	case b.group != noGroup:
		return least // it still counts towards the rule
	}
	return 0
}

// scoringCost is the cost that a slot's gain is set against.
func (b *Builder) scoringCost(s problem.Slot) int64 {
	if b.openingCost != nil && !b.Ledger.IsOpen(b.Inventory.Site[s]) {
		return b.openingCost[s]
	}
	return b.Inventory.Cost[s]
}

// AtMost scores slots by their own influence, which no gain exceeds.
func (b *Builder) AtMost(score Score) func(problem.Slot) float64 {
	own, cost := b.Inventory.Own, b.Inventory.Cost
	if b.openingCost == nil {
		return func(s problem.Slot) float64 { return score(own[s], cost[s]) }
	}
	return func(s problem.Slot) float64 { return score(own[s], b.scoringCost(s)) }
}

// AtPresent scores slots by what they would add now.
func (b *Builder) AtPresent(score Score) func(problem.Slot) float64 {
	if cost := b.Inventory.Cost; b.openingCost == nil {
		return func(s problem.Slot) float64 { return score(b.Gain(s), cost[s]) }
	}
	return func(s problem.Slot) float64 { return score(b.Gain(s), b.scoringCost(s)) }
}

// BuyInOrder buys the slot that scores highest now, for as long as there is one and more is wanted.
func (b *Builder) BuyInOrder(present func(problem.Slot) float64) {
	for b.WantsMore() {
		if !b.buyBest(present) {
			return
		}
	}
}

func (b *Builder) buyBest(present func(problem.Slot) float64) bool {
	s, ok := b.Queue.Pop(b.ctx, b.Fitting(), present)
	if ok {
		b.Buy(s)
	}
	return ok
}

// Buy buys a slot that fits and has left the queue. A billboard's first slot comes with the others that its
// minimum order needs, or is not bought.
func (b *Builder) Buy(s problem.Slot) {
	if b.Ledger.BudgetOnly() || b.Ledger.IsOpen(b.Inventory.Site[s]) {
		b.add(s)
		return
	}
	b.openSite(s)
}

func (b *Builder) add(s problem.Slot) {
	b.take(s)
	b.Reached += b.audience.add(s)
}

func (b *Builder) take(s problem.Slot) {
	b.Slots = append(b.Slots, s)
	b.Closed[s] = true
	b.Ledger.Add(s)
}
