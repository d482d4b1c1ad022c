package guess

import (
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/mapping"
	"zonereach/internal/ingest/read"
	"zonereach/internal/ingest/source"
)

// timeSearch looks for one end's time among some columns.
type timeSearch struct {
	*audience
	prefix string
	own    columns
	// start is the time of the trip's start, when the search is for its end.
	start *mapping.Time
}

// findTime takes the columns for our prefix+"time" and prefix+"date" from among those that the filter keeps.
func (a *audience) findTime(prefix string, keep func(*column) bool) mapping.Time {
	s := timeSearch{a, prefix, a.free().where(keep), &mapping.Time{}}
	if prefix != "" {
		s.start = &a.m.Ends[0].Time
	}
	found, dates := s.timesAndDates()
	if len(found) == 0 {
		return mapping.Time{}
	}
	best := s.newTime(found[0], dates)
	for _, other := range found[1:] {
		if !a.timesAgree(best, s.newTime(other, dates)) {
			a.offer(prefix+"time", found)
			a.refuse("ambiguous_column", "The file gives times that disagree: %s. Choose the column to use for %s. "+
				"If one is local and another is not, check the dataset's time zone.", found.quoted(), prefix+"time")
			return best
		}
	}
	for _, at := range best.Columns() {
		a.taken[a.column(at)] = true
	}
	a.take(prefix+"time", found[0])
	a.take(prefix+"am_pm", a.column(best.Half))
	if best.Date != best.Column {
		a.take(prefix+"date", a.column(best.Date))
	}
	if prefix == "" {
		a.askOfStyle(&best)
		a.askOfZone(&best)
	}
	return best
}

// timesAndDates returns the columns that could be the time, and those that could give it a date.
func (s timeSearch) timesAndDates() (found, dates columns) {
	timeName := s.prefix + "time"
	dates = s.holding(s.prefix+"date", onlyDates)
	if len(dates) == 0 && !s.isChosen(s.prefix+"date") && s.part(yearPart) != none && s.part(monthPart) != none {
		dates = columns{s.part(dayPart)}.except(none)
	}
	found, clocks := s.holding(timeName, datesWithClocks), s.holding(timeName, onlyClocks)
	switch {
	case s.isChosen(timeName):
		return found, dates
	case len(found) == 1 && len(clocks) > 0 && s.isStampedDate(found[0], clocks[0]):
		return clocks, found
	// A record's own date and time go before the time at which it was loaded or changed.
	case len(clocks) > 0 && (len(found) == 0 || (len(dates) > 0 && found[0].rank(timeOfRow) <= perhaps)):
		return clocks, dates
	case len(found) > 0:
		return found, dates
	case s.report.Kind == dataset.AudienceTable:
		// An exposure table needs no time, so it must be headed as ours is.
		return s.own.where(func(c *column) bool { return c.isOurs("time") && c.isFilled() }), dates
	case len(dates) > 0:
		return dates, dates
	}
	// The rows of a column that is headed as a time will say what is wrong.
	return columns{s.own.named(timeOfRow).named(namedAsTime).first()}.except(none), dates
}

// holding returns the columns with some content whose headers name a time or, failing those, name nothing else.
func (s timeSearch) holding(name string, wanted content) columns {
	holds := func(c *column) bool {
		isOtherPart := c.is(onlyADate) || slices.ContainsFunc([]role{yearPart, monthPart, minutePart, secondPart}, c.is)
		isTimeOfDay := c.rank(minutesOfDay) == surely || c.is(secondsOfDay)
		return slices.Contains(s.own, c) && !c.is(timeZone) && (wanted != onlyClocks || !isOtherPart || isTimeOfDay) &&
			s.contentOf(c) == wanted
	}
	found := s.candidates(name, timeOfRow, holds)
	if s.isChosen(name) || s.report.Kind == dataset.AudienceTable || found.first().rank(timeOfRow) > perhaps {
		return found
	}
	others := s.own.except(s.own.named(timeOfRow)...).where(func(c *column) bool {
		mayBeTime := !c.is(notTheTime) && !c.isIdentifier()
		isNamed := c.is(hourPart) || c.namedStyle() != cell.Hours || (mayBeTime && endsLikeTime.MatchString(c.text))
		return ((isNamed && wanted == onlyClocks) || (mayBeTime && looksLikeTimes(c, wanted))) && holds(c)
	})
	if len(others) > 0 {
		return others
	}
	return found
}

