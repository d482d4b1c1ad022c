package greedy

import "math"

// gainsAreDear reports whether computing gains outweighs the passes over the queue that sharing them out takes.
func (inv *Inventory) gainsAreDear() bool {
	const manyEntries, manyPerSlot = 2_000_000, 50
	return len(inv.People) >= max(manyEntries, manyPerSlot*inv.Slots())
}

// byLargestAhead buys just what ByLargest does, but once the zones are done it computes most gains ahead of need, on every core.
func byLargestAhead(score Score, workers int) Filler {
	// A wider band wastes gains on slots that are not needed yet, and a narrower one passes over the queue more often.
	const band = 0.96
	return func(b *Builder) {
		b.Enqueue(b.Fitting(), b.AtMost(score))
		present, bar := b.AtPresent(score), math.Inf(1)
		for b.WantsMore() {
			if highest := b.Queue.scores.highest(); b.zone == anywhere && b.group == noGroup && highest > 0 && highest < bar {
				bar = band * highest
				b.rescoreFrom(bar, score, workers)
			} else if !b.buyBest(present) {
				return
			}
		}
	}
}

// rescoreFrom brings up to date the scores that were last known at the bar or above.
func (b *Builder) rescoreFrom(bar float64, score Score, workers int) {
	const batch = 4096
	q := &b.Queue
	gains := make([]int64, (len(q.slots)+batch-1)/batch)
	inParallel(workers, len(gains), func(n int) {
		if b.ctx.Err() != nil {
			return
		}
		var computed int64
		for i := n * batch; i < min((n+1)*batch, len(q.slots)); i++ {
			if q.scores.score(i) < bar {
				continue
			}
			if s := q.slots[i]; !b.Fits(s) {
				q.scores.put(i, 0)
			} else {
				q.scores.put(i, score(b.worthwhileGain(s), b.scoringCost(s)))
				computed++
			}
		}
		gains[n] = computed
	})
	for _, computed := range gains {
		b.Gains += computed
	}
	q.scores.rebuild()
}
