package report

import (
	"cmp"
	"math"
	"strings"

	"zonereach/internal/format"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
)

// Standing is how a plan stands against one rule, or against the spacing.
type Standing struct {
	// Rule is an index into the request's rules, or nil for the spacing.
	Rule *int
	// Name is the rule's own or else its Sentence.
	Name, Sentence string
	plan.RuleResult
	// Text is the value as a reader sees it, and "" for a spacing with fewer than two billboards.
	Text   string
	Status string
}

// Standings lists a plan's rules and then its spacing.
func Standings(p *plan.Plan) []Standing {
	var list []Standing
	local := LocalTo(p)
	for i, result := range p.Result.Rules {
		rule := p.Request.Rules[i]
		list = append(list, Standing{
			Rule: &i, Name: local.RuleName(rule), Sentence: local.Rule(rule), RuleResult: result,
			Text: RuleAmount(result.Measure, result.Value, p.Currency), Status: ruleStatus(result, p.Currency),
		})
	}
	if metres := p.Request.SpacingM; metres > 0 {
		list = append(list, spacingStanding(metres, p))
	}
	return list
}

func ruleStatus(result plan.RuleResult, currency string) string {
	amount := func(value float64) string { return RuleAmount(result.Measure, value, currency) }
	switch {
	case !result.Met && result.Max != nil && result.Value > *result.Max:
		return "Over the limit by " + amount(result.Value-*result.Max) + prefixed(" for ", result.Group)
	case !result.Met && result.Min != nil:
		return "Short by " + amount(*result.Min-result.Value) + prefixed(" for ", result.Group) + ": " + ruleCause(result.Cause)
	case !result.Met:
		return "Not met"
	case result.Min != nil && result.Value < *result.Min:
		return "Met, as nothing is bought there"
	case result.Max == nil:
		return "Minimum of " + amount(*result.Min) + " met"
	case result.Min == nil:
		return "Within the limit of " + amount(*result.Max)
	}
	return "Between " + amount(*result.Min) + " and " + amount(*result.Max)
}

func ruleCause(cause *plan.Cause) string {
	switch *cmp.Or(cause, new(plan.TooLittleBudget)) {
	case plan.NoBillboards:
		return "no such billboard can be bought"
	case plan.TooFewBillboards, plan.AudienceTooSmall:
		return "too few such billboards are for sale"
	case plan.NotInTheBuy:
		return "the buy has too little of it"
	case plan.RulesClash:
		return "other rules stand in the way"
	}
	return "too little of the budget is left for it"
}

func spacingStanding(metres float64, p *plan.Plan) Standing {
	closest, local := p.Result.ClosestPairM, LocalTo(p)
	sentence := local.Spacing(metres)
	standing := Standing{Name: sentence, Sentence: sentence, RuleResult: plan.RuleResult{Min: &metres, Met: true}, Status: "Met"}
	if closest == nil {
		return standing
	}
	standing.Value, standing.Text, standing.Status = *closest, local.Distance(math.Round(*closest)), "Met, even by the closest two"
	switch {
	case !p.Result.LocksBreakSpacing:
	case p.Request.Goal() == problem.AsLocked:
		standing.Met, standing.Status = false, "Not met"
	default:
		standing.Status = "Kept, except between billboards that are locked in"
	}
	return standing
}

// Shortfall is a zone or a rule that is not met. Text follows its name.
type Shortfall struct{ Name, Text string }

// Shortfalls names each zone and rule that falls short, by how much and why.
func Shortfalls(p *plan.Plan) (list []Shortfall) {
	unit := p.Result.Basis.Unit
	for _, zone := range p.Result.Zones {
		if zone.Cause != nil {
			list = append(list, Shortfall{zone.Name, "is short by " + shortBy(zone, unit) + ": " + Cause(zone, unit) + "."})
		}
	}
	for _, rule := range Standings(p) {
		if !rule.Met {
			list = append(list, Shortfall{rule.Name, "is " + strings.ToLower(rule.Status[:1]) + rule.Status[1:] + "."})
		}
	}
	return list
}

// RuleGain says what leaving a rule out would bring.
func RuleGain(result *plan.Result, cost plan.RuleCost) string {
	const noticeable = 0.0005
	switch {
	case cost.Outcome == plan.Met && result.Outcome != plan.Met:
		return "Without it, every other minimum can be met."
	case cost.Gain <= noticeable*result.Influence:
		return "Without it, no better plan was found."
	case result.Influence == 0:
		return "Without it: " + AmountLike(result, cost.Gain) + " more."
	}
	return "Without it: " + AmountLike(result, cost.Gain) + " more (+" + format.Percent(cost.Gain/result.Influence) + ")."
}

// Caveats lists what a client must read beside the figures, without the advice that is meant for the planner.
func Caveats(result *plan.Result) (caveats []string) {
	for _, warning := range result.Warnings {
		if caveat := warning.Caveat; caveat != "" {
			caveats = append(caveats, caveat)
		}
	}
	return caveats
}

// NearestPlace writes "340 m from Store 1".
func (l Local) NearestPlace(place *plan.NearestPlace) string {
	if place == nil {
		return ""
	}
	return l.measured(place.DistanceM) + " from " + cmp.Or(place.Name, "the nearest place")
}

// NearestBillboard writes "340 m to no. 12, Mill Lane".
func (l Local) NearestBillboard(board *plan.NearestBillboard) string {
	if board == nil {
		return ""
	}
	return l.measured(board.DistanceM) + " to no. " + format.Integer(board.Number) + ", " + cmp.Or(board.Name, board.ID)
}

// measured rounds a distance that nobody typed.
func (l Local) measured(metres float64) string {
	if metres = math.Round(metres); metres >= 1000 && !l.Miles {
		metres = roundTo(metres, 100)
	}
	return l.Distance(metres)
}
