package paper

import (
	"context"
	"math"

	"zonereach/internal/optimize/problem"
)

const (
	// tie is the relative difference within which two scores are equal, and the earlier slot wins.
	tie = 1e-12
	// noLimit is a budget that every slot fits.
	noLimit = math.MaxInt64
	// sweepShare is the share of a queue (1 in so many) that may turn out too dear, one by one,
	// before a pass over all of it is the cheaper way to drop the rest.
	sweepShare = 64
)

// A measure scores a slot from its gain and its cost. It is 0 for no gain, and never falls as the gain rises.
type measure func(gain float64, cost int64) float64

func gainAlone(gain float64, _ int64) float64 { return gain }

// gainPerCost is +Inf for a free slot that adds anything.
func gainPerCost(gain float64, cost int64) float64 {
	if gain == 0 {
		return 0
	}
	return gain / float64(cost)
}

// queue holds slots under their last known scores. Scores only fall, so each is an upper bound, and most
// never need computing again. A score of 0 means that the slot has left the queue.
type queue struct {
	cost    []int64
	slots   []problem.Slot // ascending
	scores  tournament
	tooDear int
}

// score gives every slot its first score.
func (q *queue) score(first func(problem.Slot) float64) {
	q.scores.reset(len(q.slots))
	for i, s := range q.slots {
		q.scores.put(i, first(s))
	}
	q.scores.rebuild()
	q.tooDear = 0
}

func (q *queue) remove(i int) { q.scores.update(i, 0) }

// leader returns the place of the highest last known score among the slots within the budget.
func (q *queue) leader(budget int64) (place int, ok bool) {
	for q.scores.highest() > 0 {
		i := q.scores.firstAtLeast(q.scores.highest())
		if q.cost[q.slots[i]] <= budget {
			return i, true
		}
		q.remove(i)
		if q.tooDear++; q.tooDear > len(q.slots)/sweepShare {
			q.sweep(budget)
		}
	}
	return 0, false
}

func (q *queue) sweep(budget int64) {
	kept := 0
	for i, s := range q.slots {
		if score := q.scores.score(i); score > 0 && q.cost[s] <= budget {
			q.slots[kept] = s
			q.scores.put(kept, score)
			kept++
		}
	}
	q.slots = q.slots[:kept]
	q.scores.reset(kept)
	q.scores.rebuild()
	q.tooDear = 0
}

// pop removes and returns the slot within the budget whose present score is the highest, ties going to the
// earliest. It fails when no such slot scores above 0, or when ctx ends.
func (q *queue) pop(ctx context.Context, budget int64, present func(problem.Slot) float64) (problem.Slot, bool) {
	best, ok := q.best(ctx, budget, present)
	if !ok {
		return 0, false
	}
	bar := q.scores.score(best) * (1 - tie)
	for ctx.Err() == nil {
		i := q.scores.firstAtLeast(bar)
		s := q.slots[i]
		score := q.scores.score(best)
		if q.cost[s] > budget {
			score = 0
		} else if i != best {
			score = present(s)
		}
		if score >= bar {
			q.remove(i)
			return s, true
		}
		q.scores.update(i, score)
	}
	return 0, false
}

// best refreshes leaders until one stays in the lead, and returns its place.
func (q *queue) best(ctx context.Context, budget int64, present func(problem.Slot) float64) (place int, ok bool) {
	for ctx.Err() == nil {
		i, ok := q.leader(budget)
		if !ok {
			break
		}
		score := present(q.slots[i])
		q.scores.update(i, score)
		if score > 0 && score == q.scores.highest() {
			return i, true
		}
	}
	return 0, false
}
