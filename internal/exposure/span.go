package exposure

import (
	"slices"
	"time"

	"zonereach/internal/dataset"
)

// Span is the part of an audience's dates that is counted, cut into windows that each stand for one flight.
type Span struct {
	// Flights is the number of windows, or 1 when the audience is used whole.
	Flights   int
	PerFlight bool
	// From and To are the first and last dates in use, of which Days hold points. Days is 0 for an undated audience.
	From, To dataset.Date
	Days     int
	// FullDays counts the dates that hold at least a tenth of the mean number of points, whether in use or not.
	FullDays int
	// DatesPerFlight is how many of those dates a flight takes: its length, less the weekdays that the audience lacks.
	DatesPerFlight int
	// DaysOnAir counts the full dates of one window that are on air, which are the days that the figures stand for.
	DaysOnAir int
	// Unrecorded lists, from Monday, the weekdays on which the flight is on air and the audience has no full date.
	Unrecorded []time.Weekday

	// days is indexed by days from From.
	days []spanDay
}

// spanDay says in which flight a date's points count. Each field is −1 where they count in none.
type spanDay struct {
	// flight holds the date, whether or not it is on air.
	flight int32
	// onAir is for the date's own hours, and nightBefore for those that end a night begun the day before.
	onAir, nightBefore int32
}

var uncountedDay = spanDay{-1, -1, -1}

// weekdayCounts is indexed by time.Weekday.
type weekdayCounts [7]int

// NewSpan applies the spec's dates, basis and weekdays to an audience.
func NewSpan(audience *dataset.Audience, spec Spec) Span {
	dates, full := datesInRange(audience, spec)
	span := Span{Flights: 1, FullDays: len(full)}
	if len(dates) == 0 {
		return span
	}
	var recorded [7]bool
	for _, date := range full {
		recorded[date.Weekday()] = true
	}
	flight := spec.Flight
	if flight.AllWeek() && (!spec.StartGiven || countWeekdays(flight, recorded) == weekdayCounts{}) {
		flight.FirstWeekday = dataset.NewFlight(flight.Days, recorded, nil).FirstWeekday
	}
	span.Unrecorded = unrecordedWeekdays(flight, recorded)
	wanted := countWeekdays(flight, recorded)
	for _, count := range wanted {
		span.DatesPerFlight += count
	}

	var flights [][]dataset.Date
	aligned := false
	if each := span.DatesPerFlight; spec.PerFlight && each > 0 && len(full) >= each {
		if !flight.AllWeek() && flight.Days%7 != 0 {
			flights = alignedFlights(full, flight, wanted)
		}
		if aligned = len(flights) > 0; !aligned {
			flights = slices.Collect(slices.Chunk(full[len(full)%each:], each))
		}
	}
	if span.PerFlight = len(flights) > 0; !span.PerFlight {
		flights = [][]dataset.Date{dates}
	}
	for _, date := range flights[0] {
		if _, isFull := slices.BinarySearch(full, date); isFull && !flight.Off[date.Weekday()] {
			span.DaysOnAir++
		}
	}
	span.assign(flights, spec, aligned)
	return span
}

// datesInRange returns the audience's dates within the spec's, and those of them that are not thin.
func datesInRange(audience *dataset.Audience, spec Spec) (dates, full []dataset.Date) {
	inRange, points := datesWithin(audience, spec)
	for _, date := range inRange {
		dates = append(dates, date.Date)
		if 10*date.Points*len(inRange) >= points {
			full = append(full, date.Date)
		}
	}
	return dates, full
}

// datesWithin returns the audience's dates within the spec's, and the sum of their points.
func datesWithin(audience *dataset.Audience, spec Spec) (dates []dataset.DateCount, points int) {
	for _, date := range audience.Dates {
		if spec.From <= date.Date && date.Date <= spec.To {
			dates, points = append(dates, date), points+date.Points
		}
	}
	return dates, points
}

// countWeekdays returns how often each of the marked weekdays comes round in a flight.
func countWeekdays(flight dataset.Flight, marked [7]bool) (counts weekdayCounts) {
	for day := range flight.Days {
		if weekday := (int(flight.FirstWeekday) + day) % 7; marked[weekday] {
			counts[weekday]++
		}
	}
	return counts
}

