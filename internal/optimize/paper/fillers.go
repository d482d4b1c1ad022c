package paper

import (
	"math"
	"math/rand/v2"

	"zonereach/internal/optimize/problem"
)

// byLargest always buys the slot that scores highest now: a pass of Algorithm 1, and Algorithm 3.
func byLargest(m measure) filler {
	return func(b *basket) {
		b.enqueue(b.left, b.atMost(m))
		b.buyInOrder(b.atPresent(m))
	}
}

func (b *basket) buyInOrder(present func(problem.Slot) float64) {
	for b.wantsMore() {
		if !b.buyBest(present) {
			return
		}
	}
}

// buyBest buys the slot that scores highest now, and reports whether there was one.
func (b *basket) buyBest(present func(problem.Slot) float64) bool {
	s, ok := b.queue.pop(b.ctx, b.left, present)
	if ok {
		b.buy(s)
	}
	return ok
}

// byThreshold is Algorithm 4. It buys any slot whose gain per cost reaches a threshold that falls by a
// factor of 1 + epsilon, and so need not find the very best. What that leaves is spent by gain per cost.
func byThreshold(epsilon float64) filler {
	return func(b *basket) {
		b.enqueue(b.left, b.atMost(gainPerCost))
		present := b.atPresent(gainPerCost)
		b.buyAboveThreshold(epsilon, present)
		b.buyInOrder(present)
	}
}

func (b *basket) buyAboveThreshold(epsilon float64, present func(problem.Slot) float64) {
	// earlyStop is the paper's e⁻¹ / (1 − e⁻¹).
	const earlyStop = 1 / (math.E - 1)
	q, reachedAtStart := &b.queue, b.reached

	// Free slots come first: they alone pass this threshold.
	b.buyAllAbove(math.Inf(1), present)
	best, ok := q.best(b.ctx, b.left, present)
	if !ok {
		return
	}
	threshold := q.scores.score(best)
	for b.wantsMore() {
		b.buyAllAbove(threshold, present)
		if _, ok := q.leader(b.left); !ok {
			return
		}
		threshold = lowerTo(q.scores.highest(), threshold, epsilon)
		if threshold <= earlyStop*(b.reached-reachedAtStart)/float64(b.leftAtStart) {
			return
		}
	}
}

// buyAllAbove goes through the slots in order of their last known score, as far as the first under the threshold.
func (b *basket) buyAllAbove(threshold float64, present func(problem.Slot) float64) {
	q := &b.queue
	for b.wantsMore() {
		i, ok := q.leader(b.left)
		if !ok || q.scores.score(i) < threshold {
			return
		}
		if score := present(q.slots[i]); score < threshold {
			q.scores.update(i, score)
		} else {
			q.remove(i)
			b.buy(q.slots[i])
		}
	}
}

// lowerTo divides the threshold by 1 + epsilon until it is at most the score, skipping the rounds in which
// no slot could pass.
func lowerTo(score, threshold, epsilon float64) float64 {
	step := math.Log1p(epsilon)
	lowered := threshold * math.Exp(-step*math.Ceil(math.Log(threshold/score)/step))
	if lowered > 0 && lowered < score {
		return lowered
	}
	return score // a whole number of steps away, or epsilon is too small to tell
}

// byOwnInfluence is the Top-k baseline.
func byOwnInfluence(b *basket) { b.buyByKey(b.atMost(gainAlone)) }

// atRandom is the Random baseline. Each zone draws new keys, so that every choice is uniform.
func atRandom(seed int64) filler {
	source := rand.New(rand.NewPCG(uint64(seed), 0))
	return func(b *basket) {
		keys, salt := new(rand.PCG), source.Uint64()
		b.buyByKey(func(s problem.Slot) float64 {
			keys.Seed(salt, uint64(s))
			return float64(keys.Uint64()) + 1
		})
	}
}

// buyByKey buys in the order of a fixed positive key, highest first, passing over slots that add nothing.
func (b *basket) buyByKey(key func(problem.Slot) float64) {
	b.enqueue(b.left, key)
	b.buyInOrder(func(s problem.Slot) float64 {
		if b.gain(s) == 0 {
			return 0
		}
		return key(s)
	})
}
