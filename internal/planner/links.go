package planner

import (
	"context"
	"time"

	"zonereach/internal/campaign"
	"zonereach/internal/fault"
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

// LiveLinks lists every link that shows something, last published first.
func (p *Planner) LiveLinks(ctx context.Context) ([]plan.LiveLink, error) {
	campaigns, err := p.db.Campaigns(ctx)
	if err != nil {
		return nil, err
	}
	names := map[string]string{}
	for _, summary := range campaigns {
		names[summary.ID] = summary.Name
	}
	links, err := p.db.LiveLinks(ctx)
	live := make([]plan.LiveLink, len(links))
	for i, link := range links {
		live[i] = plan.LiveLink{Link: link, CampaignName: names[link.CampaignID]}
	}
	return live, err
}

// SetLinkExpiry makes a link end at a time or, for the zero time, never.
func (p *Planner) SetLinkExpiry(ctx context.Context, token string, at time.Time) (*plan.Link, error) {
	const lastYear = 9998
	if !at.IsZero() && (at.Before(time.Now()) || at.Year() > lastYear) {
		return nil, fault.New(fault.Unusable, "bad_value",
			"The expiry%s must lie in the future, and before the year %d. To end the link now, revoke it.",
			fault.Field("expires_at"), lastYear+1)
	}
	if err := p.db.SetLinkExpiry(ctx, token, at); err != nil {
		return nil, err
	}
	return p.db.Link(ctx, token)
}

// DeleteLink ends a link.
func (p *Planner) DeleteLink(ctx context.Context, token string) error {
	return p.db.DeleteLink(ctx, token)
}
