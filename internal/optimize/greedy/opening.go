package greedy

import (
	"cmp"
	"context"
	"math"
	"slices"

	"zonereach/internal/optimize/constraint"
	"zonereach/internal/optimize/problem"
)

// openingCosts returns what each slot is taken to cost while its billboard is not bought. No slot then looks better
// than the billboard's best bundle, which pays its fixed cost and a toll, and fills its minimum order.
// To charge all of that to the first slot would shun billboards with many small ones.
func (inv *Inventory) openingCosts(ctx context.Context, toll int64, workers int) []int64 {
	const batch = 256
	sites, costs := inv.Constraints.Sites, slices.Clone(inv.Cost)
	inParallel(workers, (len(sites)+batch-1)/batch, func(n int) {
		var offers []offer
		for j := n * batch; j < min((n+1)*batch, len(sites)) && ctx.Err() == nil; j++ {
			site := &sites[j]
			if site.FixedCost == 0 && site.Order == 0 && toll == 0 {
				continue
			}
			offers = inv.byRate(offers[:0], site, func(s problem.Slot) float64 { return inv.Own[s] })
			rate := inv.bestBundleRate(site, toll, offers)
			for _, o := range offers {
				costs[o.slot] = max(costs[o.slot], int64(math.Round(min(inv.Own[o.slot]/rate, problem.MostBudget))), 1)
			}
		}
	})
	return costs
}

func (inv *Inventory) bestBundleRate(site *constraint.Site, toll int64, offers []offer) (best float64) {
	influence, spend := 0.0, site.FixedCost
	for i, o := range offers {
		influence, spend = influence+inv.Own[o.slot], spend+inv.Cost[o.slot]
		if i > 0 && spend > min(site.Max, inv.Constraints.Budget) {
			break
		}
		best = max(best, influence/(float64(max(spend, site.Order))+float64(toll)))
	}
	return best
}

// withToll is a filler by gain per cost that charges a toll for each billboard. Where the rules leave room for few,
// plain gain per cost would use it up on small bargains, and leave money unspent.
func withToll(ctx context.Context, inv *Inventory, toll int64) Filler {
	var costs []int64
	perCost := ByLargest(GainPerCost)
	return func(b *Builder) {
		if costs == nil {
			costs = inv.openingCosts(ctx, toll, 1)
			b.retries = 2 // an early zone can take the room that a later one needs
		}
		b.openingCost = costs
		perCost(b)
	}
}

// toll returns the budget for each billboard that the rules leave room for, and 0 where they do not limit the number.
func (inv *Inventory) toll() int64 {
	room, limited := inv.Constraints.RoomForBillboards()
	if !limited {
		return 0
	}
	return inv.Constraints.Budget / int64(max(room, 1))
}

type offer struct {
	slot problem.Slot
	rate float64
}

// byRate appends a billboard's slots that reach someone, the highest gain per cost first.
func (inv *Inventory) byRate(offers []offer, site *constraint.Site, gain func(problem.Slot) float64) []offer {
	for s := site.First; s < site.End; s++ {
		if inv.Own[s] > 0 {
			offers = append(offers, offer{s, GainPerCost(gain(s), inv.Cost[s])})
		}
	}
	slices.SortStableFunc(offers, func(a, b offer) int { return cmp.Compare(b.rate, a.rate) })
	return offers
}
