package cell

import (
	"cmp"
	"regexp"
	"strings"
)

//nolint:misspell // the words of other languages
var (
	// calendarWords gives the English for each word of a date or a time. Those that add nothing become a space.
	calendarWords = Meanings(map[string]string{
		" Jan ": "jan january januar sty stycznia oca ocak янв января jän jänner janv janvier ene enero janeiro " +
			"gen gennaio januari",
		" Feb ": "lut lutego şub şubat фев февраля feb february februar fév févr février fevrier febrero fev " +
			"fevereiro febbraio februari",
		" Mar ": "marca mart мар марта mar march mär märz mrz mars marzo março mrt maart",
		" Apr ": "kwi kwietnia nis nisan апр апреля apr april avr avril abr abril aprile",
		" May ": "maja mayıs май мая may mai mayo maio mag maggio mei maj",
		" Jun ": "cze czerwca haz haziran июн июня jun june juni juin junio junho giu giugno",
		" Jul ": "lip lipca tem temmuz июл июля jul july juli juil juillet julio julho lug luglio",
		" Aug ": "sie sierpnia ağu ağustos авг августа aug august août aout ago agosto augustus augusti",
		" Sep ": "wrz września eyl eylül сен сентября sep sept september septembre septiembre set setembro settembre",
		" Oct ": "paź października eki ekim окт октября oct october okt oktober octobre octubre out outubro ott ottobre",
		" Nov ": "lis listopada kas kasım ноя ноября nov november novembre noviembre novembro",
		" Dec ": "gru grudnia ara aralık дек декабря dec december dez dezember déc décembre dic diciembre dezembro " +
			"dicembre",
		" AM ": "am morning matin mañana manhã mattina morgens vorm vormittag vormittags öö πμ ص " +
			"午前 上午 早上 凌晨 오전",
		" PM ": "pm afternoon evening soir tarde pomeriggio sera abends nachm nachmittag nachmittags ös μμ م " +
			"午後 下午 晚上 오후",
		" 12 PM ": "noon", " 12 AM ": "midnight", "h": "h",
		" ": "t at of on the st nd rd th er de del um à a las às uhr hrs г в r kl klo om ore alle 年 月 日 년 월 일 " +
			"mo di mi do fr sa so lun mer jeu ven sam dim",
	})
	weekdayNames = Meanings(map[int32]string{
		0: "mon monday montag lundi lunes lunedì segunda maandag måndag",
		1: "tue tues tuesday dienstag mardi martes martedì terça dinsdag tisdag",
		2: "wed wednesday mittwoch mercredi miércoles mercoledì quarta woensdag onsdag",
		3: "thu thur thurs thursday donnerstag jeudi jueves giovedì quinta donderdag torsdag",
		4: "fri friday freitag vendredi viernes venerdì sexta vrijdag fredag",
		5: "sat saturday samstag samedi sábado sabato zaterdag lördag",
		6: "sun sunday sonntag dimanche domingo domenica zondag söndag",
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
		if _, isWeekday := ParseWeekday(Cell{Text: word}); isWeekday {
			return " "
		}
		return cmp.Or(calendarWords[strings.ToLower(word)], word)
	})
}

// IsMonth reports whether a word names a month.
func IsMonth(word string) bool { return len(calendarWords[word]) == len(" Jan ") }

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
