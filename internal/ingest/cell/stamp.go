package cell

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
)

const daySeconds = 24 * 60 * 60

// Order is the order of day, month and year in a date. The zero value takes either, day first if it can.
type Order string

// The orders.
const (
	DayFirst   Order = "day_first"
	MonthFirst Order = "month_first"
	YearFirst  Order = "year_first"
)

// Stamp is a date, a time of day, or both, as written.
type Stamp struct {
	HasDate, HasClock bool
	// Day counts from 1970-01-01, and Second from midnight.
	Day, Second int32
	Zone        Zone
}

// Times is how a column writes its dates and times. The zero value reads any, slowly.
type Times struct {
	// Layout is the column's for time.Parse, and "" when it is written in words or as numbers.
	Layout string
	// hasClock and hasZone say which parts the layout has.
	hasClock, hasZone bool
	Order             Order
	// From1904 is set when serial numbers count days from 1904, as in workbooks from older Macs, and not from 1900.
	From1904 bool
}

// The parts of the layouts that programs write.
var (
	dateLayouts = map[Order][]string{
		"":         {time.DateOnly, "2006/1/2", "2-Jan-2006", "2 Jan 2006"},
		DayFirst:   {"2/1/2006", "2.1.2006", "2-1-2006", "2/1/06", "2.1.06"},
		MonthFirst: {"1/2/2006", "1-2-2006", "1/2/06"},
		YearFirst:  {"06/1/2", "06-1-2", "06.1.2"},
	}
	clockLayouts = []string{" 15:04:05", "T15:04:05", " 15:04", "T15:04", " 3:04:05 PM", " 3:04 PM", ""}
	zoneLayouts  = []string{"", "Z07:00", "Z0700", "Z07", " Z0700"}
)

// TimesLike returns the way of writing that an example shows.
func TimesLike(example Cell, order Order) Times {
	layouts := []string{time.RubyDate, time.DateTime + " UTC"}
	for _, date := range append(dateLayouts[order], dateLayouts[""]...) {
		for _, clock := range clockLayouts {
			for _, zone := range zoneLayouts {
				layouts = append(layouts, date+clock+zone)
			}
		}
	}
	for _, layout := range layouts {
		if _, err := time.Parse(layout, example.Text); err == nil {
			hasZone := strings.Contains(layout, "07") || strings.HasSuffix(layout, "UTC")
			return Times{Layout: layout, hasClock: strings.Contains(layout, ":04"), hasZone: hasZone, Order: order}
		}
	}
	return Times{Order: order}
}

// DaysIn returns the dates in some cells that an order can read, as days since 1970.
func DaysIn(column []Cell, order Order) (days []int32) {
	for _, c := range column {
		for _, date := range datePattern.FindAllStringSubmatch(c.Text, 2) {
			if day, ok := parseDate(date[1], order); ok {
				days = append(days, day)
			}
		}
	}
	return days
}

// ParseStamp reads a cell of a column whose way of writing is not known.
func ParseStamp(c Cell) (Stamp, bool) { return Times{}.Parse(c) }

// Parse reads a date, a time of day, or both: in words or figures, as an epoch, or as a spreadsheet's serial number.
func (t Times) Parse(c Cell) (Stamp, bool) {
	if t.Layout != "" {
		moment, err := time.ParseInLocation(t.Layout, c.Text, time.UTC)
		if err == nil && isInOurYears(moment) {
			return t.stampOf(moment), true
		}
	}
	if len(c.Text) > longestNumber || c.Text == "" {
		return Stamp{}, false
	}
	if value, ok := plainDecimal(c.Text); ok {
		return t.numericStamp(c.Text, value)
	}
	text := fold(c.Text)
	// Microsoft's services write an epoch as /Date(1778768100000)/.
	if epoch, isWrapped := strings.CutPrefix(text, "/Date("); isWrapped {
		text = epoch[:digitsAt(epoch, 0)]
	}
	if stamp, ok := spelledStamp(text, t.Order); ok {
		return stamp, true
	}
	number, ok := ParseNumber(Cell{Text: text})
	value, _ := number.Float(number.Doubt.Other(), 0)
	// A spreadsheet shows an epoch as 1.78291E+12 and saves it so, which loses the time of day.
	mantissa, _, isCut := strings.Cut(text, "E+")
	if !ok || !number.Bare() || (isCut && len(mantissa) <= len("1.78291")) {
		return Stamp{}, false
	}
	return t.numericStamp(text, value)
}

func isInOurYears(moment time.Time) bool { return moment.Unix() >= 0 && moment.Unix() < startOf2100 }

func (t Times) stampOf(moment time.Time) Stamp {
	_, offset := moment.Zone()
	stamp := StampAt(moment.Unix() + int64(offset))
	stamp.HasClock = t.hasClock
	if t.hasZone {
		stamp.Zone = Zone{HasOffset: true, Offset: int32(offset)}
	}
	return stamp
}

// StampAt returns the date and time so many seconds after the start of 1970, in no zone.
func StampAt(seconds int64) Stamp {
	return Stamp{HasDate: true, HasClock: true, Day: int32(seconds / daySeconds), Second: int32(seconds % daySeconds)}
}

const startOf1990, startOf2100 = 631152000, 4102444800

