package cell

import (
	"math"
	"strings"
	"time"
)

const daySeconds = 24 * 60 * 60

// The first seconds of 1990 and of 2100.
const firstSecond, lastSecond = 631152000, 4102444800

// Order is the order of day and month in a date.
type Order byte

// The orders.
const (
	DayFirst Order = iota + 1
	MonthFirst
)

// Stamp is a date, a time of day, or both, as written.
type Stamp struct {
	HasDate, HasClock bool
	// Shows is the order that a date such as 13/04/2026 proves.
	Shows Order
	// Doubt is set for a date such as 03/04/2026. Its Day is then the day-first reading, and OtherDay the other.
	Doubt bool
	// Leans is the order that goes with the spelling: points with day first, AM and PM with month first.
	Leans Order
	// ShortYear is set when the year is the last of three numbers of two digits.
	ShortYear bool
	// HasOffset is set when the time is Offset seconds ahead of UTC.
	HasOffset bool

	// Day counts from 1970-01-01, and Second from midnight.
	Day, OtherDay int32
	Second        int32
	Offset        int32
	// Zone is the name of a time zone, when there is one and no offset.
	Zone string
}

// Zoned reports whether the stamp says which clock it was read from.
func (s Stamp) Zoned() bool { return s.HasOffset || s.Zone != "" }

// DayIn returns the day, with a doubt settled by the order.
func (s Stamp) DayIn(order Order) int32 {
	if s.Doubt && order == MonthFirst {
		return s.OtherDay
	}
	return s.Day
}

func (s Stamp) daysLater(days int32) Stamp {
	s.Day, s.OtherDay = s.Day+days, s.OtherDay+days
	return s
}

// At returns the stamp's date at the time of day of another, and in its zone.
// Databases write a date as its local midnight in UTC, which east of Greenwich is late on the day before.
func (s Stamp) At(clock Stamp) Stamp {
	if s.HasOffset && s.Offset == 0 && s.Second > daySeconds/2 {
		s = s.daysLater(1)
	}
	s.HasClock, s.Second = true, clock.Second
	s.HasOffset, s.Offset, s.Zone = clock.HasOffset, clock.Offset, clock.Zone
	return s
}

// In returns the stamp in the zone of another.
func (s Stamp) In(zone Stamp) Stamp {
	s.HasOffset, s.Offset, s.Zone = zone.HasOffset, zone.Offset, zone.Zone
	return s
}

// ParseZone reads a time zone alone, such as "UTC", "+05:30", "GMT-4" or "Europe/Paris". A Clock tells whether a name is one.
func ParseZone(text string) (Stamp, bool) {
	stamp, ok := ParseStamp(Cell{Text: "12:00:00 " + text})
	return stamp, ok && stamp.Zoned() && !stamp.HasDate && stamp.Second == daySeconds/2
}

// DateOf reads a date whose year, month and day stand in cells of their own. The month may be a name.
func DateOf(year, month, day Cell) (Stamp, bool) {
	number, ok := WholeIn(month)
	if !ok {
		number = int(monthNames[strings.ToLower(strings.TrimSuffix(month.Text, "."))])
	}
	years, _ := WholeIn(year)
	if len(year.Text) == 2 {
		years += 2000
	}
	days, _ := WholeIn(day)
	stamp := Stamp{HasDate: true}
	stamp.Day, ok = dayNumber(years, number, days)
	return stamp, ok
}

//nolint:misspell // the words of other languages
var weekdayNames = Meanings(map[int32]string{
	0: "mon monday montag lundi lunes lunedì segunda maandag måndag", 1: "tue tues tuesday dienstag mardi martes martedì terça dinsdag tisdag",
	2: "wed wednesday mittwoch mercredi miércoles mercoledì quarta woensdag onsdag", 3: "thu thur thurs thursday donnerstag jeudi jueves giovedì quinta donderdag torsdag",
	4: "fri friday freitag vendredi viernes venerdì sexta vrijdag fredag", 5: "sat saturday samstag samedi sábado sabato zaterdag lördag",
	6: "sun sunday sonntag dimanche domingo domenica zondag söndag",
})

// ParseWeekday reads a weekday's name as the days since Monday.
func ParseWeekday(c Cell) (int32, bool) {
	day, ok := weekdayNames[strings.TrimSuffix(strings.ToLower(c.Text), "-feira")]
	return day, ok
}

// WholeIn reads a small whole number of 0 or more, which may be written like 8.0.
func WholeIn(c Cell) (int, bool) {
	value, ok := plainDecimal(c.Text)
	if !ok || value < 0 || value > 1e6 || value != math.Trunc(value) {
		return 0, false
	}
	return int(value), true
}

