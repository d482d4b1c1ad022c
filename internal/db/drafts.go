package db

import (
	"context"
	"database/sql"
	"time"

	"zonereach/internal/fault"
	"zonereach/internal/plan"
)

var errDraftConflict = fault.New(fault.Conflict, "draft_conflict",
	"This draft was changed in another tab, or by someone else, since it was opened here. Load that version, or keep this one as a new draft.")

// CreateDraft stores a draft under its ID, and sets its revision and time.
// Here and in UpdateDraft, a plan that has since been deleted is dropped, so that the work can still be saved.
func (db *DB) CreateDraft(ctx context.Context, draft *plan.Draft) error {
	draft.Revision, draft.UpdatedAt = 1, time.Now().UTC().Truncate(time.Millisecond)
	return db.write(ctx, func(c *change) {
		if draft.DatasetID != "" {
			c.mustFindDataset(draft.DatasetID)
		}
		c.exec(`INSERT INTO drafts (id, revision, dataset_id, plan_id, updated_at, request)
			VALUES (?, ?, nullif(?, ''), (SELECT id FROM plans WHERE id = ?), ?, ?)`,
			draft.ID, draft.Revision, draft.DatasetID, draft.PlanID, draft.UpdatedAt.UnixMilli(), string(draft.Request))
	})
}

// UpdateDraft stores a draft if its revision is still the latest, and then raises that.
func (db *DB) UpdateDraft(ctx context.Context, draft *plan.Draft) error {
	now := time.Now().UTC().Truncate(time.Millisecond)
	err := db.write(ctx, func(c *change) {
		c.mustFind(notFound("draft"), `SELECT 1 FROM drafts WHERE id = ?`, draft.ID)
		if draft.DatasetID != "" {
			c.mustFindDataset(draft.DatasetID)
		}
		c.mustChange(errDraftConflict, `UPDATE drafts SET revision = revision + 1, dataset_id = nullif(?, ''),
			plan_id = (SELECT id FROM plans WHERE id = ?), updated_at = ?, request = ? WHERE id = ? AND revision = ?`,
			draft.DatasetID, draft.PlanID, now.UnixMilli(), string(draft.Request), draft.ID, draft.Revision)
	})
	if err == nil {
		draft.Revision, draft.UpdatedAt = draft.Revision+1, now
	}
	return err
}

const selectDrafts = `SELECT id, revision, coalesce(dataset_id, ''), coalesce(plan_id, ''), updated_at, `

func scanDraft(rows *sql.Rows, draft *plan.Draft) error {
	return rows.Scan(&draft.ID, &draft.Revision, &draft.DatasetID, &draft.PlanID, unixMillis{&draft.UpdatedAt}, (*[]byte)(&draft.Request))
}

// Draft returns one draft.
func (db *DB) Draft(ctx context.Context, id string) (*plan.Draft, error) {
	return readOne(ctx, db, "draft", scanDraft, selectDrafts+`request FROM drafts WHERE id = ?`, id)
}

// Drafts lists every draft without its request, last changed first.
func (db *DB) Drafts(ctx context.Context) ([]plan.Draft, error) {
	return readAll(ctx, db, scanDraft, selectDrafts+`NULL FROM drafts ORDER BY updated_at DESC`)
}

// DeleteDraft removes a draft.
func (db *DB) DeleteDraft(ctx context.Context, id string) error {
	return db.write(ctx, func(c *change) { c.mustChange(notFound("draft"), `DELETE FROM drafts WHERE id = ?`, id) })
}
