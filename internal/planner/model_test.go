package planner

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"zonereach/internal/dataset"
	"zonereach/internal/plan"
)

// Each value in this file is worked out by hand from the model's rules.

const oneBoard = "id,lat,lon,price,price_period,probability|A,10,1,24,day,0.5"

func TestDerivedSlotsAndStaticBillboards(t *testing.T) {
	f := newFixture(t)
	id := f.upload(
		"id,lat,lon,price,price_period,probability,digital|D,10,1,24,day,0.5,yes|S,10,2,24,day,0.5,static|U,10,3,24,day,0.5,",
		"person_id,lat,lon,time|p1,10,1,2026-05-04 08:59:59|p2,10,1,2026-05-04 09:00:00|p3,10,2,2026-05-04 08:30:00|p4,10,3,2026-05-04 23:59:00")
	hourly := f.result(id, `"slot_minutes": 60`, `"flight_days": 1`)
	wantBought(t, hourly, "D 08:00-09:00 1.00", "D 09:00-10:00 1.00", "S 00:00-24:00 24.00", "U 23:00-24:00 1.00")
	wantNear(t, "influence", &hourly.Influence, 2)
	if warning := warningOf(hourly, "assumed_digital"); warning == nil || !strings.Contains(warning.Message, "1 billboard ") {
		t.Errorf("want a warning about the one unmarked billboard, got %+v", hourly.Warnings)
	}
	wantWarning(t, f.result(id), "assumed_digital", false)
}

func TestListedSlotsMayPassMidnightAndIgnoreTheSlotLength(t *testing.T) {
	f := newFixture(t)
	id := f.upload(
		"id,lat,lon,start,end,price,price_period,probability|A,10,1,22:00,02:00,6,day,1|A,10,1,07:00,07:60,9,slot,1|A,10,1,12:00,13:00,1,slot,1",
		"person_id,lat,lon,time|p1,10,1,2026-05-04 23:00|p2,10,1,2026-05-04 01:59|p3,10,1,2026-05-04 02:00|p4,10,1,2026-05-04 07:59")
	result := f.result(id, `"slot_minutes": 15`, `"flight_days": 3`)
	wantBought(t, result, "A 07:00-08:00 9.00", "A 22:00-02:00 3.00") // 6 × 4/24 × 3
	wantNear(t, "influence", &result.Influence, 3)
	wantWarning(t, result, "assumed_digital", false)
}

func TestFixedCostsAreChargedOnlyOnASingleSlot(t *testing.T) {
	f := newFixture(t)
	id := f.upload(
		"id,lat,lon,price,price_period,digital,fixed_cost|D,10,1,24,day,yes,100|S,10,2,24,day,no,50",
		"person_id,lat,lon,time|p1,10,1,2026-05-04 08:00|p2,10,1,2026-05-04 09:00|p3,10,2,2026-05-04 08:00")
	hourly := f.result(id, `"slot_minutes": 60`, `"flight_days": 1`)
	wantBought(t, hourly, "D 08:00-09:00 1.00", "D 09:00-10:00 1.00", "S 00:00-24:00 74.00")
	if hourly.FixedCostsNotIncluded != 10000 || hourly.Cost != 7600 || hourly.TypicalSpend != 3800 {
		t.Errorf("got %s beside %s, typically %s", hourly.FixedCostsNotIncluded, hourly.Cost, hourly.TypicalSpend)
	}
	wantWarning(t, hourly, "fixed_costs", true)
	whole := f.result(id, `"flight_days": 1`)
	wantBought(t, whole, "D 00:00-24:00 124.00", "S 00:00-24:00 74.00")
	wantWarning(t, whole, "fixed_costs", false)
}

func TestAFreeSlotIsBoughtWithNoBudgetButNeverOneThatReachesNobody(t *testing.T) {
	f := newFixture(t)
	id := f.upload("id,lat,lon,price,price_period|A,10,1,0,day|B,10,2,0,day|C,10,3,0.01,slot", "person_id,lat,lon,time|p,10,1,2026-05-04 08:00|q,10,3,2026-05-04 08:00")
	result := f.result(id, `"budget": 0`)
	wantBought(t, result, "A 00:00-24:00 0.00")
	wantNear(t, "influence at the default probability", &result.Influence, 0.5)
}

