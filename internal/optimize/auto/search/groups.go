package search

import (
	"math"

	"zonereach/internal/optimize/auto/model"
	"zonereach/internal/optimize/constraint"
	"zonereach/internal/optimize/problem"
)

// How fast a rule's multiplier follows the search, per stage.
const followRate = 0.02

// orderPolicy says which groups with a minimum order an annealing buys from.
type orderPolicy int

const (
	keepOrders   orderPolicy = iota // those of its start
	changeOrders                    // those of its start, but for one or two
	anyOrders                       // whichever it drifts to
)

// groupPenalties does for the rules on groups of billboards what penalties does for the budget and the zones.
type groupPenalties struct {
	ledger *constraint.Ledger
	goal   model.Goal
	groups []groupPenalty
	// inPlay lists the groups that an item counts in.
	inPlay []int32
	looks  float64
	calls  int
}

type groupPenalty struct {
	max, min edge
	// typical is the order of size of the multipliers.
	typical float64
	// An unfilled minimum order costs the lesser of filling it and of giving it up. giveUp is the price of the second
	// over that of the first: +Inf where the group is to be bought from, and 0 where it is not.
	giveUp float64
}

// edge prices a unit of a group's value at one of its limits.
type edge struct {
	// multiplier is the price at the limit, inside that on the side where it holds, and outside that on the other.
	multiplier, inside, outside float64
	// boost sharpens the edge while the limit holds too seldom. held counts how often it did in this stage.
	boost, held float64
}

func newGroupPenalties(s *model.State, guide Guide, centValue, siteValue float64) groupPenalties {
	l := s.Ledger
	p := groupPenalties{ledger: l, goal: s.Goal, groups: make([]groupPenalty, len(l.Groups))}
	for _, slot := range s.Slots {
		for _, g := range l.SiteOf(slot).Groups {
			if p.groups[g].typical > 0 {
				continue
			}
			typical := siteValue
			if l.Groups[g].Measure == problem.Spend {
				typical = centValue
			}
			p.inPlay = append(p.inPlay, g)
			p.groups[g] = groupPenalty{
				max: edge{multiplier: guide.OfGroup[g].Max, boost: 1}, min: edge{multiplier: guide.OfGroup[g].Min, boost: 1}, typical: typical,
			}
		}
	}
	return p
}

// chooseOrders settles which way each minimum order leans.
func (p *groupPenalties) chooseOrders(policy orderPolicy, r *random) {
	var orders []int32
	for _, g := range p.inPlay {
		switch group := &p.groups[g]; {
		case p.ledger.Groups[g].Order == 0:
			continue
		case policy == anyOrders:
			group.giveUp = math.Exp(r.exponential() - r.exponential())
		case p.ledger.OpenIn(g) > 0:
			group.giveUp = math.Inf(1)
		}
		orders = append(orders, g)
	}
	for changes := 1 + r.below(2); policy == changeOrders && changes > 0 && len(orders) > 0; changes-- {
		place := r.below(len(orders))
		p.groups[orders[place]].giveUp = 1 / p.groups[orders[place]].giveUp
		orders[place], orders = orders[len(orders)-1], orders[:len(orders)-1]
	}
}

// of returns the value of a change at a billboard.
func (p *groupPenalties) of(site *constraint.Site, c constraint.Change) (total float64) {
	for _, g := range site.Groups {
		group, prices := &p.ledger.Groups[g], &p.groups[g]
		before := p.ledger.Value(g)
		after := before + group.Amount(c)
		if group.Max != problem.NoMax {
			total += prices.max.of(group.Max-before, group.Max-after)
		}
		if group.Min > 0 {
			total += prices.min.of(before-group.Min, after-group.Min)
		} else if open := p.ledger.OpenIn(g); group.Order > 0 {
			total += prices.ofOrder(group.Order, after, open+c.Billboards) - prices.ofOrder(group.Order, before, open)
		}
	}
	return total
}

// of returns the value of a change in what a limit has to spare.
func (e *edge) of(before, after int64) float64 {
	return e.inside*float64(after-before) + (e.outside-e.inside)*float64(min(after, 0)-min(before, 0))
}

func (g *groupPenalty) ofOrder(order, value, billboards int64) float64 {
	// Without a step at the first billboard, a nearly free one would keep the order open at no penalty.
	const firstStep = 0.05
	giveUp := (g.min.outside - g.min.multiplier) * (float64(value) + firstStep*float64(order))
	switch fill := g.min.outside * float64(order-value); {
	case g.giveUp == 0:
		return -giveUp * float64(min(billboards, 1))
	case value >= order:
		return g.min.inside * float64(value-order)
	case math.IsInf(g.giveUp, 1):
		return -fill
	default:
		return -min(fill, g.giveUp*giveUp) * float64(min(billboards, 1))
	}
}

// observe notes which limits hold. With many groups it looks less often.
func (p *groupPenalties) observe() {
	if p.calls++; 16*p.calls < len(p.inPlay) {
		return
	}
	p.calls, p.looks = 0, p.looks+1
	for _, g := range p.inPlay {
		if p.ledger.Value(g) <= p.ledger.Groups[g].Max {
			p.groups[g].max.held++
		}
		if p.minimumHolds(g) {
			p.groups[g].min.held++
		}
	}
}

func (p *groupPenalties) minimumHolds(g int32) bool {
	switch bought, giveUp := p.ledger.OpenIn(g) > 0, p.groups[g].giveUp; {
	case p.ledger.Groups[g].Order > 0 && giveUp == 0:
		return !bought
	case math.IsInf(giveUp, 1) && !bought:
		return false
	}
	return p.ledger.Lacks(g) == 0
}

// binding counts the limits that have a price.
func (p *groupPenalties) binding() (count float64) {
	for _, g := range p.inPlay {
		for _, e := range []*edge{&p.groups[g].max, &p.groups[g].min} {
			if e.multiplier > 0 || e.boost > 1 {
				count++
			}
		}
	}
	return count
}

// adjust sets the prices for the next stage, so that each limit holds about the wanted share of the time.
func (p *groupPenalties) adjust(sharpness, wanted float64) {
	for _, g := range p.inPlay {
		prices := &p.groups[g]
		prices.max.adjust(p.looks, wanted, sharpness, prices.typical)
		prices.min.adjust(p.looks, wanted, sharpness, prices.typical)
		if least := p.ledger.Groups[g].Min; least > 0 && p.goal == model.LeastShortfall {
			most := 1 / float64(least) // falling short costs no more than this
			e := &prices.min
			e.multiplier, e.inside, e.outside = min(e.multiplier, most), min(e.inside, most), min(e.outside, most)
		}
	}
	p.looks = 0
}

func (e *edge) adjust(looks, wanted, sharpness, typical float64) {
	if looks > 0 {
		missed := wanted - e.held/looks
		e.boost = max(e.boost*math.Exp(minimumRate*missed), 1)
		e.multiplier = max(e.multiplier+followRate*missed*(e.multiplier+0.3*typical), 0)
	}
	step := sharpness * (e.multiplier + typical)
	e.inside, e.outside, e.held = max(e.multiplier-step, 0), e.multiplier+step*e.boost, 0
}
