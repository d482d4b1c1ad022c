package explain

import (
	"fmt"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/plan"
)

// trustedRatio is the holdout ratio under which a plan's reach is said to be overstated.
const trustedRatio = 0.85

func (e *explainer) thinSample(result *plan.Result) *plan.Warning {
	var thinZones []string
	for _, zone := range result.Zones {
		if zone.Influence > 0 && zone.HoldoutRatio != nil && *zone.HoldoutRatio < trustedRatio {
			thinZones = append(thinZones, fmt.Sprintf("%s (%s)", zone.Name, format.Percent(*zone.HoldoutRatio)))
		}
	}
	const test = "Made for half of the sampled people and measured on the other half, a plan like this"
	var caveat string
	switch {
	case result.HoldoutRatio != nil && *result.HoldoutRatio < trustedRatio:
		caveat = fmt.Sprintf("The real reach is likely to be lower, as the sample is small. %s kept %s of its reach.", test, format.Percent(*result.HoldoutRatio))
		if len(thinZones) > 0 {
			caveat += " By zone: " + format.List(thinZones, mostNamed) + "."
		}
	case len(thinZones) > 0:
		caveat = fmt.Sprintf("The real reach in some zones is likely to be lower, as few sampled people pass there. %s kept only part of its reach in %s.",
			test, format.List(thinZones, mostNamed))
	default:
		return nil
	}
	warning := warn("thin_sample", caveat, "Longer dayparts hold up better, and so does planning for the population.")
	if warning.Remedy = e.longerSlots(); warning.Remedy == nil {
		warning = warn("thin_sample", caveat, "Planning for the population allows for that.")
		warning.Remedy = &plan.Remedy{Label: "Plan for the population", PlanFor: plan.ForPopulation}
	}
	return warning
}

func (e *explainer) longerSlots() *plan.Remedy {
	lockedByTime := slices.ContainsFunc(slices.Concat(e.Request.Include, e.Request.Exclude), func(ref plan.SlotRef) bool { return ref.Start != nil })
	if !e.Dataset.DerivesSlots() || lockedByTime {
		return nil
	}
	for _, longer := range []plan.Remedy{
		{SlotMinutes: 180, Label: "Use 3-hour dayparts"},
		{SlotMinutes: 360, Label: "Use 6-hour dayparts"},
		{SlotMinutes: dataset.DayMinutes, Label: "Buy whole days"},
	} {
		for start := 0; longer.SlotMinutes > e.Spec.SlotMinutes && start < dataset.DayMinutes; start += longer.SlotMinutes {
			if e.Spec.Hours.Hold(dataset.Window{Start: dataset.Clock(start), End: dataset.Clock(start + longer.SlotMinutes)}) {
				return &longer
			}
		}
	}
	return nil
}

func unchecked(checked bool) *plan.Warning {
	if checked {
		return nil
	}
	return warn("not_checked", "There was no time to check how well this reach holds beyond the sampled people, so the real reach may be lower.",
		"Solve it again with more time, and let it finish.")
}

func (e *explainer) sampleLength() *plan.Warning {
	span, flight := e.Exposure.Span, e.Request.FlightDays
	switch covered := format.Count(span.FullDays, "day", "days"); {
	case span.Days == 0:
		return nil
	case span.FullDays < span.DatesPerFlight:
		return warn("short_sample", fmt.Sprintf("The audience covers only %s, and the flight is %s. The figures are for %s: the longer flight would reach more.",
			covered, format.Count(flight, "day", "days"), covered), "")
	case !span.PerFlight && 2*span.FullDays > 3*flight:
		warning := warn("long_sample", fmt.Sprintf("These figures count everyone reached over %s of audience data. A flight of %s would reach fewer.",
			covered, format.Count(flight, "day", "days")), "")
		warning.Remedy = &plan.Remedy{Label: "Count one flight", ReachBasis: plan.BasisFlight}
		return warning
	}
	return nil
}

func (e *explainer) unrecordedDays() *plan.Warning {
	var days []string
	for _, day := range e.Exposure.Span.Unrecorded {
		days = append(days, day.String()+"s")
	}
	// A sample of a few days lacks most weekdays, and is already said to be short.
	if span := e.Exposure.Span; len(days) == 0 || span.FullDays < span.DatesPerFlight {
		return nil
	}
	code := "unrecorded_weekdays"
	if e.Exposure.Span.FullDays < e.Request.FlightDays {
		code = "short_sample"
	}
	return warn(code, fmt.Sprintf("The audience has no data for %s, so nobody is counted on those days: the flight would reach more.",
		format.List(days, len(plan.Weekdays))), "")
}
