package planner

import (
	"context"

	"zonereach/internal/dataset"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
	"zonereach/internal/planner/build"
	"zonereach/internal/report"
)

// WhatIfEdited gives the exact figures of a solved plan with slots dropped and added, in the plan's own model.
func (p *Planner) WhatIfEdited(ctx context.Context, id string, edits plan.Edits) (*plan.WhatIf, error) {
	return p.whatIf(ctx, id, func(base *plan.Plan) (*plan.WhatIf, error) {
		if err := edits.Check(); err != nil {
			return nil, err
		}
		d, err := p.DatasetOf(ctx, base)
		if err != nil {
			return nil, err
		}
		f, err := build.ForSolving(d, editable(base))
		if err != nil {
			return nil, err
		}
		b, err := p.Look(ctx, f)
		if err != nil {
			return nil, err
		}
		edited, err := b.Edit(base.Result, edits)
		if err != nil {
			return nil, err
		}
		found := figuresOf(b, edited)
		found.MissesTarget = !base.Request.WantsRepeats() && !problem.Meets(found.Influence, base.Result.Target)
		found.Met = found.Met && !found.MissesTarget
		if base.Request.HasBudget() {
			found.OverBudget = max(found.Cost-base.Request.Budget, 0)
		}
		found.Summary = report.WhatIfEdited(base, found)
		return found, nil
	})
}

// editable returns the plan's request, with its shares taken of what they were in the plan.
func editable(base *plan.Plan) *plan.Request {
	request := base.Request
	request.Budget = base.Budget()
	return &request
}

func figuresOf(b *build.Built, edited *build.Edited) *plan.WhatIf {
	all := make([]problem.Slot, edited.Bought.Slots())
	for s := range all {
		all[s] = problem.Slot(s)
	}
	// Slots that reach nobody count in the rules too, so those are judged with the cost.
	zonesOnly := *b.Problem
	zonesOnly.Rules = nil
	reach, spend := zonesOnly.Evaluate(edited.Reaching), edited.Bought.Evaluate(all)
	return &plan.WhatIf{
		Exact: true, Unit: b.Unit(), Influence: b.Scales.Influence(reach.Influence), Cost: dataset.Cents(spend.Cost),
		SameSlots: edited.Unchanged, Met: reach.Met() && spend.Met(), BreaksRule: !edited.Bought.KeepsRules(all),
	}
}

// WhatIfRequested gives about the figures that solving another request with the default method would.
// The search starts from a solved plan, so a request that only allows more never seems to reach less.
func (p *Planner) WhatIfRequested(ctx context.Context, id string, request *plan.Request) (*plan.WhatIf, error) {
	return p.whatIf(ctx, id, func(base *plan.Plan) (*plan.WhatIf, error) {
		d, err := p.datasetFor(ctx, request)
		if err != nil {
			return nil, err
		}
		if d.ID != base.DatasetID {
			return nil, plan.ErrOtherDataset
		}
		if err := p.settle(ctx, base.CampaignID, d, request); err != nil {
			return nil, err
		}
		f, err := build.ForSolving(d, request)
		if err != nil {
			return nil, err
		}
		b, solved, err := p.QuickSearch(ctx, f, base.Result)
		if err != nil {
			return nil, err
		}
		found := &plan.WhatIf{
			Unit: b.Unit(), Influence: b.Scales.Influence(solved.Influence), Cost: dataset.Cents(solved.Cost),
			Met: solved.Met(),
		}
		if request.WantsRepeats() && b.Problem.Goal != problem.AsLocked {
			found.EffectiveReach = &solved.Effective
		}
		found.Summary = report.WhatIfRequested(base, request, found, solved.Impossible)
		return found, nil
	})
}

// whatIf answers a question about a solved plan, as one of the previews that may run at once.
func (p *Planner) whatIf(
	ctx context.Context, id string, answer func(base *plan.Plan) (*plan.WhatIf, error),
) (*plan.WhatIf, error) {
	if err := p.previews.Acquire(ctx, 1); err != nil {
		return nil, err
	}
	defer p.previews.Release(1)
	base, err := p.SolvedPlan(ctx, id)
	if err != nil {
		return nil, err
	}
	return answer(base)
}