// looksLikeTimes is for a column whose header does not tell. A bare number must then be an epoch, near the others.
func looksLikeTimes(c *column, wanted content) bool {
	const longestSpanDays, earliestDay = 3 * 366, 30 * 365
	var days []int32
	return c.mostly(func(written cell.Cell) bool {
		stamp, ok := cell.ParseStamp(written)
		if number, isNumber := cell.ParseNumber(written); isNumber && number.Bare() {
			days = append(days, stamp.Day)
			isLong := stamp.Zone.IsSet() || len(written.Text) >= len("20260504")
			return ok && stamp.Day > earliestDay && isLong && wanted != onlyClocks
		}
		_, isClock := cell.ParseLateClock(written, cell.Hours)
		return ok || isClock || isBand(written)
	}) && (days == nil || slices.Max(days)-slices.Min(days) < longestSpanDays)
}

// part returns the column that holds one part of the date or time. MM is the month, unless it follows the hour.
func (s timeSearch) part(wanted role) *column {
	isMonth := slices.Equal(wanted, monthPart)
	return s.own.named(wanted).where(func(c *column) bool {
		isMisread := c.has("mm") && s.column(c.at-1).is(hourPart) == isMonth
		return !isMisread && (isMonth || c.mostly(isWhole))
	}).first()
}

// isStampedDate reports whether a column's times are only how a database wrote its dates, while another has
// the real ones.
// They are then all the same hour, or two for summer and winter, and not the other column's.
func (s timeSearch) isStampedDate(c, clocks *column) bool {
	seconds, differs, style := map[int32]bool{}, false, clocks.clockStyle()
	for _, row := range s.Rows {
		stamp, isStamp := cell.ParseStamp(c.at.In(row))
		if given, ok := cell.ParseLateClock(clocks.at.In(row), style); isStamp && ok {
			local, _ := s.clock.Local(stamp)
			differs = differs || (given.Second/3600 != stamp.Second/3600 && int(given.Second/3600) != int(local.Clock()/60))
			if seconds[stamp.Second] = true; len(seconds) > 2 || stamp.Second%1800 != 0 {
				return false
			}
		}
	}
	return differs
}

func (s timeSearch) newTime(c *column, dates columns) mapping.Time {
	t := mapping.Time{Column: c.at, Style: c.clockStyle(), IsHourEnding: c.isHourEnding()}
	// Both ends of a trip count in one unit, which the numbers of only one may prove.
	if s.start.Style.IsCount() && t.Style != cell.Bands {
		t.Style = s.start.Style
	} else if t.Style.IsCount() && s.contentOf(s.column(s.start.Column)) == onlyClocks && s.start.Style != cell.Bands {
		s.start.Style = t.Style
		s.askOfStyle(&t)
	}
	if s.contentOf(c) == onlyClocks || (slices.Contains(dates, c) && s.contentOf(c) != onlyDates && c.is(dayPart)) {
		s.addDate(&t, c, dates)
	}
	if t.Style == cell.Hours && s.contentOf(c) == onlyClocks && c.is(hourPart) && c.mostly(isWhole) {
		if t.Minute = s.part(minutePart).at; t.Minute != 0 {
			t.Second = s.part(secondPart).at
		}
	}
	t.Half = s.findHalf(&t).at
	s.addZone(&t)
	return t
}

func (s timeSearch) addDate(t *mapping.Time, clocks *column, dates columns) {
	const terms = "time date stamp hour"
	dateName := s.prefix + "date"
	if len(dates) == 0 {
		if !s.isChosen(dateName) {
			t.Date, t.Year, t.Month = s.start.Date, s.start.Year, s.start.Month
		}
		return
	}
	alike := dates.where(func(date *column) bool { return date.besides(terms) == clocks.besides(terms) })
	date := append(alike, dates...)[0]
	t.Date = date.at
	if len(alike) == 0 && len(dates) > 1 {
		s.offer(dateName, dates)
		s.refuse("ambiguous_column", "The file has dates in %s. Choose the column to use for %s.", dates.quoted(), dateName)
	}
	if year, month := s.part(yearPart), s.part(monthPart); year != none && month != none && s.contentOf(date) < onlyDates {
		t.Year, t.Month = year.at, month.at
	}
}

// timesAgree compares two candidates in local time, whichever way a doubtful date is read.
func (a *audience) timesAgree(one, other mapping.Time) bool {
	const sameSeconds = 60
	local := func(t mapping.Time, order cell.Order, row source.Row) (int64, bool) {
		t.Times.Order = order
		stamp, problem := read.Time(&t, row)
		moment, ok := a.clock.Local(stamp)
		return int64(moment), ok && problem == nil
	}
	nearly, _ := a.agree(func(row source.Row) (both, same bool) {
		for _, order := range []cell.Order{cell.DayFirst, cell.MonthFirst} {
			first, hasFirst := local(one, order, row)
			second, hasSecond := local(other, order, row)
			both = both || (hasFirst && hasSecond)
			if hasFirst && hasSecond && max(first-second, second-first) < sameSeconds {
				return true, true
			}
		}
		return both, false
	})
	return nearly
}
