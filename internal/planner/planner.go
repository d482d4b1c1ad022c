// Package planner is the service that handlers call for campaigns, plans, previews, drafts and links.
// Its packages do the work: build makes a problem, jobs runs it, and explain makes the result.
package planner

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"golang.org/x/sync/semaphore"

	"zonereach/internal/caller"
	"zonereach/internal/catalog"
	"zonereach/internal/dataset"
	"zonereach/internal/db"
	"zonereach/internal/limits"
	"zonereach/internal/optimize"
	"zonereach/internal/parallel"
	"zonereach/internal/plan"
	"zonereach/internal/planner/build"
	"zonereach/internal/planner/jobs"
)

// Planner is safe for concurrent use. The runner's part of it gives plans, their progress, curves and rules' costs.
type Planner struct {
	*jobs.Runner
	db      *db.DB
	catalog *catalog.Catalog
	limits  limits.Limits
	// previews bounds the work that is done outside the queue.
	previews *semaphore.Weighted
}

// Start returns a Planner, and queues again the plans that the last run of the server left unfinished.
func Start(ctx context.Context, store *db.DB, datasets *catalog.Catalog, limit limits.Limits) (*Planner, error) {
	return start(ctx, store, datasets, limit, optimize.Solve)
}

func start(ctx context.Context, store *db.DB, datasets *catalog.Catalog, limit limits.Limits, solve optimize.Solver) (*Planner, error) {
	runner, err := jobs.Start(ctx, store, datasets, limit, solve)
	return &Planner{Runner: runner, db: store, catalog: datasets, limits: limit, previews: semaphore.NewWeighted(int64(4 * parallel.Cores()))}, err
}

// Submit checks a request, stores it and queues it.
func (p *Planner) Submit(ctx context.Context, request *plan.Request) (*plan.Plan, error) {
	plans, err := p.submit(ctx, request, func(queued *plan.Plan) []*plan.Plan { return []*plan.Plan{queued} })
	if err != nil {
		return nil, err
	}
	plans[0].Progress = &plan.Progress{Phase: plan.PhaseWaiting}
	return plans[0], nil
}

// submit queues the plans that expand makes of a request's. If the dataset changes meanwhile, it starts again on the new one.
func (p *Planner) submit(ctx context.Context, request *plan.Request, expand func(*plan.Plan) []*plan.Plan) ([]*plan.Plan, error) {
	const tries = 5
	for try := 1; ; try++ {
		queued, err := p.admit(ctx, request)
		if err != nil {
			return nil, err
		}
		plans := expand(queued)
		if err := p.Enqueue(ctx, plans...); !errors.Is(err, db.ErrDatasetChanged) || try == tries {
			return plans, err
		}
	}
}

// admit refuses at once whatever can be known to fail without building the exposure.
func (p *Planner) admit(ctx context.Context, request *plan.Request) (*plan.Plan, error) {
	d, err := p.datasetFor(ctx, request)
	if err != nil {
		return nil, err
	}
	queued := &plan.Plan{
		ID: db.NewID(), Name: request.Name, DatasetID: d.ID, DatasetRevision: d.Revision, Currency: d.Inventory.Currency,
		Status: plan.Queued, CreatedAt: time.Now().UTC().Truncate(time.Millisecond), Request: *request,
		CampaignID: request.CampaignID,
	}
	// The plan to revise and the campaign must lie where the dataset does.
	workspace, err := p.db.WorkspaceOf(ctx, db.Dataset, d.ID)
	if err != nil {
		return nil, err
	}
	ctx = caller.Within(ctx, workspace.ID)
	if err := cmp.Or(workspace.CheckEditable(), p.addRevised(ctx, queued)); err != nil {
		return nil, err
	}
	err = p.settle(ctx, queued.CampaignID, d, &queued.Request)
	if err == nil && queued.CampaignID == "" && queued.Name == "" {
		err = p.nameApart(ctx, queued)
	}
	if err != nil {
		return nil, err
	}
	f, err := build.ForSolving(d, &queued.Request)
	if err != nil {
		return nil, err
	}
	return queued, p.Check(ctx, f)
}

// datasetFor completes and checks a request, so that nothing further in has a default to fill.
func (p *Planner) datasetFor(ctx context.Context, request *plan.Request) (*dataset.Dataset, error) {
	if request.DatasetID == "" {
		return nil, request.Check(p.limits)
	}
	summary, err := p.catalog.Summary(ctx, request.DatasetID)
	if err != nil {
		return nil, err
	}
	request.Complete(*summary, time.Now())
	if err := request.Check(p.limits); err != nil {
		return nil, err
	}
	return p.catalog.Dataset(ctx, request.DatasetID)
}

// nameApart names a plan that starts a campaign, so that both can be told from the dataset's others.
func (p *Planner) nameApart(ctx context.Context, queued *plan.Plan) error {
	summary, err := p.catalog.Summary(ctx, queued.DatasetID)
	if err == nil {
		queued.Name = plan.WithSuffix(summary.Name, fmt.Sprintf(", plan %d", summary.Plans+1))
		queued.Request.Name = queued.Name
	}
	return err
}

// Plans lists the plans of one dataset or, for "", of all, the newest first.
func (p *Planner) Plans(ctx context.Context, datasetID string) ([]plan.Summary, error) {
	return p.db.Plans(ctx, datasetID)
}

// DatasetOf returns a plan's dataset as the plan knew it.
func (p *Planner) DatasetOf(ctx context.Context, stored *plan.Plan) (*dataset.Dataset, error) {
	return p.catalog.DatasetAt(ctx, stored.DatasetID, stored.DatasetRevision)
}

// Stop ends a plan's search and keeps the best plan so far. It does nothing to a plan that has ended.
func (p *Planner) Stop(ctx context.Context, id string) (*plan.Plan, error) {
	p.Runner.Stop(ctx, id)
	return p.Plan(ctx, id)
}

// Rename changes a plan's name.
func (p *Planner) Rename(ctx context.Context, id, name string, revision *int) (*plan.Plan, error) {
	name = strings.TrimSpace(name)
	if err := plan.CheckName(name); err != nil {
		return nil, err
	}
	if err := p.db.RenamePlan(ctx, id, name, revision); err != nil {
		return nil, err
	}
	return p.Plan(ctx, id)
}

// Duplicate starts a campaign with a copy of an ended plan.
func (p *Planner) Duplicate(ctx context.Context, id string) (*plan.Plan, error) {
	original, err := p.db.Plan(ctx, id)
	if err != nil {
		return nil, err
	}
	copyID := db.NewID()
	if err := p.db.CopyPlan(ctx, id, copyID, plan.WithSuffix(original.Name, " (copy)")); err != nil {
		return nil, err
	}
	return p.Plan(ctx, copyID)
}
