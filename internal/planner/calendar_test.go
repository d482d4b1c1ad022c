package planner

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"zonereach/internal/plan"
)

const (
	dailyBoard = "id,lat,lon,price,price_period,probability|A,10,1,100,day,1"
	weekends   = `"weekdays": ["sat", "sun"]`
)

// daily makes an audience of the rows that each of some days gives, from a Monday on.
func daily(header string, days int, rows func(day time.Time) []string) string {
	lines := []string{header}
	for i := range days {
		lines = append(lines, rows(time.Date(2026, 5, 4+i, 0, 0, 0, 0, time.UTC))...)
	}
	return strings.Join(lines, "|")
}

func passersBy(prefix string, count int, day time.Time, clock string) (rows []string) {
	for who := range count {
		rows = append(rows, fmt.Sprintf("%s%d,10,1,%s %s", prefix, who, day.Format(time.DateOnly), clock))
	}
	return rows
}

func TestAnAudienceOfWeekdaysStandsForOneFlight(t *testing.T) {
	f := newFixture(t)
	id := f.upload(dailyBoard, daily("person_id,lat,lon,time", 56, func(day time.Time) []string {
		if day.Weekday() == time.Saturday || day.Weekday() == time.Sunday {
			return nil
		}
		return passersBy("p", 20, day, "08:00")
	}))
	weekdays := f.result(id, `"weekdays": ["mon", "tue", "wed", "thu", "fri"]`)
	wantNear(t, "impressions", weekdays.Figures.Impressions, 400)
	wantBought(t, weekdays, "A 00:00-24:00 2000.00")
	wantWarning(t, weekdays, "unrecorded_weekdays", false)
	wantWarning(t, f.result(id), "unrecorded_weekdays", true)
}

func TestDaysOnAirAreRealDays(t *testing.T) {
	f := newFixture(t)
	id := f.upload(dailyBoard, daily("person_id,lat,lon,time", 28, func(day time.Time) []string { return passersBy("p", 1, day, "08:00") }))
	best := f.result(id, `"flight_days": 2`, weekends)
	wantBought(t, best, "A 00:00-24:00 200.00")
	wantNear(t, "impressions", best.Figures.Impressions, 2)
	// 5 March 2027 is a Friday.
	fromFriday := f.result(id, `"flight_days": 2`, weekends, `"start_date": "2027-03-05"`)
	wantBought(t, fromFriday, "A 00:00-24:00 100.00")
	wantNear(t, "impressions", fromFriday.Figures.Impressions, 1)
	f.refused(f.request(id, `"flight_days": 2`, weekends, `"start_date": "2027-03-01"`), "bad_value", "none of the flight's days")
}

func TestANightBelongsToTheDayOnWhichItStarts(t *testing.T) {
	f := newFixture(t)
	late := map[time.Weekday]int{time.Friday: 7, time.Saturday: 20, time.Sunday: 100}
	id := f.upload("id,lat,lon,price,price_period,probability,start,end|A,10,1,100,slot,1,22:00,02:00",
		daily("person_id,lat,lon,time", 28, func(day time.Time) []string {
			return append(passersBy("noon", 30, day, "12:00"), passersBy(day.Weekday().String(), late[day.Weekday()], day, "01:00")...)
		}))
	wantNear(t, "influence", &f.result(id, `"weekdays": ["fri", "sat"]`).Influence, 120)
}

func TestAListedSlotWithItsOwnRateCostsThatRate(t *testing.T) {
	f := newFixture(t)
	const header, week = "id,lat,lon,start,end,Weekly rate,Weekly impressions|", `"flight_days": 7`
	own := f.result(f.upload(header+"A,10,1,07:00,10:00,700,24000|A,10,1,16:00,19:00,900,30000", ""), week)
	wantBought(t, own, "A 07:00-10:00 700.00", "A 16:00-19:00 900.00")
	wantNear(t, "impressions", &own.Influence, 54000)

	const same = header + "A,10,1,07:00,10:00,800,24000|A,10,1,16:00,22:00,800,24000"
	wantBought(t, f.result(f.upload(same, ""), week), "A 07:00-10:00 100.00", "A 16:00-22:00 200.00")
	wantBought(t, f.result(f.upload(same, "", "rates_are=listed_hours"), week), "A 07:00-10:00 800.00", "A 16:00-22:00 800.00")
}

