package build

import (
	"strings"
	"testing"

	"zonereach/internal/dataset"
	"zonereach/internal/exposure"
)

func withAudience(kind dataset.AudienceKind) *dataset.Dataset {
	d := &dataset.Dataset{Inventory: &dataset.Inventory{}}
	if kind != "" {
		d.Audience = &dataset.Audience{Kind: kind}
	}
	return d
}

// The keys were printed by the code of release 593fa7e.
func TestKeysAreThoseOfFormat1(t *testing.T) {
	const (
		anyDates = "-5877641-06-23 5881580-07-11"
		allWeek  = "[true true true true true true true]"
		anyHours = "{[0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0]}"
	)
	for _, c := range []struct {
		kind        dataset.AudienceKind
		fields, key string
	}{
		{
			dataset.AudiencePoints, `"seed": 1`,
			"{100 1440 {28 7} true " + anyDates + " " + allWeek + " " + anyHours + "}",
		},
		{
			dataset.AudiencePoints, `"radius_m": 62.5, "slot_minutes": 60, "flight_days": 10, "reach_basis": "sample"`,
			"{62.5 60 {10 7} false " + anyDates + " " + allWeek + " " + anyHours + "}",
		},
		{
			dataset.AudiencePoints, `"radius_m": 0.00001, "weekdays": ["sat", "sun"], "flight_days": 2, "date_from": "2026-05-04", "date_to": "2026-06-01"`,
			"{1e-05 1440 {2 2} true 2026-05-04 2026-06-01 [true false false false false false true] " + anyHours + "}",
		},
		{
			dataset.AudienceTrips, `"radius_m": 5000, "weekdays": ["fri"], "hours": [{"start": "22:00", "end": "02:00"}]`,
			"{5000 1440 {28 1} true " + anyDates + " [false false false false false true false] {[0 18374686479671623680 " +
				strings.Repeat("18446744073709551615 ", 18) + "1099511627775 0 0]}}",
		},
		{
			dataset.AudienceTable, `"radius_m": 250, "slot_minutes": 60`,
			"{0 1440 {28 7} true " + anyDates + " " + allWeek + " " + anyHours + "}",
		},
		{
			"", `"slot_minutes": 60, "flight_days": 3660`,
			"{0 1440 {3660 7} true " + anyDates + " " + allWeek + " " + anyHours + "}",
		},
	} {
		if got := specOf(withAudience(c.kind), request(t, c.fields)).Key(); got != c.key {
			t.Errorf("%s:\n got %s\nwant %s", c.fields, got, c.key)
		}
	}
}

func TestEachNewFieldChangesTheKey(t *testing.T) {
	const passes = `"counting": "pass"`
	seen := map[string]string{}
	for _, fields := range []string{
		`"seed": 1`, passes, passes + `, "path_gap_s": 300`, passes + `, "view": "viewshed"`,
		`"segment": {"age": ["old"]}`, `"segment": {"age": ["old", "young"]}`,
		`"flight_days": 10`, `"flight_days": 10, "start_date": "2027-03-01"`, `"flight_days": 10, "start_date": "2027-03-02"`,
	} {
		key := specOf(withAudience(dataset.AudiencePoints), request(t, fields)).Key()
		if other, taken := seen[key]; taken {
			t.Errorf("%s has the key of %s", fields, other)
		}
		seen[key] = fields
	}
}

func TestSettingsOfNoUseLeaveTheSpecAlone(t *testing.T) {
	const newDraft = `"counting": "pass", "path_gap_s": 300, "view": "viewshed"`
	spec := func(kind dataset.AudienceKind, fields string) exposure.Spec {
		return specOf(withAudience(kind), request(t, fields))
	}
	for _, c := range []struct {
		kind         dataset.AudienceKind
		fields, same string
	}{
		{"", newDraft, `"seed": 1`},
		{dataset.AudienceTable, newDraft, `"counting": "pass"`},
		{dataset.AudienceTrips, newDraft, `"counting": "pass", "view": "viewshed"`},
		{dataset.AudiencePoints, `"counting": "slot", "view": "radius", "segment": {}`, `"seed": 1`},
		{dataset.AudiencePoints, `"start_date": "2027-03-03"`, `"seed": 1`},
		{dataset.AudiencePoints, `"segment": {"age": ["young", "old", "old"]}`, `"segment": {"age": ["old", "young"]}`},
	} {
		if got, want := spec(c.kind, c.fields), spec(c.kind, c.same); got != want {
			t.Errorf("%q with %s: got %+v, want %+v", c.kind, c.fields, got, want)
		}
	}
}
