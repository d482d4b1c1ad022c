package jobs

import (
	"context"
	"log/slog"
	"time"

	"zonereach/internal/fault"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/parallel"
	"zonereach/internal/plan"
	"zonereach/internal/planner/build"
	"zonereach/internal/planner/explain"
	"zonereach/internal/planner/repeats"
)

const (
	// stopGrace is how long a stop lets an exposure, a first plan or the explanation go on. The whole takes under half a second.
	stopGrace = 100 * time.Millisecond
	// An exposure of up to this size is built in about a grace, so it is finished, and a stop always has a plan to keep.
	quickExposure = 1_000_000
	// A large plan's checks and ranking get this share of the time spent before them. Its exact figures and storing
	// it take some more, and the two together stay under a third of the whole.
	explainShare = 0.35
	// Nobody waits for less than this, so it is not worth a warning that the plan is unchecked.
	leastExplaining = 200 * time.Millisecond
)

var errStoppedEarly = fault.New(fault.Conflict, "stopped",
	"This was stopped while it was still waiting its turn or working out who passes each billboard, so there is no plan to keep. Solve it again.")

func (r *Runner) newPlanJob(queued *plan.Plan, lane lane) *job {
	return newJob(jobKey{queued.ID, solveJob}, queued.DatasetID, lane, r.runPlan)
}

// runPlan solves a plan and stores how that ended.
func (r *Runner) runPlan(j *job) {
	id := j.key.planID
	err := fault.Contain(func() error { return r.solveAndStore(j) })
	switch {
	case err == nil:
	case j.alive.Err() != nil:
		if err := r.db.SuspendPlan(j.alive, id); err != nil {
			slog.Warn("a plan could not be put back in the queue", "plan", id, "error", err)
		}
	default:
		failure := reportFailure(id, err)
		if err := r.db.FailPlan(j.alive, id, failure); err != nil {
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

func (r *Runner) solveAndStore(j *job) error {
	explaining, endExplaining := j.afterStop(stopGrace)
	b, err := r.prepare(j)
	if err != nil {
		return err
	}
	holdout := explain.NewHoldout(explaining, b)
	found, err := r.search(j, b, holdout.StartEarly)
	if err != nil {
		return b.LockFault(err)
	}
	solved := found.Result
	j.update(func() { j.progress.Phase, j.progress.Fraction = plan.PhaseExplaining, 1 })
	if b.Size() > explain.LargeSize {
		deadline := time.AfterFunc(max(time.Duration(explainShare*float64(time.Since(j.began))), leastExplaining), endExplaining)
		defer deadline.Stop()
	}
	loosened, err := explain.Loosen(explaining, b, solved, r.solve)
	if err != nil {
		return err
	}
	result, err := explain.Result(explaining, b, found, holdout, loosened)
	if err != nil {
		return err
	}
	// A buy's benchmarks are its search, and so have no deadline.
	following := explaining
	if b.Problem.Goal == problem.AsLocked {
		following = j.stopped
	}
	sequels := r.keepPromises(following, b, result)
	if err := j.alive.Err(); err != nil {
		return err
	}
	promised := [][]problem.Slot{solved.Cheapest}
	if !solved.Met() {
		promised = append(promised, solved.Slots)
	}
	for _, loosening := range loosened {
		promised = append(promised, loosening.Plan)
	}
	slog.Info("solved", "plan", j.key.planID, "method", result.Method, "outcome", result.Outcome, "seconds", result.Seconds, "stop_reason", result.StopReason)
	return r.db.FinishPlan(j.alive, j.key.planID, result, append(sequels, feasiblePlans(b, promised...)...))
}

// prepare marks a plan as running, and builds its problem.
func (r *Runner) prepare(j *job) (*build.Built, error) {
	exposing, _ := j.afterStop(stopGrace)
	if err := r.db.StartPlan(j.alive, j.key.planID); err != nil {
		return nil, err
	}
	stored, err := r.db.Plan(j.alive, j.key.planID)
	if err != nil {
		return nil, err
	}
	f, err := r.admit(j, stored)
	if err != nil {
		return nil, err
	}
	f.Revised = stored.Revised
	progress := func(done float64) {
		j.update(func() { j.progress = plan.Progress{Phase: plan.PhaseExposure, Fraction: done} })
	}
	progress(0)
	j.began = time.Now()
	audience := f.Dataset.Audience
	if audience == nil || (audience.Rows <= quickExposure && j.exposureSize <= quickExposure) {
		exposing = j.alive
	}
	b, err := r.build(exposing, f, progress)
	if err != nil && exposing.Err() != nil {
		return nil, errStoppedEarly
	}
	if err != nil {
		return nil, err
	}
	return b, r.addHomes(exposing, b)
}

// search runs the request's method. A stop ends it at once when it has a plan, and else after a grace in which to find one.
func (r *Runner) search(j *job, b *build.Built, onFirstPlan func()) (repeats.Found, error) {
	searching, endSearch := j.afterStop(stopGrace)
	settings, err := r.settingsFor(j.alive, b)
	if err != nil {
		return repeats.Found{}, err
	}
	hasPlan := false
	settings.Progress = func(now problem.Progress) {
		if !hasPlan {
			hasPlan = true
			context.AfterFunc(j.stopped, endSearch)
			onFirstPlan()
		}
		j.advance(b, now)
	}
	j.update(func() {
		j.progress, j.searchBegan, j.searchLimit = plan.Progress{Phase: plan.PhaseSearching}, time.Now(), settings.TimeLimit
	})
	if b.Revised != nil {
		return r.revise(searching, b, settings)
	}
	return r.searchFor(searching, b, settings)
}

// settingsFor returns those of the request's own search.
func (r *Runner) settingsFor(ctx context.Context, b *build.Built) (problem.Settings, error) {
	request := b.Request
	known, err := r.promisedPlan(ctx, b)
	settings := problem.Settings{
		Method: request.Method, Theta: request.Theta, Epsilon: request.Epsilon, Seed: request.Seed,
		TimeLimit:     min(request.TimeLimit(), time.Duration(r.limits.TimeLimitSeconds)*time.Second),
		StopAtPlateau: request.TimeLimitS == nil, Workers: parallel.Cores(), Known: known,
	}
	return settings, err
}
