package population

import (
	"iter"
	"math/bits"

	"zonereach/internal/optimize/problem"
)

// touched has a bit for each of the problem's people, so that a small zone is not a pass over them all.
type touched []uint64

func newTouched(people int) touched { return make(touched, (people+63)/64) }

func (t touched) mark(u problem.Person) { t[u>>6] |= 1 << (u & 63) }

// drain yields the marked people in order, and unmarks them.
func (t touched) drain() iter.Seq[problem.Person] {
	return func(yield func(problem.Person) bool) {
		for at, word := range t {
			for t[at] = 0; word != 0; word &= word - 1 {
				if !yield(problem.Person(at<<6 + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}
