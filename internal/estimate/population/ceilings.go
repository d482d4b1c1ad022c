package population

import (
	"context"

	"zonereach/internal/optimize/problem"
	"zonereach/internal/parallel"
)

// ceiling describes the plan that buys all of a scope.
type ceiling struct {
	modelled, expected float64
	// passers counts the sampled people whom it reaches.
	passers int
}

// ceilings leaves the modelled figures 0 without factors.
//
// Only slots in which somebody was sampled can be bought. So each person is counted as if left out of the sample:
// without the slots that nobody else passes (the reasoning of Good and Turing).
func (s *sample) ceilings(ctx context.Context, scopes []scope, factors []float32) ([]ceiling, error) {
	ceilings := make([]ceiling, len(scopes))
	scratch, marks := make([][]chances, parallel.Cores()), make([]touched, parallel.Cores())
	err := parallel.Each(ctx, len(scopes), func(worker, i int) error {
		if scratch[worker] == nil {
			scratch[worker], marks[worker] = make([]chances, len(s.Weights)), newTouched(len(s.Weights))
		}
		ceilings[i] = s.ceilingOf(scopes[i], factors, scratch[worker], marks[worker])
		return nil
	})
	return ceilings, err
}

// chances are one person's, of being reached.
type chances struct{ asSampled, leftOut, modelled float64 }

// ceilingOf leaves its scratch space all zero.
func (s *sample) ceilingOf(slots scope, factors []float32, people []chances, marks touched) (c ceiling) {
	for _, slot := range slots {
		var factor float32
		if factors != nil {
			factor = factors[slot]
		}
		known := s.locked[slot] || s.hasSeveral(slot)
		for i, u := range s.PeopleOf(slot) {
			p, chance := &people[u], s.Chance(slot, i)
			marks.mark(u)
			p.asSampled += (1 - p.asSampled) * chance
			p.modelled += (1 - p.modelled) * problem.Scaled(chance, factor)
			if known {
				p.leftOut += (1 - p.leftOut) * chance
			}
		}
	}
	var asSampled, leftOut float64
	var last uint32
	for u := range marks.drain() {
		p, weight := people[u], s.Weights[u]
		asSampled, leftOut, c.modelled = asSampled+weight*p.asSampled, leftOut+weight*p.leftOut, c.modelled+weight*p.modelled
		if id := s.members[u].id; id != 0 && id != last {
			c.passers, last = c.passers+1, id
		}
		people[u] = chances{}
	}
	// A handful of people who never meet are no proof that nobody else comes by.
	c.expected = leftOut + (asSampled-leftOut)/float64(1+c.passers)
	return c
}

// hasSeveral reports whether more than one sampled person passes in a slot.
func (s *sample) hasSeveral(slot problem.Slot) bool {
	var first uint32
	for _, u := range s.PeopleOf(slot) {
		switch id := s.members[u].id; {
		case id == 0 || id == first:
		case first != 0:
			return true
		default:
			first = id
		}
	}
	return false
}
