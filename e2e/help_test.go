package e2e

import (
	"testing"

	"zonereach/internal/apptest"
)

func TestHelpOpensTheGuideInsideTheApp(t *testing.T) {
	_, tab := start(t, apptest.Options{})
	tab.Go("/plans")
	tab.Click("nav a >> Help")
	tab.Wait("h1 >> Planner's guide")
	tab.CheckAccessible("the guide")
	tab.Click(".help article a >> File formats")
	tab.Wait("h1 >> File formats")
	tab.Wait("nav [aria-current] >> Help")
}
