package dataset

import "testing"

func TestCostOfEveryPeriod(t *testing.T) {
	fourWeeks, weekdays := Flight{Days: 28}, NewFlight(10, [7]bool{false, true, true, true, true, true, false}, nil)
	threeHours, overnight := Window{420, 600}, Window{1320, 120}
	for _, c := range []struct {
		flight Flight
		price  Cents
		period Period
		window Window
		want   Cents
	}{
		{fourWeeks, 1234, PerSlot, threeHours, 1234},
		{weekdays, 1234, PerSlot, threeHours, 1234},
		{fourWeeks, 1000, PerHour, threeHours, 84000},                   // 10.00 × 3 × 28
		{fourWeeks, 1000, PerDay, threeHours, 3500},                     // 10.00 × 1/8 × 28
		{fourWeeks, 120000, PerWeek, WholeDay, 480000},                  // 1,200 × 4
		{fourWeeks, 1000, PerTwoWeeks, overnight, 334},                  // 10.00 × 2 × 1/6 = 3.333…, rounded up
		{fourWeeks, 1000, PerFourWeeks, WholeDay, 1000},                 // exact, so not rounded up
		{fourWeeks, 1000, PerMonth, WholeDay, 934},                      // 10.00 × 28/30 = 9.333…
		{weekdays, 700, PerDay, WholeDay, 5600},                         // 7.00 × 8 weekdays
		{fourWeeks, 1, PerMonth, Window{0, 1}, 1},                       // never free by rounding
		{fourWeeks, 0, PerWeek, WholeDay, 0},                            // a bonus slot
		{Flight{Days: 3660}, MaxCents, PerHour, WholeDay, MaxCents + 1}, // beyond 64 bits
	} {
		if got := c.flight.Cost(c.price, c.period, c.window); got != c.want {
			t.Errorf("%+v: got %d", c, got)
		}
	}
}
