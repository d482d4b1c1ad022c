package db

import (
	"context"
	"crypto/rand"
	"database/sql"
	"strings"
	"time"

	"zonereach/internal/plan"
)

// CreateLink stores a read-only link to a solved plan, with a token of 130 random bits.
func (db *DB) CreateLink(ctx context.Context, planID string, to plan.Disclosure) (*plan.Link, error) {
	link := &plan.Link{
		Token: strings.ToLower(rand.Text()), PlanID: planID, Disclosure: to,
		CreatedAt: time.Now().UTC().Truncate(time.Millisecond),
	}
	return link, db.write(ctx, func(c *change) {
		c.mustFindPlan(planID)
		c.mustFind(plan.ErrNoResult, `SELECT 1 FROM plans WHERE id = ? AND status = 'done'`, planID)
		c.exec(`INSERT INTO links (token, plan_id, hide_prices, show_notes, created_at) VALUES (?, ?, ?, ?, ?)`,
			link.Token, planID, to.HidePrices, to.ShowNotes, link.CreatedAt.UnixMilli())
	})
}

const selectLinks = `SELECT token, plan_id, hide_prices, show_notes, created_at FROM links `

func scanLink(rows *sql.Rows, link *plan.Link) error {
	return rows.Scan(&link.Token, &link.PlanID, &link.HidePrices, &link.ShowNotes, unixMillis{&link.CreatedAt})
}

// Link returns the link with a token.
func (db *DB) Link(ctx context.Context, token string) (*plan.Link, error) {
	return readOne(ctx, db, "link", scanLink, selectLinks+`WHERE token = ?`, token)
}

// Links lists a plan's links, oldest first.
func (db *DB) Links(ctx context.Context, planID string) ([]plan.Link, error) {
	return readAll(ctx, db, scanLink, selectLinks+`WHERE plan_id = ? ORDER BY rowid`, planID)
}

// DeleteLink revokes a link.
func (db *DB) DeleteLink(ctx context.Context, token string) error {
	return db.writeEvenIfFull(ctx, func(c *change) { c.mustChange(notFound("link"), `DELETE FROM links WHERE token = ?`, token) })
}
