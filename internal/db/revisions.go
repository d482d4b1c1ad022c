package db

import (
	"context"
	"database/sql"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
)

// ErrDatasetChanged refuses work that builds on a revision which is no longer the latest.
var ErrDatasetChanged = fault.New(fault.Conflict, "dataset_changed",
	"This dataset has been changed meanwhile, in another tab or by someone else, so nothing was saved. Look at it as it is now, and try again.")

// everyRevision is a table of the latest revisions and the past ones together.
const everyRevision = `(SELECT id AS dataset_id, revision, currency, audience_id, summary FROM datasets
	UNION ALL SELECT dataset_id, revision, currency, audience_id, summary FROM past_revisions)`

// ReviseDataset stores d as the revision after the one that is stored, which must be d.Revision-1.
// A new audience comes as its writer. The name is left as it is, unless newName gives one.
func (db *DB) ReviseDataset(ctx context.Context, d *dataset.Dataset, fresh *AudienceWriter, newName string) error {
	inventory, err := packInventory(d.Inventory)
	if err != nil {
		return err
	}
	return db.write(ctx, func(c *change) {
		c.mustFindDataset(d.ID)
		c.claimAudience(d.AudienceID, fresh)
		c.exec(`INSERT INTO past_revisions (dataset_id, revision, currency, audience_id, summary, inventory)
			SELECT d.id, revision, currency, audience_id, summary, packed FROM datasets d JOIN inventories i ON i.dataset_id = d.id
			WHERE d.id = ? AND EXISTS (SELECT 1 FROM plans WHERE dataset_id = d.id AND dataset_revision = d.revision)`, d.ID)
		c.mustChange(ErrDatasetChanged, `UPDATE datasets SET revision = ?2, name = coalesce(nullif(?3, ''), name),
			currency = ?4, audience_id = nullif(?5, ''), summary = ?6 WHERE id = ?1 AND revision = ?2 - 1`,
			d.ID, d.Revision, newName, d.Inventory.Currency, d.AudienceID, plainJSON{d.Summary()})
		c.exec(`UPDATE inventories SET packed = ? WHERE dataset_id = ?`, inventory, d.ID)
		c.renameInDrafts(d.ID, d.Inventory.RenamesAfter(d.Revision-1))
		c.releaseAudiences()
	})
}

// DatasetHeadAt returns the head of one revision, under the dataset's present name and without the counts of what depends on it.
func (db *DB) DatasetHeadAt(ctx context.Context, id string, revision int) (*DatasetHead, error) {
	return readOne(ctx, db, "dataset", func(rows *sql.Rows, head *DatasetHead) error {
		return rows.Scan(plainJSON{&head.Summary}, &head.Name, &head.Revision, &head.AudienceID)
	}, `SELECT r.summary, name, r.revision, coalesce(r.audience_id, '') FROM `+everyRevision+` r JOIN datasets ON id = dataset_id
		WHERE dataset_id = ? AND r.revision = ?`, id, revision)
}

// Inventory returns the billboards of one revision of a dataset.
func (db *DB) Inventory(ctx context.Context, id string, revision int) (*dataset.Inventory, error) {
	return readOne(ctx, db, "dataset", func(rows *sql.Rows, inventory *dataset.Inventory) error {
		packed := &packedInventory{target: inventory}
		return rows.Scan(&packed.billboards, packed)
	}, `SELECT coalesce(summary ->> 'billboards', 0), packed FROM inventories JOIN datasets ON id = dataset_id WHERE id = ?1 AND revision = ?2
		UNION ALL SELECT coalesce(summary ->> 'billboards', 0), inventory FROM past_revisions WHERE dataset_id = ?1 AND revision = ?2`, id, revision)
}

// releaseAudiences marks for the next sweep each audience that no revision of any dataset has.
func (c *change) releaseAudiences() {
	c.exec(`UPDATE audiences SET stored = 0 WHERE stored
		AND NOT EXISTS (SELECT 1 FROM ` + everyRevision + ` WHERE audience_id = audiences.id)`)
}
