package e2e

import (
	"fmt"
	"testing"

	"zonereach/internal/browsertest"
)

func wantValue(tab *browsertest.Tab, css, value string) {
	tab.Until(fmt.Sprintf(`document.querySelector(%q).value === %q`, css, value))
}

func lockInTheMiddle(tab *browsertest.Tab) {
	tab.ClickAt(tab.Within("#map", 0.5, 0.5))
	tab.Click("#billboard-card button >> Lock in")
	tab.Wait("#legend-include")
}

func TestEveryChangeIsUndoneAndRedoneInItsOrder(t *testing.T) {
	const minimum = "[aria-label='Minimum for West']"
	server, tab := openTown(t, object{"budget": 200, "zones": westAndEast(4, 0)})
	tab.Wait("#undo:disabled")
	tab.Fill("#budget", "1234")
	tab.Fill(minimum, "5.5")
	lockInTheMiddle(tab)

	tab.PressWithCtrl("z")
	tab.WaitCount("#legend-include", 0)
	wantValue(tab, minimum, "5.5")
	tab.PressWithCtrl("z")
	wantValue(tab, minimum, "4")
	tab.Click("#undo")
	wantValue(tab, "#budget", "200")
	tab.Wait("#undo:disabled")

	tab.DoubleClick("#redo")
	wantValue(tab, minimum, "5.5")
	tab.PressWithCtrl("Z")
	tab.Wait("#legend-include")
	tab.WaitCount("#redo", 0)

	// Text that was never read is taken back by itself, and a new change ends what could be redone.
	tab.Fill("#budget", "much")
	tab.PressWithCtrl("z")
	wantValue(tab, "#budget", "1,234")
	tab.Wait("#legend-include")
	tab.PressWithCtrl("z")
	tab.Wait("#redo")
	tab.Fill("#budget", "300")
	tab.WaitCount("#redo", 0)
	tab.PressWithCtrl("z")
	solve(tab)
	r := latestPlan(server).Request
	wantText(t, fmt.Sprint(r.Budget, len(r.Include), *r.Zones[0].MinInfluence), "1234.00 0 5.5")
}

func TestAToastsUndoNeverWipesALaterChange(t *testing.T) {
	_, tab := openTown(t, object{"budget": 200, "places": []object{{"name": "Dock", "lat": 40.7525, "lon": -73.97}}})
	tab.Click("#brief summary")
	tab.Click("[aria-label='Delete store 1']")
	tab.Wait(".toast button >> Undo")
	lockInTheMiddle(tab)
	tab.WaitCount(".toast", 0)
	tab.Click("#undo")
	tab.WaitCount("#store-list input", 0)
	tab.Click("#undo")
	tab.WaitCount("#store-list input", 1)
}

func TestARenamedZoneAndItsRuleAreUndoneTogether(t *testing.T) {
	rule := object{"where": []object{{"zone": "West"}}, "measure": "billboards", "min": 1}
	_, tab := openTown(t, object{"budget": 200, "zones": westAndEast(0, 0), "rules": []object{rule}})
	tab.Click("#brief summary")
	openZone(tab, "West")
	tab.Fill(".zone-name", "Harbour")
	wantValue(tab, "#rule-list select", "Harbour")
	tab.PressWithCtrl("z")
	wantValue(tab, ".zone-name", "West")
	wantValue(tab, "#rule-list select", "West")
	tab.Wait("#undo:disabled")
}

func TestUndoWhileDrawingTakesBackOnlyTheLastCorner(t *testing.T) {
	_, tab := openTown(t, object{"budget": 200})
	tab.Upload("#zone-file", "zones.geojson", asJSON(t, westAndEast(0, 0)))
	tab.WaitCount(".zone", 2)
	draw(tab, "Polygon")
	tab.ClickAt(tab.Within("#map", 0.2, 0.2))
	tab.PressWithCtrl("z")
	tab.PressWithCtrl("z")
	for _, corner := range [][2]float64{{0.4, 0.3}, {0.6, 0.3}, {0.6, 0.7}, {0.3, 0.8}} {
		tab.ClickAt(tab.Within("#map", corner[0], corner[1]))
	}
	tab.PressWithCtrl("z")
	tab.ClickAt(tab.Within("#map", 0.4, 0.3))
	tab.WaitCount(".zone", 3)
	if corners := len(exportedZones(t, tab)[2].Shape.Polygons()[0][0]) - 1; corners != 3 {
		t.Errorf("the zone has %d corners", corners)
	}
}

func TestTwoClicksOnTheMapAfterASolveAreTwoSteps(t *testing.T) {
	_, tab := openTown(t, object{"budget": 200})
	solve(tab)
	tab.Click("#brief summary")
	tab.Click("#pin-stores")
	tab.ClickAt(tab.Within("#map", 0.4, 0.5))
	tab.ClickAt(tab.Within("#map", 0.6, 0.5))
	tab.WaitCount("#store-list input", 2)
	tab.PressWithCtrl("z")
	tab.WaitCount("#store-list input", 1)
}
