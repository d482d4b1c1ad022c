package relax

import (
	"math"
	"slices"

	"zonereach/internal/optimize/auto/model"
	"zonereach/internal/optimize/auto/work"
	"zonereach/internal/optimize/problem"
)

// A share under deadShare that is still falling leaves play, and a certificate can bring it back at revivedShare.
const deadShare, revivedShare = 0.001, 0.02

// MirrorAscent bounds the influence in problems so large that the slots which the relaxation would use fit in no model.
//
// It needs none. It spreads the budget over all open slots, and then multiplies each share again and again by a power
// of its gain per cost (exponentiated gradient: Kivinen and Warmuth, 1997). It ignores the zones
// and computes roughly, which cannot harm the bound, as that comes from the certifier.
type MirrorAscent struct {
	*certifier
	// shares holds the slots in play, ascending.
	shares   []slotShare
	people   []personCut
	hazards  []float64
	gathered []personCut
	chances  []float64
	// price is the gain per cent at which a share stays as it is, and power the length of a step.
	price, power float64
	// stride is power times the mean hazard. It is cut when the bound, last seen at bound, rises.
	stride, bound float64

	// Under rules, rows moves the shares and finds the multipliers.
	rows *ruleRows
	dual Multipliers
}

type slotShare struct {
	slot problem.Slot
	// growth is positive if the latest step raised the share.
	share, growth float64
}

// MirrorAscent starts one on the relaxation's task, at the prices of its best certificate.
// The two must not run at the same time.
func (r *Relaxation) MirrorAscent() *MirrorAscent {
	people := len(r.task.Problem.Weights)
	a := &MirrorAscent{certifier: r.certifier, stride: 2.5, bound: math.Inf(1), people: make([]personCut, people), hazards: make([]float64, people)}
	a.price = max(r.Best.OfBudget, 1e-100)
	total, p := 0.0, a.Problem
	for _, s := range r.task.Open {
		// A rough figure for the slot's own influence per cost.
		people := p.PeopleOf(s)
		rate := p.Chance(s, len(people)/2) * float64(len(people)) / a.cost(s)
		a.shares, total = append(a.shares, slotShare{slot: s, share: rate * rate}), total+rate*rate*a.cost(s)
	}
	for i := range a.shares {
		a.shares[i].share *= float64(a.Budget-a.ForcedCost) / max(total, 1e-200)
	}
	if r.rows != nil {
		a.rows, a.dual = newRuleRows(r.task, r.Best.gain), r.Best.clone()
	}
	for u := range a.people {
		a.people[u].hazard = 2
	}
	return a
}

func (a *MirrorAscent) cost(s problem.Slot) float64 { return float64(max(a.Problem.Cost[s], 1)) }

// Tighten takes some steps and returns a certificate, or nil when halted.
func (a *MirrorAscent) Tighten(meter *work.Meter) *Certificate {
	const steps = 12
	a.dual.forgetSlackCliques()
	for step := 0; step < steps && (step == 0 || !meter.Hurried()); step++ {
		if a.power == 0 {
			a.fitBudget(meter)
		} else if a.rows != nil {
			a.stepUnderRules(meter)
			continue
		}
		loaded := a.pass(meter)
		a.moveCuts(a.fitBudget(meter)/max(loaded, 1e-100), meter)
	}
	m := &model.Model{Task: a.Task, Base: a.Forced, Members: make([][]model.Member, len(a.Minimums))}
	m.Members[model.Total] = make([]model.Member, len(a.people))
	for u := range a.people {
		m.Members[model.Total][u] = model.Member{Person: problem.Person(u), Term: int32(u)}
	}
	dual := a.multipliers(make([]float64, len(a.Minimums)))
	if a.rows != nil {
		dual.OfBudget, dual.OfGroup, dual.cliques = a.dual.OfBudget, slices.Clone(a.dual.OfGroup), slices.Clone(a.dual.cliques)
	}
	dual.OfScope[model.Total] = 1
	certificate := a.certify(m, a.hazards, dual, meter)
	if certificate == nil {
		return nil
	}
	if certificate.Bound > a.bound {
		a.stride *= 0.6
	}
	a.bound = certificate.Bound
	a.revive(certificate)
	return certificate
}

