package db

import (
	"context"
	"database/sql"
)

// SaveLayouts stores the choices that files were imported into a dataset with, by the hash of each one's headers.
func (db *DB) SaveLayouts(ctx context.Context, datasetID string, layouts map[string]map[string]string) error {
	if len(layouts) == 0 {
		return nil
	}
	return db.write(ctx, func(c *change) {
		c.mustEdit(Dataset, datasetID)
		for hash, choices := range layouts {
			c.exec(`INSERT OR REPLACE INTO layouts (headers_hash, dataset_id, choices) VALUES (?, ?, ?)`,
				[]byte(hash), datasetID, plainJSON{choices})
		}
	})
}

// ForgetChoices takes some choices, by name, out of some of a dataset's layouts.
func (db *DB) ForgetChoices(ctx context.Context, datasetID string, hashes [][]byte, names []string) error {
	if len(hashes) == 0 || len(names) == 0 {
		return nil
	}
	return db.write(ctx, func(c *change) {
		c.mustEdit(Dataset, datasetID)
		for _, hash := range hashes {
			c.exec(`UPDATE layouts SET choices = (SELECT json_group_object(key, value) FROM json_each(choices)
				WHERE key NOT IN (SELECT value FROM json_each(?))) WHERE headers_hash = ? AND dataset_id = ?`,
				plainJSON{names}, hash, datasetID)
		}
	})
}

// Layout returns the choices last stored for some headers.
func (db *DB) Layout(ctx context.Context, hash []byte) (map[string]string, error) {
	choices, err := readOne(ctx, db, "layout", func(rows *sql.Rows, choices *map[string]string) error { return rows.Scan(plainJSON{choices}) },
		`SELECT choices FROM layouts WHERE headers_hash = ? ORDER BY rowid DESC LIMIT 1`, hash)
	if err != nil {
		return nil, err
	}
	return *choices, nil
}
