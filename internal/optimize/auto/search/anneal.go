package search

import (
	"math"
	"slices"

	"zonereach/internal/optimize/auto/model"
	"zonereach/internal/optimize/auto/work"
)

// Temperatures are shares of a typical item's value.
const (
	hottest = 0.12
	coldest = 0.003
)

const (
	flipsPerSwap = 6
	triesPerSwap = 6
)

// cooling is the plan of one annealing.
type cooling struct {
	// heat, up to 1, is how much of the start is forgotten. At 1 the start does not even count as found.
	heat float64
	// stages is the number of times that the temperature and the penalties are set.
	stages float64
	orders orderPolicy
	// extraHeat multiplies the first temperature, when it is above 1.
	extraHeat float64
}

// anneal runs simulated annealing until the meter is spent.
func anneal(m *model.Model, start []bool, guide Guide, cooling cooling, seed uint64, meter *work.Meter) Result {
	a := newAnnealer(m, start, guide, seed)
	firstValue, lastValue := a.prepare(cooling)
	if cooling.heat < 1 && cooling.orders == keepOrders || m.Items() == 0 {
		a.note()
	}
	meter.Add(4*m.Entries() + 100*m.Items())
	begun := meter.Progress()
	stages, nextVerify := cooling.stages, meter.Used()
	for stage := 0.0; stage < stages && m.Items() > 0 && !meter.Spent(); stage++ {
		a.temperature = between(firstValue*between(coldest, hottest, cooling.heat), lastValue*coldest, stage/stages)
		a.adjust(stage / stages)
		a.epoch++
		for end := begun + (1-begun)*(stage+1)/stages; meter.Progress() < end && !meter.Spent(); {
			meter.Add(a.move())
		}
		meter.Add(100 + 20*len(m.Minimums) + 50*len(a.groups.inPlay))
		if meter.Used() >= nextVerify {
			a.verify(meter)
			nextVerify = meter.Used() + 100*int64(m.Entries()+m.Items())
		}
	}
	a.verify(meter)
	return a.best
}

type annealer struct {
	*model.State
	penalties
	siteMoves
	partners    partners
	random      random
	temperature float64
	units       int

	// chosen lists the chosen items, and chosenPlace is each one's place in it.
	chosen, chosenPlace []int32

	// cached holds each item's latest change. Once a run is cold, most moves are refused and leave those valid.
	cached []cachedChange
	// epoch advances whenever the choice or the penalties change.
	epoch int64

	// best has been checked from scratch. A claim is a better choice by the running figures, which drift.
	best, claim Result
	claimed     bool
}

type cachedChange struct {
	change float64
	epoch  int64
	units  int
}

func newAnnealer(m *model.Model, start []bool, guide Guide, seed uint64) *annealer {
	a := &annealer{
		State: model.NewState(m, start), partners: newPartners(m), random: random(seed),
		chosenPlace: make([]int32, m.Items()), cached: make([]cachedChange, m.Items()),
		best: Result{Score: math.Inf(-1)}, claim: Result{Chosen: make([]bool, m.Items()), Score: math.Inf(-1)},
	}
	for item := range int32(m.Items()) {
		if start[item] {
			a.list(item)
		}
	}
	a.penalties = newPenalties(a.State, guide)
	return a
}

// prepare sets up what the rules need, and returns the values that the first and the last temperature are shares of:
// that of a typical billboard, and that of a typical slot.
func (a *annealer) prepare(cooling cooling) (first, last float64) {
	centValue, slotCost := max(a.money, a.guide.CentValue/2), a.typicalCost()
	siteCost := slotCost
	if !a.Ledger.BudgetOnly() {
		a.siteMoves = newSiteMoves(a.Model)
		siteCost = max(a.typicalSiteCost(), slotCost)
		a.groups = newGroupPenalties(a.State, a.guide, centValue, centValue*siteCost)
		a.groups.chooseOrders(cooling.orders, &a.random)
	}
	return a.guide.scale * centValue * siteCost * max(cooling.extraHeat, 1), a.guide.scale * centValue * slotCost
}

// typicalCost is what a typical chosen item costs. It leans to the small ones, which a few giants would drown.
func (a *annealer) typicalCost() float64 {
	items := a.chosen
	if len(items) == 0 {
		items = a.partners.byCost.items
	}
	mean := 0.0
	for _, item := range items {
		mean += math.Sqrt(float64(a.Cost[item])) / float64(len(items))
	}
	return max(mean*mean, 1)
}

