package db

import (
	"context"
	"crypto/rand"
	"database/sql"
	"strings"
	"time"

	"zonereach/internal/campaign"
	"zonereach/internal/fault"
	"zonereach/internal/plan"
)

// newToken has 130 random bits.
func newToken() string { return strings.ToLower(rand.Text()) }

// CreateLink stores a read-only link to one solved plan.
func (db *DB) CreateLink(ctx context.Context, planID string, to plan.Disclosure) (*plan.Link, error) {
	token := newToken()
	err := db.write(ctx, func(c *change) {
		c.mustFindPlan(planID)
		c.markSent(planID)
		c.exec(`INSERT INTO links (token, campaign_id, plan_id, hide_prices, show_notes, created_at, published_at, published_by)
			SELECT ?1, campaign_id, id, ?2, ?3, ?4, ?4, ?5 FROM plans WHERE id = ?6`,
			token, to.HidePrices, to.ShowNotes, now().UnixMilli(), c.by, planID)
		c.renewLinkDetails(planID)
	})
	if err != nil {
		return nil, err
	}
	return db.Link(ctx, token)
}

// renewLinkDetails gives the links to one plan its campaign's details as they are now.
func (c *change) renewLinkDetails(planID string) {
	c.exec(`UPDATE links SET details = coalesce((`+selectDetails+`WHERE campaign_id = links.campaign_id), '{}')
		WHERE plan_id = ?`, planID)
}

var errNoOptions = fault.New(fault.Unusable, "no_options",
	"This campaign has no options to publish. Name some, or give the plan_id of one version.")

// Publish makes a campaign's lasting link show a version or the options, with the details as they are now.
func (db *DB) Publish(ctx context.Context, campaignID string, what campaign.Publication) error {
	const lasting = `(SELECT token FROM links WHERE campaign_id = ?1 AND plan_id IS NULL)`
	return db.write(ctx, func(c *change) {
		c.reviseCampaign(campaignID, what.Revision)
		if what.PlanID != "" {
			c.mustFindVersion(campaignID, what.PlanID)
		}
		at := now().UnixMilli()
		// Whoever had an expired link must not see what is published later.
		c.exec(`DELETE FROM links WHERE campaign_id = ? AND expires_at <= ?`, campaignID, at)
		c.exec(`INSERT OR IGNORE INTO links (token, campaign_id, hide_prices, show_notes, created_at, published_at)
			VALUES (?1, ?2, 1, 0, ?3, ?3)`, newToken(), campaignID, at)
		c.exec(`UPDATE links SET hide_prices = ?2, show_notes = ?3, published_at = ?4, published_by = ?5,
			details = coalesce((`+selectDetails+`WHERE campaign_id = ?1), '{}') WHERE token = `+lasting,
			campaignID, what.HidePrices, what.ShowNotes, at, c.by)
		c.exec(`DELETE FROM published WHERE token = `+lasting, campaignID)
		c.mustChange(errNoOptions, `INSERT INTO published (token, plan_id, option, plan_name)
			SELECT `+lasting+`, id, iif(?2 = '', option, ''), name FROM plans
			WHERE campaign_id = ?1 AND binned_at IS NULL AND iif(?2 = '', option != '', id = ?2)
			ORDER BY headline ->> 'cost', version DESC`,
			campaignID, what.PlanID)
		c.exec(`UPDATE plans SET sent_at = ?2 WHERE id IN (SELECT plan_id FROM published WHERE token = `+lasting+`)`,
			campaignID, at)
	})
}

var selectLinks = `SELECT token, campaign_id, coalesce(plan_id, ''), hide_prices, show_notes, created_at, published_at,
		expires_at, ` + nameOf("published_by") + `,
		(SELECT json_group_array(json_object('plan_id', plan_id, 'name', option, 'plan_name', plan_name) ORDER BY rowid)
			FROM published WHERE token = l.token)
	FROM links l `

func scanLink(rows *sql.Rows, link *plan.Link) error {
	err := rows.Scan(&link.Token, &link.CampaignID, &link.PlanID, &link.HidePrices, &link.ShowNotes,
		unixMillis{&link.CreatedAt}, unixMillis{&link.PublishedAt}, unixMillis{&link.ExpiresAt},
		&link.PublishedBy, plainJSON{&link.Shows})
	if link.PlanID != "" {
		link.Shows = []plan.Option{{PlanID: link.PlanID}}
	}
	return err
}

// Link returns the link with a token.
func (db *DB) Link(ctx context.Context, token string) (*plan.Link, error) {
	return readOne(ctx, db, "link", scanLink, selectLinks+`WHERE token = ?`, token)
}

// Links lists the links to one plan, oldest first.
func (db *DB) Links(ctx context.Context, planID string) ([]plan.Link, error) {
	return readAll(ctx, db, scanLink, selectLinks+`WHERE plan_id = ? ORDER BY rowid`, planID)
}

// campaignLinks has the lasting link first.
func (db *DB) campaignLinks(ctx context.Context, campaignID string) ([]plan.Link, error) {
	return readAll(ctx, db, scanLink, selectLinks+`WHERE campaign_id = ? ORDER BY plan_id IS NOT NULL, rowid`, campaignID)
}

// LiveLinks lists every link that shows something, last published first.
func (db *DB) LiveLinks(ctx context.Context) ([]plan.Link, error) {
	return readAll(ctx, db, scanLink, selectLinks+`WHERE plan_id IS NOT NULL
		OR EXISTS (SELECT 1 FROM published WHERE token = l.token) ORDER BY published_at DESC, rowid DESC`)
}

// SetLinkExpiry makes a link end at a time or, for the zero time, never.
func (db *DB) SetLinkExpiry(ctx context.Context, token string, at time.Time) error {
	return db.writeEvenIfFull(ctx, func(c *change) {
		c.mustEdit(Link, token)
		c.exec(`UPDATE links SET expires_at = ? WHERE token = ?`,
			sql.NullInt64{Int64: at.UnixMilli(), Valid: !at.IsZero()}, token)
	})
}

// DeleteLink revokes a link.
func (db *DB) DeleteLink(ctx context.Context, token string) error {
	return db.writeEvenIfFull(ctx, func(c *change) {
		c.mustEdit(Link, token)
		c.exec(`DELETE FROM links WHERE token = ?`, token)
	})
}