func TestWeightsAndPopulation(t *testing.T) {
	f := newFixture(t)
	const audience = "person_id,lat,lon,time,weight|p1,10,1,2026-05-04 08:00,3|p1,10,1,2026-05-04 08:01,3|p2,10,1.01,2026-05-04 08:00,5"
	weighted := f.result(f.upload(oneBoard, audience))
	wantNear(t, "influence", &weighted.Influence, 1.5)
	wantNear(t, "reach", weighted.Figures.ReachPct, 18.75) // 1.5 of 8
	scaled := f.result(f.upload(oneBoard, audience, "population=8000"))
	wantNear(t, "influence", &scaled.Influence, 1500)
	if weighted.Basis.InSample || scaled.Basis.TotalWeight != 8000 || scaled.Basis.SampledPeople != 2 {
		t.Errorf("got %+v and %+v", weighted.Basis, scaled.Basis)
	}
	plain := f.result(f.upload(oneBoard, "person_id,lat,lon,time|p1,10,1,2026-05-04 08:00"))
	if !plain.Basis.InSample || plain.Figures.CPM != nil {
		t.Errorf("with no weights, figures are in the sample and have no CPM: got %+v", plain)
	}
}

func TestTimesAreLocalToTheDataset(t *testing.T) {
	f := newFixture(t)
	id := f.upload(oneBoard, "person_id,lat,lon,time|p1,10,1,2026-05-04T20:00:00Z|p2,10,1,2026-05-05 20:00:00", "timezone=Asia/Kolkata")
	result := f.result(id, `"slot_minutes": 30`, `"flight_days": 1`)
	wantBought(t, result, "A 01:30-02:00 0.50", "A 20:00-20:30 0.50")
	if result.Basis.From.String() != "2026-05-05" || result.Basis.Days != 1 {
		t.Errorf("got %+v", result.Basis)
	}
}

func TestReachBasis(t *testing.T) {
	f := newFixture(t)
	// A regular passes on each of five days, and a stranger on each of the first two.
	audience := "person_id,lat,lon,time|s1,10,1,2026-05-04 09:00|s2,10,1,2026-05-05 09:00"
	for day := 4; day <= 8; day++ {
		audience += fmt.Sprintf("|regular,10,1,2026-05-%02d 08:00", day)
	}
	id := f.upload(oneBoard, audience)

	// The first day is dropped. One window has the regular and s2, and the other the regular: 1.5 people at 0.5.
	flight := f.result(id, `"flight_days": 2`)
	wantNear(t, "influence", &flight.Influence, 0.75)
	wantNear(t, "impressions", flight.Figures.Impressions, 1.25) // 5 visits × 0.5 ÷ 2 windows
	wantNear(t, "reach", flight.Figures.ReachPct, 25)            // of all 3 people
	if b := flight.Basis; b.Windows != 2 || !b.PerFlight || b.From.String() != "2026-05-05" || b.To.String() != "2026-05-08" {
		t.Errorf("got %+v", b)
	}
	wantWarning(t, flight, "long_sample", false)

	whole := f.result(id, `"flight_days": 3`, `"reach_basis": "sample"`)
	wantNear(t, "influence", &whole.Influence, 1.5)
	wantWarning(t, whole, "long_sample", true)
	wantWarning(t, f.result(id, `"flight_days": 4`, `"reach_basis": "sample"`), "long_sample", false)

	short := f.result(id, `"flight_days": 6`)
	wantNear(t, "influence", &short.Influence, 1.5)
	wantWarning(t, short, "short_sample", true)
	wantWarning(t, f.result(id, `"flight_days": 5`), "short_sample", false)

	narrowed := f.result(id, `"flight_days": 1`, `"date_from": "2026-05-05"`, `"date_to": "2026-05-05"`)
	wantNear(t, "influence", &narrowed.Influence, 1)
	wantNear(t, "reach", narrowed.Figures.ReachPct, 100.0/3)
	f.refused(f.request(id, `"date_from": "2027-01-01"`), "no_dates", "2026-05-04", "2026-05-08")
}

