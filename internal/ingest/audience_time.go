package ingest

import (
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/header"
	"zonereach/internal/ingest/table"
)

var (
	missingTime    = &rowError{cause: "the time is blank", hint: "Give a date and time, such as 2026-05-04 08:15."}
	unreadableTime = &rowError{cause: "the time cannot be read, or is not between 1970 and 2099", hint: "Write it like 2026-05-04 08:15, or as a whole epoch in seconds or milliseconds."}
	missingDate    = &rowError{cause: "the time has no date", hint: "Add the date to it, or choose the column that holds the date."}
	unknownZone    = &rowError{cause: "the time names a time zone that is unknown or could mean several", hint: "Write an offset such as +05:30, or set the dataset's time zone to that one."}
	missingClock   = &rowError{cause: "the date has no time of day", hint: "It counts as midnight, so plan with whole-flight slots, or add the times."}
)

// timeColumns say where a row's time is.
type timeColumns struct {
	// column holds the date and time or, when date is not none, only the time of day.
	column, date int
	style        cell.ClockStyle
	// inUTC is set when the header names the zone for the cells.
	inUTC bool
}

// read returns a row's time as written.
func (t timeColumns) read(row table.Row) (cell.Stamp, *rowError) {
	written := row.At(t.column)
	stamp, ok := cell.ParseStamp(written)
	if !ok || (t.date != none && stamp.HasDate && !stamp.HasClock) {
		stamp, ok = cell.ParseClock(written, t.style)
	}
	if ok && t.date != none {
		var date cell.Stamp
		written = row.At(t.date)
		date, ok = cell.ParseStamp(written)
		stamp, ok = date.At(stamp), ok && date.HasDate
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

// timeContent is what a column mostly holds.
type timeContent int

const (
	noTimes timeContent = iota
	onlyClocks
	onlyDates
	datesWithClocks
)

func (a *audienceReading) contentOf(column int) timeContent {
	cells := cellsOf(a.table.Sample, column)
	style := cell.ClockStyleOf(cells)
	var counts [datesWithClocks + 1]int
	for _, c := range cells {
		stamp, isStamp := cell.ParseStamp(c)
		_, isClock := cell.ParseClock(c, style)
		switch {
		case c.Blank():
		case isStamp && stamp.HasDate && stamp.Second != 0:
			counts[datesWithClocks]++
		case isStamp && stamp.HasDate:
			counts[onlyDates]++
		case isClock:
			counts[onlyClocks]++
		default:
			counts[noTimes]++
		}
	}
	dates := counts[onlyDates] + counts[datesWithClocks]
	switch {
	case dates+counts[onlyClocks] == 0 || counts[noTimes] > 9*(dates+counts[onlyClocks]):
		return noTimes
	case counts[onlyClocks] > dates:
		return onlyClocks
	case counts[datesWithClocks] > 0:
		return datesWithClocks
	}
	return onlyDates
}

// findTime takes the columns for our prefix+"time" and prefix+"date". Its column is none when there is none.
func (a *audienceReading) findTime(prefix string, keep func(int) bool) timeColumns {
	timeName, dateName := prefix+"time", prefix+"date"
	with := func(content timeContent) func(int) bool {
		return func(column int) bool { return keep(column) && a.contentOf(column) == content }
	}
	isClock := func(column int) bool { return with(onlyClocks)(column) && !a.headers[column].Has("day date") }
	dates := a.candidates(dateName, header.Time, with(onlyDates))
	found := a.candidates(timeName, header.Time, with(datesWithClocks))
	// A record's own date and time go before the time at which it was loaded or changed.
	if len(found) == 0 || (len(dates) > 0 && header.Time.Rank(a.headers[found[0]]) == header.Perhaps) {
		if clocks := a.candidates(timeName, header.Time, isClock); len(clocks) > 0 {
			found = clocks
		}
	}
	if len(found) == 0 && !a.isChosen(timeName) {
		found, dates = a.lastResort(dates, keep), nil
	}
	if len(found) == 0 {
		return timeColumns{column: none, date: none}
	}
	options := make([]timeColumns, len(found))
	for i, column := range found {
		options[i] = a.newTime(column, dateName, dates)
	}
	best := options[0]
	if !a.timesAgree(options) {
		a.offer(timeName, found)
		a.refuse("ambiguous_column", "The file gives times that disagree: %s. Choose the column to use for %s. "+
			"If one is local and another is not, check the dataset's time zone.", a.quoted(found...), timeName)
		return best
	}
	a.take(timeName, best.column)
	if a.report.Kind != dataset.AudienceTable {
		a.take(dateName, best.date)
	}
	return best
}

// lastResort returns a column of dates alone, or one that is headed as a time, whose rows will say what is wrong.
// An exposure table needs no time, so there it must be headed as ours is.
func (a *audienceReading) lastResort(dates []int, keep func(int) bool) []int {
	if a.report.Kind == dataset.AudienceTable {
		return a.ranked(header.Time, func(column int) bool { return a.headers[column].Is("time") && holding(a.table.Sample, anyCell)(column) })
	}
	if len(dates) > 0 {
		return dates
	}
	found := a.ranked(header.Time, func(column int) bool { return keep(column) && a.headers[column].Has("time stamp date") })
	return found[:min(len(found), 1)]
}

func (a *audienceReading) newTime(column int, dateName string, dates []int) timeColumns {
	h := a.headers[column]
	found := timeColumns{column: column, date: none, style: cell.ClockStyleOf(cellsOf(a.table.Sample, column)), inUTC: h.Has("utc")}
	if len(dates) == 0 && dateName == "end_date" && !a.isChosen(dateName) && a.ends[0].time.date != none {
		dates = []int{a.ends[0].time.date}
	}
	if len(dates) == 0 || dates[0] == column || a.contentOf(column) != onlyClocks {
		return found
	}
	const timeTerms = "time date stamp hour"
	alike := slices.IndexFunc(dates, func(date int) bool { return a.headers[date].Without(timeTerms) == h.Without(timeTerms) })
	if found.date = dates[max(alike, 0)]; alike < 0 && len(dates) > 1 {
		a.offer(dateName, dates)
		a.refuse("ambiguous_column", "The file has dates in %s. Choose the column to use for %s.", a.quoted(dates...), dateName)
	}
	return found
}

// timesAgree compares each candidate with the first, in local time and whichever way a doubtful date is read.
func (a *audienceReading) timesAgree(options []timeColumns) bool {
	const sameSeconds = 60
	clock := cell.NewClock(a.options.Location)
	local := func(t timeColumns, row table.Row, order cell.Order) (int64, bool) {
		stamp, problem := t.read(row)
		stamp.HasOffset = stamp.HasOffset || (t.inUTC && !stamp.Zoned())
		moment, ok := clock.Local(stamp, order)
		return int64(moment), ok && problem == nil
	}
	for _, other := range options[1:] {
		nearly, _ := agree(a.table.Sample, func(row table.Row) (both, same bool) {
			for _, order := range []cell.Order{cell.DayFirst, cell.MonthFirst} {
				one, oneOK := local(options[0], row, order)
				two, twoOK := local(other, row, order)
				both, same = oneOK && twoOK, same || max(one-two, two-one) < sameSeconds
			}
			return both, same
		})
		if !nearly {
			return false
		}
	}
	return true
}
