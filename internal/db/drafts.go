package db

import (
	"cmp"
	"context"
	"database/sql"
	"errors"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/plan"
)

var errDraftConflict = fault.New(fault.Conflict, "draft_conflict",
	"This draft was changed in another tab, or by someone else, since it was opened here. Load that version, or keep this one as a new draft.")

// CreateDraft starts a campaign with a draft, under the draft's ID, and sets its revision and time.
func (db *DB) CreateDraft(ctx context.Context, draft *plan.Draft) error {
	owner, ownerID := Dataset, draft.DatasetID
	if ownerID == "" {
		workspace, err := db.DefaultWorkspace(ctx)
		if err != nil {
			return err
		}
		owner, ownerID = Workspace, workspace.ID
	}
	draft.Revision = 0
	return db.saveDraft(ctx, draft, func(c *change) {
		c.mustEdit(owner, ownerID)
		c.startCampaign(draft.ID, "")
	})
}

// UpdateDraft stores a draft if its revision is still the latest, and then raises that.
// Revision 0 gives a draft to a campaign that has none.
func (db *DB) UpdateDraft(ctx context.Context, draft *plan.Draft) error {
	return db.saveDraft(ctx, draft, func(c *change) {
		c.mustEdit(Campaign, draft.ID)
		if draft.Revision != 0 {
			c.mustFind(notFound("draft"), `SELECT 1 FROM drafts WHERE id = ?`, draft.ID)
		}
		if draft.DatasetID != "" {
			c.mustFindDataset(draft.DatasetID)
		}
	})
}

// saveDraft drops a plan that has since been deleted, so that the work can still be saved.
// A name in the request names a campaign that has none.
func (db *DB) saveDraft(ctx context.Context, draft *plan.Draft, prepare func(*change)) error {
	at := now()
	err := db.write(ctx, func(c *change) {
		prepare(c)
		c.mustChange(errDraftConflict, `INSERT INTO drafts (id, revision, dataset_id, plan_id, updated_at, request)
			VALUES (?1, 1, nullif(?2, ''), (SELECT p.id FROM plans p JOIN datasets d ON d.id = p.dataset_id
				WHERE p.id = ?3 AND workspace_id = ?7), ?4, ?5)
			ON CONFLICT (id) DO UPDATE SET revision = revision + 1, dataset_id = excluded.dataset_id,
				plan_id = excluded.plan_id, updated_at = excluded.updated_at, request = excluded.request,
				is_solved = EXISTS (SELECT 1 FROM plans WHERE id = excluded.plan_id AND id IS NOT drafts.plan_id
					AND created_at >= drafts.updated_at)
			WHERE revision = ?6`,
			draft.ID, draft.DatasetID, draft.PlanID, at.UnixMilli(), string(draft.Request), draft.Revision, c.who.Workspace)
		c.saveOutline(draft.ID)
		c.exec(`UPDATE campaigns SET name = (SELECT trim(outline ->> 'name') FROM draft_outlines WHERE draft_id = ?1)
			WHERE id = ?1 AND name = ''`, draft.ID)
	})
	if err == nil {
		draft.Revision, draft.UpdatedAt = draft.Revision+1, at
	}
	return err
}

// renameInDrafts lets a dataset's drafts follow its vendors' new names. A tab that has one open is told by its revision.
func (c *change) renameInDrafts(datasetID string, renames []dataset.Rename) {
	for id := ""; len(renames) > 0 && c.err == nil; {
		var request []byte
		err := c.tx.QueryRow(`SELECT id, request FROM drafts WHERE dataset_id = ? AND id > ? ORDER BY id LIMIT 1`,
			datasetID, id).Scan(&id, &request)
		if errors.Is(err, sql.ErrNoRows) {
			return
		}
		c.err = err
		if renamed, isChanged := plan.FollowRenames(request, renames); isChanged {
			c.exec(`UPDATE drafts SET revision = revision + 1, request = ? WHERE id = ?`, string(renamed), id)
		}
	}
}

const selectDrafts = `SELECT id, revision, coalesce(dataset_id, ''), 
	coalesce((SELECT id FROM plans WHERE id = plan_id), ''), updated_at, `

func scanDraft(rows *sql.Rows, draft *plan.Draft) error {
	return rows.Scan(&draft.ID, &draft.Revision, &draft.DatasetID, &draft.PlanID, unixMillis{&draft.UpdatedAt}, (*[]byte)(&draft.Request), &draft.IsSolved)
}

// Draft returns one draft.
func (db *DB) Draft(ctx context.Context, id string) (*plan.Draft, error) {
	return readOne(ctx, db, "draft", scanDraft, selectDrafts+`request, is_solved FROM drafts WHERE id = ?`, id)
}

// Drafts lists every draft with an outline in place of its request, last changed first.
func (db *DB) Drafts(ctx context.Context) ([]plan.Draft, error) {
	return readAll(ctx, db, func(rows *sql.Rows, draft *plan.Draft) error {
		var planName, currency string
		draft.Outline = &plan.DraftOutline{}
		err := rows.Scan(&draft.ID, &draft.Revision, &draft.DatasetID, &draft.PlanID, unixMillis{&draft.UpdatedAt}, plainJSON{draft.Outline}, &planName, &currency)
		draft.Outline.Name, draft.Outline.Currency = cmp.Or(draft.Outline.Name, planName), currency
		return err
	}, selectDrafts+`(SELECT outline FROM draft_outlines WHERE draft_id = drafts.id), coalesce((SELECT name FROM plans WHERE id = plan_id), ''),
		coalesce((SELECT currency FROM datasets WHERE id = dataset_id), '') FROM drafts ORDER BY updated_at DESC`)
}

// saveOutline is apart from the draft, so that a list never reads a request, whose zones may take megabytes.
// A draft's request may be invalid, so a field of the wrong type counts as missing.
func (c *change) saveOutline(draftID string) { c.exec(saveOutline, draftID) }

const saveOutline = `INSERT OR REPLACE INTO draft_outlines (draft_id, outline) SELECT id, json_object(
	'name', iif(json_type(request, '$.name') = 'text', substr(request ->> 'name', 1, 200), ''),
	'budget', iif(json_type(request, '$.budget') IN ('integer', 'real') AND request ->> 'budget' BETWEEN 0 AND 1e13, request ->> 'budget', 0),
	'zones', coalesce(json_array_length(request, '$.zones.features'), 0),
	'locks', coalesce(json_array_length(request, '$.include'), 0)) FROM (SELECT id, iif(json_valid(request), request, '{}') AS request FROM drafts)
	WHERE id = ?`

// DeleteDraft removes a draft. If its campaign has no versions, the two go to the bin instead.
func (db *DB) DeleteDraft(ctx context.Context, id string) error {
	return db.writeEvenIfFull(ctx, func(c *change) {
		c.mustEdit(Campaign, id)
		var hasVersions bool
		c.read([]any{&hasVersions}, `SELECT EXISTS (SELECT 1 FROM plans WHERE campaign_id = ?)`, id)
		if hasVersions {
			c.mustChange(notFound("draft"), `DELETE FROM drafts WHERE id = ?`, id)
		} else {
			c.moveToBin(Campaign, id, now())
		}
	})
}
