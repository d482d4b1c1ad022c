package auto

import (
	"cmp"
	"math"
	"slices"

	"zonereach/internal/optimize/auto/model"
	"zonereach/internal/optimize/auto/work"
	"zonereach/internal/optimize/problem"
)

// seekMinimums looks for a plan that meets the minimums from two sides: the least shortfall within the budget, and
// the least cost at the minimums. Either can find such a plan or prove that there is none. If there is none,
// they give the closest plan and the budget that would do.
func (s *solver) seekMinimums() {
	anyBudget := model.NewTask(s.problem, model.LeastCost, s.needs)
	if !s.alone(func(meter *work.Meter) { s.findFloors(ceilings(anyBudget, meter), meter) }) {
		s.reason = s.limitReached()
		return
	}
	closest := newCampaign(s.schedule, model.NewTask(s.problem, model.LeastShortfall, s.needs), s.best, -sum(s.floors))
	for seekCheapest := !s.impossible; !s.best.figures.Met() && (closest.ended == "" || seekCheapest); {
		share := 0.8 // the rest is for influence
		if seekCheapest {
			share = 0.4
		}
		closest.step(share)
		s.impossible = s.impossible || closest.proof.bound < 0
		s.report()
		seekCheapest = seekCheapest && !s.best.figures.Met() && s.stepCheapest(anyBudget)
	}
	s.reason = closest.ended
}

// findFloors notes the zones that no budget can bring to their minimums.
func (s *solver) findFloors(ceilings []float64, meter *work.Meter) {
	if meter.Halted() {
		return
	}
	rounding := 1 + float64(len(s.problem.Weights)+2*s.problem.Slots())*0x1p-52
	s.floors = make([]float64, len(s.needs))
	for scope, need := range s.needs {
		if most := rounding * ceilings[scope]; most < need {
			s.floors[scope], s.impossible = 1-most/need, true
		}
	}
}

// polishClosest seeks the most influence among the plans that fall no further short than the best one.
func (s *solver) polishClosest() {
	// Shortfalls that differ by rounding count as equal, so each zone may give up a part of that.
	needs, rounding := slices.Clone(s.needs), max(1e-12/float64(len(s.needs)), 1e-13)
	for z, influence := range s.best.figures.ZoneInfluence {
		needs[z+1] = min(needs[z+1], max(influence-rounding*needs[z+1], 0))
	}
	if reason := s.maximise(needs); s.reason == problem.StopOptimal || reason == problem.StopRequested {
		s.reason = reason
	}
	if s.reason == problem.StopOptimal && !s.best.figures.Met() && !s.settleTies() {
		s.reason = cmp.Or(s.limitReached(), problem.StopConverged)
	}
}

// settleTies reports whether it has proven that no plan with the same shortfall in other zones has more influence.
// It searches all plans in which no zone lacks more than the whole shortfall allows.
func (s *solver) settleTies() bool {
	needs, spare := make([]float64, len(s.needs)), s.best.figures.Shortfall-sum(s.floors)
	if spare <= 2*problem.Tolerance*float64(len(needs)) {
		return true // only what cannot be mended is short, so there is no other way to fall as short
	}
	for scope, need := range s.needs {
		needs[scope] = max(need*(1-s.floors[scope]-spare-2*problem.Tolerance), 0)
	}
	p := proof{task: model.NewTask(s.problem, model.MostInfluence, needs), record: s.best, bound: math.Inf(1)}
	meter := work.NewMeter(s.ctx, patience)
	if p.begin(meter); p.relaxation != nil {
		p.ruleOut(math.Inf(-1), patience, meter)
	}
	s.nodes += p.nodes
	return p.complete()
}

func sum(values []float64) float64 {
	total := 0.0
	for _, value := range values {
		total += value
	}
	return total
}
