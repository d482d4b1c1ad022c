package planner

import (
	"fmt"
	"slices"
	"testing"

	"zonereach/internal/dataset"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
)

// street has three digital billboards at 12 a half-day, which reach 3, 2 and 1 people in the morning. A also reaches one at night.
func (f *fixture) street() string {
	return f.upload("id,lat,lon,price,price_period,probability,digital|A,10,1,24,day,1,yes|B,10,2,24,day,1,yes|C,10,3,24,day,1,yes",
		"person_id,lat,lon,time|a1,10,1,2026-05-04 08:00|a2,10,1,2026-05-04 08:00|a3,10,1,2026-05-04 08:00|a4,10,1,2026-05-04 20:00|"+
			"b1,10,2,2026-05-04 08:00|b2,10,2,2026-05-04 08:00|c1,10,3,2026-05-04 08:00")
}

const halfDays = `"slot_minutes": 720, "flight_days": 1`

func TestEveryMethodHonoursLocksAndExclusions(t *testing.T) {
	f := newFixture(t)
	id := f.street()
	for _, method := range problem.Methods {
		// C's evening reaches nobody, and is paid for all the same.
		result := f.result(id, halfDays, fmt.Sprintf(`"method": %q`, method), `"budget": 47.99`,
			`"include": [{"billboard_id": "C"}, {"billboard_id": "C", "start": "00:00"}]`,
			`"exclude": [{"billboard_id": "B"}, {"billboard_id": "A", "start": "00:00"}]`)
		wantBought(t, result, "A 12:00-24:00 12.00", "C 00:00-12:00 12.00", "C 12:00-24:00 12.00")
		wantNear(t, "influence", &result.Influence, 2)
		wantWarning(t, result, "idle_locks", true)
		if result.Cost != 3600 || (result.UpperBound != nil && *result.UpperBound > 2.001) {
			t.Errorf("%s: cost %s, bound %v", method, result.Cost, result.UpperBound)
		}
		for _, slot := range result.Slots {
			if slot.Locked != (slot.BillboardID == "C") {
				t.Errorf("%s: %+v", method, slot)
			}
		}
	}
}

func TestLockedHoursHoldAtEverySlotLength(t *testing.T) {
	f := newFixture(t)
	id := f.street()
	locked := func(minutes int) *plan.Result {
		return f.result(id, fmt.Sprintf(`"slot_minutes": %d, "flight_days": 1`, minutes),
			`"include": [{"billboard_id": "C", "start": "07:00", "end": "09:00"}]`,
			`"exclude": [{"billboard_id": "A", "start": "22:00", "end": "09:00"}, {"billboard_id": "B", "start": "09:00", "end": "24:00"}]`)
	}
	wantBought(t, locked(60), "A 20:00-21:00 1.00", "B 08:00-09:00 1.00", "C 07:00-08:00 1.00", "C 08:00-09:00 1.00")
	wantBought(t, locked(240), "C 04:00-08:00 4.00", "C 08:00-12:00 4.00")
}

func TestExcludedZonesAndZonesOnly(t *testing.T) {
	f := newFixture(t)
	id := f.street()
	wantBought(t, f.result(id, halfDays, zones(zone("No", 1, 2, `"exclude": true`))), "C 00:00-12:00 12.00")
	// Where zones overlap, the exclusion wins.
	wantBought(t, f.result(id, halfDays, `"only_in_zones": true`, zones(zone("Yes", 1, 2, ""), zone("No", 1, 1, `"exclude": true`))), "B 00:00-12:00 12.00")
	wantWarning(t, f.result(id, `"only_in_zones": true`), "nothing_bought", true)
}

func TestAShareIsOfWhatCanStillBeBought(t *testing.T) {
	f := newFixture(t)
	id, east := f.street(), zones(zone("East", 2, 3, `"min_share": 1`))
	all := f.result(id, halfDays, east, `"budget": 24`)
	wantBought(t, all, "B 00:00-12:00 12.00", "C 00:00-12:00 12.00")
	wantNear(t, "the minimum", &all.Zones[0].MinInfluence, 3)
	wantNear(t, "the minimum", &f.result(id, halfDays, east, `"exclude": [{"billboard_id": "B"}]`).Zones[0].MinInfluence, 1)
	wantWarning(t, all, "empty_zones", false)
	wantWarning(t, f.result(id, zones(zone("Sea", 8, 8, `"min_share": 0.5`))), "empty_zones", true)
	wantWarning(t, f.result(id, zones(zone("Sea", 8, 8, ""))), "empty_zones", false)
}

