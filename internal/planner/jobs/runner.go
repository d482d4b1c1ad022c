// Package jobs runs plans in the background: the queue, progress, stopping, resuming, and the cache of exposures.
package jobs

import (
	"context"
	"time"

	"zonereach/internal/catalog"
	"zonereach/internal/db"
	"zonereach/internal/limits"
	"zonereach/internal/memory"
	"zonereach/internal/optimize"
	"zonereach/internal/plan"
	"zonereach/internal/planner/build"
)

// Runner is safe for concurrent use.
type Runner struct {
	db      *db.DB
	catalog *catalog.Catalog
	limits  limits.Limits
	solve   optimize.Solver
	memory  *memory.Budget
	cache   *cache
	queue   *queue
}

// Start returns a Runner, and queues again the plans that the last run of the server left unfinished.
func Start(ctx context.Context, store *db.DB, datasets *catalog.Catalog, limit limits.Limits, solve optimize.Solver) (*Runner, error) {
	r := &Runner{
		db: store, catalog: datasets, limits: limit, solve: solve, memory: datasets.Memory,
		cache: newCache(limit.CacheBytes), queue: newQueue(int(limit.Queue)),
	}
	r.memory.AddCache(r.cache.shed)
	r.keyFeasiblePlans(ctx)
	return r, r.resume(ctx)
}

// Close ends all work. Unfinished plans stay queued, and run at the next start.
func (r *Runner) Close() {
	r.queue.close()
	r.cache.forget(func(cacheKey) bool { return true })
}

// Enqueue stores plans and queues them, all or none.
func (r *Runner) Enqueue(ctx context.Context, plans ...*plan.Plan) error {
	jobs := make([]*job, len(plans))
	for i, queued := range plans {
		jobs[i] = r.newPlanJob(queued, laneFor(queued))
	}
	return r.queue.add(func() error { return r.db.CreatePlans(ctx, plans...) }, jobs...)
}

// Plan returns a plan, with its progress while it has not ended.
func (r *Runner) Plan(ctx context.Context, id string) (*plan.Plan, error) {
	job := r.queue.find(jobKey{id, solveJob})
	stored, err := r.db.Plan(ctx, id)
	if err != nil {
		return nil, err
	}
	state := job.overlay(plan.State{Status: stored.Status, Error: stored.Error})
	stored.Status, stored.Error, stored.Progress = state.Status, state.Error, state.Progress
	return stored, nil
}

// State returns only how far a plan has come.
func (r *Runner) State(ctx context.Context, id string) (*plan.State, error) {
	job := r.queue.find(jobKey{id, solveJob})
	state, err := r.db.PlanState(ctx, id)
	if err != nil {
		return nil, err
	}
	return new(job.overlay(*state)), nil
}

// StatusOf returns a listed plan's status, with what only its job knows.
func (r *Runner) StatusOf(listed *plan.Summary) plan.Status {
	return r.queue.find(jobKey{listed.ID, solveJob}).overlay(plan.State{Status: listed.Status}).Status
}

// Stop ends the plans' searches, and keeps the best of each so far. It does nothing to a plan that has ended.
// It waits about as long as a stop takes, so that the answer to one usually holds the result.
func (r *Runner) Stop(ctx context.Context, ids ...string) {
	var stopped []*job
	for _, id := range ids {
		if job := r.queue.find(jobKey{id, solveJob}); job != nil {
			job.stop()
			stopped = append(stopped, job)
		}
	}
	ctx, cancel := context.WithTimeout(ctx, 400*time.Millisecond)
	defer cancel()
	for _, job := range stopped {
		select {
		case <-job.ended:
		case <-ctx.Done():
		}
	}
}

// AbandonPlan ends all work on a deleted plan.
func (r *Runner) AbandonPlan(id string) {
	r.queue.abandon(func(j *job) bool { return j.key.planID == id })
}

// AbandonDataset ends all work on a deleted dataset, and forgets its exposures.
func (r *Runner) AbandonDataset(id string) {
	r.queue.abandon(func(j *job) bool { return j.datasetID == id })
	r.cache.forget(func(key cacheKey) bool { return key.datasetID == id })
}

// filtersOf applies a stored plan's request to the dataset as it was when the plan was made.
// It never waits for memory, which may be held by a job that is waiting for this one's place in the lane.
func (r *Runner) filtersOf(ctx context.Context, stored *plan.Plan) (*build.Filters, error) {
	d, err := r.catalog.DatasetAt(memory.Holding(ctx), stored.DatasetID, stored.DatasetRevision)
	if err != nil {
		return nil, err
	}
	return build.ForSolving(d, &stored.Request)
}
