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

// Sentence sums a plan up: Reach, then Verdict, then Proof.
func Sentence(p *plan.Plan, prices Prices) string {
	return join(Reach(p, prices), Verdict(p), Proof(p.Result))
}

// Reach writes "Reaches 412,000 people in 28 days for $24,998."
func Reach(p *plan.Plan, prices Prices) string {
	basis := p.Result.Basis
	text := delivery(p.Result)
	if p.Request.HasTargetGroup() {
		text += " of the target group"
	}
	text += InSample(CountsTheSample(basis))
	cost := " for "
	switch {
	case basis.CoveredDays > 0:
		text += " in the " + days(basis.CoveredDays) + " that the audience covers"
		cost = ". The whole flight of " + days(p.Request.FlightDays) + " costs "
	case basis.PerFlight && basis.InSample:
		text += " over " + days(p.Request.FlightDays)
	case basis.PerFlight || basis.Unit == dataset.UnitImpressions || basis.Overlap != nil:
		text += " in " + days(p.Request.FlightDays)
	case basis.Days > 0:
		text += " over " + days(basis.Days) + " of audience data"
	}
	if prices {
		text += cost + withoutCents(p.Result.Cost).Format(p.Currency)
	}
	if !p.Request.Flight().AllWeek() {
		text += ", on air " + Weekdays(&p.Request) + " only"
	}
	return text + "."
}

// withoutCents rounds an amount for a headline, unless it is so small that they matter.
func withoutCents(amount dataset.Cents) dataset.Cents {
	if amount < 100_00 {
		return amount
	}
	return (amount + 50) / 100 * 100
}

func delivery(result *plan.Result) string {
	amount := About(result.Influence, result.InfluenceRange, result.Basis.Unit)
	span := Range(result.Influence, result.InfluenceRange)
	if result.InfluenceRange != nil {
		span = " (" + span + ")"
	}
	if basis := result.Basis; basis.InSample && basis.Expected {
		// With no population to scale to, the figure is a rate. After "people", its range would read as their ages.
		amount = about(result.InfluenceRange) + format.Figure(Rounded(result.Influence, result.InfluenceRange)) + span + " of every " + Amount(basis.TotalWeight, basis.Unit)
	} else {
		amount += span
	}
	switch basis := result.Basis; {
	case basis.Overlap != nil:
		return "Estimated to reach " + amount
	case basis.Expected:
		return "Expected to reach " + amount
	case basis.Unit == dataset.UnitImpressions:
		return "Delivers " + amount
	case basis.Unit == dataset.UnitInfluence:
		return "Scores " + format.Figure(result.Influence) + " on the billboard file's own audience figures"
	case basis.Unit == dataset.UnitArea:
		return "Buys a total billboard area of " + format.Figure(result.Influence)
	case basis.Unit == dataset.UnitBillboards:
		return "Buys " + amount
	}
	return "Reaches " + amount
}

// Verdict follows Reach: how often the plan is seen, where that was asked, and whether it is what was asked for.
func Verdict(p *plan.Plan) string {
	if p.Request.Goal() == problem.MostInfluence {
		return join(Repeats(p), Minimums(p.Result))
	}
	counts, _ := minimumsMet(p.Result)
	if p.Result.LocksBreakSpacing && p.Request.Goal() == problem.AsLocked {
		return join(Repeats(p), counts, "Some billboards stand closer than the spacing.")
	}
	return join(Repeats(p), targetMissed(p), counts, spacingWaived(p.Result))
}

func spacingWaived(result *plan.Result) string {
	if result.LocksBreakSpacing {
		return "Billboards that are locked in stand closer than the spacing."
	}
	return ""
}

// Minimums says how many zone minimums are met, how many rules are not, and whether all could be. It may be "".
func Minimums(result *plan.Result) string {
	text, unmet := minimumsMet(result)
	switch text = join(text, spacingWaived(result)); {
	case unmet == "":
		return text
	case result.Outcome == plan.Impossible:
		return text + " No plan within the budget can meet " + unmet + ", and this is the closest found."
	}
	return text + " A plan that meets " + unmet + " was neither found nor ruled out, and this is the closest found."
}

// minimumsMet also returns a pronoun for them, unless all are met.
func minimumsMet(result *plan.Result) (text, unmet string) {
	var zones, zonesMet, unsure, rulesMet int
	rules := len(result.Rules)
	if result.ClosestPairM != nil && !result.LocksBreakSpacing {
		// The spacing is shown as a rule, and only locks can break it.
		rules, rulesMet = rules+1, 1
	}
	for _, zone := range result.Zones {
		if zone.MinInfluence > 0 {
			if zones++; zone.Cause == nil {
				zonesMet++
			}
			if zone.Cause == nil && zone.TooFewSampled {
				unsure++
			}
		}
	}
	for _, rule := range result.Rules {
		if rule.Met {
			rulesMet++
		}
	}
	ofZones := howManyMet(zonesMet, zones, "zone minimum")
	if unsure > 0 {
		ofZones += " In " + format.Count(unsure, "zone", "zones") + ", too few people are sampled to be sure of that."
	}
	// Rules are expected to hold, so only one that does not is news.
	if text = ofZones; rulesMet < rules {
		text = join(ofZones, howManyMet(rulesMet, rules, "rule"))
	}
	switch {
	case zonesMet == zones && rulesMet == rules:
		return text, ""
	case zones+rules > 1:
		return text, "them all"
	}
	return text, "it"
}