// revive brings back into play the slots that a certificate finds worth their price.
func (a *MirrorAscent) revive(c *Certificate) {
	inPlay := make([]bool, a.Problem.Slots())
	for _, o := range a.shares {
		inPlay[o.slot] = true
	}
	for place, s := range a.Open {
		if !inPlay[s] && (a.rows == nil && c.gain[s] > a.price*a.cost(s) || a.rows != nil && c.values[place].near) {
			a.shares = append(a.shares, slotShare{slot: s, share: revivedShare})
		}
	}
	slices.SortFunc(a.shares, func(x, y slotShare) int { return int(x.slot - y.slot) })
}

// pass moves each share by its gain, and adds it to its people's loads while they are in the cache.
// The first pass has no cuts to go by, and only adds. It returns the cost of the shares that it added.
func (a *MirrorAscent) pass(meter *work.Meter) (cost float64) {
	for i := range a.shares {
		o := &a.shares[i]
		people, chances := a.entriesOf(o.slot)
		if a.power > 0 {
			rate := a.gain(o.slot, people, chances) / (a.price * a.cost(o.slot))
			o.growth = a.power * math.Log(min(max(rate, 1e-3), 1e3))
			o.share *= math.Exp(o.growth)
		}
		a.addLoad(o.slot, float32(min(o.share, 1)), people, chances)
		if cost += min(o.share, 1) * a.cost(o.slot); !meter.Add(40 + 2*len(people) + 2*len(chances)) {
			break
		}
	}
	return cost
}

// stepUnderRules moves the shares by a projection whose steps are in proportion to them, which is much like
// multiplying them. The loads then take a pass of their own.
func (a *MirrorAscent) stepUnderRules(meter *work.Meter) {
	count := len(a.shares)
	m := &model.Model{Task: a.Task, Base: a.Forced, Slots: make([]problem.Slot, count), Cost: make([]int64, count)}
	s := &primalDual{
		Model: m, Multipliers: a.dual, ledger: a.Constraints.NewLedger(a.Forced), free: make([]int32, count),
		share: make([]float64, count), gain: make([]float64, count), moved: make([]float64, count), stepSize: make([]float64, count),
	}
	for i, o := range a.shares {
		people, chances := a.entriesOf(o.slot)
		m.Slots[i], m.Cost[i], s.free[i] = o.slot, a.Problem.Cost[o.slot], int32(i)
		s.share[i], s.gain[i] = o.share, a.gain(o.slot, people, chances)
		if !meter.Add(40 + 2*len(people) + len(chances)) {
			return
		}
	}
	a.rows.power = a.power
	a.rows.moveShares(s, meter)
	if a.Constraints.Grid != nil {
		a.rows.addCliques(s, meter)
	}
	a.dual = s.Multipliers
	for i := range a.shares {
		o := &a.shares[i]
		if o.share, o.growth = s.share[i], s.moved[i]; o.share > 0 {
			people, chances := a.entriesOf(o.slot)
			a.addLoad(o.slot, float32(o.share), people, chances)
			if !meter.Add(len(people) + len(chances)) {
				return
			}
		}
	}
	a.forgetDead()
	a.moveCuts(1, meter)
}

func (a *MirrorAscent) forgetDead() {
	a.shares = slices.DeleteFunc(a.shares, func(o slotShare) bool { return o.share < deadShare && o.growth < 0 || o.share < deadShare/100 })
}

// fitBudget scales the shares so that they cost about the budget, forgets those that have died out, and returns
// what they then cost. The price follows, so that the next pass needs less scaling.
func (a *MirrorAscent) fitBudget(meter *work.Meter) (cost float64) {
	const passes = 6
	budget, scale := float64(a.Budget-a.ForcedCost), 1.0
	for range passes {
		var whole, partial float64
		for _, o := range a.shares {
			if share := scale * o.share; share >= 1 {
				whole += a.cost(o.slot)
			} else {
				partial += share * a.cost(o.slot)
			}
		}
		if whole > 0.9*budget {
			scale *= min(max(budget/(whole+partial+1), 1e-6), 10)
		} else {
			scale *= min((budget-whole)/(partial+1), 10)
		}
	}
	meter.Add(4 * (passes + 2) * len(a.shares))
	shift := math.Log(max(scale, 1e-100))
	for i := range a.shares {
		o := &a.shares[i]
		if o.share, o.growth = min(o.share*scale, 1), o.growth+shift; o.share == 1 || a.power == 0 {
			o.growth = 0
		}
		cost += o.share * a.cost(o.slot)
	}
	a.forgetDead()
	if a.power > 0 {
		a.price *= math.Exp(-min(max(shift, -2), 2) / a.power)
	}
	return cost
}
