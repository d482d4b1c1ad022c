// Package relax proves limits on what any plan can score, by Lagrangian relaxation and by branch and bound.
//
// The chance that a plan influences a person is 1 − exp(−y), where y adds up the hazards of the plan's slots.
// A cut is a linear function of the slots that is never below that chance. With one cut for each person and scope,
// and a price on the budget and on each minimum, every slot can be judged on its own, and the sum is a bound.
// It is valid for any cuts and prices. The iterations only look for good ones.
package relax

import (
	"math"
	"slices"

	"zonereach/internal/optimize/problem"
)

// mostHazard stands for certainty: the chance of a miss is then under 1e-13.
const mostHazard = 30

// cut bounds the influence on a weight of people by offset() + Σ gain(slot).
//
// It is the tangent to 1 − exp(−y) at y = hazard, except that a slot whose own hazard lies beyond that point
// follows the curve. So gain is concave and starts at 0, and is therefore subadditive, which makes the bound valid.
// It is exact for every plan whose hazards add up to the cut's.
type cut struct {
	weight float64
	hazard float64
	// level is 1 − exp(−hazard).
	level float64
}

func newCut(weight, hazard float64) cut {
	hazard = min(hazard, mostHazard)
	if hazard < 0.25 {
		return cut{weight: weight, hazard: hazard, level: -math.Expm1(-hazard)}
	}
	return cut{weight: weight, hazard: hazard, level: 1 - math.Exp(-hazard)} // faster, and as exact here
}

func (c *cut) offset() float64 { return c.weight * (c.level - (1-c.level)*c.hazard) }

func (c *cut) gain(chance, hazard float64) float64 {
	return c.weight * ((1-c.level)*min(hazard, c.hazard) + (chance - min(chance, c.level)))
}

// sumGains adds up the gains of one chance under some of the cuts.
func sumGains(cuts []cut, places []int32, chance, hazard float64) (total float64) {
	for _, place := range places {
		total += cuts[place].gain(chance, hazard)
	}
	return total
}

// gather copies some people's values into a buffer. A whole city's values do not fit in the processor's cache,
// and a loop that does nothing else can wait for many of them at once.
func gather[Value any](buffer, values []Value, people []problem.Person) []Value {
	buffer = slices.Grow(buffer[:0], len(people))[:len(people)]
	for i, u := range people {
		buffer[i] = values[u]
	}
	return buffer
}
