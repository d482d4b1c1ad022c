package exposure

import (
	"math"
	"sync"
)

// pairForecast foretells a batch's pairs from its first buckets, since a sample of places says little about legs.
type pairForecast struct {
	pairsBefore int64
	fixes       int

	mu                 sync.Mutex
	buckets, fixesDone int
	pairs, mostInOne   int64
}

// add takes in a finished bucket. It returns the share of the batch that is done, and how many pairs there will
// almost surely be by its end, or 0 when it is too early to say.
func (p *pairForecast) add(fixes int, pairs int64) (done, atLeast float64) {
	const enoughBuckets = 16
	p.mu.Lock()
	defer p.mu.Unlock()
	p.buckets, p.fixesDone, p.pairs, p.mostInOne = p.buckets+1, p.fixesDone+fixes, p.pairs+pairs, max(p.mostInOne, pairs)
	if p.fixesDone == 0 {
		return 0, 0
	}
	done = float64(p.fixesDone) / float64(p.fixes)
	if p.buckets < enoughBuckets {
		return done, 0
	}
	// The busiest bucket is left out, so that one odd person cannot get a request refused.
	// The margin starts at 2, and narrows as the error of a mean does.
	margin := 1 + math.Sqrt(enoughBuckets/float64(p.buckets))
	return done, float64(p.pairsBefore) + float64(p.pairs-p.mostInOne)/done/margin
}
