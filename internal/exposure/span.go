package exposure

import "zonereach/internal/dataset"

// Span is the part of an audience's dates that is counted, cut into windows.
type Span struct {
	// Windows is the number of flight-long windows, or 1 when the audience is used whole.
	Windows   int
	PerFlight bool
	// From and To are the first and last dates in use, of which Days hold points. Days is 0 for an undated audience.
	From, To dataset.Date
	Days     int
	// FullDays counts the dates that hold at least a tenth of the mean number of points, whether in use or not.
	FullDays int
	// windowOf is indexed by days from From, and is −1 for a date that does not count.
	windowOf []int32
}

// NewSpan applies the spec's dates, basis and weekdays to an audience.
func NewSpan(audience *dataset.Audience, spec Spec) Span {
	var dates, full []dataset.DateCount
	points := 0
	for _, date := range audience.Dates {
		if spec.From <= date.Date && date.Date <= spec.To {
			dates = append(dates, date)
			points += date.Points
		}
	}
	for _, date := range dates {
		if 10*date.Points*len(dates) >= points {
			full = append(full, date)
		}
	}
	span := Span{Windows: 1, FullDays: len(full)}
	if len(dates) == 0 {
		return span
	}
	daysEach := len(dates)
	if spec.PerFlight && len(full) >= spec.Flight.Days {
		daysEach = spec.Flight.Days
		dates = full[len(full)%daysEach:]
		span.Windows, span.PerFlight = len(dates)/daysEach, true
	}
	span.From, span.To, span.Days = dates[0].Date, dates[len(dates)-1].Date, len(dates)
	span.windowOf = make([]int32, span.To-span.From+1)
	for i := range span.windowOf {
		span.windowOf[i] = -1
	}
	// Weekdays drop out after the cut, because a flight's length counts the days off air too.
	for i, date := range dates {
		if spec.Weekdays[date.Date.Weekday()] {
			span.windowOf[date.Date-span.From] = int32(i / daysEach)
		}
	}
	return span
}

// WindowOf returns the window that a date falls in, or −1 when its points do not count.
func (s *Span) WindowOf(date dataset.Date) int32 {
	if day := int(date - s.From); day >= 0 && day < len(s.windowOf) {
		return s.windowOf[day]
	}
	return -1
}
