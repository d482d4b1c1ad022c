package planner

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"zonereach/internal/fault"
	"zonereach/internal/plan"
	"zonereach/internal/strict"
)

// uploadStreet has five billboards at $100 a flight and $10 to install. A reaches 3 people and B 2, one of whom is
// also A's. C reaches 1, and D and E, which stand together, nobody.
func (f *fixture) uploadStreet() string {
	boards := "id,lat,lon,price,price_period,fixed_cost,probability,digital,vendor"
	for _, row := range []string{"A,10,1", "B,10,2", "C,10,3", "D,10,4", "E,10,4"} {
		boards += "|" + row + ",100,4weeks,10,1,true,Vendor " + row[:1]
	}
	audience := "person_id,lat,lon,time"
	for _, visit := range []string{"p1,10,1", "p2,10,1", "p3,10,1", "p3,10,2", "p4,10,2", "p5,10,3"} {
		audience += "|" + visit + ",2026-05-04 08:00"
	}
	return f.upload(boards, audience, "timezone=UTC", "currency=USD")
}

const countedAsItIs = `"counting": "slot", "plan_for": "sample", "fixed_costs": "charged"`

func (f *fixture) edited(id, text string) (*plan.WhatIf, error) {
	f.t.Helper()
	var edits plan.Edits
	_, err := strict.Decode([]byte("{"+text+"}"), &edits)
	must(f.t, err)
	return f.WhatIfEdited(asServer(f.t), id, edits)
}

func refs(side string, ids ...string) string {
	return fmt.Sprintf(`%q: [{"billboard_id": "%s"}]`, side, strings.Join(ids, `"}, {"billboard_id": "`))
}

func TestEditsGiveExactFiguresAndSayWhatTheyBreak(t *testing.T) {
	f := newFixture(t)
	id := f.ended(f.submit(f.request(f.uploadStreet(), countedAsItIs, `"budget": 330`, refs("exclude", "C"),
		zones(zone("West", 1, 1, `"min_influence": 3`)),
		`"rules": [{"where": [{"column": "id", "values": ["C", "D"]}], "measure": "billboards", "max": 1}]`))).ID
	for edits, want := range map[string]string{
		refs("exclude", "B"): "3 people (−25.0%) for $110.",
		refs("exclude", "A"): "2 people (−50.0%) for $110. That misses a minimum.",
		refs("include", "C"): "5 people (+25.0%) for $330.",
		refs("include", "D"): "4 people (0.0%) for $330.",

		refs("include", "C") + "," + refs("exclude", "B"): "4 people (0.0%) for $220.",

		refs("include", "C", "D"): "5 people (+25.0%) for $440. That is $110 over the budget and breaks a rule.",
	} {
		found, err := f.edited(id, edits)
		must(t, err)
		if found.Summary != "With your changes: "+want || !found.Exact || found.SameSlots {
			t.Errorf("%s gives %+v, want %q", edits, found, want)
		}
	}
	if found, err := f.edited(id, refs("include", "A")+","+refs("exclude", "D")); err != nil || !found.SameSlots {
		t.Errorf("edits that change nothing give %+v, %v", found, err)
	}
	refused := map[string]string{refs("exclude", "Z"): "unknown_billboard", refs("include", ""): "bad_value"}
	for edits, code := range refused {
		if _, err := f.edited(id, edits); err == nil || fault.From(err).Code != code {
			t.Errorf("%s gives %v, want %s", edits, err, code)
		}
	}
}

func TestAFixedCostGoesOnlyWithTheLastDaypart(t *testing.T) {
	f := newFixture(t)
	id := f.ended(f.submit(f.request(f.uploadStreet(), countedAsItIs, `"budget": 110`, `"slot_minutes": 720`,
		refs("include", "A")))).ID
	for edits, want := range map[string]string{
		`"exclude": [{"billboard_id": "A", "start": "12:00"}]`: "60",
		`"include": [{"billboard_id": "B", "start": "00:00"}]`: "170",
		refs("exclude", "A"): "0",
	} {
		found, err := f.edited(id, edits)
		must(t, err)
		if got := fmt.Sprint(found.Cost.Float()); got != want {
			t.Errorf("%s costs %s, want %s", edits, got, want)
		}
	}
}

func TestEditsKeepThePlansOwnEstimate(t *testing.T) {
	f := newFixture(t)
	solved := f.ended(f.submit(f.request(f.uploadStreet(), `"plan_for": "population"`, `"budget": 330`)))
	result := solved.Result
	same, err := f.edited(solved.ID, "")
	must(t, err)
	wantNear(t, "the influence with no edits", &same.Influence, result.Influence)
	last := result.Billboards[len(result.Billboards)-1]
	without, err := f.edited(solved.ID, refs("exclude", last.ID))
	must(t, err)
	wantNear(t, "the influence without the last billboard", &without.Influence, result.Influence-last.Influence)
	if same.Cost != result.Cost || without.Cost != result.Cost-last.Cost {
		t.Errorf("the costs are %v and %v, of a plan for %v", same.Cost, without.Cost, result.Cost)
	}
}

func TestAnotherRequestIsForetoldAndNoPlanIsStored(t *testing.T) {
	f := newFixture(t)
	street := f.uploadStreet()
	id := f.ended(f.submit(f.request(street, countedAsItIs, `"budget": 220`))).ID
	for change, want := range map[string]string{
		`"budget": 330`: "about 5 people (+25.0%).",
		`"budget": 110`: "about 3 people (−25.0%).",
		`"budget": 220, "rules": [{"measure": "billboards", "max": 1}]`:     "about 3 people (−25.0%).",
		`"budget": 110, ` + zones(zone("East", 3, 3, `"min_influence": 1`)): "about 1 person (−75.0%).",
		`"budget": 110, ` + zones(zone("East", 3, 3, `"min_influence": 2`)): "about 1 person (−75.0%), and miss a minimum.",
	} {
		found, err := f.WhatIfRequested(asServer(t), id, f.request(street, countedAsItIs, change))
		must(t, err)
		if found.Summary != "Solving again would give "+want || found.Exact {
			t.Errorf("%s gives %+v, want %q", change, found, want)
		}
	}
	if _, err := f.WhatIfRequested(asServer(t), id, f.request(f.uploadStreet())); !errors.Is(err, plan.ErrOtherDataset) {
		t.Errorf("another dataset gives %v", err)
	}
	plans, err := f.Plans(asServer(t), "")
	if must(t, err); len(plans) != 1 {
		t.Errorf("%d plans are stored", len(plans))
	}
}
