package relax

import (
	"math"
	"slices"

	"zonereach/internal/optimize/auto/model"
	"zonereach/internal/optimize/auto/work"
	"zonereach/internal/optimize/problem"
)

// Judge keeps the best plan of a branch and bound.
type Judge interface {
	// Cutoff is the score at or under which plans are of no interest.
	Cutoff() float64
	// Offer shows the judge a plan within the budget, which may raise the cutoff.
	Offer(plan []problem.Slot)
}

// Undecided splits the open slots for a search of the plans that score over the cutoff. All such plans hold the
// fixed slots, and none that is in neither list, because the certificate rules out the opposite.
func (c *Certificate) Undecided(cutoff float64) (fixed, free []problem.Slot) {
	for _, s := range c.task.Open {
		switch {
		case !decided(c.Bound, cutoff, c.gain[s], c.price(s)):
			free = append(free, s)
		case c.Profit(s) > 0:
			fixed = append(fixed, s)
		}
	}
	return fixed, free
}

// decided reports whether going against the sign of a slot's profit takes the bound to the cutoff, rounding aside.
func decided(bound, cutoff, gain, price float64) bool {
	return bound-math.Abs(gain-price)+1e-7*(gain+price) <= cutoff
}

// Branch searches a model depth first. It reports how many nodes it opened, and whether it got to the end,
// in which case the judge has been offered every plan that scores over the cutoff.
func (r *Relaxation) Branch(m *model.Model, judge Judge, meter *work.Meter) (nodes int64, complete bool) {
	t := &tree{
		saddle: newSaddle(m, r.Best.Prices, r.usualWorth), judge: judge, meter: meter,
		taken: make([]bool, m.Items()), rounded: model.NewState(m, nil),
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
	*saddle
	judge Judge
	meter *work.Meter
	nodes int64
	// taken marks the items that are bought at this node.
	taken   []bool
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
	cutoff := t.judge.Cutoff()
	t.meter.Add(t.findLive())
	for range steps {
		if t.spent > t.Budget {
			return false
		}
		t.free = slices.DeleteFunc(t.free, func(item int32) bool { return t.Cost[item] > t.Budget-t.spent })
		if len(t.free) == 0 || t.meter.Spent() {
			return true
		}
		bound := t.saddle.judge(t.meter)
		if bound <= cutoff {
			return false
		}
		t.respond(t.meter)
		t.free = slices.DeleteFunc(t.free, func(item int32) bool {
			if !decided(bound, cutoff, t.gain[item], t.price(item)) {
				return false
			}
			if t.gain[item] > t.price(item) {
				t.buy(item)
			}
			return true
		})
	}
	return t.spent <= t.Budget
}

// buy takes an item's influence out of the relaxation and counts it exactly.
func (t *tree) buy(item int32) {
	t.taken[item] = true
	t.spent = min(t.spent+t.Cost[item], t.Budget+1)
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

// offerRounded offers the node's shares, rounded, unless they clearly fail. The judge has the last word on the edge.
func (t *tree) offerRounded() {
	const lenience = 1 + 1e-11
	state, spent := t.rounded, t.spent
	copy(state.Chosen, t.taken)
	for _, item := range t.free {
		if t.share[item] >= 0.5 && t.Cost[item] <= t.Budget-spent {
			state.Chosen[item] = true
			spent += t.Cost[item]
		}
	}
	t.meter.Add(state.Load(state.Chosen))
	for scope := range state.Influence {
		state.Influence[scope] *= lenience
	}
	if score, allowed := state.Score(); allowed && score > t.judge.Cutoff() {
		t.judge.Offer(t.Plan(state.Chosen))
		t.meter.Add(len(t.Problem.Weights) + 4*t.Entries())
	}
}

// mostDoubtful returns the place in free of the item that has the most at stake between its two roundings.
func (t *tree) mostDoubtful() int {
	best, most := 0, -1.0
	for place, item := range t.free {
		share := t.share[item]
		if stake := (min(share, 1-share) + 0.01*share + 1e-4) * t.gain[item]; stake > most {
			best, most = place, stake
		}
	}
	return best
}

// snapshot is everything that exploring a child changes.
type snapshot struct {
	cuts                 []cut
	share, bought, worth []float64
	free                 []int32
	taken                []bool
	money                float64
	spent                int64
}

func (s *snapshot) save(t *tree) {
	s.cuts, s.share = append(s.cuts[:0], t.cuts...), append(s.share[:0], t.share...)
	s.bought, s.worth = append(s.bought[:0], t.bought...), append(s.worth[:0], t.Worth...)
	s.free, s.taken = append(s.free[:0], t.free...), append(s.taken[:0], t.taken...)
	s.money, s.spent = t.Money, t.spent
	t.meter.Add(2*len(t.cuts) + t.Items())
}

func (s *snapshot) restore(t *tree) {
	copy(t.cuts, s.cuts)
	copy(t.share, s.share)
	copy(t.bought, s.bought)
	copy(t.Worth, s.worth)
	copy(t.taken, s.taken)
	t.free = append(t.free[:0], s.free...)
	t.Money, t.spent = s.money, s.spent
}
