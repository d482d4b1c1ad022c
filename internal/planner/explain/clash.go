package explain

import (
	"slices"

	"zonereach/internal/format"
	"zonereach/internal/plan"
)

// nameClash lists the parts of a request with rules that could not all be kept: the minimums that fall short,
// and whatever a plan that meets them was found without.
func (e *explainer) nameClash(result *plan.Result, loosened []Loosening) {
	if len(e.Request.Rules) == 0 && e.Request.SpacingM == 0 {
		return
	}
	clash := &plan.Clash{Rules: []int{}, Zones: []int{}, Budget: result.BudgetNeeded != nil}
	for _, loosening := range loosened {
		if loosening.Index == spacingIndex {
			clash.Spacing = true
		} else {
			clash.Rules = append(clash.Rules, loosening.Index)
		}
	}
	// Where no one rule was found to be enough, the proof of impossibility says which it leans on.
	if proof := e.solved.Clash; proof != nil && len(loosened) == 0 && !clash.Budget {
		for _, g := range proof.Rules {
			if r := e.Groups[g].Rule; result.Rules[r].Met {
				clash.Rules = append(clash.Rules, r)
			}
		}
		clash.Spacing = proof.Spacing
	}
	inTheWay := len(clash.Rules) > 0 || clash.Spacing
	// Money is not the cause where no budget was found to be enough, and a rule was found to stand in the way.
	blame := func(cause *plan.Cause) {
		if *cause == plan.TooLittleBudget && !clash.Budget && inTheWay {
			*cause = plan.RulesClash
		}
	}
	for r, rule := range result.Rules {
		if rule.Cause != nil {
			clash.Rules = append(clash.Rules, r)
			blame(rule.Cause)
		}
	}
	for z, zone := range result.Zones {
		if zone.Cause != nil {
			clash.Zones = append(clash.Zones, z)
			blame(zone.Cause)
		}
	}
	if len(clash.Rules) == 0 && !clash.Spacing {
		return
	}
	slices.Sort(clash.Rules)
	clash.Rules = slices.Compact(clash.Rules)
	clash.Message, result.Clash = e.describeClash(clash, result.Outcome), clash
}

func (e *explainer) describeClash(clash *plan.Clash, outcome plan.Outcome) string {
	var parts []string
	for _, r := range clash.Rules {
		parts = append(parts, "“"+e.local().RuleName(e.Request.Rules[r])+"”")
	}
	if clash.Spacing {
		parts = append(parts, "“"+e.local().Spacing(e.Request.SpacingM)+"”")
	}
	for _, z := range clash.Zones {
		parts = append(parts, "the minimum in "+e.Request.Zones[z].Name)
	}
	sentence := "No plan was found that keeps "
	if outcome == plan.Impossible {
		sentence = "No plan can keep "
	}
	if sentence += format.List(parts, 2*mostNamed); len(parts) > 1 {
		sentence += " together"
	}
	if clash.Budget {
		sentence += " with this budget"
	}
	return sentence + "."
}
