package db

import (
	"context"
	"time"
)

// Geocoded returns the geocoder's stored answer to a query, as JSON, or "" when there is none.
func (db *DB) Geocoded(ctx context.Context, queryHash []byte) (string, error) {
	answers, err := readAll(ctx, db, scanColumn[string], `SELECT matches FROM geocoded WHERE query_hash = ?`, queryHash)
	if err != nil || len(answers) == 0 {
		return "", err
	}
	return answers[0], nil
}

// SaveGeocoded stores the geocoder's answer to a query.
func (db *DB) SaveGeocoded(ctx context.Context, queryHash []byte, matches string) error {
	return db.write(ctx, func(c *change) {
		c.exec(`INSERT OR REPLACE INTO geocoded (query_hash, matches, created_at) VALUES (?, ?, ?)`,
			queryHash, matches, time.Now().UnixMilli())
	})
}

// ForgetGeocoded wipes the answers that were stored up to a moment.
func (db *DB) ForgetGeocoded(ctx context.Context, until time.Time) error {
	var deleted int64
	err := db.writeEvenIfFull(ctx, func(c *change) {
		c.mustBeAdmin()
		deleted = c.exec(`DELETE FROM geocoded WHERE created_at <= ?`, until.UnixMilli())
	})
	if err != nil || deleted == 0 {
		return err
	}
	return db.emptyJournal(ctx)
}
