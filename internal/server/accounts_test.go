package server

import (
	"fmt"
	"io"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"zonereach/internal/apptest"
	"zonereach/internal/team"
)

const (
	serverPassword = "open sesame"
	ownPassword    = "plum kettle lantern"
	firstWorkspace = "first"
)

func startAsAdmin(t *testing.T) *apptest.Client {
	t.Helper()
	admin, _ := start(t, serverPassword)
	admin.Password = serverPassword
	return admin
}

// browser keeps cookies and follows redirects.
type browser struct {
	t      *testing.T
	url    string
	client *http.Client
}

func newBrowser(t *testing.T, url string) *browser {
	jar, err := cookiejar.New(nil)
	must(t, err)
	return &browser{t, url, &http.Client{Jar: jar, Transport: &http.Transport{}}}
}

func (b *browser) send(method, path, contentType, body string) (status int, page string) {
	request, err := http.NewRequest(method, b.url+path, strings.NewReader(body))
	must(b.t, err)
	request.Header.Set("Accept", "text/html")
	request.Header.Set("Content-Type", contentType)
	response, err := b.client.Do(request)
	must(b.t, err)
	defer response.Body.Close()
	text, err := io.ReadAll(response.Body)
	must(b.t, err)
	return response.StatusCode, string(text)
}

func (b *browser) get(path string) (int, string) { return b.send(http.MethodGet, path, "", "") }

func (b *browser) submit(path, email, password string) int {
	form := url.Values{"email": {email}, "password": {password}}
	status, _ := b.send(http.MethodPost, path, "application/x-www-form-urlencoded", form.Encode())
	return status
}

// isSignedInAs takes "" for nobody.
func (b *browser) isSignedInAs(id string) {
	b.t.Helper()
	status, person := b.get("/api/v1/users/me")
	if (status == http.StatusUnauthorized) != (id == "") || (id != "" && !strings.Contains(person, `"id":"`+id+`"`)) {
		b.t.Fatalf("want to be signed in as %q, got %d %s", id, status, person)
	}
}

func wantStatus(t *testing.T, got, want int) {
	t.Helper()
	if got != want {
		t.Fatalf("answered %d, want %d", got, want)
	}
}

// join takes up an invitation.
func join(t *testing.T, member *apptest.Member) *browser {
	t.Helper()
	b := newBrowser(t, member.URL)
	wantStatus(t, b.submit(member.Link, "", ownPassword), http.StatusOK)
	b.isSignedInAs(member.ID)
	return b
}

func newLink(admin *apptest.Client, member *apptest.Member) string {
	reply := admin.Call("POST", "/users/"+member.ID+"/link", nil).Expect(http.StatusCreated)
	return strings.TrimPrefix(apptest.Decode[struct{ Link string }](reply).Link, admin.URL)
}

// useTheTeamRoutes lets each route for people and workspaces succeed once.
func useTheTeamRoutes(t *testing.T, admin *apptest.Client) {
	workspace := admin.AddWorkspace("Spare")
	ana := admin.Invite("ana", workspace, team.Planner)
	ana.Link = newLink(admin, ana)
	join(t, ana)
	ana.Inspect = admin.Inspect
	ana.Call("PUT", "/users/me/password", `{"current": "`+ownPassword+`", "new": "another long one"}`).Expect(204)
	ana.Call("PATCH", "/users/me", `{"name": "Ana"}`).Expect(200)
	tokens := apptest.Decode[struct{ Tokens []team.Token }](ana.Call("GET", "/users/me/tokens", nil).Expect(200)).Tokens
	ana.Call("DELETE", "/users/me/tokens/"+tokens[0].ID, nil).Expect(204)
	ana.Call("GET", "/users/me", nil).Refusal(401, "wrong_token")
	for _, path := range []string{"/users", "/users/" + ana.ID, "/workspaces"} {
		admin.Call("GET", path, nil).Expect(200)
	}
	admin.Call("PATCH", "/workspaces/"+workspace, `{"name": "main"}`).Refusal(409, "name_taken")
	admin.Call("PATCH", "/workspaces/"+workspace, `{"name": "Unwanted"}`).Expect(200)
	admin.Call("DELETE", "/workspaces/"+workspace+"/members/"+ana.ID, nil).Expect(204)
	admin.Call("DELETE", "/workspaces/"+workspace, nil).Expect(204)
	admin.Call("DELETE", "/workspaces/"+firstWorkspace, nil).Refusal(409, "last_workspace")
}

