package paper

import "math"

// gainsAreDear reports whether computing gains outweighs the passes over the queue that sharing them out takes.
func (st *stock) gainsAreDear() bool {
	const manyEntries, manyPerSlot = 2_000_000, 50
	return len(st.People) >= max(manyEntries, manyPerSlot*st.Slots())
}

// byLargestAhead buys just what byLargest does, but once the zones are done it computes most gains ahead of need, on every core.
func byLargestAhead(m measure, workers int) filler {
	// A wider band wastes gains on slots that are not needed yet, and a narrower one passes over the queue more often.
	const band = 0.96
	return func(b *basket) {
		b.enqueue(b.left, b.atMost(m))
		present, bar := b.atPresent(m), math.Inf(1)
		for b.wantsMore() {
			if highest := b.queue.scores.highest(); b.zone == anywhere && highest > 0 && highest < bar {
				bar = band * highest
				b.rescoreFrom(bar, m, workers)
			} else if !b.buyBest(present) {
				return
			}
		}
	}
}

// rescoreFrom brings up to date the scores that were last known at the bar or above.
func (b *basket) rescoreFrom(bar float64, m measure, workers int) {
	const batch = 4096
	q := &b.queue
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
			if s := q.slots[i]; q.cost[s] > b.left {
				q.scores.put(i, 0)
			} else {
				q.scores.put(i, m(b.worthwhileGain(s), q.cost[s]))
				computed++
			}
		}
		gains[n] = computed
	})
	for _, computed := range gains {
		b.gains += computed
	}
	q.scores.rebuild()
}
