package guess

import (
	"fmt"
	"slices"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/mapping"
	"zonereach/internal/ingest/read"
	"zonereach/internal/ingest/source"
)

// content is what a column mostly holds by way of times.
type content int

const (
	noTimes content = iota
	onlyClocks
	onlyDates
	datesWithClocks
)

// timeCells are enough to tell how a column writes its times.
func (c *column) timeCells() (cells []cell.Cell) {
	const enough = 250
	all := c.cells()
	for i := 0; i < len(all); i += 1 + len(all)/enough {
		cells = append(cells, all[i])
	}
	return cells
}

// namedStyle returns the style that a header such as "minutes after midnight" gives its numbers, or cell.Hours.
func (c *column) namedStyle() cell.ClockStyle {
	switch {
	case c.is(decimalHours):
		return cell.DecimalHours
	case c.is(minutesOfDay):
		return cell.MinutesOfDay
	case c.is(secondsOfDay):
		return cell.SecondsOfDay
	}
	return cell.Hours
}

func (c *column) clockStyle() cell.ClockStyle {
	if style := cell.FeedClockStyleOf(c.timeCells()); style == cell.Bands || c.namedStyle() == cell.Hours {
		return style
	}
	return c.namedStyle()
}

func (a *audience) contentOf(c *column) content {
	if known, isKnown := a.contents[c]; isKnown {
		return known
	}
	var counts [datesWithClocks + 1]int
	cells, style := c.timeCells(), c.clockStyle()
	// A number of seconds, or a time such as 63000, may look like a spreadsheet's date.
	areClocks := style == cell.SecondsOfDay && !c.mostly(isDate)
	for _, written := range cells {
		stamp, isStamp := cell.ParseStamp(written)
		if style == cell.Bands {
			stamp, _, isStamp = cell.ParseBand(written, "")
		}
		_, isClock := cell.ParseLateClock(written, style)
		if isStamp && stamp.Day != 0 && !areClocks {
			counts[either(stamp.Second == 0, onlyDates, datesWithClocks)]++
		} else {
			counts[either(isClock, onlyClocks, noTimes)]++
		}
	}
	dates := counts[onlyDates] + counts[datesWithClocks]
	switch {
	case counts[noTimes] >= 9*(dates+counts[onlyClocks]):
		a.contents[c] = noTimes
	case counts[onlyClocks] > dates:
		a.contents[c] = onlyClocks
	default:
		a.contents[c] = either(counts[datesWithClocks] > 0, datesWithClocks, onlyDates)
	}
	return a.contents[c]
}

// someTime reports whether one of the first rows has a time of day, as written, that passes a test.
func (a *audience) someTime(t *mapping.Time, passes func(cell.Stamp) bool) bool {
	return slices.ContainsFunc(a.Rows, func(row source.Row) bool {
		stamp, problem := read.TimeAsWritten(t, row)
		return problem == nil && stamp.HasClock && passes(stamp)
	})
}

func isPastTwelve(stamp cell.Stamp) bool { return stamp.Second >= 13*3600 || stamp.Zone.IsSet() }

// findHalf returns the column of AM and PM that follows the time most closely, unless the time has hours past 12.
func (s timeSearch) findHalf(t *mapping.Time) *column {
	isHalf := func(c cell.Cell) bool {
		_, ok := cell.ParseHalf(c)
		return ok
	}
	found := s.free().where(func(c *column) bool {
		// "A" and "P" alone could be anything, but for where they stand.
		isSpelled := c.at == max(t.Column, t.Minute, t.Second)+1 || c.some(func(c cell.Cell) bool { return len(c.Text) > 1 })
		return (slices.Contains(s.own, c) || c.at > t.Column) && !c.is(person) && isSpelled && c.mostly(isHalf)
	}).byMerit(func(c *column) int { return oneIf(c.at > t.Column) })
	if len(found) > 0 && s.someTime(t, isPastTwelve) {
		found = nil
	}
	return s.chosenOr(s.prefix+"am_pm", found).first()
}

var countedFromMidnight = map[cell.ClockStyle]string{
	cell.DecimalHours: "hours with decimals", cell.MinutesOfDay: "minutes after midnight",
	cell.SecondsOfDay: "seconds after midnight", cell.HalfHours: "half hours, counted from 0",
	cell.QuarterHours: "quarter hours, counted from 0",
}

func (a *audience) askOfStyle(t *mapping.Time) {
	c := a.column(t.Column)
	switch unit := countedFromMidnight[t.Style]; {
	case t.Style == cell.Bands && cell.WidestBand(c.timeCells()) > 3600:
		a.report.Warn("The column %s gives bands of more than an hour, and each row was placed at its band's start. "+
			"Plan with slots at least as long as the bands.", c.quoted())
	case unit != "" && a.contentOf(c) == onlyClocks && c.namedStyle() == cell.Hours:
		a.report.Confirm("time_unit", fmt.Sprintf("The numbers in %s cannot all be hours and minutes, so they were read "+
			"as %s. Check the first rows, and write the times like 08:15 if they are wrong.", c.quoted(), unit), nil)
	}
}
