// Package access decides who may use the server: one shared password, sign-ins for pages and a bearer token for scripts.
package access

import (
	"context"
	"crypto/pbkdf2"
	"crypto/rand"
	"crypto/sha256"
	"crypto/subtle"
	"encoding/hex"
	"net/http"
	"strings"
	"time"

	"zonereach/internal/db"
	"zonereach/internal/fault"
)

const (
	cookieName     = "zonereach_sign_in"
	signInLifetime = 30 * 24 * time.Hour
)

var (
	errSignInNeeded = fault.New(fault.Unauthorized, "sign_in_needed",
		"This server needs a sign-in. Sign in on its page or, from a script, send the header Authorization: Bearer <password>.")
	errWrongPassword = fault.New(fault.Unauthorized, "wrong_password", "That is not the password. Check it, or ask whoever runs this server.")
)

// Guard checks requests against the password. With no password it lets everything in.
type Guard struct {
	db *db.DB
	// password is nil when there is none. It is a hash, so that comparing takes as long whatever the length of a guess.
	password []byte
	throttle *throttle
	sender   func(*http.Request) string
}

// New returns a Guard, and ends every sign-in made under another password.
// sender gives the address that a request came from, by which failures are counted.
func New(ctx context.Context, store *db.DB, password string, sender func(*http.Request) string) (*Guard, error) {
	guard := &Guard{db: store, throttle: newThrottle(), sender: sender}
	if password != "" {
		guard.password = hash(password)
	}
	return guard, endSignInsIfChanged(ctx, store, password)
}

// endSignInsIfChanged keeps a slow, salted hash of the password, to notice when it changes.
func endSignInsIfChanged(ctx context.Context, store *db.DB, password string) error {
	const setting, rounds = "password", 600_000
	stored, err := store.Setting(ctx, setting)
	if err != nil {
		return err
	}
	current := ""
	if password != "" {
		salt, _, _ := strings.Cut(stored, ":")
		if salt == "" {
			salt = rand.Text()
		}
		key, err := pbkdf2.Key(sha256.New, password, []byte(salt), rounds, sha256.Size)
		if err != nil {
			return err
		}
		current = salt + ":" + hex.EncodeToString(key)
	}
	if current == stored {
		return nil
	}
	if err := store.DeleteSignIns(ctx); err != nil {
		return err
	}
	return store.SaveSetting(ctx, setting, current)
}

func hash(secret string) []byte {
	sum := sha256.Sum256([]byte(secret))
	return sum[:]
}

// Enabled reports whether there is a password.
func (g *Guard) Enabled() bool { return g.password != nil }

// Admit returns nil for a request that has a sign-in or the bearer token.
func (g *Guard) Admit(r *http.Request) error {
	if !g.Enabled() {
		return nil
	}
	if scheme, token, _ := strings.Cut(r.Header.Get("Authorization"), " "); strings.EqualFold(scheme, "Bearer") {
		return g.checkPassword(r, token)
	}
	if cookies := r.CookiesNamed(cookieName); len(cookies) > 0 {
		if signedIn, err := g.db.IsSignedIn(r.Context(), hash(cookies[0].Value), time.Now()); signedIn || err != nil {
			return err
		}
	}
	return errSignInNeeded
}

func (g *Guard) checkPassword(r *http.Request, guess string) error {
	hashed := hash(guess)
	return g.throttle.check(r.Context(), g.sender(r), hashed, subtle.ConstantTimeCompare(hashed, g.password) == 1)
}

// SignIn checks the password and sets the cookie of a new sign-in.
func (g *Guard) SignIn(w http.ResponseWriter, r *http.Request, password string) error {
	if !g.Enabled() {
		return nil
	}
	if err := g.checkPassword(r, password); err != nil {
		return err
	}
	token := rand.Text()
	if err := g.db.CreateSignIn(r.Context(), hash(token), time.Now().Add(signInLifetime)); err != nil {
		return err
	}
	setCookie(w, r, token, int(signInLifetime.Seconds()))
	return nil
}

// SignOut ends the request's sign-in on the server, so that a copy of its cookie is of no use.
func (g *Guard) SignOut(w http.ResponseWriter, r *http.Request) error {
	for _, cookie := range r.CookiesNamed(cookieName) {
		if err := g.db.DeleteSignIn(r.Context(), hash(cookie.Value)); err != nil {
			return err
		}
	}
	setCookie(w, r, "", -1)
	return nil
}

func setCookie(w http.ResponseWriter, r *http.Request, token string, seconds int) {
	// A forged header can only make the sender's own cookie stricter, so it needs no trusted proxy.
	secure := r.TLS != nil || strings.HasPrefix(strings.ToLower(r.Header.Get("X-Forwarded-Proto")), "https") ||
		strings.HasPrefix(r.Header.Get("Origin"), "https:")
	http.SetCookie(w, &http.Cookie{
		Name: cookieName, Value: token, Path: "/", MaxAge: seconds,
		HttpOnly: true, SameSite: http.SameSiteLaxMode, Secure: secure,
	})
}
