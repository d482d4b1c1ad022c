package db

import (
	"context"
	"database/sql"

	"zonereach/internal/dataset"
)

// CreateDataset stores a dataset whole, in the caller's default workspace.
// A new audience comes as its writer; fresh is nil for a shared one or none.
func (db *DB) CreateDataset(ctx context.Context, d *dataset.Dataset, fresh *AudienceWriter) error {
	inventory, err := packInventory(d.Inventory)
	if err != nil {
		return err
	}
	workspace, err := db.DefaultWorkspace(ctx)
	if err != nil {
		return err
	}
	return db.write(ctx, func(c *change) {
		c.mustEdit(Workspace, workspace.ID)
		c.claimAudience(d.AudienceID, fresh)
		c.exec(`INSERT INTO datasets (id, workspace_id, name, currency, audience_id, summary)
			VALUES (?, ?, ?, ?, nullif(?, ''), ?)`,
			d.ID, workspace.ID, d.Name, d.Inventory.Currency, d.AudienceID, plainJSON{d.Summary()})
		c.exec(`INSERT INTO inventories (dataset_id, packed) VALUES (?, ?)`, d.ID, inventory)
	})
}

func (c *change) mustFindDataset(id string) { c.mustEdit(Dataset, id) }

func (c *change) claimAudience(id string, fresh *AudienceWriter) {
	if fresh != nil {
		c.exec(`UPDATE audiences SET stored = 1 WHERE id = ?`, fresh.id)
	}
	if id != "" {
		c.mustFind(notFound("audience"), `SELECT 1 FROM audiences WHERE id = ? AND stored`, id)
	}
}

// DatasetHead is a dataset without its contents.
type DatasetHead struct {
	dataset.Summary
	AudienceID string
}

const selectDatasets = `SELECT summary, workspace_id, name, revision, coalesce(audience_id, ''),
	(SELECT count(*) FROM plans WHERE dataset_id = d.id),
	(SELECT count(*) FROM drafts WHERE dataset_id = d.id),
	(SELECT count(DISTINCT l.token) FROM plans p CROSS JOIN links l ON l.campaign_id = p.campaign_id
		WHERE dataset_id = d.id AND sent_at IS NOT NULL
		AND (l.plan_id = p.id OR l.token = (SELECT token FROM published WHERE plan_id = p.id))),
	(SELECT count(*) FROM datasets other WHERE other.audience_id = d.audience_id AND other.id != d.id)
	FROM datasets d `

func scanDatasetHead(rows *sql.Rows, head *DatasetHead) error {
	return rows.Scan(plainJSON{&head.Summary}, &head.WorkspaceID, &head.Name, &head.Revision, &head.AudienceID,
		&head.Plans, &head.Drafts, &head.Links, &head.AudienceSharedWith)
}

// DatasetHeads lists every dataset, newest first.
func (db *DB) DatasetHeads(ctx context.Context) ([]DatasetHead, error) {
	return readAll(ctx, db, scanDatasetHead, selectDatasets+`ORDER BY d.rowid DESC`)
}

// DatasetHead returns one dataset's head.
func (db *DB) DatasetHead(ctx context.Context, id string) (*DatasetHead, error) {
	return readOne(ctx, db, "dataset", scanDatasetHead, selectDatasets+`WHERE d.id = ?`, id)
}

// RenameDataset changes a dataset's name.
func (db *DB) RenameDataset(ctx context.Context, id, name string) error {
	return db.write(ctx, func(c *change) {
		c.mustEdit(Dataset, id)
		c.exec(`UPDATE datasets SET name = ?1, summary = json_set(summary, '$.name', ?1) WHERE id = ?2`, name, id)
	})
}
