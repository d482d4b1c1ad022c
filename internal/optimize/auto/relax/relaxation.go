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

	task *model.Task
	// rows is nil when the budget is the only constraint.
	rows      *ruleRows
	certifier *certifier
	typical   []float64
	latest    *Certificate
	// whole and partial are the slots with a share of 1 and of less, and near those that almost have one.
	whole, partial, near []problem.Slot
	// favoured are those that a mirror ascent gave a fair share.
	favoured   []problem.Slot
	primalDual *primalDual
	steps      int
}

// New starts from the cuts that are exact for a plan that the task allows. It returns nil when halted.
func New(t *model.Task, plan []problem.Slot, meter *work.Meter) *Relaxation {
	r := &Relaxation{task: t, certifier: newCertifier(t), typical: typical(t, plan), steps: 20}
	inPlan := t.Mark(plan)
	for _, s := range t.Open {
		if inPlan[s] {
			r.whole = append(r.whole, s)
		}
	}
	multiplier := slices.Clone(r.typical)
	if t.Goal == model.MostInfluence {
		clear(multiplier[model.Total+1:])
	}
	start := &model.Model{Task: t, Base: slices.Concat(t.Forced, r.whole), Members: make([][]model.Member, len(t.Minimums))}
	r.latest = r.certifier.certify(start, nil, r.certifier.multipliers(multiplier), meter)
	if r.Best = r.latest; r.Best == nil {
		return nil
	}
	if !t.Constraints.BudgetOnly() {
		r.rows = newRuleRows(t, r.Best.gain)
	}
	return r
}

// typical guesses the order of size of each scope's price.
func typical(t *model.Task, plan []problem.Slot) []float64 {
	usual := make([]float64, len(t.Minimums))
	for scope, places := range t.ByScope(plan) {
		switch minimum := t.Minimums[scope]; {
		case t.Goal == model.MostInfluence:
			usual[scope] = 1
		case minimum == 0:
		case t.Goal == model.LeastShortfall:
			usual[scope] = 1 / minimum
		default:
			cost := 1.0
			for _, place := range places {
				cost += float64(t.Problem.Cost[plan[place]])
			}
			usual[scope] = cost / minimum
		}
	}
	return usual
}

// Typical returns the order of size that each scope's price is expected to have.
func (r *Relaxation) Typical() []float64 { return r.typical }

// CentValue returns about what a cent of a plan adds to the score. Under rules, that can be far above the budget's
// multiplier. It is 0 without them.
func (r *Relaxation) CentValue(plan []problem.Slot) float64 {
	if r.rows == nil || r.task.Goal == model.LeastCost {
		return 0
	}
	gain := 0.0
	for _, s := range plan {
		gain += r.Best.gain[s]
	}
	return max(gain/float64(r.task.Constraints.NewLedger(plan).Spend-r.task.ForcedCost+1), r.rows.centValue)
}

// Adopt takes over the certificate of a mirror ascent, and the slots that it favours, if its bound is lower.
func (r *Relaxation) Adopt(a *MirrorAscent, c *Certificate) {
	const leastShare = 0.1
	if c.Bound >= r.Best.Bound {
		return
	}
	r.Best, r.favoured = c, r.favoured[:0]
	for _, o := range a.shares {
		if o.share >= leastShare {
			r.favoured = append(r.favoured, o.slot)
		}
	}
}

// Core picks the slots for a search: a plan's own, those that the relaxation buys a share of, and extra others.
// The search's task may have more minimums than the relaxation's.
func (r *Relaxation) Core(t *model.Task, plan []problem.Slot, extra int) (fixed, free []problem.Slot) {
	return r.Best.core(t, plan, slices.Concat(r.whole, r.partial, r.favoured), extra)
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
	hazards, dual := r.descend(meter)
	if meter.Halted() {
		return
	}
	certificate := r.certifier.certify(m, hazards, dual, meter)
	if certificate == nil {
		return
	}
	r.latest = certificate
	if certificate.Bound < r.Best.Bound {
		r.Best = certificate
	} else {
		r.primalDual.damping = max(0.7*r.primalDual.damping, 0.1)
	}
	r.sortSlots(fixed)
	r.steps = min(r.steps+r.steps/4, 200)
}

