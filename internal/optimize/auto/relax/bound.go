package relax

import (
	"math"
	"slices"

	"zonereach/internal/optimize/auto/model"
)

// Multipliers are the Lagrange multipliers: prices, in the units of a task's score, on what its constraints limit.
type Multipliers struct {
	// OfScope is the price of a unit of influence in each scope.
	OfScope []float64
	// OfBudget is the price of a cent.
	OfBudget float64
	// OfGroup has one entry for each of the constraints' groups.
	OfGroup []model.GroupMultipliers
	cliques []clique
}

func (m *Multipliers) clone() Multipliers {
	return Multipliers{OfScope: slices.Clone(m.OfScope), OfBudget: m.OfBudget, OfGroup: slices.Clone(m.OfGroup), cliques: slices.Clone(m.cliques)}
}

// set copies other multipliers into the room that these have.
func (m *Multipliers) set(other *Multipliers) {
	m.OfScope, m.OfBudget = append(m.OfScope[:0], other.OfScope...), other.OfBudget
	m.OfGroup, m.cliques = append(m.OfGroup[:0], other.OfGroup...), append(m.cliques[:0], other.cliques...)
}

func (m *Multipliers) forgetSlackCliques() {
	m.cliques = slices.DeleteFunc(m.cliques, func(c clique) bool { return c.multiplier == 0 })
}

// PricesSpacing reports whether the spacing has a multiplier above 0 anywhere.
func (m *Multipliers) PricesSpacing() bool {
	return slices.ContainsFunc(m.cliques, func(c clique) bool { return c.multiplier > 0 })
}

// mostGain limits a slot's gain in a scope, given the rest of the minimum. In a zone, a slot that alone makes up the
// rest need not be credited with more, and the bound is much the tighter for it where zones are small.
func mostGain(scope int, rest float64) float64 {
	if scope == model.Total {
		return math.Inf(1)
	}
	return max(rest, 0)
}

// boundSum adds up a bound, and what rounding can have taken from it.
type boundSum struct {
	sum, magnitude float64
}

// add counts a part that was computed from numbers no larger than magnitude.
func (b *boundSum) add(part, magnitude float64) {
	b.sum += part
	b.magnitude += magnitude
}

// addSlot counts a slot if it is worth its price. One that falls clearly short brings no rounding error.
func (b *boundSum) addSlot(gain, price float64) {
	if gain > price*(1-1e-6) {
		b.add(max(gain-price, 0), gain+price)
	}
}

// addSlack counts what a constraint has to spare, at its multiplier.
func (b *boundSum) addSlack(multiplier float64, slack int64) {
	part := multiplier * float64(slack)
	b.add(part, math.Abs(part))
}

// addBudget counts the budget and what is already spent, as the goal sees them.
func (b *boundSum) addBudget(task *model.Task, multiplier float64, spent int64) {
	if task.Goal == model.LeastCost {
		b.addSlack(multiplier, -spent)
	} else {
		b.addSlack(multiplier, task.Budget-spent)
	}
}

// bound returns the sum, raised by the most that a chain of that many roundings can lose.
func (b *boundSum) bound(roundings int) float64 {
	const epsilon = 0x1p-52
	return b.sum + b.magnitude*float64(roundings+64)*epsilon
}

// certain shrinks a profit, computed from numbers of that magnitude, by more than rounding can have added.
func certain(profit, magnitude float64) float64 {
	return math.Copysign(max(math.Abs(profit)-1e-7*magnitude, 0), profit)
}
