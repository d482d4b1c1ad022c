package explain

import (
	"fmt"
	"slices"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
)

// warnings lists the reasons to read a result with care, the gravest first.
func (e *explainer) warnings(result *plan.Result, checked bool) []plan.Warning {
	warnings := []plan.Warning{}
	for _, warning := range []*plan.Warning{
		e.saturated(result), e.outsideBrief(result), e.nothingBought(result), methodFellShort(result), e.lockedUnavailable(result), e.emptyZones(result),
		tooFewSampled(result), e.thinSample(result), unchecked(checked), e.sampleLength(), e.unrecordedDays(), e.missingFigures(), e.marketSizeUnknown(), e.tinyBookings(result),
		e.assumedDigital(result), e.staticOnWeekdays(result), e.staticLeftOut(), e.startAssumed(),
		e.billedBeyondFlight(result), e.unspent(result), e.shareOfSpend(result), e.fixedCosts(result), e.idleLocks(), e.notRanked(),
	} {
		if warning != nil {
			warnings = append(warnings, *warning)
		}
	}
	return slices.Concat(warnings, e.billingQuestions(result), e.findings.Warnings)
}

// warn makes a warning of a caveat, which a client must read too, and advice for the planner. Either may be "".
func warn(code, caveat, advice string) *plan.Warning {
	return &plan.Warning{Code: code, Caveat: caveat, Message: strings.TrimSpace(caveat + " " + advice)}
}

func (e *explainer) nothingBought(result *plan.Result) *plan.Warning {
	if len(result.Slots) > 0 {
		return nil
	}
	p, allowed, affordable := e.Problem, false, false
	for s := range problem.Slot(p.Slots()) {
		if slot := e.Slot(s); !p.IsBanned(s) {
			allowed, affordable = true, affordable || e.MediaCost(slot)+e.FixedCost(slot.Site) <= e.Budget()
		}
	}
	cause, cure := "the search ended before it found anything worth buying", "Solve it again with more time."
	switch {
	case p.Slots() == 0 && e.Spec.RadiusM > 0:
		cause = "nobody in the audience passes a billboard"
		cure = "Widen the radius, the hours or the dates, and check that both files cover the same place."
	case p.Slots() == 0:
		cause, cure = "no billboard has an audience", "Check the dataset's figures, and the hours chosen."
	case !allowed:
		cause = "every billboard that reaches anybody is ruled out, filtered out or not available"
		cure = "Remove a filter or an exclusion, or change the dates."
	case !affordable:
		cause = "everything that reaches anybody costs more than the budget"
		cure = "Raise the budget, or shorten the dayparts or the flight."
	case len(p.Rules) > 0:
		cause = "the rules allow nothing that the budget can pay for"
		cure = "Loosen a maximum or a minimum order, or raise the budget."
	}
	return warn("nothing_bought", "Nothing is bought, because "+cause+".", cure)
}

// outsideBrief tells what a given buy breaks besides the rules and the minimums.
func (e *explainer) outsideBrief(result *plan.Result) *plan.Warning {
	var names []string
	for _, site := range e.OutsideBrief {
		names = append(names, e.Describe(site))
	}
	var caveat, advice string
	if len(names) > 0 {
		caveat = fmt.Sprintf("The buy holds %s that the brief leaves out: %s.", format.Count(len(names), "billboard", "billboards"), format.List(names, mostNamed))
	}
	if over := result.Cost - e.Budget(); over > 0 {
		advice = "It is " + over.Format(e.currency()) + " over the budget."
	}
	if caveat+advice == "" {
		return nil
	}
	return warn("outside_brief", caveat, advice)
}

func methodFellShort(result *plan.Result) *plan.Warning {
	if result.Outcome != plan.Shortfall || result.Method == problem.Auto {
		return nil
	}
	warning := warn("method_fell_short", "",
		fmt.Sprintf("The %s method can miss minimums that the budget could meet. The default method searches much harder.", result.Method))
	warning.Remedy = &plan.Remedy{Label: "Use the default method", Method: problem.Auto}
	return warning
}

// emptyZones tells of the shares that came to nothing, which would otherwise pass unseen under "all minimums are met".
func (e *explainer) emptyZones(result *plan.Result) *plan.Warning {
	var names []string
	for z, zone := range e.Request.Zones {
		if zone.MinShare != nil && *zone.MinShare > 0 && result.Zones[z].MaxInfluence == 0 {
			names = append(names, zone.Name)
		}
	}
	if len(names) == 0 {
		return nil
	}
	return warn("empty_zones", fmt.Sprintf("Nothing that can be bought reaches anybody in %s, so the share asked for there is no minimum at all: %s.",
		format.Count(len(names), "zone", "zones"), format.List(names, mostNamed)), "Enlarge or delete such a zone.")
}

// missingFigures tells of billboards that cannot be chosen because they lack what the plan goes by.
func (e *explainer) missingFigures() *plan.Warning {
	lacks := "no size"
	switch {
	case e.Request.ImpressionsColumn != "":
		lacks = "no figure for " + format.Quote(e.Request.ImpressionsColumn)
	case !e.Request.IgnoresAudience():
		return nil
	}
	hasSlot := make([]bool, len(e.SiteZones))
	for _, site := range e.Exposure.Site {
		hasSlot[site] = true
	}
	missing := 0
	for site, has := range hasSlot {
		if !has && e.IsForSale(site) {
			missing++
		}
	}
	if missing == 0 {
		return nil
	}
	return warn("missing_figures", fmt.Sprintf("The plan could not consider %s with %s.", format.Count(missing, "billboard", "billboards"), lacks),
		"Ask their vendors for it.")
}

func (e *explainer) marketSizeUnknown() *plan.Warning {
	if e.Unit() != dataset.UnitImpressions || e.Dataset.Population > 0 {
		return nil
	}
	return warn(plan.WarningNoMarketSize, "",
		"This plan is for impressions, which may come from the same people again and again. With the market's size, it can be for different people.")
}

func (e *explainer) notRanked() *plan.Warning {
	if !e.unranked {
		return nil
	}
	return warn("not_ranked", "", "There was no time to put the whole buy list in order of value, so its end is in the vendors' order. Its figures are exact.")
}
