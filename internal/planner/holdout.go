package planner

import (
	"context"
	"math/rand/v2"
	"sync"

	"zonereach/internal/fault"
	"zonereach/internal/optimize/paper"
	"zonereach/internal/optimize/problem"
)

// holdout checks how much of a plan's influence is chance: it plans on half of the people, and measures on the others.
type holdout struct {
	assembly *Assembly
	// wait runs the check once. Its result is nil with no audience, or when a stop cut it short.
	wait func() (*holdoutRatios, error)
}

// holdoutRatios divide influence on the unseen half by influence on the half planned on. Each is nil when that is 0.
type holdoutRatios struct {
	total *float64
	zones []*float64
}

func newHoldout(ctx context.Context, a *Assembly) *holdout {
	return &holdout{a, sync.OnceValues(func() (ratios *holdoutRatios, err error) {
		if a.dataset.Audience == nil {
			return nil, nil
		}
		err = fault.Contain(func() error {
			ratios = a.measureHoldout(ctx)
			return nil
		})
		return ratios, err
	})}
}

// startEarly runs the check beside a long search, so that it is ready if that is stopped.
// A short search cannot spare the cores, and the paper's methods are timed against each other.
func (h *holdout) startEarly() {
	if request := h.assembly.request; request.Method == problem.Auto && request.TimeLimitS > 2 {
		go func() { _, _ = h.wait() }()
	}
}

func (a *Assembly) measureHoldout(ctx context.Context) *holdoutRatios {
	if ctx.Err() != nil {
		return nil
	}
	halves := a.halves()
	var own, unseen float64
	zoneOwn, zoneUnseen := make([]float64, len(a.ceilings)), make([]float64, len(a.ceilings))
	for i, half := range halves {
		slots := paper.Greedy(ctx, half).Slots
		var on [2]problem.Evaluation
		for side := range halves {
			if ctx.Err() != nil {
				return nil
			}
			on[side] = halves[side].Evaluate(slots)
		}
		onOwn, onOther := on[i], on[1-i]
		own, unseen = own+onOwn.Influence, unseen+onOther.Influence
		for z := range zoneOwn {
			zoneOwn[z] += onOwn.ZoneInfluence[z]
			zoneUnseen[z] += onOther.ZoneInfluence[z]
		}
	}
	ratios := &holdoutRatios{total: ratio(unseen, own), zones: make([]*float64, len(zoneOwn))}
	for z := range zoneOwn {
		ratios.zones[z] = ratio(zoneUnseen[z], zoneOwn[z])
	}
	return ratios
}

// halves returns the problem twice, each with a seeded half of the people at double weight and the rest at none.
// A person stays in one half with all their windows.
func (a *Assembly) halves() [2]*problem.Problem {
	side := make([]uint8, a.dataset.Audience.People)
	for person := range side {
		side[person] = uint8(person % 2)
	}
	rand.New(rand.NewPCG(uint64(a.request.Seed), 0)).Shuffle(len(side), func(i, j int) { side[i], side[j] = side[j], side[i] })
	var halves [2]*problem.Problem
	for i := range halves {
		halves[i] = new(*a.Problem)
		halves[i].Weights = make([]float64, len(a.Problem.Weights))
	}
	for u, weight := range a.Problem.Weights {
		halves[side[a.exposure.Sampled[u]]].Weights[u] = 2 * weight
	}
	return halves
}