func TestTheShareOfTripsIsOfOneFlight(t *testing.T) {
	f := newFixture(t)
	id := f.upload(dailyBoard, daily("started_at,start_lat,start_lng,end_lat,end_lng", 84, func(day time.Time) []string {
		return []string{day.Format(time.DateOnly) + " 08:00,10,1,10.01,1.01"}
	}))
	wantNear(t, "reach", f.result(id).Figures.ReachPct, 100)
}

func TestWeekdaysAreRefusedWhereImpressionsArePerSlot(t *testing.T) {
	f := newFixture(t)
	id := f.upload("id,lat,lon,price,price_period,impressions,impressions_period|A,10,1,70,week,7000,slot", "")
	f.refused(f.request(id, weekends), "undated_audience", "seven weekdays")
	wantNear(t, "impressions", &f.result(id).Influence, 7000)
}

func TestWholePeriodsRoundTheFlightUpForCostAlone(t *testing.T) {
	f := newFixture(t)
	id := f.upload("id,lat,lon,price,price_period,impressions,impressions_period|A,10,1,1000,4weeks,10,day|B,10,2,70,week,10,day|C,10,3,3,day,10,day", "")
	whole := f.result(id, `"flight_days": 30`, `"billing": "whole_periods"`)
	wantBought(t, whole, "A 00:00-24:00 2000.00", "B 00:00-24:00 350.00", "C 00:00-24:00 90.00")
	wantNear(t, "impressions", &whole.Influence, 900)
	wantBought(t, f.result(id, `"flight_days": 30`), "A 00:00-24:00 1071.43", "B 00:00-24:00 300.00", "C 00:00-24:00 90.00")
}

func TestOnlyWhatIsAvailableForTheWholeFlightIsBought(t *testing.T) {
	f := newFixture(t)
	id := f.upload("id,lat,lon,price,price_period,influence,available,available_from,available_to|"+
		"A,10,1,1,slot,1,,2027-03-01,2027-03-28|B,10,2,1,slot,1,yes,2027-03-02,|C,10,3,1,slot,1,,,2027-03-27|D,10,4,1,slot,1,Booked,,", "")
	const march = `"start_date": "2027-03-01"`
	dated := f.result(id, march)
	wantBillboards(t, dated, "A")
	if len(dated.Warnings) > 0 {
		t.Errorf("got %+v", dated.Warnings)
	}
	locked := f.result(id, march, `"include": [{"billboard_id": "D"}]`)
	wantBillboards(t, locked, "A D")
	if warning := warningOf(locked, "locked_unavailable"); warning == nil || !strings.Contains(warning.Caveat, "“D”") {
		t.Errorf("got %+v", locked.Warnings)
	}
	wantWarning(t, f.result(id, `"start_date": "2030-01-01"`, `"exclude": [{"billboard_id": "B"}]`), "nothing_bought", true)
}

func TestTheCurvesBudgetsAreWholeAmounts(t *testing.T) {
	f := newFixture(t)
	id := f.submit(f.request(f.street(), halfDays, `"budget": 33.33`))
	f.ended(id)
	if curve := f.curve(id); curve.Status != plan.Done || fmt.Sprint(curve.Budgets) != "[7.00 13.00 20.00 27.00 33.33 40.00 47.00 53.00 60.00 67.00]" {
		t.Errorf("got %+v", curve)
	}
}

func TestBillingBeyondTheFlightIsSaid(t *testing.T) {
	f := newFixture(t)
	id := f.upload("id,lat,lon,price,price_period,influence|A,10,1,300,month,1|B,10,2,70,week,1", "")
	for days, want := range map[int]string{
		32:  "Where the rate is a month, the flight of 32 days is billed as 2 months. A flight of 60 days would cost no more there.",
		31:  "Where the rate is a week, the flight of 31 days is billed as 5 weeks. A flight of 35 days would cost no more there.",
		210: "",
	} {
		var got string
		if warning := warningOf(f.result(id, `"billing": "whole_periods"`, fmt.Sprint(`"flight_days": `, days)), "billed_beyond_flight"); warning != nil {
			got = warning.Message
		}
		if got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
	wantWarning(t, f.result(id, `"flight_days": 31`), "billed_beyond_flight", false)
}

func TestHoursThatNoDaypartFitsAreGivenALengthThatDoes(t *testing.T) {
	f := newFixture(t)
	const night = `"hours": [{"start": "22:00", "end": "02:00"}]`
	id := f.street()
	f.refused(f.request(id, night, `"slot_minutes": 360`), "no_slots_in_hours", "such as 2 hours")
	f.result(id, night, `"slot_minutes": 120`)
}
