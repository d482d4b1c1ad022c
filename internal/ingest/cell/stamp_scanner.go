package cell

import (
	"cmp"
	"regexp"
	"strings"
	"time"
)

var (
	monthNames = Meanings(map[time.Month]string{
		time.January:   "jan january januar sty stycznia oca ocak янв января jän jänner janv janvier ene enero janeiro gen gennaio januari",
		time.February:  "lut lutego şub şubat фев февраля feb february februar fév févr février fevrier febrero fev fevereiro febbraio februari",
		time.March:     "marca mart мар марта mar march mär märz mrz mars marzo março mrt maart",
		time.April:     "kwi kwietnia nis nisan апр апреля apr april avr avril abr abril aprile",
		time.May:       "maja mayıs май мая may mai mayo maio mag maggio mei maj",
		time.June:      "cze czerwca haz haziran июн июня jun june juni juin junio junho giu giugno",
		time.July:      "lip lipca tem temmuz июл июля jul july juli juil juillet julio julho lug luglio",
		time.August:    "sie sierpnia ağu ağustos авг августа aug august août aout ago agosto augustus augusti",
		time.September: "wrz września eyl eylül сен сентября sep sept september septembre septiembre set setembro settembre",
		time.October:   "paź października eki ekim окт октября oct october okt oktober octobre octubre out outubro ott ottobre",
		time.November:  "lis listopada kas kasım ноя ноября nov november novembre noviembre novembro",
		time.December:  "gru grudnia ara aralık дек декабря dec december dez dezember déc décembre dic diciembre dezembro dicembre",
	})
	// stampFiller are the words that add nothing: weekdays, ordinals and small words between the parts.
	stampFiller = Set("t at of on the st nd rd th er de del um à a las às uhr h hrs г в r kl klo om ore alle 年 月 日 년 월 일 " +
		"mon tue tues wed thu thur thurs fri sat sun monday tuesday wednesday thursday friday saturday sunday " +
		"mo di mi do fr sa so montag dienstag mittwoch donnerstag freitag samstag sonntag " +
		"lun mer jeu ven sam dim lundi mardi mercredi jeudi vendredi samedi dimanche lunes martes miércoles jueves viernes sábado domingo")
	halvesOfDay = Meanings(map[int]string{
		morning:   "am morning matin mañana manhã mattina morgens vorm vormittag vormittags öö πμ ص 午前 上午 早上 凌晨 오전",
		afternoon: "pm afternoon evening soir après-midi tarde pomeriggio sera abends nachm nachmittag nachmittags ös μμ م 午後 下午 晚上 오후",
	})
)

const (
	morning = iota + 1
	afternoon
)

// stampScanner takes the parts of a date and time in whatever order they come.
type stampScanner struct {
	text  string
	at    int
	stamp Stamp

	numbers [3]string // of the date
	count   int
	month   time.Month // when given by name
	half    int

	hour, minute, second int
}

// unspacedClock respells 8時15分30秒 and its like with colons.
var unspacedClock = regexp.MustCompile(`(\d+)[時时点시] ?(?:(\d+)[分분] ?(?:(\d+)[秒초])?)?`)

func (s *stampScanner) scan() (Stamp, bool) {
	if !isPrintableASCII(s.text) {
		s.text = unspacedClock.ReplaceAllStringFunc(s.text, func(clock string) string {
			parts := unspacedClock.FindStringSubmatch(clock)
			return " " + parts[1] + ":" + cmp.Or(parts[2], "0") + ":" + cmp.Or(parts[3], "0") + " "
		})
		s.text = strings.ReplaceAll(s.text, "日", "日 ")
	}
	for s.at < len(s.text) {
		ok := true
		switch c := s.text[s.at]; {
		case isDigit(c):
			ok = s.number()
		case isLetter(c):
			ok = s.word()
		case s.startsOffset():
			ok = s.offset()
		case (c == '(' || c == '[') && s.stamp.HasOffset:
			s.at = len(s.text) // the name of the offset just read
		default:
			ok = strings.IndexByte(" ,./-:_@()[]'", c) >= 0
			s.at++
		}
		if !ok {
			return Stamp{}, false
		}
	}
	ok := s.finishDate() && s.finishClock()
	return s.stamp, ok && (s.stamp.HasDate || s.stamp.HasClock)
}

func (s *stampScanner) peek(ahead int) byte {
	if s.at+ahead < len(s.text) {
		return s.text[s.at+ahead]
	}
	return 0
}

