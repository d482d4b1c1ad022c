package relax

import (
	"cmp"
	"math"

	"zonereach/internal/optimize/auto/model"
	"zonereach/internal/optimize/auto/work"
	"zonereach/internal/optimize/problem"
)

// Certificate is a bound on a whole task, with what it says about each open slot.
type Certificate struct {
	Multipliers
	// Bound is a proven limit on the score of every plan that the task allows.
	Bound float64

	task *model.Task
	// gain is the most that each slot can add, at these multipliers.
	gain []float64
	// values has one entry for each open slot. It is nil when the budget is the only constraint.
	values []valuation
}

// profit returns what a plan surely loses of the bound by going against its sign, for the open slot at a place.
func (c *Certificate) profit(place int) float64 {
	if c.values != nil {
		return c.values[place].profit
	}
	s := c.task.Open[place]
	return certain(c.gain[s]-c.price(s), c.gain[s]+c.price(s))
}

func (c *Certificate) price(s problem.Slot) float64 {
	return c.OfBudget * float64(c.task.Problem.Cost[s])
}

// certifier extends the cuts of a model's terms to every person, and judges every open slot by them.
// It takes one scope at a time, so that its memory does not grow with the number of zones.
type certifier struct {
	*model.Task
	open    [][]int32
	lattice lattice
	// subproblem is nil when the budget is the only constraint.
	subproblem *subproblem
	// cuts has one cut per person. Between scopes each is at hazard 0, and touched is empty.
	cuts     []cut
	touched  []problem.Person
	gathered []cut
}

func newCertifier(t *model.Task) *certifier {
	c := &certifier{Task: t, open: t.ByScope(t.Open), lattice: newLattice(t), cuts: make([]cut, len(t.Problem.Weights))}
	for u, weight := range t.Problem.Weights {
		c.cuts[u].weight = weight
	}
	if !t.Constraints.BudgetOnly() {
		c.subproblem = newSubproblem(t)
	}
	return c
}

// certify takes a hazard for each of a model's terms. Its fixed slots are not held fixed: they only place the cuts.
// It chooses the budget's multiplier itself. It returns nil when halted, after which the certifier is of no more use.
func (c *certifier) certify(m *model.Model, hazards []float64, dual Multipliers, meter *work.Meter) *Certificate {
	p := c.Problem
	result := &Certificate{Multipliers: dual, task: c.Task, gain: make([]float64, p.Slots())}
	var total boundSum
	base := c.ByScope(m.Base)
	for scope, price := range dual.OfScope {
		if price == 0 {
			continue
		}
		forced, ok := c.placeCuts(m, base[scope], meter)
		if !ok {
			return nil
		}
		for _, member := range m.Members[scope] {
			c.raise(member.Person, hazards[member.Term])
		}
		offset, magnitude := c.finishCuts(meter)
		rest := c.Minimums[scope] - (forced + offset)
		total.add(-price*rest, price*(forced+magnitude+c.Minimums[scope]))
		if !c.addGains(scope, price, mostGain(scope, rest), result.gain, meter) {
			return nil
		}
		c.resetCuts()
	}
	roundings := len(p.Weights) + p.Slots() + len(dual.OfScope)
	if c.subproblem != nil {
		c.addSlotsUnderRules(result, &total, meter)
		roundings += c.subproblem.roundings(len(c.Open))
	} else {
		c.addSlots(result, &total, meter)
	}
	result.Bound = total.bound(roundings)
	return result
}

func (c *certifier) addSlots(result *Certificate, total *boundSum, meter *work.Meter) {
	result.OfBudget = c.bestOfBudget(result.gain)
	total.addBudget(c.Task, result.OfBudget, c.ForcedCost)
	for _, s := range c.Open {
		total.addSlot(result.gain[s], result.price(s))
	}
	meter.Add(40 * len(c.Open))
}

func (c *certifier) addSlotsUnderRules(result *Certificate, total *boundSum, meter *work.Meter) {
	forced, gains := c.Constraints.NewLedger(c.Forced), make([]float64, len(c.Open))
	for place, s := range c.Open {
		gains[place] = result.gain[s]
	}
	if c.Goal == model.LeastCost {
		result.OfBudget = 1
	} else {
		start := cmp.Or(result.OfBudget, c.bestOfBudget(result.gain))
		result.OfBudget = lowestPoint(start, func(multiplier float64) (value, slope float64, ok bool) {
			var sum boundSum
			result.OfBudget = multiplier
			spend := c.subproblem.solve(forced, &result.Multipliers, c.Open, gains, nil, &sum)
			return sum.sum, float64(forced.Left()) - spend, meter.Add(15 * len(c.Open))
		})
	}
	result.values = make([]valuation, len(c.Open))
	c.subproblem.solve(forced, &result.Multipliers, c.Open, gains, result.values, total)
	meter.Add(50 * len(c.Open))
}

