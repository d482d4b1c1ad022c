package e2e

import (
	"fmt"
	"testing"

	"zonereach/internal/apptest"
	"zonereach/internal/browsertest"
)

// openSuburbs has the town's billboards. 30 people sleep in the west and pass East Station, of whom 24 stop at a
// shop there. 50 sleep in the east and pass West Gate.
func openSuburbs(t *testing.T, request object) (*apptest.Server, *browsertest.Tab) {
	t.Helper()
	billboards, _ := townFiles()
	audience := []byte("person_id,lat,lon,time\n")
	for person := range 80 {
		home, work := -74.010, -73.970
		if person >= 30 {
			home, work = work, home
		}
		for day := 4; day < 7; day++ {
			audience = fmt.Appendf(audience, "%d,40.7525,%g,2026-05-0%d 03:00\n", person, home, day)
		}
		audience = fmt.Appendf(audience, "%d,40.750,%g,2026-05-04 12:00\n", person, work)
		if person < 24 {
			audience = fmt.Appendf(audience, "%d,40.750,%g,2026-05-04 12:30\n", person, work)
		}
	}
	server, tab := start(t, apptest.Options{})
	request["zones"] = collection(
		zoneAt(-74.010, object{"name": "West", "numbers": object{"income": 52000, "population": 4000}}),
		zoneAt(-73.970, object{"name": "East", "numbers": object{"income": 91000, "population": 2500}}))
	request["places"] = []object{
		{"name": "Shop", "lat": 40.750, "lon": -73.970}, {"name": "Kiosk", "lat": 40.751, "lon": -74.010},
	}
	openDraft(server, tab, server.Upload(billboards, audience, nil).ID, request)
	return server, tab
}

func TestPlanningForResidentsAndVisitors(t *testing.T) {
	server, tab := openSuburbs(t, object{"budget": 100})
	wantText(t, solve(tab), "Reaches 50 people")
	wantText(t, tab.Text("#view-summary"), "by each zone's billboards")
	tab.Wait(".zone-bar >> East 0 people")
	tab.Wait(".zone-residents >> Residents reached: 50 (100%)")

	tab.Click("#timing summary")
	tab.Click("#lives_in label >> West")
	wantText(t, solve(tab), "Reaches 30 people of the target group")
	wantBought(t, latestPlan(server), "E1")
	tab.Click("#visitors")
	wantText(t, solve(tab), "Reaches 24 people of the target group")
	tab.CheckAccessible("residents and visitors")

	openZone(tab, "West")
	tab.Fill(".zone.open .zone-name", "Harbour")
	tab.Wait("#lives_in label:has(:checked) >> Harbour")
	solve(tab)
	tab.Go("/plans/" + latestPlan(server).ID + "/print")
	wantText(t, tab.Text(".report"), "People who live in Harbour and who stop within 300 ft of a store",
		"Residents reached: 24 (100%)")
}

func TestEveryStoreGetsItsBillboards(t *testing.T) {
	server, tab := openSuburbs(t, object{"budget": 200})
	tab.Click("#brief summary")
	tab.Click("#add-rule")
	tab.Click("#rule-menu button >> near every store")
	tab.Fill("#rule-list [aria-label='Fewest billboards']", "1")
	solve(tab)
	tab.Wait(".rule-bars >> At least 1 billboard within 0.25 mi of every store")
	tab.Wait(".store-table tr >> Kiosk 364 ft to no. 1, West Gate 1 $100")
	tab.CheckAccessible("the table by store")

	tab.Go("/plans/" + latestPlan(server).ID + "/print")
	tab.Wait(".store-table tr >> Shop 0 ft to no. 2, East Station 1 $100")
}

func TestAZoneFilesNumbersShadeTheMap(t *testing.T) {
	_, tab := openSuburbs(t, object{"budget": 100})
	const shades = `[...document.querySelectorAll("#map path")].map((path) => path.getAttribute("fill-opacity")).join()`
	tab.Choose("#shade-by", "Shade by income")
	tab.Wait(".zone-numbers >> income 91,000")
	tab.Until(shades + ` === "0.05,0.5"`)
	tab.Choose("#shade-by", "Shade by population")
	tab.Until(shades + ` === "0.5,0.05"`)
	wantText(t, tab.Text("#shading-key"), "2,500", "4,000")
	openZone(tab, "West")
	tab.Wait(".zone-numbers >> income 52,000 · population 4,000")
	tab.CheckAccessible("shaded zones")
}