func (s *stampScanner) digits() string {
	start := s.at
	s.at += digitsAt(s.text, start)
	return s.text[start:s.at]
}

func (s *stampScanner) dateIsComplete() bool { return s.count == 3 || (s.count == 2 && s.month != 0) }

func (s *stampScanner) number() bool {
	digits := s.digits()
	switch {
	case !s.stamp.HasClock && len(digits) <= 2 && (s.dateIsComplete() || s.clockFollows()):
		return s.clock(digits)
	case !s.stamp.HasClock && s.dateIsComplete() && (len(digits) == 4 || len(digits) == 6):
		s.stamp.HasClock = true
		s.hour, s.minute, s.second = wholeNumber(digits[:2]), wholeNumber(digits[2:4]), wholeNumber(digits[4:])
		s.skipFraction()
	case s.count == 0 && len(digits) == 8:
		s.numbers, s.count = [3]string{digits[:4], digits[4:6], digits[6:]}, 3
	case s.dateIsComplete() || len(digits) > 4:
		return false
	default:
		if s.count == 0 && s.peek(0) == '.' {
			s.stamp.Leans = DayFirst
		}
		s.numbers[s.count] = digits
		s.count++
	}
	return true
}

// clockFollows reports whether the number just read is an hour, as in 8:15, 8h15, 8am and 8.15 pm.
func (s *stampScanner) clockFollows() bool {
	if s.peek(0) == ':' || s.peek(0)|0x20 == 'h' {
		return true
	}
	rest := s.text[s.at:]
	// "kl. 08.15" and "8.15 Uhr" cannot be dates, which have a third number or a month.
	if s.count == 0 && s.month == 0 && s.peek(0) == '.' && digitsAt(rest, 1) == 2 && !strings.ContainsAny(rest[3:], "0123456789") {
		return true
	}
	if s.count == 0 && s.peek(0) == '.' && digitsAt(rest, 1) == 2 {
		rest = rest[3:]
	}
	half, _ := halfOfDay(strings.TrimLeft(rest, " "))
	return half != 0
}

func (s *stampScanner) clock(hour string) bool {
	s.stamp.HasClock, s.hour = true, wholeNumber(hour)
	separator := s.peek(0)
	if strings.IndexByte(":.-hH", separator) < 0 || !isDigit(s.peek(1)) {
		return separator != ':'
	}
	s.at++
	minute, second := s.digits(), ""
	if s.peek(0) == separator && isDigit(s.peek(1)) {
		s.at++
		second = s.digits()
		s.skipFraction()
	}
	s.minute, s.second = wholeNumber(minute), wholeNumber(second)
	return len(minute) <= 2 && len(second) <= 2
}

func (s *stampScanner) skipFraction() {
	if (isMark(s.peek(0)) || s.peek(0) == ':') && isDigit(s.peek(1)) {
		s.at++
		s.digits()
	}
}

// halfOfDay reads AM, p.m., "a. m." or a lone "p" at the start of the text, and returns its length.
func halfOfDay(text string) (half, length int) {
	if text == "" || (text[0]|0x20 != 'a' && text[0]|0x20 != 'p') {
		return 0, 0
	}
	half = morning
	if text[0]|0x20 == 'p' {
		half = afternoon
	}
	rest := strings.TrimLeft(text[1:], ". ")
	switch {
	case rest == "":
		return half, len(text)
	case rest[0]|0x20 == 'm' && (len(rest) == 1 || !isLetter(rest[1])):
		return half, len(text) - len(rest) + 1
	}
	return 0, 0
}

func (s *stampScanner) word() bool {
	if half, length := halfOfDay(s.text[s.at:]); half != 0 {
		s.half, s.at = half, s.at+length
		return true
	}
	start := s.at
	for isLetter(s.peek(0)) {
		s.at++
	}
	word := s.text[start:s.at]
	if word == "T" {
		return true
	}
	lower := strings.ToLower(word)
	switch {
	case lower == "z" || lower == "utc" || lower == "gmt":
		s.stamp.HasOffset = true
	case monthNames[lower] != 0:
		s.month = monthNames[lower] // the last wins, because "mar" is also Tuesday
	case halvesOfDay[lower] != 0:
		s.half = halvesOfDay[lower]
	case lower == "noon" || lower == "midnight":
		s.stamp.HasClock, s.hour, s.half = true, 12, map[string]int{"noon": afternoon, "midnight": morning}[lower]
	case stampFiller[lower]:
	default:
		return s.zoneName(start)
	}
	return true
}