func unrecordedWeekdays(flight dataset.Flight, recorded [7]bool) (weekdays []time.Weekday) {
	for i := range time.Weekday(7) {
		weekday := (time.Monday + i) % 7
		if daysIn := int(weekday-flight.FirstWeekday+7) % 7; daysIn < flight.Days && !flight.Off[weekday] && !recorded[weekday] {
			weekdays = append(weekdays, weekday)
		}
	}
	return weekdays
}

// alignedFlights cuts windows that start on the flight's first weekday, and so hold its days on air.
// Where the dates allow none, any dates with the weekdays of those days on air will do.
func alignedFlights(full []dataset.Date, flight dataset.Flight, wanted weekdayCounts) [][]dataset.Date {
	last := (flight.FirstWeekday + time.Weekday(flight.Days-1)) % 7
	for wanted[last] == 0 {
		last = (last + 6) % 7
	}
	if flights := cutBackwards(full, wanted, func(date dataset.Date) bool { return date.Weekday() == last }); len(flights) > 0 {
		return flights
	}
	for weekday, off := range flight.Off {
		if off {
			wanted[weekday] = 0
		}
	}
	return cutBackwards(full, wanted, func(dataset.Date) bool { return true })
}

// cutBackwards fills windows from the latest date, so that the earliest are those left over.
// The same weekday of an earlier week stands in for a date that is missing.
func cutBackwards(dates []dataset.Date, wanted weekdayCounts, canEnd func(dataset.Date) bool) (flights [][]dataset.Date) {
	var taken []dataset.Date
	missing := wanted
	for _, date := range slices.Backward(dates) {
		if missing[date.Weekday()] == 0 || (taken == nil && !canEnd(date)) {
			continue
		}
		taken = append(taken, date)
		if missing[date.Weekday()]--; missing == (weekdayCounts{}) {
			slices.Reverse(taken)
			flights, taken, missing = append(flights, taken), nil, wanted
		}
	}
	slices.Reverse(flights)
	return flights
}

// assign gives each date its flight. Days off air drop out only now, because a flight's length counts them too.
//
// The hours after midnight take the weekday of the night that they end. In an aligned window they also take its flight,
// whose last night ends after its last date. Any other window holds as many such ends as it holds nights.
func (s *Span) assign(flights [][]dataset.Date, spec Spec, aligned bool) {
	s.Flights = len(flights)
	s.From, s.To = flights[0][0], slices.Max(flights[len(flights)-1])
	s.days = slices.Repeat([]spanDay{uncountedDay}, int(s.To-s.From)+2)
	for number, dates := range flights {
		s.Days += len(dates)
		for _, date := range dates {
			flight, day := int32(number), date-s.From
			s.days[day].flight = flight
			if !spec.Flight.Off[date.Weekday()] {
				s.days[day].onAir = flight
				if aligned && date < spec.To {
					s.days[day+1].nightBefore = flight
				}
			}
			if !aligned && !spec.Flight.Off[(date-1).Weekday()] {
				s.days[day].nightBefore = flight
			}
		}
	}
}

func (s *Span) day(date dataset.Date) spanDay {
	if day := int(date - s.From); day >= 0 && day < len(s.days) {
		return s.days[day]
	}
	return uncountedDay
}

// flightAt returns the flight in which a moment counts, or −1. Before nightEnd, it belongs to the day before.
func (s *Span) flightAt(when dataset.LocalTime, nightEnd dataset.Clock) int32 {
	day := s.day(when.Date())
	if nightEnd > 0 && when.Clock() < nightEnd {
		return day.nightBefore
	}
	return day.onAir
}

// A flightTable has one more than flightAt on every date: in its own hours, and in those that end the night before.
type flightTable [1 << 16][2]int32

func (s *Span) table() *flightTable {
	table := new(flightTable)
	// All the times of an undated audience lie in date 0, and in its one flight.
	if s.Days == 0 {
		table[0] = [2]int32{1, 1}
	}
	for i, day := range s.days {
		table[int(s.From)+i] = [2]int32{day.onAir + 1, day.nightBefore + 1}
	}
	return table
}
