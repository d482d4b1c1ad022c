package revision

import (
	"cmp"
	"context"
	"slices"

	"zonereach/internal/optimize/greedy"
	"zonereach/internal/optimize/problem"
)

// A sketcher draws up a plan within an allowance at once, as if billboards' gains added up and only the budget held.
// That is often near the best, and a short search for a given number of billboards is slow to come so far by itself.
type sketcher struct {
	// kept are the locks, with the earlier slots of their billboards.
	kept             []problem.Slot
	keptCost         float64
	staying, joining []purchase
}

func newSketcher(ctx context.Context, p *problem.Problem, earlier []problem.Slot) *sketcher {
	plan := withLocks(p, earlier)
	p = p.PricedFor(plan)
	gains, isBought := make([]float64, p.Sites()), make([]bool, p.Sites())
	order, added := greedy.Rank(ctx, p, plan)
	for i, s := range order {
		gains[p.Site[s]], isBought[p.Site[s]] = gains[p.Site[s]]+added[i], true
	}
	k, locked, slots := &sketcher{joining: additionsTo(p, plan, isBought)}, bySite(p, p.Locked), bySite(p, plan)
	for site := range int32(p.Sites()) {
		switch own := purchaseOf(p, slots[site], gains[site]); {
		case locked[site] != nil:
			k.kept, k.keptCost = append(k.kept, own.slots...), k.keptCost+own.cost
		case isBought[site]:
			k.staying = append(k.staying, own)
		}
	}
	return k
}

// sketch looks for the least price of money at which the billboards that pay their way fit the budget.
func (k *sketcher) sketch(allowed allowance, budget int64) []problem.Slot {
	const halvings = 24
	// A price is a share from 0 to 1 here, which stands for 0 to infinity in the plan's own gain for each cent.
	var gain, cost float64
	for _, own := range slices.Concat(k.staying, k.joining) {
		gain, cost = gain+own.gain, cost+own.cost
	}
	chooseAt := func(share float64) []purchase { return k.choose(allowed, share/(1-share)*gain/max(cost, 1)) }
	low, high := 0.0, almost
	for range halvings {
		middle, spend := (low+high)/2, k.keptCost
		for _, own := range chooseAt(middle) {
			spend += own.cost
		}
		if spend > float64(budget) {
			low = middle
		} else {
			high = middle
		}
	}
	plan := slices.Clone(k.kept)
	for _, own := range chooseAt(high) {
		plan = append(plan, own.slots...)
	}
	return plan
}

func (k *sketcher) choose(allowed allowance, price float64) []purchase {
	profit := func(own purchase) float64 { return own.gain - price*own.cost }
	best := func(list []purchase, least, most int) []purchase {
		slices.SortFunc(list, func(a, b purchase) int {
			return cmp.Or(cmp.Compare(profit(b), profit(a)), cmp.Compare(a.site, b.site))
		})
		count := max(least, 0)
		for count < min(most, len(list)) && profit(list[count]) > 0 {
			count++
		}
		return list[:count]
	}
	all := len(k.staying)
	return slices.Concat(best(k.staying, all-allowed.dropped, all), best(k.joining, 0, allowed.added))
}

func withLocks(p *problem.Problem, plan []problem.Slot) []problem.Slot {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(plan, p.Locked))))
}
