// Package estimate turns the figures of the problem that is solved into those that are reported.
//
// Its packages build problems that stand for more than the data holds: overlap for the people behind vendors'
// impressions, and population for those behind a sample. The solver sees an ordinary problem.
package estimate

import "zonereach/internal/plan"

// Scale maps a problem's influence to the reported one. It rises from 0 and never falls, so the best plan
// stays the best, and a bound stays a bound.
type Scale interface {
	Reported(modelled float64) float64
	// Modelled is the inverse. It is finite, also for a figure that no plan can reach.
	Modelled(reported float64) float64
}

// Identity reports influence as it is.
type Identity struct{}

// Reported implements Scale.
func (Identity) Reported(modelled float64) float64 { return modelled }

// Modelled implements Scale.
func (Identity) Modelled(reported float64) float64 { return reported }

// Scales holds a problem's scales. The zero value reports every figure as it is.
type Scales struct {
	Total Scale
	Zones []Scale
}

// Influence returns the reported figure for a plan's influence, or for a bound on it.
func (s Scales) Influence(modelled float64) float64 {
	if s.Total == nil {
		return modelled
	}
	return s.Total.Reported(modelled)
}

// Modelled is the inverse of Influence.
func (s Scales) Modelled(reported float64) float64 {
	if s.Total == nil || reported == 0 {
		return reported
	}
	return s.Total.Modelled(reported)
}

// Zone returns a zone's scale.
func (s Scales) Zone(z int) Scale {
	if s.Zones == nil {
		return Identity{}
	}
	return s.Zones[z]
}

// Added returns what each of a plan's slots adds to those before it, as reported. They add up to the plan's figure.
func (s Scales) Added(modelled []float64) []float64 {
	if s.Total == nil {
		return modelled
	}
	added := make([]float64, len(modelled))
	var sum, before float64
	for i, gain := range modelled {
		sum += gain
		after := s.Total.Reported(sum)
		added[i], before = after-before, after
	}
	return added
}

// Range is the low and the high end of a figure.
type Range = [2]float64

// Findings is what an estimate says of one plan, beside its influence.
type Findings struct {
	Range Range
	// ZoneRanges has an entry for each zone.
	ZoneRanges []Range
	Warnings   []plan.Warning
}

// Warn makes a warning from what a client must read too, and advice for the planner.
func Warn(code, caveat, advice string) plan.Warning {
	return plan.Warning{Code: code, Message: caveat + " " + advice, Caveat: caveat}
}
