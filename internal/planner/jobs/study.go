package jobs

import (
	"context"
	"errors"

	"zonereach/internal/fault"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/parallel"
	"zonereach/internal/plan"
	"zonereach/internal/planner/build"
)

// solvedPlan returns the plan that a budget curve or the rules' costs are for.
func (r *Runner) solvedPlan(ctx context.Context, planID string) (*plan.Plan, error) {
	base, err := r.db.Plan(ctx, planID)
	if err == nil && base.Result == nil {
		return nil, plan.ErrNoResult
	}
	return base, err
}

// newStudy returns a job that builds a solved plan's problem again, and then solves variants of it.
func (r *Runner) newStudy(kind jobKind, base *plan.Plan, study func(*job, *build.Built) error) *job {
	return newJob(jobKey{base.ID, kind}, base.DatasetID, usualLane, func(j *job) {
		err := fault.Contain(func() error {
			j.update(func() { j.curve.Status, j.ruleCosts.Status = plan.Running, plan.Running })
			f, err := r.admit(j, base)
			if err != nil {
				return err
			}
			b, err := r.build(j.alive, f, func(float64) {})
			if err != nil {
				return err
			}
			return study(j, b)
		})
		if err != nil && j.alive.Err() == nil {
			j.update(func() { j.unstored = reportFailure(base.ID, err) })
		}
	})
}

func studySettings(b *build.Built) problem.Settings {
	return problem.Settings{Method: problem.Auto, Seed: b.Request.Seed, Workers: parallel.Cores(), SkipBudgetSearch: true}
}

func isLockError(err error) bool {
	_, is := errors.AsType[*problem.LockError](err)
	return is
}
