package auto

import (
	"container/heap"
	"slices"

	"zonereach/internal/optimize/auto/model"
	"zonereach/internal/optimize/auto/work"
	"zonereach/internal/optimize/problem"
)

// ceilings returns the most influence that each scope can have at any budget, counting no further than twice its minimum.
// The figures are of no use once the meter is halted.
func ceilings(t *model.Task, meter *work.Meter) []float64 {
	slots := slices.Concat(t.Forced, t.Open)
	most, zone := make([]float64, len(t.Minimums)), newZoneAudience(t.Problem, meter)
	for scope, places := range t.ByScope(slots) {
		for _, place := range places {
			if zone.influence >= 2*t.Minimums[scope] || meter.Halted() {
				break
			}
			zone.buy(slots[place])
		}
		most[scope] = zone.influence
		zone.reset()
	}
	return most
}

// cover fills each zone in turn up to its minimum by gain per cost, whatever the budget.
// The plan is of no use once the meter is halted.
func cover(t *model.Task, meter *work.Meter) []problem.Slot {
	const safety = 1 + problem.Tolerance/2
	slots := slices.Concat(t.Forced, t.Open)
	bought, zone := t.Mark(t.Forced), newZoneAudience(t.Problem, meter)
	plan := slices.Clone(t.Forced)
	for scope, places := range t.ByScope(slots) {
		var offers offerHeap
		for _, place := range places {
			if meter.Halted() {
				return nil
			}
			if s := slots[place]; bought[s] {
				zone.buy(s)
			} else {
				offers = append(offers, offer{slot: s})
			}
		}
		minimum := safety * t.Minimums[scope]
		for i := 0; i < len(offers) && zone.influence < minimum && !meter.Halted(); i++ {
			offers[i].rate = zone.rate(offers[i].slot, minimum)
		}
		heap.Init(&offers)
		for len(offers) > 0 && zone.influence < minimum && !meter.Halted() {
			// Rates only fall, so an offer that is still on top once brought up to date is the best.
			s := offers[0].slot
			offers[0].rate = zone.rate(s, minimum)
			if heap.Fix(&offers, 0); offers[0].slot == s {
				heap.Pop(&offers)
				zone.buy(s)
				bought[s], plan = true, append(plan, s)
			}
		}
		zone.reset()
	}
	return plan
}

// zoneAudience follows the influence of one zone at a time.
type zoneAudience struct {
	*problem.Problem
	meter     *work.Meter
	missed    []float64
	bought    []problem.Slot
	influence float64
}

func newZoneAudience(p *problem.Problem, meter *work.Meter) *zoneAudience {
	return &zoneAudience{Problem: p, meter: meter, missed: slices.Clone(p.Weights)}
}

// rate returns a slot's gain per cent, counting no gain beyond the minimum.
func (a *zoneAudience) rate(s problem.Slot, minimum float64) float64 {
	a.meter.Add(20 + 2*len(a.PeopleOf(s)))
	gain := 0.0
	for i, u := range a.PeopleOf(s) {
		gain += a.missed[u] * a.Chance(s, i)
	}
	return min(gain, minimum-a.influence) / float64(a.Cost[s])
}

func (a *zoneAudience) buy(s problem.Slot) {
	gain := 0.0
	for i, u := range a.PeopleOf(s) {
		chance := a.Chance(s, i)
		gain += a.missed[u] * chance
		a.missed[u] *= 1 - chance
	}
	a.influence += gain
	a.bought = append(a.bought, s)
	a.meter.Add(3 * len(a.PeopleOf(s)))
}

func (a *zoneAudience) reset() {
	for _, s := range a.bought {
		for _, u := range a.PeopleOf(s) {
			a.missed[u] = a.Weights[u]
		}
	}
	a.bought, a.influence = a.bought[:0], 0
}

type offer struct {
	slot problem.Slot
	rate float64
}

// offerHeap has the highest rate on top.
type offerHeap []offer

func (h offerHeap) Len() int           { return len(h) }
func (h offerHeap) Less(i, j int) bool { return h[i].rate > h[j].rate }
func (h offerHeap) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *offerHeap) Push(x any)        { *h = append(*h, x.(offer)) }
func (h *offerHeap) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
