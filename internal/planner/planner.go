// Package planner runs requests: it queues them, turns each into a problem, solves it, and explains the result.
package planner

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"golang.org/x/sync/semaphore"

	"zonereach/internal/catalog"
	"zonereach/internal/dataset"
	"zonereach/internal/db"
	"zonereach/internal/exposure"
	"zonereach/internal/fault"
	"zonereach/internal/limits"
	"zonereach/internal/optimize"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/parallel"
	"zonereach/internal/plan"
)

// Planner is safe for concurrent use.
type Planner struct {
	db        *db.DB
	catalog   *catalog.Catalog
	limits    limits.Limits
	exposures *exposureCache
	queue     *queue
	// previews bounds the work that is done outside the queue.
	previews *semaphore.Weighted
	// solve is optimize.Solve. Tests put a faulty method in its place.
	solve func(context.Context, *problem.Problem, problem.Settings) (optimize.Result, error)
}

// Start returns a Planner, and queues again the plans that the last run of the server left unfinished.
func Start(ctx context.Context, store *db.DB, datasets *catalog.Catalog, limit limits.Limits) (*Planner, error) {
	p := &Planner{
		db: store, catalog: datasets, limits: limit,
		exposures: newExposureCache(limit), queue: newQueue(int(limit.Queue)), solve: optimize.Solve,
		previews: semaphore.NewWeighted(int64(4 * parallel.Cores())),
	}
	return p, p.resume(ctx)
}

// Close ends all work. Unfinished plans stay queued, and run at the next start.
func (p *Planner) Close() {
	p.queue.close()
	p.exposures.forget(func(exposureKey) bool { return true })
}

// Submit checks a request, stores it and queues it.
func (p *Planner) Submit(ctx context.Context, request *plan.Request) (*plan.Plan, error) {
	d, err := p.admit(ctx, request)
	if err != nil {
		return nil, err
	}
	if request, err = p.named(ctx, request); err != nil {
		return nil, err
	}
	queued := newPlan(d, request)
	if err := p.enqueue(ctx, laneFor(request), queued); err != nil {
		return nil, err
	}
	queued.Progress = &plan.Progress{Phase: plan.PhaseWaiting}
	return queued, nil
}

// admit refuses at once whatever can be known to fail without reading the audience.
func (p *Planner) admit(ctx context.Context, request *plan.Request) (*dataset.Dataset, error) {
	d, err := p.datasetFor(ctx, request)
	if err != nil {
		return nil, err
	}
	if d.Unit() == "" {
		return nil, exposure.ErrNoAudience
	}
	s, err := steer(d, request)
	if err != nil {
		return nil, err
	}
	return d, exposure.Check(d, s.spec, p.limits)
}

func (p *Planner) datasetFor(ctx context.Context, request *plan.Request) (*dataset.Dataset, error) {
	if err := request.Check(p.limits); err != nil {
		return nil, err
	}
	return p.catalog.Dataset(ctx, request.DatasetID)
}

// named gives a request with no name one that tells it from the dataset's other plans.
// It leaves money out, since a link that hides prices shows the name.
func (p *Planner) named(ctx context.Context, request *plan.Request) (*plan.Request, error) {
	if request.Name != "" {
		return request, nil
	}
	summary, err := p.catalog.Summary(ctx, request.DatasetID)
	if err != nil {
		return nil, err
	}
	renamed := *request
	renamed.Name = withSuffix(summary.Name, fmt.Sprintf(", plan %d", summary.Plans+1))
	return &renamed, nil
}

func newPlan(d *dataset.Dataset, request *plan.Request) *plan.Plan {
	return &plan.Plan{
		ID: db.NewID(), Name: request.Name, DatasetID: d.ID, Currency: d.Inventory.Currency, Status: plan.Queued,
		CreatedAt: time.Now().UTC().Truncate(time.Millisecond), Request: *request,
	}
}

// withSuffix shortens a name as far as it must to take the suffix.
func withSuffix(name, suffix string) string {
	runes := []rune(name)
	return string(runes[:min(len(runes), plan.MaxNameLength-len([]rune(suffix)))]) + suffix
}

