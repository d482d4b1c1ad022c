package build

import (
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

func TestEachSettingInUseChangesTheKey(t *testing.T) {
	const passes = `"counting": "pass"`
	seen := map[string]string{}
	for _, fields := range []string{
		`"seed": 1`, passes, passes + `, "path_gap_s": 300`, `"slot_minutes": 60`, `"weekdays": ["fri"]`,
		`"hours": [{"start": "22:00", "end": "02:00"}]`, `"date_to": "2026-06-01"`, `"reach_basis": "sample"`,
		`"segment": {"age": ["old"]}`, `"segment": {"age": ["old", "young"]}`,
		`"flight_days": 10`, `"flight_days": 10, "start_date": "2027-03-01"`, `"flight_days": 10, "start_date": "2027-03-02"`,
	} {
		key, err := ExposureKeyOf(withAudience(dataset.AudiencePoints), request(t, fields))
		if err != nil {
			t.Fatal(err)
		}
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
