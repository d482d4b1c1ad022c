package main

import (
	"bytes"
	"net/http"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"zonereach/internal/apptest"
	"zonereach/internal/plan"
	"zonereach/internal/team"
)

func signIn(t *testing.T, s *apptest.Server, password, scheme string) *http.Cookie {
	t.Helper()
	visitor := apptest.NewClient(t, s.URL)
	r := visitor.NewRequest(http.MethodPost, "/sign-in", "password="+password)
	r.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	r.Header.Set("X-Forwarded-Proto", scheme)
	cookie, err := http.ParseSetCookie(visitor.Send(r).Expect(http.StatusSeeOther).Header.Get("Set-Cookie"))
	must(t, err)
	if !cookie.HttpOnly || cookie.SameSite != http.SameSiteLaxMode || cookie.Secure != (scheme == "https") {
		t.Errorf("over %s, the cookie is %v", scheme, cookie)
	}
	return cookie
}

func withCookie(t *testing.T, s *apptest.Server, cookie *http.Cookie, method, path string) apptest.Reply {
	t.Helper()
	visitor := apptest.NewClient(t, s.URL)
	r := visitor.NewRequest(method, path, nil)
	r.AddCookie(cookie)
	return visitor.Send(r)
}

func TestASignInEndsOnSignOutAndOnANewPassword(t *testing.T) {
	withPassword := func(password, dir string) *apptest.Server {
		return apptest.Start(t, apptest.Options{Env: []string{"ZONEREACH_PASSWORD=" + password}, DataDir: dir})
	}
	s := withPassword("first", "")
	leaving, staying := signIn(t, s, "first", "http"), signIn(t, s, "first", "https")
	withCookie(t, s, leaving, http.MethodGet, "/api/v1/datasets").Expect(http.StatusOK)
	withCookie(t, s, leaving, http.MethodPost, "/sign-out").Expect(http.StatusSeeOther)
	withCookie(t, s, leaving, http.MethodGet, "/api/v1/datasets").Expect(http.StatusUnauthorized)

	s = s.Restart()
	withCookie(t, s, staying, http.MethodGet, "/api/v1/datasets").Expect(http.StatusOK)
	for _, password := range []string{"second", "first"} {
		s.Kill()
		s = withPassword(password, s.DataDir)
		withCookie(t, s, staying, http.MethodGet, "/api/v1/datasets").Expect(http.StatusUnauthorized)
	}
}

func TestNoIdentifierOrSecretIsStoredOrLogged(t *testing.T) {
	const password, person = "hunter2-hunter2", "imei-3568"
	s := apptest.Start(t, apptest.Options{Env: []string{"ZONEREACH_PASSWORD=" + password}, Args: []string{"-log-level", "debug"}})
	boards := []byte("id,lat,lon,price,price_period\nA,10,1,24,day\n")
	// Bad rows, disagreeing rows and a row with its cells out of place are what a message might quote.
	audience := []byte(strings.ReplaceAll("person_id,lat,lon,time,weight\n@a,10,1,2026-05-04 08:00,1\n@a,10,1,2026-05-04 09:00,2\n"+
		"@b,10,1,never,1\n10,@c,1,2026-05-04 08:00,1\n10,1,1,@d,1\n@e,10,1,2026-05-04 08:00,1\n", "@", person))
	summary := s.Upload(boards, audience, nil)
	refusal := s.Call(http.MethodPost, "/datasets", apptest.DatasetForm(boards, []byte(person+"f,10,1,2026-05-04 08:00\n"), nil))
	solved := s.Solve(greedyRequest(summary.ID))
	link := apptest.Decode[plan.Link](s.Call(http.MethodPost, "/plans/"+solved.ID+"/links", nil).Expect(http.StatusCreated))
	s.Send(s.NewRequest(http.MethodGet, "/s/"+link.Token, nil)).Expect(http.StatusOK)
	cookie := signIn(t, s, password, "http")
	ana, ben := s.Invite("ana", "first", team.Planner), s.Invite("ben", "first", team.Viewer)
	usePasswordLink(t, s, ana.Link, "her-own-password").Expect(http.StatusSeeOther)
	s.Send(s.NewRequest(http.MethodGet, ben.Link, nil)).Expect(http.StatusOK)
	s.Kill()

	stored := []byte(s.Log())
	for _, name := range []string{"zonereach.db", "zonereach.db-wal"} {
		content, err := os.ReadFile(filepath.Join(s.DataDir, name))
		must(t, err)
		stored = append(stored, content...)
	}
	for _, secret := range []string{person, password, cookie.Value, "her-own-password", ana.Password, path.Base(ben.Link)} {
		if bytes.Contains(stored, []byte(secret)) || bytes.Contains(refusal.Body, []byte(secret)) {
			t.Errorf("%q was stored, logged or sent back: %s", secret, refusal.Body)
		}
	}
	if log := s.Log(); strings.Contains(log, link.Token) || !strings.Contains(log, `"route":"/s/:token"`) || len(summary.Warnings) == 0 {
		t.Errorf("the log is %s", log)
	}
}

func usePasswordLink(t *testing.T, s *apptest.Server, path, password string) apptest.Reply {
	t.Helper()
	visitor := apptest.NewClient(t, s.URL)
	r := visitor.NewRequest(http.MethodPost, path, "password="+password)
	r.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	return visitor.Send(r)
}

func TestACommandGetsALockedOutAdministratorBackIn(t *testing.T) {
	s := apptest.Start(t, apptest.Options{Env: []string{"ZONEREACH_PASSWORD=open sesame"}})
	ana := s.Invite("ana", "first", team.Viewer)
	s.Call(http.MethodPatch, "/users/"+ana.ID, `{"active": false}`).Expect(http.StatusOK)
	for _, email := range []string{ana.Email, "newcomer@example.com"} {
		output, err := apptest.Command(t, nil, "-data", s.DataDir, "-admin-link", email).Output()
		must(t, err)
		link := regexp.MustCompile(`/welcome/\w+`).FindString(string(output))
		reply := usePasswordLink(t, s, link, "back-in-at-last").Expect(http.StatusSeeOther)
		cookie, err := http.ParseSetCookie(reply.Header.Get("Set-Cookie"))
		must(t, err)
		withCookie(t, s, cookie, http.MethodGet, "/api/v1/users").Expect(http.StatusOK)
	}
	if output, err := apptest.Command(t, nil, "-data", t.TempDir(), "-admin-link", ana.Email).CombinedOutput(); err == nil {
		t.Errorf("in an empty folder: %s", output)
	}
}

func TestATeamsServerStaysClosedWhenItsPasswordIsLeftOut(t *testing.T) {
	s := apptest.Start(t, apptest.Options{Env: []string{"ZONEREACH_PASSWORD=open sesame"}})
	ana := s.Invite("ana", "first", team.Planner)
	s.Kill()
	s = apptest.Start(t, apptest.Options{DataDir: s.DataDir})
	for bearer, status := range map[string]int{"": 401, " ": 401, "open sesame": 401, ana.Password: 200} {
		s.Password = bearer
		s.Call(http.MethodGet, "/datasets", nil).Expect(status)
	}
	usePasswordLink(t, s, "/sign-in", "").Expect(http.StatusUnauthorized)
}
