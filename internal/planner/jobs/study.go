package jobs

import (
	"context"
	"errors"

	"zonereach/internal/db"
	"zonereach/internal/fault"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
	"zonereach/internal/planner/build"
)

// A study solves variants of a solved plan in the background. Its findings can be read while they fill in, and are
// stored once they are whole.
type study[T any, P findings[T]] struct {
	kind   jobKind
	stored func(*db.DB, context.Context, string) (*T, error)
	// outline gives the findings before any variant is solved.
	outline func(base *plan.Plan) (T, error)
	// fill solves the variants, shows the findings after each, and stores them.
	fill func(run studyRun, found T) error
}

type findings[T any] interface {
	*T
	State() *plan.StudyState
}

// studyRun is a study at work on a plan's problem.
type studyRun struct {
	*Runner
	*job
	base  *plan.Plan
	built *build.Built
}

// start queues the study, unless it is stored or under way.
func (s study[T, P]) start(ctx context.Context, r *Runner, planID string) (*T, error) {
	found, err := s.soFar(ctx, r, planID)
	if err == nil && P(found).State().Status != plan.Failed {
		return found, nil
	}
	if err != nil && !fault.Is(err, fault.NotFound) {
		return nil, err
	}
	base, err := r.SolvedPlan(ctx, planID)
	if err != nil {
		return nil, err
	}
	base = base.ForMostReach()
	outline, err := s.outline(base)
	if err != nil {
		return nil, err
	}
	j := newJob(jobKey{planID, s.kind}, base.DatasetID, usualLane, func(j *job) {
		err := fault.Contain(func() error { return s.work(r, j, base, outline) })
		if err != nil && j.alive.Err() == nil {
			j.update(func() { j.unstored = reportFailure(planID, err) })
		}
	})
	P(&outline).State().Status = plan.Queued
	j.show(outline)
	if err := r.queue.add(func() error { return nil }, j); err != nil {
		return nil, err
	}
	return s.soFar(ctx, r, planID)
}

func (s study[T, P]) work(r *Runner, j *job, base *plan.Plan, found T) error {
	P(&found).State().Status = plan.Running
	j.show(found)
	f, err := r.admit(j, base)
	if err != nil {
		return err
	}
	b, err := r.build(j.alive, f, ignoreProgress)
	if err != nil {
		return err
	}
	return s.fill(studyRun{r, j, base, b}, found)
}

// soFar returns the findings as far as they have come.
func (s study[T, P]) soFar(ctx context.Context, r *Runner, planID string) (*T, error) {
	j := r.queue.find(jobKey{planID, s.kind})
	if j == nil {
		return s.stored(r.db, ctx, planID)
	}
	j.mu.Lock()
	defer j.mu.Unlock()
	found := j.findings.(T)
	if j.unstored != nil {
		*P(&found).State() = plan.StudyState{Status: plan.Failed, Error: j.unstored}
	}
	return &found, nil
}

// show hands a study's findings to their readers. Their lists may be appended to afterwards, but not changed.
func (j *job) show(found any) { j.update(func() { j.findings = found }) }

// SolvedPlan returns a plan that has a result.
func (r *Runner) SolvedPlan(ctx context.Context, planID string) (*plan.Plan, error) {
	base, err := r.db.Plan(ctx, planID)
	if err == nil && base.Result == nil {
		return nil, plan.ErrNoResult
	}
	return base, err
}

func isLockError(err error) bool {
	_, is := errors.AsType[*problem.LockError](err)
	return is
}
