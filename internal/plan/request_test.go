package plan

import (
	"encoding/json"
	"fmt"
	"reflect"
	"strings"
	"testing"
	"time"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/limits"
)

func read(text string, limit limits.Limits) (*Request, error) {
	request, err := ReadRequest([]byte(text), ForSolving)
	if err != nil {
		return nil, err
	}
	return request, request.Check(limit)
}

func with(fields string) string { return `{"dataset_id": "d", "budget": 10, ` + fields + `}` }

func triangles(count int, properties string) string {
	feature := `{"type":"Feature","id":7,"properties":{` + properties + `},"geometry":{"type":"Polygon","coordinates":[[[0,0],[1,0],[1,1],[0,0]]]}}`
	return `"zones": {"type":"FeatureCollection","features":[` + strings.TrimSuffix(strings.Repeat(feature+",", count), ",") + `]}`
}

var badRequests = []struct {
	text     string
	kind     fault.Kind
	mentions string
}{
	{`{"budget": 10,`, fault.Malformed, "not valid JSON"},
	{`[]`, fault.Malformed, "JSON object"},
	{with(`"seed": 1`) + "{}", fault.Malformed, "not valid JSON"},
	{`{"dataset_id": "d"}`, fault.Unusable, "no budget"},
	{`{"dataset_id": "d", "budget": null}`, fault.Unusable, "no budget"},
	{`{"budget": 10}`, fault.Unusable, "dataset_id"},
	{with(`"Radius_M": 5`), fault.Malformed, "“Radius_M”"},
	{with(`"budget": "10"`), fault.Malformed, "budget must be a plain number"},
	{with(`"budget": 1e300`), fault.Malformed, "at most"},
	{with(`"budget": -1`), fault.Unusable, "budget"},
	{with(`"radius_m": 0`), fault.Unusable, "radius_m"},
	{with(`"slot_minutes": 7`), fault.Unusable, "slot_minutes"},
	{with(`"slot_minutes": 0`), fault.Unusable, "slot_minutes"},
	{with(`"slot_minutes": 1.5`), fault.Malformed, "slot_minutes must be a whole number"},
	{with(`"flight_days": 0`), fault.Unusable, "flight_days"},
	{with(`"reach_basis": "year"`), fault.Unusable, "reach_basis"},
	{with(`"method": "best"`), fault.Unusable, "method"},
	{with(`"theta": 1.1`), fault.Unusable, "theta"},
	{with(`"epsilon": 0`), fault.Unusable, "epsilon"},
	{with(`"time_limit_s": 0`), fault.Unusable, "time_limit_s"},
	{with(`"weekdays": ["monday"]`), fault.Unusable, "weekdays"},
	{with(`"hours": [{"start": "07:00"}]`), fault.Unusable, "hours"},
	{with(`"hours": [{"start": 7, "end": 9}]`), fault.Malformed, "hours.start must be text"},
	{with(`"include": [{"billboard_id": "A", "start": "8am"}]`), fault.Malformed, "In include"},
	{with(`"include": [{"billboard_id": "A", "until": "08:00"}]`), fault.Malformed, `include has no field "until"`},
	{with(`"include": [{"billboard_id": "A", "end": "08:00"}]`), fault.Unusable, "end has no start"},
	{with(`"exclude": [{"billboard_id": "A", "start": "08:00", "end": "08:00"}]`), fault.Unusable, "end has no start, or equals it"},
	{with(`"exclude": [{}]`), fault.Unusable, "billboard_id"},
	{with(`"date_from": "4/5/2026"`), fault.Malformed, "In date_from"},
	{with(`"date_from": "2026-05-05", "date_to": "2026-05-04"`), fault.Unusable, "date_to"},
	{with(`"zones": []`), fault.Malformed, "FeatureCollection"},
	{with(`"zones": {"type": "FeatureCollection", "features": [null]}`), fault.Unusable, "“Zone 1” is empty"},
	{with(triangles(1, `"name": "Z", "min_influence": "5"`)), fault.Unusable, "“Z” has a bad min_influence"},
	{with(triangles(1, `"min_influence": -1`)), fault.Unusable, "below 0"},
	{with(triangles(1, `"min_share": 40`)), fault.Unusable, "0.4"},
	{with(triangles(1, `"min_share": 0.4, "min_influence": 3`)), fault.Unusable, "more than one"},
	{with(triangles(1, `"exclude": true, "min_influence": 3`)), fault.Unusable, "more than one"},
}

