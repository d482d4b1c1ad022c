package dataset

import (
	"math/bits"
	"time"
)

// Flight is the run of days that a campaign lasts.
type Flight struct {
	Days int
	// Off marks the weekdays that are off air, indexed by time.Weekday.
	Off          [7]bool
	FirstWeekday time.Weekday
}

// NewFlight starts on the given date or, with none, on the weekday that gives the most days on air.
// Among equals it starts on a day that is on air, and then on the earliest from Monday.
func NewFlight(days int, onAir [7]bool, start *Date) Flight {
	flight := Flight{Days: days, FirstWeekday: time.Monday}
	for day, on := range onAir {
		flight.Off[day] = !on
	}
	if start != nil {
		flight.FirstWeekday = start.Weekday()
		return flight
	}
	for i := range time.Weekday(7) {
		other := flight
		other.FirstWeekday = (time.Monday + i) % 7
		more := other.DaysOnAir() - flight.DaysOnAir()
		if more > 0 || (more == 0 && flight.Off[flight.FirstWeekday] && !other.Off[other.FirstWeekday]) {
			flight = other
		}
	}
	return flight
}

// AllWeek reports whether every weekday is on air.
func (f Flight) AllWeek() bool { return f.Off == [7]bool{} }

// DaysOnAir counts the flight's days that fall on a chosen weekday.
func (f Flight) DaysOnAir() int {
	count := 0
	for i := range min(f.Days, 7) {
		if !f.Off[(int(f.FirstWeekday)+i)%7] {
			count += (f.Days - i + 6) / 7
		}
	}
	return count
}

// RoundedUp lengthens the flight to a whole number of periods.
func (f Flight) RoundedUp(period Period) Flight {
	if days := period.Days(); days > 0 {
		f.Days = (f.Days + days - 1) / days * days
	}
	return f
}

// onAir returns the time that a window is on air, in periods, as a fraction.
func (f Flight) onAir(window Window, period Period) (numerator, denominator uint64) {
	if period == PerSlot {
		return 1, 1
	}
	return uint64(window.Minutes() * f.DaysOnAir()), periodMinutes[period]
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