// move tries a few changes, and returns the work done.
func (a *annealer) move() (units int) {
	for range 4 {
		if !a.Ledger.BudgetOnly() {
			a.moveUnderRules()
			continue
		}
		for range flipsPerSwap {
			a.tryFlip()
		}
		a.trySwap()
	}
	a.observe(a.State)
	units, a.units = a.units+50, 0
	return units
}

// threshold draws the value above which a move is accepted.
func (a *annealer) threshold() float64 { return -a.temperature * a.random.exponential() }

// change returns what flipping an item would add to the score less the penalties.
func (a *annealer) change(item int32) float64 {
	total := a.influenceChange(item)
	switch {
	case !a.Ledger.BudgetOnly():
		return total + a.ofRules(a.siteOf(item), a.effect(item))
	case a.Chosen[item]:
		return total + a.ofSpending(a.Ledger.Spend, -a.Cost[item])
	}
	return total + a.ofSpending(a.Ledger.Spend, a.Cost[item])
}

// influenceChange is the part of change that comes from the total influence and the zones.
func (a *annealer) influenceChange(item int32) float64 {
	runs, chosen := a.RunsOf(item), a.Chosen[item]
	total, influence := 0.0, 0.0
	for r := range runs {
		run := &runs[r]
		if chosen {
			influence -= a.Loss(run)
		} else {
			influence += a.Gain(run)
		}
		a.units += 8 + len(a.TermsOf(run))/2
		if r+1 == len(runs) || runs[r+1].Scope != run.Scope {
			total += a.ofInfluence(run.Scope, a.Influence[run.Scope], influence)
			influence = 0
		}
	}
	a.units += 16
	return total
}

// knownChange is change, remembered. It must not be called in the middle of a swap.
func (a *annealer) knownChange(item int32) float64 {
	v := &a.cached[item]
	if v.epoch != a.epoch {
		before := a.units
		v.change, v.epoch = a.change(item), a.epoch
		v.units = a.units - before
	} else {
		a.units += v.units
	}
	return v.change
}

func (a *annealer) tryFlip() {
	item := int32(a.random.below(a.Items()))
	if a.knownChange(item) > a.threshold() {
		a.units += a.Flip(item)
		a.relist(item)
		a.note()
	}
}

// trySwap drops an item and tries several in its place, which shares the cost of dropping it.
func (a *annealer) trySwap() {
	if len(a.chosen) == 0 {
		return
	}
	out := pick(&a.random, a.chosen)
	loss := a.knownChange(out)
	a.units += a.Flip(out)
	for try := range triesPerSwap {
		in := a.partners.draw(&a.random, out, try)
		a.units += 10
		if in != out && !a.Chosen[in] && loss+a.change(in) > a.threshold() {
			a.units += a.Flip(in)
			a.relist(out)
			a.relist(in)
			a.note()
			return
		}
	}
	a.units += a.Flip(out)
}

func (a *annealer) list(item int32) {
	a.chosenPlace[item] = int32(len(a.chosen))
	a.chosen = append(a.chosen, item)
}

// relist brings the list of chosen items in line after a flip.
func (a *annealer) relist(item int32) {
	a.epoch++
	if a.Chosen[item] {
		a.list(item)
		return
	}
	place, last := a.chosenPlace[item], a.chosen[len(a.chosen)-1]
	a.chosen[place], a.chosenPlace[last] = last, place
	a.chosen = a.chosen[:len(a.chosen)-1]
}

// merit is the score with the refund.
func (a *annealer) merit() (merit float64, allowed bool) {
	score, allowed := a.Score()
	return score + a.guide.refund*float64(a.Ledger.Left()), allowed
}

// note claims the present choice if it is the best so far.
func (a *annealer) note() {
	if score, allowed := a.merit(); allowed && score > a.claim.Score {
		copy(a.claim.Chosen, a.Chosen)
		a.claim.Score, a.claimed = score+1e-12*math.Abs(score), true
		a.units += a.Items() / 32
	}
}

// verify checks the latest claim from scratch, and clears the running figures of their drift.
func (a *annealer) verify(meter *work.Meter) {
	present := slices.Clone(a.Chosen)
	if a.claimed {
		meter.Add(a.Load(a.claim.Chosen))
		if score, allowed := a.merit(); allowed && score > a.best.Score {
			a.best = Result{Chosen: slices.Clone(a.Chosen), Score: score}
		} else {
			a.claim.Score = a.best.Score
		}
		a.claimed = false
	}
	meter.Add(a.Load(present))
}