func TestHoursAndWeekdays(t *testing.T) {
	f := newFixture(t)
	audience := "person_id,lat,lon,time|early,10,1,2026-05-04 07:45|rush,10,1,2026-05-04 08:30|night,10,1,2026-05-05 00:30|poster,10,2,2026-05-04 08:30"
	for day := 5; day <= 10; day++ {
		audience += fmt.Sprintf("|day%d,10,1,2026-05-%02d 08:30", day, day)
	}
	id := f.upload("id,lat,lon,price,price_period,probability,digital|A,10,1,24,day,1,yes|S,10,2,24,day,1,no", audience)

	// 07:00 to 08:00 is only partly inside. The two morning windows join to hold 08:00 to 09:00.
	const hours = `"hours": [{"start": "07:30", "end": "08:30"}, {"start": "08:30", "end": "09:00"}, {"start": "23:00", "end": "01:00"}]`
	result := f.result(id, `"slot_minutes": 60`, `"flight_days": 7`, hours, `"weekdays": ["mon", "tue", "mon"]`)
	wantBought(t, result, "A 00:00-01:00 2.00", "A 08:00-09:00 2.00")
	wantNear(t, "influence", &result.Influence, 3) // night, rush and day5
	wantWarning(t, result, "static_left_out", true)
	wantWarning(t, f.result(id, `"flight_days": 7`, `"weekdays": ["mon"]`), "static_on_weekdays", true)
	f.refused(f.request(id, hours), "no_slots_in_hours", "such as 30 minutes")
	f.refused(f.request(id, `"slot_minutes": 60`, hours, `"include": [{"billboard_id": "A", "start": "07:00"}]`), "lock_conflict", "“A” at 07:00", "hours")
}

func TestContradictoryLocksAreNamed(t *testing.T) {
	f := newFixture(t)
	id, lockA := f.street(), `"include": [{"billboard_id": "A"}]`
	f.refused(f.request(id, halfDays, lockA, `"exclude": [{"billboard_id": "A"}]`), "lock_conflict", "“A”", "ruled out")
	f.refused(f.request(id, halfDays, lockA, `"exclude": [{"billboard_id": "A", "start": "12:00"}]`), "lock_conflict", "“A”", "12:00")
	f.refused(f.request(id, lockA, zones(zone("Park", 1, 1, `"exclude": true`))), "lock_conflict", "“A”", "“Park”")
	f.refused(f.request(id, lockA, `"only_in_zones": true`), "lock_conflict", "“A”", "outside every zone")
	f.refused(f.request(id, halfDays, lockA, `"budget": 23.99`), "locks_over_budget", "“A” ($24)", "$23.99")
	f.refused(f.request(id, `"include": [{"billboard_id": "Z"}]`), "unknown_billboard", "“Z”")
	f.refused(f.request(id, `"exclude": [{"billboard_id": "A", "start": "08:00"}]`), "unknown_slot", "“A” at 08:00")
	wantBought(t, f.result(id, halfDays, lockA, `"budget": 24`), "A 00:00-12:00 12.00", "A 12:00-24:00 12.00")
}

// apply changes a request as a page's button does.
func apply(request plan.Request, remedy plan.Remedy) *plan.Request {
	return new(remedy.AppliedTo(request))
}

