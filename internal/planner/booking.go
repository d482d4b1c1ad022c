package planner

import (
	"context"
	"time"

	"zonereach/internal/campaign"
	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/plan"
)

// Approve makes a version the one to book, and numbers or revises the vendors' orders.
func (p *Planner) Approve(ctx context.Context, id string, asked campaign.Approving) (*campaign.Campaign, error) {
	version, err := p.db.Plan(ctx, asked.PlanID)
	if fault.Is(err, fault.NotFound) || (err == nil && (version.CampaignID != id || version.Result == nil)) {
		return nil, campaign.ErrNotAVersion
	}
	if err != nil {
		return nil, err
	}
	d, err := p.DatasetOf(ctx, version)
	if err != nil {
		return nil, err
	}
	latest, err := p.catalog.Dataset(ctx, version.DatasetID)
	if err != nil {
		return nil, err
	}
	chosen := campaign.Version{Plan: version, List: plan.NewBuyList(version, d.Inventory), Latest: latest.Inventory}
	approve := func(last *campaign.Approval, newNumber func() string, by campaign.Signature) (*campaign.Approval, error) {
		next := campaign.Approve(last, chosen, newNumber, by)
		if asked.ChangeBooked {
			return next, nil
		}
		return next, next.CheckKeepsBooked(last)
	}
	if err := p.db.ChangeApproval(ctx, id, asked.Revision, approve); err != nil {
		return nil, err
	}
	return p.Campaign(ctx, id)
}

// SetStatus gives some billboards of the approved version one status.
func (p *Planner) SetStatus(ctx context.Context, id string, change campaign.StatusChange) (*campaign.Campaign, error) {
	summary, err := p.db.CampaignSummary(ctx, id)
	if err != nil {
		return nil, err
	}
	set := func(approval *campaign.Approval, _ func() string, by campaign.Signature) (*campaign.Approval, error) {
		if approval == nil {
			return nil, campaign.ErrNotApproved
		}
		if err := change.Check(dataset.DateIn(summary.Timezone, time.Now())); err != nil {
			return nil, err
		}
		return approval, approval.SetStatus(change, by)
	}
	if err := p.db.ChangeApproval(ctx, id, change.Revision, set); err != nil {
		return nil, err
	}
	return p.Campaign(ctx, id)
}

// ReplaceDeclined queues a version that keeps all the rest of the approved one, and spends what the declined have freed.
func (p *Planner) ReplaceDeclined(ctx context.Context, id string) (*plan.Plan, error) {
	found, err := p.db.Campaign(ctx, id)
	if err != nil {
		return nil, err
	}
	if found.Approval == nil {
		return nil, campaign.ErrNotApproved
	}
	approved, err := p.db.Plan(ctx, found.Approval.PlanID)
	if err != nil {
		return nil, err
	}
	d, err := p.catalog.Dataset(ctx, approved.DatasetID)
	if err != nil {
		return nil, err
	}
	request, err := found.Approval.Replacement(approved, d.Inventory)
	if err != nil {
		return nil, err
	}
	queued, err := p.Submit(ctx, request)
	// Prices may have risen past the budget. What is only requested then has to give way.
	if err != nil && fault.From(err).Code == "locks_over_budget" {
		request.KeepsOrdered, request.ReviseWithin = false, nil
		return p.Submit(ctx, request)
	}
	return queued, err
}

// AddStatuses gives an approved version its billboards' statuses.
func (p *Planner) AddStatuses(ctx context.Context, solved *plan.Plan) error {
	approval, err := p.approvalOf(ctx, solved)
	if approval != nil {
		solved.Statuses = map[string]string{}
		for _, placement := range approval.Placements {
			solved.Statuses[placement.BillboardID] = string(placement.Status)
		}
	}
	return err
}

// approvalOf returns a plan's approval, or nil unless it is its campaign's approved version.
func (p *Planner) approvalOf(ctx context.Context, solved *plan.Plan) (*campaign.Approval, error) {
	approval, err := p.db.Approval(ctx, solved.CampaignID)
	if approval == nil || approval.PlanID != solved.ID {
		return nil, err
	}
	return approval, nil
}

// Orders splits a plan by vendor. Those of the approved version have numbers.
func (p *Planner) Orders(ctx context.Context, solved *plan.Plan, d *dataset.Dataset) ([]campaign.Order, error) {
	approval, err := p.approvalOf(ctx, solved)
	return campaign.Orders(plan.NewBuyList(solved, d.Inventory), approval), err
}
