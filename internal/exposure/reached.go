package exposure

import (
	"math/bits"
	"sync/atomic"

	"zonereach/internal/optimize/problem"
)

// reachedSet numbers the pairs of a person and a window that any billboard reaches, in order, at a bit for each pair.
type reachedSet struct {
	windows int
	marks   []uint64
	// before counts the marks in all earlier words. It is set by seal.
	before []int32
	total  int
}

func newReachedSet(people, windows int) *reachedSet {
	return &reachedSet{windows: windows, marks: make([]uint64, (people*windows+63)/64)}
}

func (r *reachedSet) key(person, window int32) int { return int(person)*r.windows + int(window) }

// mark is safe for concurrent use, until seal.
func (r *reachedSet) mark(key int) {
	if word, bit := &r.marks[key>>6], uint64(1)<<(key&63); atomic.LoadUint64(word)&bit == 0 {
		atomic.OrUint64(word, bit)
	}
}

func (r *reachedSet) seal() {
	r.before = make([]int32, len(r.marks))
	for i, word := range r.marks {
		r.before[i] = int32(r.total)
		r.total += bits.OnesCount64(word)
	}
}

// number returns a marked key's place among all that are marked.
func (r *reachedSet) number(key int) problem.Person {
	return problem.Person(r.before[key>>6] + int32(bits.OnesCount64(r.marks[key>>6]&(1<<(key&63)-1))))
}

// people returns the audience's person for each number.
func (r *reachedSet) people() []int32 {
	people := make([]int32, 0, r.total)
	for i, word := range r.marks {
		for ; word != 0; word &= word - 1 {
			people = append(people, int32((i<<6+bits.TrailingZeros64(word))/r.windows))
		}
	}
	return people
}
