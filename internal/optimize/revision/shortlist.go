package revision

import (
	"cmp"
	"slices"

	"zonereach/internal/optimize/problem"
)

// A purchase is some slots of one billboard, with what they add to a plan.
type purchase struct {
	site       int32
	slots      []problem.Slot
	gain, cost float64
}

func purchaseOf(p *problem.Problem, slots []problem.Slot, gain float64) purchase {
	own := purchase{slots: slots, gain: gain}
	for i, s := range slots {
		own.site, own.cost = p.Site[s], own.cost+float64(p.Cost[s])
		if i == 0 && p.FixedCost != nil {
			own.cost += float64(p.FixedCost[own.site])
		}
	}
	return own
}

// shortlisted marks the billboards worth a place in a revision: those of the earlier and the fresh plan, and the best
// additions at each price. A fresh plan prefers many cheap billboards, where a revision needs few large ones.
func shortlisted(p *problem.Problem, earlier map[int32][]problem.Slot, fresh []problem.Slot, changes int) []bool {
	const leastDepth, depthForMinimums = 12, 4
	marked := make([]bool, p.Sites())
	var common []problem.Slot
	for _, s := range fresh {
		if marked[p.Site[s]] = true; earlier[p.Site[s]] != nil {
			common = append(common, s)
		}
	}
	for site := range earlier {
		marked[site] = true
	}
	additions := additionsTo(p, common, marked)
	markBest(marked, additions, max(leastDepth, changes/2))

	inZone, bySite := make([][]purchase, len(p.Minimums)), map[int32]purchase{}
	for _, a := range additions {
		bySite[a.site] = a
		for i := 0; p.SiteZones != nil && i < len(p.SiteZones[a.site]); i++ {
			if z := p.SiteZones[a.site][i]; p.Minimums[z] > 0 {
				inZone[z] = append(inZone[z], a)
			}
		}
	}
	for _, own := range inZone {
		markBest(marked, own, depthForMinimums)
	}
	for _, rule := range p.Rules {
		if !rule.HasMinimum() || rule.OrNone {
			continue
		}
		var own []purchase
		for _, site := range rule.Sites {
			if a, isAddition := bySite[site]; isAddition {
				own = append(own, a)
			}
		}
		markBest(marked, own, depthForMinimums)
	}
	return marked
}

// additionsTo weighs every billboard for sale that is not yet marked.
func additionsTo(p *problem.Problem, plan []problem.Slot, marked []bool) (additions []purchase) {
	missed := slices.Clone(p.Weights)
	for _, s := range plan {
		for i, u := range p.PeopleOf(s) {
			missed[u] *= 1 - p.Chance(s, i)
		}
	}
	var slots []problem.Slot
	var gain float64
	for s := range problem.Slot(p.Slots()) {
		if !marked[p.Site[s]] && !p.IsBanned(s) {
			slots = append(slots, s)
			for i, u := range p.PeopleOf(s) {
				gain += missed[u] * p.Chance(s, i)
			}
		}
		if isLast := int(s)+1 == p.Slots() || p.Site[s+1] != p.Site[s]; isLast && slots != nil {
			additions, slots, gain = append(additions, purchaseOf(p, slots, gain)), nil, 0
		}
	}
	return additions
}

// markBest marks each addition that fewer than depth others beat in both gain and cost.
func markBest(marked []bool, additions []purchase, depth int) {
	slices.SortFunc(additions, func(a, b purchase) int {
		return cmp.Or(cmp.Compare(a.cost, b.cost), cmp.Compare(b.gain, a.gain), cmp.Compare(a.site, b.site))
	})
	// largest holds the top gains among the cheaper additions, ascending.
	var largest []float64
	for _, a := range additions {
		if len(largest) == depth && a.gain <= largest[0] {
			continue
		}
		marked[a.site] = true
		at, _ := slices.BinarySearch(largest, a.gain)
		largest = slices.Insert(largest, at, a.gain)
		largest = largest[max(len(largest)-depth, 0):]
	}
}
