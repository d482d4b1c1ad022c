package db

import (
	"context"
	"fmt"

	"zonereach/internal/campaign"
	"zonereach/internal/fault"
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
type NextApproval func(last *campaign.Approval, newOrderNumber func() string, by campaign.Signature,
) (*campaign.Approval, error)

var errApprovedInBin = fault.New(fault.Conflict, "approved_in_bin",
	"This campaign has an approved version with orders, whose dataset is in the bin. Restore that, or erase it, first.")

// ChangeApproval reads, changes and stores an approval in one transaction, so that no other change is lost.
func (db *DB) ChangeApproval(ctx context.Context, campaignID string, revision *int, next NextApproval) error {
	return db.write(ctx, func(c *change) {
		var number, orders int
		var approval *campaign.Approval
		c.reviseCampaign(campaignID, revision)
		c.mustFind(errApprovedInBin, `SELECT 1 WHERE NOT EXISTS (SELECT 1 FROM main.approvals
			WHERE campaign_id = ? AND plan_id NOT IN (SELECT id FROM plans WHERE campaign_id = ?1))`, campaignID)
		c.read([]any{&number, &orders, packedJSON{&approval}}, `SELECT number, last_order,
			(SELECT packed FROM approvals WHERE campaign_id = c.id) FROM campaigns c WHERE id = ?`, campaignID)
		newOrderNumber := func() string {
			orders++
			return fmt.Sprintf("%04d-%d", number, orders)
		}
		if c.err == nil {
			approval, c.err = next(approval, newOrderNumber, campaign.Signature{By: c.who.Name, At: now()})
		}
		if c.err != nil {
			return
		}
		var packed []byte
		packed, c.err = packJSON(approval)
		c.mustFindVersion(campaignID, approval.PlanID)
		c.exec(`UPDATE campaigns SET last_order = ? WHERE id = ?`, orders, campaignID)
		c.exec(`INSERT OR REPLACE INTO approvals (campaign_id, plan_id, tally, packed) VALUES (?, ?, ?, ?)`,
			campaignID, approval.PlanID, plainJSON{approval.Tally()}, packed)
	})
}
