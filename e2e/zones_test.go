package e2e

import (
	"encoding/json"
	"math"
	"testing"

	"github.com/chromedp/chromedp/kb"
	"github.com/paulmach/orb/planar"

	"zonereach/internal/apptest"
	"zonereach/internal/browsertest"
	"zonereach/internal/plan"
)

const cornerHandles = ".leaflet-marker-pane .marker-icon:not(.marker-icon-middle)"

func handles(tab *browsertest.Tab, count int) []browsertest.Point {
	tab.WaitCount(cornerHandles, count)
	return browsertest.Eval[[]browsertest.Point](tab, `[...document.querySelectorAll("`+cornerHandles+`")]
		.map(handle => handle.getBoundingClientRect()).map(box => ({x: box.x + box.width / 2, y: box.y + box.height / 2}))`)
}

func exportedZones(t *testing.T, tab *browsertest.Tab) plan.Zones {
	t.Helper()
	fromMenu(tab, "zones-menu", "Export")
	var zones plan.Zones
	if err := json.Unmarshal(tab.Downloaded("geojson"), &zones); err != nil {
		t.Fatal(err)
	}
	return zones
}

func TestACircleAndARectangleKeepTheirForm(t *testing.T) {
	_, tab := openTown(t, object{"budget": 200})
	draw(tab, "Circle")
	tab.ClickAt(tab.Within("#map", 0.5, 0.5))
	tab.ClickAt(tab.Within("#map", 0.6, 0.5))
	tab.Wait(".zone >> 2 billboards Up to 2 people")
	draw(tab, "Rectangle")
	tab.ClickAt(tab.Within("#map", 0.7, 0.25))
	tab.ClickAt(tab.Within("#map", 0.985, 0.5))
	tab.Wait(".zone >> 1 billboard Up to 7 people")
	tab.Wait(draftSaved)
	tab.Reload()
	tab.Wait(mapLoaded)

	tab.ClickAt(tab.Within("#map", 0.75, 0.35))
	wantText(t, tab.Value(".zone.highlighted .zone-name"), "Zone 2")

	// A circle has two handles: its centre and its edge.
	openZone(tab, "Zone 1")
	tab.Click("[aria-label='Edit the shape of Zone 1']")
	tab.Drag(handles(tab, 2)[1], tab.Within("#map", 0.99, 0.5))
	tab.Wait(".zone >> 6 billboards Up to 27 people")
	tab.CheckAccessible("editing a zone")
	openZone(tab, "Zone 2")
	tab.Click("[aria-label='Edit the shape of Zone 2']")
	tab.Drag(handles(tab, 4)[0], tab.Within("#map", 0.7, 0.75))
	tab.Wait(".zone >> 2 billboards Up to 16 people")
	tab.Press(kb.Escape)
	tab.WaitCount(cornerHandles, 0)

	zones := exportedZones(t, tab)
	if circle := zones[0].Circle; circle == nil || circle.RadiusM < 1700 || zones[0].Shape.Corners() < 64 {
		t.Errorf("the circle is %+v, with %d corners", circle, zones[0].Shape.Corners())
	}
	if outline := zones[1].Shape.Polygons()[0][0]; len(outline) != 5 || math.Abs(math.Abs(planar.Area(outline))/planar.Area(outline.Bound())-1) > 1e-9 {
		t.Errorf("the rectangle is %v", outline)
	}
}

func TestAShapeThatCrossesItselfIsRefused(t *testing.T) {
	_, tab := openTown(t, object{"budget": 200})
	tab.AllowError("status of 422")
	at := func(across, down float64) browsertest.Point { return tab.Within("#map", across, down) }

	draw(tab, "Polygon")
	for _, corner := range []browsertest.Point{at(0.4, 0.3), at(0.6, 0.3), at(0.6, 0.7), at(0.5, 0.2)} {
		tab.ClickAt(corner)
	}
	tab.Wait("#map-prompt >> cannot cross itself")
	// With four square corners, the zone would be edited as a rectangle, which cannot cross itself.
	tab.ClickAt(at(0.39, 0.7))
	tab.Press(kb.Enter)
	tab.Wait(".zone >> 2 billboards")
	before := exportedZones(t, tab)[0].Shape.Polygons()
	if corners := len(before[0][0]) - 1; corners != 4 {
		t.Fatalf("the zone has %d corners, so the crossing one was kept", corners)
	}

	tab.Click(".zone-edit")
	tab.Drag(handles(tab, 4)[0], at(0.75, 0.5))
	tab.Wait(".toast >> crosses itself")
	if after := exportedZones(t, tab)[0].Shape.Polygons(); !after.Equal(before) {
		t.Errorf("the refused edit changed the zone from %v to %v", before, after)
	}

	// Editing goes on from the old shape, and a sound edit is kept and can be undone.
	tab.Drag(handles(tab, 4)[0], at(0.58, 0.6))
	tab.Wait(".zone >> 0 billboards")
	tab.Click("#undo")
	tab.Wait(".zone >> 2 billboards")
}

