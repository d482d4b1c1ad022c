package explain

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
	"zonereach/internal/planner/build"
	"zonereach/internal/planner/repeats"
)

// Sequel is the plan that follows from a change to a request.
type Sequel struct {
	Built *build.Built
	repeats.Found
}

// Follow returns the search for a changed request's plan, or nil when that request would be refused.
type Follow func(plan.Remedy) Search

// Search returns a plan that is met, and keeps it for when it is asked for. It is nil where there is none.
type Search func(Want) *Sequel

// Want says what a Search is for. The zero value takes any plan that is met.
type Want struct {
	// Influence is the least that will do. Solving again never gives less than a plan that is kept.
	Influence float64
	// Figures asks for the very plan that solving the request would give.
	Figures bool
}

func (follow Follow) plan(remedy plan.Remedy, want Want) *Sequel {
	if search := follow(remedy); search != nil {
		return search(want)
	}
	return nil
}

// KeepPromises takes out every button from which no plan is known to follow, and benchmarks a buy.
func KeepPromises(b *build.Built, result *plan.Result, follow Follow) {
	request := b.Request
	canFail := b.HasMinimums() || request.Target != nil || len(b.Locks) > 0
	isKept := func(warning plan.Warning) bool {
		search := follow(*warning.Remedy)
		switch {
		case search == nil || result.Outcome != plan.Met:
			return search != nil
		case warning.Code == plan.WarningSaturated:
			return search(Want{Influence: nearlyAll * result.Influence}) != nil
		case warning.Code == "share_of_spend":
			sequel := search(Want{Figures: true})
			return sequel != nil && sequel.keepsShares()
		}
		return !canFail || search(Want{}) != nil
	}
	kept := []plan.Warning{}
	for _, warning := range result.Warnings {
		if warning.Remedy != nil && !isKept(warning) {
			warning.Remedy = nil
		}
		// That less money would do is only a guess until its plan is found.
		if warning.Remedy != nil || warning.Code != plan.WarningSaturated {
			kept = append(kept, warning)
		}
	}
	result.Warnings = kept
	// The closest plan itself backs a budget's fixes. A target's plan must be found again, at its own cost.
	if request.Target != nil {
		result.Fixes = slices.DeleteFunc(result.Fixes, func(fix plan.Remedy) bool { return follow.plan(fix, Want{}) == nil })
	}
	if request.Goal() == problem.AsLocked {
		result.Benchmark = benchmark(result, follow)
	}
}

// keepsShares reports whether the plan keeps its shares of the budget as shares of its own cost too.
func (s *Sequel) keepsShares() bool {
	e := &explainer{Built: s.Built, solved: s.Result}
	return e.shareOfSpend(&plan.Result{Rules: e.ruleResults(), Cost: dataset.Cents(s.Cost)}) == nil
}

func benchmark(result *plan.Result, follow Follow) *plan.Benchmark {
	found := &plan.Benchmark{}
	if sequel := follow.plan(plan.SpendInstead(result.Cost), Want{Figures: true}); sequel != nil {
		found.SameCostInfluence = new(sequel.Built.Scales.Influence(sequel.Influence))
	}
	if result.Influence == 0 {
		return found
	}
	if sequel := follow.plan(plan.ReachInstead(result.Influence), Want{Figures: true}); sequel != nil {
		found.SameInfluenceCost = new(dataset.Cents(sequel.Cost))
	}
	return found
}

// Money buys nothing where so little of it gives nearly all of the reach.
const nearlyAll, muchLess = 0.995, 0.7

// saturated reads off the buy list, which is in order of value, where the last of the reach begins.
func (e *explainer) saturated(result *plan.Result) *plan.Warning {
	request := e.Request
	if request.Goal() != problem.MostInfluence || request.WantsRepeats() || e.unranked || result.Outcome != plan.Met {
		return nil
	}
	var cost dataset.Cents
	var influence float64
	for _, slot := range result.Slots {
		if slot.Locked || influence < nearlyAll*result.Influence {
			cost, influence = cost+slot.Cost, influence+slot.Influence
		}
	}
	budget := dataset.Cents(100 * roundUpTo(cost.Float(), 2))
	if result.Influence == 0 || budget.Float() > muchLess*result.Cost.Float() {
		return nil
	}
	warning := warn(plan.WarningSaturated, "", fmt.Sprintf("%s gives over %s of this result. The other %s buys almost nothing.",
		budget.Format(e.currency()), format.Percent(nearlyAll), (result.Cost-budget).Format(e.currency())))
	warning.Remedy = &plan.Remedy{Label: "Plan for " + budget.Format(e.currency()), Budget: &budget}
	return warning
}

// roundUpTo leaves so many digits, as a planner would type it.
func roundUpTo(amount float64, digits int) float64 {
	step := max(math.Pow(10, math.Floor(math.Log10(max(amount, 1)))+1-float64(digits)), 1)
	return math.Ceil(max(amount, 1)/step) * step
}

// billingQuestions ask how a vendor bills, where the flight is not a whole number of its periods.
func (e *explainer) billingQuestions(result *plan.Result) (questions []plan.Warning) {
	request := e.Request
	if request.Billing != dataset.Standard || request.PackagePrice > 0 {
		return nil
	}
	type bill struct{ byDay, whole dataset.Cents }
	bills, rounding := map[string]bill{}, request.Tariff().BilledBy(dataset.WholePeriods)
	var vendors []string
	for _, slot := range result.Slots {
		board := e.Billboard(e.Sites[slot.BillboardID])
		sum, seen := bills[board.Vendor]
		if !seen {
			vendors = append(vendors, board.Vendor)
		}
		bills[board.Vendor] = bill{sum.byDay + slot.RateCard(), sum.whole + rounding.Charge(board, slot.Window).Cost}
	}
	for _, vendor := range vendors {
		at, sum := request.TermsAt(vendor), bills[vendor]
		if sum.whole <= sum.byDay || (at >= 0 && request.Terms[at].Billing != "") || len(questions) == mostNamed {
			continue
		}
		question := warn("billing_unknown", "", fmt.Sprintf("How does %s bill a flight of %s? By the day, its billboards cost %s at rate card. In whole price periods, they cost %s.",
			cmp.Or(vendor, "the vendor"), format.Count(request.FlightDays, "day", "days"), sum.byDay.Format(e.currency()), sum.whole.Format(e.currency())))
		question.Answers = []plan.Remedy{
			{Label: "By the day", Terms: request.WithBilling(vendor, dataset.Standard)},
			{Label: "In whole periods", Terms: request.WithBilling(vendor, dataset.WholePeriods)},
		}
		questions = append(questions, *question)
	}
	return questions
}
