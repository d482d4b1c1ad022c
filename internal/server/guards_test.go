package server

import (
	"fmt"
	"net"
	"net/http"
	"net/http/httptest"
	"regexp"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/labstack/echo/v4"

	"zonereach/internal/apptest"
	"zonereach/internal/plan"
)

var placeholder = regexp.MustCompile(`:\w+|\*`)

func TestEveryRouteNeedsASignInButAShortList(t *testing.T) {
	client, router := start(t, "open sesame")
	var open []string
	for _, route := range router.Routes() {
		path := placeholder.ReplaceAllString(route.Path, "x")
		script := client.NewRequest(route.Method, path, nil)
		browser := client.NewRequest(route.Method, path, nil)
		browser.Header.Set("Accept", "text/html")
		browser.AddCookie(&http.Cookie{Name: "zonereach_sign_in", Value: "made-up"})
		asScript, asBrowser := client.Send(script), client.Send(browser)
		turnedAway := asBrowser.Status == http.StatusUnauthorized ||
			(asBrowser.Status == http.StatusSeeOther && strings.HasPrefix(asBrowser.Header.Get("Location"), "/sign-in"))
		if !turnedAway || asScript.Status != http.StatusUnauthorized || !strings.Contains(string(asScript.Body), "sign_in_needed") {
			open = append(open, route.Method+" "+route.Path)
		}
	}
	slices.Sort(open)
	want := []string{
		"GET /healthz", "GET /s/:token", "GET /s/:token/photos/:photo",
		"GET /sign-in", "GET /sign-in/sso", "GET /sign-in/sso/callback",
		"GET /static/*", "GET /welcome/:token", "HEAD /healthz", "POST /sign-in", "POST /welcome/:token",
	}
	if !slices.Equal(open, want) || len(router.Routes()) < 50 {
		t.Errorf("of %d routes, these are open: %q", len(router.Routes()), open)
	}
}

func TestTheBearerToken(t *testing.T) {
	client, _ := start(t, "open sesame")
	client.Password = "open sesame"
	client.Call(http.MethodGet, "/datasets", nil).Expect(http.StatusOK)
	client.Password = "open sesam"
	client.Call(http.MethodGet, "/datasets", nil).Refusal(http.StatusUnauthorized, "wrong_password")
	// Guessing in parallel gains nothing: those that cannot have their turn soon are refused.
	var refused atomic.Int32
	var guessers sync.WaitGroup
	for i := range 60 {
		guess := client.NewRequest(http.MethodGet, "/api/v1/datasets", nil)
		guess.Header.Set("Authorization", fmt.Sprint("Bearer guess ", i))
		// No proxy is trusted, so a new address in this header must not win a new count.
		guess.Header.Set("X-Forwarded-For", fmt.Sprint("203.0.113.", i))
		guessers.Go(func() {
			if reply, err := client.Try(guess); err == nil && reply.Status == http.StatusTooManyRequests {
				refused.Add(1)
			}
		})
	}
	guessers.Wait()
	if refused.Load() < 30 {
		t.Errorf("only %d of 60 guesses were refused", refused.Load())
	}
}

func TestForwardedAddressesAreBelievedOnlyFromATrustedProxy(t *testing.T) {
	_, proxy, err := net.ParseCIDR("10.0.0.5/32")
	must(t, err)
	for from, want := range map[string]string{"10.0.0.5": "203.0.113.9", "10.0.0.6": "10.0.0.6", "127.0.0.1": "127.0.0.1"} {
		r := httptest.NewRequest(http.MethodGet, "/", nil)
		r.RemoteAddr = from + ":4000"
		r.Header.Set("X-Forwarded-For", "198.51.100.1, 203.0.113.9")
		if got := Sender([]*net.IPNet{proxy})(r); got != want {
			t.Errorf("from %s: got %s, want %s", from, got, want)
		}
		if got := Sender(nil)(r); got != from {
			t.Errorf("from %s with no proxy: got %s", from, got)
		}
	}
}

