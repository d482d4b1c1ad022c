package planner

import (
	"fmt"
	"strings"
	"testing"

	"zonereach/internal/plan"
	"zonereach/internal/report"
)

// uploadTown has billboards at longitudes 1 and 2. Everyone passes the first, and every other person the second.
// 40 people sleep at 2, 30 at 3 and 5 at 4, and 25 are never seen at night. The first 25 stop at a shop at 5.
func (f *fixture) uploadTown(options ...string) string {
	var people strings.Builder
	people.WriteString("person_id,lat,lon,time,gender")
	for person := range 100 {
		seen := func(lat, lon float64, day int, clock string) {
			fmt.Fprintf(&people, "|p%d,%g,%g,2026-05-0%d %s,%c", person, lat, lon, 4+day, clock, "fm"[person%4/3])
		}
		for day := 0; day < 3 && person < 75; day++ {
			seen(10.1, float64(2+person/40+person/70), day, "03:00")
		}
		seen(10, 1, 0, "12:00")
		if person%2 == 0 {
			seen(10, 2, 1, "12:00")
		}
		if seen(10, 5, 2, "12:00"); person < 25 {
			seen(10, 5, 2, "12:30")
		}
	}
	const billboards = "id,lat,lon,price,price_period,probability|A,10,1,200,4weeks,0.5|B,10,2,100,4weeks,1"
	return f.upload(billboards, people.String(), options...)
}

var townZones = zones(zone("North", 2, 2, ""), zone("South", 3, 3, ""), zone("Hamlet", 4, 4, ""))

const shop = `"places": [{"name": "Shop", "lat": 10, "lon": 5}]`

func TestAZoneTellsItsResidentsFromThoseWhoPassItsBillboards(t *testing.T) {
	f := newFixture(t)
	solved := f.solved(f.uploadTown("population=10000"), townZones)
	result := solved.Result
	wantNear(t, "North's billboards' reach", &result.Zones[0].Influence, 5000)
	wantNear(t, "North's residents reached", result.Zones[0].ResidentsReached, 3000)
	wantNear(t, "South's residents reached", result.Zones[1].ResidentsReached, 2250)
	wantNear(t, "the share of South's residents", result.Zones[1].ResidentsReachedPct, 75)
	wantNear(t, "the share with no home", result.Basis.NoHomeShare, 0.25)
	if hamlet := result.Zones[2]; hamlet.ResidentsReached != nil || hamlet.ResidentsReachedPct != nil {
		t.Errorf("five residents have a figure: %+v", hamlet)
	}
	shown := solved.ForClient(plan.Disclosure{HidePrices: true}).Result
	text := report.Residents(shown, shown.Zones[0]) + report.ZonesNote(shown)
	if !strings.Contains(text, "3,000 (75%)") || !strings.Contains(text, "No home is known for 25%") {
		t.Errorf("a client reads %q", text)
	}
}

func TestResidentsAndVisitorsAreTargetGroups(t *testing.T) {
	f := newFixture(t)
	id := f.uploadTown()
	for group, want := range map[string]struct{ sampled, reached float64 }{
		`"lives_in": ["north"]`:                               {40, 30},
		`"lives_in": ["South", "Hamlet"]`:                     {35, 26.5},
		`"lives_in": ["North"], "segment": {"gender": ["f"]}`: {30, 25},
		`"visits_within_m": 100`:                              {25, 19},
		`"visits_within_m": 100, "lives_in": ["North"]`:       {25, 19},
	} {
		request := f.request(id, townZones, shop, group)
		result := f.run(request)
		if result.Basis.TotalWeight != want.sampled || result.Influence != want.reached {
			t.Errorf("%s: reaches %v of %v", group, result.Influence, result.Basis.TotalWeight)
		}
		card, err := f.Billboard(asServer(t), "A", *request)
		if must(t, err); card.Slots[0].Influence != want.sampled/2 {
			t.Errorf("%s: the card has %v", group, card.Slots)
		}
	}
	// The same name on another shape is another group.
	wantNear(t, "the reach", &f.result(id, zones(zone("North", 3, 3, "")), `"lives_in": ["North"]`).Influence, 22.5)

	f.refused(f.request(id, townZones, `"lives_in": ["Hamlet"]`), "segment_too_small", "lives_in", "75%")
	f.refused(f.request(id, townZones, shop, `"lives_in": ["South"], "visits_within_m": 100`), "segment_too_small")
	f.refused(f.request(id, townZones, `"lives_in": ["North"], "segment": {"gender": ["m"]}`), "segment_too_small")
	f.refused(f.request(id, townZones, `"lives_in": ["East"]`), "unknown_zone", "East")
	f.refused(f.request(id, `"visits_within_m": 100`), "bad_value", "store")
	f.refused(f.request(f.uploadShops(), townZones, `"lives_in": ["North"]`), "segment_unused", "home_lat")
	f.refused(f.request(f.uploadShops(), shop, `"visits_within_m": 100`), "segment_unused")
}
