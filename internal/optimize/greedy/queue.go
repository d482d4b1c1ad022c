package greedy

import (
	"context"
	"slices"

	"zonereach/internal/optimize/constraint"
	"zonereach/internal/optimize/problem"
)

const (
	// Tie is the relative difference within which two scores are equal, and the earlier slot wins.
	Tie = 1e-12
	// sweepShare is the share of a queue (1 in so many) that may turn out not to fit, one by one,
	// before a pass over all of it is the cheaper way to drop the rest.
	sweepShare = 64
)

// A Score ranks a slot by its gain and its cost. It is 0 for no gain, and never falls as the gain rises.
type Score func(gain float64, cost int64) float64

// GainAlone pays no heed to cost.
func GainAlone(gain float64, _ int64) float64 { return gain }

// GainPerCost is +Inf for a free slot that adds anything.
func GainPerCost(gain float64, cost int64) float64 {
	if gain == 0 {
		return 0
	}
	return gain / float64(cost)
}

// A Filter says whether a slot may still be bought. A queue forgets a slot once it may not.
type Filter = constraint.Filter

// AnySlot lets every slot pass.
var AnySlot Filter

// Queue holds slots under their last known scores. Scores only fall, so each is an upper bound, and most
// never need computing again. A score of 0 means that the slot has left the queue.
type Queue struct {
	slots  []problem.Slot
	scores tournament
	unfit  int
}

// Fill starts the queue afresh with some slots, ascending, and gives each its first score.
func (q *Queue) Fill(slots []problem.Slot, first func(problem.Slot) float64) {
	q.slots, q.unfit = slots, 0
	q.scores.fill(slots, first)
}

// At returns the slot at a place, and its last known score.
func (q *Queue) At(place int) (problem.Slot, float64) { return q.slots[place], q.scores.score(place) }

// Update sets the score at a place.
func (q *Queue) Update(place int, score float64) { q.scores.update(place, score) }

// rescore gives new scores, which may be higher, to those of a span of slots that are still in the queue.
func (q *Queue) rescore(first, end problem.Slot, score func(problem.Slot) float64) {
	for i, _ := slices.BinarySearch(q.slots, first); i < len(q.slots) && q.slots[i] < end; i++ {
		if q.scores.score(i) > 0 {
			q.scores.update(i, score(q.slots[i]))
		}
	}
}

func (q *Queue) remove(i int) { q.scores.update(i, 0) }

// Leader returns the place of the highest last known score among the slots that fit.
func (q *Queue) Leader(fits Filter) (place int, ok bool) { return q.leader(&fits) }

func (q *Queue) leader(fits *Filter) (place int, ok bool) {
	for q.scores.highest() > 0 {
		i := q.scores.firstAtLeast(q.scores.highest())
		if fits.Allows(q.slots[i]) {
			return i, true
		}
		q.remove(i)
		if q.unfit++; q.unfit > len(q.slots)/sweepShare {
			q.sweep(fits)
		}
	}
	return 0, false
}

func (q *Queue) sweep(fits *Filter) {
	kept := 0
	for i, s := range q.slots {
		if score := q.scores.score(i); score > 0 && fits.Allows(s) {
			q.slots[kept] = s
			q.scores.put(kept, score)
			kept++
		}
	}
	q.slots = q.slots[:kept]
	q.scores.reset(kept)
	q.scores.rebuild()
	q.unfit = 0
}

// Pop removes and returns the slot that fits and whose present score is the highest, ties going to the
// earliest. It fails when no such slot scores above 0, or when ctx ends.
func (q *Queue) Pop(ctx context.Context, fits Filter, present func(problem.Slot) float64) (problem.Slot, bool) {
	best, ok := q.Best(ctx, fits, present)
	if !ok {
		return 0, false
	}
	bar := q.scores.score(best) * (1 - Tie)
	for ctx.Err() == nil {
		i := q.scores.firstAtLeast(bar)
		s := q.slots[i]
		score := q.scores.score(best)
		if !fits.Allows(s) {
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

// Best refreshes leaders until one stays in the lead, and returns its place.
func (q *Queue) Best(ctx context.Context, fits Filter, present func(problem.Slot) float64) (place int, ok bool) {
	for ctx.Err() == nil {
		i, ok := q.leader(&fits)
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
