// Package repeats plans for effective reach: the people who see a plan at least so many times.
//
// That figure is not submodular, so it is not searched directly. With every chance made smaller, a person is worth
// nearly as much the second and third time as the first, and an ordinary search favours repeats.
// How much smaller is chosen, and the figure is measured, on people whom the plan was not made for.
package repeats

import (
	"context"
	"math"

	"zonereach/internal/estimate/overlap"
	"zonereach/internal/estimate/population"
	"zonereach/internal/optimize/greedy"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/planner/build"
)

// dampings are what a person's views are scaled by, before they are divided by the frequency that is asked for.
var dampings = []float64{0.15, 0.36, 0.75, 1.5}

// viewing knows how often a problem's slots are seen.
type viewing struct {
	*build.Built
	times int
	// views has the expected number for each entry of the problem.
	views []float32
	// whole is the trial that leaves nobody out. With no people to spare, it is the only one.
	whole  population.Trial
	trials []population.Trial
}

func newViewing(b *build.Built) *viewing {
	p := b.Problem
	v := &viewing{Built: b, times: b.Request.MinFrequency, views: make([]float32, len(p.People))}
	v.whole = population.Trial{Planned: p.Weights, Unseen: p.Weights}
	if v.trials = []population.Trial{v.whole}; b.Population != nil {
		v.whole.Factors, v.trials = b.Population.Factors(), b.Population.Trials()
	}
	model := b.Overlap()
	for s := range problem.Slot(p.Slots()) {
		views := v.views[p.Start[s]:p.Start[s+1]]
		for _, number := range b.InExposure([]problem.Slot{s}) {
			if model != nil {
				v.shareOut(views, s, model.Impressions(b.Exposure, []problem.Slot{number}))
				continue
			}
			b.Exposure.EachChance(number, func(i int, chance float64, count int) { views[i] += float32(chance * float64(count)) })
		}
	}
	return v
}

// shareOut divides a slot's impressions among the groups of people who pass it.
func (v *viewing) shareOut(views []float32, s problem.Slot, impressions float64) {
	p, reach := v.Problem, 0.0
	for i, u := range p.PeopleOf(s) {
		reach += p.Weights[u] * p.Chance(s, i)
	}
	for i := range views {
		views[i] = float32(p.Chance(s, i) * impressions / reach)
	}
}

// damped returns the problem that favours repeats, among a trial's people and with no minimums.
func (v *viewing) damped(trial population.Trial, damping float64) *problem.Problem {
	p := *v.Problem
	p.Weights, p.Minimums = trial.Planned, make([]float64, len(p.Minimums))
	p.SlotChance, p.EntryFactor, p.EntryChance = nil, nil, make([]float64, len(v.views))
	for s := range p.Slots() {
		scale := damping / float64(v.times)
		if trial.Factors != nil {
			scale *= float64(trial.Factors[s])
		}
		for entry := p.Start[s]; entry < p.Start[s+1]; entry++ {
			p.EntryChance[entry] = -math.Expm1(-scale * float64(v.views[entry]))
		}
	}
	return &p
}

// measure returns a plan's effective reach among those whom a trial plans for, and among those whom it leaves out.
func (v *viewing) measure(plan []problem.Slot, trial population.Trial) (planned, unseen float64) {
	numbers := v.InExposure(plan)
	if model := v.Overlap(); model != nil {
		reach := v.Scales.Influence(v.Problem.Evaluate(plan).Influence)
		planned = overlap.SeenAtLeast(reach, model.Impressions(v.Exposure, numbers), v.times)[v.times-1]
		return planned, planned
	}
	views := v.Exposure.Views(numbers, v.times)
	return views.SeenAtLeast(trial.Planned)[v.times-1], views.SeenAtLeast(trial.Unseen)[v.times-1]
}

// A tuning is a damping, with the share of its plans' effective reach that holds beyond the people planned for.
type tuning struct{ damping, holds float64 }

var untuned = tuning{dampings[1], 1}

// tune lets greedy plan each trial with each damping, and keeps the one that does best on the people left out.
func (v *viewing) tune(ctx context.Context, budget int64) (best tuning, isWhole bool) {
	best, most := untuned, 0.0
	for _, damping := range dampings {
		var planned, unseen float64
		for _, trial := range v.trials {
			p := v.damped(trial, damping)
			p.Budget, p.Deals = budget, nil
			own, other := v.measure(greedy.Solve(ctx, p).Slots, trial)
			if ctx.Err() != nil {
				return best, most > 0
			}
			planned, unseen = planned+own, unseen+other
		}
		if unseen > most {
			best, most = tuning{damping, min(unseen/planned, 1)}, unseen
		}
	}
	if most == 0 {
		best.holds = 0
	}
	return best, true
}
