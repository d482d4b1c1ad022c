package planner

import (
	"fmt"
	"math"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
)

// trustedRatio is the holdout ratio under which a plan is said to fit chance.
const trustedRatio = 0.85

// warnings lists the reasons to read a result with care, the gravest first.
func (a *Assembly) warnings(result *plan.Result, holdoutRan bool) []plan.Warning {
	warnings := []plan.Warning{}
	for _, warning := range []*plan.Warning{
		a.nothingBought(result), methodFellShort(result), a.emptyZones(result), a.thinSample(result), a.unchecked(holdoutRan), a.sampleLength(),
		a.assumedDigital(result), a.staticOnWeekdays(result), a.staticLeftOut(), a.fixedCosts(result), a.idleLocks(),
	} {
		if warning != nil {
			warnings = append(warnings, *warning)
		}
	}
	return warnings
}

func warn(code, format string, args ...any) *plan.Warning {
	return &plan.Warning{Code: code, Message: fmt.Sprintf(format, args...)}
}

func (a *Assembly) nothingBought(result *plan.Result) *plan.Warning {
	if len(result.Slots) > 0 {
		return nil
	}
	p, allowed, affordable := a.Problem, false, false
	for slot := range problem.Slot(p.Slots()) {
		if !p.IsBanned(slot) {
			allowed, affordable = true, affordable || p.Cost[slot] <= p.Budget
		}
	}
	cause := "the search ended before it found a slot that adds anything. Solve it again with more time"
	switch {
	case p.Slots() == 0 && a.spec.RadiusM > 0:
		cause = "nobody in the audience passes a billboard. Widen the radius, the hours or the dates, and check that both files cover the same place"
	case p.Slots() == 0:
		cause = "no slot has an audience. Check the dataset's figures, and the hours chosen"
	case !allowed:
		cause = "every slot that reaches anybody is ruled out. Remove an exclusion, or allow billboards outside the zones"
	case !affordable:
		cause = "every slot that reaches anybody costs more than the budget. Raise the budget, or shorten the slots or the flight"
	}
	return warn("nothing_bought", "Nothing is bought, because %s.", cause)
}

func methodFellShort(result *plan.Result) *plan.Warning {
	if result.Outcome != plan.Shortfall || result.Method == problem.Auto {
		return nil
	}
	warning := warn("method_fell_short", "The %s method can miss minimums that the budget could meet. The default method searches much harder.", result.Method)
	warning.Remedy = &plan.Remedy{Label: "Use the default method", Method: problem.Auto}
	return warning
}

// emptyZones tells of the shares that came to nothing, which would otherwise pass unseen under "all minimums are met".
func (a *Assembly) emptyZones(result *plan.Result) *plan.Warning {
	var names []string
	for z, zone := range a.request.Zones {
		if zone.MinShare != nil && *zone.MinShare > 0 && result.Zones[z].MaxInfluence == 0 {
			names = append(names, zone.Name)
		}
	}
	if len(names) == 0 {
		return nil
	}
	return warn("empty_zones", "Nothing that can be bought has any influence in %s, so the share asked for there is no minimum at all: %s. Enlarge or delete such a zone.",
		format.Count(len(names), "zone", "zones"), format.List(names, 4))
}

func (a *Assembly) thinSample(result *plan.Result) *plan.Warning {
	percent := func(ratio float64) string { return format.Decimal(math.Floor(100*ratio), 0) + "%" }
	var thinZones []string
	for _, zone := range result.Zones {
		if zone.Influence > 0 && zone.HoldoutRatio != nil && *zone.HoldoutRatio < trustedRatio {
			thinZones = append(thinZones, fmt.Sprintf("%s (%s)", zone.Name, percent(*zone.HoldoutRatio)))
		}
	}
	const test = "Planned on half of the sampled people and measured on the other half, a plan like this"
	var warning *plan.Warning
	switch {
	case result.HoldoutRatio != nil && *result.HoldoutRatio < trustedRatio:
		warning = warn("thin_sample", "This plan partly fits chance. %s kept %s of its reach, so expect less than the figures say.", test, percent(*result.HoldoutRatio))
		if len(thinZones) > 0 {
			warning.Message += " By zone: " + format.List(thinZones, 4) + "."
		}
	case len(thinZones) > 0:
		warning = warn("thin_sample", "Some zone figures partly fit chance. %s kept only part of its reach in %s.", test, format.List(thinZones, 4))
	default:
		return nil
	}
	if warning.Remedy = a.longerSlots(); warning.Remedy != nil {
		warning.Message += " Longer slots hold up better."
	} else {
		warning.Message += " An audience file with more people would hold up better."
	}
	return warning
}

