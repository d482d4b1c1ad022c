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
	flights int
	marks   []uint64
	// before counts the marks in all earlier words. It is set by seal.
	before []int32
	total  int
}

func newPersonFlights(people, flights int) *personFlights {
	return &personFlights{flights: flights, marks: make([]uint64, (people*flights+63)/64)}
}

func (p *personFlights) key(person, flight int32) int32 { return person*int32(p.flights) + flight }

func (p *personFlights) person(key int32) int32 { return key / int32(p.flights) }

// mark is safe for concurrent use, until seal.
func (p *personFlights) mark(key int32) {
	if word, bit := &p.marks[key>>6], uint64(1)<<(key&63); atomic.LoadUint64(word)&bit == 0 {
		atomic.OrUint64(word, bit)
	}
}

func (p *personFlights) seal() {
	p.before = make([]int32, len(p.marks))
	for i, word := range p.marks {
		p.before[i] = int32(p.total)
		p.total += bits.OnesCount64(word)
	}
}

// number returns a marked key's place among all that are marked.
func (p *personFlights) number(key int32) problem.Person {
	return problem.Person(p.before[key>>6] + int32(bits.OnesCount64(p.marks[key>>6]&(1<<(key&63)-1))))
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
