package overlap

import "math"

// A market of so many people turns a reach into a figure that adds up over distant faces, and back.

// outOfReach, in markets, is far beyond what every face together comes to.
const outOfReach = 1e9

// gallup is a market in which a few people do most of the travelling, so that even distant faces share many of them.
// It is Gallup's form, as the OAAA publishes it: the odds of being reached add up.
type gallup float64

// Reported implements estimate.Scale.
func (p gallup) Reported(modelled float64) float64 { return modelled / (1 + modelled/float64(p)) }

// Modelled implements estimate.Scale.
func (p gallup) Modelled(reported float64) float64 {
	if reported >= float64(p) {
		return outOfReach * reported
	}
	return reported / (1 - reported/float64(p))
}

// sainsbury is a market in which audiences overlap at random, which is the least that is seen in real ones.
type sainsbury float64

// Reported implements estimate.Scale.
func (p sainsbury) Reported(modelled float64) float64 {
	return -float64(p) * math.Expm1(-modelled/float64(p))
}

// Modelled implements estimate.Scale.
func (p sainsbury) Modelled(reported float64) float64 {
	if reported >= float64(p) {
		return outOfReach * reported
	}
	return -float64(p) * math.Log1p(-reported/float64(p))
}