func TestALinkSetsItsOwnPersonsPasswordOnce(t *testing.T) {
	admin := startAsAdmin(t)
	ana, ben := admin.Invite("ana", firstWorkspace, team.Planner), admin.Invite("ben", firstWorkspace, team.Viewer)
	b := newBrowser(t, admin.URL)
	if status, page := b.get(ana.Link); status != http.StatusOK || !strings.Contains(page, ana.Email) {
		t.Fatalf("got %d %s", status, page)
	}
	wantStatus(t, b.submit(ana.Link, "", "too short"), http.StatusUnprocessableEntity)
	b = join(t, ana)
	wantStatus(t, b.submit(ana.Link, "", "a second password"), http.StatusNotFound)

	// Ben's link is of no use for Ana's account, though she is signed in and names herself.
	wantStatus(t, b.submit(ben.Link, ana.Email, "chosen with another's link"), http.StatusOK)
	b.isSignedInAs(ben.ID)
	wantStatus(t, b.submit("/sign-in", ana.Email, "chosen with another's link"), http.StatusUnauthorized)
	wantStatus(t, b.submit("/sign-in", " ANA@example.com", ownPassword), http.StatusOK)
	b.isSignedInAs(ana.ID)
	ana.Call("POST", "/users/"+ben.ID+"/link", nil).Refusal(403, "admin_only")
	ana.Call("POST", "/users/me/link", nil).Refusal(403, "admin_only")

	replaced := newLink(admin, ben)
	misaddressed := newLink(admin, ben)
	wantStatus(t, b.submit(replaced, "", ownPassword), http.StatusNotFound)
	admin.Call("PATCH", "/users/"+ben.ID, `{"email": "benn@example.com"}`).Expect(200)
	wantStatus(t, b.submit(misaddressed, "", ownPassword), http.StatusNotFound)

	// A link is no token, and a token is no link.
	secret := strings.TrimPrefix(newLink(admin, ben), "/welcome/")
	wantStatus(t, b.submit("/welcome/"+ben.Password, "", ownPassword), http.StatusNotFound)
	ben.Password = secret
	ben.Call("GET", "/users/me", nil).Expect(401)
}

func TestOfManyWhoUseALinkAtOnceOneGetsIn(t *testing.T) {
	admin := startAsAdmin(t)
	ana := admin.Invite("ana", firstWorkspace, team.Planner)
	var admitted atomic.Int32
	var all sync.WaitGroup
	for i := range 4 {
		all.Go(func() {
			if newBrowser(t, admin.URL).submit(ana.Link, "", fmt.Sprint(ownPassword, i)) == http.StatusOK {
				admitted.Add(1)
			}
		})
	}
	if all.Wait(); admitted.Load() != 1 {
		t.Errorf("%d got in", admitted.Load())
	}
}

func TestANewPasswordEndsTheOldSignIns(t *testing.T) {
	admin := startAsAdmin(t)
	ana := admin.Invite("ana", firstWorkspace, team.Viewer)
	here, elsewhere := join(t, ana), newBrowser(t, admin.URL)
	elsewhere.submit("/sign-in", ana.Email, ownPassword)
	elsewhere.isSignedInAs(ana.ID)
	change := func(current string) int {
		body := `{"current": "` + current + `", "new": "a wholly new phrase"}`
		status, _ := here.send("PUT", "/api/v1/users/me/password", "application/json", body)
		return status
	}
	wantStatus(t, change("a guess"), http.StatusForbidden)
	elsewhere.isSignedInAs(ana.ID)
	wantStatus(t, change(ownPassword), http.StatusNoContent)
	here.isSignedInAs(ana.ID)
	elsewhere.isSignedInAs("")
	wantStatus(t, elsewhere.submit("/sign-in", ana.Email, ownPassword), http.StatusUnauthorized)

	ana.Link = newLink(admin, ana)
	join(t, ana)
	here.isSignedInAs("")
	admin.Call("PUT", "/users/"+ana.ID+"/password", `{}`).Refusal(403, "not_yours")
	admin.Call("PUT", "/users/me/password", `{}`).Refusal(409, "servers_password")
}

