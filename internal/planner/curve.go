package planner

import (
	"context"
	"slices"
	"time"

	"zonereach/internal/dataset"
	"zonereach/internal/db"
	"zonereach/internal/fault"
	"zonereach/internal/optimize"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/parallel"
	"zonereach/internal/plan"
)

// curveTenths are the curve's budgets, in tenths of the plan's.
var curveTenths = []dataset.Cents{2, 4, 6, 8, 10, 12, 14, 16, 18, 20}

const (
	curvePointTime    = 650 * time.Millisecond
	curveCheapestTime = 1500 * time.Millisecond
)

// StartCurve queues a solved plan's budget curve, unless it has one or one is under way.
func (p *Planner) StartCurve(ctx context.Context, planID string) (*plan.Curve, error) {
	if curve, err := p.Curve(ctx, planID); !fault.Is(err, fault.NotFound) && (err != nil || curve.Status != plan.Failed) {
		return curve, err
	}
	base, err := p.db.Plan(ctx, planID)
	if err != nil {
		return nil, err
	}
	if base.Result == nil {
		return nil, plan.ErrNoResult
	}
	j := newJob(jobKey{planID: planID, curve: true}, base.DatasetID, usualLane, func(j *job) {
		if err := fault.Contain(func() error { return p.traceCurve(j, base) }); err != nil && j.alive.Err() == nil {
			j.update(func() { j.unstored = reportFailure(planID, err) })
		}
	})
	j.curve = plan.Curve{Status: plan.Queued, Budgets: curveBudgets(base), Points: []plan.CurvePoint{}}
	if err := p.queue.add(func() error { return nil }, j); err != nil {
		return nil, err
	}
	return p.Curve(ctx, planID)
}

// Curve returns a plan's budget curve, as far as it has come. Only a finished one is stored.
func (p *Planner) Curve(ctx context.Context, planID string) (*plan.Curve, error) {
	if job := p.queue.find(jobKey{planID: planID, curve: true}); job != nil {
		return job.curveSoFar(), nil
	}
	return p.db.Curve(ctx, planID)
}

// curveBudgets leaves out those that cannot pay for what is locked in.
func curveBudgets(base *plan.Plan) []dataset.Cents {
	var locked dataset.Cents
	for _, slot := range base.Result.Slots {
		if slot.Locked {
			locked += slot.Cost
		}
	}
	var budgets []dataset.Cents
	for _, tenths := range curveTenths {
		if budget := base.Request.Budget * tenths / 10; budget >= locked && budget <= dataset.MaxCents {
			budgets = append(budgets, budget)
		}
	}
	return slices.Compact(budgets)
}

// traceCurve solves each budget in turn, starting from the plan for the one before, so that more money never buys less.
func (p *Planner) traceCurve(j *job, base *plan.Plan) error {
	j.update(func() { j.curve.Status = plan.Running })
	s, err := p.steerStored(j.alive, base)
	if err != nil {
		return err
	}
	a, err := p.assemble(j.alive, s, func(float64) {})
	if err != nil {
		return err
	}
	settings := problem.Settings{Method: problem.Auto, Seed: base.Request.Seed, Workers: parallel.Cores(), SkipBudgetSearch: true}
	chosen := a.slotsOf(base.Result)
	cheapest, err := p.markMinimums(j, a, settings, chosen)
	if err != nil {
		return err
	}
	settings.TimeLimit = curvePointTime
	var previous []problem.Slot
	for _, budget := range j.curveSoFar().Budgets {
		atBudget := *a.Problem
		atBudget.Budget = int64(budget - a.idleCost)
		settings.Known = append([][]problem.Slot{previous, chosen}, cheapest...)
		solved, err := p.solve(j.alive, &atBudget, settings)
		if err != nil {
			return err
		}
		previous = solved.Slots
		point := plan.CurvePoint{Budget: budget, Cost: a.costOf(solved.Slots), Influence: solved.Influence}
		point.Outcome, point.UpperBound = a.verdict(solved)
		if from := j.curveSoFar().MinimumsMetFrom; solved.Met() && a.hasMinimums() && (from == nil || point.Cost < *from) {
			cheapest = [][]problem.Slot{solved.Slots}
			j.update(func() { j.curve.MinimumsMetFrom = &point.Cost })
		}
		j.update(func() { j.curve.Points = append(j.curve.Points, point) })
	}
	if err := j.alive.Err(); err != nil {
		return err
	}
	curve := j.curveSoFar()
	curve.Status = plan.Done
	var witnesses []db.Witness
	for _, slots := range cheapest {
		witnesses = append(witnesses, a.witness(slots))
	}
	return p.db.SaveCurve(j.alive, base.ID, curve, witnesses)
}

// markMinimums finds the least budget that meets the minimums, and returns the plan that shows it, if there is one.
func (p *Planner) markMinimums(j *job, a *Assembly, settings problem.Settings, chosen []problem.Slot) ([][]problem.Slot, error) {
	if !a.hasMinimums() {
		return nil, nil
	}
	var err error
	// Earlier plans count too, so that the curve never asks for more than a result's budget_needed did.
	settings.Known, err = p.db.WitnessPlans(j.alive, a.key(), dataset.MaxCents)
	if err != nil {
		return nil, err
	}
	settings.TimeLimit, settings.Known = curveCheapestTime, append(settings.Known, chosen)
	cheapest, found, err := optimize.Cheapest(j.alive, a.Problem, settings)
	if err != nil || !found {
		return nil, err
	}
	j.update(func() { j.curve.MinimumsMetFrom = new(a.costOf(cheapest)) })
	return [][]problem.Slot{cheapest}, nil
}

// slotsOf finds a stored result's slots in the problem. Its idle locks are not there.
func (a *Assembly) slotsOf(result *plan.Result) []problem.Slot {
	var slots []problem.Slot
	for _, bought := range result.Slots {
		if slot, reaches := a.find(slotForSale{a.positions[bought.BillboardID], bought.Window}); reaches {
			slots = append(slots, slot)
		}
	}
	return slots
}
