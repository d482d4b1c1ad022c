package problem

import (
	"math"
	"slices"
)

// Measure is what a rule limits.
type Measure uint8

// The measures.
const (
	Spend      Measure = iota // cents, fixed costs included
	Billboards                // billboards with at least one slot bought
)

// NoMax and NoMaxShare stand for no maximum. A maximum of 0 is a real one, which allows nothing.
const (
	NoMax      = math.MaxInt64
	NoMaxShare = 1.0
)

// Rule limits what a plan buys of one group of billboards. Its limits are included.
// No plan breaks a maximum or a minimum order. A plain minimum can fall short, as a zone's can.
type Rule struct {
	// Sites is the group, ascending.
	Sites    []int32
	Measure  Measure
	Min, Max int64
	// MinShare and MaxShare are shares of the budget, and count only for Spend.
	MinShare, MaxShare float64
	// OrNone makes the minimum a minimum order: it holds only when a slot of the group is bought.
	OrNone bool
}

// Limits returns the least and the most that the rule allows at a budget. Neither falls as the budget grows.
func (r *Rule) Limits(budget int64) (least, most int64) {
	least, most = r.Min, r.Max
	if r.Measure != Spend {
		return least, most
	}
	if r.MinShare > 0 {
		least = max(least, shareOf(budget, r.MinShare, math.Ceil))
	}
	if r.MaxShare < NoMaxShare {
		most = min(most, shareOf(budget, r.MaxShare, math.Floor))
	}
	return least, most
}

// HasMinimum reports whether the rule has a minimum, plain or a minimum order.
func (r *Rule) HasMinimum() bool { return r.Min > 0 || r.Measure == Spend && r.MinShare > 0 }

// HasShare reports whether the rule's limits move with the budget.
func (r *Rule) HasShare() bool {
	return r.Measure == Spend && (r.MinShare > 0 || r.MaxShare < NoMaxShare)
}

// HasShares reports whether any rule's limits move with the budget.
func (p *Problem) HasShares() bool {
	return slices.ContainsFunc(p.Rules, func(r Rule) bool { return r.HasShare() })
}

// shareOf rounds to whole cents, taking 0.29 × 100 for the 29 that was meant.
func shareOf(budget int64, share float64, round func(float64) float64) int64 {
	if share >= 1 {
		return budget
	}
	cents := share * float64(budget)
	if nearest := math.Round(cents); math.Abs(cents-nearest) <= 0x1p-52*cents {
		return int64(nearest)
	}
	return int64(round(cents))
}

// Spacing keeps any two bought billboards at least Distance apart, unless both have a locked slot.
type Spacing struct {
	// Points has one entry per billboard, in metres in space. Distances between them are straight lines.
	Points   [][3]float64
	Distance float64
}

// TooClose reports whether two billboards are less than the distance apart.
func (s *Spacing) TooClose(a, b int32) bool {
	p, q := &s.Points[a], &s.Points[b]
	x, y, z := p[0]-q[0], p[1]-q[1], p[2]-q[2]
	return x*x+y*y+z*z < s.Distance*s.Distance
}
