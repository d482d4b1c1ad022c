package search

import (
	"math"

	"zonereach/internal/optimize/auto/model"
)

// An edge's sharpness is the share by which the prices on its two sides differ from the one at the edge.
// It grows through a run, and steeply towards the end, which pulls the search inside the limits.
const (
	firstBudgetSharpness, lastBudgetSharpness   = 0.01, 0.1
	firstMinimumSharpness, lastMinimumSharpness = 0.02, 0.3
	closingAt, closingFactor                    = 0.85, 10
)

// How fast prices react to a limit that holds too seldom or too often, per stage.
const (
	budgetRate  = 0.02
	minimumRate = 0.2
)

// ampleShare is the multiple of a minimum beyond which more influence is of no use to it.
// Without it, one giant slot would pass for a bargain in a small zone.
const ampleShare = 1.1

// penalties turn the budget and the minimums into prices, so that a search can cross them.
//
// At first a cent or a unit of influence has nearly the relaxation's price on both sides of its limit. Dropping an
// item then costs little, as the money saved makes up for it, and the search moves freely. Later each limit
// becomes an edge, with a high price on the wrong side and a low one on the right side.
type penalties struct {
	task   *model.Task
	guide  Guide
	groups groupPenalties

	// money is the price of a cent at the edge. It follows the search, so that the budget holds half the time.
	money float64
	// saved is the price of a cent under the budget, and overspent that of one over it.
	saved, overspent float64
	// spare and lacking are the prices of a unit of influence over and under each scope's minimum.
	spare, lacking []float64
	// boost sharpens the edge of each minimum that holds too seldom. Under rules, the budget takes the place of Total.
	boost []float64

	// held counts how often each minimum held in the looks of this stage. The budget takes the place of Total.
	held  []float64
	looks float64
}

func newPenalties(s *model.State, guide Guide) penalties {
	if guide.OfBudget == 0 {
		// The relaxation found the budget ample, so take a small part of what a cent brings on average.
		for scope, usual := range guide.Typical {
			guide.OfBudget += 0.01 * usual * max(s.Minimums[scope], s.Influence[scope]) / float64(s.Budget)
		}
		guide.OfBudget = max(guide.OfBudget, 1e-100)
	}
	guide.OfBudget = max(guide.OfBudget, 0.02*guide.CentValue)
	scopes := len(s.Minimums)
	p := penalties{
		task: s.Task, guide: guide, money: guide.OfBudget,
		spare: make([]float64, scopes), lacking: make([]float64, scopes), boost: make([]float64, scopes), held: make([]float64, scopes),
	}
	return p
}

// ofInfluence returns the value of a change in a scope's influence.
func (p *penalties) ofInfluence(scope int32, before, change float64) float64 {
	if scope == model.Total {
		return change
	}
	minimum := p.task.Minimums[scope]
	after, ample := before+change, ampleShare*minimum
	return p.spare[scope]*(min(after, ample)-min(before, ample)) +
		(p.lacking[scope]-p.spare[scope])*(min(after, minimum)-min(before, minimum))
}

// ofSpending returns the value of a change in cost.
func (p *penalties) ofSpending(before, change int64) float64 {
	if before+change > model.MostCost {
		return math.Inf(-1)
	}
	over := before - p.task.Budget
	return -p.saved*float64(change) - (p.overspent-p.saved)*float64(max(over+change, 0)-max(over, 0))
}

// observe notes which limits hold.
func (p *penalties) observe(s *model.State) {
	p.looks++
	p.groups.observe()
	if s.Ledger.Left() >= 0 {
		p.held[model.Total]++
	}
	for scope := model.Total + 1; scope < len(s.Minimums); scope++ {
		if s.Influence[scope] >= s.Minimums[scope] {
			p.held[scope]++
		}
	}
}

// adjust sets the prices for the next stage of a run, from what was observed in the last.
func (p *penalties) adjust(progress float64) {
	// closing is the scale until the end is near.
	closing := between(p.guide.scale, closingFactor*max(p.guide.scale, 1), max(progress-closingAt, 0)/(1-closingAt))
	sharpness, wanted := closing*between(firstBudgetSharpness, lastBudgetSharpness, progress), p.wantedShare(progress)
	p.adjustBudget(sharpness)
	p.adjustMinimums(closing*between(firstMinimumSharpness, lastMinimumSharpness, progress), wanted)
	p.groups.adjust(sharpness, wanted)
	clear(p.held)
	p.looks = 0
}

func (p *penalties) adjustBudget(sharpness float64) {
	if p.task.Goal == model.LeastCost {
		p.saved, p.overspent = p.money, p.money
		return
	}
	p.money *= p.correction(model.Total, 0.5, budgetRate)
	p.saved, p.overspent = max(p.money*(1-sharpness), min(p.money, p.guide.refund)), p.money*(1+sharpness)
	if !p.task.Constraints.BudgetOnly() {
		// The rules' prices can push up the spend faster than the price of money follows.
		p.boost[model.Total] = max(p.boost[model.Total]*p.correction(model.Total, 0.3, minimumRate), 1)
		p.overspent = p.money + sharpness*max(p.money, p.guide.CentValue/2)*p.boost[model.Total]
	}
}

func (p *penalties) adjustMinimums(sharpness, wanted float64) {
	// When money gets dearer, the influence that it buys does too.
	inflation := p.money / p.guide.OfBudget
	for scope, minimum := range p.task.Minimums {
		if minimum == 0 {
			continue
		}
		p.boost[scope] = max(p.boost[scope]*p.correction(scope, wanted, minimumRate), 1)
		multiplier := inflation * p.guide.OfScope[scope]
		step := sharpness * (multiplier + inflation*p.guide.Typical[scope])
		p.lacking[scope] = multiplier + step*p.boost[scope]
		if p.task.Goal == model.LeastShortfall {
			p.lacking[scope] = min(p.lacking[scope], 1/minimum) // falling short costs no more than this
		}
		p.spare[scope] = min(max(multiplier-step, 0), p.lacking[scope])
	}
}

// wantedShare returns the share of the time that each minimum should hold.
// They must all hold at once in the end, so the more of them bind, the more often each must.
func (p *penalties) wantedShare(progress float64) float64 {
	const least = 0.4
	binding := p.groups.binding()
	for scope, minimum := range p.task.Minimums {
		if minimum > 0 && (p.guide.OfScope[scope] > 0 || p.boost[scope] > 1) {
			binding++
		}
	}
	most := 1 - (1-least)*2/max(binding, 2)
	return least + (most-least)*min(2*progress, 1)
}

// correction returns a factor over 1 if a limit held less often than wanted, and under 1 if more often.
func (p *penalties) correction(scope int, wanted, rate float64) float64 {
	if p.looks == 0 {
		return 1
	}
	return math.Exp(rate * (wanted - p.held[scope]/p.looks))
}

// between goes from first to last in equal ratios as progress goes from 0 to 1.
func between(first, last, progress float64) float64 { return first * math.Pow(last/first, progress) }
