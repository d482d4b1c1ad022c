package access

import (
	"context"
	"errors"
	"log/slog"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/coreos/go-oidc/v3/oidc"
	"golang.org/x/oauth2"

	"zonereach/internal/caller"
	"zonereach/internal/db"
	"zonereach/internal/fault"
	"zonereach/internal/format"
)

// SingleSignOn names an OpenID Connect provider. It is off while Issuer is "".
type SingleSignOn struct{ Issuer, ClientID, ClientSecret string }

const (
	// CallbackPath is where the provider sends people back to.
	CallbackPath = "/sign-in/sso/callback"
	// The attempt's cookie ties the provider's answer to the browser that asked for it.
	attemptCookie   = "zonereach_sso"
	attemptLifetime = 15 * time.Minute
	providerTimeout = 10 * time.Second
)

var (
	errNoSingleSignOn = fault.New(fault.NotFound, "not_found", "This server has no single sign-on. Use your password.")
	errProviderDown   = fault.New(fault.Unavailable, "provider_down",
		"The single sign-on provider cannot be reached. Try again in a few minutes, or use a password if you have one.")
	errStaleAttempt = fault.New(fault.Unauthorized, "stale_attempt",
		"This sign-in took too long, or was begun in another browser. Start it again.")
	errProviderRefused = fault.New(fault.Unauthorized, "provider_refused",
		"The single sign-on provider did not confirm who you are. Try again. If it keeps happening, "+
			"the server's log has the cause.")
	errDeactivated = fault.New(fault.Forbidden, "deactivated",
		"Your account here has been deactivated. Ask an administrator.")
	errUnverifiedEmail = fault.New(fault.Forbidden, "unverified_email",
		"Your provider does not vouch for your email address. This first time, start from the link in your invitation.")
)

// HasSingleSignOn reports whether a provider is set.
func (g *Guard) HasSingleSignOn() bool { return g.singleSignOn.Issuer != "" }

// discover asks the provider afresh for each sign-in, so that one that is down does not keep the server from starting.
func (g *Guard) discover(ctx context.Context, r *http.Request) (*oidc.Provider, *oauth2.Config, error) {
	if !g.HasSingleSignOn() {
		return nil, nil, errNoSingleSignOn
	}
	provider, err := oidc.NewProvider(ctx, g.singleSignOn.Issuer)
	if err != nil {
		return nil, nil, logged(err, errProviderDown)
	}
	return provider, &oauth2.Config{
		ClientID: g.singleSignOn.ClientID, ClientSecret: g.singleSignOn.ClientSecret, Endpoint: provider.Endpoint(),
		RedirectURL: Origin(r) + CallbackPath, Scopes: []string{oidc.ScopeOpenID, "email"},
	}, nil
}

func logged(cause, shown error) error {
	slog.Warn("single sign-on failed", "error", cause)
	return shown
}

// BeginSingleSignOn returns the provider's address to send the browser to. The link is an invitation's, or "".
func (g *Guard) BeginSingleSignOn(w http.ResponseWriter, r *http.Request, next, link string) (string, error) {
	ctx, cancel := context.WithTimeout(r.Context(), providerTimeout)
	defer cancel()
	_, client, err := g.discover(ctx, r)
	if err != nil {
		return "", err
	}
	state, nonce, verifier := newSecret(), newSecret(), oauth2.GenerateVerifier()
	attempt := url.Values{"state": {state}, "nonce": {nonce}, "verifier": {verifier}, "next": {next}, "link": {link}}
	SetCookie(w, r, attemptCookie, attempt.Encode(), attemptLifetime)
	return client.AuthCodeURL(state, oidc.Nonce(nonce), oauth2.S256ChallengeOption(verifier)), nil
}

// FinishSingleSignOn takes the provider's answer, signs the person in, and returns where they were going.
func (g *Guard) FinishSingleSignOn(w http.ResponseWriter, r *http.Request) (next string, err error) {
	attempt, _ := url.ParseQuery(cookieValue(r, attemptCookie))
	if state := attempt.Get("state"); state == "" || state != r.URL.Query().Get("state") {
		return "", errStaleAttempt
	}
	SetCookie(w, r, attemptCookie, "", -time.Second)
	who, err := g.askProvider(r, attempt)
	if err != nil {
		return "", err
	}
	account, err := g.accountOf(caller.AsServer(r.Context()), who, attempt.Get("link"))
	if err != nil {
		return "", err
	}
	if !account.Active {
		return "", errDeactivated
	}
	return attempt.Get("next"), g.startSignIn(w, r, account)
}

// identity holds the claims of an ID token.
type identity struct {
	Issuer  string `json:"iss"`
	Subject string `json:"sub"`
	Email   string `json:"email"`
	// EmailVerified is true, which some providers write as text.
	EmailVerified any `json:"email_verified"`
}

func (g *Guard) askProvider(r *http.Request, attempt url.Values) (who identity, err error) {
	if refusal := r.URL.Query().Get("error"); refusal != "" {
		return who, logged(errors.New(format.Quote(refusal)), errProviderRefused)
	}
	ctx, cancel := context.WithTimeout(r.Context(), providerTimeout)
	defer cancel()
	provider, client, err := g.discover(ctx, r)
	if err != nil {
		return who, err
	}
	tokens, err := client.Exchange(ctx, r.URL.Query().Get("code"), oauth2.VerifierOption(attempt.Get("verifier")))
	if err != nil {
		return who, logged(err, errProviderRefused)
	}
	signed, _ := tokens.Extra("id_token").(string)
	token, err := provider.VerifierContext(ctx, &oidc.Config{ClientID: client.ClientID}).Verify(ctx, signed)
	if err == nil && (token.Nonce != attempt.Get("nonce") || token.Subject == "") {
		err = errors.New("the ID token has the wrong nonce, or no subject")
	}
	if err == nil {
		err = token.Claims(&who)
	}
	if err != nil {
		return who, logged(err, errProviderRefused)
	}
	who.Email = strings.ToLower(who.Email)
	return who, nil
}

// accountOf knows someone by issuer and subject. The first time, it needs their link or a verified, invited address.
func (g *Guard) accountOf(ctx context.Context, who identity, link string) (*db.Account, error) {
	if link != "" {
		return g.accountOfLink(ctx, who, link)
	}
	account, err := g.db.AccountBySubject(ctx, who.Issuer, who.Subject)
	if !fault.Is(err, fault.NotFound) {
		return account, err
	}
	if who.Email == "" || (who.EmailVerified != true && who.EmailVerified != "true") {
		return nil, errUnverifiedEmail
	}
	account, err = g.db.AccountByEmail(ctx, who.Email)
	if fault.Is(err, fault.NotFound) {
		return nil, fault.New(fault.Forbidden, "not_invited",
			"%s has not been invited. Ask an administrator to invite that address.", format.Quote(who.Email))
	}
	if err != nil || !account.Active {
		return account, err
	}
	return account, g.db.SetSubject(ctx, account.ID, who.Issuer, who.Subject, nil)
}

func (g *Guard) accountOfLink(ctx context.Context, who identity, link string) (*db.Account, error) {
	account, err := g.holderOf(ctx, db.PasswordLink, link, db.ErrDeadLink)
	if err != nil {
		return nil, err
	}
	if who.Email != "" && who.Email != account.Email {
		return nil, db.ErrOtherIdentity
	}
	return account, g.db.SetSubject(ctx, account.ID, who.Issuer, who.Subject, digest(link))
}
