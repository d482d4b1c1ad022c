package db

import (
	"context"

	"zonereach/internal/campaign"
)

// Approval returns a campaign's approval, or nil when it has none.
func (db *DB) Approval(ctx context.Context, campaignID string) (*campaign.Approval, error) {
	found, err := readAll(ctx, db, scanPacked[campaign.Approval],
		`SELECT packed FROM approvals WHERE campaign_id = ?`, campaignID)
	if err != nil || len(found) == 0 {
		return nil, err
	}
	return &found[0], nil
}

// NextApproval makes a campaign's next approval of its last, which is nil at first. It may be called twice.
type NextApproval func(last *campaign.Approval, campaignNumber int, by campaign.Signature) (*campaign.Approval, error)

// ChangeApproval reads, changes and stores an approval in one transaction, so that no other change is lost.
func (db *DB) ChangeApproval(ctx context.Context, campaignID string, revision *int, next NextApproval) error {
	return db.write(ctx, func(c *change) {
		var number int
		var approval *campaign.Approval
		var packed []byte
		if c.reviseCampaign(campaignID, revision); c.err == nil {
			c.err = c.tx.QueryRow(`SELECT number, (SELECT packed FROM approvals WHERE campaign_id = id)
				FROM campaigns WHERE id = ?`, campaignID).Scan(&number, packedJSON{&approval})
		}
		if c.err == nil {
			approval, c.err = next(approval, number, campaign.Signature{By: c.who.Name, At: now()})
		}
		if c.err != nil {
			return
		}
		packed, c.err = packJSON(approval)
		c.mustFindVersion(campaignID, approval.PlanID)
		c.exec(`INSERT OR REPLACE INTO approvals (campaign_id, plan_id, tally, packed) VALUES (?, ?, ?, ?)`,
			campaignID, approval.PlanID, plainJSON{approval.Tally()}, packed)
	})
}
