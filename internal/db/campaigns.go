package db

import (
	"context"
	"database/sql"
	"time"

	"zonereach/internal/campaign"
	"zonereach/internal/fault"
	"zonereach/internal/plan"
)

var errCampaignChanged = fault.New(fault.Conflict, "campaign_changed",
	"This campaign has been changed meanwhile, in another tab or by someone else, so nothing was saved. "+
		"Look at it as it is now, and try again.")

// now is the present, as exact as it is stored.
func now() time.Time { return time.Now().UTC().Truncate(time.Millisecond) }

// startCampaign stores an empty campaign, in the workspace that the transaction is kept to.
func (c *change) startCampaign(id, name string) {
	c.exec(`INSERT INTO campaigns (id, workspace_id, name, updated_at) VALUES (?, ?, ?, ?)`,
		id, c.who.Workspace, name, now().UnixMilli())
}

// reviseCampaign begins a change to a campaign. A revision that is given must be the latest.
func (c *change) reviseCampaign(id string, revision *int) {
	c.mustEdit(Campaign, id)
	c.mustChange(errCampaignChanged, `UPDATE campaigns SET revision = revision + 1, updated_at = ?
		WHERE id = ? AND revision = coalesce(?, revision)`, now().UnixMilli(), id, revision)
}

func (c *change) mustFindVersion(campaignID, planID string) {
	c.mustFind(campaign.ErrNotAVersion, `SELECT 1 FROM plans WHERE id = ? AND campaign_id = ? AND status = 'done'`,
		planID, campaignID)
}

// campaignName needs a campaign c, its details t and its dataset d.
const campaignName = `coalesce(nullif(c.name, ''), nullif(t.title, ''), d.name, 'Campaign')`

const selectCampaigns = `SELECT c.id, ` + campaignName + `, coalesce(t.advertiser, ''), c.revision, c.workspace_id,
		coalesce(d.id, ''), coalesce(d.name, ''), max(c.updated_at, coalesce(draft.updated_at, 0)) AS changed_at,
		coalesce((SELECT id FROM plans WHERE id = draft.plan_id), ''), a.tally,
		EXISTS (SELECT 1 FROM plans WHERE campaign_id = c.id AND sent_at IS NOT NULL),
		(SELECT json_object('plan_id', id, 'version', version, 'currency', currency, 'headline', json(headline))
			FROM plans WHERE campaign_id = c.id AND status = 'done'
			ORDER BY id IS a.plan_id DESC, comparison_id != '', version DESC LIMIT 1),
		concat_ws(' ', t.title, (SELECT group_concat(name, ' ') FROM plans WHERE campaign_id = c.id)),
		(SELECT outline FROM draft_outlines WHERE draft_id = c.id), coalesce(d.currency, ''),
		iif(a.tally IS NULL, '', coalesce(d.summary ->> 'timezone', ''))
	FROM campaigns c LEFT JOIN campaign_details t ON t.campaign_id = c.id
	LEFT JOIN approvals a ON a.campaign_id = c.id LEFT JOIN drafts draft ON draft.id = c.id
	LEFT JOIN datasets d ON d.id = coalesce(draft.dataset_id,
		(SELECT dataset_id FROM plans WHERE campaign_id = c.id ORDER BY version DESC LIMIT 1)) `

func scanCampaign(rows *sql.Rows, s *campaign.Summary) error {
	var isSent bool
	err := rows.Scan(&s.ID, &s.Name, &s.Advertiser, &s.Revision, &s.WorkspaceID, &s.DatasetID, &s.DatasetName,
		unixMillis{&s.UpdatedAt}, &s.DraftPlanID, plainJSON{&s.Tally}, &isSent, plainJSON{&s.Current}, &s.Words,
		plainJSON{&s.Outline}, &s.Outline.Currency, &s.Timezone)
	s.Stage = campaign.StageOf(s.Tally, isSent)
	return err
}

// Campaigns lists every campaign, last changed first.
func (db *DB) Campaigns(ctx context.Context) ([]campaign.Summary, error) {
	return readAll(ctx, db, scanCampaign, selectCampaigns+`ORDER BY changed_at DESC, c.number DESC`)
}

// CampaignSummary returns a campaign's line in the list.
func (db *DB) CampaignSummary(ctx context.Context, id string) (*campaign.Summary, error) {
	return readOne(ctx, db, "campaign", scanCampaign, selectCampaigns+`WHERE c.id = ?`, id)
}

// Campaign returns a campaign with its versions, link and approval.
// The revision is read first, so a change that builds on it can never miss a later one.
func (db *DB) Campaign(ctx context.Context, id string) (*campaign.Campaign, error) {
	summary, err := db.CampaignSummary(ctx, id)
	if err != nil {
		return nil, err
	}
	whole := &campaign.Campaign{Summary: *summary}
	whole.Versions, err = readAll(ctx, db, scanPlanSummary,
		selectPlanSummaries+`WHERE campaign_id = ? ORDER BY version DESC`, id)
	if err != nil {
		return nil, err
	}
	if whole.Links, err = db.campaignLinks(ctx, id); err != nil {
		return nil, err
	}
	whole.Approval, err = db.Approval(ctx, id)
	return whole, err
}

// PatchCampaign changes a campaign's name or its options.
func (db *DB) PatchCampaign(ctx context.Context, id string, patch campaign.Patch) error {
	return db.write(ctx, func(c *change) {
		c.reviseCampaign(id, patch.Revision)
		c.exec(`UPDATE campaigns SET name = coalesce(?, name) WHERE id = ?`, patch.Name, id)
		if patch.Options == nil {
			return
		}
		c.exec(`UPDATE plans SET option = '' WHERE campaign_id = ? AND option != ''`, id)
		for _, option := range *patch.Options {
			c.mustFindVersion(id, option.PlanID)
			c.exec(`UPDATE plans SET option = ? WHERE id = ?`, option.Name, option.PlanID)
		}
	})
}

// MarkSent notes that the client has a version, unless that is known already.
func (db *DB) MarkSent(ctx context.Context, planID string) error {
	return db.write(ctx, func(c *change) {
		c.mustFindPlan(planID)
		c.markSent(planID)
	})
}

func (c *change) markSent(planID string) {
	c.mustChange(plan.ErrNoResult, `UPDATE plans SET sent_at = coalesce(sent_at, ?) WHERE id = ? AND status = 'done'`,
		now().UnixMilli(), planID)
}
