package relax

import (
	"math"
	"slices"

	"zonereach/internal/optimize/auto/model"
	"zonereach/internal/optimize/auto/work"
	"zonereach/internal/optimize/problem"
)

// Relaxation tightens a task's bound by column generation: it takes steps on a model of the likely slots,
// certifies the outcome against all slots, and lets that pick the next model.
type Relaxation struct {
	// Best is the certificate with the lowest bound so far.
	Best *Certificate

	task       *model.Task
	certifier  *certifier
	usualWorth []float64
	latest     *Certificate
	// whole and partial are the slots with a share of 1 and of less, and near those that almost have one.
	whole, partial, near []problem.Slot
	saddle               *saddle
	steps                int
}

// New starts from the cuts that are exact for a plan that the task allows. It returns nil when halted.
func New(t *model.Task, plan []problem.Slot, meter *work.Meter) *Relaxation {
	r := &Relaxation{task: t, certifier: newCertifier(t), usualWorth: usualWorth(t, plan), steps: 20}
	inPlan := t.Mark(plan)
	for _, s := range t.Open {
		if inPlan[s] {
			r.whole = append(r.whole, s)
		}
	}
	worth := slices.Clone(r.usualWorth)
	if t.Goal == model.MostInfluence {
		clear(worth[model.Total+1:])
	}
	start := &model.Model{Task: t, Base: slices.Concat(t.Forced, r.whole), Members: make([][]model.Member, len(t.Needs))}
	r.latest = r.certifier.certify(start, nil, worth, meter)
	if r.Best = r.latest; r.Best == nil {
		return nil
	}
	return r
}

// usualWorth guesses the order of size of each scope's price.
func usualWorth(t *model.Task, plan []problem.Slot) []float64 {
	usual := make([]float64, len(t.Needs))
	for scope, places := range t.ByScope(plan) {
		switch need := t.Needs[scope]; {
		case t.Goal == model.MostInfluence:
			usual[scope] = 1
		case need == 0:
		case t.Goal == model.LeastShortfall:
			usual[scope] = 1 / need
		default:
			cost := 1.0
			for _, place := range places {
				cost += float64(t.Problem.Cost[plan[place]])
			}
			usual[scope] = cost / need
		}
	}
	return usual
}

// UsualWorth returns the order of size that each scope's price is expected to have.
func (r *Relaxation) UsualWorth() []float64 { return r.usualWorth }

// Core picks the slots for a search: a plan's own, those that the relaxation buys a share of, and extra others.
// The search's task may have more needs than the relaxation's.
func (r *Relaxation) Core(t *model.Task, plan []problem.Slot, extra int) (fixed, free []problem.Slot) {
	return r.Best.core(t, plan, slices.Concat(r.whole, r.partial), extra)
}

// Tighten runs one generation. After it is halted, only Best is of use.
func (r *Relaxation) Tighten(meter *work.Meter) {
	extra := 100 + len(r.whole) + len(r.partial)
	fixed, free := r.latest.core(r.task, r.whole, slices.Concat(r.partial, r.near), extra)
	meter.Add(30 * len(r.task.Open))
	m := model.Build(r.task, fixed, free, meter)
	if m == nil {
		return
	}
	r.moveTo(m, meter)
	hazards, worth := r.descend(meter)
	if meter.Halted() {
		return
	}
	certificate := r.certifier.certify(m, hazards, worth, meter)
	if certificate == nil {
		return
	}
	r.latest = certificate
	if certificate.Bound < r.Best.Bound {
		r.Best = certificate
	} else {
		r.saddle.caution = max(0.7*r.saddle.caution, 0.1)
	}
	r.sortSlots(fixed)
	r.steps = min(r.steps+r.steps/4, 200)
}

// moveTo carries the shares, cuts and prices over to a new model.
func (r *Relaxation) moveTo(m *model.Model, meter *work.Meter) {
	old, prices := r.saddle, r.latest.Prices
	shares := make([]float64, r.task.Problem.Slots())
	if old != nil {
		// A model too poor to meet the needs sends prices sky high, from where they would take long to return.
		prices = old.Prices
		for scope, worth := range prices.Worth {
			prices.Worth[scope] = min(worth, 10*(r.Best.Worth[scope]+r.usualWorth[scope]))
		}
		for item, s := range old.Slots {
			shares[s] = old.share[item]
		}
	}
	for _, s := range r.whole {
		shares[s] = 1
	}
	r.saddle = newSaddle(m, prices, r.usualWorth)
	if old != nil {
		r.saddle.caution = old.caution
	}
	for item, s := range m.Slots {
		r.saddle.share[item] = shares[s]
	}
	r.saddle.settleCuts(meter)
	if old == nil || !slices.Equal(old.Base, m.Base) {
		return // the old cuts lay on top of another base
	}
	oldTerm := make([]int32, len(r.task.Problem.Weights))
	for scope, members := range m.Members {
		for _, member := range old.Members[scope] {
			oldTerm[member.Person] = member.Term + 1
		}
		for _, member := range members {
			if term := oldTerm[member.Person] - 1; term >= old.FirstTerm[scope] {
				c := &r.saddle.cuts[member.Term]
				c.hazard, c.level = old.cuts[term].hazard, old.cuts[term].level
			}
		}
		meter.Add(3 * (len(members) + len(old.Members[scope])))
	}
}

// descend takes the generation's steps, and returns the cuts and prices that gave the model its lowest bound.
func (r *Relaxation) descend(meter *work.Meter) (hazards, worth []float64) {
	s, lowest := r.saddle, math.Inf(1)
	hazards, worth = make([]float64, len(s.cuts)), slices.Clone(s.Worth)
	for step := 0; step < r.steps && (step == 0 || !meter.Hurried()); step++ {
		if bound := s.judge(meter); bound < lowest {
			lowest = bound
			copy(worth, s.Worth)
			for term := range s.cuts {
				hazards[term] = s.cuts[term].hazard
			}
		}
		s.respond(meter)
	}
	return hazards, worth
}

func (r *Relaxation) sortSlots(fixed []problem.Slot) {
	const nearShare = 0.9
	s := r.saddle
	r.whole, r.partial, r.near = slices.Clone(fixed), nil, nil
	left := s.Budget - s.BaseCost
	for item, slot := range s.Slots {
		switch {
		case s.share[item] == 1 && s.Cost[item] <= left:
			r.whole = append(r.whole, slot)
			left -= s.Cost[item]
		case s.share[item] > 0:
			r.partial = append(r.partial, slot)
		case s.gain[item] > nearShare*s.price(int32(item)):
			r.near = append(r.near, slot)
		}
	}
}
