package relax

import (
	"math"
	"slices"

	"zonereach/internal/optimize/auto/model"
	"zonereach/internal/optimize/auto/work"
)

// A share moves by its item's profit over its gain. cutStep and worthStep are the shares of a Newton step
// that the cuts and the prices take against that. Longer ones make the two sides overshoot each other.
const (
	cutStep   = 0.2
	worthStep = 0.6
)

// saddle looks for a model's best cuts and prices by primal-dual steps: items are bought in shares, which follow
// their profits, while the cuts and prices follow the shares. Steps are relative, so no scale needs to be known.
type saddle struct {
	*model.Model
	Prices
	// usualWorth is the order of size that each scope's price is expected to have.
	usualWorth []float64
	// caution, at most 1, shortens the steps of the cuts and prices.
	caution float64
	cuts    []cut
	share   []float64

	// free lists the items still to be decided. The others that are bought are in bought, spent and the cuts' weights.
	free   []int32
	bought []float64
	spent  int64
	// live lists each scope's terms that a free item reaches. The others can gain nothing more.
	live [][]int32

	// What the latest step worked out. rest is the part of each need that the cuts' offsets leave to the gains.
	rest              []float64
	gain, step, moved []float64
	runGain           []float64
	loads             []load
	zones             []zoneLoad
}

// load is what the shares put on a term: on the straight part of its cut, and beyond it.
type load struct {
	straightHazard, curvedShare, curvedHazard float64
	// moving counts the items that react to the cut, which must take shorter steps the more they are.
	moving float64
}

// zoneLoad is what the shares gain in a scope, and how strongly that reacts to its price.
type zoneLoad struct{ gain, reaction float64 }

func newSaddle(m *model.Model, prices Prices, usualWorth []float64) *saddle {
	items, scopes := m.Items(), len(m.Needs)
	s := &saddle{
		Model: m, Prices: prices.clone(), usualWorth: usualWorth, caution: 1,
		cuts: make([]cut, len(m.Weight)), share: make([]float64, items),
		free: make([]int32, items), bought: slices.Clone(m.BaseInfluence), spent: m.BaseCost,
		live: make([][]int32, scopes), rest: make([]float64, scopes),
		gain: make([]float64, items), step: make([]float64, items), moved: make([]float64, items),
		runGain: make([]float64, len(m.Runs)), loads: make([]load, len(m.Weight)), zones: make([]zoneLoad, scopes),
	}
	for item := range s.free {
		s.free[item] = int32(item)
	}
	for term, weight := range m.Weight {
		s.cuts[term].weight = weight
	}
	s.findLive()
	return s
}

// findLive brings live in line with free, and returns the work done.
func (s *saddle) findLive() (units int) {
	reached := make([]bool, len(s.cuts))
	for _, item := range s.free {
		for _, run := range s.RunsOf(item) {
			for _, term := range s.TermsOf(&run) {
				reached[term] = true
			}
			units += len(s.TermsOf(&run))
		}
	}
	for scope := range s.live {
		s.live[scope] = s.live[scope][:0]
		for term := s.FirstTerm[scope]; term < s.FirstTerm[scope+1]; term++ {
			if reached[term] && s.cuts[term].weight > 0 {
				s.live[scope] = append(s.live[scope], term)
			}
		}
	}
	return units + len(reached)
}

// judge works out the gains under the present cuts and prices, moves the shares, and returns the model's bound.
// The bound is +Inf when halted.
func (s *saddle) judge(meter *work.Meter) float64 {
	var total tally
	for scope, terms := range s.live {
		offset, magnitude := s.bought[scope], s.bought[scope]
		for _, term := range terms {
			c := &s.cuts[term]
			offset += c.offset()
			magnitude += c.weight * c.level
		}
		s.rest[scope] = s.Needs[scope] - offset
		total.add(-s.Worth[scope]*s.rest[scope], s.Worth[scope]*(magnitude+s.Needs[scope]))
	}
	for _, item := range s.free {
		if !meter.Add(s.computeGain(item)) {
			return math.Inf(1)
		}
	}
	s.moveShares(meter)
	total.addMoney(s.Task, s.Money, s.spent)
	for _, item := range s.free {
		total.addSlot(s.gain[item], s.price(item))
	}
	return total.bound(len(s.Problem.Weights) + s.Items() + len(s.Base) + len(s.Worth))
}

func (s *saddle) price(item int32) float64 { return s.Money * float64(s.Cost[item]) }

func (s *saddle) computeGain(item int32) (units int) {
	cuts, total, room, scope := s.cuts, 0.0, 0.0, int32(-1)
	for r := s.FirstRun[item]; r < s.FirstRun[item+1]; r++ {
		run := &s.Runs[r]
		terms := s.TermsOf(run)
		gain := sumGains(cuts, terms, run.Chance, run.Hazard)
		if run.Scope != scope {
			scope, room = run.Scope, mostGain(int(run.Scope), s.rest[run.Scope])
		}
		gain = min(gain, room)
		room -= gain
		s.runGain[r] = gain
		total += s.Worth[scope] * gain
		units += 8 + len(terms)
	}
	s.gain[item] = total
	return units
}

// moveShares steps along the profits, at the price of money that keeps the shares within the budget.
func (s *saddle) moveShares(meter *work.Meter) {
	for _, item := range s.free {
		s.step[item] = 0
		if scale := max(s.gain[item], s.price(item)); scale > 1e-200 {
			s.step[item] = 1 / scale
		}
	}
	if s.Goal != model.LeastCost {
		s.Money = s.clearingMoney(meter)
	}
	for _, item := range s.free {
		next := min(max(s.aim(item, s.Money), 0), 1)
		s.share[item], s.moved[item] = next, next-s.share[item]
	}
	meter.Add(10 * len(s.free))
}

