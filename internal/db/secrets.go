package db

import (
	"context"
	"database/sql"
	"time"

	"zonereach/internal/fault"
	"zonereach/internal/team"
)

// SecretKind says what a secret lets its holder do.
type SecretKind string

// The kinds.
const (
	SignIn       SecretKind = "sign_in"
	APIToken     SecretKind = "token"
	PasswordLink SecretKind = "link"
)

// Secret is a random text that stands for a person. Only its hash is stored.
type Secret struct {
	Kind SecretKind
	Hash []byte
	// Lifetime is 0 for one that never expires.
	Lifetime time.Duration
	// Name is a token's.
	Name string
}

var (
	errInactive = fault.New(fault.Conflict, "deactivated",
		"This person has been deactivated, or has just changed their password. Reactivate them, or try again.")
	// ErrDeadLink refuses a link that cannot set a password.
	ErrDeadLink = fault.New(fault.NotFound, "not_found",
		"This link has been used, has expired, or is incomplete. Sign in, or ask an administrator for a new one.")
)

// CreateSecret stores a secret, unless the account has changed since it was read. A person has one link at a time.
func (db *DB) CreateSecret(ctx context.Context, holder *Account, secret Secret) (*team.Token, error) {
	made := &team.Token{ID: NewID(), Name: secret.Name, CreatedAt: time.Now().UTC().Truncate(time.Millisecond)}
	expires := sql.NullInt64{Int64: made.CreatedAt.Add(secret.Lifetime).UnixMilli(), Valid: secret.Lifetime != 0}
	return made, db.writeEvenIfFull(ctx, func(c *change) {
		c.mustManage(holder.ID)
		c.exec(`DELETE FROM secrets WHERE expires_at <= ?`, made.CreatedAt.UnixMilli())
		if secret.Kind == PasswordLink {
			c.mustBeAdmin()
			c.exec(`DELETE FROM secrets WHERE user_id = ? AND kind = ?`, holder.ID, PasswordLink)
		}
		c.mustChange(errInactive, `INSERT INTO secrets (hash, kind, id, name, created_at, expires_at, user_id)
			SELECT ?, ?, ?, ?, ?, ?, id FROM users WHERE id = ? AND active AND password_hash = ?`,
			secret.Hash, secret.Kind, made.ID, made.Name, made.CreatedAt.UnixMilli(), expires,
			holder.ID, holder.PasswordHash)
	})
}

// HolderOf returns the account that a secret stands for, unless it has ended.
func (db *DB) HolderOf(ctx context.Context, kind SecretKind, hash []byte) (*Account, error) {
	return db.accountWhere(ctx, `active AND id = (SELECT user_id FROM secrets
		WHERE hash = ? AND kind = ? AND (expires_at IS NULL OR expires_at > ?))`, hash, kind, time.Now().UnixMilli())
}

func (c *change) useLink(personID string, hash []byte) {
	c.mustChange(ErrDeadLink, `DELETE FROM secrets WHERE hash = ? AND user_id = ?`, hash, personID)
}

// DeleteSignIn ends one sign-in.
func (db *DB) DeleteSignIn(ctx context.Context, hash []byte) error {
	return db.writeEvenIfFull(ctx, func(c *change) {
		c.exec(`DELETE FROM secrets WHERE hash = ? AND kind = ?`, hash, SignIn)
	})
}

// Tokens lists a person's tokens, oldest first.
func (db *DB) Tokens(ctx context.Context, personID string) ([]team.Token, error) {
	return readAll(ctx, db, func(rows *sql.Rows, token *team.Token) error {
		return rows.Scan(&token.ID, &token.Name, unixMillis{&token.CreatedAt})
	}, `SELECT id, name, created_at FROM secrets WHERE user_id = ? AND kind = ? ORDER BY rowid`, personID, APIToken)
}

// DeleteToken revokes a token.
func (db *DB) DeleteToken(ctx context.Context, personID, id string) error {
	return db.writeEvenIfFull(ctx, func(c *change) {
		c.mustManage(personID)
		c.mustChange(notFound("token"), `DELETE FROM secrets WHERE id = ? AND user_id = ? AND kind = ?`,
			id, personID, APIToken)
	})
}
