package jobs

import (
	"context"
	"errors"
	"log/slog"

	"zonereach/internal/dataset"
	"zonereach/internal/db"
	"zonereach/internal/optimize"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/planner/build"
)

// A fix such as "raise the budget to $75,300" promises a plan that meets the minimums, and a new search is not
// sure to find one. So the feasible plan behind the promise is stored, and auto is given it wherever it meets a request.

func feasiblePlans(b *build.Built, plans ...[]problem.Slot) []db.Witness {
	var stored []db.Witness
	for _, slots := range plans {
		if slots != nil {
			stored = append(stored, db.Witness{Key: b.ExposureKey(), Slots: b.InExposure(slots), Cost: dataset.Cents(b.Problem.Evaluate(slots).Cost)})
		}
	}
	return stored
}

// storedPlans returns plans on the same exposure that cost at most a budget. They may break this request's rules.
func (r *Runner) storedPlans(ctx context.Context, b *build.Built, budget dataset.Cents) ([][]problem.Slot, error) {
	plans, err := r.db.WitnessPlans(ctx, b.ExposureKey(), budget)
	for i := range plans {
		plans[i] = b.FromExposure(plans[i])
	}
	return plans, err
}

// promisedPlan returns the stored plans that meet the request, the latest few first.
func (r *Runner) promisedPlan(ctx context.Context, b *build.Built) (promised [][]problem.Slot, err error) {
	const most = 3
	p := b.Problem
	if b.Request.Method != problem.Auto || p.Goal == problem.AsLocked {
		return nil, nil
	}
	plans, err := r.storedPlans(ctx, b, b.Budget())
	for i := 0; i < len(plans) && len(promised) < most; i++ {
		if _, isMet := optimize.JudgeForGoal(p, plans[i]); isMet {
			promised = append(promised, plans[i])
		}
	}
	return promised, err
}

// keyFeasiblePlans works out the keys that a migration has left blank.
// A plan that fails here is tried again at the next start.
func (r *Runner) keyFeasiblePlans(ctx context.Context) {
	ids, err := r.db.PlansWithUnkeyedWitnesses(ctx)
	for _, id := range ids {
		err = errors.Join(err, r.keyFeasiblePlansOf(ctx, id))
	}
	if err != nil {
		slog.Warn("some plans behind earlier fixes cannot be used yet", "error", err)
	}
}

func (r *Runner) keyFeasiblePlansOf(ctx context.Context, planID string) error {
	stored, err := r.db.Plan(ctx, planID)
	if err != nil {
		return err
	}
	d, err := r.catalog.DatasetAt(ctx, stored.DatasetID, stored.DatasetRevision)
	if err != nil {
		return err
	}
	key, err := build.ExposureKeyOf(d, &stored.Request)
	if err != nil {
		return err
	}
	return r.db.KeyWitnesses(ctx, planID, key)
}
