package planner

import (
	"context"
	"log/slog"
	"time"

	"zonereach/internal/db"
	"zonereach/internal/exposure"
	"zonereach/internal/fault"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
)

const (
	// stopGrace is how long a stop lets an exposure, a first plan or the explanation go on. The whole takes under half a second.
	stopGrace = 100 * time.Millisecond
	// An exposure of up to this size is built in about a grace, so it is finished, and a stop always has a plan to keep.
	quickExposure = 1_000_000
)

// A plan that was running at suspectFrom crashes then runs apart from its like, and at failedFrom it is given up.
const (
	suspectFrom = 2
	failedFrom  = 4
)

var (
	errStoppedEarly = fault.New(fault.Conflict, "stopped",
		"This was stopped while it was still working out who passes each billboard, so there is no plan to keep. Solve it again.")
	errCrashes = fault.New(fault.Unusable, "keeps_crashing",
		"The server went down each time that it tried this plan, most likely for lack of memory. Try longer slots, a smaller radius or fewer dates.")
)

func (p *Planner) resume(ctx context.Context) error {
	unfinished, err := p.db.RequeuePlans(ctx)
	if err != nil {
		return err
	}
	for _, interrupted := range unfinished {
		if interrupted.Attempts >= failedFrom {
			slog.Warn("gave up a plan that keeps crashing the server", "plan", interrupted.ID)
			if err := p.db.FailPlan(ctx, interrupted.ID, fault.From(errCrashes)); err != nil && !fault.Is(err, fault.DiskFull) {
				return err
			}
			continue
		}
		stored, err := p.db.Plan(ctx, interrupted.ID)
		if err != nil {
			return err
		}
		lane := laneFor(&stored.Request)
		if interrupted.Attempts >= suspectFrom {
			lane = suspectLane
		} else if stored.ComparisonID != "" {
			lane = compareLane
		}
		p.queue.restore(p.newPlanJob(stored.ID, stored.DatasetID, lane))
	}
	return nil
}

func (p *Planner) newPlanJob(id, datasetID string, lane lane) *job {
	return newJob(jobKey{planID: id}, datasetID, lane, p.runPlan)
}

// runPlan solves a plan and stores how that ended.
func (p *Planner) runPlan(j *job) {
	id := j.key.planID
	err := fault.Contain(func() error { return p.solveAndStore(j) })
	switch {
	case err == nil:
	case j.alive.Err() != nil:
		if err := p.db.SuspendPlan(j.alive, id); err != nil {
			slog.Warn("a plan could not be put back in the queue", "plan", id, "error", err)
		}
	default:
		failure := reportFailure(id, err)
		if err := p.db.FailPlan(j.alive, id, failure); err != nil {
			slog.Error("a plan's failure could not be stored", "plan", id, "error", err)
			j.update(func() { j.unstored = failure })
		}
	}
}

func reportFailure(planID string, err error) *fault.Error {
	failure := fault.From(err)
	if failure.Kind == fault.Internal || failure.Kind == fault.DiskFull {
		slog.Error("a solve failed", "plan", planID, "error", err)
	}
	return failure
}

// prepare marks a plan as running, and assembles it.
func (p *Planner) prepare(j *job) (*Assembly, error) {
	exposing, _ := j.afterStop()
	if err := p.db.StartPlan(j.alive, j.key.planID); err != nil {
		return nil, err
	}
	progress := func(done float64) {
		j.update(func() { j.progress = plan.Progress{Phase: plan.PhaseExposure, Fraction: done} })
	}
	progress(0)
	stored, err := p.db.Plan(j.alive, j.key.planID)
	if err != nil {
		return nil, err
	}
	s, err := p.steerStored(j.alive, stored)
	if err != nil {
		return nil, err
	}
	if audience := s.dataset.Audience; audience == nil || (audience.Rows <= quickExposure && exposure.EstimateSize(s.dataset, s.spec) <= quickExposure) {
		exposing = j.alive
	}
	a, err := p.assemble(exposing, s, progress)
	if err != nil && exposing.Err() != nil {
		return nil, errStoppedEarly
	}
	return a, err
}

func (p *Planner) solveAndStore(j *job) error {
	explaining, _ := j.afterStop()
	a, err := p.prepare(j)
	if err != nil {
		return err
	}
	searching, endSearch := j.afterStop()
	settings, err := p.settingsFor(j.alive, a)
	if err != nil {
		return err
	}
	check := newHoldout(explaining, a)
	hasPlan := false
	settings.Progress = func(now problem.Progress) {
		if !hasPlan {
			hasPlan = true
			context.AfterFunc(j.stopped, endSearch)
			check.startEarly()
		}
		j.update(func() { j.progress = progressOf(now) })
	}
	j.update(func() {
		j.progress, j.searchBegan, j.searchLimit = plan.Progress{Phase: plan.PhaseSearching}, time.Now(), settings.TimeLimit
	})
	solved, err := p.solve(searching, a.Problem, settings)
	if err != nil {
		return err
	}
	j.update(func() { j.progress.Phase, j.progress.Fraction = plan.PhaseExplaining, 1 })
	result, err := a.explain(explaining, solved, check)
	if err != nil {
		return err
	}
	if err := j.alive.Err(); err != nil {
		return err
	}
	var witnesses []db.Witness
	if !solved.Met() {
		witnesses = append(witnesses, a.witness(solved.Slots))
	}
	if solved.Cheapest != nil {
		witnesses = append(witnesses, a.witness(solved.Cheapest))
	}
	slog.Info("solved", "plan", j.key.planID, "method", result.Method, "outcome", result.Outcome, "seconds", result.Seconds, "stop_reason", result.StopReason)
	return p.db.FinishPlan(j.alive, j.key.planID, result, witnesses)
}

func progressOf(now problem.Progress) plan.Progress {
	progress := plan.Progress{Phase: plan.PhaseSearching, Influence: &now.Influence, Met: now.Met, UpperBound: finite(now.UpperBound)}
	if now.Met {
		progress.Gap = gapOf(now.Influence, progress.UpperBound)
	}
	return progress
}

func (p *Planner) steerStored(ctx context.Context, stored *plan.Plan) (*steering, error) {
	d, err := p.DatasetOf(ctx, stored)
	if err != nil {
		return nil, err
	}
	return steer(d, &stored.Request)
}

// assemble gets the exposure through the cache, and builds the problem on it.
func (p *Planner) assemble(ctx context.Context, s *steering, progress func(float64)) (*Assembly, error) {
	reach, err := p.exposures.get(ctx, s.dataset, s.spec, progress)
	if err != nil {
		return nil, err
	}
	return s.assemble(ctx, reach, p.limits)
}
