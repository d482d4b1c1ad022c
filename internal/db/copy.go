package db

import "context"

// CopyDataset stores a dataset's latest revision again, in another workspace or the same, with its remembered layouts
// and photos. The two share their audience, and nothing else.
func (db *DB) CopyDataset(ctx context.Context, id, copyID, workspaceID, name string) error {
	return db.write(ctx, func(c *change) {
		c.mustEdit(Dataset, id)
		c.who.Workspace = workspaceID
		c.mustEdit(Workspace, workspaceID)
		c.exec(`INSERT INTO datasets (id, workspace_id, name, revision, currency, audience_id, summary)
			SELECT ?1, ?2, ?3, revision, currency, audience_id,
				json_set(summary, '$.id', ?1, '$.name', ?3, '$.created_at', json(?4))
			FROM datasets WHERE id = ?5`, copyID, workspaceID, name, plainJSON{now()}, id)
		c.exec(`INSERT INTO inventories (dataset_id, packed) SELECT ?, packed FROM inventories WHERE dataset_id = ?`,
			copyID, id)
		c.exec(`INSERT INTO layouts (headers_hash, dataset_id, choices)
			SELECT headers_hash, ?, choices FROM layouts WHERE dataset_id = ?`, copyID, id)
		c.exec(`INSERT INTO photos (id, dataset_id, billboard_id, jpeg)
			SELECT lower(hex(randomblob(10))), ?, billboard_id, jpeg FROM photos WHERE dataset_id = ?
			ORDER BY rowid`, copyID, id)
	})
}
