package ingest

import (
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/header"
	"zonereach/internal/ingest/table"
)

// timeContent is what a column mostly holds.
type timeContent int

const (
	noTimes timeContent = iota
	onlyClocks
	onlyDates
	datesWithClocks
)

// clockStyle goes by the header, and then by the cells.
func (a *audienceReading) clockStyle(column int) cell.ClockStyle {
	style := cell.FeedClockStyleOf(cellsOf(a.table.Sample, column))
	if named, isNamed := a.headers[column].ClockStyle(); isNamed && style != cell.Bands {
		return named
	}
	return style
}

func (a *audienceReading) contentOf(column int) timeContent {
	if _, known := a.contents[column]; !known {
		a.contents[column] = contentOf(cellsOf(a.table.Sample, column), a.clockStyle(column))
	}
	return a.contents[column]
}

func contentOf(cells []cell.Cell, style cell.ClockStyle) timeContent {
	var counts [datesWithClocks + 1]int
	// A number of seconds or a time such as 63000 may look like a spreadsheet's date.
	numbersAreClocks := style == cell.SecondsOfDay && slices.ContainsFunc(cells, func(c cell.Cell) bool {
		stamp, ok := cell.ParseStamp(c)
		return !c.Blank() && (!ok || !stamp.HasDate)
	})
	for _, c := range cells {
		stamp, isStamp := cell.ParseStamp(c)
		if style == cell.Bands {
			stamp, isStamp = cell.ParseDatedBand(c)
		}
		_, isClock := cell.ParseLateClock(c, style)
		switch isDated := isStamp && stamp.HasDate && stamp.Day != 0 && !numbersAreClocks; {
		case c.Blank():
		case isDated && stamp.Second != 0:
			counts[datesWithClocks]++
		case isDated:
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

// timeSearch looks for one end's time among the columns that the filter keeps.
type timeSearch struct {
	*audienceReading
	prefix string
	keep   func(column int) bool
	// start is the time of the trip's start, when the search is for its end.
	start timeColumns
}

// findTime takes the columns for our prefix+"time" and prefix+"date". Its column is none when there is none.
func (a *audienceReading) findTime(prefix string, keep func(int) bool, start timeColumns) timeColumns {
	s := timeSearch{a, prefix, keep, start}
	timeName := prefix + "time"
	found, dates := s.timesAndDates()
	if len(found) == 0 {
		return noTime()
	}
	options := make([]timeColumns, len(found))
	for i, column := range found {
		options[i] = s.newTime(column, dates)
	}
	best := options[0]
	if !a.timesAgree(options) {
		a.offer(timeName, found)
		a.refuse("ambiguous_column", "The file gives times that disagree: %s. Choose the column to use for %s. "+
			"If one is local and another is not, check the dataset's time zone.", a.quoted(found...), timeName)
		return best
	}
	a.take(timeName, best.column)
	if a.report.Kind != dataset.AudienceTable && best.date != best.column {
		a.take(prefix+"date", best.date)
	}
	s.takeQualifiers(&best)
	return best
}

// timesAndDates returns the columns that could be the time, and those that could give it a date.
func (s timeSearch) timesAndDates() (found, dates []int) {
	timeName := s.prefix + "time"
	dates = s.holding(s.prefix+"date", onlyDates)
	if len(dates) == 0 && !s.isChosen(s.prefix+"date") && s.part(header.Year) != none && s.part(header.Month) != none && s.part(header.Day) != none {
		dates = []int{s.part(header.Day)}
	}
	found, clocks := s.holding(timeName, datesWithClocks), s.holding(timeName, onlyClocks)
	switch {
	case s.isChosen(timeName):
	case len(found) == 1 && len(clocks) > 0 && s.isStampedDate(found[0], clocks[0]):
		found, dates = clocks, found
	// A record's own date and time go before the time at which it was loaded or changed.
	case len(clocks) > 0 && (len(found) == 0 || (len(dates) > 0 && header.Time.Rank(s.headers[found[0]]) <= header.Perhaps)):
		found = clocks
	case len(found) == 0:
		found = s.lastResort(dates)
	}
	return found, dates
}

// holding returns the planner's choice, or the columns with some content whose headers name a time or, failing those, name nothing else.
func (s timeSearch) holding(name string, content timeContent) []int {
	holds := func(column int) bool {
		h := s.headers[column]
		isOtherPart := !slices.Contains([]header.TimePart{0, header.Hour}, h.TimePart()) || (h.Has("day date") && !h.Has("time hour"))
		return s.keep(column) && !header.TimeZone.Names(h) && s.contentOf(column) == content && (content != onlyClocks || !isOtherPart || h.IsTimeOfDay())
	}
	found := s.candidates(name, header.Time, holds)
	if s.isChosen(name) || s.report.Kind == dataset.AudienceTable || (len(found) > 0 && header.Time.Rank(s.headers[found[0]]) > header.Perhaps) {
		return found
	}
	others := s.columnsWith(func(column int) bool {
		h := s.headers[column]
		isNamed := content == onlyClocks && (h.TimePart() == header.Hour || h.IsTimeOfDay() || (h.EndsLikeTime() && h.MayBeTime()))
		return !header.Time.Names(h) && (isNamed || (h.MayBeTime() && s.looksLikeTimes(column, content))) && holds(column)
	})
	if len(others) > 0 {
		return others
	}
	return found
}

// looksLikeTimes is for a column whose header does not tell. A bare number must then be an epoch, among others close to it.
func (s timeSearch) looksLikeTimes(column int, content timeContent) bool {
	const longestSpanDays, earliestDay = 3 * 366, 30 * 365
	var days span
	hasNumbers, style := false, s.clockStyle(column)
	isTime := s.mostly(func(c cell.Cell) bool {
		stamp, ok := cell.ParseStamp(c)
		if number, isNumber := cell.ParseNumber(c); isNumber && number.Bare() {
			hasNumbers = true
			days.add(span{stamp.Day, stamp.Day, true})
			return ok && stamp.Day > earliestDay && (stamp.HasOffset || len(c.Text) >= len("20260504")) && content != onlyClocks
		}
		_, isClock := cell.ParseLateClock(c, style)
		return ok || isClock
	})
	return isTime(column) && (!hasNumbers || days.last-days.first < longestSpanDays)
}

// part returns the column that holds one part of the date or time, or none.
func (s timeSearch) part(wanted header.TimePart) int {
	return leftmost(s.columnsWith(func(column int) bool {
		isWhole := func(c cell.Cell) bool { _, ok := cell.WholeIn(c); return ok || wanted == header.Month }
		part := s.headers[column].TimePart()
		// MM is the month, unless it follows the hour.
		if part == header.Minute && s.headers[column].Has("mm") && (column == 0 || s.headers[column-1].TimePart() != header.Hour) {
			part = header.Month
		}
		return s.keep(column) && part == wanted && s.mostly(isWhole)(column)
	}))
}

// isStampedDate reports whether a column's times are only how a database wrote its dates, while another has the real ones.
// They are then all the same hour, or two for summer and winter, and not the other column's.
func (s timeSearch) isStampedDate(column, clocks int) bool {
	stamped, other := noTime(), noTime()
	stamped.column, other.column, other.style = column, clocks, s.clockStyle(clocks)
	seconds, differs, clock := map[int32]bool{}, false, cell.NewClock(s.options.Location)
	for _, row := range s.table.Sample {
		stamp, problem := stamped.read(row)
		if given, ok := other.clockIn(row); problem == nil && ok {
			local, _ := clock.Local(stamp, cell.DayFirst)
			seconds[stamp.Second] = true
			differs = differs || (given.Second/3600 != stamp.Second/3600 && given.Second/3600 != int32(local%daySeconds/3600))
		}
	}
	for second := range seconds {
		differs = differs && second%1800 == 0
	}
	return differs && len(seconds) <= 2
}

// lastResort returns a column of dates alone, or one that is headed as a time, whose rows will say what is wrong.
// An exposure table needs no time, so there it must be headed as ours is.
func (s timeSearch) lastResort(dates []int) []int {
	if s.report.Kind == dataset.AudienceTable {
		return s.ranked(header.Time, func(column int) bool { return s.headers[column].Is("time") && holding(s.table.Sample, anyCell)(column) })
	}
	if len(dates) > 0 {
		return dates
	}
	found := s.ranked(header.Time, func(column int) bool { return s.keep(column) && s.headers[column].Has("time stamp date") })
	return found[:min(len(found), 1)]
}

func (s timeSearch) newTime(column int, dates []int) timeColumns {
	found := noTime()
	found.column, found.style, found.isHourEnding = column, s.clockStyle(column), s.headers[column].IsHourEnding()
	// Both ends of a trip count in one unit, which the numbers of only one may prove.
	if s.start.style.IsCount() && found.style != cell.Bands {
		found.style = s.start.style
	} else if s.prefix != "" && found.style.IsCount() && s.start.column != none && s.contentOf(s.start.column) == onlyClocks && s.start.style != cell.Bands {
		s.ends[0].time.style = found.style
		s.explainStyle(&found)
	}
	isDay := slices.Contains(dates, column) && s.headers[column].TimePart() == header.Day && s.contentOf(column) != onlyDates
	if s.contentOf(column) == onlyClocks || isDay {
		s.addDate(&found, dates)
	}
	if found.style == cell.Hours && s.contentOf(column) == onlyClocks && s.headers[column].TimePart() == header.Hour &&
		s.mostly(func(c cell.Cell) bool { _, ok := cell.WholeIn(c); return ok })(column) {
		if found.minute = s.part(header.Minute); found.minute != none {
			found.second = s.part(header.Second)
		}
	}
	found.half = s.findHalf(&found)
	s.addZone(&found)
	return found
}

func (s timeSearch) addDate(found *timeColumns, dates []int) {
	const timeTerms = "time date stamp hour"
	dateName, h := s.prefix+"date", s.headers[found.column]
	if len(dates) == 0 {
		if !s.isChosen(dateName) {
			found.date, found.year, found.month = s.start.date, s.start.year, s.start.month
		}
		return
	}
	alike := slices.IndexFunc(dates, func(date int) bool { return s.headers[date].Without(timeTerms) == h.Without(timeTerms) })
	if found.date = dates[max(alike, 0)]; alike < 0 && len(dates) > 1 {
		s.offer(dateName, dates)
		s.refuse("ambiguous_column", "The file has dates in %s. Choose the column to use for %s.", s.quoted(dates...), dateName)
	}
	if year, month := s.part(header.Year), s.part(header.Month); year != none && month != none && s.contentOf(found.date) < onlyDates {
		found.year, found.month = year, month
	}
}

// findHalf returns the column of AM and PM that follows the time most closely, unless the time has hours past 12.
func (s timeSearch) findHalf(t *timeColumns) int {
	const onePM = 13 * 3600
	name := s.prefix + "am_pm"
	isHalf := func(c cell.Cell) bool {
		_, ok := cell.ParseHalf(c)
		return ok
	}
	found := s.chosenOr(name, func(column int) bool {
		// "A" and "P" alone could be anything, but for where they stand.
		isSpelled := holding(s.table.Sample, func(c cell.Cell) bool { return len(c.Text) > 1 && isHalf(c) })(column) || column == max(t.column, t.minute, t.second)+1
		return (s.keep(column) || column > t.column) && s.mostly(isHalf)(column) && isSpelled && !header.Person.Names(s.headers[column])
	})
	if len(found) == 0 || (!s.isChosen(name) && slices.ContainsFunc(s.table.Sample, func(row table.Row) bool {
		stamp, ok := t.clockIn(row)
		return ok && (stamp.Second >= onePM || stamp.Zoned())
	})) {
		return none
	}
	return found[max(slices.IndexFunc(found, func(column int) bool { return column > t.column }), 0)]
}

// hasDates reports whether a time can have a date: it has one, or cannot be read and so must be refused.
func (a *audienceReading) hasDates(t *timeColumns) bool {
	return t.date != none || (t.column != none && a.contentOf(t.column) != onlyClocks)
}

// timesAgree compares each candidate with the first, in local time and whichever way a doubtful date is read.
func (a *audienceReading) timesAgree(options []timeColumns) bool {
	const sameSeconds = 60
	clock := cell.NewClock(a.options.Location)
	local := func(t *timeColumns, row table.Row, order cell.Order) (int64, bool) {
		stamp, problem := t.read(row)
		moment, ok := clock.Local(stamp, order)
		return int64(moment), ok && problem == nil
	}
	for _, other := range options[1:] {
		nearly, _ := agree(a.table.Sample, func(row table.Row) (both, same bool) {
			for _, order := range []cell.Order{cell.DayFirst, cell.MonthFirst} {
				one, oneOK := local(&options[0], row, order)
				two, twoOK := local(&other, row, order)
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
