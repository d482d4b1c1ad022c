// Package search improves plans by local search on a model.
package search

import (
	"zonereach/internal/optimize/auto/model"
	"zonereach/internal/optimize/auto/work"
)

// Guide is what the relaxation knows about a model, in the units of its score.
type Guide struct {
	// Money is the price of a cent, and Worth that of a unit of influence in each scope.
	Money float64
	Worth []float64
	// UsualWorth is the order of size of Worth, even where that is 0.
	UsualWorth []float64

	// refund is what each cent left over adds to the score.
	refund float64
	// grain scales both the temperature and the sharpness of the limits.
	grain float64
}

// Result is the best choice that a search met among those that the task allows. Chosen is nil if there was none.
type Result struct {
	Chosen []bool
	Score  float64
}

// grains are the ones worth trying. Plans of a few large slots need a coarse one, and close races a fine one.
var grains = []float64{1, 3, 1.0 / 3}

// mostVariedSize is the size of plan above which there is time for one plain annealing only.
const mostVariedSize = 300_000

// Improve searches from a start that the task allows, until the meter is spent.
// A fresh search forgets the start, and may end below it.
func Improve(m *model.Model, start []bool, fresh bool, guide Guide, seed uint64, meter *work.Meter) Result {
	s := &session{model: m, start: start, guide: guide, cooling: cooling{heat: 0.6, stages: 400}, random: random(seed)}
	if fresh {
		s.cooling.heat = 1
	}
	if m.TotalSize(m.Plan(start)) > mostVariedSize {
		s.try(grains[0], 1, meter)
		return s.best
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
	bestGrain float64
}

// race tries each grain briefly, and spends the rest on the one that did best.
func (s *session) race(meter *work.Meter) {
	const pilotShare = 0.1
	s.bestGrain = grains[0]
	for _, grain := range grains {
		s.try(grain, pilotShare, meter)
	}
	s.try(s.bestGrain, 1, meter)
}

func (s *session) try(grain, share float64, meter *work.Meter) {
	s.guide.grain = grain
	meter.Within(share, func(part *work.Meter) {
		found := anneal(s.model, s.start, s.guide, s.cooling, s.random.next(), part)
		if found.Chosen != nil && (s.best.Chosen == nil || found.Score > s.best.Score) {
			s.best, s.bestGrain = found, grain
		}
	})
}
