// Package report explains plans and datasets in a planner's words, the same way in pages and in exports.
// Every function that takes a plan needs it to have a result.
package report

import (
	"fmt"
	"math"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
)

// Prices says whether a text may name amounts of money.
type Prices bool

// The two choices.
const (
	ShowPrices Prices = true
	HidePrices Prices = false
)

// Sentence sums a plan up: Reach, then Minimums, then Proof.
func Sentence(p *plan.Plan, prices Prices) string {
	return join(Reach(p, prices), Minimums(p.Result), Proof(p.Result))
}

// Reach writes "Reaches 412,000 people in 28 days for $24,998."
func Reach(p *plan.Plan, prices Prices) string {
	basis := p.Result.Basis
	text := "Reaches " + Amount(p.Result.Influence, basis.Unit)
	switch basis.Unit {
	case dataset.UnitImpressions:
		text = "Delivers " + Amount(p.Result.Influence, basis.Unit)
	case dataset.UnitInfluence:
		text = "Has an influence of " + format.Figure(p.Result.Influence)
	}
	text += InSample(basis.InSample)
	switch {
	case basis.PerFlight && basis.InSample:
		text += " over " + days(p.Request.FlightDays)
	case basis.PerFlight || basis.Unit == dataset.UnitImpressions:
		text += " in " + days(p.Request.FlightDays)
	case basis.Days > 0:
		text += " over " + days(basis.Days) + " of audience data"
	}
	if prices {
		text += " for " + p.Result.Cost.Format(p.Currency)
	}
	if !p.Request.Flight().AllWeek() {
		text += ", on air " + Weekdays(&p.Request) + " only"
	}
	return text + "."
}

// Minimums says how many zone minimums are met and, if not all, whether they could be. It is "" when there are none.
func Minimums(result *plan.Result) string {
	headline := result.Headline()
	all, met := headline.Minimums, headline.MinimumsMet
	switch {
	case all == 0:
		return ""
	case all == 1 && met == 1:
		return "The zone minimum is met."
	case all == 2 && met == 2:
		return "Both zone minimums are met."
	case all == met:
		return fmt.Sprintf("All %s zone minimums are met.", format.Integer(all))
	}
	missed, them := "The zone minimum is not met.", "it"
	if all > 1 {
		missed, them = fmt.Sprintf("%s of %s zone minimums %s not met.", format.Integer(all-met), format.Integer(all), isOrAre(all-met)), "them all"
	}
	if all > 1 && met == 0 {
		missed = "No zone minimum is met."
	}
	if result.Outcome == plan.Impossible {
		return missed + " No plan within the budget can meet " + them + ", and this is the closest found."
	}
	return missed + " A plan that meets " + them + " was neither found nor ruled out, and this is the closest found."
}

// looseGap is where a gap starts to say more about the proof than about the plan.
const looseGap = 0.05

// Proof says how much better a plan could be. It is "" when no gap is known.
func Proof(result *plan.Result) string {
	given := "On this audience data, "
	if unit := result.Basis.Unit; unit == dataset.UnitImpressions || unit == dataset.UnitInfluence {
		given = "On the billboard file's figures, "
	}
	switch {
	case result.Gap == nil:
		return ""
	case *result.Gap <= 1e-9 || result.StopReason == problem.StopOptimal:
		return given + "no plan can do better."
	case *result.Gap < looseGap:
		return given + "no plan can do more than " + Gap(*result.Gap) + " better."
	}
	return given + "at most " + Gap(*result.Gap) + " better exists. That is only what could be proven: the best plan may be much closer to this one."
}

// Gap writes a proven gap as a percentage. It rounds up, so that the claim stays true.
func Gap(gap float64) string {
	decimals := 1
	if gap >= 0.1 {
		decimals = 0
	}
	scale := math.Pow10(decimals)
	return strings.TrimSuffix(format.Decimal(math.Ceil(gap*100*scale-1e-9)/scale, decimals), ".0") + "%"
}

// ZoneStatus says in a few words how a zone fared.
func ZoneStatus(zone plan.ZoneResult, unit dataset.Unit) string {
	switch {
	case zone.Excluded:
		return "Excluded"
	case zone.Cause != nil && zone.MinInfluence-zone.Influence < 0.01:
		return "Just short: " + Cause(zone, unit)
	case zone.Cause != nil:
		return "Short by " + Amount(zone.MinInfluence-zone.Influence, unit) + ": " + Cause(zone, unit)
	case zone.MinInfluence > 0:
		return "Met"
	case zone.MaxInfluence == 0:
		return "Nothing to reach here"
	}
	return "No minimum"
}

// Cause says why a zone falls short, as the end of a sentence. It is "" for a zone that does not.
func Cause(zone plan.ZoneResult, unit dataset.Unit) string {
	switch {
	case zone.Cause == nil:
		return ""
	case *zone.Cause == plan.NoBillboards:
		return "no billboard can be bought there"
	case *zone.Cause == plan.AudienceTooSmall:
		return "all its billboards together give only " + Amount(zone.MaxInfluence, unit)
	}
	return "too little of the budget is left for it"
}

// ZonesNote explains why zone figures do not add up to the plan's.
const ZonesNote = "Zone figures need not add up to the plan's. Someone reached in two zones counts in each, " +
	"as does a billboard that stands in two, and billboards outside every zone count in none."

func days(count int) string { return format.Count(count, "day", "days") }

func isOrAre(count int) string {
	if count == 1 {
		return "is"
	}
	return "are"
}

// join puts a space between the sentences that are not empty.
func join(sentences ...string) string {
	var text string
	for _, sentence := range sentences {
		if text != "" && sentence != "" {
			text += " "
		}
		text += sentence
	}
	return text
}