func TestDeactivatingEndsEveryWayInAndKeepsTheWork(t *testing.T) {
	admin := startAsAdmin(t)
	ana := admin.Invite("ana", firstWorkspace, team.Planner)
	b, link := join(t, ana), newLink(admin, ana)
	work := ana.Upload([]byte(boards), nil, nil)
	admin.Call("PATCH", "/users/"+ana.ID, `{"active": false}`).Expect(200)
	wantStatus(t, b.submit("/sign-in", ana.Email, ownPassword), http.StatusUnauthorized)
	admin.Call("POST", "/users/"+ana.ID+"/tokens", `{"name": "x"}`).Refusal(409, "deactivated")
	admin.Call("GET", "/datasets/"+work.ID, nil).Expect(200)

	// Coming back brings none of the old secrets back.
	admin.Call("PATCH", "/users/"+ana.ID, `{"active": true}`).Expect(200)
	b.isSignedInAs("")
	ana.Call("GET", "/datasets", nil).Expect(401)
	wantStatus(t, b.submit(link, "", ownPassword), http.StatusNotFound)
}

func TestGuessingAPersonsPasswordIsSlowedAndTellsNothing(t *testing.T) {
	admin := startAsAdmin(t)
	ana := admin.Invite("ana", firstWorkspace, team.Planner)
	join(t, ana)
	pageFor := func(email string) string {
		form := url.Values{"email": {email}, "password": {"a guess"}}.Encode()
		status, page := newBrowser(t, admin.URL).send("POST", "/sign-in", "application/x-www-form-urlencoded", form)
		return fmt.Sprint(status, strings.ReplaceAll(page, email, ""))
	}
	if pageFor(ana.Email) != pageFor("nobody@example.com") {
		t.Error("the answer tells who has an account")
	}
	var refused atomic.Int32
	var guessers sync.WaitGroup
	for i := range 30 {
		guessers.Go(func() {
			status := newBrowser(t, admin.URL).submit("/sign-in", ana.Email, fmt.Sprint("guess ", i))
			if status == http.StatusTooManyRequests {
				refused.Add(1)
			}
		})
	}
	if guessers.Wait(); refused.Load() == 0 {
		t.Error("no guess was refused")
	}
	ana.Call("GET", "/datasets", nil).Expect(200)
}

func TestTheLastAdministratorStays(t *testing.T) {
	admin := startAsAdmin(t)
	ana := admin.Invite("ana", firstWorkspace, team.Planner)
	ana.Call("PATCH", "/users/me", `{"admin": true}`).Refusal(403, "admin_only")
	admin.Call("PATCH", "/users/"+ana.ID, `{"admin": true}`).Expect(200)
	// Ana cannot sign in yet, so she does not count.
	for _, change := range []string{`{"active": false}`, `{"admin": false}`} {
		admin.Call("PATCH", "/users/me", change).Refusal(409, "last_admin")
	}
	join(t, ana)
	ana.Call("PATCH", "/users/"+team.FirstAdmin, `{"active": false}`).Expect(200)
	admin.Call("GET", "/datasets", nil).Refusal(401, "wrong_password")
	ana.Call("PATCH", "/users/me", `{"admin": false}`).Refusal(409, "last_admin")
	ana.Call("GET", "/users", nil).Expect(200)
}

func TestABadInvitationIsRefused(t *testing.T) {
	admin := startAsAdmin(t)
	admin.Call("POST", "/users", `{"name": "Ana", "email": "Ana Ruiz <Ana@Example.com>"}`).Expect(201)
	admin.Call("POST", "/users", `{"name": "Ana", "email": "ana@example.com"}`).Refusal(409, "email_taken")
	admin.Call("POST", "/users", `{"name": "Ben", "email": "ben"}`).Refusal(422, "bad_value")
	admin.Call("POST", "/users", `{"name": " ", "email": "ben@example.com"}`).Expect(422)
	admin.Call("PUT", "/workspaces/first/members/admin", `{"role": "owner"}`).Refusal(422, "bad_value")
	admin.Call("PUT", "/workspaces/first/members/nobody", `{"role": "viewer"}`).Expect(404)
	alone, _ := start(t, "")
	alone.Call("POST", "/users", `{"name": "Ana", "email": "ana@example.com"}`).Refusal(409, "no_sign_in")
}
