package e2e

import (
	"regexp"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"zonereach/internal/apptest"
	"zonereach/internal/browsertest"
)

const linkedPages = `[...document.querySelectorAll("a[href^='/']:not([download], [hidden], [href^='/api/'])")].map(link => link.pathname)`

// sticksOut names the innermost elements past the right edge, if the page scrolls sideways.
const sticksOut = `document.documentElement.scrollWidth <= 390 ? [] : ["", ...[...document.querySelectorAll("body *")]
	.filter(e => e.getBoundingClientRect().right > 390.5 && !e.closest(".map *, .flush *")).slice(-4).map(e => e.outerHTML.slice(0, 120))]`

// It follows the links, so that a new page is tested as soon as another leads to it.
func TestEverySignedInPageFitsAPhone(t *testing.T) {
	const password = "correct horse battery"
	_, tab := start(t, apptest.Options{Env: []string{"ZONEREACH_PASSWORD=" + password}})
	tab.Resize(390, 800)
	tab.Go("/")
	tab.Fill("#password", password+kb.Enter)
	solve(tab)
	tab.Wait(draftSaved)

	identifier := regexp.MustCompile(`/[a-z2-7]{16}\b`)
	seen := map[string]bool{}
	for queue := browsertest.Eval[[]string](tab, linkedPages); len(queue) > 0; queue = queue[1:] {
		kind := identifier.ReplaceAllString(queue[0], "/id")
		if seen[kind] {
			continue
		}
		seen[kind] = true
		tab.Go(queue[0])
		tab.Until(`document.fonts.status === "loaded" && !document.querySelector("#map[aria-busy=true]")`)
		if wide := browsertest.Eval[[]string](tab, sticksOut); len(wide) > 0 {
			t.Errorf("%s scrolls sideways:%s", queue[0], strings.Join(wide, "\n"))
		}
		queue = append(queue, browsertest.Eval[[]string](tab, linkedPages)...)
	}
	for _, kind := range []string{"/datasets/sample", "/datasets/new", "/plans/id/methods", "/help"} {
		if !seen[kind] {
			t.Errorf("no link led to %s, but only to %v", kind, seen)
		}
	}
}
