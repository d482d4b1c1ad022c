package auto

import (
	"math"
	"slices"
)

const (
	// unnoticed is a share of the score that no planner could tell. Stated reach is far less certain than that.
	unnoticed = 0.0015
	// plateauUnits is a round of about a sixth of a second. A plan of a few large slots improves in rare jumps,
	// which shorter rounds would miss.
	plateauUnits = 80_000_000
	// A rough search only has to tell the better of two choices.
	roughMargin, roughUnits = 0.01, 10_000_000
)

// onPlateau reports whether the caller asked for a short search, and more of it is unlikely to change the plan.
// It goes by work and not by the clock, so a busy machine takes longer to reach the same plan.
func (c *phase) onPlateau() bool {
	// Rounds double, so the last two are three quarters of all the work.
	const recent, first = 2, 2
	share, least := unnoticed, c.leastUnits()
	if c.settings.Rough {
		share, least = roughMargin, roughUnits
	} else if !c.settings.StopAtPlateau {
		return false
	}
	if c.undecided || c.units < least {
		return false
	}
	// A shortfall adds up over the zones, so it can be far above its scale.
	margin := share * max(c.incumbent.scale(c.task.Goal), math.Abs(c.score()))
	if c.proof.gap() <= margin {
		return true
	}
	// The relaxation's prices guide the searches, which may gain nothing just because those are still far off.
	pricesMove := len(c.scores) < first+recent || (!c.proof.settled() && c.boundBefore-c.proof.bound > margin)
	return !pricesMove && c.score()-c.scores[len(c.scores)-1-recent] <= margin
}

// leastUnits doubles where zones have minimums and the proof leaves much room, since jumps then come later.
func (c *phase) leastUnits() int64 {
	const muchRoom = 0.02
	hasMinimums := slices.ContainsFunc(c.task.Minimums, func(minimum float64) bool { return minimum > 0 })
	if hasMinimums && c.proof.gap() > muchRoom*c.incumbent.scale(c.task.Goal) {
		return 2 * plateauUnits
	}
	return plateauUnits
}
