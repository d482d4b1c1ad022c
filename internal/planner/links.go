package planner

import (
	"context"

	"zonereach/internal/campaign"
	"zonereach/internal/plan"
)

// Links lists a plan's read-only links.
func (p *Planner) Links(ctx context.Context, planID string) ([]plan.Link, error) {
	if _, err := p.db.PlanState(ctx, planID); err != nil {
		return nil, err
	}
	return p.db.Links(ctx, planID)
}

// Link returns the link with a token.
func (p *Planner) Link(ctx context.Context, token string) (*plan.Link, error) {
	return p.db.Link(ctx, token)
}

// CreateLink makes a read-only link to a solved plan.
func (p *Planner) CreateLink(ctx context.Context, planID string, to plan.Disclosure) (*plan.Link, error) {
	return p.db.CreateLink(ctx, planID, to)
}

// LinkProposal returns the details that a link shows.
func (p *Planner) LinkProposal(ctx context.Context, token string) (*plan.Proposal, error) {
	return p.db.LinkProposal(ctx, token)
}

// Publish makes a campaign's lasting link show one version, or its options.
func (p *Planner) Publish(ctx context.Context, id string, what campaign.Publication) (*campaign.Campaign, error) {
	if err := p.db.Publish(ctx, id, what); err != nil {
		return nil, err
	}
	return p.Campaign(ctx, id)
}

// DeleteLink ends a link.
func (p *Planner) DeleteLink(ctx context.Context, token string) error {
	return p.db.DeleteLink(ctx, token)
}
