package paper

import (
	"context"
	"math"
	"math/rand/v2"

	"zonereach/internal/optimize/greedy"
	"zonereach/internal/optimize/problem"
)

// byThreshold is Algorithm 4. It buys any slot whose gain per cost reaches a threshold that falls by a
// factor of 1 + epsilon, and so need not find the very best. What that leaves is spent by gain per cost.
func byThreshold(ctx context.Context, epsilon float64) greedy.Filler {
	return func(b *greedy.Builder) {
		b.Enqueue(b.Fitting(), b.AtMost(greedy.GainPerCost))
		present := b.AtPresent(greedy.GainPerCost)
		buyAboveThreshold(ctx, b, epsilon, present)
		b.BuyInOrder(present)
	}
}

func buyAboveThreshold(ctx context.Context, b *greedy.Builder, epsilon float64, present func(problem.Slot) float64) {
	// earlyStop is the paper's e⁻¹ / (1 − e⁻¹).
	const earlyStop = 1 / (math.E - 1)
	q, reachedAtStart := &b.Queue, b.Reached

	// Free slots come first: they alone pass this threshold.
	buyAllAbove(b, math.Inf(1), present)
	best, ok := q.Best(ctx, b.Fitting(), present)
	if !ok {
		return
	}
	_, threshold := q.At(best)
	for b.WantsMore() {
		buyAllAbove(b, threshold, present)
		leader, ok := q.Leader(b.Fitting())
		if !ok {
			return
		}
		_, highest := q.At(leader)
		threshold = lowerTo(highest, threshold, epsilon)
		if threshold <= earlyStop*(b.Reached-reachedAtStart)/float64(b.LeftAtStart) {
			return
		}
	}
}

// buyAllAbove goes through the slots in order of their last known score, as far as the first under the threshold.
func buyAllAbove(b *greedy.Builder, threshold float64, present func(problem.Slot) float64) {
	q := &b.Queue
	for b.WantsMore() {
		i, ok := q.Leader(b.Fitting())
		if !ok {
			return
		}
		s, known := q.At(i)
		if known < threshold {
			return
		}
		if score := present(s); score < threshold {
			q.Update(i, score)
		} else {
			q.Update(i, 0)
			b.Buy(s)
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
func byOwnInfluence(b *greedy.Builder) { buyByKey(b, b.AtMost(greedy.GainAlone)) }

// atRandom is the Random baseline. Each zone draws new keys, so that every choice is uniform.
func atRandom(seed int64) greedy.Filler {
	source := rand.New(rand.NewPCG(uint64(seed), 0))
	return func(b *greedy.Builder) {
		keys, salt := new(rand.PCG), source.Uint64()
		buyByKey(b, func(s problem.Slot) float64 {
			keys.Seed(salt, uint64(s))
			return float64(keys.Uint64()) + 1
		})
	}
}

// buyByKey buys in the order of a fixed positive key, highest first, passing over slots that add nothing.
func buyByKey(b *greedy.Builder, key func(problem.Slot) float64) {
	b.Enqueue(b.Fitting(), key)
	b.BuyInOrder(func(s problem.Slot) float64 {
		if b.Gain(s) == 0 {
			return 0
		}
		return key(s)
	})
}