// zoneName takes a word after the time as the name of a zone. Whether it is one is for a Clock to find.
func (s *stampScanner) zoneName(start int) bool {
	if !s.stamp.HasClock || s.stamp.Zone != "" {
		return false
	}
	if s.peek(0) == '/' {
		for s.at < len(s.text) && strings.IndexByte(" )]", s.text[s.at]) < 0 {
			s.at++
		}
	}
	for _, ending := range [...]string{" Standard Time", " Daylight Time", " Time"} {
		if strings.HasPrefix(s.text[s.at:], ending) {
			s.at += len(ending)
		}
	}
	s.stamp.Zone = s.text[start:s.at]
	return true
}

func (s *stampScanner) startsOffset() bool {
	// In "08:15 04-05-2026" a dash that follows a number of the date belongs to the date.
	inDate := !s.dateIsComplete() && s.count > 0 && s.text[s.at-1] != ' '
	return s.stamp.HasClock && isDigit(s.peek(1)) && (s.peek(0) == '+' || (s.peek(0) == '-' && !inDate))
}

func (s *stampScanner) offset() bool {
	negative := s.peek(0) == '-'
	s.at++
	hours, minutes := s.digits(), ""
	if len(hours) > 2 {
		hours, minutes = hours[:len(hours)-2], hours[len(hours)-2:]
	} else if s.peek(0) == ':' {
		s.at++
		minutes = s.digits()
	}
	s.stamp.HasOffset, s.stamp.Offset = true, int32(wholeNumber(hours)*3600+wholeNumber(minutes)*60)
	if negative {
		s.stamp.Offset = -s.stamp.Offset
	}
	return len(hours) <= 2 && len(minutes) <= 2 && wholeNumber(hours) <= 14 && wholeNumber(minutes) < 60
}

func (s *stampScanner) finishClock() (ok bool) {
	if s.half != 0 {
		if !s.stamp.HasClock || s.hour > 23 || (s.hour > 12 && s.half == morning) {
			return false
		}
		s.hour = s.hour%12 + (s.half-morning)*12
		if s.stamp.Leans == 0 {
			s.stamp.Leans = MonthFirst
		}
	}
	if s.stamp.HasOffset {
		s.stamp.Zone = ""
	}
	s.stamp.Second, ok = secondOfDay(s.hour, s.minute, s.second)
	return ok
}

func (s *stampScanner) finishDate() (ok bool) {
	if s.count == 0 && s.month == 0 {
		return true
	}
	if !s.dateIsComplete() || (s.count == 3 && s.month != 0) {
		return false
	}
	first, second, last := wholeNumber(s.numbers[0]), wholeNumber(s.numbers[1]), s.numbers[s.count-1]
	yearIsFirst := len(s.numbers[0]) == 4
	s.stamp.HasDate = true
	switch {
	case s.month != 0 && yearIsFirst:
		s.stamp.Day, ok = dayNumber(first, int(s.month), second)
	case s.month != 0:
		s.stamp.Day, ok = dayNumber(fullYear(last), int(s.month), first)
	case yearIsFirst:
		s.stamp.Day, ok = dayNumber(first, second, wholeNumber(last))
	default:
		s.stamp.ShortYear = len(last) == 2
		ok = s.dayAndMonth(first, second, fullYear(last))
	}
	// Spreadsheets and databases write a bare time of day on their day zero.
	if !ok && s.stamp.HasClock && (first == 1899 || last == "1899" || first == 1900 || last == "1900") {
		s.stamp, ok = Stamp{HasClock: true}, true
	}
	return ok
}

func (s *stampScanner) dayAndMonth(first, second, year int) bool {
	dayFirst, dayFirstOK := dayNumber(year, second, first)
	monthFirst, monthFirstOK := dayNumber(year, first, second)
	switch {
	case dayFirstOK && monthFirstOK:
		s.stamp.Day, s.stamp.OtherDay, s.stamp.Doubt = dayFirst, monthFirst, first != second
	case dayFirstOK:
		s.stamp.Day, s.stamp.Shows = dayFirst, DayFirst
	case monthFirstOK:
		s.stamp.Day, s.stamp.Shows = monthFirst, MonthFirst
	}
	return dayFirstOK || monthFirstOK
}

func fullYear(digits string) int {
	year := wholeNumber(digits)
	switch {
	case len(digits) != 2:
		return year
	case year >= 70:
		return 1900 + year
	}
	return 2000 + year
}
