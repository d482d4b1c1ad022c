package relax

import (
	"math"
	"slices"

	"zonereach/internal/optimize/auto/model"
	"zonereach/internal/optimize/auto/work"
	"zonereach/internal/optimize/constraint"
)

// A share moves by its item's profit over its gain. cutStep and multiplierStep are the shares of a Newton step
// that the cuts and the prices take against that. Longer ones make the two sides overshoot each other.
const (
	cutStep        = 0.2
	multiplierStep = 0.6
)

// primalDual looks for a model's best cuts and prices by primal-dual steps: items are bought in shares, which follow
// their profits, while the cuts and prices follow the shares. Steps are relative, so no scale needs to be known.
type primalDual struct {
	*model.Model
	Multipliers
	// typical is the order of size that each scope's price is expected to have.
	typical []float64
	// damping, at most 1, shortens the steps of the cuts and prices.
	damping float64
	cuts    []cut
	share   []float64

	// free lists the items still to be decided. The others that are bought are in bought, ledger and the cuts' weights.
	free   []int32
	bought []float64
	ledger *constraint.Ledger
	// live lists each scope's terms that a free item reaches. The others can gain nothing more.
	live [][]int32

	// What the latest step worked out. rest is the part of each minimum that the cuts' offsets leave to the gains.
	rest                  []float64
	gain, stepSize, moved []float64
	runGain               []float64
	loads                 []load
	zones                 []zoneLoad

	// rows and subproblem are nil when the budget is the only constraint. With them, values has an entry for each
	// item that was free in the latest step, if it is not nil.
	rows       *ruleRows
	subproblem *subproblem
	freeGain   []float64
	values     []valuation
}

// load is what the shares put on a term: on the straight part of its cut, and beyond it.
type load struct {
	straightHazard, curvedShare, curvedHazard float64
	// moving counts the items that react to the cut, which must take shorter steps the more they are.
	moving float64
}

// zoneLoad is what the shares gain in a scope, and how strongly that reacts to its price.
type zoneLoad struct{ gain, reaction float64 }