func (s *saddle) aim(item int32, money float64) float64 {
	return s.share[item] + s.step[item]*(s.gain[item]-money*float64(s.Cost[item]))
}

// clearingMoney solves for the price by Newton's method, falling back on bisection.
func (s *saddle) clearingMoney(meter *work.Meter) float64 {
	budget := float64(s.Budget - s.spent)
	money, low, high := s.Money, -1.0, math.Inf(1)
	for range 40 {
		excess, slope, top := -budget, 0.0, 0.0
		for _, item := range s.free {
			cost := float64(s.Cost[item])
			if aim := s.aim(item, money); aim >= 1 {
				excess += cost
				top = max(top, s.gain[item]/cost)
			} else if aim > 0 {
				excess += cost * aim
				slope += cost * cost * s.step[item]
			}
		}
		meter.Add(5 * len(s.free))
		if math.Abs(excess) <= 1e-9*budget || excess < 0 && money == 0 {
			break
		}
		if excess > 0 {
			low = money
		} else {
			high = money
		}
		switch newton := max(money+excess/slope, 0); {
		case newton > low && newton < high:
			money = newton
		case math.IsInf(high, 1):
			money = max(2*money, top)
		default:
			money = (max(low, 0) + high) / 2
		}
	}
	return money
}

// respond moves the cuts and the zones' prices against the shares, taken one step ahead of where they are.
func (s *saddle) respond(meter *work.Meter) {
	clear(s.zones)
	for _, item := range s.free {
		if !meter.Add(s.addLoads(item)) {
			return
		}
	}
	for scope, terms := range s.live {
		for _, term := range terms {
			s.cuts[term].follow(&s.loads[term], s.caution*cutStep)
			s.loads[term] = load{}
			if !meter.Add(30) {
				return
			}
		}
		if s.Needs[scope] > 0 {
			s.moveWorth(scope)
		}
	}
}

func (s *saddle) addLoads(item int32) (units int) {
	// Items at rest count a little, so that a price still has a step length when nothing moves.
	const restingShare = 0.01
	ahead, moving := s.share[item]+s.moved[item], 0.0
	if s.moved[item] != 0 {
		moving = 1
	}
	for r := s.FirstRun[item]; r < s.FirstRun[item+1]; r++ {
		run, gain := &s.Runs[r], s.runGain[r]
		s.zones[run.Scope].gain += ahead * gain
		s.zones[run.Scope].reaction += max(moving, restingShare) * s.step[item] * gain * gain
		units += 4
		if ahead == 0 && moving == 0 {
			continue
		}
		hazard := min(run.Hazard, mostHazard)
		for _, term := range s.TermsOf(run) {
			if l, reach := &s.loads[term], s.cuts[term].hazard; hazard < reach {
				l.straightHazard += ahead * hazard
				l.moving += moving * hazard / reach
			} else {
				l.curvedShare += ahead
				l.curvedHazard += ahead * hazard
				l.moving += moving
			}
		}
		units += 3 * len(s.TermsOf(run))
	}
	return units
}

// follow moves a cut towards the one that is lowest under the load: where Σ share × min(hazard, h) equals h.
// The step is taken in h², to which the cut's offset is proportional near 0.
func (c *cut) follow(l *load, step float64) {
	step *= (1 + c.hazard) / max(l.moving, 1)
	straight, excess := max(l.straightHazard, 0), l.curvedShare-1
	if c.hazard > 0 {
		excess += straight / c.hazard
		step /= 1 + step*straight/(c.hazard*c.hazard*c.hazard)
	}
	hazard := math.Sqrt(max(c.hazard*c.hazard+2*step*excess, 0))
	if excess > 0 {
		hazard = min(hazard, max(straight+l.curvedHazard, c.hazard))
	} else {
		hazard = max(hazard, min(straight, c.hazard))
	}
	if hazard < 1e-30 {
		hazard = 0
	}
	if hazard != c.hazard {
		*c = newCut(c.weight, hazard)
	}
}

func (s *saddle) moveWorth(scope int) {
	zone, worth, usual := s.zones[scope], s.Worth[scope], s.usualWorth[scope]
	lack, reach := s.rest[scope]-zone.gain, 0.2*(worth+0.3*usual)
	if lack == 0 {
		return
	}
	most := 1e12 * usual
	if s.Goal == model.LeastShortfall {
		most = 1 / s.Needs[scope] // falling short costs no more than this
	}
	s.Worth[scope] = min(max(worth+min(max(s.caution*worthStep*lack/zone.reaction, -reach), reach), 0), most)
}

// settleCuts puts every cut where the shares are, as a start.
func (s *saddle) settleCuts(meter *work.Meter) {
	for _, item := range s.free {
		runs := s.RunsOf(item)
		for r := 0; r < len(runs) && s.share[item] > 0; r++ {
			for _, term := range s.TermsOf(&runs[r]) {
				s.cuts[term].hazard += s.share[item] * min(runs[r].Hazard, 2)
			}
		}
	}
	for term, c := range s.cuts {
		s.cuts[term] = newCut(c.weight, c.hazard)
	}
	meter.Add(s.Entries() + 20*len(s.cuts))
}
