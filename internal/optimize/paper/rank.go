package paper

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
	for _, s := range slices.Sorted(slices.Values(plan)) {
		if p.Cost[s] == 0 {
			free = append(free, s)
		} else {
			paid = append(paid, s)
		}
	}
	r := ranking{
		audience: audience{Reach: &p.Reach, missed: slices.Clone(p.Weights)},
		cost:     p.Cost,
		placed:   make([]bool, p.Slots()),
		order:    make([]problem.Slot, 0, len(plan)),
		added:    make([]float64, 0, len(plan)),
	}
	r.placeAll(ctx, free, gainAlone)
	r.placeAll(ctx, paid, gainPerCost)
	return r.order, r.added
}

type ranking struct {
	audience audience
	cost     []int64
	placed   []bool
	order    []problem.Slot
	added    []float64
}

func (r *ranking) placeAll(ctx context.Context, slots []problem.Slot, m measure) {
	present := func(s problem.Slot) float64 {
		if ctx.Err() != nil {
			return 0
		}
		return m(r.audience.gain(s), r.cost[s])
	}
	q := queue{cost: r.cost, slots: slots}
	q.score(present)
	for {
		s, ok := q.pop(ctx, noLimit, present)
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