// numericStamp tells 20260504, serial days and the units of an epoch apart by size: from 1990 to 2099 no two overlap.
func (t Times) numericStamp(text string, value float64) (Stamp, bool) {
	const compact = "20060102150405"
	serialOf1970 := 25569.0
	if t.From1904 {
		serialOf1970 = 24107
	}
	if len(text) >= 8 && len(text) <= len(compact) && len(text)%2 == 0 && text[:3] >= "199" && text[:3] <= "209" {
		if moment, err := time.Parse(compact[:len(text)], text); err == nil {
			stamp := StampAt(moment.Unix())
			stamp.HasClock = len(text) > 8
			return stamp, true
		}
	}
	if seconds := math.Round((value - serialOf1970) * daySeconds); seconds >= startOf1990 && seconds < startOf2100 {
		stamp := StampAt(int64(seconds))
		stamp.HasClock = value != math.Trunc(value)
		return stamp, true
	}
	for _, perSecond := range [...]float64{1, 1e3, 1e6, 1e9} {
		if seconds := value / perSecond; seconds >= startOf1990 && seconds < startOf2100 {
			stamp := StampAt(int64(seconds))
			stamp.Zone = UTC
			return stamp, true
		}
	}
	return Stamp{}, false
}

const monthPattern = `(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)`

// These match text that has been respelled in English.
var (
	datePattern = regexp.MustCompile(`(?:^|[^\d:])(\d{4}[-/. ]+(?:\d\d?|` + monthPattern + `)[-/. ]+\d\d?|\d{8}|` +
		`\d\d?(?:[-/.] ?\d\d?[-/.] ?|[-/. ]*` + monthPattern + `[-/., ']*)(?:\d{4}|\d\d)|` +
		monthPattern + `[-/. ]+\d\d?[-/., ]+\d{4})`)
	dateField = regexp.MustCompile(`\d+|[A-Za-z]+`)
	// yearLast is how Unix and Twitter write: May 14 17:15:00 PDT 2026.
	yearLast = regexp.MustCompile(`(` + monthPattern + ` +\d\d?) +(\d\d?:.*) (\d{4})$`)
	// clockPattern allows "Mar" first, which is Tuesday in Spanish.
	clockPattern = regexp.MustCompile(`^(?:Mar)?[ ,.:_@\[-]*(AM|PM)? *(\d\d?)` +
		`(?:([:.h]?)(\d\d)(?:[:.]?(\d\d)(?:[.,:]\d+)?)?)?( ?h\b)? *(AM|PM)?(.*)$`)

	spelledLayouts = []string{"2006 1 2", "20060102", "2 Jan 2006", "2 Jan 06", "Jan 2 2006", "2006 Jan 2"}
	orderedLayouts = map[Order][]string{
		DayFirst: {"2 1 2006", "2 1 06"}, MonthFirst: {"1 2 2006", "1 2 06"}, YearFirst: {"06 1 2"},
		"": {"2 1 2006", "2 1 06", "1 2 2006", "1 2 06"},
	}
)

func spelledStamp(text string, order Order) (stamp Stamp, ok bool) {
	text = yearLast.ReplaceAllString(inEnglish(text), "$1 $3 $2")
	at := datePattern.FindStringSubmatchIndex(text)
	if at == nil {
		return spelledClock(text, false)
	}
	date, rest := text[at[2]:at[3]], strings.Trim(text[:at[2]]+" "+text[at[3]:], " ,.")
	day, isDate := parseDate(date, order)
	if rest == "" {
		return Stamp{HasDate: isDate, Day: day}, isDate
	}
	stamp, ok = spelledClock(rest, true)
	stamp.HasDate, stamp.Day = isDate, day
	// Spreadsheets and databases write a bare time of day on their day zero.
	isDayZero := strings.Contains(date, "1899") || strings.Contains(date, "1900")
	return stamp, ok && (isDate || isDayZero)
}

func parseDate(text string, order Order) (day int32, ok bool) {
	text = strings.Join(dateField.FindAllString(text, -1), " ")
	for _, layouts := range [][]string{spelledLayouts, orderedLayouts[order]} {
		for _, layout := range layouts {
			if moment, err := time.Parse(layout, text); err == nil && isInOurYears(moment) {
				return int32(moment.Unix() / daySeconds), true
			}
		}
	}
	return 0, false
}

// spelledClock does without time.Parse, which refuses 24:00 and the 07:60 that some slot lists have.
func spelledClock(text string, followsDate bool) (Stamp, bool) {
	parts := clockPattern.FindStringSubmatch(text)
	if parts == nil {
		return Stamp{}, false
	}
	hour, minute, second := wholeNumber(parts[2]), wholeNumber(parts[4]), wholeNumber(parts[5])
	half := parts[1] + parts[7]
	isMarked := followsDate || parts[3]+parts[6]+half != ""
	stamp := Stamp{HasClock: true, Second: int32(hour*3600 + minute*60 + second)}
	if half != "" {
		stamp = stamp.InHalf(half == "PM")
	}
	ok := isMarked && minute <= 60 && second <= 60 && stamp.Second <= daySeconds && (half != "AM" || hour <= 12)
	if zone := strings.Trim(parts[8], " .]"); ok && zone != "" {
		stamp.Zone, ok = ParseZone(zone)
	}
	return stamp, ok
}

// DateOf reads a date whose year, month and day stand in cells of their own. The month may be a name.
func DateOf(year, month, day Cell) (Stamp, bool) {
	text := ""
	for _, part := range []Cell{day, month, year} {
		if number, ok := WholeIn(part); ok {
			part.Text = strconv.Itoa(number)
		}
		text += inEnglish(part.Text) + " "
	}
	date, ok := parseDate(text, DayFirst)
	return Stamp{HasDate: true, Day: date}, ok
}

// WholeIn reads a small whole number of 0 or more, which may be written like 8.0.
func WholeIn(c Cell) (int, bool) {
	value, ok := plainDecimal(c.Text)
	if !ok || value < 0 || value > 1e6 || value != math.Trunc(value) {
		return 0, false
	}
	return int(value), true
}
