package main

import (
	"io"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"strings"
	"testing"

	"github.com/golang-jwt/jwt/v5"
	"github.com/oauth2-proxy/mockoidc"

	"zonereach/internal/apptest"
	"zonereach/internal/team"
)

type singleSignOn struct {
	t        testing.TB
	provider *mockoidc.MockOIDC
	server   *apptest.Server
}

func startWithProvider(t testing.TB) singleSignOn {
	t.Helper()
	provider, err := mockoidc.Run()
	must(t, err)
	t.Cleanup(func() { _ = provider.Shutdown() })
	return singleSignOn{t, provider, apptest.Start(t, apptest.Options{
		Env:  []string{"ZONEREACH_PASSWORD=open sesame", "ZONEREACH_OIDC_CLIENT_SECRET=" + provider.ClientSecret},
		Args: []string{"-oidc-issuer", provider.Issuer(), "-oidc-client-id", provider.ClientID},
	})}
}

// try goes to the provider and back in a new browser, and checks the page that it ends on.
// On the way back, onReturn may change the provider's answer.
func (s singleSignOn) try(query string, user mockoidc.User, onReturn func(url.Values), status int, want string) {
	s.t.Helper()
	jar, err := cookiejar.New(nil)
	must(s.t, err)
	browser := &http.Client{Jar: jar, Transport: &http.Transport{}}
	browser.CheckRedirect = func(r *http.Request, _ []*http.Request) error {
		if answer := r.URL.Query(); onReturn != nil && answer.Has("code") {
			onReturn(answer)
			r.URL.RawQuery = answer.Encode()
		}
		return nil
	}
	s.provider.QueueUser(user)
	response, err := browser.Get(s.server.URL + "/sign-in/sso?next=/account&" + query)
	must(s.t, err)
	defer response.Body.Close()
	page, err := io.ReadAll(response.Body)
	must(s.t, err)
	if response.StatusCode != status || !strings.Contains(string(page), want) {
		s.t.Fatalf("got %d, want %d and %q in %s", response.StatusCode, status, want, page)
	}
	own, err := browser.Get(s.server.URL + "/api/v1/users/me")
	must(s.t, err)
	must(s.t, own.Body.Close())
	if isIn := own.StatusCode == http.StatusOK; isIn != (status == http.StatusOK) {
		s.t.Fatalf("after %d, the account answers %d", status, own.StatusCode)
	}
}

func verified(subject, email string) *mockoidc.MockUser {
	return &mockoidc.MockUser{Subject: subject, Email: email, EmailVerified: true}
}

func TestSingleSignOnAdmitsOnlyTheInvitedAndKnowsThemBySubject(t *testing.T) {
	s := startWithProvider(t)
	ana, ben := s.server.Invite("ana", "first", team.Planner), s.server.Invite("ben", "first", team.Viewer)
	s.try("", verified("9", "eve@example.com"), nil, 403, "has not been invited")
	s.try("", &mockoidc.MockUser{Subject: "9", Email: ana.Email}, nil, 403, "does not vouch")
	s.try("", verified("1", "Ana@example.com"), nil, 200, ana.Email)
	s.server.Send(s.server.NewRequest("GET", ana.Link, nil)).Expect(404)

	// From now on the address does not count: she may change it, and whoever inherits it is not her.
	s.try("", verified("1", ben.Email), nil, 200, ana.Email)
	s.try("", verified("9", ana.Email), nil, 403, "for someone other")

	bensLink := "link=" + strings.TrimPrefix(ben.Link, "/welcome/")
	s.try(bensLink, verified("9", "eve@example.com"), nil, 403, "for someone other")
	s.try(bensLink, &mockoidc.MockUser{Subject: "1"}, nil, 403, "for someone other")
	s.try(bensLink, &mockoidc.MockUser{Subject: "2"}, nil, 200, ben.Email)
	s.try(bensLink, &mockoidc.MockUser{Subject: "3"}, nil, 404, "has been used")

	s.server.Call("PATCH", "/users/"+ana.ID, `{"active": false}`).Expect(200)
	s.try("", verified("1", ana.Email), nil, 403, "deactivated")
}

// altered is a user whose ID token is not the one that was asked for.
type altered struct {
	*mockoidc.MockUser
	alter func(*mockoidc.IDTokenClaims)
}

func (a altered) Claims(scopes []string, claims *mockoidc.IDTokenClaims) (jwt.Claims, error) {
	a.alter(claims)
	return a.MockUser.Claims(scopes, claims)
}

func TestSingleSignOnRefusesAWrongAnswerAndOutlastsItsProvider(t *testing.T) {
	s := startWithProvider(t)
	ana := verified("1", s.server.Invite("ana", "first", team.Planner).Email)
	s.try("", ana, func(answer url.Values) { answer.Set("state", "another") }, 401, "another browser")
	s.try("", ana, func(answer url.Values) { answer.Set("code", "made-up") }, 401, "did not confirm")
	s.try("", ana, func(answer url.Values) { answer.Set("error", "access_denied") }, 401, "did not confirm")
	for _, alter := range []func(*mockoidc.IDTokenClaims){
		func(claims *mockoidc.IDTokenClaims) { claims.Audience = jwt.ClaimStrings{"another-app"} },
		func(claims *mockoidc.IDTokenClaims) { claims.Issuer += "/other" },
		func(claims *mockoidc.IDTokenClaims) { claims.Nonce = "an earlier one" },
	} {
		s.try("", altered{ana, alter}, nil, 401, "did not confirm")
	}
	s.try("", ana, nil, 200, ana.Email)

	s.try("", ana, func(url.Values) { must(t, s.provider.Shutdown()) }, 503, "cannot be reached")
	s.server = s.server.Restart()
	s.try("", ana, nil, 503, "cannot be reached")
	signIn(t, s.server, "open sesame", "http")
}
