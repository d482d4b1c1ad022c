package db

import (
	"context"
	"database/sql"

	"zonereach/internal/plan"
)

const selectDetails = `SELECT json_object('advertiser', advertiser, 'campaign', title, 'agency', agency,
	'notes', notes, 'logo', logo) FROM campaign_details `

func scanDetails(rows *sql.Rows, details *plan.Proposal) error { return rows.Scan(plainJSON{details}) }

// SaveProposal stores the details of a plan's campaign. Of the links, only those to that one plan show them at once.
func (db *DB) SaveProposal(ctx context.Context, planID string, revision *int, details *plan.Proposal) error {
	campaignID, err := db.CampaignOf(ctx, planID)
	if err != nil {
		return err
	}
	return db.write(ctx, func(c *change) {
		c.reviseCampaign(campaignID, revision)
		c.exec(`INSERT OR REPLACE INTO campaign_details VALUES (?, ?, ?, ?, ?, ?)`,
			campaignID, details.Advertiser, details.Campaign, details.Agency, details.Notes, details.Logo)
		c.renewLinkDetails(planID)
	})
}

// Proposal returns a campaign's details, which are blank until they are saved.
func (db *DB) Proposal(ctx context.Context, campaignID string) (*plan.Proposal, error) {
	return readOne(ctx, db, "campaign", scanDetails,
		`SELECT (`+selectDetails+`WHERE campaign_id = c.id) FROM campaigns c WHERE id = ?`, campaignID)
}

// LinkProposal returns the details that a link shows.
func (db *DB) LinkProposal(ctx context.Context, token string) (*plan.Proposal, error) {
	return readOne(ctx, db, "link", scanDetails, `SELECT details FROM links WHERE token = ?`, token)
}

// LatestAgency returns the agency and logo that were last saved in a workspace, and nothing of a client.
func (db *DB) LatestAgency(ctx context.Context, workspaceID string) (*plan.Proposal, error) {
	return readOne(ctx, db, "workspace", scanDetails, `SELECT (SELECT json_object('agency', agency, 'logo', logo)
		FROM campaign_details t JOIN campaigns c ON c.id = campaign_id
		WHERE workspace_id = ? ORDER BY t.rowid DESC LIMIT 1)`, workspaceID)
}
