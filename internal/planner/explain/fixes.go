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
	"zonereach/internal/report"
)

// explainShortfall adds what clashes, and the changes that lead to met. Each is backed by a plan already found, which only auto takes up.
func (e *explainer) explainShortfall(result *plan.Result, loosened []Loosening) {
	if remedy := e.raiseBudget(result); remedy != nil {
		result.Fixes = append(result.Fixes, *remedy)
	}
	for _, loosening := range loosened {
		result.Fixes = append(result.Fixes, e.loosen(loosening))
	}
	if remedy := e.lowerMinimums(result); remedy.Label != "" {
		result.Fixes = append(result.Fixes, remedy)
	}
	e.nameClash(result, loosened)
}

// raiseBudget sets the budget needed. Its fix is a whole amount, unless a minimum that is a share would outgrow the plan there.
func (e *explainer) raiseBudget(result *plan.Result) *plan.Remedy {
	if e.solved.Cheapest == nil {
		return nil
	}
	least, most, found := e.Problem.BudgetRange(e.solved.Cheapest)
	if !found {
		return nil
	}
	result.BudgetNeeded = new(dataset.Cents(least))
	budget := dataset.Cents((least + 99) / 100 * 100)
	if int64(budget) > most {
		budget = *result.BudgetNeeded
	}
	if budget > dataset.MaxCents {
		return nil
	}
	return &plan.Remedy{Label: "Raise the budget to " + budget.Format(e.currency()), Budget: &budget}
}

func (e *explainer) currency() string { return e.Dataset.Inventory.Currency }

func (e *explainer) local() report.Local { return report.LocalIn(e.Dataset.Inventory) }

func (e *explainer) loosen(loosening Loosening) plan.Remedy {
	if loosening.Index == spacingIndex {
		if loosening.SpacingM == 0 {
			return plan.Remedy{Label: "Drop the spacing", SpacingM: &loosening.SpacingM}
		}
		return plan.Remedy{Label: "Lower the spacing to " + e.local().Distance(loosening.SpacingM), SpacingM: &loosening.SpacingM}
	}
	rules := slices.Clone(e.Request.Rules)
	rules[loosening.Index] = loosening.Rule
	return plan.Remedy{Label: e.describeChange(e.Request.Rules[loosening.Index], loosening.Rule), Rules: withoutEmptyRules(rules)}
}

func (e *explainer) describeChange(was, now plan.Rule) string {
	if limitsNothing(now) {
		return "Drop the rule “" + e.local().RuleName(was) + "”"
	}
	return "Change the rule to “" + e.local().Rule(now) + "”"
}

func limitsNothing(rule plan.Rule) bool {
	return !rule.HasMinimum() && rule.Max == nil && (rule.MaxShare == nil || *rule.MaxShare >= 1)
}

func withoutEmptyRules(rules []plan.Rule) *[]plan.Rule {
	return new(slices.DeleteFunc(rules, limitsNothing))
}

// lowerMinimums brings every short minimum down to what the closest plan reaches.
func (e *explainer) lowerMinimums(result *plan.Result) plan.Remedy {
	var remedy plan.Remedy
	changes, dropped := 0, 0
	for z, zone := range result.Zones {
		if zone.Cause != nil {
			minimum := roundDown(zone.Influence)
			remedy.Minimums = append(remedy.Minimums, plan.NewMinimum{Zone: z, MinInfluence: minimum})
			remedy.Label, changes = fmt.Sprintf("Lower the minimum in %s to %s", zone.Name, report.Amount(minimum, e.Unit())), changes+1
			if minimum == 0 {
				dropped++
			}
		}
	}
	rules, groups := slices.Clone(e.Request.Rules), standings(e.Built, &e.solved.Evaluation, e.solved.Slots)
	for r, rule := range e.Request.Rules {
		if !result.Rules[r].Met {
			rules[r] = fitRule(rule, groups[r], e.solved.Budget)
			remedy.Label, changes = e.describeChange(rule, rules[r]), changes+1
		}
	}
	if changes > len(remedy.Minimums) {
		remedy.Rules = withoutEmptyRules(rules)
	}
	if target, label := e.lowerTarget(result); target != nil {
		remedy.Target, remedy.Label, changes = target, label, changes+1
	}
	if changes > 1 {
		remedy.Label = fmt.Sprintf("Lower %s minimums to what this plan reaches", format.Integer(changes))
		if dropped > 0 {
			remedy.Label += ", " + format.Integer(dropped) + " of them to nothing"
		}
	}
	if result.Method != problem.Auto {
		remedy.Method = problem.Auto
	}
	return remedy
}

// lowerTarget is nil unless the plan falls short of a target.
func (e *explainer) lowerTarget(result *plan.Result) (*plan.Target, string) {
	reached := *cmp.Or(result.Figures.EffectiveReach, &result.Influence)
	if reached == 0 || problem.Meets(reached, result.Target) {
		return nil, ""
	}
	target := plan.Target{Influence: roundDown(reached)}
	if percent := roundDown(100 * reached / e.Audience()); e.Request.Target.ReachPct > 0 && percent > 0 {
		target = plan.Target{ReachPct: percent}
	}
	return &target, "Lower the target to " + report.Target(target, e.Unit())
}

// roundDown gives a figure that is easy to read and never above the value: three digits at most.
func roundDown(value float64) float64 {
	if value < 10 {
		return min(math.Floor(value*10)/10, value)
	}
	step := max(math.Pow(10, math.Floor(math.Log10(value))-2), 1)
	return math.Floor(value/step) * step
}
