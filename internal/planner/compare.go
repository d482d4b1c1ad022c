package planner

import (
	"context"

	"zonereach/internal/db"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
	"zonereach/internal/report"
)

// Compare queues a request once for every method.
func (p *Planner) Compare(ctx context.Context, request *plan.Request) (*plan.Comparison, error) {
	d, err := p.admit(ctx, request)
	if err != nil {
		return nil, err
	}
	if request, err = p.named(ctx, request); err != nil {
		return nil, err
	}
	id := db.NewID()
	plans := make([]*plan.Plan, len(problem.Methods))
	for i, method := range problem.Methods {
		queued := newPlan(d, request)
		queued.ComparisonID, queued.Request.Method = id, method
		queued.Name = withSuffix(queued.Name, " · "+report.Method(method))
		plans[i] = queued
	}
	if err := p.enqueue(ctx, compareLane, plans...); err != nil {
		return nil, err
	}
	return p.Comparison(ctx, id)
}

// Comparison returns a comparison as it stands. It is done when each of its plans has ended.
func (p *Planner) Comparison(ctx context.Context, id string) (*plan.Comparison, error) {
	plans, err := p.db.ComparedPlans(ctx, id)
	if err != nil {
		return nil, err
	}
	comparison := &plan.Comparison{ID: id, Status: plan.Done, Plans: plans}
	for i := range plans {
		plans[i].Status = p.queue.find(jobKey{planID: plans[i].ID}).overlay(plan.State{Status: plans[i].Status}).Status
		if !plans[i].Status.Ended() {
			comparison.Status = plan.Running
		}
	}
	return comparison, nil
}

// StopComparison stops each of a comparison's plans.
func (p *Planner) StopComparison(ctx context.Context, id string) (*plan.Comparison, error) {
	plans, err := p.db.ComparedPlans(ctx, id)
	if err != nil {
		return nil, err
	}
	for _, compared := range plans {
		if job := p.queue.find(jobKey{planID: compared.ID}); job != nil {
			job.stop()
		}
	}
	return p.Comparison(ctx, id)
}
