package cell

import (
	"regexp"
	"strings"

	"zonereach/internal/ingest/vocabulary"
)

var (
	// calendarWords gives the English for each word of a date or a time.
	calendarWords = vocabulary.Group("calendar")
	weekdayNames  = vocabulary.Meanings(map[int32]string{
		0: "weekday.mon", 1: "weekday.tue", 2: "weekday.wed", 3: "weekday.thu", 4: "weekday.fri",
		5: "weekday.sat", 6: "weekday.sun",
	})

	// calendarWord leaves a zone such as America/Port_of_Spain whole.
	calendarWord = regexp.MustCompile(`[年月日]|\pL+(?:/[\pL_/]+)?`)
	dottedHalf   = regexp.MustCompile(`(?i)(^|[^\pL])([ap])(?:\.? ?m\b\.?|\.?$)`)
	// unspacedClock is 8時15分30秒 and its like.
	unspacedClock = regexp.MustCompile(`(\d+)[時时点시] ?(?:(\d+)[分분] ?(?:(\d+)[秒초])?)?`)
)

// inEnglish respells the words of a date and time as time.Parse knows them.
func inEnglish(text string) string {
	text = unspacedClock.ReplaceAllStringFunc(text, func(clock string) string {
		parts := unspacedClock.FindStringSubmatch(clock)
		twoDigits := func(digits string) string { return ("00" + digits)[len(digits):] }
		return " " + parts[1] + ":" + twoDigits(parts[2]) + ":" + twoDigits(parts[3]) + " "
	})
	return calendarWord.ReplaceAllStringFunc(dottedHalf.ReplaceAllString(text, "$1${2}m"), func(word string) string {
		_, isWeekday := ParseWeekday(Cell{Text: word})
		switch english := calendarWords[strings.ToLower(word)]; {
		case isWeekday || english == "filler":
			return " "
		case english != "":
			return " " + english + " "
		case word == "H":
			return "h"
		}
		return word
	})
}

// IsMonth reports whether a word names a month.
func IsMonth(word string) bool { return len(calendarWords[word]) == len("Jan") }

// ParseWeekday reads a weekday's name as the days since Monday.
func ParseWeekday(c Cell) (int32, bool) {
	day, ok := weekdayNames[strings.TrimSuffix(strings.ToLower(c.Text), "-feira")]
	return day, ok
}

// ParseHalf reads AM or PM from a cell of its own.
func ParseHalf(c Cell) (isAfternoon, ok bool) {
	half := c.Text
	if half != "AM" && half != "PM" && len(half) <= longestNumber {
		// Surveys write a code before the label.
		half = strings.Trim(inEnglish(strings.TrimLeft(half, "12 -=:.")), " .")
	}
	return half == "PM", half == "AM" || half == "PM"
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
