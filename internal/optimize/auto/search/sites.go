package search

import (
	"cmp"
	"math"
	"slices"

	"zonereach/internal/optimize/auto/model"
	"zonereach/internal/optimize/constraint"
)

// siteMoves is what an annealing needs to open and close whole billboards. A fixed cost or a minimum order makes
// the first slot of one look bad and the later ones good, so flips of single slots would never do either.
//
// Every move keeps the spacing and each billboard's own limits. The other constraints have penalties.
type siteMoves struct {
	// spans holds each billboard's items.
	spans []span
	// trail lists the flips of the move under way, and gained is their value.
	trail  []int32
	gained float64
	// credit is the work that these moves may still take, which keeps them from crowding out the others.
	credit   int
	blockers []int32
	offers   []offer
}

// span is the items from first up to, but not including, end. It is pinned when the base has some of the billboard.
type span struct {
	first, end int32
	pinned     bool
}

type offer struct {
	item        int32
	value, rate float64
}

func newSiteMoves(m *model.Model) siteMoves {
	spans := make([]span, len(m.Constraints.Sites))
	for item, s := range m.Slots {
		span := &spans[m.Problem.Site[s]]
		if span.end == 0 {
			span.first = int32(item)
		}
		span.end = int32(item + 1)
	}
	for _, s := range m.Base {
		spans[m.Problem.Site[s]].pinned = true
	}
	return siteMoves{spans: spans}
}

func (a *annealer) siteOf(item int32) int32 { return a.Problem.Site[a.Slots[item]] }

func (a *annealer) effect(item int32) constraint.Change {
	if a.Chosen[item] {
		return a.Ledger.Dropping(a.Slots[item])
	}
	return a.Ledger.Adding(a.Slots[item])
}

// ofRules returns the value of a change at a billboard, influence aside.
func (a *annealer) ofRules(j int32, c constraint.Change) float64 {
	site := &a.Ledger.Sites[j]
	a.units += 10 + 8*len(site.Groups)
	return a.ofSpending(a.Ledger.Spend, c.Cents) + a.groups.of(site, c)
}

// mayFlip reports whether flipping an item keeps the spacing and its billboard's own limits.
func (a *annealer) mayFlip(item int32) bool {
	j, c := a.siteOf(item), a.effect(item)
	a.units += 10
	return a.Ledger.SiteKeeps(j, c) && (c.Billboards <= 0 || !a.blocked(j))
}

func (a *annealer) blocked(j int32) bool {
	if a.Ledger.Grid != nil {
		a.units += 30
	}
	return a.Ledger.Blocked(j)
}

// moveUnderRules is one round of moves where the budget is not the only constraint.
func (a *annealer) moveUnderRules() {
	before := a.units
	for range flipsPerSwap {
		item := int32(a.random.below(a.Items()))
		if a.Ledger.SiteKeeps(a.siteOf(item), a.effect(item)) && a.knownChange(item) > a.threshold() && a.mayFlip(item) {
			a.units += a.Flip(item)
			a.relist(item)
			a.note()
		}
		a.units += 5
	}
	a.trySwapUnderRules()
	for a.credit += a.units - before; a.credit > 0; a.credit -= a.units - before {
		before = a.units
		a.units += 20
		a.trySites()
	}
}

// trySwapUnderRules is trySwap, with another slot of the same billboard as one more kind of partner.
func (a *annealer) trySwapUnderRules() {
	if len(a.chosen) == 0 {
		return
	}
	out := pick(&a.random, a.chosen)
	j := a.siteOf(out)
	span, leavesGap := a.spans[j], !a.Ledger.SiteKeeps(j, a.effect(out))
	a.gained = a.knownChange(out)
	a.push(out)
	for try := range triesPerSwap {
		in := span.first + int32(a.random.below(int(span.end-span.first)))
		if !leavesGap && (try > 0 || in == out) {
			in = a.partners.draw(&a.random, out, try)
		}
		a.units += 10
		if in != out && !a.Chosen[in] && a.mayFlip(in) && a.gained+a.change(in) > a.threshold() {
			a.push(in)
			a.keep()
			return
		}
	}
	a.undo(0)
}

