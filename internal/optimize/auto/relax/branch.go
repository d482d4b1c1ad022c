package relax

import (
	"math"
	"slices"

	"zonereach/internal/optimize/auto/model"
	"zonereach/internal/optimize/auto/work"
	"zonereach/internal/optimize/problem"
)

// Incumbent keeps the best plan of a branch and bound.
type Incumbent interface {
	// Cutoff is the score at or under which plans are of no interest.
	Cutoff() float64
	// Offer shows the incumbent a plan within the budget, which may raise the cutoff.
	Offer(plan []problem.Slot)
}

// Undecided splits the open slots for a search of the plans that score over the cutoff. All such plans hold the
// fixed slots, and none that is in neither list, because the certificate rules out the opposite.
func (c *Certificate) Undecided(cutoff float64) (fixed, free []problem.Slot) {
	for place, s := range c.task.Open {
		switch profit := c.profit(place); {
		case !decided(c.Bound, cutoff, profit):
			free = append(free, s)
		case profit > 0:
			fixed = append(fixed, s)
		}
	}
	return fixed, free
}

// decided reports whether going against the sign of a slot's profit takes the bound to the cutoff.
func decided(bound, cutoff, profit float64) bool { return bound-math.Abs(profit) <= cutoff }

// Branch searches a model depth first. It reports how many nodes it opened, and whether it got to the end,
// in which case the incumbent has been offered every plan that scores over the cutoff.
func (r *Relaxation) Branch(m *model.Model, incumbent Incumbent, meter *work.Meter) (nodes int64, complete bool) {
	t := &tree{
		primalDual: r.newPrimalDual(m, r.Best.Multipliers), incumbent: incumbent, meter: meter,
		rounded: model.NewState(m, nil),
	}
	if !m.Constraints.AllowsAll(m.Base[:len(m.Forced)], m.Base[len(m.Forced):]) {
		return 0, true
	}
	if t.rows != nil {
		t.values = make([]valuation, m.Items())
	}
	for item, whole := range m.Choice(r.whole) {
		if whole {
			t.share[item] = 1
		}
	}
	t.settleCuts(meter)
	complete = t.explore(5*nodeSteps, 0)
	return t.nodes, complete
}

// nodeSteps is the number of primal-dual steps at a node, which starts from its parent's cuts and prices.
const nodeSteps = 12

type tree struct {
	*primalDual
	incumbent Incumbent
	meter     *work.Meter
	nodes     int64
	// taken lists the items that are bought at this node. broken is set once one could not be.
	taken   []int32
	broken  bool
	rounded *model.State
	// saved holds one snapshot for each depth, to go back to for a node's second child.
	saved []*snapshot
}

// explore settles the present node and all below it. It returns false if the meter ran out first.
func (t *tree) explore(steps, depth int) bool {
	if t.meter.Spent() {
		return false
	}
	t.nodes++
	if !t.narrow(steps) {
		return true
	}
	t.offerRounded()
	if len(t.free) == 0 {
		return true
	}
	if depth == len(t.saved) {
		t.saved = append(t.saved, &snapshot{})
	}
	place := t.mostDoubtful()
	item := t.free[place]
	t.free = slices.Delete(t.free, place, place+1)
	t.saved[depth].save(t)
	for child, buy := range [2]bool{t.share[item] >= 0.5, t.share[item] < 0.5} {
		if child > 0 {
			t.saved[depth].restore(t)
		}
		if buy {
			t.buy(item)
		}
		if !t.explore(nodeSteps, depth+1) {
			return false
		}
	}
	return true
}

