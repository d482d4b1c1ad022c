package e2e

import (
	"encoding/json"
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strings"
	"testing"

	"zonereach/internal/apptest"
	"zonereach/internal/browsertest"
	"zonereach/internal/plan"
)

// The town is small enough to plan by hand. Every billboard costs $100 a flight and influences all who pass,
// and only the two faces in the middle share their people. With $200, the best plan is E1 and E2: 16 people.
var town = []struct {
	id, name string
	lat, lon float64
	people   int
}{
	{"W1", "West Gate", 40.750, -74.010, 5},
	{"W2", "West Pier", 40.755, -74.010, 4},
	{"M1", "Market, north face", 40.7525, -73.990, 2},
	{"M2", "Market, south face", 40.7525, -73.990, 0},
	{"E1", "East Station", 40.750, -73.970, 9},
	{"E2", "East Bridge", 40.755, -73.970, 7},
}

// townFiles has each billboard's first person pass at 17:30, and the rest at 08:10, all on a Monday.
func townFiles() (billboards, audience []byte) {
	billboards = []byte("id,name,lat,lon,price,price_period,probability,digital\n")
	audience = []byte("person_id,lat,lon,time\n")
	for _, b := range town {
		billboards = fmt.Appendf(billboards, "%s,%q,%g,%g,100,4weeks,1,true\n", b.id, b.name, b.lat, b.lon)
		for person := range b.people {
			clock := "08:10"
			if person == 0 {
				clock = "17:30"
			}
			audience = fmt.Appendf(audience, "%s-%d,%g,%g,2026-05-04 %s\n", b.id, person, b.lat, b.lon, clock)
		}
	}
	return billboards, audience
}

type object = map[string]any

// zoneAt is a four-sided zone round the town's billboards at one longitude.
func zoneAt(lon float64, properties object) object {
	ring := [][2]float64{{lon - 0.003, 40.747}, {lon + 0.003, 40.747}, {lon + 0.002, 40.758}, {lon - 0.002, 40.758}, {lon - 0.003, 40.747}}
	return object{"type": "Feature", "properties": properties, "geometry": object{"type": "Polygon", "coordinates": []any{ring}}}
}

func collection(features ...object) object {
	return object{"type": "FeatureCollection", "features": features}
}

func westAndEast(west, east float64) object {
	return collection(
		zoneAt(-74.010, object{"name": "West", "min_influence": west}),
		zoneAt(-73.970, object{"name": "East", "min_influence": east}))
}

func asJSON(t *testing.T, value any) []byte {
	t.Helper()
	text, err := json.Marshal(value)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func uploadTown(server *apptest.Server) (datasetID string) {
	billboards, audience := townFiles()
	return server.Upload(billboards, audience, map[string]string{"name": "Town"}).ID
}

// openTown opens the planner on a draft of the town with this request.
func openTown(t *testing.T, request object) (*apptest.Server, *browsertest.Tab) {
	t.Helper()
	server, tab := start(t, apptest.Options{})
	openDraft(server, tab, uploadTown(server), request)
	return server, tab
}

// asThePaper makes a request count its few people as they are, unless it says how to count.
func asThePaper(request object) object {
	counted := object{"counting": "slot", "plan_for": "sample"}
	maps.Copy(counted, request)
	return counted
}

func openDraft(server *apptest.Server, tab *browsertest.Tab, datasetID string, request object) {
	reply := server.Call(http.MethodPost, "/drafts", object{"dataset_id": datasetID, "request": asThePaper(request)})
	tab.Go("/campaigns/" + apptest.Decode[plan.Draft](reply.Expect(http.StatusCreated)).ID)
	tab.Wait(mapLoaded)
}

const (
	mapLoaded  = "#map[aria-busy=false]"
	draftSaved = "#draft-status[data-state=saved]"
	outOfDate  = "#result-stale"
)

// solve presses the button, and returns the result's sentence. The old result is hidden from the click on.
func solve(tab *browsertest.Tab) string {
	tab.Click("#solve")
	return tab.Text("#view-summary .verdict")
}

// howItWasMade opens the result's fold, and returns all that it says.
func howItWasMade(tab *browsertest.Tab) string {
	tab.Click("#how summary")
	return tab.Text("#how")
}

// fromMenu opens the menu with an id, and clicks the entry with a text.
func fromMenu(tab *browsertest.Tab, menu, entry string) {
	tab.Click("[popovertarget=" + menu + "]")
	tab.Click("#" + menu + " :is(a, button) >> " + entry)
}

func draw(tab *browsertest.Tab, shape string) { fromMenu(tab, "draw-menu", shape) }

// openZone shows all the controls of a zone's row.
func openZone(tab *browsertest.Tab, name string) {
	tab.Click("[aria-label='Minimum for " + name + "']")
}

// countAsThePaper makes a new draft count the town's few people as they are, so that a plan can be checked by hand.
func countAsThePaper(tab *browsertest.Tab) {
	tab.Click("#advanced summary")
	tab.Click("#as-the-paper")
	tab.Click("#advanced summary")
}

func latestPlan(server *apptest.Server) *plan.Plan {
	list := apptest.Decode[struct{ Plans []plan.Summary }](server.Call(http.MethodGet, "/plans", nil).Expect(http.StatusOK))
	return server.Ended(list.Plans[0].ID)
}

func wantText(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("want %q in %.1500q", part, text)
		}
	}
}

func wantBought(t *testing.T, p *plan.Plan, ids ...string) {
	t.Helper()
	var bought []string
	for _, billboard := range p.Result.Billboards {
		bought = append(bought, billboard.ID)
	}
	if slices.Sort(bought); !slices.Equal(bought, ids) {
		t.Errorf("the plan buys %v, want %v", bought, ids)
	}
}
