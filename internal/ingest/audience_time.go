package ingest

import (
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/table"
)

var (
	missingTime    = &rowError{cause: "the time is blank", hint: "Give a date and time, such as 2026-05-04 08:15."}
	unreadableTime = &rowError{cause: "the time cannot be read, or is not between 1970 and 2099", hint: "Write it like 2026-05-04 08:15, or as a whole epoch in seconds or milliseconds."}
	missingDate    = &rowError{cause: "the time has no date", hint: "Add the date to it, or choose the column that holds the date."}
	missingHalf    = &rowError{cause: "the time has no AM or PM beside it", hint: "Fill it in."}
	unknownZone    = &rowError{cause: "the time names a time zone that is unknown or could mean several", hint: "Write an offset such as +05:30, or set the dataset's time zone to that one."}
	missingClock   = &rowError{cause: "the date has no time of day", hint: "It counts as midnight, so plan with whole-flight slots, or add the times."}
)

// typicalDay is the date given to trips that have none: Monday 1 January 2001.
const typicalDay = 11323

// timeColumns say where a row's time is, and how it is written. Any column may be none.
type timeColumns struct {
	// column holds the date and time or, when date is not none, only the time of day.
	column, date int
	style        cell.ClockStyle
	// With a year and a month, date holds only the day. With a minute, column holds only the hour.
	year, month, minute, second int
	// half holds AM or PM.
	half int
	// isHourEnding is set when hours are numbered by their end.
	isHourEnding bool
	// isUndated puts every row on the typical day or, with a weekday, in the week that starts then.
	isUndated bool
	weekday   int

	// A time that names no zone is in that of zoneColumn, or else in zone, or else local.
	zoneColumn int
	zone       cell.Stamp
	// overrules is set when zone holds even for a time that names its own.
	overrules bool
	// ignoresUTC is set when the times are local although they are marked as UTC.
	ignoresUTC bool

	// isPlain is set when nothing else bears on the column, and isStored when the file has it as timestamps, which need no parsing.
	isPlain                 bool
	isStored, isStoredInUTC bool
}

func noTime() timeColumns {
	return timeColumns{column: none, date: none, year: none, month: none, minute: none, second: none, half: none, weekday: none, zoneColumn: none}
}

// sharesDate reports whether two times of day have one date between them.
func (t *timeColumns) sharesDate(other *timeColumns) bool {
	return t.date == other.date && (t.date != none || t.isUndated)
}

// read returns a row's time, with the zone that it is in.
func (t *timeColumns) read(row table.Row) (cell.Stamp, *rowError) {
	stamp, problem := t.asWritten(row)
	switch {
	case problem != nil || !stamp.HasClock || t.column == none:
	case t.overrules:
		stamp = stamp.In(t.zone)
	case stamp.Zoned():
		stamp.HasOffset = stamp.HasOffset && (stamp.Offset != 0 || !t.ignoresUTC)
	case !row.At(t.zoneColumn).Blank():
		zone, ok := zoneIn(row.At(t.zoneColumn))
		if stamp = stamp.In(zone); !ok {
			problem = unknownZone
		}
	case t.zone.Zoned():
		stamp = stamp.In(t.zone)
	}
	return stamp, problem
}

// plainSeconds returns the time of nearly every row of a large feed without building a stamp. Any other is left to read.
func (t *timeColumns) plainSeconds(row table.Row) (seconds int64, inUTC, ok bool) {
	const startOf2100 = 4102444800
	switch {
	case !t.isPlain:
	case t.isStored:
		value := row.Value(t.column)
		return int64(value), t.isStoredInUTC, value > 0 && value < startOf2100
	default:
		seconds, inUTC, ok = cell.PlainSeconds(row.At(t.column).Text)
	}
	return seconds, inUTC, ok && seconds > 0
}

func zoneIn(c cell.Cell) (cell.Stamp, bool) {
	if c.Text == "0" {
		return cell.Stamp{HasOffset: true}, true
	}
	return cell.ParseZone(c.Text)
}

func (t *timeColumns) asWritten(row table.Row) (cell.Stamp, *rowError) {
	written := row.At(t.column)
	stamp, ok := t.clockIn(row)
	if ok && t.half != none {
		isAfternoon, isGiven := cell.ParseHalf(row.At(t.half))
		if stamp = stamp.InHalf(isAfternoon); !isGiven {
			return stamp, missingHalf
		}
	}
	switch {
	case ok && t.isUndated:
		later, isNamed := cell.ParseWeekday(row.At(t.weekday))
		stamp.HasDate, stamp.Day = isNamed || t.weekday == none, typicalDay+later
	case ok && t.date != none:
		var date cell.Stamp
		written = row.At(t.date)
		if date, ok = t.dateIn(row); t.date != t.column {
			date = date.At(stamp)
		}
		stamp = date
	}
	switch {
	// Programs write a missing time as the first moment of 1970.
	case !ok && written.Blank(), ok && stamp.HasDate && stamp.Day == 0 && stamp.Second == 0:
		return stamp, missingTime
	case !ok:
		return stamp, unreadableTime
	}
	return stamp, nil
}

// clockIn reads the time column, which has the date too unless another column does.
func (t *timeColumns) clockIn(row table.Row) (cell.Stamp, bool) {
	written := row.At(t.column)
	switch {
	case t.column == t.date:
		return cell.Stamp{HasClock: true}, true
	case t.style == cell.Bands:
		return cell.ParseDatedBand(written)
	case t.date == none && !t.isUndated:
		if stamp, ok := cell.ParseStamp(written); ok {
			return stamp, true
		}
		return cell.ParseClock(written, t.style)
	}
	stamp, ok := cell.ParseLateClock(written, t.style)
	if !ok {
		stamp, ok = cell.ParseStamp(written)
		return stamp, ok && stamp.HasClock
	}
	if t.isHourEnding {
		stamp.Second, ok = stamp.Second-3600, stamp.Second >= 3600
	}
	if t.minute != none {
		minutes, isWhole := cell.WholeIn(row.At(t.minute))
		seconds, _ := cell.WholeIn(row.At(t.second))
		stamp.Second, ok = stamp.Second+int32(60*minutes+min(seconds, 59)), isWhole && minutes < 60
	}
	return stamp, ok
}

func (t *timeColumns) dateIn(row table.Row) (cell.Stamp, bool) {
	if t.year != none {
		return cell.DateOf(row.At(t.year), row.At(t.month), row.At(t.date))
	}
	date, ok := cell.ParseStamp(row.At(t.date))
	return date, ok && date.HasDate
}
