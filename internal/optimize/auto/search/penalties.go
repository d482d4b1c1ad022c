package search

import (
	"math"

	"zonereach/internal/optimize/auto/model"
)

// An edge's sharpness is the share by which the prices on its two sides differ from the one at the edge.
// It grows through a run, and steeply towards the end, which pulls the search inside the limits.
const (
	firstBudgetSharpness, lastBudgetSharpness = 0.01, 0.1
	firstNeedSharpness, lastNeedSharpness     = 0.02, 0.3
	closingAt, closingFactor                  = 0.85, 10
)

// How fast prices react to a limit that holds too seldom or too often, per stage.
const (
	moneyRate = 0.02
	needRate  = 0.2
)

// ampleShare is the multiple of a need beyond which more influence is of no use to it.
// Without it, one giant slot would pass for a bargain in a small zone.
const ampleShare = 1.1

// penalties turn the budget and the needs into prices, so that a search can cross them.
//
// At first a cent or a unit of influence has nearly the relaxation's price on both sides of its limit. Dropping an
// item then costs little, as the money saved makes up for it, and the search moves freely. Later each limit
// becomes an edge, with a high price on the wrong side and a low one on the right side.
type penalties struct {
	task  *model.Task
	guide Guide

	// money is the price of a cent at the edge. It follows the search, so that the budget holds half the time.
	money float64
	// saved is the price of a cent under the budget, and overspent that of one over it.
	saved, overspent float64
	// spare and lacking are the prices of a unit of influence over and under each scope's need.
	spare, lacking []float64
	// boost sharpens the edge of each need that holds too seldom.
	boost []float64

	// held counts how often each need held in the looks of this stage. The budget takes the place of Total.
	held  []float64
	looks float64
}

func newPenalties(s *model.State, guide Guide) penalties {
	if guide.Money == 0 {
		// The relaxation found the budget ample, so take a small part of what a cent brings on average.
		for scope, usual := range guide.UsualWorth {
			guide.Money += 0.01 * usual * max(s.Needs[scope], s.Influence[scope]) / float64(s.Budget)
		}
		guide.Money = max(guide.Money, 1e-100)
	}
	scopes := len(s.Needs)
	p := penalties{
		task: s.Task, guide: guide, money: guide.Money,
		spare: make([]float64, scopes), lacking: make([]float64, scopes), boost: make([]float64, scopes), held: make([]float64, scopes),
	}
	return p
}

// ofInfluence returns the value of a change in a scope's influence.
func (p *penalties) ofInfluence(scope int32, before, change float64) float64 {
	if scope == model.Total {
		return change
	}
	need := p.task.Needs[scope]
	after, ample := before+change, ampleShare*need
	return p.spare[scope]*(min(after, ample)-min(before, ample)) +
		(p.lacking[scope]-p.spare[scope])*(min(after, need)-min(before, need))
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
	if s.Spend <= s.Budget {
		p.held[model.Total]++
	}
	for scope := model.Total + 1; scope < len(s.Needs); scope++ {
		if s.Influence[scope] >= s.Needs[scope] {
			p.held[scope]++
		}
	}
}

// adjust sets the prices for the next stage of a run, from what was observed in the last.
func (p *penalties) adjust(progress float64) {
	// closing is the grain until the end is near.
	closing := between(p.guide.grain, closingFactor*max(p.guide.grain, 1), max(progress-closingAt, 0)/(1-closingAt))
	p.adjustMoney(closing * between(firstBudgetSharpness, lastBudgetSharpness, progress))
	p.adjustNeeds(closing*between(firstNeedSharpness, lastNeedSharpness, progress), p.wantedShare(progress))
	clear(p.held)
	p.looks = 0
}

func (p *penalties) adjustMoney(sharpness float64) {
	if p.task.Goal == model.LeastCost {
		p.saved, p.overspent = p.money, p.money
		return
	}
	p.money *= p.correction(model.Total, 0.5, moneyRate)
	p.saved, p.overspent = max(p.money*(1-sharpness), min(p.money, p.guide.refund)), p.money*(1+sharpness)
}

func (p *penalties) adjustNeeds(sharpness, wanted float64) {
	// When money gets dearer, the influence that it buys does too.
	inflation := p.money / p.guide.Money
	for scope, need := range p.task.Needs {
		if need == 0 {
			continue
		}
		p.boost[scope] = max(p.boost[scope]*p.correction(scope, wanted, needRate), 1)
		worth := inflation * p.guide.Worth[scope]
		step := sharpness * (worth + inflation*p.guide.UsualWorth[scope])
		p.lacking[scope] = worth + step*p.boost[scope]
		if p.task.Goal == model.LeastShortfall {
			p.lacking[scope] = min(p.lacking[scope], 1/need) // falling short costs no more than this
		}
		p.spare[scope] = min(max(worth-step, 0), p.lacking[scope])
	}
}

// wantedShare returns the share of the time that each need should hold.
// They must all hold at once in the end, so the more of them bind, the more often each must.
func (p *penalties) wantedShare(progress float64) float64 {
	const least = 0.4
	binding := 0.0
	for scope, need := range p.task.Needs {
		if need > 0 && (p.guide.Worth[scope] > 0 || p.boost[scope] > 1) {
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
