package jobs

import (
	"context"
	"slices"
	"time"

	"zonereach/internal/fault"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
	"zonereach/internal/planner/build"
	"zonereach/internal/planner/explain"
)

// Each rule gets a search of ruleCostTime, unless they would together pass allRuleCostsTime.
const (
	ruleCostTime     = 2 * time.Second
	allRuleCostsTime = 14 * time.Second
)

var errNoRules = fault.New(fault.Unusable, "no_rules", "This plan has no rules and no spacing, so there is no cost to work out. Add a rule, and solve it again.")

// StartRuleCosts queues the search for what each of a solved plan's rules costs it, unless that is known or under way.
func (r *Runner) StartRuleCosts(ctx context.Context, planID string) (*plan.RuleCosts, error) {
	if costs, err := r.RuleCosts(ctx, planID); !fault.Is(err, fault.NotFound) && (err != nil || costs.Status != plan.Failed) {
		return costs, err
	}
	base, err := r.solvedPlan(ctx, planID)
	if err != nil {
		return nil, err
	}
	total := len(base.Request.Rules)
	if base.Request.SpacingM > 0 {
		total++
	}
	if total == 0 {
		return nil, errNoRules
	}
	j := r.newStudy(ruleCostsJob, base, func(j *job, b *build.Built) error { return r.costRules(j, b, base, total) })
	j.ruleCosts = plan.RuleCosts{Status: plan.Queued, Total: total, Costs: []plan.RuleCost{}}
	if err := r.queue.add(func() error { return nil }, j); err != nil {
		return nil, err
	}
	return r.RuleCosts(ctx, planID)
}

// RuleCosts returns what a plan's rules cost it, as far as that has come. Only a finished list is stored.
func (r *Runner) RuleCosts(ctx context.Context, planID string) (*plan.RuleCosts, error) {
	if job := r.queue.find(jobKey{planID, ruleCostsJob}); job != nil {
		return job.ruleCostsSoFar(), nil
	}
	return r.db.RuleCosts(ctx, planID)
}

func (j *job) ruleCostsSoFar() *plan.RuleCosts {
	j.mu.Lock()
	defer j.mu.Unlock()
	costs := j.ruleCosts
	if costs.Costs = slices.Clone(costs.Costs); j.unstored != nil {
		costs.Status, costs.Error = plan.Failed, j.unstored
	}
	return &costs
}

// costRules solves without each rule in turn. It first searches as long with them all, so that what a stopped
// or greedy plan left unfound is not put down to a rule.
func (r *Runner) costRules(j *job, b *build.Built, base *plan.Plan, total int) error {
	settings := studySettings(b)
	settings.TimeLimit = min(ruleCostTime, allRuleCostsTime/time.Duration(total+1))
	settings.Known = [][]problem.Slot{b.SlotsOf(base.Result)}
	with, err := r.solve(j.alive, b.Problem, settings)
	if err != nil {
		return b.LockFault(err)
	}
	settings.Known = [][]problem.Slot{with.Slots}
	for index := range total {
		var cost plan.RuleCost
		var without *problem.Problem
		if index < len(b.Request.Rules) {
			cost.Rule, without = &index, b.WithoutRule(index)
		} else {
			without = b.WithRules(b.Request.Rules, 0)
		}
		solved, err := r.solve(j.alive, without, settings)
		if err != nil {
			return b.LockFault(err)
		}
		cost.Influence = b.Scales.Influence(solved.Influence)
		cost.Gain = cost.Influence - b.Scales.Influence(with.Influence)
		cost.Outcome, _ = explain.Outcome(b, without, solved)
		j.update(func() { j.ruleCosts.Costs = append(j.ruleCosts.Costs, cost) })
	}
	if err := j.alive.Err(); err != nil {
		return err
	}
	costs := j.ruleCostsSoFar()
	costs.Status = plan.Done
	return r.db.SaveRuleCosts(j.alive, base.ID, costs)
}