// moveTo carries the shares, cuts and prices over to a new model.
func (r *Relaxation) moveTo(m *model.Model, meter *work.Meter) {
	old, prices := r.primalDual, r.latest.Multipliers
	shares := make([]float64, r.task.Problem.Slots())
	if old != nil {
		// A model too poor to meet the minimums sends prices sky high, from where they would take long to return.
		prices = old.Multipliers
		for scope, multiplier := range prices.OfScope {
			prices.OfScope[scope] = min(multiplier, 10*(r.Best.OfScope[scope]+r.typical[scope]))
		}
		r.calmRules(&prices)
		for item, s := range old.Slots {
			shares[s] = old.share[item]
		}
	}
	for _, s := range r.whole {
		shares[s] = 1
	}
	r.primalDual = r.newPrimalDual(m, prices)
	if old != nil {
		r.primalDual.damping = old.damping
	}
	for item, s := range m.Slots {
		r.primalDual.share[item] = shares[s]
	}
	r.primalDual.settleCuts(meter)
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
				c := &r.primalDual.cuts[member.Term]
				c.hazard, c.level = old.cuts[term].hazard, old.cuts[term].level
			}
		}
		meter.Add(3 * (len(members) + len(old.Members[scope])))
	}
}

// calmRules does for the rules' multipliers what moveTo does for the zones', and forgets the cliques that are slack.
func (r *Relaxation) calmRules(dual *Multipliers) {
	if r.rows == nil {
		return
	}
	const most = 10
	dual.OfBudget = min(dual.OfBudget, most*(r.Best.OfBudget+r.rows.centValue))
	for g := range dual.OfGroup {
		m, best, typical := &dual.OfGroup[g], r.Best.OfGroup[g], r.rows.typical(&r.task.Constraints.Groups[g])
		m.Max, m.Min = min(m.Max, most*(best.Max+typical)), min(m.Min, most*(best.Min+typical))
	}
	dual.forgetSlackCliques()
}

// descend takes the generation's steps, and returns the cuts and multipliers that gave the model its lowest bound.
func (r *Relaxation) descend(meter *work.Meter) (hazards []float64, dual Multipliers) {
	const stepsPerSeparation = 5
	s, lowest := r.primalDual, math.Inf(1)
	hazards, dual = make([]float64, len(s.cuts)), s.clone()
	for step := 0; step < r.steps && (step == 0 || !meter.Hurried()); step++ {
		if bound := s.step(meter); bound < lowest {
			lowest = bound
			dual.set(&s.Multipliers)
			for term := range s.cuts {
				hazards[term] = s.cuts[term].hazard
			}
		}
		s.respond(meter)
		if s.Constraints.Grid != nil && step%stepsPerSeparation == 0 && !meter.Halted() {
			s.rows.addCliques(s, meter)
		}
	}
	return hazards, dual
}

func (r *Relaxation) sortSlots(fixed []problem.Slot) {
	s := r.primalDual
	r.whole, r.partial, r.near = slices.Clone(fixed), nil, nil
	ledger := s.Constraints.NewLedger(s.Base)
	for item, slot := range s.Slots {
		switch {
		case s.share[item] == 1 && ledger.Allows(slot):
			r.whole = append(r.whole, slot)
			ledger.Add(slot)
		case s.share[item] > 0:
			r.partial = append(r.partial, slot)
		case r.isNear(int32(item)):
			r.near = append(r.near, slot)
		}
	}
}

func (r *Relaxation) isNear(item int32) bool {
	const nearShare = 0.9
	s := r.primalDual
	if r.rows == nil {
		return s.gain[item] > nearShare*s.price(item)
	}
	place, _ := slices.BinarySearch(r.task.Open, s.Slots[item])
	return r.latest.values[place].near
}
