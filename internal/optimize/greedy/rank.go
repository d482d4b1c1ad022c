package greedy

import (
	"context"
	"slices"

	"zonereach/internal/optimize/problem"
)

// Rank orders a plan's slots best value first: the free ones by gain, then the others by gain per cost.
// added[i] is what order[i] adds to the slots before it, so together they make the plan's influence.
// Once ctx ends, the slots not yet placed follow in the order of the file, still with exact figures.
func Rank(ctx context.Context, p *problem.Problem, plan []problem.Slot) (order []problem.Slot, added []float64) {
	var free, paid []problem.Slot
	cost := withFixedCostsShared(p, plan)
	for _, s := range slices.Sorted(slices.Values(plan)) {
		if cost[s] == 0 {
			free = append(free, s)
		} else {
			paid = append(paid, s)
		}
	}
	r := ranking{
		audience: audience{Reach: &p.Reach, missed: slices.Clone(p.Weights)},
		cost:     cost,
		placed:   make([]bool, p.Slots()),
		order:    make([]problem.Slot, 0, len(plan)),
		added:    make([]float64, 0, len(plan)),
	}
	r.placeAll(ctx, free, GainAlone)
	r.placeAll(ctx, paid, GainPerCost)
	return r.order, r.added
}

// withFixedCostsShared returns the slots' costs, with each fixed cost split evenly among the plan's slots that it is for.
func withFixedCostsShared(p *problem.Problem, plan []problem.Slot) []int64 {
	if p.FixedCost == nil {
		return p.Cost
	}
	cost, bought := slices.Clone(p.Cost), make([]int64, p.Sites())
	for _, s := range plan {
		bought[p.Site[s]]++
	}
	for _, s := range plan {
		cost[s] += p.FixedCost[p.Site[s]] / bought[p.Site[s]]
	}
	return cost
}

type ranking struct {
	audience audience
	cost     []int64
	placed   []bool
	order    []problem.Slot
	added    []float64
}

func (r *ranking) placeAll(ctx context.Context, slots []problem.Slot, score Score) {
	present := func(s problem.Slot) float64 {
		if ctx.Err() != nil {
			return 0
		}
		return score(r.audience.gain(s), r.cost[s])
	}
	var q Queue
	q.Fill(slots, present)
	for {
		s, ok := q.Pop(ctx, AnySlot, present)
		if !ok {
			break
		}
		r.place(s)
	}
	for _, s := range slots {
		if !r.placed[s] {
			r.place(s)
		}
	}
}

func (r *ranking) place(s problem.Slot) {
	r.placed[s] = true
	r.order = append(r.order, s)
	r.added = append(r.added, r.audience.add(s))
}
