package relax

import (
	"math"
	"slices"

	"zonereach/internal/optimize/auto/model"
	"zonereach/internal/optimize/auto/work"
	"zonereach/internal/optimize/problem"
)

// Spread bounds the influence in problems so large that the slots which the relaxation would use fit in no model.
//
// It needs none. It spreads the budget over all open slots, and then multiplies each share again and again by a power
// of its gain per cost. Shares that are spread wide give even cuts, and so a fair bound long before they settle.
// It ignores the zones and computes roughly, which cannot harm the bound, as that comes from the certifier.
type Spread struct {
	*certifier
	shares []spreadShare
	// people is kept small, because the speed of a pass is that of the processor's cache.
	people  []spreadPerson
	hazards []float64
}

// spreadShare takes all of a slot's people to have the same chance.
type spreadShare struct {
	slot problem.Slot
	// bend shapes the parabola that stands for the curved part of a cut.
	hazard, bend float32
	share        float64
}

func newSpreadShare(p *problem.Problem, s problem.Slot) spreadShare {
	const samples, mostChance = 8, 0.95
	chance := 0.0
	for i := range samples {
		chance += min(p.Chance(s, i*len(p.PeopleOf(s))/samples), mostChance) / samples
	}
	hazard := max(model.Hazard(chance), 1e-6)
	ownRate := chance * float64(len(p.PeopleOf(s))) / float64(max(p.Cost[s], 1))
	return spreadShare{slot: s, hazard: float32(hazard), bend: float32(min((hazard-chance)/(hazard*hazard), 0.5)), share: ownRate}
}

// spreadPerson holds a cut's hazard. While the shares are being added up, value is the next hazard, and after that
// the cut's slope.
type spreadPerson struct{ hazard, value float32 }

// Spread starts a spread on the relaxation's task. The two must not run at the same time.
func (r *Relaxation) Spread() *Spread {
	people := len(r.task.Problem.Weights)
	s := &Spread{certifier: r.certifier, people: make([]spreadPerson, people), hazards: make([]float64, people)}
	for _, slot := range r.task.Open {
		s.shares = append(s.shares, newSpreadShare(s.Problem, slot))
	}
	for u := range s.people {
		s.people[u].hazard = 2
	}
	return s
}

// Tighten takes some steps and returns a bound, which is +Inf when halted.
func (s *Spread) Tighten(meter *work.Meter) float64 {
	const steps = 4
	for step := 0; step < steps && (step == 0 || !meter.Hurried()); step++ {
		s.fitBudget(meter)
		// The more people are reached already, the more a gain reacts to the shares, and the shorter a step must be.
		s.moveShares(min(2.5/s.followShares(meter), 5), meter)
	}
	m := &model.Model{Task: s.Task, Base: s.Forced, Members: make([][]model.Member, len(s.Minimums))}
	m.Members[model.Total] = make([]model.Member, len(s.people))
	for u := range s.people {
		m.Members[model.Total][u] = model.Member{Person: problem.Person(u), Term: int32(u)}
	}
	multiplier := make([]float64, len(s.Minimums))
	multiplier[model.Total] = 1
	if certificate := s.certify(m, s.hazards, s.multipliers(multiplier), meter); certificate != nil {
		return certificate.Bound
	}
	return math.Inf(1)
}

// fitBudget scales the shares so that they cost about the budget, and forgets those that have died out.
func (s *Spread) fitBudget(meter *work.Meter) {
	const passes, dead = 6, 3e-5
	budget := float64(s.Budget - s.ForcedCost)
	for pass := range passes {
		// The first pass finds the order of size. The others make up for the shares that cannot exceed 1.
		var whole, partial float64
		for _, o := range s.shares {
			if cost := float64(s.Problem.Cost[o.slot]); o.share >= 1 && pass > 0 {
				whole += cost
			} else {
				partial += o.share * cost
			}
		}
		for i := 0; i < len(s.shares) && whole < budget && partial > 1e-200; i++ {
			s.shares[i].share *= (budget - whole) / partial
		}
	}
	meter.Add(4 * passes * len(s.shares))
	s.shares = slices.DeleteFunc(s.shares, func(o spreadShare) bool { return o.share < dead })
	for i := range s.shares {
		s.shares[i].share = min(s.shares[i].share, 1)
	}
}

// followShares moves each cut towards the one that is lowest under the shares, and returns the mean hazard by gain.
func (s *Spread) followShares(meter *work.Meter) float64 {
	p, people := s.Problem, s.people
	for u := range people {
		people[u] = spreadPerson{hazard: max(people[u].hazard, 0.1)} // from 0 it could never grow
	}
	for _, o := range s.shares {
		share := float32(o.share)
		for _, u := range p.PeopleOf(o.slot) {
			people[u].value += share * lesser(o.hazard, people[u].hazard)
		}
		if !meter.Add(10 + len(p.PeopleOf(o.slot))) {
			return 1
		}
	}
	var weighted, total float64
	for u, person := range people {
		s.hazards[u] = float64(person.value)
		people[u] = spreadPerson{hazard: person.value, value: float32(p.Weights[u] * math.Exp(-s.hazards[u]))}
		gain := float64(people[u].value) * s.hazards[u]
		weighted, total = weighted+gain*s.hazards[u], total+gain
	}
	meter.Add(10 * len(people))
	s.foldForced(meter)
	return weighted / max(total, 1e-30)
}

// foldForced takes what the forced slots reach out of the slopes.
func (s *Spread) foldForced(meter *work.Meter) {
	for _, slot := range s.Forced {
		for i, u := range s.Problem.PeopleOf(slot) {
			s.people[u].value *= float32(1 - s.Problem.Chance(slot, i))
		}
		if !meter.Add(len(s.Problem.PeopleOf(slot))) {
			return
		}
	}
}

func (s *Spread) moveShares(power float64, meter *work.Meter) {
	p, people := s.Problem, s.people
	for place, o := range s.shares {
		var gain float32
		for _, u := range p.PeopleOf(o.slot) {
			beyond := o.hazard - lesser(o.hazard, people[u].hazard)
			gain += people[u].value * (o.hazard - o.bend*beyond*beyond)
		}
		s.shares[place].share *= math.Pow(float64(gain)/float64(max(p.Cost[o.slot], 1)), power)
		if !meter.Add(40 + len(p.PeopleOf(o.slot))) {
			return
		}
	}
}

// lesser is min for numbers that are not negative, whose bits are in the same order. It is faster.
func lesser(a, b float32) float32 {
	return math.Float32frombits(min(math.Float32bits(a), math.Float32bits(b)))
}