func (a *Assembly) longerSlots() *plan.Remedy {
	lockedByTime := slices.ContainsFunc(slices.Concat(a.request.Include, a.request.Exclude), func(ref plan.SlotRef) bool { return ref.Start != nil })
	if !a.dataset.DerivesSlots() || lockedByTime {
		return nil
	}
	for _, longer := range []plan.Remedy{
		{SlotMinutes: 180, Label: "Use 3-hour slots"},
		{SlotMinutes: 360, Label: "Use 6-hour slots"},
		{SlotMinutes: dataset.DayMinutes, Label: "Use whole-day slots"},
	} {
		for start := 0; longer.SlotMinutes > a.spec.SlotMinutes && start < dataset.DayMinutes; start += longer.SlotMinutes {
			if a.spec.Hours.Hold(dataset.Window{Start: dataset.Clock(start), End: dataset.Clock(start + longer.SlotMinutes)}) {
				return &longer
			}
		}
	}
	return nil
}

func (a *Assembly) unchecked(holdoutRan bool) *plan.Warning {
	if holdoutRan || a.dataset.Audience == nil {
		return nil
	}
	return warn("not_checked", "This was stopped before it could be checked on unseen people, so it is not known how much of its reach is chance. Solve it again, and let it finish.")
}

func (a *Assembly) sampleLength() *plan.Warning {
	span, flight := a.exposure.Span, a.request.FlightDays
	switch covered := format.Count(span.FullDays, "day", "days"); {
	case span.Days == 0:
		return nil
	case span.FullDays < flight:
		return warn("short_sample", "The audience covers only %s, and the flight is %s. The figures are for %s: the longer flight would reach more.",
			covered, format.Count(flight, "day", "days"), covered)
	case !span.PerFlight && 2*span.FullDays > 3*flight:
		warning := warn("long_sample", "These figures count everyone reached over %s of audience data. A flight of %s would reach fewer.",
			covered, format.Count(flight, "day", "days"))
		warning.Remedy = &plan.Remedy{Label: "Count one flight", ReachBasis: plan.BasisFlight}
		return warning
	}
	return nil
}

// countChosen counts the chosen billboards that match.
func (a *Assembly) countChosen(result *plan.Result, match func(*dataset.Billboard) bool) (count int) {
	for _, chosen := range result.Billboards {
		if match(&a.dataset.Inventory.Billboards[a.positions[chosen.ID]]) {
			count++
		}
	}
	return count
}

func (a *Assembly) assumedDigital(result *plan.Result) *plan.Warning {
	unmarked := a.countChosen(result, func(board *dataset.Billboard) bool { return board.Digital == nil })
	if unmarked == 0 || a.dataset.Inventory.Listed || a.schedule.SlotMinutes == dataset.DayMinutes {
		return nil
	}
	return warn("assumed_digital", "The plan buys part of the day on %s that the billboard file does not mark as digital or static, and assumes digital. Check with the vendor that these times can be bought.",
		format.Count(unmarked, "billboard", "billboards"))
}

func (a *Assembly) staticOnWeekdays(result *plan.Result) *plan.Warning {
	static := a.countChosen(result, (*dataset.Billboard).IsStatic)
	if static == 0 || a.spec.Flight.AllWeek() {
		return nil
	}
	return warn("static_on_weekdays", "The plan pays for only the chosen weekdays on %s. A poster stays up all week, so check the price with the vendor.",
		format.Count(static, "static billboard", "static billboards"))
}

func (a *Assembly) staticLeftOut() *plan.Warning {
	static := 0
	for site := range a.dataset.Inventory.Billboards {
		if !a.dataset.Inventory.Listed && len(a.schedule.Slots(site)) == 0 {
			static++
		}
	}
	if static == 0 {
		return nil
	}
	return warn("static_left_out", "A static billboard is sold only for the whole day, so the hours chosen leave out %s. Clear the hours to consider them.",
		format.Count(static, "billboard", "billboards"))
}

func (a *Assembly) fixedCosts(result *plan.Result) *plan.Warning {
	if result.FixedCostsNotIncluded == 0 {
		return nil
	}
	return warn(plan.WarningFixedCosts, "Fixed costs of %s, for production and installation on billboards with several slots, are not in the plan's cost. Allow for them on top.",
		result.FixedCostsNotIncluded.Format(a.dataset.Inventory.Currency))
}

func (a *Assembly) idleLocks() *plan.Warning {
	if len(a.idle) == 0 {
		return nil
	}
	return warn("idle_locks", "The plan pays for %s in which nobody in the audience data is reached. Unlocking them would free that money.",
		format.Count(len(a.idle), "locked slot", "locked slots"))
}