func TestBadRequestsNameTheirField(t *testing.T) {
	for _, c := range badRequests {
		if _, err := read(c.text, limits.Default()); !fault.Is(err, c.kind) || !strings.Contains(err.Error(), c.mentions) {
			t.Errorf("%s: got %v, want kind %d mentioning %q", c.text, err, c.kind, c.mentions)
		}
	}
}

func TestDefaults(t *testing.T) {
	got, err := read(with(`"zones": null, "radius_m": null`), limits.Default())
	want := &Request{
		DatasetID: "d", Budget: 1000, RadiusM: 100, SlotMinutes: 1440, FlightDays: 28, ReachBasis: "flight",
		Method: "auto", Theta: 0.7, Epsilon: 0.1, Seed: 1, AvailableOn: new(dataset.Date(1)),
		Billing: "standard", FixedCosts: "charged", Counting: "pass", PathGapS: 300, View: "viewshed", PlanFor: "population",
	}
	if err == nil {
		// It is already the next day in Tokyo.
		got.Complete(dataset.Summary{Audience: dataset.AudiencePoints, Unit: dataset.UnitPeople, Timezone: "Asia/Tokyo"}, time.Unix(20*3600, 0))
	}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestNumbersAsScriptsSendThem(t *testing.T) {
	for budget, want := range map[string]dataset.Cents{"99.996": 9999, "99.99999999999": 10000, "0.07": 7, "75300.1": 7530010} {
		if got, err := read(with(`"flight_days": 14.0, "budget": `+budget), limits.Default()); err != nil || got.Budget != want || got.FlightDays != 14 {
			t.Errorf("%s: got %+v, %v", budget, got, err)
		}
	}
}

func TestLimitsOnARequest(t *testing.T) {
	fewCorners := limits.Default()
	fewCorners.ZoneCorners = 6
	for _, c := range []struct {
		limit       limits.Limits
		under, over string
	}{
		{limits.Default(), `"budget": 10000000000000`, `"budget": 10000000000000.01`},
		{limits.Default(), `"radius_m": 5000`, `"radius_m": 5000.1`},
		{limits.Default(), `"time_limit_s": 3600`, `"time_limit_s": 3600.1`},
		{limits.Default(), `"flight_days": 3660`, `"flight_days": 3661`},
		{limits.Default(), triangles(1000, ""), triangles(1001, "")},
		{limits.Default(), fmt.Sprintf(`"name": %q`, strings.Repeat("é", 200)), fmt.Sprintf(`"name": %q`, strings.Repeat("é", 201))},
		{fewCorners, triangles(2, ""), strings.Replace(triangles(2, ""), "[1,1],", "[1,1],[0,1],", 1)},
	} {
		if _, err := read(with(c.under), c.limit); err != nil {
			t.Errorf("%.40s: %v", c.under, err)
		}
		if _, err := read(with(c.over), c.limit); err == nil || fault.Is(err, fault.Internal) {
			t.Errorf("%.40s: got %v", c.over, err)
		}
	}
}

// FuzzReadRequest checks that every refusal has its words, and that whatever is accepted is stored without change.
func FuzzReadRequest(f *testing.F) {
	for _, c := range badRequests {
		f.Add(c.text)
	}
	f.Add(with(triangles(2, `"name": 5, "fill": "red", "circle": {"lat": 1, "lon": 2, "radius_m": 3}, "min_share": 0.5`) +
		`, "hours": [{"start": "22:00", "end": "00:00"}], "weekdays": ["sat"], "date_to": "2026-05-04", "include": [{"billboard_id": "A", "start": "7:60"}]`))
	f.Fuzz(func(t *testing.T, text string) {
		request, err := read(text, limits.Default())
		if fault.Is(err, fault.Internal) {
			t.Fatal(err)
		}
		if err != nil {
			return
		}
		stored, _ := json.Marshal(request)
		again, err := read(string(stored), limits.Default())
		if err != nil {
			t.Fatalf("%s: %v", stored, err)
		}
		if twice, _ := json.Marshal(again); string(twice) != string(stored) {
			t.Fatalf("%s came back as %s", stored, twice)
		}
	})
}
