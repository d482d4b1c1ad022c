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
		board := &Billboard{Offers: []Offer{{Window: c.window, Price: c.price, Period: c.period}}}
		if got := (Tariff{Flight: c.flight, Billing: Standard}).FlightCost(board); got != c.want {
			t.Errorf("%+v: got %d", c, got)
		}
	}
}

func TestMonthsAreThoseOfTheCalendar(t *testing.T) {
	board := &Billboard{Offers: []Offer{{Window: WholeDay, Price: 3000_00, Period: PerMonth}}}
	for _, c := range []struct {
		start           string
		days            int
		prorated, whole Cents
	}{
		{"2031-03-01", 31, 3000, 3000}, {"2031-02-01", 28, 3000, 3000}, {"2032-02-01", 29, 3000, 3000},
		{"2031-03-15", 31, 3000, 3000}, {"2031-07-01", 92, 9000, 9000}, {"2031-03-01", 46, 4500, 6000},
		{"2031-02-01", 14, 1500, 3000}, {"2031-01-31", 29, 3000, 3000}, {"2031-01-01", 365, 36_000, 36_000},
		{"", 30, 3000, 3000}, {"", 31, 3100, 3000}, {"", 32, 3200, 6000},
	} {
		tariff := Tariff{Flight: Flight{Days: c.days}}
		if c.start != "" {
			tariff.Start = new(Date)
			if err := tariff.Start.UnmarshalText([]byte(c.start)); err != nil {
				t.Fatal(err)
			}
		}
		for billing, want := range map[Billing]Cents{Standard: c.prorated, Prorated: c.prorated, WholePeriods: c.whole} {
			if tariff.Billing = billing; tariff.FlightCost(board) != 100*want {
				t.Errorf("%d days from %q, %s: got %s, want %d", c.days, c.start, billing, tariff.FlightCost(board), want)
			}
		}
	}
}

func TestAPosterIsPaidAllWeekAndForAtLeastOnePeriod(t *testing.T) {
	weekends := [7]bool{false, true, true, true, true, true, false}
	for name, c := range map[string]struct {
		flight  Flight
		billing Billing
		window  Window
		digital bool
		want    Charge
	}{
		"for a week":          {Flight{Days: 7}, Standard, WholeDay, false, Charge{2800_00, 1}},
		"at weekends":         {Flight{Days: 28, Off: weekends}, Standard, WholeDay, false, Charge{2800_00, 1}},
		"for six weeks":       {Flight{Days: 42}, Standard, WholeDay, false, Charge{4200_00, 0}},
		"listed for 12 hours": {Flight{Days: 28}, Standard, Window{360, 1080}, false, Charge{2800_00, 1}},
		"prorated by name":    {Flight{Days: 7}, Prorated, WholeDay, false, Charge{700_00, 0}},
		"in whole periods":    {Flight{Days: 42}, WholePeriods, WholeDay, false, Charge{5600_00, 2}},
		"a screen":            {Flight{Days: 28, Off: weekends}, Standard, WholeDay, true, Charge{800_00, 0}},
	} {
		board := &Billboard{Digital: &c.digital, Offers: []Offer{{Window: c.window, Price: 2800_00, Period: PerFourWeeks}}}
		if got := (Tariff{Flight: c.flight, Billing: c.billing}).Charge(board, c.window); got != c.want {
			t.Errorf("%s: got %+v, want %+v", name, got, c.want)
		}
	}
}
