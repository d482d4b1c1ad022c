package planner

import (
	"cmp"
	"context"
	"slices"

	"zonereach/internal/db"
	"zonereach/internal/fault"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
	"zonereach/internal/report"
)

// Compare queues a request once for every method.
func (p *Planner) Compare(ctx context.Context, request *plan.Request) (*plan.Comparison, error) {
	// Methods are compared by their fresh plans.
	request.Revises, request.ReviseWithin = "", nil
	if slices.ContainsFunc(request.Rules, plan.Rule.HasMinimum) {
		return nil, fault.New(fault.Unusable, "method_lacks_minimums",
			"A rule of this plan has a minimum, which only the default method, auto, can keep. Remove the minimum to compare the paper's methods.")
	}
	if goal := request.OnlyAutoKeeps(); goal != "" {
		return nil, fault.New(fault.Unusable, "method_lacks_minimums",
			"Only the default method, auto, can plan for %s. Clear that to compare the paper's methods.", goal)
	}
	id := db.NewID()
	_, err := p.submit(ctx, request, func(base *plan.Plan) []*plan.Plan {
		plans := make([]*plan.Plan, len(problem.Methods))
		for i, method := range problem.Methods {
			queued := *base
			queued.ID, queued.ComparisonID, queued.Request.Method = db.NewID(), id, method
			queued.Name = plan.WithSuffix(cmp.Or(queued.Name, "Comparison"), " · "+report.Method(method))
			plans[i] = &queued
		}
		return plans
	})
	if err != nil {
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
		plans[i].Status = p.StatusOf(&plans[i])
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
	ids := make([]string, len(plans))
	for i, compared := range plans {
		ids[i] = compared.ID
	}
	p.Runner.Stop(ctx, ids...)
	return p.Comparison(ctx, id)
}
