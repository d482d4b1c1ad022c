package cell

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"time"
)

// ClockStyle says how a column writes a time of day, where one cell alone would not tell.
type ClockStyle byte

// The styles. In each, a number that the style cannot explain is unreadable.
const (
	Hours        ClockStyle = iota // 8, and 8.15 or 8.30 for hours and minutes
	DayFraction                    // 0.34375, as a spreadsheet holds it
	Military                       // 815 or 0815
	WithSeconds                    // 81500 or 081500
	DecimalHours                   // 8.25
	MinutesOfDay                   // 495
	SecondsOfDay                   // 29700
	HalfHours                      // 16, numbered from 0
	QuarterHours                   // 33
	Bands                          // 08:00-09:00, which counts as its start
)

// IsCount reports whether the style counts some unit from midnight, which few columns do unless they prove it.
func (s ClockStyle) IsCount() bool { return s >= DecimalHours && s < Bands }

// ClockStyleOf returns the style of a column's bare numbers, among those that any column of times may have.
func ClockStyleOf(column []Cell) ClockStyle {
	longest, largest, fractions := 0, 0.0, false
	for _, c := range column {
		if value, ok := plainDecimal(c.Text); ok {
			longest, largest = max(longest, digitsAt(c.Text, 0)), max(largest, value)
			fractions = fractions || value != math.Trunc(value)
		}
	}
	switch {
	case longest > 4:
		return WithSeconds
	case longest > 2:
		return Military
	case fractions && largest <= 1:
		return DayFraction
	}
	return Hours
}

// FeedClockStyleOf also knows the styles of surveys and models, and takes one when the usual style fails and
// it does not.
func FeedClockStyleOf(column []Cell) ClockStyle {
	if WidestBand(column) > 0 {
		return Bands
	}
	failures := func(style ClockStyle) (count int) {
		for _, c := range column {
			if _, isNumber := plainDecimal(c.Text); !isNumber {
				continue
			}
			if _, ok := ParseLateClock(c, style); !ok {
				count++
			}
		}
		return count
	}
	// 8.3 in a spreadsheet may be 8.30, so only a fraction that cannot be minutes proves decimal hours.
	provesDecimals := func(c Cell) bool {
		value, ok := plainDecimal(c.Text)
		_, fraction := math.Modf(value)
		return ok && (fraction > 0.595 || len(c.Text) > digitsAt(c.Text, 0)+3)
	}
	usual := ClockStyleOf(column)
	others := map[ClockStyle][]ClockStyle{
		Hours: {HalfHours, QuarterHours}, Military: {MinutesOfDay, SecondsOfDay}, WithSeconds: {SecondsOfDay},
	}[usual]
	if usual == Hours && slices.ContainsFunc(column, provesDecimals) {
		others = []ClockStyle{DecimalHours}
	}
	failed := failures(usual)
	for _, style := range others {
		if 10*failed > len(column) && 10*failures(style) < failed {
			return style
		}
	}
	return usual
}

// ParseClock reads a time of day with no date, up to 24:00.
func ParseClock(c Cell, style ClockStyle) (Stamp, bool) {
	stamp, ok := ParseLateClock(c, style)
	return stamp, ok && stamp.Second <= daySeconds
}

// ParseLateClock also reads 25:10, with which timetables and surveys keep the small hours on the day before.
func ParseLateClock(c Cell, style ClockStyle) (Stamp, bool) {
	const latest = 30 * 3600
	if style == Bands {
		start, _, ok := ParseBand(c, "")
		return start, ok && !start.HasDate
	}
	if value, isNumber := plainDecimal(c.Text); isNumber {
		second, ok := numericClock(c, value, style)
		return Stamp{HasClock: true, Second: second}, ok && second <= latest
	}
	if len(c.Text) <= len(time.TimeOnly) {
		layout := time.TimeOnly[:min(len(time.TimeOnly), 3*strings.Count(c.Text, ":")+2)]
		if moment, err := time.Parse(layout, c.Text); err == nil {
			hour, minute, second := moment.Clock()
			return Stamp{HasClock: true, Second: int32(hour*3600 + minute*60 + second)}, true
		}
	}
	late := 0
	if digitsAt(c.Text, 0) == 2 && strings.HasPrefix(c.Text[2:], ":") && c.Text[:2] >= "24" {
		late, c.Text = wholeNumber(c.Text[:2]), "0"+c.Text[2:]
	}
	stamp, ok := ParseStamp(c)
	// Programs that have no type for a time of day put it on their first day.
	stamp.HasDate, stamp.Second = stamp.Day != 0, stamp.Second+int32(3600*late)
	return stamp, ok && stamp.HasClock && !stamp.HasDate && stamp.Second <= latest
}

