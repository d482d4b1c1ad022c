package jobs

import (
	"context"
	"slices"
	"time"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/optimize"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
	"zonereach/internal/planner/build"
	"zonereach/internal/planner/explain"
)

// curveTenths are the curve's budgets, in tenths of the plan's.
var curveTenths = []dataset.Cents{2, 4, 6, 8, 10, 12, 14, 16, 18, 20}

const (
	curvePointTime    = 650 * time.Millisecond
	curveCheapestTime = 1500 * time.Millisecond
)

// StartCurve queues a solved plan's budget curve, unless it has one or one is under way.
func (r *Runner) StartCurve(ctx context.Context, planID string) (*plan.Curve, error) {
	if curve, err := r.Curve(ctx, planID); !fault.Is(err, fault.NotFound) && (err != nil || curve.Status != plan.Failed) {
		return curve, err
	}
	base, err := r.solvedPlan(ctx, planID)
	if err != nil {
		return nil, err
	}
	j := r.newStudy(curveJob, base, func(j *job, b *build.Built) error { return r.traceCurve(j, b, base) })
	j.curve = plan.Curve{Status: plan.Queued, Budgets: curveBudgets(base), Points: []plan.CurvePoint{}}
	if err := r.queue.add(func() error { return nil }, j); err != nil {
		return nil, err
	}
	return r.Curve(ctx, planID)
}

// Curve returns a plan's budget curve, as far as it has come. Only a finished one is stored.
func (r *Runner) Curve(ctx context.Context, planID string) (*plan.Curve, error) {
	if job := r.queue.find(jobKey{planID, curveJob}); job != nil {
		return job.curveSoFar(), nil
	}
	return r.db.Curve(ctx, planID)
}

func (j *job) curveSoFar() *plan.Curve {
	j.mu.Lock()
	defer j.mu.Unlock()
	curve := j.curve
	curve.Budgets, curve.Points = slices.Clone(curve.Budgets), slices.Clone(curve.Points)
	if j.unstored != nil {
		curve.Status, curve.Error = plan.Failed, j.unstored
	}
	return &curve
}

// curveBudgets are whole amounts, beside the plan's own. It leaves out those that cannot pay for what is locked in.
func curveBudgets(base *plan.Plan) []dataset.Cents {
	// Below this, whole amounts would leave fewer than ten budgets.
	const roundFrom = 1000
	var locked dataset.Cents
	for _, slot := range base.Result.Slots {
		if slot.Locked {
			locked += slot.Cost
		}
	}
	own, budgets := base.Request.Budget, []dataset.Cents{}
	for _, tenths := range curveTenths {
		budget := own * tenths / 10
		if budget != own && own >= roundFrom {
			budget = (budget + 50) / 100 * 100
		}
		if budget >= locked && budget <= dataset.MaxCents {
			budgets = append(budgets, budget)
		}
	}
	return slices.Compact(budgets)
}

// traceCurve solves each budget in turn, starting from the plan for the one before. So more money never buys less,
// unless it also raises a minimum that is a share of the budget.
func (r *Runner) traceCurve(j *job, b *build.Built, base *plan.Plan) error {
	chosen := b.SlotsOf(base.Result)
	cheapest, err := r.cheapestPlan(j, b, chosen)
	if err != nil {
		return err
	}
	cheapest = j.markMinimums(b, nil, cheapest)
	settings := studySettings(b)
	settings.TimeLimit = curvePointTime
	var previous []problem.Slot
	for _, budget := range j.curveSoFar().Budgets {
		atBudget := *b.Problem
		atBudget.Budget, settings.Known = int64(budget), [][]problem.Slot{previous, chosen, cheapest}
		solved, err := r.solve(j.alive, &atBudget, settings)
		if isLockError(err) {
			j.update(func() {
				j.curve.Budgets = slices.DeleteFunc(j.curve.Budgets, func(c dataset.Cents) bool { return c == budget })
			})
			continue
		}
		if err != nil {
			return err
		}
		point := plan.CurvePoint{Budget: budget, Cost: dataset.Cents(solved.Cost), Influence: b.Scales.Influence(solved.Influence)}
		point.Outcome, point.UpperBound = explain.Outcome(b, &atBudget, solved)
		if previous = solved.Slots; solved.Met() && b.HasMinimums() {
			cheapest = j.markMinimums(b, cheapest, solved.Slots)
		}
		j.update(func() { j.curve.Points = append(j.curve.Points, point) })
	}
	if err := j.alive.Err(); err != nil {
		return err
	}
	curve := j.curveSoFar()
	curve.Status = plan.Done
	// Minimums that are only shares of the budget are met by buying nothing with nothing, which is worth no mark.
	if from := curve.MinimumsMetFrom; from != nil && *from == 0 && len(cheapest) == 0 {
		curve.MinimumsMetFrom = nil
	}
	return r.db.SaveCurve(j.alive, base.ID, curve, feasiblePlans(b, cheapest))
}

// cheapestPlan searches for the plan that meets the minimums on the least budget. It is nil when there is none.
func (r *Runner) cheapestPlan(j *job, b *build.Built, chosen []problem.Slot) ([]problem.Slot, error) {
	if !b.HasMinimums() {
		return nil, nil
	}
	// Earlier plans count too, so that the curve never asks for more than a result's budget_needed did.
	known, err := r.storedPlans(j.alive, b, dataset.MaxCents)
	if err != nil {
		return nil, err
	}
	known = append(known, chosen)
	settings := studySettings(b)
	settings.TimeLimit, settings.Known = curveCheapestTime, known
	cheapest, found, err := optimize.Cheapest(j.alive, b.Problem, settings)
	if isLockError(err) {
		return nil, nil
	}
	if !found {
		return nil, err
	}
	return append([]problem.Slot{}, cheapest...), err
}

// markMinimums shows the least budget at which either plan meets the minimums, and returns that plan.
func (j *job) markMinimums(b *build.Built, cheapest, other []problem.Slot) []problem.Slot {
	if other == nil {
		return cheapest
	}
	least, _, meets := b.Problem.BudgetRange(other)
	if from := j.curveSoFar().MinimumsMetFrom; !meets || (from != nil && *from <= dataset.Cents(least)) {
		return cheapest
	}
	j.update(func() { j.curve.MinimumsMetFrom = new(dataset.Cents(least)) })
	return other
}
