package relax

import (
	"slices"

	"zonereach/internal/optimize/auto/model"
	"zonereach/internal/optimize/auto/work"
)

// moveShares steps along the profits, and projects the shares back on the constraints.
func (r *ruleRows) moveShares(s *primalDual, meter *work.Meter) {
	const sweeps = 3
	if r.model != s.Model || !slices.Equal(r.free, s.free) {
		meter.Add(r.build(s))
	}
	r.aim(s)
	for range sweeps {
		meter.Add(r.sweep())
	}
	for i := range r.variables {
		r.variables[i].share = min(max(r.variables[i].aim, 0), 1)
	}
	for _, item := range r.free {
		v := &r.variables[item]
		s.share[item], s.moved[item], s.stepSize[item] = v.share, v.share-s.share[item], v.stepSize
	}
	meter.Add(20*len(r.variables) + 2*len(r.terms))
}

// aim gives each variable a step in proportion to its profit over its size. A parent is about as slow to move as
// the children that would have to move with it.
func (r *ruleRows) aim(s *primalDual) {
	for i := range r.variables {
		r.variables[i] = variable{share: r.variables[i].share}
	}
	r.addCharges()
	if r.task.Goal == model.LeastCost {
		r.chargeCosts()
	}
	// Until the last loop, stepSize holds its inverse.
	for _, item := range r.free {
		v := &r.variables[item]
		v.reward += s.gain[item]
		v.stepSize = max(v.reward, v.charge, 0.01*r.centValue*float64(r.model.Cost[item]), 1e-4*r.slotValue)
	}
	for _, l := range r.links {
		child, parent := &r.variables[l.child], &r.variables[l.parent]
		switch {
		case child.share == 0:
			parent.stepSize = max(parent.stepSize, child.stepSize/2)
		case r.power > 0:
			parent.stepSize += child.stepSize / 2 * min(child.share/parent.share, 1)
		default:
			parent.stepSize += child.stepSize / 2
		}
	}
	for i := range r.variables {
		v := &r.variables[i]
		if v.stepSize = 1 / max(v.stepSize, 1e-4*r.slotValue); r.power > 0 {
			v.stepSize *= r.power * max(v.share, revivedShare)
		}
		v.aim = v.share + v.stepSize*(v.reward-v.charge)
	}
}

func (r *ruleRows) chargeCosts() {
	for _, site := range r.sites {
		for _, item := range site.items {
			r.variables[item].charge += float64(r.model.Cost[item])
		}
		if site.variable != noVariable {
			r.variables[site.variable].charge += float64(r.task.Constraints.Sites[site.site].FixedCost)
		}
	}
}

// addCliques gives the multipliers the cliques that the shares violate.
func (r *ruleRows) addCliques(s *primalDual, meter *work.Meter) {
	share := make([]float64, len(r.place))
	for _, s := range s.Base[len(s.Forced):] {
		share[r.task.Problem.Site[s]] = 1
	}
	for _, s := range s.Forced {
		share[r.task.Problem.Site[s]] = 0 // locked billboards are in no clique
	}
	for _, site := range r.sites {
		if site.variable != noVariable {
			share[site.site] = r.variables[site.variable].share
		}
	}
	before := len(s.cliques)
	if s.cliques = separate(r.task.Constraints, share, s.cliques, meter); len(s.cliques) > before {
		r.model = nil // the rows point into the old list
	}
}
