package db

import (
	"context"
	"time"
)

// CreateSignIn stores the hash of a sign-in's token, and drops those that have expired.
func (db *DB) CreateSignIn(ctx context.Context, tokenHash []byte, expires time.Time) error {
	return db.writeEvenIfFull(ctx, func(c *change) {
		c.exec(`DELETE FROM sign_ins WHERE expires_at <= ?`, time.Now().UnixMilli())
		c.exec(`INSERT INTO sign_ins (token_hash, expires_at) VALUES (?, ?)`, tokenHash, expires.UnixMilli())
	})
}

// IsSignedIn reports whether a sign-in exists and has not expired.
func (db *DB) IsSignedIn(ctx context.Context, tokenHash []byte, now time.Time) (bool, error) {
	found, err := readAll(ctx, db, scanColumn[int], `SELECT 1 FROM sign_ins WHERE token_hash = ? AND expires_at > ?`, tokenHash, now.UnixMilli())
	return len(found) > 0, err
}

// DeleteSignIn ends one sign-in.
func (db *DB) DeleteSignIn(ctx context.Context, tokenHash []byte) error {
	return db.writeEvenIfFull(ctx, func(c *change) { c.exec(`DELETE FROM sign_ins WHERE token_hash = ?`, tokenHash) })
}

// DeleteSignIns ends every sign-in.
func (db *DB) DeleteSignIns(ctx context.Context) error {
	return db.writeEvenIfFull(ctx, func(c *change) { c.exec(`DELETE FROM sign_ins`) })
}