const eastAsKML = `<kml xmlns="http://www.opengis.net/kml/2.2"><Placemark><name>Docks</name><Polygon><outerBoundaryIs><LinearRing>
<coordinates>-73.972,40.747 -73.968,40.747 -73.968,40.752 -73.972,40.752 -73.972,40.747</coordinates>
</LinearRing></outerBoundaryIs></Polygon></Placemark></kml>`

const bowTie = `{"type": "Feature", "properties": {"name": "Knot"},
"geometry": {"type": "Polygon", "coordinates": [[[0, 1], [1, 2], [1, 1], [0, 2], [0, 1]]]}}`

func TestZonesAreImportedSetTogetherDeletedAndBroughtBack(t *testing.T) {
	server, tab := openTown(t, object{"budget": 200})
	tab.Upload("#zone-file", "zones.geojson", asJSON(t, westAndEast(4, 0)))
	tab.Wait(".zone >> Up to 16 people")
	wantText(t, tab.Value("[aria-label='Minimum for West']"), "4")

	tab.Upload("#zone-file", "docks.kml", []byte(eastAsKML))
	tab.Click("dialog button >> Add to mine")
	openZone(tab, "Docks")
	tab.Wait(".zone >> 1 billboard Up to 9 people")
	tab.AllowError("status of 422")
	tab.Upload("#zone-file", "knot.geojson", []byte(bowTie))
	wantText(t, tab.Text("dialog >> cannot be imported"), "Knot", "crosses itself")
	tab.Click("dialog button >> Close")

	tab.Choose("[aria-label='Kind of minimum for Docks']", "Keep out")
	openZone(tab, "East")
	tab.Wait(".zone >> 1 of 2 billboards Up to 7 people")
	fromMenu(tab, "zones-menu", "Set all")
	tab.Press("50")
	tab.CheckAccessible("the dialog that sets all minimums")
	tab.Press(kb.Enter)
	tab.Wait(".zone >> A minimum of 4.5 people")
	tab.Wait(".zone >> A minimum of 3.5 people")

	openZone(tab, "West")
	tab.Click("[aria-label='Delete West']")
	tab.WaitCount(".zone", 2)
	tab.Click(".toast button >> Undo")
	tab.WaitCount(".zone", 3)
	wantText(t, solve(tab), "Reaches 12 people", "Both zone minimums are met.")
	wantBought(t, latestPlan(server), "E2", "W1")
}

func TestACirclesRadiusIsShownAndTyped(t *testing.T) {
	_, tab := openTown(t, object{"budget": 200})
	draw(tab, "Circle")
	tab.ClickAt(tab.Within("#map", 0.5, 0.5))
	tab.Hover(tab.Within("#map", 0.6, 0.5))
	tab.Until(`Number(document.querySelector("#circle-radius").value) > 0.19`)
	tab.CheckAccessible("drawing a circle")
	tab.Press("2 km" + kb.Enter)
	tab.Wait(".zone >> 6 billboards")

	tab.Click(".zone-edit")
	wantText(t, tab.Value("#circle-radius"), "1.24")
	tab.Fill("#circle-radius", "250 m"+kb.Enter)
	tab.Wait(".zone >> 2 billboards")
	if zones := exportedZones(t, tab); len(zones) != 1 || zones[0].Circle.RadiusM != 250 {
		t.Errorf("the zones are %+v", zones)
	}
}

func TestARectangleOfASavedPlanReopensAsOne(t *testing.T) {
	server, tab := openTown(t, object{"budget": 200})
	draw(tab, "Rectangle")
	tab.ClickAt(tab.Within("#map", 0.4, 0.3))
	tab.ClickAt(tab.Within("#map", 0.6, 0.7))
	tab.Wait(".zone >> 2 billboards")
	solve(tab)
	tab.Wait(draftSaved)
	tab.Go("/plans/" + latestPlan(server).ID)
	tab.Click(".zone-edit")
	tab.Wait("#map-prompt >> resize the rectangle")
	tab.WaitCount(cornerHandles, 4)
	tab.WaitCount(".marker-icon-middle", 0)
}

