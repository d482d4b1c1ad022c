package explain

import (
	"cmp"
	"math"
	"slices"

	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
	"zonereach/internal/planner/build"
)

// mostGroups bounds the groups listed under a rule, which may hold for each of thousands of billboards.
const mostGroups = 20

// standing is how one group of a rule fares in a plan.
type standing struct {
	group int
	value int64
	// used is set when anything of the group is bought, which may cost nothing.
	used bool
}

// standings lists, for each of the request's rules, how its groups fare.
func standings(b *build.Built, solved *problem.Evaluation, slots []problem.Slot) [][]standing {
	bought := map[int32]bool{}
	for _, s := range slots {
		bought[b.Problem.Site[s]] = true
	}
	byRule := make([][]standing, len(b.Request.Rules))
	for g, group := range b.Groups {
		used := slices.ContainsFunc(group.Sites, func(site int32) bool { return bought[site] })
		byRule[group.Rule] = append(byRule[group.Rule], standing{g, solved.RuleValue[g], used})
	}
	return byRule
}

func (e *explainer) ruleResults() []plan.RuleResult {
	if len(e.Request.Rules) == 0 {
		return nil
	}
	var results []plan.RuleResult
	capacity := e.Capacity()
	for r, groups := range standings(e.Built, &e.solved.Evaluation, e.solved.Slots) {
		results = append(results, e.ruleResult(e.Request.Rules[r], groups, capacity))
	}
	return results
}

func (e *explainer) ruleResult(rule plan.Rule, groups []standing, capacity []int64) plan.RuleResult {
	limits := build.Limits(rule)
	least, most := limits.Limits(e.solved.Budget)
	result := plan.RuleResult{Name: rule.Name, Measure: rule.Measure, Met: true}
	if rule.Min != nil || rule.MinShare != nil {
		result.Min = new(build.Amount(rule.Measure, least))
	}
	if rule.Max != nil || rule.MaxShare != nil {
		result.Max = new(build.Amount(rule.Measure, most))
		if most == problem.NoMax {
			result.Max = new(build.Amount(rule.Measure, e.solved.Budget))
		}
	}
	// A group of which nothing is bought is far from every limit, unless it is short of a plain minimum.
	groups = slices.DeleteFunc(groups, func(s standing) bool { return !s.used && !rule.HasPlainMinimum() })
	slack := func(s standing) float64 {
		room := math.Inf(1)
		if result.Min != nil {
			room = float64(s.value - least)
		}
		if result.Max != nil {
			room = min(room, float64(most-s.value))
		}
		return room
	}
	slices.SortStableFunc(groups, func(a, b standing) int { return cmp.Compare(slack(a), slack(b)) })
	if len(groups) == 0 {
		return result
	}
	tightest := groups[0]
	result.Value, result.Group = build.Amount(rule.Measure, tightest.value), e.Groups[tightest.group].Name
	if result.Met = tightest.value >= least; !result.Met {
		result.Cause = new(e.shortCause(groups, least, capacity))
	}
	// Only a given buy can pass a maximum, or the closest plan to a target pass a share of its own cost.
	result.Met = result.Met && tightest.value <= most
	for _, s := range groups[:min(len(groups), mostGroups)] {
		if rule.HasGroups() {
			result.Groups = append(result.Groups, plan.GroupResult{Name: e.Groups[s.group].Name, Value: build.Amount(rule.Measure, s.value), Met: s.value >= least && s.value <= most})
		}
	}
	return result
}

// shortCause goes by the group with the least for sale. Whether it is the budget or other rules is settled with the clash.
func (e *explainer) shortCause(groups []standing, least int64, capacity []int64) plan.Cause {
	smallest := least
	for _, s := range groups {
		smallest = min(smallest, capacity[s.group])
	}
	switch {
	case smallest == 0:
		return plan.NoBillboards
	case smallest < least:
		return plan.TooFewBillboards
	}
	return e.lastCause()
}

// lastCause is why a minimum is missed that the inventory could meet.
func (e *explainer) lastCause() plan.Cause {
	if e.Problem.Goal == problem.AsLocked {
		return plan.NotInTheBuy
	}
	return plan.TooLittleBudget
}