func (p *Planner) enqueue(ctx context.Context, lane lane, plans ...*plan.Plan) error {
	jobs := make([]*job, len(plans))
	for i, queued := range plans {
		jobs[i] = p.newPlanJob(queued.ID, queued.DatasetID, lane)
	}
	return p.queue.add(func() error { return p.db.CreatePlans(ctx, plans...) }, jobs...)
}

// Plans lists the plans of one dataset or, for "", of all, the newest first.
func (p *Planner) Plans(ctx context.Context, datasetID string) ([]plan.Summary, error) {
	return p.db.Plans(ctx, datasetID)
}

// Plan returns a plan, with its progress while it has not ended.
func (p *Planner) Plan(ctx context.Context, id string) (*plan.Plan, error) {
	job := p.queue.find(jobKey{planID: id})
	stored, err := p.db.Plan(ctx, id)
	if err != nil {
		return nil, err
	}
	state := job.overlay(plan.State{Status: stored.Status, Error: stored.Error})
	stored.Status, stored.Error, stored.Progress = state.Status, state.Error, state.Progress
	return stored, nil
}

// DatasetOf returns a plan's dataset as the plan knew it: without an audience that was added since.
func (p *Planner) DatasetOf(ctx context.Context, stored *plan.Plan) (*dataset.Dataset, error) {
	d, err := p.catalog.Dataset(ctx, stored.DatasetID)
	if err != nil || stored.Result == nil || stored.Result.Basis.Unit == d.Unit() {
		return d, err
	}
	return d.WithoutAudience(), nil
}

// State returns only how far a plan has come.
func (p *Planner) State(ctx context.Context, id string) (*plan.State, error) {
	job := p.queue.find(jobKey{planID: id})
	state, err := p.db.PlanState(ctx, id)
	if err != nil {
		return nil, err
	}
	return new(job.overlay(*state)), nil
}

// Stop ends a plan's search and keeps the best plan so far. It does nothing to a plan that has ended.
func (p *Planner) Stop(ctx context.Context, id string) (*plan.Plan, error) {
	if job := p.queue.find(jobKey{planID: id}); job != nil {
		job.stop()
		job.waitBriefly(ctx)
	}
	return p.Plan(ctx, id)
}

// Rename changes a plan's name.
func (p *Planner) Rename(ctx context.Context, id, name string) (*plan.Plan, error) {
	name = strings.TrimSpace(name)
	if err := plan.CheckName(name); err != nil {
		return nil, err
	}
	if err := p.db.RenamePlan(ctx, id, name); err != nil {
		return nil, err
	}
	return p.Plan(ctx, id)
}

// Duplicate copies an ended plan with its result.
func (p *Planner) Duplicate(ctx context.Context, id string) (*plan.Plan, error) {
	original, err := p.db.Plan(ctx, id)
	if err != nil {
		return nil, err
	}
	copyID := db.NewID()
	if err := p.db.CopyPlan(ctx, id, copyID, withSuffix(original.Name, " (copy)")); err != nil {
		return nil, err
	}
	return p.Plan(ctx, copyID)
}

// Delete removes a plan, and ends any work on it.
func (p *Planner) Delete(ctx context.Context, id string) error {
	if err := p.db.DeletePlan(ctx, id); err != nil {
		return err
	}
	p.queue.abandon(func(j *job) bool { return j.key.planID == id })
	return nil
}

// DeleteDataset removes a dataset with its plans, and ends any work on them.
func (p *Planner) DeleteDataset(ctx context.Context, id string) error {
	err := p.catalog.Delete(ctx, id)
	// A deletion can fail after its point of no return, so what counts is whether the dataset is gone.
	if _, lookup := p.catalog.Summary(context.WithoutCancel(ctx), id); !fault.Is(lookup, fault.NotFound) {
		return errors.Join(err, lookup)
	}
	p.queue.abandon(func(j *job) bool { return j.datasetID == id })
	p.exposures.forget(func(key exposureKey) bool { return key.datasetID == id })
	return err
}
