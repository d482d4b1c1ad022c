package auto

// unnoticed is a share of the score that no planner could tell. Stated reach is less certain than this by far.
const unnoticed = 0.0015

// onPlateau reports whether the caller asked for a short search, and more of it is unlikely to change the plan.
// It goes by work and not by the clock, so a busy machine takes longer to reach the same plan.
func (c *phase) onPlateau() bool {
	// Rounds double, so the last two are three quarters of all the work.
	const recent = 2
	// A plan of a few large slots improves in rare jumps. Rounds of about a sixth of a second seldom miss them.
	const leastUnits = 80_000_000
	if !c.settings.StopAtPlateau || c.undecided || c.units < leastUnits {
		return false
	}
	margin := unnoticed * c.incumbent.scale(c.task.Goal)
	if c.proof.gap() <= margin {
		return true
	}
	return len(c.scores) > recent && c.score()-c.scores[len(c.scores)-1-recent] <= margin
}
