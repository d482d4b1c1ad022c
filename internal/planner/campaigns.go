package planner

import (
	"cmp"
	"context"
	"time"

	"zonereach/internal/campaign"
	"zonereach/internal/dataset"
	"zonereach/internal/plan"
)

// Campaigns lists those that hold every word of a search: any whose holds are running out, then the last changed.
func (p *Planner) Campaigns(ctx context.Context, search string) ([]campaign.Summary, error) {
	all, err := p.db.Campaigns(ctx)
	return campaign.Search(all, search, time.Now()), err
}

// Campaign returns a campaign with its versions, and says how its draft is to be solved.
func (p *Planner) Campaign(ctx context.Context, id string) (*campaign.Campaign, error) {
	return p.CampaignFrom(ctx, id, campaign.Draft{})
}

// CampaignFrom is Campaign for work that stands elsewhere than the stored draft, in the fields that it gives.
func (p *Planner) CampaignFrom(ctx context.Context, id string, from campaign.Draft) (*campaign.Campaign, error) {
	found, err := p.db.Campaign(ctx, id)
	if err != nil {
		return nil, err
	}
	for i := range found.Versions {
		found.Versions[i].Status = p.StatusOf(&found.Versions[i])
	}
	from.PlanID, from.DatasetID = cmp.Or(from.PlanID, found.DraftPlanID), cmp.Or(from.DatasetID, found.DatasetID)
	found.Next = found.Steer(from)
	return found, nil
}

// settle gives a request what its campaign's vendors have answered, in place of any that it came with.
func (p *Planner) settle(ctx context.Context, campaignID string, d *dataset.Dataset, request *plan.Request) error {
	approval, err := p.db.Approval(ctx, campaignID)
	request.Settled = approval.Settle(request, d.Inventory)
	return err
}

// PatchCampaign changes a campaign's name or its options.
func (p *Planner) PatchCampaign(ctx context.Context, id string, patch campaign.Patch) (*campaign.Campaign, error) {
	if err := patch.Clean(); err != nil {
		return nil, err
	}
	if err := p.db.PatchCampaign(ctx, id, patch); err != nil {
		return nil, err
	}
	return p.Campaign(ctx, id)
}

// MarkSent notes that the client has a version, so that later ones keep close to it.
func (p *Planner) MarkSent(ctx context.Context, planID string) (*plan.Plan, error) {
	if err := p.db.MarkSent(ctx, planID); err != nil {
		return nil, err
	}
	return p.Plan(ctx, planID)
}
