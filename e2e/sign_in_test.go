package e2e

import (
	"testing"

	"github.com/chromedp/chromedp/kb"

	"zonereach/internal/apptest"
)

func TestSignInAndOut(t *testing.T) {
	const password = "correct horse battery"
	_, tab := start(t, apptest.Options{Env: []string{"ZONEREACH_PASSWORD=" + password}})
	tab.AllowError("status of 401")
	tab.Go("/datasets/new")
	tab.Fill("#password", "wrong"+kb.Enter)
	tab.Wait("#sign-in-problem >> not the password")
	tab.CheckAccessible("the sign-in page")
	tab.Fill("#password", password+kb.Enter)
	tab.Wait("h1 >> Upload a dataset")
	sendFiles(tab, "sites.csv", []byte(twoBillboards), nil)
	saveReview(tab)

	tab.Click("#account")
	tab.Click("button >> Sign out")
	tab.Wait("h1 >> Sign in")
	tab.Go("/datasets")
	tab.Wait("h1 >> Sign in")
}
