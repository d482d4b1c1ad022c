package access

import (
	"context"
	"net/http"
	"strings"
	"time"

	"zonereach/internal/caller"
	"zonereach/internal/db"
	"zonereach/internal/fault"
	"zonereach/internal/team"
)

const (
	signInCookie   = "zonereach_sign_in"
	signInLifetime = 30 * 24 * time.Hour
)

var (
	errServersPassword = fault.New(fault.Conflict, "servers_password",
		"The first administrator's password is ZONEREACH_PASSWORD. To change it, start the server with another.")
	errNotCurrentPassword = fault.New(fault.Forbidden, "wrong_password",
		"That is not your current password. If you have forgotten it, ask an administrator for a link.")
)

// AsksForEmail reports whether anyone but the first administrator has an account.
func (g *Guard) AsksForEmail(ctx context.Context) (bool, error) {
	accounts, err := g.db.Accounts(caller.AsServer(ctx))
	return len(accounts) > 1, err
}

// SignIn checks a password and sets the cookie of a new sign-in. With no email, it is the first administrator's.
func (g *Guard) SignIn(w http.ResponseWriter, r *http.Request, email, password string) error {
	if !g.enabled {
		return nil
	}
	ctx := caller.AsServer(r.Context())
	var account *db.Account
	var err error
	if email = strings.ToLower(strings.TrimSpace(email)); email == "" {
		account, err = g.db.Account(ctx, team.FirstAdmin)
	} else if account, err = g.db.AccountByEmail(ctx, email); fault.Is(err, fault.NotFound) {
		account, err = &db.Account{Person: team.Person{Email: email}}, nil
	}
	if err == nil {
		err = g.checkPassword(r, account, password)
	}
	if err != nil {
		return err
	}
	return g.startSignIn(w, r, account)
}

func (g *Guard) checkPassword(r *http.Request, account *db.Account, password string) error {
	if err := g.throttle.refuseIfLocked(g.sender(r)); err != nil {
		return err
	}
	isRight, err := matchesHash(r.Context(), password, account.PasswordHash)
	if err != nil {
		return err
	}
	return g.throttle.check(r.Context(), g.sender(r), digest(account.Email+"\n"+password), isRight && account.Active)
}

// startSignIn ends the browser's earlier sign-in, which may be someone else's.
func (g *Guard) startSignIn(w http.ResponseWriter, r *http.Request, account *db.Account) error {
	ctx, secret := caller.AsServer(r.Context()), newSecret()
	stored := db.Secret{Kind: db.SignIn, Hash: digest(secret), Lifetime: signInLifetime}
	if _, err := g.db.CreateSecret(ctx, account, stored); err != nil {
		return err
	}
	SetCookie(w, r, signInCookie, secret, signInLifetime)
	return g.endSignIn(r)
}

// SignOut ends the request's sign-in on the server, so that a copy of its cookie is of no use.
func (g *Guard) SignOut(w http.ResponseWriter, r *http.Request) error {
	if err := g.endSignIn(r); err != nil {
		return err
	}
	SetCookie(w, r, signInCookie, "", -time.Second)
	return nil
}

func (g *Guard) endSignIn(r *http.Request) error {
	secret := cookieValue(r, signInCookie)
	if secret == "" {
		return nil
	}
	return g.db.DeleteSignIn(caller.AsServer(r.Context()), digest(secret))
}

// ChangePassword changes the caller's own password, and ends their sign-ins. A browser gets a new one.
func (g *Guard) ChangePassword(w http.ResponseWriter, r *http.Request, current, next string) error {
	ctx := r.Context()
	account, err := g.db.Account(ctx, caller.From(ctx).ID)
	if err != nil {
		return err
	}
	if account.ID == team.FirstAdmin {
		return errServersPassword
	}
	if err := checkNewPassword(next); err != nil {
		return err
	}
	if err := g.checkPassword(r, account, current); fault.Is(err, fault.Unauthorized) {
		return errNotCurrentPassword
	} else if err != nil {
		return err
	}
	if account.PasswordHash, err = hashPassword(ctx, next); err != nil {
		return err
	}
	if err := g.db.SetPassword(ctx, account.ID, account.PasswordHash); err != nil {
		return err
	}
	if cookieValue(r, signInCookie) == "" {
		return nil
	}
	return g.startSignIn(w, r, account)
}

// LinkedPerson returns the person whose password a link sets. It does not use the link up: mail programs open links.
func (g *Guard) LinkedPerson(ctx context.Context, link string) (*team.Person, error) {
	return personOf(g.holderOf(ctx, db.PasswordLink, link, db.ErrDeadLink))
}

// UseLink sets a password, and signs its person in.
func (g *Guard) UseLink(w http.ResponseWriter, r *http.Request, link, password string) error {
	ctx := caller.AsServer(r.Context())
	account, err := g.holderOf(ctx, db.PasswordLink, link, db.ErrDeadLink)
	if err == nil {
		err = checkNewPassword(password)
	}
	if err == nil {
		account.PasswordHash, err = hashPassword(ctx, password)
	}
	if err == nil {
		err = g.db.SetPasswordByLink(ctx, account.ID, account.PasswordHash, digest(link))
	}
	if err != nil {
		return err
	}
	return g.startSignIn(w, r, account)
}
