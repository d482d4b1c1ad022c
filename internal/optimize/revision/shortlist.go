package revision

import (
	"cmp"
	"slices"

	"zonereach/internal/optimize/problem"
)

// An addition is a whole billboard, with what it would add to the part of the earlier plan that a fresh one keeps.
type addition struct {
	site       int32
	gain, cost float64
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

	inZone, bySite := make([][]addition, len(p.Minimums)), map[int32]addition{}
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
		var own []addition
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
func additionsTo(p *problem.Problem, plan []problem.Slot, marked []bool) (additions []addition) {
	missed := slices.Clone(p.Weights)
	for _, s := range plan {
		for i, u := range p.PeopleOf(s) {
			missed[u] *= 1 - p.Chance(s, i)
		}
	}
	for s := range problem.Slot(p.Slots()) {
		site := p.Site[s]
		if marked[site] || p.IsBanned(s) {
			continue
		}
		if len(additions) == 0 || additions[len(additions)-1].site != site {
			additions = append(additions, addition{site: site})
			if p.FixedCost != nil {
				additions[len(additions)-1].cost = float64(p.FixedCost[site])
			}
		}
		a := &additions[len(additions)-1]
		a.cost += float64(p.Cost[s])
		for i, u := range p.PeopleOf(s) {
			a.gain += missed[u] * p.Chance(s, i)
		}
	}
	return additions
}

// markBest marks each addition that fewer than depth others beat in both gain and cost.
func markBest(marked []bool, additions []addition, depth int) {
	slices.SortFunc(additions, func(a, b addition) int {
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