func TestALinkOpensOnePlanAndNothingElse(t *testing.T) {
	owner, _ := start(t, "open sesame")
	stranger := apptest.NewClient(t, owner.URL)
	owner.Password = "open sesame"
	inDollars := owner.Upload([]byte(boards), []byte(points), map[string]string{"currency": "USD"})
	solved := owner.Solve(request(inDollars.ID, "987"))
	for hide, wantPrices := range map[string]bool{"true": false, "false": true} {
		link := apptest.Decode[plan.Link](owner.Call(http.MethodPost, "/plans/"+solved.ID+"/links", `{"hide_prices": `+hide+`}`).Expect(http.StatusCreated))
		page := string(stranger.Send(stranger.NewRequest(http.MethodGet, "/s/"+link.Token, nil)).Expect(http.StatusOK).Body)
		if !strings.Contains(page, "Canal St") || strings.Contains(page, "$") != wantPrices || len(link.Token) < 26 {
			t.Errorf("with hide_prices %s, the page is %s", hide, page)
		}
		stranger.Send(stranger.NewRequest(http.MethodGet, "/s/"+solved.ID, nil)).Expect(http.StatusNotFound)
		stranger.Password = link.Token
		stranger.Call(http.MethodGet, "/plans/"+solved.ID, nil).Expect(http.StatusUnauthorized)
		stranger.Password = ""
		owner.Call(http.MethodDelete, "/links/"+link.Token, nil).Expect(http.StatusNoContent)
		stranger.Send(stranger.NewRequest(http.MethodGet, "/s/"+link.Token, nil)).Expect(http.StatusNotFound)
	}
}

func TestWithoutAPasswordAForeignHostIsRefused(t *testing.T) {
	open, _ := start(t, "")
	guarded, _ := start(t, "open sesame")
	for host, isLocal := range map[string]bool{
		"localhost:8080": true, "LOCALHOST": true, "127.0.0.1": true, "[::1]:8080": true, "[::1]": true,
		"example.test": false, "localhost.example.test": false, "127.0.0.1.example.test:8080": false, "0.0.0.0:8080": false,
	} {
		for client, want := range map[*apptest.Client]bool{open: isLocal, guarded: true} {
			r := client.NewRequest(http.MethodGet, "/healthz", nil)
			r.Host = host
			if status := client.Send(r).Status; (status == http.StatusOK) != want || (status == http.StatusForbidden) == want {
				t.Errorf("%s: got %d", host, status)
			}
		}
	}
}

func TestCrossSitePostsAreRefused(t *testing.T) {
	client, router := start(t, "")
	for _, route := range router.Routes() {
		for header, value := range map[string]string{"Sec-Fetch-Site": "cross-site", "Origin": "https://example.test"} {
			if route.Method != http.MethodGet && route.Method != http.MethodHead {
				r := client.NewRequest(route.Method, placeholder.ReplaceAllString(route.Path, "x"), "{}")
				r.Header.Set(header, value)
				client.Send(r).Refusal(http.StatusForbidden, "cross_site")
			}
		}
	}
	own := client.NewRequest(http.MethodPost, "/api/v1/drafts", `{"request": {}}`)
	own.Header.Set("Origin", client.URL)
	client.Send(own).Expect(http.StatusCreated)
}

func TestPagesHaveAStrictPolicy(t *testing.T) {
	client, _ := start(t, "")
	header := client.Send(client.NewRequest(http.MethodGet, "/datasets", nil)).Expect(http.StatusOK).Header
	policy := header.Get("Content-Security-Policy")
	if !strings.HasPrefix(policy, "default-src 'none'") || strings.Contains(policy, "unsafe") || strings.Contains(policy, "http") ||
		header.Get("Cache-Control") != "no-store" || header.Get("Referrer-Policy") != "strict-origin-when-cross-origin" {
		t.Errorf("got %v", header)
	}
	for address, want := range map[string]string{
		"https://tiles.example.test/{z}/{x}/{y}.png?key=1": "https://tiles.example.test",
		"https://{s}.tiles.example.test/{z}/{x}/{y}.png":   "https://*.tiles.example.test",
		"http://127.0.0.1:9/{z}/{x}/{y}":                   "http://127.0.0.1:9",
		"https://a; script-src */{z}":                      "",
		"tiles":                                            "",
	} {
		if got := TileOrigin(address); got != want {
			t.Errorf("%s: got %q, want %q", address, got, want)
		}
	}
}

func TestAPanicInAHandlerIsAnErrorWithNoDetail(t *testing.T) {
	client, router := start(t, "")
	router.GET("/api/v1/broken", func(echo.Context) error { panic("secret detail") })
	if message := client.Call(http.MethodGet, "/broken", nil).Refusal(http.StatusInternalServerError, "internal"); strings.Contains(message, "secret") {
		t.Error(message)
	}
}