func (r *Relaxation) newPrimalDual(m *model.Model, start Multipliers) *primalDual {
	items, scopes := m.Items(), len(m.Minimums)
	s := &primalDual{
		Model: m, Multipliers: start.clone(), typical: r.typical, rows: r.rows, subproblem: r.certifier.subproblem, damping: 1,
		cuts: make([]cut, len(m.Weight)), share: make([]float64, items),
		free: make([]int32, items), bought: slices.Clone(m.BaseInfluence), ledger: m.Constraints.NewLedger(m.Base),
		live: make([][]int32, scopes), rest: make([]float64, scopes),
		gain: make([]float64, items), stepSize: make([]float64, items), moved: make([]float64, items),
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
func (s *primalDual) findLive() (units int) {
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

// step works out the gains under the present cuts and prices, moves the shares, and returns the model's bound.
// The bound is +Inf when halted.
func (s *primalDual) step(meter *work.Meter) float64 {
	var total boundSum
	for scope, terms := range s.live {
		offset, magnitude := s.bought[scope], s.bought[scope]
		for _, term := range terms {
			c := &s.cuts[term]
			offset += c.offset()
			magnitude += c.weight * c.level
		}
		s.rest[scope] = s.Minimums[scope] - offset
		total.add(-s.OfScope[scope]*s.rest[scope], s.OfScope[scope]*(magnitude+s.Minimums[scope]))
	}
	for _, item := range s.free {
		if !meter.Add(s.computeGain(item)) {
			return math.Inf(1)
		}
	}
	roundings := len(s.Problem.Weights) + s.Items() + len(s.Base) + len(s.OfScope)
	if s.rows != nil {
		s.stepUnderRules(&total, meter)
		return total.bound(roundings + s.subproblem.roundings(s.Items()))
	}
	s.moveShares(meter)
	total.addBudget(s.Task, s.OfBudget, s.ledger.Spend)
	for _, item := range s.free {
		total.addSlot(s.gain[item], s.price(item))
	}
	return total.bound(roundings)
}

func (s *primalDual) stepUnderRules(total *boundSum, meter *work.Meter) {
	s.rows.moveShares(s, meter)
	s.freeGain = s.freeGain[:0]
	for _, item := range s.free {
		s.freeGain = append(s.freeGain, s.gain[item])
	}
	s.subproblem.solve(s.ledger, &s.Multipliers, s.rows.slots, s.freeGain, window(s.values, 0, len(s.free)), total)
	meter.Add(30*len(s.free) + 10*len(s.OfGroup) + 30*len(s.cliques))
}

// profit returns what a plan surely loses of the latest bound by going against its sign, for a place in free.
func (s *primalDual) profit(place int, item int32) float64 {
	if s.rows != nil {
		return s.values[place].profit
	}
	return certain(s.gain[item]-s.price(item), s.gain[item]+s.price(item))
}

func (s *primalDual) price(item int32) float64 { return s.OfBudget * float64(s.Cost[item]) }

func (s *primalDual) computeGain(item int32) (units int) {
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
		total += s.OfScope[scope] * gain
		units += 8 + len(terms)
	}
	s.gain[item] = total
	return units
}

// moveShares steps along the profits, at the price of money that keeps the shares within the budget.
func (s *primalDual) moveShares(meter *work.Meter) {
	for _, item := range s.free {
		s.stepSize[item] = 0
		if scale := max(s.gain[item], s.price(item)); scale > 1e-200 {
			s.stepSize[item] = 1 / scale
		}
	}
	if s.Goal != model.LeastCost {
		s.OfBudget = s.clearingPrice(meter)
	}
	for _, item := range s.free {
		next := min(max(s.aim(item, s.OfBudget), 0), 1)
		s.share[item], s.moved[item] = next, next-s.share[item]
	}
	meter.Add(10 * len(s.free))
}

func (s *primalDual) aim(item int32, money float64) float64 {
	return s.share[item] + s.stepSize[item]*(s.gain[item]-money*float64(s.Cost[item]))
}

// clearingPrice solves for the price by Newton's method, falling back on bisection.
func (s *primalDual) clearingPrice(meter *work.Meter) float64 {
	budget := float64(s.ledger.Left())
	money, low, high := s.OfBudget, -1.0, math.Inf(1)
	for range 40 {
		excess, slope, top := -budget, 0.0, 0.0
		for _, item := range s.free {
			cost := float64(s.Cost[item])
			if aim := s.aim(item, money); aim >= 1 {
				excess += cost
				top = max(top, s.gain[item]/cost)
			} else if aim > 0 {
				excess += cost * aim
				slope += cost * cost * s.stepSize[item]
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
func (s *primalDual) respond(meter *work.Meter) {
	clear(s.zones)
	for _, item := range s.free {
		if !meter.Add(s.addLoads(item)) {
			return
		}
	}
	for scope, terms := range s.live {
		for _, term := range terms {
			s.cuts[term].follow(&s.loads[term], s.damping*cutStep)
			s.loads[term] = load{}
			if !meter.Add(30) {
				return
			}
		}
		if s.Minimums[scope] > 0 {
			s.moveScopeMultiplier(scope)
		}
	}
}

func (s *primalDual) addLoads(item int32) (units int) {
	// Items at rest count a little, so that a price still has a step length when nothing moves.
	const restingShare = 0.01
	ahead, moving := s.share[item]+s.moved[item], 0.0
	if s.moved[item] != 0 {
		moving = 1
	}
	for r := s.FirstRun[item]; r < s.FirstRun[item+1]; r++ {
		run, gain := &s.Runs[r], s.runGain[r]
		s.zones[run.Scope].gain += ahead * gain
		s.zones[run.Scope].reaction += max(moving, restingShare) * s.stepSize[item] * gain * gain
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

func (s *primalDual) moveScopeMultiplier(scope int) {
	zone, multiplier, usual := s.zones[scope], s.OfScope[scope], s.typical[scope]
	lack, reach := s.rest[scope]-zone.gain, 0.2*(multiplier+0.3*usual)
	if lack == 0 {
		return
	}
	most := 1e12 * usual
	if s.Goal == model.LeastShortfall {
		most = 1 / s.Minimums[scope] // falling short costs no more than this
	}
	s.OfScope[scope] = min(max(multiplier+min(max(s.damping*multiplierStep*lack/zone.reaction, -reach), reach), 0), most)
}

// settleCuts puts every cut where the shares are, as a start.
func (s *primalDual) settleCuts(meter *work.Meter) {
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