// lowestPoint looks for the least value of a convex function of a number from 0 up. It widens a bracket around
// the start, and then goes to where the tangents at its two ends cross.
func lowestPoint(start float64, at func(x float64) (value, slope float64, ok bool)) float64 {
	const tries = 8
	type point struct{ x, value, slope float64 }
	var left, right *point
	x, best, stride := start, point{x: start, value: math.Inf(1)}, 0.05
	for range tries {
		value, slope, ok := at(x)
		here := &point{x, value, slope}
		if value < best.value {
			best = *here
		}
		if slope < 0 {
			left = here
		} else {
			right = here
		}
		switch stride *= 3; {
		case !ok || x == 0 && (slope >= 0 || start == 0):
			return best.x
		case right == nil:
			x *= 1 + stride
		case left == nil:
			x *= max(1-stride, 0)
		default:
			x = (right.value - left.value + left.slope*left.x - right.slope*right.x) / (left.slope - right.slope)
			if floor := left.value + left.slope*(x-left.x); !(x > left.x && x < right.x) || best.value-floor < 1e-5*math.Abs(best.value) {
				return best.x
			}
		}
	}
	return best.x
}

// placeCuts buys the forced slots outright and returns their influence. The rest of the base raises the cuts.
func (c *certifier) placeCuts(m *model.Model, base []int32, meter *work.Meter) (forced float64, ok bool) {
	p := c.Problem
	for _, place := range base {
		s, gain := m.Base[place], 0.0
		var slot exposure
		for i, u := range p.PeopleOf(s) {
			slot.set(p.Chance(s, i))
			if int(place) >= len(c.Forced) {
				c.raise(u, slot.hazard)
				continue
			}
			c.raise(u, 0)
			gain += c.cuts[u].weight * slot.chance
			c.cuts[u].weight *= 1 - slot.chance
		}
		forced += gain
		if !meter.Add(3 * len(p.PeopleOf(s))) {
			return 0, false
		}
	}
	return forced, true
}

// raise adds to a person's hazard. Until finishCuts, a level of 1 marks the person as touched.
func (c *certifier) raise(u problem.Person, hazard float64) {
	if c.cuts[u].level == 0 {
		c.cuts[u].level = 1
		c.touched = append(c.touched, u)
	}
	c.cuts[u].hazard += hazard
}

func (c *certifier) finishCuts(meter *work.Meter) (offset, magnitude float64) {
	for _, u := range c.touched {
		cut := newCut(c.cuts[u].weight, c.cuts[u].hazard)
		c.cuts[u] = cut
		offset += cut.offset() - c.lattice.slack(&cut)
		magnitude += cut.weight * cut.level
		if !meter.Add(20) {
			break
		}
	}
	return offset, magnitude
}

func (c *certifier) addGains(scope int, multiplier, most float64, gains []float64, meter *work.Meter) bool {
	p := c.Problem
	var slot exposure
	for _, place := range c.open[scope] {
		s, gain := c.Open[place], 0.0
		people := p.PeopleOf(s)
		c.gathered = gather(c.gathered, c.cuts, people)
		if p.EntryChance == nil {
			slot.set(p.SlotChance[s])
			for i := range c.gathered {
				gain += c.gathered[i].gain(slot.chance, slot.hazard)
			}
		} else {
			chances, factor := p.EntryChances(s)
			for i, chance := range chances {
				chance = problem.Scaled(chance, factor)
				gain += c.gathered[i].gain(chance, hazardAbove(chance))
			}
		}
		gains[s] += multiplier * min(gain, most)
		if !meter.Add(8 + 2*len(people)) {
			return false
		}
	}
	return !meter.Halted()
}

func (c *certifier) resetCuts() {
	for _, u := range c.touched {
		c.cuts[u] = cut{weight: c.Problem.Weights[u]}
	}
	c.touched = c.touched[:0]
}

// bestOfBudget returns the multiplier that gives the lowest bound without rules: that of the slot at which the budget runs out.
func (c *certifier) bestOfBudget(gains []float64) float64 {
	if c.Goal == model.LeastCost {
		return 1
	}
	slots := make([]model.Ranked, len(c.Open))
	for i, s := range c.Open {
		cost := float64(max(c.Problem.Cost[s], 1))
		slots[i] = model.Ranked{Rank: gains[s] / cost, Room: cost}
	}
	if bought := model.Top(slots, float64(c.Budget-c.ForcedCost)); bought < len(slots) {
		return slots[bought].Rank
	}
	return 0
}

// exposure is a chance with its hazard. It saves the logarithm while the chance stays the same.
type exposure struct{ chance, hazard float64 }

func (e *exposure) set(chance float64) {
	if chance != e.chance {
		e.chance, e.hazard = chance, -math.Log1p(-chance)
	}
}

// multipliers returns multipliers that are 0 for every rule.
func (c *certifier) multipliers(ofScope []float64) Multipliers {
	return Multipliers{OfScope: ofScope, OfGroup: make([]model.GroupMultipliers, len(c.Constraints.Groups))}
}