func TestExposureTables(t *testing.T) {
	f := newFixture(t)
	const boards = "id,lat,lon,price,price_period,probability,influence|A,10,1,24,day,0.1,999|B,10,2,24,day,0.1,999"
	const table = "billboard_id,person_id,probability|A,p1,0.5|B,p1,0.5|B,p2,1|B,p2,1"
	untimed := f.result(f.upload(boards, table), `"slot_minutes": 60`, `"flight_days": 1`)
	wantBought(t, untimed, "A 00:00-24:00 24.00", "B 00:00-24:00 24.00")
	wantNear(t, "influence", &untimed.Influence, 1.75)
	wantNear(t, "impressions", untimed.Figures.Impressions, 3) // each row is a visit
	if b := untimed.Basis; b.Unit != dataset.UnitPeople || !b.OfTable || b.From != nil || len(untimed.Warnings) > 1 {
		t.Errorf("got %+v, %+v", b, untimed.Warnings)
	}

	id := f.upload(boards, table, "population=1000", "audience_total=10")
	scaled := f.result(id)
	wantNear(t, "influence", &scaled.Influence, 175)
	wantNear(t, "reach", scaled.Figures.ReachPct, 17.5)
	f.refused(f.request(id, `"weekdays": ["mon"]`), "undated_audience")
	f.refused(f.request(id, `"date_to": "2026-01-01"`), "undated_audience")

	timed := f.result(f.upload(boards, "billboard_id,person_id,probability,time|A,p1,0.5,08:10|A,p1,0.5,17:00"), `"slot_minutes": 60`, `"flight_days": 1`)
	wantBought(t, timed, "A 08:00-09:00 1.00", "A 17:00-18:00 1.00")
	wantNear(t, "influence", &timed.Influence, 0.75)
}

func TestBillboardsWithTheirOwnFigures(t *testing.T) {
	f := newFixture(t)
	given := f.result(f.upload("id,lat,lon,price,price_period,probability,influence,impressions,impressions_period|A,10,1,1,slot,0.1,7,99,week|B,10,1,1,slot,0.1,5,99,week", ""), `"slot_minutes": 60`)
	wantBought(t, given, "A 00:00-24:00 1.00", "B 00:00-24:00 1.00")
	wantNear(t, "influence", &given.Influence, 12)
	if given.Basis.Unit != dataset.UnitInfluence || !reflect.DeepEqual(given.Figures, plan.Figures{}) || given.HoldoutRatio != nil {
		t.Errorf("got %+v", given)
	}

	id := f.upload("id,lat,lon,price,price_period,impressions,impressions_period|A,10,1,70,week,7000,week", "")
	prorated := f.result(id, `"flight_days": 10`)
	wantNear(t, "impressions", &prorated.Influence, 10000)
	wantNear(t, "CPM", prorated.Figures.CPM, 10)
	if prorated.Basis.Unit != dataset.UnitImpressions || prorated.Figures.ReachPct != nil || prorated.Figures.Frequency != nil {
		t.Errorf("got %+v", prorated)
	}
	weekends := f.result(id, `"flight_days": 14`, `"weekdays": ["sat", "sun"]`)
	wantBought(t, weekends, "A 00:00-24:00 40.00")
	wantNear(t, "impressions", &weekends.Influence, 4000)
}

func TestADatasetOfPricesCountsBillboardsUntilItHasAnAudience(t *testing.T) {
	f := newFixture(t)
	id := f.upload(oneBoard, "")
	if unit := f.result(id).Basis.Unit; unit != dataset.UnitBillboards {
		t.Errorf("it counts %s", unit)
	}
	f.upload("", "person_id,lat,lon,time|p1,10,1,2026-05-04 08:00", "dataset_id="+id)
	wantNear(t, "influence", &f.result(id).Influence, 0.5)
}

func TestTripsAreCountedAsTrips(t *testing.T) {
	f := newFixture(t)
	result := f.result(f.upload(oneBoard, "started_at,ended_at,start_lat,start_lng,end_lat,end_lng|2026-05-04 08:00,2026-05-04 08:40,10,1,10,1|2026-05-04 09:00,2026-05-04 09:10,10,1.1,10,1"))
	wantNear(t, "influence", &result.Influence, 1)
	wantNear(t, "impressions", result.Figures.Impressions, 1.5)
	if result.Basis.Unit != dataset.UnitTrips {
		t.Errorf("the unit is %s", result.Basis.Unit)
	}
}