// ParseStamp reads a date, a time of day, or both: in words or figures, as an epoch, or as a spreadsheet's serial number.
func ParseStamp(c Cell) (Stamp, bool) {
	if seconds, inUTC, ok := PlainSeconds(c.Text); ok {
		stamp := stampAt(seconds)
		stamp.HasOffset = inUTC
		return stamp, true
	}
	if len(c.Text) > longestNumber || c.Text == "" {
		return Stamp{}, false
	}
	text := fold(c.Text)
	// Microsoft's services write an epoch as /Date(1778768100000)/.
	if epoch, isWrapped := strings.CutPrefix(text, "/Date("); isWrapped {
		text = epoch[:digitsAt(epoch, 0)]
	}
	if digits := digitsAt(text, 0); digits == len(text) {
		if stamp, ok := compactStamp(text); ok {
			return stamp, true
		}
	}
	if value, ok := plainDecimal(text); ok {
		return numericStamp(value)
	}
	scanner := stampScanner{text: text}
	if stamp, ok := scanner.scan(); ok {
		return stamp, true
	}
	number, ok := ParseNumber(Cell{Text: text})
	value, _ := number.Float(number.Doubt.Other(), 0)
	// A spreadsheet shows an epoch as 1.78291E+12 and saves it so, which loses the time of day.
	if mantissa, _, found := strings.Cut(text, "E+"); !ok || !number.Bare() || (found && len(mantissa) <= len("1.78291")) {
		return Stamp{}, false
	}
	return numericStamp(value)
}

// PlainSeconds is the fast path for "2026-05-04 08:15:00", with a T or a Z or neither, and for a whole epoch in seconds
// or milliseconds. It returns the seconds since 1970.
func PlainSeconds(text string) (seconds int64, inUTC, ok bool) {
	const length = len(time.DateTime)
	// From 199 on, the digits may be a date's.
	if (len(text) == 10 || len(text) == 13) && text[0] == '1' && text[1] < '9' && digitsAt(text, 0) == len(text) {
		return int64(wholeNumber(text[:10])), true, true
	}
	inUTC = len(text) == length+1 && text[length] == 'Z'
	if (len(text) != length && !inUTC) || text[4] != '-' || text[7] != '-' || (text[10] != 'T' && text[10] != ' ') || text[13] != ':' || text[16] != ':' {
		return 0, false, false
	}
	ok = true
	pair := func(at int) int {
		tens, ones := text[at]-'0', text[at+1]-'0'
		ok = ok && tens <= 9 && ones <= 9
		return int(tens*10 + ones)
	}
	hour, minute, second := pair(11), pair(14), pair(17)
	day, isDay := dayNumber(pair(0)*100+pair(2), pair(5), pair(8))
	return int64(day)*daySeconds + int64(hour*3600+minute*60+second), inUTC, ok && isDay && hour < 24 && minute < 60 && second < 60
}

// compactStamp reads 20260504, alone or followed by hours, minutes and seconds.
func compactStamp(digits string) (Stamp, bool) {
	if len(digits) < 8 || len(digits) > 14 || len(digits)%2 == 1 || digits[:3] < "199" || digits[:3] > "209" {
		return Stamp{}, false
	}
	day, ok := dayNumber(wholeNumber(digits[:4]), wholeNumber(digits[4:6]), wholeNumber(digits[6:8]))
	second, clockOK := compactClock(digits[8:])
	return Stamp{HasDate: true, HasClock: len(digits) > 8, Day: day, Second: second}, ok && clockOK
}

// compactClock reads 08, 0815 or 081500.
func compactClock(digits string) (int32, bool) {
	digits += "000000"[len(digits):]
	return secondOfDay(wholeNumber(digits[:2]), wholeNumber(digits[2:4]), wholeNumber(digits[4:]))
}

// secondOfDay allows 24:00, a leap second, and the 07:60 that some slot lists have.
func secondOfDay(hour, minute, second int) (int32, bool) {
	total := hour*3600 + minute*60 + second
	return int32(total), minute <= 60 && second <= 60 && total <= daySeconds
}

// numericStamp tells serial days and the units of an epoch apart by size: from 1990 to 2099 no two overlap.
func numericStamp(value float64) (Stamp, bool) {
	const serialOf1970 = 25569
	if seconds := math.Round((value - serialOf1970) * daySeconds); seconds >= firstSecond && seconds < lastSecond {
		stamp := stampAt(int64(seconds))
		stamp.HasClock = value != math.Trunc(value)
		return stamp, true
	}
	for _, perSecond := range [...]float64{1, 1e3, 1e6, 1e9} {
		if seconds := value / perSecond; seconds >= firstSecond && seconds < lastSecond {
			stamp := stampAt(int64(seconds))
			stamp.HasOffset = true
			return stamp, true
		}
	}
	return Stamp{}, false
}

func stampAt(seconds int64) Stamp {
	return Stamp{HasDate: true, HasClock: true, Day: int32(seconds / daySeconds), Second: int32(seconds % daySeconds)}
}

var daysBeforeMonth = [...]int{0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365}

// dayNumber counts the days from 1970-01-01 to a real date up to 2099, a span in which every fourth year is a leap year.
func dayNumber(year, month, day int) (int32, bool) {
	if year < 1970 || year > 2099 || month < 1 || month > 12 || day < 1 {
		return 0, false
	}
	before, length := daysBeforeMonth[month-1], daysBeforeMonth[month]-daysBeforeMonth[month-1]
	if year%4 == 0 && month == 2 {
		length++
	} else if year%4 == 0 && month > 2 {
		before++
	}
	return int32((year-1970)*365 + (year-1969)/4 + before + day - 1), day <= length
}
