package exposure

import (
	"iter"
	"math/bits"
	"slices"
	"sync/atomic"

	"zonereach/internal/optimize/problem"
)

// personFlights is a set of pairs of a person and a flight, at a bit for each pair. It numbers its members in order.
type personFlights struct {
	flights int32
	marks   []uint64
	// before counts the marks in all earlier words. It is set by seal.
	before []int32
	total  int
}

func newPersonFlights(people, flights int) *personFlights {
	return &personFlights{flights: int32(flights), marks: make([]uint64, (people*flights+63)/64)}
}

func (p *personFlights) key(person, flight int32) int32 { return person*p.flights + flight }

func (p *personFlights) person(key int32) int32 { return key / p.flights }

// mark is safe for concurrent use, until seal.
func (p *personFlights) mark(key int32) {
	if word := &p.marks[uint32(key)>>6]; atomic.LoadUint64(word)>>(key&63)&1 == 0 {
		atomic.OrUint64(word, 1<<(key&63))
	}
}

func (p *personFlights) seal() {
	p.before = make([]int32, len(p.marks))
	for i, word := range p.marks {
		p.before[i] = int32(p.total)
		p.total += bits.OnesCount64(word)
	}
}

// number turns each marked key into its place among all that are marked.
func (p *personFlights) number(keys []problem.Person) {
	marks, before := p.marks, p.before[:len(p.marks)]
	for i, key := range keys {
		word := uint32(key) >> 6
		keys[i] = problem.Person(before[word] - 1 + int32(bits.OnesCount64(marks[word]<<(^key&63))))
	}
}

// all yields the audience's person of each member, in order.
func (p *personFlights) all() iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for i, word := range p.marks {
			for ; word != 0; word &= word - 1 {
				if !yield(p.person(int32(i<<6 + bits.TrailingZeros64(word)))) {
					return
				}
			}
		}
	}
}

func (p *personFlights) people() []int32 { return slices.AppendSeq(make([]int32, 0, p.total), p.all()) }
