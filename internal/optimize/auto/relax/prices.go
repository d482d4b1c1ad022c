package relax

import (
	"math"
	"slices"

	"zonereach/internal/optimize/auto/model"
)

// Prices put influence and money in the units of a task's score.
type Prices struct {
	// Worth is the price of a unit of influence in each scope.
	Worth []float64
	// Money is the price of a cent.
	Money float64
}

func (p Prices) clone() Prices { return Prices{Worth: slices.Clone(p.Worth), Money: p.Money} }

// mostGain limits a slot's gain in a scope, given the rest of the need. In a zone, a slot that alone makes up the
// rest need not be credited with more, and the bound is much the tighter for it where zones are small.
func mostGain(scope int, rest float64) float64 {
	if scope == model.Total {
		return math.Inf(1)
	}
	return max(rest, 0)
}

// tally adds up a bound, and what rounding can have taken from it.
type tally struct {
	sum, magnitude float64
}

// add counts a part that was computed from numbers no larger than magnitude.
func (t *tally) add(part, magnitude float64) {
	t.sum += part
	t.magnitude += magnitude
}

// addSlot counts a slot if it is worth its price. One that falls clearly short brings no rounding error.
func (t *tally) addSlot(gain, price float64) {
	if gain > price*(1-1e-6) {
		t.add(max(gain-price, 0), gain+price)
	}
}

// addMoney counts the budget and what is already spent, as the goal sees them.
func (t *tally) addMoney(task *model.Task, money float64, spent int64) {
	left := float64(task.Budget - spent)
	if task.Goal == model.LeastCost {
		left = -float64(spent)
	}
	t.add(money*left, money*max(left, -left))
}

// bound returns the sum, raised by the most that a chain of that many roundings can lose.
func (t *tally) bound(roundings int) float64 {
	const epsilon = 0x1p-52
	return t.sum + t.magnitude*float64(roundings+64)*epsilon
}
