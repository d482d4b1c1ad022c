package auto

import (
	"math"
	"math/rand/v2"

	"zonereach/internal/optimize/auto/model"
	"zonereach/internal/optimize/auto/search"
	"zonereach/internal/optimize/auto/work"
	"zonereach/internal/optimize/problem"
)

// breadths are the sizes of core that attempts take in turn. A narrow one is searched faster,
// and a wide one can hold what the relaxation misjudged.
var breadths = []int{1, 1, 3, 1, 3, 1, 10}

// attempt is one worker's search in one round.
type attempt struct {
	task *model.Task
	// fixed and free are the core that it searches.
	fixed, free []problem.Slot
	guide       search.Guide
	start       []problem.Slot
	// An attempt that is fresh forgets its start, and the others build on it.
	fresh bool
	seed  uint64

	plan  []problem.Slot
	score float64
}

// planAttempts gives each worker a different kind of search, and changes the kinds from round to round.
func (c *phase) planAttempts() []*attempt {
	relaxation := c.proof.relaxation
	attempts := make([]*attempt, c.settings.Workers)
	for worker := range attempts {
		turn := c.rounds*len(attempts) + worker
		a := &attempt{
			task: c.task, start: c.incumbent.plan, score: math.Inf(-1), fresh: (c.rounds+worker)%2 == 1,
			guide: search.Guide{
				OfBudget: relaxation.Best.OfBudget, OfScope: relaxation.Best.OfScope, Typical: relaxation.Typical(),
				OfGroup: relaxation.Best.OfGroup, CentValue: relaxation.CentValue(c.incumbent.plan),
			},
			seed: rand.NewPCG(uint64(c.settings.Seed), uint64(turn)).Uint64(),
		}
		extra := 80 + 5*len(c.task.Minimums) + len(a.start)/3
		extra *= breadths[turn%len(breadths)]
		a.fixed, a.free = relaxation.Core(c.task, a.start, extra)
		attempts[worker] = a
	}
	return attempts
}

func (a *attempt) run(meter *work.Meter) {
	if meter.Spent() {
		return
	}
	m := model.Build(a.task, a.fixed, a.free, meter)
	if m == nil {
		return
	}
	if found := search.Improve(m, m.Choice(a.start), a.fresh, a.guide, a.seed, meter); found.Chosen != nil {
		a.plan, a.score = m.Plan(found.Chosen), found.Score
	}
}
