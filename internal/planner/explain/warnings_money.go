package explain

import (
	"cmp"
	"fmt"
	"math"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
	"zonereach/internal/report"
)

func (e *explainer) fixedCosts(result *plan.Result) *plan.Warning {
	if result.FixedCostsNotIncluded == 0 {
		return nil
	}
	warning := warn("fixed_costs", fmt.Sprintf("Production and installation costs of %s, on billboards sold by the daypart, come on top of the plan's cost.",
		result.FixedCostsNotIncluded.Format(e.currency())), "")
	warning.Remedy = &plan.Remedy{Label: "Pay them out of the budget", FixedCosts: plan.FixedCostsCharged}
	return warning
}

// unspent tells why over a twentieth of the budget is left, which would otherwise look like a fault of the search.
func (e *explainer) unspent(result *plan.Result) *plan.Warning {
	request, left := e.Request, e.Request.Budget-result.Cost
	if e.Problem.Goal != problem.MostInfluence || 20*left <= request.Budget || len(result.Slots) == 0 || result.Outcome != plan.Met || result.StopReason == problem.StopRequested {
		return nil
	}
	hasBrief := len(request.Only) > 0 || len(request.Rules) > 0 || request.SpacingM > 0
	// A proof that little more can be had clears the clock of the blame.
	outOfTime := result.StopReason == problem.StopTimeLimit && (result.Gap == nil || *result.Gap >= report.LooseGap)
	var cause string
	switch {
	case outOfTime && hasBrief:
		cause = "Nothing more was found within the filters and rules before the time ran out. Loosen one, or raise the time limit under Advanced."
	case outOfTime:
		cause = "The time ran out before more was found to buy. Raise the time limit under Advanced."
	case hasBrief:
		cause = "Nothing more was found worth buying within the filters and rules. Loosen one to spend it."
	default:
		return nil
	}
	return warn("budget_unspent", "", left.Format(e.currency())+" of the budget is left. "+cause)
}

// shareOfSpend tells of a cap that is kept as a share of the budget, but would look broken to someone who divides by what is spent.
func (e *explainer) shareOfSpend(result *plan.Result) *plan.Warning {
	const noticeable = 0.01
	for r, rule := range e.Request.Rules {
		standing, spent := result.Rules[r], result.Cost.Float()
		if e.Problem.Goal != problem.MostInfluence || rule.MaxShare == nil || standing.Value <= (*rule.MaxShare+noticeable)*spent {
			continue
		}
		warning := warn("share_of_spend", "", fmt.Sprintf("“%s” is kept. But as not all of the budget is spent, %s has %s of what is.",
			e.local().RuleName(rule), cmp.Or(standing.Group, "that group"), format.Percent(standing.Value/spent)))
		// At this budget the rest of the plan can stay as it is, and the cap fills what remains.
		if budget := dataset.Cents(100 * math.Floor((spent-standing.Value)/(1-*rule.MaxShare))); budget > 0 {
			warning.Remedy = &plan.Remedy{Label: "Lower the budget to " + budget.Format(e.currency()), Budget: &budget}
		}
		return warning
	}
	return nil
}

// billedBeyondFlight tells of the longest time that is paid for beyond the flight, since one day more can double a cost.
func (e *explainer) billedBeyondFlight(result *plan.Result) *plan.Warning {
	tariff, billedDays := e.Request.Tariff(), e.Request.FlightDays
	var advice string
	for _, slot := range result.Slots {
		period := e.Billboard(e.Sites[slot.BillboardID]).OfferAt(slot.Start).Period
		if days := tariff.DaysOf(slot.BilledPeriods, period); days > billedDays {
			billedDays = days
			advice = fmt.Sprintf("Where the rate is %s, the flight of %s is billed as %s. A flight of %s would cost no more there.",
				report.Period(period), format.Count(tariff.Days, "day", "days"), report.BilledFor(e.Request, slot, period),
				format.Count(days, "day", "days"))
		}
	}
	if advice == "" {
		return nil
	}
	if tariff.Billing == dataset.Standard && len(e.Request.Terms) == 0 {
		advice = "A static billboard is paid for at least one price period. " + advice
	}
	return warn("billed_beyond_flight", "", advice)
}