// trySites opens a billboard, or closes one and tries a few others in its place.
func (a *annealer) trySites() {
	const tries = 4
	item := int32(a.random.below(a.Items()))
	if len(a.chosen) > 0 && a.random.below(3) == 0 {
		item = pick(&a.random, a.chosen)
	}
	j := a.siteOf(item)
	if !a.Ledger.IsOpen(j) {
		if a.tryOpen(j) {
			a.keep()
		}
		return
	}
	if a.spans[j].pinned {
		return
	}
	a.close(j)
	for try := range tries {
		if other := a.siteOf(a.partners.draw(&a.random, item, try+1)); !a.Ledger.IsOpen(other) && a.tryOpen(other) {
			a.keep()
			return
		}
	}
	if a.gained > a.threshold() {
		a.keep()
	} else {
		a.undo(0)
	}
}

func (a *annealer) close(j int32) {
	for item := a.spans[j].first; item < a.spans[j].end; item++ {
		if a.units++; a.Chosen[item] {
			a.gained += a.change(item)
			a.push(item)
		}
	}
}

// tryOpen opens a billboard and closes those too close to it, if that makes the whole move acceptable.
func (a *annealer) tryOpen(j int32) bool {
	const mostBlockers = 6
	if a.blockers = a.Ledger.Blockers(a.blockers[:0], j); a.Ledger.Grid != nil {
		a.units += 30
	}
	if len(a.blockers) > mostBlockers || slices.ContainsFunc(a.blockers, func(other int32) bool { return a.spans[other].pinned }) {
		return false
	}
	mark, gained, threshold := len(a.trail), a.gained, a.threshold()
	for _, other := range a.blockers {
		a.close(other)
	}
	if bundle, most := a.bestBundle(j); a.gained+most > threshold {
		for _, o := range bundle {
			a.gained += a.change(o.item)
			a.push(o.item)
		}
		if a.gained > threshold {
			return true
		}
	}
	a.undo(mark)
	a.gained = gained
	return false
}

// bestBundle picks the slots to open a billboard with, and returns their value if they did not overlap.
// It tries each prefix by value per cost and, where the minimum order is one slot away, each slot that fills it.
func (a *annealer) bestBundle(j int32) (bundle []offer, value float64) {
	site, offers := &a.Ledger.Sites[j], a.offers[:0]
	for item := a.spans[j].first; item < a.spans[j].end; item++ {
		value := a.influenceChange(item)
		offers = append(offers, offer{item, value, value / float64(max(a.Cost[item], 1))})
	}
	slices.SortFunc(offers, func(x, y offer) int { return cmp.Compare(y.rate, x.rate) })
	a.offers, a.units = offers, a.units+15*len(offers)
	size, last, value := 0, offer{}, math.Inf(-1)
	taken, spend, influence := 0, site.FixedCost, 0.0
	for place, o := range offers {
		if spend+a.Cost[o.item] > min(site.Max, a.Budget) {
			continue
		}
		ends := offers[place : place+1]
		if spend < site.Order && spend+a.Cost[o.item] >= site.Order {
			ends = offers[place:]
		}
		for _, end := range ends {
			if total := spend + a.Cost[end.item]; total >= site.Order && total <= site.Max {
				if v := influence + end.value + a.ofRules(j, constraint.Change{Cents: total, Billboards: 1}); v > value {
					size, last, value = taken, end, v
				}
			}
		}
		offers[taken], taken, spend, influence = o, taken+1, spend+a.Cost[o.item], influence+o.value
	}
	return append(offers[:size], last), value
}

// push flips an item as part of the move under way.
func (a *annealer) push(item int32) {
	a.units += a.Flip(item)
	a.trail = append(a.trail, item)
}

// undo takes the move under way back to its first flips.
func (a *annealer) undo(kept int) {
	for _, item := range slices.Backward(a.trail[kept:]) {
		a.units += a.Flip(item)
	}
	a.trail, a.gained = a.trail[:kept], 0
}

// keep accepts the move under way. It may have flipped an item twice.
func (a *annealer) keep() {
	for _, item := range a.trail {
		place := int(a.chosenPlace[item])
		if listed := place < len(a.chosen) && a.chosen[place] == item; listed != a.Chosen[item] {
			a.relist(item)
		}
	}
	a.trail, a.gained = a.trail[:0], 0
	a.note()
}

// typicalSiteCost is typicalCost for whole billboards.
func (a *annealer) typicalSiteCost() float64 {
	sum, count := 0.0, 0.0
	for j, span := range a.spans {
		if span.end > 0 && a.Ledger.IsOpen(int32(j)) {
			sum, count = sum+math.Sqrt(float64(a.Ledger.SiteSpend(int32(j)))), count+1
		}
	}
	if count == 0 {
		return 0
	}
	return sum * sum / (count * count)
}
