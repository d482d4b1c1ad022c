package read

import (
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/mapping"
	"zonereach/internal/ingest/source"
)

var (
	missingTime    = problem("the time is blank", "Give a date and time, such as 2026-05-04 08:15.")
	unreadableTime = problem("the time cannot be read, or is not between 1970 and 2099",
		"Write it like 2026-05-04 08:15, or as a whole epoch in seconds or milliseconds.")
	missingDate = problem("the time has no date", "Add the date to it, or choose the column that holds the date.")
	missingHalf = problem("the time has no AM or PM beside it", "Fill it in.")
	unknownZone = problem("the time names a time zone that is unknown or could mean several",
		"Write an offset such as +05:30, or set the dataset's time zone to that one.")
	missingClock = problem("the date has no time of day",
		"It counts as midnight, so plan with whole-flight slots, or add the times.")
	zoneNeedsDate = problem("the time has a zone or offset but no date, so it cannot be converted",
		"Give the local time of day, or the date as well.")
)

// typicalDay is the date given to trips that have none: Monday 1 January 2001.
const typicalDay = 11323

const daySeconds = 24 * 60 * 60

// Time returns a row's time, with the zone that it is in.
func Time(m *mapping.Time, row source.Row) (cell.Stamp, *Problem) {
	stamp, failure := TimeAsWritten(m, row)
	if failure != nil || !stamp.HasClock || m.Column == 0 {
		return stamp, failure
	}
	return inZone(m, stamp, row)
}

func inZone(m *mapping.Time, stamp cell.Stamp, row source.Row) (cell.Stamp, *Problem) {
	ok := true
	switch {
	case m.IgnoresZone, m.IgnoresUTC && stamp.Zone == cell.UTC:
		stamp.Zone = cell.Zone{}
	case stamp.Zone.IsSet():
	case !m.Zones.In(row).Blank():
		stamp.Zone, ok = ZoneIn(m.Zones.In(row))
	default:
		stamp.Zone = m.Zone
	}
	if !ok {
		return stamp, unknownZone
	}
	return stamp, nil
}

// ZoneIn reads a cell of a column of time zones.
func ZoneIn(c cell.Cell) (cell.Zone, bool) {
	if c.Text == "0" {
		return cell.UTC, true
	}
	return cell.ParseZone(c.Text)
}

// TimeAsWritten returns a row's time, with a zone only if its own cell names one.
func TimeAsWritten(m *mapping.Time, row source.Row) (cell.Stamp, *Problem) {
	written := m.In(row)
	stamp, ok := clockIn(m, row)
	if ok && m.Half != 0 {
		isAfternoon, isGiven := cell.ParseHalf(m.Half.In(row))
		if stamp = stamp.InHalf(isAfternoon); !isGiven {
			return stamp, missingHalf
		}
	}
	switch {
	case ok && m.IsUndated:
		later, isNamed := cell.ParseWeekday(m.Weekday.In(row))
		stamp.HasDate, stamp.Day = isNamed || m.Weekday == 0, typicalDay+later
	case ok && m.Date != 0:
		written = m.Date.In(row)
		stamp.Day, ok = dayIn(m, row)
		stamp.HasDate = true
	}
	// Programs write a missing time as the first moment of 1970.
	isZero := ok && stamp.HasDate && stamp.Day == 0 && stamp.Second == 0
	switch {
	case isZero, !ok && written.Blank():
		return stamp, missingTime
	case !ok:
		return stamp, unreadableTime
	}
	return stamp, nil
}

// clockIn reads the time column, which has the date too unless another column does.
func clockIn(m *mapping.Time, row source.Row) (cell.Stamp, bool) {
	written := m.In(row)
	switch {
	case m.Column == m.Date:
		return cell.Stamp{HasClock: m.IsUndated}, true
	case m.Style == cell.Bands:
		start, _, ok := cell.ParseBand(written, m.Times.Order)
		return start, ok
	case m.Date == 0 && !m.IsUndated:
		if stamp, ok := m.Times.Parse(written); ok {
			return stamp, true
		}
		return cell.ParseClock(written, m.Style)
	}
	stamp, ok := cell.ParseLateClock(written, m.Style)
	if !ok {
		stamp, ok = cell.ParseStamp(written)
		return stamp, ok && stamp.HasClock
	}
	if m.IsHourEnding {
		stamp.Second, ok = stamp.Second-3600, stamp.Second >= 3600
	}
	if m.Minute != 0 {
		minutes, isWhole := cell.WholeIn(m.Minute.In(row))
		seconds, _ := cell.WholeIn(m.Second.In(row))
		stamp.Second, ok = stamp.Second+int32(60*minutes+min(seconds, 59)), isWhole && minutes < 60
	}
	return stamp, ok
}

func dayIn(m *mapping.Time, row source.Row) (int32, bool) {
	if m.Year != 0 {
		date, ok := cell.DateOf(m.Year.In(row), m.Month.In(row), m.Date.In(row))
		return date.Day, ok
	}
	date, ok := m.Times.Parse(m.Date.In(row))
	// Databases write a date as its local midnight in UTC, which east of Greenwich is late on the day before.
	if date.Zone == cell.UTC && date.Second > daySeconds/2 {
		date.Day++
	}
	return date.Day, ok && date.HasDate
}
