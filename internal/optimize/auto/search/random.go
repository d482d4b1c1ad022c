package search

import (
	"math"
	"math/bits"
)

// random is the generator wyrand. Unlike those of math/rand it is inlined, and drawing is a good part of each move.
type random uint64

func (r *random) next() uint64 {
	*r += 0xa0761d6478bd642f
	high, low := bits.Mul64(uint64(*r), uint64(*r)^0xe7037ed1a0b428db)
	return high ^ low
}

// below returns a number from 0 to n−1.
func (r *random) below(n int) int { return int((r.next() >> 32) * uint64(n) >> 32) }

// exponential draws from the exponential distribution of mean 1.
func (r *random) exponential() float64 { return exponentials[r.next()%uint64(len(exponentials))] }

var exponentials = func() (quantiles [4096]float64) {
	for i := range quantiles {
		quantiles[i] = -math.Log((float64(i) + 0.5) / float64(len(quantiles)))
	}
	return quantiles
}()

func pick[T any](r *random, from []T) T { return from[r.below(len(from))] }
