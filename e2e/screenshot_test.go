package e2e

import (
	"flag"
	"os"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"zonereach/internal/apptest"
	"zonereach/internal/browsertest"
)

var screenshotPath = flag.String("screenshot", "", "`file` to write the README's picture of the planner to")

// Retake the README's picture with:
//
//	go test ./e2e -run TestTheReadmesPicture -screenshot "$PWD/docs/images/planner.png"
func TestTheReadmesPicture(t *testing.T) {
	_, tab := start(t, apptest.Options{})
	tab.Resize(1440, 900)
	tab.Go("/")
	tab.Wait("#legend-density")
	solve(tab)
	tab.Click("[data-action=rename]")
	tab.Press("Spring launch" + kb.Enter)
	tab.Wait("#plan-name >> Spring launch")
	tab.Wait(draftSaved)
	tab.ClickAt(browsertest.Point{X: 700, Y: 20})
	if picture := tab.Screenshot(); *screenshotPath != "" {
		if err := os.WriteFile(*screenshotPath, picture, 0o644); err != nil {
			t.Fatal(err)
		}
	}
}
