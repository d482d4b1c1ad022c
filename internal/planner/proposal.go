package planner

import (
	"context"

	"zonereach/internal/campaign"
	"zonereach/internal/plan"
)

// Proposal returns what a planner has added to a plan's campaign for the client and the vendors.
func (p *Planner) Proposal(ctx context.Context, planID string) (*plan.Proposal, error) {
	campaignID, err := p.db.CampaignOf(ctx, planID)
	if err != nil {
		return nil, err
	}
	return p.db.Proposal(ctx, campaignID)
}

// SaveProposal checks and stores those details. A revision that is given must be the campaign's latest.
func (p *Planner) SaveProposal(ctx context.Context, planID string, revision *int, details *plan.Proposal) error {
	if err := details.Clean(); err != nil {
		return err
	}
	return p.db.SaveProposal(ctx, planID, revision, details)
}

// ProposalWithSuggestion returns a campaign's details, and what a form should start from.
// Blank ones are offered the agency and logo that were last used.
func (p *Planner) ProposalWithSuggestion(ctx context.Context, c *campaign.Campaign) (own, suggested *plan.Proposal, err error) {
	if own, err = p.db.Proposal(ctx, c.ID); err != nil || *own != (plan.Proposal{}) {
		return own, own, err
	}
	suggested, err = p.db.LatestAgency(ctx, c.WorkspaceID)
	return own, suggested, err
}
