package cell

import (
	"math/rand/v2"
	"testing"
	"time"
)

func localIn(t *testing.T, zone string, order Order) func(Cell) (string, bool) {
	location, err := time.LoadLocation(zone)
	if err != nil {
		t.Fatal(err)
	}
	clock := NewClock(location)
	return func(c Cell) (string, bool) {
		stamp, ok := Times{Order: order}.Parse(c)
		if byLayout, _ := TimesLike(c, order).Parse(c); ok && byLayout != stamp {
			t.Errorf("%q is %+v by its layout, and %+v without", c.Text, byLayout, stamp)
		}
		local, known := clock.Local(stamp)
		return time.Unix(int64(local), 0).UTC().Format(time.DateTime), ok && known && stamp.HasDate
	}
}

func TestStamps(t *testing.T) {
	check(t, localIn(t, "America/New_York", ""), map[string][]string{
		"2026-05-14 20:15:00": {
			"2026-05-14 20:15:00", "2026-05-14T20:15", "2026/5/14 20:15:00.123", "20260514201500", "202605142015", "20260514T201500", "2026-05-14 20.15.00",
			"5/14/2026 8:15 PM", "14/05/2026 20:15", "14.05.26 20:15 Uhr", "8:15pm 5/14/26", "20:15 14-05-2026", "14/05/2026 20h15",
			"May 14th, 2026 at 8:15 p.m.", "Thursday, 14 May 2026 20:15", "14-MAY-26 08.15.00.000000 PM", "14. Mai 2026, 20:15", "mar, 14 de mayo de 2026 8:15 p. m.",
			"2026年5月14日 20:15", "46156.84375", "46156,84375",
			"2026-05-15T00:15:00Z", "2026-05-15 00:15:00 UTC", "2026-05-15 00:15:00+00", "2026-05-15T05:45:00.000+05:30", "2026-05-14T17:15:00-0700",
			"2026-05-14T17:15-07", "2026-05-15 02:15 GMT+2", "2026-05-15 00:15:00 +0000 UTC", "Fri May 15 00:15:00 +0000 2026", "Thu May 14 17:15:00 -0700 2026",
			"Thu May 14 17:15:00 PDT 2026", "Fri, 15 May 2026 00:15:00 GMT", "15/May/2026:00:15:00 +0000", "2026-05-14 19:15 EST", "2026-05-14 19:15 CT",
			"2026-05-15 02:15 Europe/Berlin", "2026-05-15T02:15+02:00[Europe/Berlin]", "Thu May 14 2026 17:15:00 GMT-0700 (Pacific Daylight Time)",
			"1778804100", "1778804100.5", "1778804100000", "1778804100000000", "1778804100000000000", "1.7788041e9", "1,778,804,100",
		},
		"2026-05-14 00:05:00": {"5/14/2026 12:05 AM"},
		"2026-05-14 12:05:00": {"5/14/2026 12:05 PM"},
		"2026-05-14 00:00:00": {"2026-05-14", "20260514", "46156", "2026-05-13 24:00"},
		"2028-02-29 09:00:00": {"29 Feb 2028 9am"},
		// The clocks go forward at 07:00 UTC on 8 March, and back at 06:00 UTC on 1 November.
		"2026-03-08 01:59:59": {"2026-03-08T06:59:59Z"},
		"2026-03-08 03:00:00": {"2026-03-08T07:00:00Z"},
		"2026-03-08 02:30:00": {"2026-03-08 02:30"},
		"2026-11-01 01:30:00": {"2026-11-01T05:30:00Z", "2026-11-01T06:30:00Z", "2026-11-01 01:30 EST", "2026-11-01 01:30 EDT"},
		unreadable: {
			"", "0", "12345", "soon", "08:15", "2026-02-29 10:00:00", "2026-13-01 10:00:00", "2026-05-14 25:00:00", "13/13/2026", "May 2026", "1.7788E+12",
			"2026-05-14 13:00 AM", "2026-05-14 10:00 IST", "2026-05-14 10:00 Mars/Olympus", "2026-05-14 10:00+25:00", "1900-01-01 00:00:00", "2026-05-14 10:00-11:00 11",
		},
	})
	check(t, localIn(t, "Asia/Kolkata", DayFirst), map[string][]string{"2026-04-03 10:00:00": {"03/04/2026 10:00 IST"}})
	check(t, localIn(t, "Asia/Shanghai", MonthFirst), map[string][]string{"2026-03-04 10:00:00": {"03/04/2026 10:00 CST"}})
}

func TestConversionAgreesWithTheStandardLibrary(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for _, zone := range []string{"America/New_York", "Australia/Lord_Howe", "Africa/Casablanca", "Pacific/Apia"} {
		read := localIn(t, zone, DayFirst)
		location, _ := time.LoadLocation(zone)
		for range 2000 {
			moment := time.Unix(86400+random.Int64N(4e9), 0).UTC()
			if got, _ := read(Of(moment.Format(time.RFC3339))); got != moment.In(location).Format(time.DateTime) {
				t.Fatalf("%v in %s gives %s", moment, zone, got)
			}
		}
	}
}

func TestTimesOfDay(t *testing.T) {
	// The other cell of the column settles what a bare number means.
	beside := func(other string) func(Cell) (string, bool) {
		return func(c Cell) (string, bool) {
			stamp, ok := ParseClock(c, ClockStyleOf([]Cell{c, Of(other)}))
			return (time.Duration(stamp.Second) * time.Second).String(), ok
		}
	}
	check(t, beside(""), map[string][]string{
		"8h0m0s":   {"8", "08:00", "07:60", "8am", "8 a.m.", "8h", "1899-12-30 08:00:00", "0.333333333"},
		"20h15m0s": {"20:15:00", "8:15 PM", "8.15pm", "20.15", "2015", "201500"},
		"12h0m0s":  {"noon", "0.5"},
		"24h0m0s":  {"24:00"},
		unreadable: {"25:00", "08:61", "8.5", "-1", "2026-05-04 08:00", "morning"},
	})
	check(t, beside("2359"), map[string][]string{"15m0s": {"15"}})
	check(t, beside("23"), map[string][]string{"15h0m0s": {"15"}})
}
