package ingest

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"
	"unicode"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/header"
	"zonereach/internal/ingest/table"
)

const timesTopic = "Times"

var (
	timesAreLocal = answer("The times are local", "audience_timezone", TimesLocal)
	timesAreUTC   = answer("The times are in UTC", "audience_timezone", "UTC")
)

// addZone goes by the planner, then by the headers of the time and its date, and then by a column of zones.
func (s timeSearch) addZone(t *timeColumns) {
	if s.options.TimesIn != "" {
		t.zone, t.overrules = s.writtenIn, !s.writtenIn.Zoned()
		return
	}
	clock := cell.NewClock(s.options.Location)
	for _, column := range []int{t.column, t.date} {
		if column == none {
			continue
		}
		var isNamed bool
		if t.zone, isNamed = s.headers[column].Zone(clock); isNamed {
			return
		}
		if t.ignoresUTC = s.headers[column].SaysLocal(); t.ignoresUTC {
			return
		}
	}
	// "All times are UTC" is about the table, and "Printed at 10:00 UTC" is not.
	for _, title := range s.table.Titles {
		if h := header.Parse(title, ""); h.Has("time stamp tz timezone") && !clockInTitle.MatchString(title) {
			if zone, isNamed := h.Zone(clock); isNamed {
				t.zone = zone
				return
			}
		}
	}
	isZone := s.mostly(func(c cell.Cell) bool {
		zone, ok := zoneIn(c)
		// A bare number may be hours or minutes, and ahead of UTC or behind it.
		number, isNumber := cell.ParseNumber(c)
		return ok && clock.Knows(zone) && (!isNumber || !number.Bare() || c.Text == "0" || (len(c.Text) == len("+0530") && strings.HasPrefix(c.Text[1:], "0")))
	})
	t.zoneColumn = leftmost(s.chosenOr("time_zone", func(column int) bool {
		return (header.TimeZone.Names(s.headers[column]) || s.mostly(namesZone)(column)) && isZone(column)
	}))
	if s.start.column != none && t.zoneColumn == none {
		t.zone, t.zoneColumn, t.ignoresUTC = s.start.zone, s.start.zoneColumn, s.start.ignoresUTC
	}
}

var clockInTitle = regexp.MustCompile(`(?:^|[^+\-\d])\d{1,2}:\d\d`)

// namesZone reports whether a cell can be nothing but a time zone.
func namesZone(c cell.Cell) bool {
	return strings.HasPrefix(c.Text, "UTC") || strings.HasPrefix(c.Text, "GMT") || strings.Contains(c.Text, "/")
}

// takeQualifiers takes the columns that add to a time, and says what was made of them and of its header.
func (s timeSearch) takeQualifiers(t *timeColumns) {
	parts := slices.DeleteFunc([]int{t.year, t.month, t.date, t.column, t.minute, t.second}, func(column int) bool { return column == none })
	for _, column := range parts {
		s.taken[column] = true
	}
	s.takeRare(s.prefix+"am_pm", t.half)
	if s.prefix != "" {
		s.taken[t.zoneColumn] = true
		delete(s.taken, none)
		return
	}
	if t.year != none || t.minute != none {
		s.report.note(timesTopic, "They were put together from %s.", s.quoted(slices.Compact(parts)...))
	}
	s.explainStyle(t)
	s.explainZone(t)
	s.doubtHalves(t)
}

// doubtHalves looks for AM and PM in words that we do not know: two values beside a time that never passes 12:59.
func (s timeSearch) doubtHalves(t *timeColumns) {
	next := max(t.column, t.minute, t.second) + 1
	if named := leftmost(s.columnsWith(func(column int) bool { return s.headers[column].NamesHalfOfDay() })); named != none {
		next = named
	}
	if t.half != none || next >= len(s.headers) || s.taken[next] || s.headers[next].IsDemographic() || s.isChosen("am_pm") {
		return
	}
	values := distinctValues(s.table.Sample, next)
	isNamed := s.headers[next].NamesHalfOfDay()
	if !isNamed && (len(values) < 2 || len(values) > 4 || strings.ContainsAny(values[0], "0123456789")) {
		return
	}
	hasSmallHours := false
	for _, row := range s.table.Sample {
		stamp, problem := t.asWritten(row)
		hour := stamp.Second / 3600
		if problem == nil && (hour == 0 || hour > 12 || stamp.Zoned() || strings.ContainsFunc(row.At(t.column).Text, unicode.IsLetter)) {
			return
		}
		hasSmallHours = hasSmallHours || (problem == nil && hour < 6)
	}
	if hasSmallHours || isNamed {
		s.report.doubt("half_of_day", fmt.Sprintf("No time is after 12:59, and %s beside them may say which are in the afternoon. "+
			"Its words were not understood: write AM and PM there, or use a 24-hour clock.", s.quoted(next)))
	}
}

