package dataset

import "math/bits"

// Period is the time on air that a price or a count of impressions covers.
type Period string

// The periods. A month is 30 days.
const (
	PerSlot      Period = "slot"
	PerHour      Period = "hour"
	PerDay       Period = "day"
	PerWeek      Period = "week"
	PerTwoWeeks  Period = "2weeks"
	PerFourWeeks Period = "4weeks"
	PerMonth     Period = "month"
)

// Periods lists every period, shortest first.
var Periods = []Period{PerSlot, PerHour, PerDay, PerWeek, PerTwoWeeks, PerFourWeeks, PerMonth}

var periodMinutes = map[Period]uint64{
	PerHour:      60,
	PerDay:       DayMinutes,
	PerWeek:      7 * DayMinutes,
	PerTwoWeeks:  14 * DayMinutes,
	PerFourWeeks: 28 * DayMinutes,
	PerMonth:     30 * DayMinutes,
}

// Flight is how long a campaign runs.
type Flight struct {
	Days        int
	DaysPerWeek int // 7 unless the campaign is limited to some weekdays
}

// onAir returns the time that a window is on air, in periods, as a fraction.
func (f Flight) onAir(window Window, period Period) (numerator, denominator uint64) {
	if period == PerSlot {
		return 1, 1
	}
	return uint64(window.Minutes() * f.Days * f.DaysPerWeek), 7 * periodMinutes[period]
}

// Cost prorates a price to the window's time on air, rounded up to a cent.
// A cost beyond MaxCents comes back as MaxCents+1, which no budget can pay.
func (f Flight) Cost(price Cents, period Period, window Window) Cents {
	numerator, denominator := f.onAir(window, period)
	high, low := bits.Mul64(uint64(price), numerator)
	if high >= denominator {
		return MaxCents + 1
	}
	cost, remainder := bits.Div64(high, low, denominator)
	if cost > uint64(MaxCents) {
		return MaxCents + 1
	}
	if remainder > 0 {
		cost++
	}
	return Cents(cost)
}

// Prorate scales a count per period to the window's time on air.
func (f Flight) Prorate(count float64, period Period, window Window) float64 {
	numerator, denominator := f.onAir(window, period)
	return count * float64(numerator) / float64(denominator)
}
