package plan

import "time"

// Link lets someone with no sign-in read a proposal.
type Link struct {
	Token      string `json:"token"`
	CampaignID string `json:"campaign_id"`
	// PlanID is "" for a campaign's lasting link, which shows what was last published.
	PlanID string `json:"plan_id"`
	// Shows has one version, or the options, the cheapest first.
	Shows []Option `json:"shows"`
	Disclosure
	CreatedAt   time.Time `json:"created_at"`
	PublishedAt time.Time `json:"published_at"`
	PublishedBy string    `json:"published_by"`
	// ExpiresAt is zero for a link that works until it is revoked.
	ExpiresAt time.Time `json:"expires_at,omitzero"`
}

// LiveLink is a link in its workspace's list.
type LiveLink struct {
	Link
	CampaignName string `json:"campaign_name"`
}

// PlanIDs lists the plans that the link shows.
func (l *Link) PlanIDs() (ids []string) {
	for _, shown := range l.Shows {
		ids = append(ids, shown.PlanID)
	}
	return ids
}

// Option is a version as a proposal offers it. One that is offered alone has no name.
type Option struct {
	PlanID string `json:"plan_id"`
	Name   string `json:"name"`
	// PlanName is what the plan was called when it was published.
	PlanName string `json:"plan_name,omitempty"`
}
