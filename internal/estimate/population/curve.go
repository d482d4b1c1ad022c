package population

import (
	"sort"

	"zonereach/internal/estimate"
)

// curve is a rising line through points, from the origin to a ceiling. Past that it keeps the ceiling's ratio.
type curve struct{ modelled, expected []float64 }

func newCurve(p path, ratios []float64, top ceiling) estimate.Scale {
	// Points are kept this far apart, and no stretch is flatter than this share of the ceiling's ratio,
	// so that noise neither bends the line nor hides what a slot adds.
	const leastStep, leastSlope = 1.1, 0.1
	if top.modelled <= 0 || top.expected <= 0 {
		return estimate.Identity{}
	}
	c := curve{[]float64{0}, []float64{0}}
	slope := leastSlope * top.expected / top.modelled
	for level, o := range p {
		last := len(c.modelled) - 1
		if o.modelled <= leastStep*c.modelled[last] || leastStep*o.modelled >= top.modelled {
			continue
		}
		least, most := c.expected[last]+slope*(o.modelled-c.modelled[last]), top.expected-slope*(top.modelled-o.modelled)
		c.modelled, c.expected = append(c.modelled, o.modelled), append(c.expected, clamp(ratios[level]*o.modelled, least, most))
	}
	c.modelled, c.expected = append(c.modelled, top.modelled), append(c.expected, top.expected)
	return c
}

// Reported implements estimate.Scale.
func (c curve) Reported(modelled float64) float64 {
	return interpolate(c.modelled, c.expected, modelled)
}

// Modelled implements estimate.Scale.
func (c curve) Modelled(reported float64) float64 {
	return interpolate(c.expected, c.modelled, reported)
}

func interpolate(from, to []float64, value float64) float64 {
	i := max(sort.SearchFloat64s(from, value), 1)
	if i == len(from) {
		return to[i-1] * (value / from[i-1])
	}
	return to[i-1] + (to[i]-to[i-1])*((value-from[i-1])/(from[i]-from[i-1]))
}
