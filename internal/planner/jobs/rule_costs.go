package jobs

import (
	"context"

	"zonereach/internal/db"
	"zonereach/internal/fault"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
	"zonereach/internal/planner/explain"
)

// Each rule gets a search of ruleCostUnits, unless they would together pass allRuleCostsUnits.
const (
	ruleCostUnits     = 180_000_000
	allRuleCostsUnits = 7 * ruleCostUnits
)

var errNoRules = fault.New(fault.Unusable, "no_rules",
	"This plan has no rules and no spacing, so there is no cost to work out. Add a rule, and solve it again.")

var ruleCostsStudy = study[plan.RuleCosts, *plan.RuleCosts]{
	kind: ruleCostsJob, stored: (*db.DB).RuleCosts, outline: outlineRuleCosts, fill: studyRun.costRules,
}

// StartRuleCosts queues the search for what each of a solved plan's rules costs it, unless that is known or under way.
func (r *Runner) StartRuleCosts(ctx context.Context, planID string) (*plan.RuleCosts, error) {
	return ruleCostsStudy.start(ctx, r, planID)
}

// RuleCosts returns what a plan's rules cost it, as far as that has come.
func (r *Runner) RuleCosts(ctx context.Context, planID string) (*plan.RuleCosts, error) {
	return ruleCostsStudy.soFar(ctx, r, planID)
}

func outlineRuleCosts(base *plan.Plan) (plan.RuleCosts, error) {
	costs := plan.RuleCosts{Total: len(base.Request.Rules), Costs: []plan.RuleCost{}}
	if base.Request.SpacingM > 0 {
		costs.Total++
	}
	if costs.Total == 0 {
		return costs, errNoRules
	}
	return costs, nil
}

// costRules solves without each rule in turn. It first searches as long with them all, so that what a stopped
// or greedy plan left unfound is not put down to a rule.
func (run studyRun) costRules(costs plan.RuleCosts) error {
	b, units := run.built, min(ruleCostUnits, allRuleCostsUnits/int64(costs.Total+1))
	with, err := run.searchFrom(run.alive, b, b.Problem, units, b.SlotsOf(run.base.Result))
	if err != nil {
		return b.LockFault(err)
	}
	for index := range costs.Total {
		var cost plan.RuleCost
		var without *problem.Problem
		if index < len(b.Request.Rules) {
			cost.Rule, without = &index, b.WithoutRule(index)
		} else {
			without = b.WithRules(b.Request.Rules, 0)
		}
		solved, err := run.searchFrom(run.alive, b, without, units, with.Slots)
		if err != nil {
			return b.LockFault(err)
		}
		cost.Influence = b.Scales.Influence(solved.Influence)
		cost.Gain = cost.Influence - b.Scales.Influence(with.Influence)
		cost.Outcome, _ = explain.Outcome(b, without, solved)
		costs.Costs = append(costs.Costs, cost)
		run.show(costs)
	}
	if err := run.alive.Err(); err != nil {
		return err
	}
	costs.Status = plan.Done
	return run.db.SaveRuleCosts(run.alive, run.base.ID, &costs)
}