func TestOtherFigures(t *testing.T) {
	f := newFixture(t)
	// p visits A twice (08:00 to 08:58 in steps under 30 minutes, then 09:28) and B once. q visits B three times. r passes nothing.
	id := f.upload("id,lat,lon,price,price_period,probability|A,10,1,10,slot,0.5|B,10,2,20,slot,0.2",
		"person_id,lat,lon,time|p,10,1,2026-05-04 08:00|p,10,1,2026-05-04 08:29|p,10,1,2026-05-04 08:58|p,10,1,2026-05-04 09:28|p,10,2,2026-05-04 12:00|"+
			"q,10,2,2026-05-04 08:00|q,10,2,2026-05-04 10:00|q,10,2,2026-05-04 12:00|r,10,1.5,2026-05-04 08:00", "population=300")
	result := f.result(id, `"flight_days": 1`)
	wantNear(t, "influence", &result.Influence, 80) // 100 × (0.6 + 0.2)
	wantNear(t, "reach", result.Figures.ReachPct, 80.0/3)
	wantNear(t, "impressions", result.Figures.Impressions, 180) // 100 × (0.5×2 + 0.2 + 0.2×3)
	wantNear(t, "frequency", result.Figures.Frequency, 2.25)
	wantNear(t, "reach 3+", result.Figures.Reach3Plus, 30) // 100 × (0.5×0.2 + 0.2)
	wantNear(t, "GRP", result.Figures.GRP, 60)
	wantNear(t, "CPM", result.Figures.CPM, 30.0/180*1000)
	// A gives 50 for 10. B then adds 10 of p and 20 of q.
	wantNear(t, "the first slot's part", &result.Slots[0].Influence, 50)
	wantNear(t, "the second slot's part", &result.Slots[1].Influence, 30)
}

func TestOverlappingZonesPayOnceAndCountInBoth(t *testing.T) {
	f := newFixture(t)
	id := f.upload("id,lat,lon,price,price_period,probability|A,10,1,1,slot,0.5|B,10,2,2,slot,0.5|C,10,3,4,slot,0.5|Out,10,5,8,slot,1",
		"person_id,lat,lon,time|p,10,1,2026-05-04 08:00|p,10,2,2026-05-04 09:00|p,10,3,2026-05-04 10:00|q,10,5,2026-05-04 10:00")
	result := f.result(id, zones(zone("West", 1, 2, `"min_influence": 0.75`), zone("East", 2, 3, "")))
	wantNear(t, "influence", &result.Influence, 1.875)
	wantNear(t, "West", &result.Zones[0].Influence, 0.75)
	wantNear(t, "East", &result.Zones[1].Influence, 0.75)
	if result.Outcome != plan.Met || result.Cost != 1500 || result.Zones[0].Cost != 300 || result.Zones[1].Cost != 600 {
		t.Errorf("got %+v", result)
	}
}

func TestHoldoutRatio(t *testing.T) {
	f := newFixture(t)
	// Forty people each pass in a minute of their own, on each of two days.
	audience := "person_id,lat,lon,time"
	for person := range 40 {
		audience += fmt.Sprintf("|p%d,10,1,2026-05-04 08:%02d|p%d,10,1,2026-05-05 08:%02d", person, person, person, person)
	}
	id, around := f.upload(oneBoard, audience), zones(zone("Here", 1, 1, ""), zone("Empty", 7, 7, ""))

	// Minutes bought for one half reach nobody in the other, so long as a person's two windows stay together.
	minutes := f.result(id, `"slot_minutes": 1`, `"flight_days": 1`, around)
	wantNear(t, "the ratio", minutes.HoldoutRatio, 0)
	wantNear(t, "the zone's ratio", minutes.Zones[0].HoldoutRatio, 0)
	if warning := warningOf(minutes, "thin_sample"); warning == nil || warning.Remedy.SlotMinutes != 180 || minutes.Zones[1].HoldoutRatio != nil {
		t.Errorf("got %+v, %+v", minutes.Warnings, minutes.Zones)
	}
	hours := f.result(id, `"slot_minutes": 180`, `"flight_days": 1`, around)
	wantNear(t, "the ratio", hours.HoldoutRatio, 1)
	wantWarning(t, hours, "thin_sample", false)
}

func TestAZoneWarnsOfChanceEvenWhenTheTotalHoldsUp(t *testing.T) {
	f := newFixture(t)
	audience := "person_id,lat,lon,time|loner,10,2,2026-05-04 08:00"
	for person := range 99 {
		audience += fmt.Sprintf("|p%d,10,1,2026-05-04 08:00", person)
	}
	result := f.result(f.upload(oneBoard+"|B,10,2,24,day,0.5", audience), zones(zone("Lonely", 2, 2, "")))
	wantNear(t, "the ratio", result.HoldoutRatio, 0.99)
	if warning := warningOf(result, "thin_sample"); warning == nil || !strings.Contains(warning.Message, "Lonely (0%)") {
		t.Errorf("got %+v", result.Warnings)
	}
	// With money for one billboard, nothing is bought in the zone, so there is nothing there to doubt.
	wantWarning(t, f.result(f.upload(oneBoard+"|B,10,2,24,day,0.5", audience), `"budget": 672`, zones(zone("Lonely", 2, 2, ""))), "thin_sample", false)
}
