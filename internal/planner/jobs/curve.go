package jobs

import (
	"context"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/db"
	"zonereach/internal/optimize"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
	"zonereach/internal/planner/explain"
)

// curveTenths are the curve's budgets, in tenths of the plan's.
var curveTenths = []dataset.Cents{2, 4, 6, 8, 10, 12, 14, 16, 18, 20}

// The work of each point's search, and of the one for the least budget that meets the minimums.
const (
	curvePointUnits    = 45_000_000
	curveCheapestUnits = 200_000_000
)

var curveStudy = study[plan.Curve, *plan.Curve]{
	kind: curveJob, stored: (*db.DB).Curve, outline: outlineCurve, fill: studyRun.traceCurve,
}

// StartCurve queues a solved plan's budget curve, unless it has one or one is under way.
func (r *Runner) StartCurve(ctx context.Context, planID string) (*plan.Curve, error) {
	return curveStudy.start(ctx, r, planID)
}

// Curve returns a plan's budget curve, as far as it has come.
func (r *Runner) Curve(ctx context.Context, planID string) (*plan.Curve, error) {
	return curveStudy.soFar(ctx, r, planID)
}

func outlineCurve(base *plan.Plan) (plan.Curve, error) {
	return plan.Curve{Budgets: curveBudgets(base), Points: []plan.CurvePoint{}}, nil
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
func (run studyRun) traceCurve(curve plan.Curve) error {
	b, chosen := run.built, run.built.SlotsOf(run.base.Result)
	cheapest, err := run.cheapestPlan(chosen)
	if err != nil {
		return err
	}
	if cheapest != nil {
		markMinimums(&curve, b.Problem, cheapest)
	}
	var previous []problem.Slot
	for _, budget := range curve.Budgets {
		atBudget := *b.Problem
		atBudget.Budget = int64(budget)
		solved, err := run.searchFrom(run.alive, b, &atBudget, curvePointUnits, previous, chosen, cheapest)
		if isLockError(err) {
			curve.Budgets = slices.DeleteFunc(slices.Clone(curve.Budgets), func(c dataset.Cents) bool { return c == budget })
			continue
		}
		if err != nil {
			return err
		}
		previous = solved.Slots
		if solved.Met() && b.HasMinimums() && markMinimums(&curve, b.Problem, solved.Slots) {
			cheapest = solved.Slots
		}
		point := plan.CurvePoint{Budget: budget, Cost: dataset.Cents(solved.Cost)}
		point.Influence = b.Scales.Influence(solved.Influence)
		point.Outcome, point.UpperBound = explain.Outcome(b, &atBudget, solved)
		curve.Points = append(curve.Points, point)
		run.show(curve)
	}
	if err := run.alive.Err(); err != nil {
		return err
	}
	curve.Status = plan.Done
	// Minimums that are only shares of the budget are met by buying nothing with nothing, which is worth no mark.
	if from := curve.MinimumsMetFrom; from != nil && *from == 0 && len(cheapest) == 0 {
		curve.MinimumsMetFrom = nil
	}
	return run.db.SaveCurve(run.alive, run.base.ID, &curve, feasiblePlans(b, cheapest))
}

// cheapestPlan searches for the plan that meets the minimums on the least budget. It is nil when there is none.
func (run studyRun) cheapestPlan(chosen []problem.Slot) ([]problem.Slot, error) {
	b := run.built
	if !b.HasMinimums() {
		return nil, nil
	}
	// Earlier plans count too, so that the curve never asks for more than a result's budget_needed did.
	known, err := run.storedPlans(run.alive, b, dataset.MaxCents)
	if err != nil {
		return nil, err
	}
	settings := shortSettings(b, curveCheapestUnits, append(known, chosen))
	cheapest, found, err := optimize.Cheapest(run.alive, b.Problem, settings)
	if isLockError(err) {
		return nil, nil
	}
	if !found {
		return nil, err
	}
	return append([]problem.Slot{}, cheapest...), err
}

// markMinimums notes the least budget at which a plan meets the minimums, and reports whether none so far was less.
func markMinimums(curve *plan.Curve, p *problem.Problem, slots []problem.Slot) bool {
	least, _, meets := p.BudgetRange(slots)
	if from := curve.MinimumsMetFrom; !meets || (from != nil && *from <= dataset.Cents(least)) {
		return false
	}
	curve.MinimumsMetFrom = new(dataset.Cents(least))
	return true
}
