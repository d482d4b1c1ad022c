// Package search improves plans by local search on a model.
package search

import (
	"slices"

	"zonereach/internal/optimize/auto/model"
	"zonereach/internal/optimize/auto/work"
	"zonereach/internal/optimize/constraint"
)

// Guide is what the relaxation knows about a model, in the units of its score.
type Guide struct {
	// OfBudget is the price of a cent, and OfScope that of a unit of influence in each scope.
	OfBudget float64
	OfScope  []float64
	// Typical is the order of size of OfScope, even where that is 0.
	Typical []float64
	OfGroup []model.GroupMultipliers
	// CentValue is about what a cent of a plan adds, where rules can make that far more than OfBudget.
	CentValue float64

	// refund is what each cent left over adds to the score.
	refund float64
	// scale scales both the temperature and the sharpness of the limits.
	scale float64
}

// Result is the best choice that a search met among those that the task allows. Chosen is nil if there was none.
type Result struct {
	Chosen []bool
	Score  float64
}

// scales are the ones worth trying. Plans of a few large slots need a coarse one, and close races a fine one.
var scales = []float64{1, 3, 1.0 / 3}

// mostVariedSize is the size of plan above which there is time for one plain annealing only.
const mostVariedSize = 300_000

// spacingHeat is the extra heat that spacing needs: a billboard makes way for its neighbours only at the loss of
// its whole value, where the budget gives back the price of one that is dropped.
const spacingHeat = 10

// Improve searches from a start that the task allows, until the meter is spent.
// A fresh search forgets the start, and may end below it.
func Improve(m *model.Model, start []bool, fresh bool, guide Guide, seed uint64, meter *work.Meter) Result {
	s := &session{model: m, start: start, guide: guide, cooling: cooling{heat: 0.6, stages: 400}, random: random(seed)}
	if fresh {
		s.cooling.heat = 1
	}
	large := m.TotalSize(m.Plan(start)) > mostVariedSize
	if m.Constraints.Grid != nil && (fresh || !large) {
		s.cooling.extraHeat = spacingHeat
	}
	if large {
		s.try(scales[0], 1, meter)
		return s.best
	}
	if slices.ContainsFunc(m.Constraints.Groups, func(g constraint.Group) bool { return g.Order > 0 }) {
		meter.Within(0.4, s.tryOrders)
	}
	zones := zonesToRefine(m, guide)
	if len(zones) == 0 {
		s.race(meter)
		return s.best
	}
	meter.Within(0.5, s.race)
	if s.best.Chosen != nil {
		start = s.best.Chosen
	}
	return refine(m, start, zones, guide, s.random.next(), meter)
}

// session is a series of annealings from one start.
type session struct {
	model   *model.Model
	start   []bool
	guide   Guide
	cooling cooling
	random  random

	best      Result
	bestScale float64
}

// tryOrders looks for the groups whose minimum orders are worth filling, and starts what follows from the best.
func (s *session) tryOrders(meter *work.Meter) {
	const trials = 8
	for trial := range trials {
		s.cooling.orders = []orderPolicy{anyOrders, changeOrders}[min(trial%4, 1)]
		s.try(scales[0], 1/float64(trials-trial), meter)
		if s.best.Chosen != nil && (s.cooling.heat == 1 || s.best.Score > score(s.model, s.start)) {
			s.start = s.best.Chosen
		}
	}
	s.cooling.orders = keepOrders
}

func score(m *model.Model, chosen []bool) float64 {
	score, _ := model.NewState(m, chosen).Score()
	return score
}

// race tries each scale briefly, and spends the rest on the one that did best.
func (s *session) race(meter *work.Meter) {
	const pilotShare = 0.1
	s.bestScale = scales[0]
	for _, scale := range scales {
		s.try(scale, pilotShare, meter)
	}
	s.try(s.bestScale, 1, meter)
}

func (s *session) try(scale, share float64, meter *work.Meter) {
	s.guide.scale = scale
	meter.Within(share, func(part *work.Meter) {
		found := anneal(s.model, s.start, s.guide, s.cooling, s.random.next(), part)
		if found.Chosen != nil && (s.best.Chosen == nil || found.Score > s.best.Score) {
			s.best, s.bestScale = found, scale
		}
	})
}
