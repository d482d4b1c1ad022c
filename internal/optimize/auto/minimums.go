package auto

import (
	"cmp"
	"math"
	"slices"

	"zonereach/internal/optimize/auto/model"
	"zonereach/internal/optimize/auto/work"
	"zonereach/internal/optimize/constraint"
	"zonereach/internal/optimize/problem"
)

// seekMinimums looks for a plan that meets the minimums from two sides: the least shortfall within the budget, and
// the least cost at the minimums. Either can find such a plan or prove that there is none. If there is none,
// they give the closest plan and the budget that would do.
func (s *solver) seekMinimums() {
	anyBudget := model.NewTask(s.problem, model.LeastCost, s.minimums)
	if !s.alone(func(meter *work.Meter) { s.findFloors(ceilings(anyBudget, meter), meter) }) {
		s.reason = s.limitReached()
		return
	}
	// Where limits are shares of the budget, the least cost says too little, and other budgets are tried afterwards.
	hopeless := sum(s.floors.ofScope)+sum(groupFloors(anyBudget.Constraints)) > 0
	afterwards := !hopeless && s.problem.HasShares() && !s.settings.SkipBudgetSearch
	closest := newPhase(s.schedule, model.NewTaskUnder(s.constraints, model.LeastShortfall, s.minimums), s.best, -s.floors.total())
	for seekCheapest := !hopeless && !s.problem.HasShares(); !s.best.figures.Met() && (closest.ended == "" || seekCheapest); {
		share := 0.8 // the rest is for influence
		if seekCheapest || afterwards {
			share = 0.4
		}
		closest.step(share)
		s.impossible = s.impossible || closest.proof.bound < 0
		s.undecided = !s.impossible
		s.report()
		seekCheapest = seekCheapest && !s.best.figures.Met() && s.stepCheapest(anyBudget)
	}
	s.reason, s.clash, s.undecided = closest.ended, s.findClash(closest), false
	if afterwards && !s.best.figures.Met() {
		s.cheapest = newBudgetSearch(s.ctx, s.schedule, s.problem, anyBudget)
		s.cheapest.from = s.problem.Budget
		s.cheapest.tryBudgets(0.6)
		if plan := s.cheapest.result(nil); plan != nil {
			s.best.offer(plan)
		}
	}
}

// floors holds the shortfall that no plan can avoid, by scope and by group.
type floors struct{ ofScope, ofGroup []float64 }

func (f floors) total() float64 { return sum(f.ofScope) + sum(f.ofGroup) }

// findFloors notes the zones and the groups that are too small for their minimums.
func (s *solver) findFloors(ceilings []float64, meter *work.Meter) {
	if meter.Halted() {
		return
	}
	rounding := 1 + float64(len(s.problem.Weights)+2*s.problem.Slots())*0x1p-52
	s.floors = floors{ofScope: make([]float64, len(s.minimums)), ofGroup: groupFloors(s.constraints)}
	for scope, minimum := range s.minimums {
		if most := rounding * ceilings[scope]; most < minimum {
			s.floors.ofScope[scope] = 1 - most/minimum
		}
	}
	s.impossible = s.floors.total() > 0
}

func groupFloors(set *constraint.Set) []float64 {
	floors := make([]float64, len(set.Groups))
	for g := range set.Groups {
		if group := &set.Groups[g]; group.Min > 0 {
			floors[g] = float64(max(group.Min-set.Ceiling(group), 0)) / float64(group.Min)
		}
	}
	return floors
}

// findClash lists what has a floor, or else a multiplier in the certificate that proves the minimums impossible.
func (s *solver) findClash(closest *phase) *problem.Clash {
	ofScope, ofGroup := s.floors.ofScope, s.floors.ofGroup
	clash := &problem.Clash{Rules: slices.Clone(s.constraints.SiteRules), Spacing: s.constraints.Grid != nil && len(s.problem.Locked) > 0}
	if s.floors.total() == 0 {
		r := closest.proof.relaxation
		if r == nil || r.Best.Bound >= 0 {
			return nil
		}
		ofScope, ofGroup = r.Best.OfScope, nil
		for _, m := range r.Best.OfGroup {
			ofGroup = append(ofGroup, m.Max+m.Min)
		}
		clash.Budget, clash.Spacing = r.Best.OfBudget > 0, clash.Spacing || r.Best.PricesSpacing()
	}
	for z := range s.problem.Minimums {
		if ofScope[z+1] > 0 {
			clash.Zones = append(clash.Zones, problem.Zone(z))
		}
	}
	for g, group := range s.constraints.Groups {
		if ofGroup[g] > 0 {
			clash.Rules = append(clash.Rules, group.Rule)
		}
	}
	slices.Sort(clash.Rules)
	return clash
}

// polishClosest seeks the most influence among the plans that fall no further short than the best one.
func (s *solver) polishClosest() {
	// Shortfalls that differ by rounding count as equal, so each zone may give up a part of that.
	minimums, rounding := slices.Clone(s.minimums), max(1e-12/float64(len(s.minimums)+len(s.constraints.Groups)), 1e-13)
	for z, influence := range s.best.figures.ZoneInfluence {
		minimums[z+1] = min(minimums[z+1], max(influence-rounding*minimums[z+1], 0))
	}
	set := s.constraints.WithMinimums(func(g int) int64 {
		group := &s.constraints.Groups[g]
		return max(min(group.Min, s.best.figures.RuleValue[group.Rule]-int64(rounding*float64(group.Min))), 0)
	})
	if reason := s.maximise(set, minimums); s.reason == problem.StopOptimal || reason == problem.StopRequested {
		s.reason = reason
	}
	if s.reason == problem.StopOptimal && !s.best.figures.Met() && !s.settleTies() {
		s.reason = cmp.Or(s.limitReached(), problem.StopConverged)
	}
}

// settleTies reports whether it has proven that no plan with the same shortfall elsewhere has more influence.
// It searches all plans in which no zone or group lacks more than the whole shortfall allows.
func (s *solver) settleTies() bool {
	minimums, spare := make([]float64, len(s.minimums)), s.best.figures.Shortfall-s.floors.total()
	if spare <= 2*problem.Tolerance*float64(len(minimums)) {
		return true // only what cannot be mended is short, so there is no other way to fall as short
	}
	for scope, minimum := range s.minimums {
		minimums[scope] = max(minimum*(1-s.floors.ofScope[scope]-spare-2*problem.Tolerance), 0)
	}
	set := s.constraints.WithMinimums(func(g int) int64 {
		return max(int64(float64(s.constraints.Groups[g].Min)*(1-s.floors.ofGroup[g]-spare-2*problem.Tolerance)), 0)
	})
	p := proof{task: model.NewTaskUnder(set, model.MostInfluence, minimums), incumbent: s.best, bound: math.Inf(1)}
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