func howManyMet(met, all int, what string) string {
	switch {
	case all == 0:
		return ""
	case all == 1 && met == 1:
		return "The " + what + " is met."
	case all == 1:
		return "The " + what + " is not met."
	case all == 2 && met == 2:
		return "Both " + what + "s are met."
	case all == met:
		return fmt.Sprintf("All %s %ss are met.", format.Integer(all), what)
	case met == 0:
		return "No " + what + " is met."
	}
	return fmt.Sprintf("%s of %s %ss %s not met.", format.Integer(all-met), format.Integer(all), what, isOrAre(all-met))
}

// LooseGap is where a gap starts to say more about the proof than about the plan.
const LooseGap = 0.05

// Proof says how much better a plan could be. It is "" when no gap is known.
func Proof(result *plan.Result) string {
	given := "On this audience data, "
	switch basis := result.Basis; {
	case basis.Expected || basis.Overlap != nil:
		given = "In the model behind this estimate, "
	case !IsReach(basis.Unit):
		given = "On the billboard file's figures, "
	}
	locked, rival := 0, "no plan"
	for _, slot := range result.Slots {
		if slot.Locked {
			locked, rival = locked+1, "no plan with these locks"
		}
	}
	switch {
	case result.CostBound != nil:
		return costProof(result, given, rival)
	case result.Gap == nil:
		return ""
	case locked > 0 && locked == len(result.Slots):
		return "Everything in it is locked in, so the search chose nothing."
	case *result.Gap <= 1e-9 || result.StopReason == problem.StopOptimal:
		return given + rival + " can do better."
	case *result.Gap >= LooseGap:
		return given + "at most " + Gap(*result.Gap) + " better exists. That is only what could be proven: the best plan may be much closer to this one."
	}
	text := given + rival + " can do more than " + Gap(*result.Gap) + " better"
	if span := result.InfluenceRange; span != nil && 4**result.Gap*result.Influence < span[1]-span[0] {
		text += ", which is small beside the range"
	}
	return text + "."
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

// TooFewSampled is said of a zone whose figure cannot be relied on.
const TooFewSampled = "Too few sampled people to say"

// ZoneStatus says in a few words how a zone fared.
func ZoneStatus(zone plan.ZoneResult, unit dataset.Unit) string {
	switch {
	case zone.Excluded:
		return "Excluded"
	case zone.Cause != nil && zone.TooFewSampled:
		return TooFewSampled + ", but seems short: " + Cause(zone, unit)
	case zone.TooFewSampled:
		return TooFewSampled
	case zone.Cause != nil && zone.MinInfluence-zone.Influence < 0.01:
		return "Just short: " + Cause(zone, unit)
	case zone.Cause != nil:
		return "Short by " + shortBy(zone, unit) + ": " + Cause(zone, unit)
	case zone.MinInfluence > 0:
		return "Met"
	case zone.MaxInfluence == 0:
		return "No billboard worth buying here"
	}
	return "No minimum"
}

// shortBy writes how far a zone is under its minimum, to agree with ZoneAmount.
func shortBy(zone plan.ZoneResult, unit dataset.Unit) string {
	return about(zone.InfluenceRange) + Amount(zone.MinInfluence-roundedZone(zone), unit)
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
	case *zone.Cause == plan.NotInTheBuy:
		return "the buy has too little there"
	case *zone.Cause == plan.RulesClash:
		return "the rules stand in the way"
	}
	return "too little of the budget is left for it"
}

// ZonesNote explains why zone figures do not add up to the plan's.
func ZonesNote(result *plan.Result) string {
	const note = "Zone figures need not add up to the plan's. Someone reached in two zones counts in each, " +
		"as does a billboard that stands in two, and billboards outside every zone count in none."
	if result.Basis.Expected {
		return join(note, "Each zone is also estimated on its own, from the people who pass there.", residentsNote(result))
	}
	return join(note, residentsNote(result))
}

// ZoneRanges gives the range of each zone that has one.
func ZoneRanges(result *plan.Result) (ranges []Assumption) {
	for _, zone := range result.Zones {
		if zone.InfluenceRange != nil && !zone.TooFewSampled && zone.Influence > 0 {
			ranges = append(ranges, Assumption{Label: zone.Name, Text: "Range: " + Range(zone.Influence, zone.InfluenceRange)})
		}
	}
	return ranges
}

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
