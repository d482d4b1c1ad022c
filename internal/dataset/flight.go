package dataset

import (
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

// Prorate scales a count per period to the window's time on air. A month is 30 days here, as a monthly count is an average.
func (f Flight) Prorate(count float64, period Period, window Window) float64 {
	if period == PerSlot {
		return count
	}
	return count * float64(window.Minutes()*f.DaysOnAir()) / float64(periodMinutes[period])
}
