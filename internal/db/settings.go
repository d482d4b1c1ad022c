package db

import "context"

// Setting returns a stored value, or "" when there is none.
func (db *DB) Setting(ctx context.Context, name string) (string, error) {
	values, err := readAll(ctx, db, scanColumn[string], `SELECT value FROM settings WHERE name = ?`, name)
	if err != nil || len(values) == 0 {
		return "", err
	}
	return values[0], nil
}

// SaveSetting stores a value.
func (db *DB) SaveSetting(ctx context.Context, name, value string) error {
	return db.writeEvenIfFull(ctx, func(c *change) {
		c.mustBeAdmin()
		c.exec(`INSERT OR REPLACE INTO settings (name, value) VALUES (?, ?)`, name, value)
	})
}
