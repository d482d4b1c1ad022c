package auto

import (
	"slices"

	"zonereach/internal/optimize/auto/model"
	"zonereach/internal/optimize/auto/work"
	"zonereach/internal/optimize/problem"
)

const (
	firstRoundUnits = 500_000
	// closeEnough is a proven gap that no planner would wait to narrow.
	closeEnough = 3e-4
	// patience is the length of round, a few hundredths of a second, that a proof of optimality is given in any case.
	patience = 50_000_000
)

// phase pursues one task in rounds, each twice as long as the last. In a round, the first worker works on the
// proof for as long as that pays, and all other effort goes to searches. Workers only exchange results between
// rounds, so the outcome depends on the amount of work and not on its timing.
type phase struct {
	*schedule
	task      *model.Task
	incumbent *incumbent
	proof     proof

	rounds int
	units  int64
	// scores holds the incumbent's after each round, and boundBefore is the bound before the latest.
	scores      []float64
	boundBefore float64
	// quiet counts the latest rounds that brought no gain to speak of, and
	// agreeing the attempts in them that started afresh and came to the incumbent's score.
	quiet, agreeing int
	// ended is the reason why the phase is over, or "".
	ended problem.StopReason
}

// newPhase takes an incumbent whose plan the task allows, and a first limit on the score.
func newPhase(s *schedule, t *model.Task, r *incumbent, bound float64) *phase {
	size := min(t.TotalSize(r.plan), model.MostSize/2)
	c := &phase{schedule: s, task: t, incumbent: r, units: firstRoundUnits + 100*int64(size)}
	c.proof = proof{task: t, incumbent: r, bound: bound}
	if isLarge(t, r.plan) {
		c.proof.task = withoutSlackMinimums(t, r.figures)
	}
	if c.proof.complete() {
		c.ended = problem.StopOptimal
	}
	return c
}

// withoutSlackMinimums drops the minimums that a plan exceeds by far. That keeps a bound valid, seldom loosens it,
// and leaves room for more slots in the relaxation's models.
func withoutSlackMinimums(t *model.Task, figures problem.Evaluation) *model.Task {
	const far = 1.1
	looser := *t
	looser.Minimums = slices.Clone(t.Minimums)
	for z, influence := range figures.ZoneInfluence {
		if influence > far*t.Minimums[z+1] {
			looser.Minimums[z+1] = 0
		}
	}
	return &looser
}

func (c *phase) score() float64 { return c.incumbent.score(c.task.Goal) }

// step runs a round that takes at most the given share of the time and work that are left.
func (c *phase) step(share float64) {
	if c.ended == "" {
		c.ended = c.limitReached()
	}
	if c.ended != "" {
		return
	}
	if c.rounds == 0 && !c.alone(c.proof.begin) {
		c.ended = c.limitReached()
		return
	}
	last, before := c.limitWithin(3*c.units, share), c.score()
	c.boundBefore = c.proof.bound
	attempts := c.planAttempts()
	c.round(c.units, share, last, func(worker int, meter *work.Meter) (finished bool) {
		if worker == 0 {
			if c.proof.advance(c.units, meter); c.proof.complete() {
				return true
			}
		}
		attempts[worker].run(meter)
		return false
	})
	c.collect(attempts, before)
	c.scores = append(c.scores, c.score())
	c.nodes, c.proof.nodes = c.nodes+c.proof.nodes, 0
	switch {
	case c.proof.complete():
		c.ended = problem.StopOptimal
	case c.limitReached() != "":
		c.ended = c.limitReached()
	case last != "":
		c.ended = last
	case c.converged():
		c.ended = problem.StopConverged
	}
	c.rounds++
	c.units *= 2
}

func (c *phase) collect(attempts []*attempt, before float64) {
	best := attempts[0]
	for _, a := range attempts {
		if a.score > best.score {
			best = a
		}
	}
	if best.score > c.score() {
		c.incumbent.offer(best.plan)
	}
	slight := 1e-5 * c.incumbent.scale(c.task.Goal)
	if c.score() > before+slight {
		c.quiet, c.agreeing = 0, 0
		return
	}
	c.quiet++
	for _, a := range attempts {
		if a.fresh && a.score >= c.score()-slight {
			c.agreeing++
		}
	}
}

// converged reports whether more work has stopped paying.
func (c *phase) converged() bool {
	// These are lengths of round: about one second and about twenty.
	const (
		agreedAfter   = 800_000_000
		hopelessAfter = 16_000_000_000
	)
	if c.task.Goal == model.LeastShortfall && c.proof.bound >= 0 {
		// The minimums may yet be met, which is worth more than any small gap suggests.
		return c.units >= hopelessAfter && c.quiet >= 3
	}
	switch {
	case c.onPlateau():
		return true
	case c.proof.close():
		return c.units >= patience && !c.proof.promising || c.units >= agreedAfter
	case c.agreeing >= 4 && !c.proof.promising:
		return c.units >= agreedAfter
	}
	return c.units >= hopelessAfter && c.quiet >= 3
}