func TestEachShortZoneHasItsCauseAndEveryFixLeadsToMet(t *testing.T) {
	f := newFixture(t)
	id := f.street()
	for _, c := range []struct {
		fields []string
		causes []plan.Cause
		needed dataset.Cents
		fixes  int
	}{
		{
			// The lock's idle half is part of the budget needed.
			[]string{`"budget": 36`, `"include": [{"billboard_id": "C"}]`, zones(zone("West", 1, 1, `"min_influence": 4`))},
			[]plan.Cause{plan.TooLittleBudget}, 4800, 2,
		},
		{
			[]string{zones(zone("Sea", 8, 8, `"min_influence": 1`), zone("Small", 3, 3, `"min_influence": 1.5`), zone("Fine", 1, 1, `"min_share": 0.5`))},
			[]plan.Cause{plan.NoBillboards, plan.AudienceTooSmall, ""}, 0, 1,
		},
		{
			[]string{`"method": "topk"`, `"exclude": [{"billboard_id": "C"}]`, zones(zone("Shut", 3, 3, `"min_influence": 1`))},
			[]plan.Cause{plan.NoBillboards}, 0, 1,
		},
	} {
		request := f.request(id, append(c.fields, halfDays)...)
		result := f.run(request)
		var causes []plan.Cause
		for _, zone := range result.Zones {
			causes = append(causes, "")
			if zone.Cause != nil {
				causes[len(causes)-1] = *zone.Cause
			}
		}
		if result.Outcome != plan.Impossible || result.UpperBound != nil || result.Gap != nil || !slices.Equal(causes, c.causes) || len(result.Fixes) != c.fixes {
			t.Fatalf("%v: got %+v, causes %v", c.fields, result, causes)
		}
		if (result.BudgetNeeded != nil) != (c.needed != 0) || (c.needed != 0 && *result.BudgetNeeded != c.needed) {
			t.Errorf("%v: the budget needed is %v, want %v", c.fields, result.BudgetNeeded, c.needed)
		}
		for _, fix := range result.Fixes {
			if fixed := f.run(apply(*request, fix)); fixed.Outcome != plan.Met || len(fixed.Fixes) > 0 {
				t.Errorf("%q led to %s", fix.Label, fixed.Outcome)
			}
		}
	}
}

func TestPreviewAndBillboardDetail(t *testing.T) {
	f := newFixture(t)
	request := f.request(f.street(), halfDays, `"exclude": [{"billboard_id": "B"}, {"billboard_id": "gone"}]`, zones(zone("West", 1, 2, ""), zone("Sea", 8, 8, "")))
	preview, err := f.Preview(asServer(t), request)
	must(t, err)
	if want := []plan.ZonePreview{{Name: "West", Billboards: 2, Available: 1, MaxInfluence: 4}, {Name: "Sea"}}; !slices.Equal(preview.Zones, want) {
		t.Errorf("got %+v", preview.Zones)
	}
	detail, err := f.Billboard(asServer(t), "A", *request)
	must(t, err)
	wantHours := make([]float64, 24)
	wantHours[8], wantHours[20] = 3, 1
	wantSlots := []plan.SlotDetail{
		{Window: dataset.Window{Start: 0, End: 720}, Cost: 1200, Influence: 3, Available: true},
		{Window: dataset.Window{Start: 720, End: 1440}, Cost: 1200, Influence: 1, Available: true},
	}
	if !slices.Equal(detail.ByHour, wantHours) || !slices.Equal(detail.Slots, wantSlots) {
		t.Errorf("got %v, %+v", detail.ByHour, detail.Slots)
	}
}

func TestAPlanKeepsItsUnitWhenAnAudienceIsAddedLater(t *testing.T) {
	f := newFixture(t)
	id := f.upload("id,lat,lon,price,price_period,impressions,impressions_period|A,10,1,70,week,7000,week", "")
	before := f.ended(f.submit(f.request(id, `"budget": 280`, zones(zone("All", 1, 1, `"min_influence": 1000`)))))
	f.upload("", "person_id,lat,lon,time|p1,10,1,2026-05-04 08:00", "dataset_id="+id, "name=With people")
	if d, err := f.DatasetOf(asServer(t), before); err != nil || d.Audience != nil || d.Name != "With people" {
		t.Errorf("got %+v, %v", d, err)
	}
	if point := f.curve(before.ID).Points[4]; point.Influence != 28000 || point.Outcome != plan.Met {
		t.Errorf("at its own budget, the curve has %+v", point)
	}
}
