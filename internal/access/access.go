// Package access knows who is calling: by a sign-in for pages, and by a bearer token for scripts.
// It also keeps the people and their workspaces. What a caller may then see is decided in package db.
package access

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"crypto/subtle"
	"net/http"
	"regexp"
	"strings"

	"zonereach/internal/caller"
	"zonereach/internal/db"
	"zonereach/internal/fault"
	"zonereach/internal/team"
)

var (
	errSignInNeeded = fault.New(fault.Unauthorized, "sign_in_needed",
		"This server needs a sign-in. Sign in on its page or, from a script, send the header "+
			"Authorization: Bearer <token>.")
	errWrongPassword = fault.New(fault.Unauthorized, "wrong_password",
		"That is not the password. Check what you typed, or ask whoever runs this server.")
	errWrongToken = fault.New(fault.Unauthorized, "wrong_token",
		"This token has been revoked, or is mistyped. Make a new one on your account's page.")
)

// Settings say how people are let in.
type Settings struct {
	// Password is the first administrator's, or "".
	Password string
	// Sender gives the address that a request came from, by which failures are counted.
	Sender       func(*http.Request) string
	SingleSignOn SingleSignOn
}

// Guard is safe for concurrent use.
type Guard struct {
	db      *db.DB
	enabled bool
	// bearer is a quick hash of the first administrator's password, which is never stored.
	// Scripts send that password with every request, and must not wait for a slow hash each time.
	bearer       []byte
	throttle     *throttle
	sender       func(*http.Request) string
	singleSignOn SingleSignOn
}

// New returns a Guard, and ends the first administrator's sign-ins if their password is another than before.
func New(ctx context.Context, store *db.DB, settings Settings) (*Guard, error) {
	ctx = caller.AsServer(ctx)
	g := &Guard{db: store, throttle: newThrottle(), sender: settings.Sender, singleSignOn: settings.SingleSignOn}
	if settings.Password != "" {
		g.bearer = digest(settings.Password)
	}
	err := g.adoptPassword(ctx, settings.Password)
	if err == nil {
		g.enabled, err = needsSignIn(ctx, store)
	}
	return g, err
}

func (g *Guard) adoptPassword(ctx context.Context, password string) error {
	first, err := g.db.Account(ctx, team.FirstAdmin)
	if err != nil || (password == "" && !first.HasPassword) {
		return err
	}
	if password == "" {
		return g.db.SetPassword(ctx, first.ID, "")
	}
	if isSame, err := matchesHash(ctx, password, first.PasswordHash); isSame || err != nil {
		return err
	}
	hash, err := hashPassword(ctx, password)
	if err != nil {
		return err
	}
	return g.db.SetPassword(ctx, first.ID, hash)
}

// needsSignIn stays true once anyone has been invited, so that a start without the password opens nothing.
func needsSignIn(ctx context.Context, store *db.DB) (bool, error) {
	accounts, err := store.Accounts(ctx)
	return err != nil || len(accounts) > 1 || accounts[0].HasPassword, err
}

// Enabled reports whether people must sign in. If not, whoever reaches the server acts as the server.
func (g *Guard) Enabled() bool { return g.enabled }

// Admit returns the request's context with its caller.
func (g *Guard) Admit(r *http.Request) (context.Context, error) {
	asServer := caller.AsServer(r.Context())
	if !g.enabled {
		return asServer, nil
	}
	account, err := g.identify(asServer, r)
	if err != nil {
		return nil, err
	}
	return caller.With(r.Context(), caller.Caller{ID: account.ID, Name: account.Name, IsAdmin: account.Admin}), nil
}

const tokenPrefix = "zr_"

var tokenShape = regexp.MustCompile(`^` + tokenPrefix + `[a-z2-7]{26}$`)

func (g *Guard) identify(ctx context.Context, r *http.Request) (*db.Account, error) {
	scheme, bearer, _ := strings.Cut(r.Header.Get("Authorization"), " ")
	switch {
	case !strings.EqualFold(scheme, "Bearer"):
		return g.holderOf(ctx, db.SignIn, cookieValue(r, signInCookie), errSignInNeeded)
	case tokenShape.MatchString(bearer):
		// A token cannot be guessed, so a leaver's script is not counted against everyone at its address.
		return g.holderOf(ctx, db.APIToken, bearer, errWrongToken)
	}
	first, err := g.db.Account(ctx, team.FirstAdmin)
	if err != nil {
		return nil, err
	}
	guess := digest(bearer)
	isRight := subtle.ConstantTimeCompare(guess, g.bearer) == 1 && first.Active
	return first, g.throttle.check(ctx, g.sender(r), guess, isRight)
}

func (g *Guard) holderOf(ctx context.Context, kind db.SecretKind, secret string, otherwise error) (*db.Account, error) {
	account, err := g.db.HolderOf(caller.AsServer(ctx), kind, digest(secret))
	if fault.Is(err, fault.NotFound) {
		return nil, otherwise
	}
	return account, err
}

// newSecret returns 130 random bits, which need no slow hash.
func newSecret() string { return strings.ToLower(rand.Text()) }

func digest(secret string) []byte {
	sum := sha256.Sum256([]byte(secret))
	return sum[:]
}