// narrow takes steps and decides the items that the bound allows it to. It returns false when the node is ruled out.
func (t *tree) narrow(steps int) bool {
	cutoff := t.incumbent.Cutoff()
	t.meter.Add(t.findLive())
	for range steps {
		if t.broken {
			return false
		}
		t.free = slices.DeleteFunc(t.free, func(item int32) bool { return !t.ledger.Allows(t.Slots[item]) })
		if len(t.free) == 0 || t.meter.Spent() {
			return true
		}
		bound := t.step(t.meter)
		if bound <= cutoff {
			return false
		}
		t.respond(t.meter)
		undecided := t.free[:0]
		for place, item := range t.free {
			if profit := t.profit(place, item); !decided(bound, cutoff, profit) {
				undecided = append(undecided, item)
			} else if profit > 0 {
				t.buy(item)
			}
		}
		t.free = undecided
	}
	return !t.broken
}

// buy takes an item's influence out of the relaxation and counts it exactly.
func (t *tree) buy(item int32) {
	if !t.ledger.Allows(t.Slots[item]) {
		t.broken = true
		return
	}
	t.taken = append(t.taken, item)
	t.ledger.Add(t.Slots[item])
	runs := t.RunsOf(item)
	for r := range runs {
		run := &runs[r]
		for _, term := range t.TermsOf(run) {
			c := &t.cuts[term]
			t.bought[run.Scope] += c.weight * run.Chance
			*c = newCut(c.weight*(1-run.Chance), max(c.hazard-t.share[item]*min(run.Hazard, mostHazard), 0))
		}
		t.meter.Add(15 * len(t.TermsOf(run)))
	}
}

// offerRounded offers the node's shares, rounded, unless they clearly fail. The incumbent has the last word on the edge.
func (t *tree) offerRounded() {
	const lenience = 1 + 1e-11
	state, taken := t.rounded, len(t.taken)
	for _, item := range t.free {
		if t.share[item] >= 0.5 && t.ledger.Allows(t.Slots[item]) {
			t.taken = append(t.taken, item)
			t.ledger.Add(t.Slots[item])
		}
	}
	clear(state.Chosen)
	for _, item := range t.taken {
		state.Chosen[item] = true
	}
	t.giveBack(taken)
	t.meter.Add(state.Load(state.Chosen))
	for scope := range state.Influence {
		state.Influence[scope] *= lenience
	}
	if score, allowed := state.Score(); allowed && score > t.incumbent.Cutoff() {
		t.incumbent.Offer(t.Plan(state.Chosen))
		t.meter.Add(len(t.Problem.Weights) + 4*t.Entries())
	}
}

// giveBack takes all but the first items taken out of the ledger.
func (t *tree) giveBack(kept int) {
	for _, item := range t.taken[kept:] {
		t.ledger.Drop(t.Slots[item])
	}
	t.taken = t.taken[:kept]
}

// mostDoubtful returns the place in free of the item that has the most at stake between its two roundings.
func (t *tree) mostDoubtful() int {
	best, most := 0, -1.0
	for place, item := range t.free {
		share, size := t.share[item], t.gain[item]
		if t.rows != nil {
			size = 1 / t.stepSize[item] // which counts what the rules put on it too
		}
		if stake := (min(share, 1-share) + 0.01*share + 1e-4) * size; stake > most {
			best, most = place, stake
		}
	}
	return best
}

// snapshot is everything that exploring a child changes.
type snapshot struct {
	cuts          []cut
	share, bought []float64
	dual          Multipliers
	free          []int32
	taken         int
}

func (s *snapshot) save(t *tree) {
	s.cuts, s.share = append(s.cuts[:0], t.cuts...), append(s.share[:0], t.share...)
	s.bought, s.free, s.taken = append(s.bought[:0], t.bought...), append(s.free[:0], t.free...), len(t.taken)
	s.dual.set(&t.Multipliers)
	t.meter.Add(2*len(t.cuts) + t.Items() + len(t.OfGroup) + 2*len(t.cliques))
}

func (s *snapshot) restore(t *tree) {
	copy(t.cuts, s.cuts)
	copy(t.share, s.share)
	copy(t.bought, s.bought)
	t.set(&s.dual)
	t.giveBack(s.taken)
	t.free, t.broken = append(t.free[:0], s.free...), false
	if t.rows != nil {
		t.rows.model = nil // the same items may be free on top of another ledger
	}
}
