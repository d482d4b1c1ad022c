package relax

import (
	"math"

	"zonereach/internal/optimize/auto/model"
)

// knots holds, at even steps of chance, the hazard and 1 ÷ (1 − chance).
var knots = func() (table [512]struct{ hazard, stretch float64 }) {
	for k := range table {
		chance := float64(k) / float64(len(table))
		table[k].hazard, table[k].stretch = model.Hazard(chance), 1/(1-chance)
	}
	return table
}()

// hazardAbove returns a chance's hazard or a shade more, which keeps a bound valid. Where each person has a chance of
// their own, logarithms would take most of a pass.
func hazardAbove(chance float64) float64 {
	const steps = len(knots)
	k := int(chance * float64(steps))
	if uint(k) >= uint(steps-8) {
		return hazardNearOne(chance)
	}
	// −ln(1 − d) is at most d + d²/2 + d³/2 for d up to 1/3.
	d := (chance - float64(k)/float64(steps)) * knots[k].stretch
	return knots[k].hazard + d + 0.5*d*d*(1+d)
}

func hazardNearOne(chance float64) float64 {
	if chance == 1 {
		return math.Inf(1)
	}
	return model.Hazard(chance)
}
