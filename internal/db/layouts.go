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
		for hash, choices := range layouts {
			c.exec(`INSERT OR REPLACE INTO layouts (headers_hash, dataset_id, choices) SELECT ?, id, ? FROM datasets WHERE id = ?`,
				[]byte(hash), plainJSON{choices}, datasetID)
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
