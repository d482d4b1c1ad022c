package report

import (
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/plan"
)

// Costs says how firm a plan's cost is, and what it takes in and leaves out. It names amounts of money.
func Costs(p *plan.Plan, d *dataset.Dataset) string {
	list := plan.NewBuyList(p, d.Inventory)
	sum := plan.Total(list.Purchases...)
	text := Pricing(&p.Request, sum)
	if paysOwnRates(p, d.Inventory, list) {
		text += " A rate that is listed for certain hours is for those hours, and is not cut again."
	}
	if sum.Fixed > 0 {
		text += " They include " + sum.Fixed.Format(p.Currency) + " of production and installation."
	}
	if fixed := p.Result.FixedCostsNotIncluded; fixed > 0 {
		text += " Fixed costs of " + fixed.Format(p.Currency) + " (production, installation) are not included."
	}
	return text
}

// Pricing says how the media cost of some purchases was worked out, and names no amount.
func Pricing(request *plan.Request, sum plan.Totals) string {
	switch {
	case !sum.Prorated:
		return "Costs are the listed prices of the billboard file."
	case request.Billing == dataset.WholePeriods:
		return "Costs are estimates, not quotes: the flight is rounded up to whole price periods, and listed prices are prorated to its hours and weekdays on air."
	}
	return "Costs are estimates, not quotes: listed prices are prorated to the time on air."
}

// paysOwnRates reports whether any slot costs more than its share of the day. It goes by what the plan paid,
// since format 1 cut every rate by the hours.
func paysOwnRates(p *plan.Plan, inventory *dataset.Inventory, list *plan.BuyList) bool {
	flight, positions := p.Request.Flight(), inventory.Positions()
	return inventory.Listed && slices.ContainsFunc(list.Purchases, func(bought *plan.Purchase) bool {
		board := &inventory.Billboards[positions[bought.BillboardID]]
		return bought.Window != dataset.WholeDay && bought.Offer.Period.Days() > 0 &&
			(board.RatesAre == dataset.RatesForListedHours || board.RatesDiffer()) &&
			bought.Cost-bought.FixedCost == board.MediaCost(flight, p.Request.Billing, bought.Window)
	})
}

// Billing names a request's way of billing.
func Billing(request *plan.Request) string {
	if request.Billing == dataset.WholePeriods {
		return "Whole price periods"
	}
	return "Prorated"
}

// BilledFor writes the length of a flight that is rounded up to whole price periods: "5 weeks" or "2 months".
func BilledFor(flight dataset.Flight, period dataset.Period) string {
	switch billed := flight.RoundedUp(period).Days; {
	case period == dataset.PerMonth:
		return format.Count(billed/period.Days(), "month", "months")
	case period.Days() >= 7:
		return format.Count(billed/7, "week", "weeks")
	}
	return days(flight.Days)
}

// FixedCosts names a request's way with fixed costs.
func FixedCosts(request *plan.Request) string {
	if request.FixedCosts == plan.FixedCostsCharged {
		return "Paid out of the budget"
	}
	return "Beside the budget, where a billboard has several dayparts"
}
