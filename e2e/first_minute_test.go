package e2e

import (
	"testing"

	"zonereach/internal/apptest"
)

func TestSmoke(t *testing.T) {
	_, tab := start(t, apptest.Options{})
	tab.Go("/")
	tab.Wait(".zone-holds >> up to")
	tab.Choose("#slot_minutes", "6 hours")
	tab.Fill("#budget", "30000")
	tab.CheckAccessible("planner")
	tab.Click("#solve")
	t.Log(tab.Text(".verdict"), tab.Value("#slot_minutes"))
	tab.CheckAccessible("result")
	tab.Click(".result-footer a >> CSV")
	t.Log(len(tab.Downloaded("csv")))
}
