package explain

import (
	"context"
	"math/rand/v2"
	"slices"
	"sync"

	"zonereach/internal/fault"
	"zonereach/internal/optimize/greedy"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/planner/build"
)

// Holdout checks how much of a plan's influence is luck: it plans on half of the people, and measures on the others.
type Holdout struct {
	*build.Built
	// wait runs the check once. Its result is nil where it does not apply, or when it was cut short.
	wait func() (*holdoutRatios, error)
}

// holdoutRatios divide influence on the other half by influence on the half planned on. Each is nil when that is 0.
type holdoutRatios struct {
	total *float64
	zones []*float64
	// share is that of the billboards used, or 0 for all.
	share float64
}

// LargeSize is the size of problem from which the checks sample, and explaining has a deadline. Tests lower it.
var LargeSize = 4_000_000

// NewHoldout prepares the check, which gives up when ctx ends.
func NewHoldout(ctx context.Context, b *build.Built) *Holdout {
	h := &Holdout{Built: b}
	h.wait = sync.OnceValues(func() (ratios *holdoutRatios, err error) {
		if !h.applies() {
			return nil, nil
		}
		err = fault.Contain(func() error {
			ratios = h.measure(ctx)
			return nil
		})
		return ratios, err
	})
	return h
}

// applies is false for the population, whose figures already allow for luck, and where no budget is searched.
func (h *Holdout) applies() bool {
	return h.Dataset.Audience != nil && !h.ForPopulation() && h.Problem.Goal == problem.MostInfluence
}

// StartEarly runs the check beside a long search, so that it is ready if that is stopped.
// A short search cannot spare the cores, and the paper's methods are timed against each other.
func (h *Holdout) StartEarly() {
	if h.Request.Method == problem.Auto && h.Request.SearchSeconds() > 2 {
		go func() { _, _ = h.wait() }()
	}
}

func (h *Holdout) measure(ctx context.Context) *holdoutRatios {
	if ctx.Err() != nil {
		return nil
	}
	ratios, p := &holdoutRatios{zones: make([]*float64, len(h.Ceilings))}, h.Problem
	if size := h.Size(); size > LargeSize {
		ratios.share = float64(LargeSize) / float64(size)
		p = h.someBillboards(ratios.share)
	}
	halves := h.halves(p)
	var own, unseen float64
	zoneOwn, zoneUnseen := make([]float64, len(h.Ceilings)), make([]float64, len(h.Ceilings))
	for i, half := range halves {
		slots := greedy.Solve(ctx, half).Slots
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
	ratios.total = ratio(unseen, own)
	for z := range zoneOwn {
		ratios.zones[z] = ratio(zoneUnseen[z], zoneOwn[z])
	}
	return ratios
}

// someBillboards returns the problem on a seeded share of the billboards, with that share of the money and the minimums.
// Fewer people would overstate luck, whereas this leaves each slot its sample. The locks and rules are for all, and so are dropped.
func (h *Holdout) someBillboards(share float64) *problem.Problem {
	p := *h.Problem
	p.Budget, p.Locked, p.Rules = int64(share*float64(p.Budget)), nil, nil
	p.Minimums, p.Banned = slices.Clone(p.Minimums), make([]bool, p.Slots())
	for z := range p.Minimums {
		p.Minimums[z] *= share
	}
	random, kept := rand.New(rand.NewPCG(uint64(h.Request.Seed), 1)), false
	for s := range problem.Slot(p.Slots()) {
		if s == 0 || p.Site[s] != p.Site[s-1] {
			kept = random.Float64() < share
		}
		p.Banned[s] = !kept || h.Problem.IsBanned(s)
	}
	return &p
}

// halves returns the problem twice, each with a seeded half of the people at double weight and the rest at none.
// A person stays in one half with all their windows.
func (h *Holdout) halves(p *problem.Problem) [2]*problem.Problem {
	side := make([]uint8, h.Dataset.Audience.People)
	for person := range side {
		side[person] = uint8(person % 2)
	}
	rand.New(rand.NewPCG(uint64(h.Request.Seed), 0)).Shuffle(len(side), func(i, j int) { side[i], side[j] = side[j], side[i] })
	var halves [2]*problem.Problem
	for i := range halves {
		halves[i] = new(*p)
		halves[i].Weights = make([]float64, len(p.Weights))
	}
	for u, weight := range p.Weights {
		halves[side[h.Exposure.Sampled[u]]].Weights[u] = 2 * weight
	}
	return halves
}