func (s timeSearch) explainStyle(t *timeColumns) {
	name := s.quoted(t.column)
	unit := map[cell.ClockStyle]string{
		cell.DecimalHours: "hours with decimals", cell.MinutesOfDay: "minutes after midnight", cell.SecondsOfDay: "seconds after midnight",
		cell.HalfHours: "half hours, counted from 0", cell.QuarterHours: "quarter hours, counted from 0",
	}[t.style]
	_, isNamed := s.headers[t.column].ClockStyle()
	widest, areBands := cell.WidestBand(cellsOf(s.table.Sample, t.column))
	switch {
	case areBands && widest > 3600:
		s.report.doubt("wide_time_bands", fmt.Sprintf("The column %s gives bands of more than an hour, and each row was placed at its band's start. "+
			"Plan with slots at least as long as the bands.", name))
	case areBands:
		s.report.note(timesTopic, "Each row was placed at the start of its band in %s.", name)
	case unit == "" || s.contentOf(t.column) != onlyClocks:
	case isNamed:
		s.report.note(timesTopic, "The numbers in %s were read as %s.", name, unit)
	default:
		s.report.doubt("time_unit_assumed", fmt.Sprintf("The numbers in %s cannot all be hours and minutes, so they were read as %s. "+
			"Check the times in the first rows, and write them like 08:15 if they are wrong.", name, unit))
	}
}

func (s timeSearch) explainZone(t *timeColumns) {
	here := s.options.Location
	some := func(matches func(cell.Stamp) bool) bool {
		return slices.ContainsFunc(s.table.Sample, func(row table.Row) bool {
			stamp, problem := t.asWritten(row)
			return problem == nil && stamp.HasClock && matches(stamp)
		})
	}
	// Dropping the mark matters only where the local clock is not UTC's.
	isMarkedUTC := func(stamp cell.Stamp) bool {
		_, offset := time.Unix(int64(stamp.Day)*int64(daySeconds), 0).In(here).Zone()
		return stamp.HasOffset && stamp.Offset == 0 && offset != 0
	}
	lacksZone := some(func(stamp cell.Stamp) bool { return !stamp.Zoned() })
	s.takeRare("time_zone", t.zoneColumn)
	switch unused := s.ranked(header.TimeZone, holding(s.table.Sample, anyCell)); {
	case s.options.TimesIn != "":
	case t.ignoresUTC && some(isMarkedUTC):
		s.report.doubt("local_marked_utc", fmt.Sprintf("The times in %s are marked as UTC, although the header calls them local. "+
			"Exports often add that mark, so they were taken as local to %s.", s.quoted(t.column), here), timesAreLocal, timesAreUTC)
	case !lacksZone || t.ignoresUTC:
	case t.zoneColumn != none:
		s.report.note(timesTopic, "They were read in the time zone that %s gives, and converted to %s.", s.quoted(t.zoneColumn), here)
	case t.zone.Zoned():
		s.report.note(timesTopic, "They were read in the time zone that their header or the title names, and converted to %s.", here)
	case len(unused) > 0 && !s.isChosen("time_zone"):
		s.report.doubt("time_zone_column", fmt.Sprintf("The times were taken as local to %s. The column %s gives a time zone or an offset, "+
			"which feeds often add to times in UTC.", here, s.quoted(unused[0])), timesAreLocal, timesAreUTC)
	}
}

// settleUndated puts rows that have no date on a typical day, or in a typical week if they name their weekday.
func (a *audienceReading) settleUndated(t *timeColumns) {
	t.weekday = leftmost(a.columnsWith(a.mostly(func(c cell.Cell) bool {
		_, ok := cell.ParseWeekday(c)
		return ok
	})))
	code, lacks, covers, advice := "no_dates", "date", "one day's, shown as", ""
	if t.weekday != none {
		a.taken[t.weekday], covers = true, "one week's, by "+a.quoted(t.weekday)+", shown from"
	}
	if t.column == none {
		code, lacks, advice = "no_times", "date or time", " Plan with whole-flight slots."
	}
	a.report.doubt(code, fmt.Sprintf("The file gives no %s, so its rows were counted as %s Monday 1 January 2001.%s", lacks, covers, advice))
}