func TestATypedRadiusIsKeptByDone(t *testing.T) {
	_, tab := openTown(t, object{"budget": 200})
	draw(tab, "Circle")
	tab.ClickAt(tab.Within("#map", 0.5, 0.5))
	tab.Press("0.1" + kb.Enter)
	tab.Wait(".zone >> 2 billboards")
	tab.Click(".zone-edit")
	tab.Fill("#circle-radius", "far")
	tab.Click("#map-prompt button >> Done")
	tab.Wait("#circle-radius:invalid")
	tab.Fill("#circle-radius", "2 km")
	tab.Click("#map-prompt button >> Done")
	tab.WaitCount("#map-prompt", 0)
	tab.Wait(".zone >> 6 billboards")

	tab.Click(".zone-edit")
	tab.Fill("#circle-radius", "9"+kb.Escape)
	if radius := exportedZones(t, tab)[0].Circle.RadiusM; radius != 2000 {
		t.Errorf("after Done at 2 km, and Escape, the radius is %g m", radius)
	}
}

func TestADragDrawsARectangleOrACircle(t *testing.T) {
	_, tab := openTown(t, object{"budget": 200})
	draw(tab, "Rectangle")
	tab.Drag(tab.Within("#map", 0.7, 0.25), tab.Within("#map", 0.985, 0.5))
	tab.Wait(".zone >> 1 billboard Up to 7 people")
	// Had the map panned, its middle would no longer be the town's.
	draw(tab, "Circle")
	tab.Drag(tab.Within("#map", 0.5, 0.5), tab.Within("#map", 0.55, 0.5))
	tab.Wait(".zone >> 2 billboards Up to 2 people")
	tab.WaitCount("#map-prompt, #billboard-card", 0)
	if zones := exportedZones(t, tab); len(zones) != 2 || zones[0].Circle != nil || zones[1].Circle == nil {
		t.Errorf("the zones are %+v", zones)
	}
}

func TestZonesPastTheDateLineAreOnTheMap(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	const sheet = "id,lat,lon,price,price_period,influence\nA,-16.8,179.98,100,4weeks,1\nB,-16.8,-179.92,100,4weeks,1\n"
	openDraft(server, tab, server.Upload([]byte(sheet), nil, nil).ID, object{"budget": 200})
	draw(tab, "Circle")
	tab.Drag(tab.Within("#map", 0.5, 0.5), tab.Within("#map", 0.55, 0.5))
	tab.WaitCount(".zone", 1)
	draw(tab, "Rectangle")
	tab.Drag(tab.Within("#map", 0.7, 0.3), tab.Within("#map", 0.99, 0.6))
	tab.Wait(".zone >> 1 billboard")
	if lon := exportedZones(t, tab)[0].Circle.Lon; math.Abs(lon+179.97) > 0.005 {
		t.Fatalf("the circle is at %g°", lon)
	}
	wantOnTheMap := func() {
		for name, at := range map[string]float64{"Zone 1": 0.52, "Zone 2": 0.8} {
			tab.ClickAt(tab.Within("#map", at, 0.47))
			tab.Wait(".zone.highlighted [aria-label='Minimum for " + name + "']")
		}
	}
	wantOnTheMap()
	// A plan stores its zones between −180° and 180°.
	solve(tab)
	tab.Go("/plans/" + latestPlan(server).ID)
	tab.Wait(".verdict")
	tab.Wait(mapLoaded)
	wantOnTheMap()
}

func TestAMinimumStaysTheSameInAnotherUnit(t *testing.T) {
	_, tab := openTown(t, object{"budget": 200, "zones": collection(zoneAt(-73.970, object{"name": "East", "min_share": 0.4}))})
	tab.Wait(".zone >> A minimum of 6.4 people")
	tab.Choose(".zone-kind", "people")
	wantValue(tab, ".zone-minimum", "6.4")
	tab.Fill(".zone-minimum", "12")
	tab.Choose(".zone-kind", "% of max")
	wantValue(tab, ".zone-minimum", "75")

	tab.Choose(".zone-kind", "people")
	tab.Fill(".zone-minimum", "40")
	tab.Choose(".zone-kind", "% of max")
	tab.Wait(".toast >> no share of what this zone can reach")
	wantText(t, tab.Value(".zone-minimum")+" "+tab.Value(".zone-kind"), "40 count")
}
