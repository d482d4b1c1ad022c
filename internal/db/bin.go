package db

import (
	"context"
	"database/sql"
	"fmt"
	"time"

	"zonereach/internal/fault"
	"zonereach/internal/team"
)

// binnable has the table of each kind that the bin takes, and the column by which plans belong to it.
var binnable = map[team.Kind]struct{ table, inPlans string }{
	Dataset:  {"datasets", "dataset_id"},
	Campaign: {"campaigns", "campaign_id"},
	Plan:     {"plans", "id"},
}

// binnedRows is a table of what can be restored in the caller's workspaces.
var binnedRows = fmt.Sprintf(`(SELECT * FROM (
	SELECT 'dataset' AS kind, id, name, workspace_id, binned_at, binned_by, audience_id IS NOT NULL AS has_audience
		FROM main.datasets
	UNION ALL SELECT 'campaign', c.id, `+campaignName+`, c.workspace_id, c.binned_at, c.binned_by, false
		FROM main.campaigns c LEFT JOIN main.campaign_details t ON t.campaign_id = c.id
		LEFT JOIN main.datasets d ON d.id = coalesce((SELECT dataset_id FROM main.drafts WHERE id = c.id),
			(SELECT dataset_id FROM main.plans WHERE campaign_id = c.id ORDER BY version DESC LIMIT 1))
	UNION ALL SELECT 'plan', p.id, p.name, d.workspace_id, p.binned_at, p.binned_by, false
		FROM main.plans p JOIN main.datasets d ON d.id = p.dataset_id
	) WHERE binned_at > %s - %d AND workspace_id IN (SELECT id FROM workspaces))`,
	sqlNow, team.BinLifetime.Milliseconds())

// Bin lists what can be restored, last deleted first.
func (db *DB) Bin(ctx context.Context) ([]team.Binned, error) {
	return readAll(ctx, db, func(rows *sql.Rows, b *team.Binned) error {
		err := rows.Scan(&b.Kind, &b.ID, &b.Name, unixMillis{&b.DeletedAt}, &b.DeletedBy, &b.HasAudience)
		b.ErasedAt = b.DeletedAt.Add(team.BinLifetime)
		return err
	}, `SELECT kind, id, name, binned_at, `+nameOf("binned_by")+`, has_audience
		FROM `+binnedRows+` ORDER BY binned_at DESC`)
}

// Removed says what a deletion has taken out of use.
type Removed struct {
	PlanIDs []string
	// AudienceID is a dataset's.
	AudienceID string
}

var errApproved = fault.New(fault.Conflict, "plan_approved",
	"This version is approved, and the orders rest on it. Approve another first, or delete the whole campaign.")

// MoveToBin hides a dataset, campaign or plan with all that belongs to it, links included.
func (db *DB) MoveToBin(ctx context.Context, kind team.Kind, id string) (removed Removed, err error) {
	err = db.writeEvenIfFull(ctx, func(c *change) {
		c.mustEdit(kind, id)
		removed = c.moveToBin(kind, id, now())
	})
	return removed, err
}

// Expire is MoveToBin with no way back, and also takes what is in the bin already. EraseExpired then wipes it.
func (db *DB) Expire(ctx context.Context, kind team.Kind, id string) (removed Removed, err error) {
	err = db.writeEvenIfFull(ctx, func(c *change) {
		c.mustEditEvenInBin(kind, id)
		removed = c.moveToBin(kind, id, time.UnixMilli(0))
	})
	return removed, err
}

func (c *change) moveToBin(kind team.Kind, id string, at time.Time) (removed Removed) {
	c.read([]any{plainJSON{&removed.PlanIDs}},
		`SELECT json_group_array(id) FROM plans WHERE `+binnable[kind].inPlans+` = ?`, id)
	switch kind {
	case Dataset:
		c.read([]any{&removed.AudienceID}, `SELECT coalesce(audience_id, '') FROM main.datasets WHERE id = ?`, id)
	case Plan:
		c.mustFind(errApproved, `SELECT 1 WHERE ? NOT IN (SELECT plan_id FROM main.approvals)`, id)
	default:
	}
	c.exec(`UPDATE `+binnable[kind].table+` SET binned_at = ?, binned_by = ? WHERE id = ?`, at.UnixMilli(), c.by, id)
	return removed
}

// mustEditEvenInBin is mustEdit for a thing that may have been deleted. It reports whether it has.
func (c *change) mustEditEvenInBin(kind team.Kind, id string) (isBinned bool) {
	c.read([]any{&isBinned}, `SELECT EXISTS (SELECT 1 FROM `+binnedRows+` WHERE kind = ? AND id = ?)`, kind, id)
	if isBinned {
		kind = team.KindBinned
	}
	c.mustEdit(kind, id)
	return isBinned
}

var errOwnerInBin = fault.New(fault.Conflict, "owner_in_bin",
	"This belongs to a dataset or a campaign that is in the bin too, or all its versions are. Restore that first.")

// Restore takes a thing out of the bin, if it is there. It returns the plans that had yet to be solved.
func (db *DB) Restore(ctx context.Context, kind team.Kind, id string) (unfinished []string, err error) {
	of := binnable[kind]
	err = db.writeEvenIfFull(ctx, func(c *change) {
		if !c.mustEditEvenInBin(kind, id) {
			return
		}
		c.exec(`UPDATE `+of.table+` SET binned_at = NULL, binned_by = NULL WHERE id = ?`, id)
		c.mustFind(errOwnerInBin, `SELECT 1 FROM `+of.table+` WHERE id = ?`, id)
		c.read([]any{plainJSON{&unfinished}},
			`SELECT json_group_array(id) FROM plans WHERE `+of.inPlans+` = ? AND status IN ('queued', 'running')`, id)
	})
	return unfinished, err
}

// EmptyBin erases everything in a workspace's bin.
func (db *DB) EmptyBin(ctx context.Context, workspaceID string) error {
	err := db.writeEvenIfFull(ctx, func(c *change) {
		c.mustEdit(Workspace, workspaceID)
		for kind, of := range binnable {
			c.exec(confine(c.who, `UPDATE main.`+of.table+` SET binned_at = 0
				WHERE id IN (SELECT id FROM `+binnedRows+` WHERE kind = ?)`), kind)
		}
	})
	if err != nil {
		return err
	}
	return db.EraseExpired(ctx)
}