var secondsPerCount = [Bands]float64{
	DayFraction: daySeconds, DecimalHours: 3600, MinutesOfDay: 60, SecondsOfDay: 1, HalfHours: 1800, QuarterHours: 900,
}

func numericClock(c Cell, value float64, style ClockStyle) (int32, bool) {
	if value < 0 || value > 1e6 {
		return 0, false
	}
	whole := int(value)
	clock := func(hour, minute, second int) (int32, bool) {
		return int32(hour*3600 + minute*60 + second), minute <= 60 && second <= 60 && hour < 100
	}
	switch unit := secondsPerCount[style]; {
	case unit > 0:
		return int32(math.Round(min(value*unit, 2*daySeconds))), true
	case value != float64(whole):
		digits := digitsAt(c.Text, 0)
		second, ok := clock(whole, wholeNumber(c.Text[digits+1:min(digits+3, len(c.Text))]), 0)
		return second, ok && style == Hours && !c.Typed && len(c.Text) == digits+3
	case style == Hours:
		return clock(whole, 0, 0)
	case style == Military:
		return clock(whole/100, whole%100, 0)
	}
	return clock(whole/10000, whole/100%100, whole%100)
}

const (
	bandLimit = `((?:\d{4}|\d{1,2}(?:[:.h]\d\d(?::\d\d)?)?)(?: ?[ap]\.?m\.?|[ap]\b|h|[時时시])?)`
	bandHours = bandLimit + ` ?(?:-|~|to|bis|à|a|tot|al) ?` + bandLimit
)

var (
	anyBand = regexp.MustCompile(`(?i)` + bandHours)
	// oneBand takes whole numbers only, so that no part of "06:00:00" or "0600" passes for a time.
	oneBand  = regexp.MustCompile(`(?i)^(|.*?(?:[^\d:.]|\D[:.]))` + bandHours + `(\D*|[ ,(][^-].*)$`)
	meridiem = regexp.MustCompile(`(?i) ?[ap](?:\.?m\.?)?$`)
)

// ParseBand reads hours such as "Morning 06:00-10:00" or "6-10am", which may follow a date. Two in a cell are
// unreadable.
func ParseBand(c Cell, order Order) (start, end Stamp, ok bool) {
	if len(c.Text) > longestNumber {
		return start, end, false
	}
	text, date := fold(c.Text), Stamp{}
	if first, rest, found := strings.Cut(text, " "); found && len(first) >= len("1/1/26") {
		if stamp, _ := (Times{Order: order}).Parse(Cell{Text: first}); stamp.HasDate && !stamp.HasClock {
			text, date = rest, stamp
		}
	}
	parts := oneBand.FindStringSubmatch(text)
	if parts == nil || anyBand.MatchString(parts[1]) || anyBand.MatchString(parts[4]) {
		return start, end, false
	}
	from, to := Cell{Text: parts[2]}, Cell{Text: parts[3]}
	style := ClockStyleOf([]Cell{from, to})
	start, startOK := ParseClock(from, style)
	end, endOK := ParseClock(to, style)
	// "7-9pm" starts in the evening, and "11-1pm" in the morning.
	isHalfTold := meridiem.MatchString(to.Text) && !meridiem.MatchString(from.Text)
	if late := start.InHalf(true); isHalfTold && late.Second < end.Second {
		start = late
	}
	start.HasDate, start.Day = date.HasDate, date.Day
	return start, end, startOK && endOK
}

// WidestBand returns the seconds in the widest of a column's bands, or 0 if it holds something else.
// "08:15-04:00" is a time with an offset: as a band it would be longer than half a day, and its end would seldom vary.
func WidestBand(column []Cell) (widest int32) {
	bands, filled, ends := 0, 0, map[int32]bool{}
	for _, c := range column {
		if c.Blank() {
			continue
		}
		if start, end, ok := ParseBand(c, ""); ok {
			bands, widest, ends[end.Second] = bands+1, max(widest, (end.Second-start.Second+daySeconds)%daySeconds), true
		}
		if filled++; filled > 2*bands+20 {
			return 0
		}
	}
	if 2*bands <= filled || widest > daySeconds/2 || (widest > daySeconds/4 && len(ends) <= 2) {
		return 0
	}
	return widest
}
