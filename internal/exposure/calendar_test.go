package exposure

import (
	"slices"
	"testing"
	"time"

	"zonereach/internal/dataset"
)

var mondayToFriday = []time.Weekday{time.Monday, time.Tuesday, time.Wednesday, time.Thursday, time.Friday}

// commuting puts one person at a billboard that is sure to be seen, at a time of day on each of so many days that is not skipped.
func commuting(days int, clock string, skip func(day int) bool) *dataset.Dataset {
	var points []point
	for day := range days {
		if skip == nil || !skip(day) {
			points = append(points, point{0, corner, at(day, clock)})
		}
	}
	return oneBillboard(dataset.Billboard{Probability: 1}, points)
}

func isWeekend(day int) bool { return day%7 >= 5 }

func startingOn(first time.Weekday, spec Spec) Spec {
	spec.Flight.FirstWeekday, spec.StartGiven = first, true
	return spec
}

// bothWays runs a test with counting by slots and by passes.
func bothWays(t *testing.T, name string, spec Spec, test func(*testing.T, Spec)) {
	t.Run(name+" by slots", func(t *testing.T) { test(t, spec) })
	t.Run(name+" by passes", func(t *testing.T) { test(t, byPasses(spec, 300)) })
}

func TestADailyCommuterIsSeenOnEachDayOnAir(t *testing.T) {
	for _, c := range []struct {
		name        string
		days        int
		skip        func(int) bool
		spec        Spec
		flights     int
		impressions float64
	}{
		{"weekdays of an audience without weekends", 56, isWeekend, onWeekdays(28, mondayToFriday...), 2, 20},
		{"a whole flight of that audience", 56, isWeekend, everyDay(28), 2, 20},
		{"one flight's worth of it", 28, isWeekend, everyDay(28), 1, 20},
		{"ten days of it", 56, isWeekend, everyDay(10), 5, 8},
		{"ten days of it from a Saturday", 56, isWeekend, startingOn(time.Saturday, everyDay(10)), 6, 6},
		{"two days of an audience of Tuesdays and Wednesdays", 3, func(day int) bool { return day == 0 }, everyDay(2), 1, 2},
		{"a weekend", 28, nil, onWeekdays(2, time.Saturday, time.Sunday), 4, 2},
		{"the weekdays of ten days", 28, nil, onWeekdays(10, mondayToFriday...), 2, 8},
		{"those from a Friday", 28, nil, startingOn(time.Friday, onWeekdays(10, mondayToFriday...)), 2, 6},
		{"those with a Tuesday missing", 35, func(day int) bool { return day == 29 }, onWeekdays(10, mondayToFriday...), 2, 8},
		{"those of too few dates to start on a Friday", 13, nil, startingOn(time.Friday, onWeekdays(10, mondayToFriday...)), 1, 6},
		{"a weekend that was not recorded", 28, isWeekend, onWeekdays(2, time.Saturday, time.Sunday), 1, 0},
	} {
		bothWays(t, c.name, c.spec, func(t *testing.T, spec Spec) {
			built := mustBuild(t, commuting(c.days, "08:00:00", c.skip), spec)
			wantNear(t, "impressions", buyEverything(built).impressions, c.impressions, 1e-12)
			if built.Span.Flights != c.flights {
				t.Errorf("got %d flights, want %d", built.Span.Flights, c.flights)
			}
		})
	}
}

func TestUnrecordedWeekdaysAreThoseOnAir(t *testing.T) {
	audience := commuting(28, "08:00:00", isWeekend).Audience
	for _, c := range []struct {
		spec Spec
		want []time.Weekday
	}{
		{everyDay(28), []time.Weekday{time.Saturday, time.Sunday}},
		{everyDay(5), nil},
		{onWeekdays(28, mondayToFriday...), nil},
		{onWeekdays(28, time.Friday, time.Saturday), []time.Weekday{time.Saturday}},
	} {
		if got := NewSpan(audience, c.spec).Unrecorded; !slices.Equal(got, c.want) {
			t.Errorf("%+v: got %v, want %v", c.spec.Flight, got, c.want)
		}
	}
}

func TestANightBelongsToTheDayOnWhichItStarts(t *testing.T) {
	// Each weekday has one person out at 01:00, whose weight is a digit of its own: Monday's is 1, and Sunday's 1,000,000.
	var points []point
	for day := range 29 {
		points = append(points, point{int32(day % 7), corner, at(day, "01:00:00")})
	}
	const friday, saturday, sunday = 1e4, 1e5, 1e6
	night, smallHours := dataset.Window{Start: 22 * 60, End: 120}, dataset.Window{Start: 0, End: 120}
	for _, c := range []struct {
		name   string
		listed []dataset.Offer
		hours  []dataset.Window
		want   float64
	}{
		{"a listed slot across midnight", []dataset.Offer{{Window: night}}, nil, saturday + sunday},
		{"a listed slot after midnight", []dataset.Offer{{Window: smallHours}}, nil, friday + saturday},
		{"that slot in hours across midnight", []dataset.Offer{{Window: smallHours}}, []dataset.Window{night}, saturday + sunday},
		{"hours across midnight", nil, []dataset.Window{night}, saturday + sunday},
		{"hours that only meet at midnight", nil, []dataset.Window{{Start: 22 * 60, End: 1440}, smallHours}, friday + saturday},
		{"the whole day", nil, nil, friday + saturday},
	} {
		d := oneBillboard(dataset.Billboard{Probability: 1, Offers: c.listed}, points)
		d.Audience.Weights = []float64{1, 10, 100, 1e3, friday, saturday, sunday}
		for days, nights := range map[int]float64{28: 4, 7: 1, 2: 1} {
			spec := onWeekdays(days, time.Friday, time.Saturday)
			spec.SlotMinutes, spec.Hours = 60, NewHours(c.hours)
			bothWays(t, c.name, spec, func(t *testing.T, spec Spec) {
				got := buyEverything(mustBuild(t, d, spec))
				wantNear(t, "reach", got.reach, c.want, 1e-12)
				wantNear(t, "impressions", got.impressions, nights*c.want, 1e-12)
			})
		}
	}
}

func TestPercentagesOfTripsAreOfOneFlight(t *testing.T) {
	var points []point
	for trip := range int32(10 * 90) {
		day := int(trip / 10)
		points = append(points, point{trip, corner, at(day, "08:00:00")}, point{trip, offset(2000, 0), at(day, "08:10:00")})
	}
	d := oneBillboard(dataset.Billboard{Probability: 1}, points)
	d.Audience.Kind, d.Audience.Unit = dataset.AudienceTrips, dataset.UnitTrips
	whole := everyDay(28)
	whole.PerFlight = false
	for _, c := range []struct {
		spec         Spec
		reach, total float64
	}{{everyDay(28), 280, 280}, {onWeekdays(28, mondayToFriday...), 200, 280}, {whole, 900, 900}} {
		for _, spec := range []Spec{c.spec, byPasses(c.spec, 0)} {
			built := mustBuild(t, d, spec)
			wantNear(t, "reach", buyEverything(built).reach, c.reach, 1e-12)
			wantNear(t, "the total", built.TotalWeight, c.total, 1e-12)
		}
	}
	d.Audience.Unit = dataset.UnitPeople
	wantNear(t, "the total of people", mustBuild(t, d, everyDay(28)).TotalWeight, 900, 0)
}
