package auto

import "math"

// onPlateau reports whether the caller asked for a short search, and more of it is unlikely to change the plan.
// It goes by work and not by the clock, so a busy machine takes longer to reach the same plan.
func (c *phase) onPlateau() bool {
	// Rounds double, so the last two are three quarters of all the work.
	// The first two are guided by prices that are still far off, and may gain nothing for that reason alone.
	const recent, first = 2, 2
	plateau := c.settings.Plateau
	if plateau == nil || c.undecided || c.units < plateau.LeastUnits {
		return false
	}
	// A shortfall adds up over the zones, so it can be far above its scale.
	margin := plateau.Margin * max(c.incumbent.scale(c.task.Goal), math.Abs(c.score()))
	if c.proof.gap() <= margin {
		return true
	}
	return len(c.scores) >= first+recent && c.score()-c.scores[len(c.scores)-1-recent] <= margin
}
