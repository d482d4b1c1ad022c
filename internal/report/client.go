package report

import (
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/plan"
)

// A client reads what was asked for and what the figures rest on, and nothing of how the search was run.

// MainAssumptions are the few that a client needs beside the result.
func MainAssumptions(p *plan.Plan, d *dataset.Dataset, prices Prices) []Assumption {
	var list assumptions
	timing := Flight(&p.Request)
	if !p.Request.Flight().AllWeek() {
		timing += ", " + Weekdays(&p.Request)
	}
	if hours := p.Request.Hours; len(hours) > 0 && len(hours) <= fewNamed {
		timing += ", " + Hours(hours)
	}
	list.add("On air", timing)
	list.add("Audience", Basis(p))
	if prices {
		list.add("Costs", Costs(p, d))
	}
	return list
}

// OtherAssumptions are those that MainAssumptions leaves for a later page.
func OtherAssumptions(p *plan.Plan, d *dataset.Dataset) []Assumption {
	var list assumptions
	list.addData(p, d)
	list.addTiming(p, d, Brief)
	list = append(list, countingAssumptions(p, d)...)
	list.add("Proof", Proof(p.Result))
	main := MainAssumptions(p, d, HidePrices)
	return slices.DeleteFunc(list, func(other Assumption) bool {
		return slices.ContainsFunc(main, func(said Assumption) bool { return said.Text == other.Text })
	})
}

// BriefTerms are what a plan was asked to keep to, the zones and rules aside.
func BriefTerms(p *plan.Plan, d *dataset.Dataset, prices Prices) []Assumption {
	var list assumptions
	list.add("Goal", Goal(p))
	if prices {
		list.addMoney(p)
	}
	list.add("Target group", TargetGroup(p))
	list.addFilters(p, fewNamed)
	list.add("Must include", slotRefs(p.Request.Include, fewNamed, labelOf(d.Inventory)))
	list.add("Must leave out", slotRefs(p.Request.Exclude, fewNamed, labelOf(d.Inventory)))
	return list
}

// ClientFigures leaves out the count on the sample, which would stand as a second, flattering reach.
func ClientFigures(p *plan.Plan, prices Prices) []Figure {
	return slices.DeleteFunc(PageFigures(p, prices), func(figure Figure) bool { return figure.Key == keySampleInfluence })
}

// Unspent says how much of the budget is left, where that is enough to be missed among shares of it.
func Unspent(p *plan.Plan) string {
	const noticeable = 0.005
	left, budget := p.Budget()-p.Result.Cost, p.Budget()
	if left.Float() <= noticeable*budget.Float() {
		return ""
	}
	return left.Format(p.Currency) + " of the " + budget.Format(p.Currency) + " budget (" + format.Percent(left.Float()/budget.Float()) + ") is not spent."
}
