package db

import (
	"context"
	"database/sql"

	"zonereach/internal/caller"
	"zonereach/internal/fault"
	"zonereach/internal/team"
)

// Account is a person with the hash of their password, which is "" when they have none.
type Account struct {
	team.Person
	PasswordHash string
}

var (
	errEmailTaken = fault.New(fault.Conflict, "email_taken",
		"Someone with this email address is here already. Find them in the list of people: "+
			"you can reactivate them there, or make them a new link.")
	errLastAdmin = fault.New(fault.Conflict, "last_admin",
		"This is the last administrator who can sign in. Make someone else an administrator first, "+
			"and wait until they have taken up their invitation.")
)

const selectAccounts = `SELECT id, email, name, admin, active, password_hash, subject IS NOT NULL,
	(SELECT json_group_object(workspace_id, role) FROM members WHERE user_id = users.id) FROM users `

func scanAccount(rows *sql.Rows, a *Account) error {
	err := rows.Scan(&a.ID, &a.Email, &a.Name, &a.Admin, &a.Active, &a.PasswordHash, &a.HasSingleSignOn,
		plainJSON{&a.Roles})
	a.HasPassword = a.PasswordHash != ""
	return err
}

// Accounts lists the people whom the caller may see, by name: everyone for an administrator, and else themselves.
func (db *DB) Accounts(ctx context.Context) ([]Account, error) {
	return readAll(ctx, db, scanAccount, selectAccounts+`ORDER BY NOT active, name COLLATE NOCASE`)
}

// Account returns one person's account.
func (db *DB) Account(ctx context.Context, id string) (*Account, error) {
	return db.accountWhere(ctx, `id = ?`, id)
}

// AccountByEmail returns the account with an address.
func (db *DB) AccountByEmail(ctx context.Context, email string) (*Account, error) {
	return db.accountWhere(ctx, `email = ?`, email)
}

// AccountBySubject returns the account that single sign-on knows as a subject.
func (db *DB) AccountBySubject(ctx context.Context, issuer, subject string) (*Account, error) {
	return db.accountWhere(ctx, `issuer = ? AND subject = ?`, issuer, subject)
}

func (db *DB) accountWhere(ctx context.Context, condition string, args ...any) (*Account, error) {
	return readOne(ctx, db, "person", scanAccount, selectAccounts+`WHERE `+condition, args...)
}

// mustBeAdmin fails the transaction unless the caller is an administrator.
func (c *change) mustBeAdmin() {
	if c.err == nil && !c.who.IsAdmin {
		c.err = caller.ErrNotAdmin
	}
	c.isAllowed = true
}

// mustManage fails the transaction unless the caller is that person, or an administrator.
func (c *change) mustManage(personID string) {
	c.mustFind(notFound("person"), `SELECT 1 FROM users WHERE id = ?`, personID)
	c.isAllowed = true
}

// CreatePerson stores someone who has no way to sign in yet.
func (db *DB) CreatePerson(ctx context.Context, p team.Person) error {
	return db.writeEvenIfFull(ctx, func(c *change) {
		c.mustBeAdmin()
		c.mustChange(errEmailTaken, `INSERT OR IGNORE INTO users (id, email, name, admin) VALUES (?, ?, ?, ?)`,
			p.ID, p.Email, p.Name, p.Admin)
	})
}

// ChangePerson stores a change. People may change their own name; the rest is for an administrator.
func (db *DB) ChangePerson(ctx context.Context, id string, to team.PersonChange) error {
	return db.writeEvenIfFull(ctx, func(c *change) {
		c.mustManage(id)
		if to != (team.PersonChange{Name: to.Name}) {
			c.mustBeAdmin()
		}
		// A link that was sent to a mistyped address must not open the corrected account.
		c.exec(`DELETE FROM secrets WHERE user_id = ?1 AND kind = ?2 AND (SELECT email FROM users WHERE id = ?1) != ?3`,
			id, PasswordLink, to.Email)
		c.mustChange(errEmailTaken, `UPDATE OR IGNORE users SET name = coalesce(?, name), email = coalesce(?, email),
			admin = coalesce(?, admin), active = coalesce(?, active) WHERE id = ?`,
			to.Name, to.Email, to.Admin, to.Active, id)
		if isFalse(to.Active) {
			c.exec(`DELETE FROM secrets WHERE user_id = ?`, id)
		}
		if isFalse(to.Active) || isFalse(to.Admin) {
			c.mustFind(errLastAdmin, `SELECT 1 FROM main.users
				WHERE admin AND active AND (password_hash != '' OR subject IS NOT NULL)`)
		}
	})
}

func isFalse(value *bool) bool { return value != nil && !*value }

// SetPassword stores a password's hash, and ends the person's sign-ins and links.
func (db *DB) SetPassword(ctx context.Context, id, hash string) error {
	return db.writeEvenIfFull(ctx, func(c *change) { c.setPassword(id, hash) })
}

func (c *change) setPassword(id, hash string) {
	c.mustManage(id)
	c.exec(`UPDATE users SET password_hash = ? WHERE id = ?`, hash, id)
	// A whole team may have shared the first administrator's password, so the tokens made with it end too.
	c.exec(`DELETE FROM secrets WHERE user_id = ?1 AND (kind != ?2 OR ?1 = ?3)`, id, APIToken, team.FirstAdmin)
}

// SetPasswordByLink is SetPassword that uses up a link. Of two who try at once, one is refused.
func (db *DB) SetPasswordByLink(ctx context.Context, id, hash string, linkHash []byte) error {
	return db.writeEvenIfFull(ctx, func(c *change) {
		c.useLink(id, linkHash)
		c.setPassword(id, hash)
	})
}

// ErrOtherIdentity refuses to tie a person to an identity when either is tied to another.
var ErrOtherIdentity = fault.New(fault.Forbidden, "other_identity",
	"This invitation is for someone other than the account that you signed in with. "+
		"Sign in with the right account, or ask an administrator for a new link.")

// SetSubject records whom single sign-on knows a person as, and ends their link.
// Only with the hash of that link can it replace an earlier subject.
func (db *DB) SetSubject(ctx context.Context, id, issuer, subject string, linkHash []byte) error {
	return db.writeEvenIfFull(ctx, func(c *change) {
		if linkHash != nil {
			c.useLink(id, linkHash)
		}
		c.mustChange(ErrOtherIdentity, `UPDATE OR IGNORE users SET issuer = ?, subject = ?
			WHERE id = ? AND (subject IS NULL OR ?)`, issuer, subject, id, linkHash != nil)
		c.exec(`DELETE FROM secrets WHERE user_id = ? AND kind = ?`, id, PasswordLink)
	})
}
