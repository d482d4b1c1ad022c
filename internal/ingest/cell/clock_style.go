package cell

import (
	"math"
	"regexp"
	"slices"
	"strings"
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
			longest, largest, fractions = max(longest, digitsAt(c.Text, 0)), max(largest, value), fractions || value != math.Trunc(value)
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

// FeedClockStyleOf also knows the styles of surveys and models, which it takes when the usual one fails and they do not.
func FeedClockStyleOf(column []Cell) ClockStyle {
	if _, areBands := WidestBand(column); areBands {
		return Bands
	}
	usual := ClockStyleOf(column)
	failures := func(style ClockStyle) (count int) {
		for _, c := range column {
			if _, isNumber := plainDecimal(c.Text); isNumber {
				if _, ok := ParseLateClock(c, style); !ok {
					count++
				}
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
	others := map[ClockStyle][]ClockStyle{Hours: {HalfHours, QuarterHours}, Military: {MinutesOfDay, SecondsOfDay}, WithSeconds: {SecondsOfDay}}[usual]
	if usual == Hours && slices.ContainsFunc(column, provesDecimals) {
		others = []ClockStyle{DecimalHours}
	}
	for _, style := range others {
		if failed := failures(usual); 10*failed > len(column) && 10*failures(style) < failed {
			return style
		}
	}
	return usual
}

// ParseClock reads a time of day with no date, up to 24:00.
func ParseClock(c Cell, style ClockStyle) (Stamp, bool) {
	if style == Bands {
		stamp, _, ok := parseBand(c)
		return stamp, ok && !stamp.HasDate
	}
	value, isNumber := plainDecimal(c.Text)
	if !isNumber {
		stamp, ok := ParseStamp(c)
		// Programs that have no type for a time of day put it on their first day.
		if stamp.HasDate && stamp.Day == 0 {
			stamp = Stamp{HasClock: stamp.HasClock, Second: stamp.Second}
		}
		return stamp, ok && stamp.HasClock && !stamp.HasDate
	}
	second, ok := numericClock(c, value, style)
	return Stamp{HasClock: true, Second: second}, ok && second <= daySeconds
}

func numericClock(c Cell, value float64, style ClockStyle) (int32, bool) {
	if value < 0 || value > 1e6 {
		return 0, false
	}
	whole := int(value)
	clock := func(hour, minute, second int) (int32, bool) {
		return int32(hour*3600 + minute*60 + second), minute <= 60 && second <= 60 && hour < 100
	}
	switch unit := [Bands]float64{DayFraction: daySeconds, DecimalHours: 3600, MinutesOfDay: 60, SecondsOfDay: 1, HalfHours: 1800, QuarterHours: 900}[style]; {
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

// ParseLateClock also reads a time such as 25:10, with which timetables and surveys keep the small hours on the day before.
func ParseLateClock(c Cell, style ClockStyle) (Stamp, bool) {
	const latest = 30 * 3600
	stamp, ok := ParseClock(c, style)
	if ok || style == Bands {
		return stamp, ok
	}
	if value, isNumber := plainDecimal(c.Text); isNumber {
		stamp.Second, ok = numericClock(c, value, style)
	} else if digitsAt(c.Text, 0) == 2 && strings.HasPrefix(c.Text[2:], ":") && c.Text[:2] >= "24" {
		stamp, ok = ParseClock(Cell{Text: "0" + c.Text[2:]}, style)
		stamp.Second += int32(3600 * wholeNumber(c.Text[:2]))
	}
	return stamp, ok && stamp.Second <= latest
}

const bandLimit = `(\d{4}|\d{1,2}(?:[:.h]\d\d(?::\d\d)?)?) ?(?:h|時|时|시)? ?([ap]\.?m\.?)?`

var hourBand = regexp.MustCompile(`(?i)^(\d.{5,} )?[\[(]?` + bandLimit + ` ?(?:-|~|to|bis|à|a|tot|al) ?` + bandLimit + `(?: ?(?:uhr|hrs))?[\])]?$`)

// parseBand returns the start of a band such as "08:00-09:00" or "7-9am", which may follow a date, and its length.
func parseBand(c Cell) (start Stamp, seconds int32, ok bool) {
	if len(c.Text) > longestNumber {
		return start, 0, false
	}
	parts := hourBand.FindStringSubmatch(fold(c.Text))
	if parts == nil {
		return start, 0, false
	}
	read := func(date, clock, half string) (Stamp, bool) {
		if clock = strings.NewReplacer(".", ":", "h", ":", "H", ":").Replace(clock); len(clock) <= 2 {
			clock += ":00"
		} else if !strings.Contains(clock, ":") {
			clock = clock[:2] + ":" + clock[2:]
		}
		return ParseStamp(Cell{Text: date + clock + " " + half})
	}
	end, endOK := read("", parts[4], parts[5])
	if parts[3] == "" && parts[5] != "" {
		// "7-9pm" starts in the evening, and "11-1pm" in the morning.
		parts[3] = "pm"
		if late, _ := read("", parts[2], "pm"); late.Second >= end.Second && end.Second > 0 {
			parts[3] = "am"
		}
	}
	start, ok = read(parts[1], parts[2], parts[3])
	return start, (end.Second - start.Second + daySeconds) % daySeconds, ok && endOK
}

// ParseDatedBand reads a date with a band of hours, as its start.
func ParseDatedBand(c Cell) (Stamp, bool) {
	start, _, ok := parseBand(c)
	return start, ok
}

// WidestBand returns the seconds in the widest of a column's bands, if that is what it holds.
// "08:15-04:00" is a time with an offset: as a band it would be longer than half a day, and its end would seldom vary.
func WidestBand(column []Cell) (widest int32, areBands bool) {
	bands, filled, ends := 0, 0, map[int32]bool{}
	for _, c := range column {
		if c.Blank() {
			continue
		}
		if start, seconds, ok := parseBand(c); ok {
			bands, widest, ends[(start.Second+seconds)%daySeconds] = bands+1, max(widest, seconds), true
		}
		if filled++; filled > 2*bands+20 {
			return 0, false
		}
	}
	return widest, 2*bands > filled && widest > 0 && (widest <= daySeconds/4 || (len(ends) > 2 && widest <= daySeconds/2))
}

// ParseHalf reads AM or PM from a cell of its own.
func ParseHalf(c Cell) (isAfternoon, ok bool) {
	c.Text = strings.TrimLeft(c.Text, "12 -=:.") // surveys write a code before the label
	half, length := halfOfDay(c.Text)
	if strings.Trim(c.Text[length:], ".") != "" {
		half = halvesOfDay[strings.ToLower(strings.ReplaceAll(c.Text, ".", ""))]
	}
	return half == afternoon, half != 0
}

// InHalf returns a time on a clock of twelve hours in the morning or the afternoon. A later hour needs no telling.
func (s Stamp) InHalf(isAfternoon bool) Stamp {
	const noon = daySeconds / 2
	if s.Second < noon+3600 {
		if s.Second %= noon; isAfternoon {
			s.Second += noon
		}
	}
	return s
}
