package auto

import (
	"math"

	"zonereach/internal/optimize/auto/model"
	"zonereach/internal/optimize/auto/relax"
	"zonereach/internal/optimize/auto/work"
	"zonereach/internal/optimize/problem"
)

// proof lowers a task's bound: by mirror ascent if the problem is large, then by the relaxation, and once that has
// settled, by branch and bound.
type proof struct {
	task      *model.Task
	incumbent *incumbent
	// bound is a proven limit on the score.
	bound float64
	nodes int64
	// whole is set when the score is an influence that is always a whole number, so that bounds can be rounded down.
	whole bool
	// promising is set while branching still lowers the bound.
	promising bool

	relaxation *relax.Relaxation
	// ascent is nil unless it is in use, and ascentBound is the last that it gave.
	ascent      *relax.MirrorAscent
	ascentBound float64
	// history holds the relaxation's bound after each generation.
	history []float64
	// stride is the share of the gap that the next tree is to close.
	stride float64
}

func (p *proof) complete() bool { return p.bound <= p.incumbent.cutoff(p.task.Goal) }

func (p *proof) gap() float64 { return p.bound - p.incumbent.score(p.task.Goal) }

func (p *proof) close() bool { return p.gap() <= closeEnough*p.incumbent.scale(p.task.Goal) }

func (p *proof) begin(meter *work.Meter) {
	p.whole = p.task.HasWholeInfluence()
	if p.relaxation = relax.New(p.task, p.incumbent.plan, meter); p.relaxation == nil {
		return
	}
	p.lower(p.relaxation.Best.Bound)
	p.stride = 1
	if isLarge(p.task, p.incumbent.plan) {
		p.ascent, p.ascentBound = p.relaxation.MirrorAscent(), math.Inf(1)
	}
}

// isLarge reports whether the relaxation's models may run out of room, as they hold several times a plan's slots.
// Spacing makes it buy small shares of many more.
func isLarge(t *model.Task, plan []problem.Slot) bool {
	most := model.MostSize / 12
	if t.Constraints.Grid != nil {
		most /= 4
	}
	return t.Goal == model.MostInfluence && t.TotalSize(plan) > most
}

func (p *proof) lower(bound float64) {
	if p.whole {
		bound = math.Floor(bound)
	}
	if bound < p.bound {
		p.bound = bound
	}
}

// advance leaves some of the meter unspent when the proof has no good use for it.
func (p *proof) advance(units int64, meter *work.Meter) {
	for !p.settled() && !p.complete() && !meter.Spent() && !meter.Hurried() {
		if p.ascent != nil {
			p.ascend(meter)
			continue
		}
		p.relaxation.Tighten(meter)
		p.lower(p.relaxation.Best.Bound)
		p.history = append(p.history, p.relaxation.Best.Bound)
	}
	if p.complete() || meter.Spent() {
		return
	}
	share := 0.1
	if p.promising || units <= patience {
		share = 0.5
	}
	meter.Within(share, func(part *work.Meter) { p.branch(units, part) })
}

// ascend gives mirror ascent up once it stops gaining, or lags far behind the bound.
func (p *proof) ascend(meter *work.Meter) {
	const leastGain, farBehind = 0.002, 1.1
	before := p.ascentBound
	certificate := p.ascent.Tighten(meter)
	if certificate == nil {
		return
	}
	p.ascentBound = certificate.Bound
	p.lower(p.ascentBound)
	p.relaxation.Adopt(p.ascent, certificate)
	if useful := p.ascentBound < (1-leastGain)*before && p.ascentBound < farBehind*p.bound; !useful {
		p.ascent = nil
	}
}

// settled reports whether the latest generations closed next to nothing of the gap.
func (p *proof) settled() bool {
	const window, nothing = 3, 0.01
	n := len(p.history)
	return n > 2*window && (p.close() || p.history[n-1-window]-p.history[n-1] <= nothing*p.gap())
}

// branch lowers the bound in strides, each a whole search of the plans above a target. A search with a high target
// is far smaller than a proof of optimality, so there is something to show even where that is out of reach.
func (p *proof) branch(units int64, meter *work.Meter) {
	before := p.gap()
	for !p.complete() {
		if !p.ruleOut(p.bound-p.stride*p.gap(), units, meter) {
			p.stride = max(p.stride/2, 0.1)
			break
		}
		p.stride = min(1.5*p.stride, 1)
	}
	p.promising = p.gap() < 0.75*before
}

// ruleOut tries to prove that no plan scores over the target, or over the incumbent if that turns out higher.
func (p *proof) ruleOut(target float64, units int64, meter *work.Meter) bool {
	// A tree is not worth starting unless a round could pay for a good many nodes.
	const leastPasses, mostSize = 1000, 200_000
	keeper := &cutoffKeeper{proof: p, highest: target}
	fixed, free := p.relaxation.Best.Undecided(keeper.Cutoff())
	if !meter.Add(20*len(p.task.Open)) || int64(p.task.TotalSize(free)) > min(units/leastPasses, mostSize) {
		return false
	}
	m := model.Build(p.task, fixed, free, meter)
	if m == nil {
		return false
	}
	nodes, complete := p.relaxation.Branch(m, keeper, meter)
	p.nodes += nodes
	if complete {
		p.lower(keeper.Cutoff())
	}
	return complete
}

// cutoffKeeper offers a tree's plans to the incumbent. Its cutoff never falls.
type cutoffKeeper struct {
	*proof
	highest float64
}

func (k *cutoffKeeper) Cutoff() float64 {
	k.highest = max(k.highest, k.incumbent.cutoff(k.task.Goal))
	if k.whole {
		k.highest = max(k.highest, math.Floor(k.highest)+0.99)
	}
	return k.highest
}

func (k *cutoffKeeper) Offer(plan []problem.Slot) { k.incumbent.offer(plan) }
