package report

import (
	"cmp"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/plan"
)

// Costs says how firm a plan's cost is, and what it takes in and leaves out. It names amounts of money.
func Costs(p *plan.Plan, d *dataset.Dataset) string {
	sum := plan.Total(plan.NewBuyList(p, d.Inventory).Purchases...)
	text := join(Pricing(p.Request.Tariff(), sum), netCost(p, sum))
	if sum.Fixed > 0 {
		text += " Costs include " + sum.Fixed.Format(p.Currency) + " of production and installation."
	}
	if fixed := p.Result.FixedCostsNotIncluded; fixed > 0 {
		text += " Production and installation, at " + fixed.Format(p.Currency) + ", are not included."
	}
	return text
}

// NetCost says what a plan's terms come to, and names each deal that it does not reach.
func NetCost(p *plan.Plan, d *dataset.Dataset) string {
	if len(p.Request.Terms) == 0 && p.Result.Discount == 0 && p.Result.AgencyFee == 0 {
		return ""
	}
	list := plan.NewBuyList(p, d.Inventory)
	text, earned := netCost(p, plan.Total(list.Purchases...)), map[int]bool{}
	for _, order := range list.Orders() {
		earned[p.Request.TermsAt(order.Vendor)] = order.Discount != 0
	}
	for at, terms := range p.Request.Terms {
		if terms.IsDeal() && !earned[at] && p.Request.PackagePrice == 0 {
			text = join(text, "This plan does not reach the deal with "+cmp.Or(terms.Vendor, "the vendor")+".")
		}
	}
	return text
}

// netCost goes from the rate card to what the client pays, and is "" where nothing comes off or is added.
func netCost(p *plan.Plan, sum plan.Totals) (text string) {
	rateCard, net := sum.RateCard().Format(p.Currency), sum.Media.Format(p.Currency)
	switch {
	case sum.Discount > 0:
		text = "Media is " + rateCard + " at rate card, less a saving of " + sum.Discount.Format(p.Currency) + ": " + net + " net."
	case sum.Discount < 0:
		text = "Media is " + rateCard + " at rate card, and " + net + " in this package."
	}
	if sum.AgencyFee > 0 {
		text = join(text, "The agency's fee of "+sum.AgencyFee.Format(p.Currency)+" is included.")
	}
	return text
}

// Pricing says how the media cost of some purchases was worked out, and names no amount.
func Pricing(tariff dataset.Tariff, sum plan.Totals) string {
	const estimates = "Costs are estimates, not quotes: "
	switch {
	case !sum.Prorated:
		return "Costs are the listed prices of the billboard file."
	case tariff.RoundsUp():
		return estimates + "the flight is rounded up to whole price periods, and listed prices are prorated to its hours and weekdays on air."
	case sum.AllWeek:
		return estimates + "a static billboard is paid for every day, and for at least one price period. " +
			"Beyond that, listed prices are prorated to the time on air."
	}
	return estimates + "listed prices are prorated to the time on air."
}

var billings = map[dataset.Billing]string{
	dataset.Standard:     "As vendors usually bill",
	dataset.Prorated:     "Prorated, posters too",
	dataset.WholePeriods: "Whole price periods",
}

// Billing names a way of billing.
func Billing(billing dataset.Billing) string { return billings[billing] }

// BilledFor writes how long a slot is paid for: "5 weeks", "2 months" or, where nothing is rounded up, the flight's days.
func BilledFor(request *plan.Request, slot plan.Slot, period dataset.Period) string {
	switch {
	case slot.BilledPeriods == 0:
		return days(request.FlightDays)
	case period == dataset.PerMonth:
		return format.Count(slot.BilledPeriods, "month", "months")
	}
	return format.Count(slot.BilledPeriods*period.Days()/7, "week", "weeks")
}

// FixedCosts names a way with production costs.
func FixedCosts(way plan.FixedCosts) string {
	if way == plan.FixedCostsCharged {
		return "Paid out of the budget"
	}
	return "Beside the budget, where a billboard has several dayparts"
}
