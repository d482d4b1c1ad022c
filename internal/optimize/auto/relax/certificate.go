package relax

import (
	"math"

	"zonereach/internal/optimize/auto/model"
	"zonereach/internal/optimize/auto/work"
	"zonereach/internal/optimize/problem"
)

// Certificate is a bound on a whole task, with what it says about each open slot.
type Certificate struct {
	Prices
	// Bound is a proven limit on the score of every plan that the task allows.
	Bound float64

	task *model.Task
	// gain is the most that each slot can add, at these prices.
	gain []float64
}

// Profit returns a slot's gain less its price. A plan that goes against its sign loses that much of the bound.
func (c *Certificate) Profit(s problem.Slot) float64 { return c.gain[s] - c.price(s) }

func (c *Certificate) price(s problem.Slot) float64 { return c.Money * float64(c.task.Problem.Cost[s]) }

// certifier extends the cuts of a model's terms to every person, and judges every open slot by them.
// It takes one scope at a time, so that its memory does not grow with the number of zones.
type certifier struct {
	*model.Task
	open    [][]int32
	lattice lattice
	// cuts has one cut per person. Between scopes each is at hazard 0, and touched is empty.
	cuts    []cut
	touched []problem.Person
}

func newCertifier(t *model.Task) *certifier {
	c := &certifier{Task: t, open: t.ByScope(t.Open), lattice: newLattice(t), cuts: make([]cut, len(t.Problem.Weights))}
	for u, weight := range t.Problem.Weights {
		c.cuts[u].weight = weight
	}
	return c
}

// certify takes a hazard for each of a model's terms. Its fixed slots are not held fixed: they only place the cuts.
// It returns nil when halted, after which the certifier is of no more use.
func (c *certifier) certify(m *model.Model, hazards, worth []float64, meter *work.Meter) *Certificate {
	p := c.Problem
	result := &Certificate{Prices: Prices{Worth: worth}, task: c.Task, gain: make([]float64, p.Slots())}
	var total tally
	base := c.ByScope(m.Base)
	for scope, price := range worth {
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
		rest := c.Needs[scope] - (forced + offset)
		total.add(-price*rest, price*(forced+magnitude+c.Needs[scope]))
		if !c.addGains(scope, price, mostGain(scope, rest), result.gain, meter) {
			return nil
		}
		c.resetCuts()
	}
	result.Money = c.bestMoney(result.gain)
	total.addMoney(c.Task, result.Money, c.ForcedCost)
	for _, s := range c.Open {
		total.addSlot(result.gain[s], result.price(s))
	}
	meter.Add(40 * len(c.Open))
	result.Bound = total.bound(len(p.Weights) + p.Slots() + len(worth))
	return result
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

func (c *certifier) addGains(scope int, worth, most float64, gains []float64, meter *work.Meter) bool {
	p := c.Problem
	var slot exposure
	for _, place := range c.open[scope] {
		s, gain := c.Open[place], 0.0
		people := p.PeopleOf(s)
		if p.EntryChance == nil {
			slot.set(p.SlotChance[s])
			gain = sumGains(c.cuts, people, slot.chance, slot.hazard)
		} else {
			for i, u := range people {
				slot.set(p.Chance(s, i))
				gain += c.cuts[u].gain(slot.chance, slot.hazard)
			}
		}
		gains[s] += worth * min(gain, most)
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

// bestMoney returns the price of money that gives the lowest bound: that of the slot at which the budget runs out.
func (c *certifier) bestMoney(gains []float64) float64 {
	if c.Goal == model.LeastCost {
		return 1
	}
	slots := make([]model.Ranked, len(c.Open))
	for i, s := range c.Open {
		cost := float64(c.Problem.Cost[s])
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
