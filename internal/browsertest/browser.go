// Package browsertest drives Chromium for tests, with real mouse and keyboard events.
//
// A selector is CSS, optionally followed by " >> " and a text that the element must contain. It matches only
// visible elements. Every method waits for what it needs, and fails the test if that never comes.
// A test also fails on any console error, uncaught exception or breach of the content security policy.
package browsertest

import (
	"context"
	"os"
	"os/exec"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
)

// patience bounds every wait. It is far above what anything takes, so that a loaded machine fails no test.
const patience = 45 * time.Second

// Tab is a browser tab, 1280×720 until it is resized.
type Tab struct {
	t testing.TB
	// ctx is chromedp's handle on the tab.
	ctx       context.Context
	site      string
	downloads string

	mu       sync.Mutex
	errors   []string
	expected []string
}

// Open starts a browser with an empty profile, for the site at an address such as "http://127.0.0.1:8080".
func Open(t testing.TB, site string) *Tab {
	t.Helper()
	options := append(slices.Clone(chromedp.DefaultExecAllocatorOptions[:]),
		chromedp.ExecPath(findChromium(t)), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("disable-smooth-scrolling", true), chromedp.Flag("lang", "en-US"),
		// Whatever a page asks for, nothing leaves this machine.
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	downloads := t.TempDir()
	allocator, cancel := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(cancel)
	tab := newTab(allocator, t, site, downloads)
	_, err := chromedp.CallBrowser(tab.ctx, browser.SetDownloadBehavior,
		browser.SetDownloadBehaviorParams{Behavior: browser.SetDownloadBehaviorBehaviorAllow, DownloadPath: downloads})
	tab.must("allow downloads", err)
	return tab
}

// NewTab opens another tab of the same browser, which shares its cookies.
func (tab *Tab) NewTab() *Tab {
	tab.t.Helper()
	return newTab(tab.ctx, tab.t, tab.site, tab.downloads)
}

func newTab(parent context.Context, t testing.TB, site, downloads string) *Tab {
	t.Helper()
	ctx, cancel := chromedp.NewContext(parent)
	tab := &Tab{t: t, ctx: ctx, site: site, downloads: downloads}
	t.Cleanup(func() {
		tab.reportErrors()
		cancel()
	})
	tab.must("start Chromium", chromedp.Do(ctx))
	tab.must("listen to the console", chromedp.Listen(ctx, tab.noteError))
	tab.Resize(1280, 720)
	return tab
}

func findChromium(t testing.TB) string {
	t.Helper()
	if given := os.Getenv("ZONEREACH_CHROMIUM"); given != "" {
		return given
	}
	for _, name := range []string{
		"chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome",
		"/Applications/Chromium.app/Contents/MacOS/Chromium", "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
	} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	t.Fatal("The browser tests need Chromium or Chrome. Install it (on Debian: apt-get install chromium), or set ZONEREACH_CHROMIUM to its path.")
	return ""
}

func (tab *Tab) noteError(event any) {
	var message string
	switch event := event.(type) {
	case *runtime.EventExceptionThrown:
		message = (&chromedp.ExceptionError{ExceptionDetails: event.ExceptionDetails}).Error()
	case *runtime.EventConsoleAPICalled:
		if event.Type == "error" {
			message = "console.error"
			for _, argument := range event.Args {
				message += " " + argument.Description + string(argument.Value)
			}
		}
	case *log.EventEntryAdded:
		if event.Entry.Level == "error" {
			message = event.Entry.Text + " " + event.Entry.URL
		}
	}
	if message != "" {
		tab.mu.Lock()
		defer tab.mu.Unlock()
		tab.errors = append(tab.errors, message)
	}
}

// AllowError lets pass the console errors that contain a text. Chromium logs one for each refused request,
// so a test that provokes a refusal allows, say, "status of 422".
func (tab *Tab) AllowError(text string) {
	tab.mu.Lock()
	defer tab.mu.Unlock()
	tab.expected = append(tab.expected, text)
}

func (tab *Tab) reportErrors() {
	tab.mu.Lock()
	defer tab.mu.Unlock()
	for _, message := range tab.errors {
		if !slices.ContainsFunc(tab.expected, func(text string) bool { return strings.Contains(message, text) }) {
			tab.t.Errorf("console error: %s", message)
		}
	}
}

func (tab *Tab) must(what string, err error) {
	tab.t.Helper()
	if err != nil {
		tab.t.Fatalf("%s: %v", what, err)
	}
}

func run[T any](tab *Tab, action chromedp.Action[T]) (T, error) {
	ctx, cancel := context.WithTimeout(tab.ctx, patience)
	defer cancel()
	return chromedp.Run(ctx, action)
}

func (tab *Tab) do(what string, steps ...chromedp.Action[chromedp.Void]) {
	tab.t.Helper()
	_, err := run(tab, chromedp.Steps(steps...))
	tab.must(what, err)
}

// Go loads a path of the site.
func (tab *Tab) Go(path string) {
	tab.t.Helper()
	tab.do("go to "+path, chromedp.Navigate(tab.site+path))
}

// Reload loads the page again.
func (tab *Tab) Reload() {
	tab.t.Helper()
	tab.do("reload", chromedp.Reload())
}

// SetTimezone puts the browser's clock in a time zone such as "America/Los_Angeles".
func (tab *Tab) SetTimezone(name string) {
	tab.t.Helper()
	_, err := chromedp.Call(tab.ctx, emulation.SetTimezoneOverride, emulation.SetTimezoneOverrideParams{TimezoneID: name})
	tab.must("set the time zone", err)
}

// Resize sets the size of the page, in CSS pixels.
func (tab *Tab) Resize(width, height int64) {
	tab.t.Helper()
	tab.do("resize", chromedp.EmulateViewport(width, height))
}
