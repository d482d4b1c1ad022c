package header

import (
	"regexp"
	"slices"
	"strings"

	"zonereach/internal/ingest/cell"
)

// TimePart is a part of a date or a time that has a column of its own.
type TimePart int

// The parts.
const (
	Year TimePart = iota + 1
	Month
	Day
	Hour
	Minute
	Second
)

//nolint:misspell // the words of other languages
var (
	timeParts = cell.Meanings(map[TimePart]string{
		Year:   "year yr yyyy jahr annee ano anio anno jaar ar vuosi rok yıl tahun год 年 년",
		Month:  "month mon mo monat mois mes mese maand manad kuukausi miesiac mesic ay bulan месяц 月 월",
		Day:    "day dd dom mdate mday tag jour dia giorno dag paiva dzien den gun hari день 日 일",
		Hour:   "hour hours hr hh h stunde heure hora ora uur timme tunti godzina hodina saat jam час 時 时 小时 시",
		Minute: "minute minutes min mins mi mm minuten minuto minutos minuti minuut minut minuta dakika menit минута минуты 分 分钟 분",
		Second: "second seconds sec secs ss sekunde sekunden seconde secondes segundo segundos secondi sekunda saniye секунда секунды 秒 초",
	})
	localWords    = cell.Set("local lokal lokale locale ortszeit lokalzeit lokalny yerel местное 現地 本地 当地")
	midnightWords = cell.Set("midnight mitternacht minuit medianoche mezzanotte middernacht mam mpm sam")
)

// TimePart returns the part that the header names, as "Year" and "departure_hour" do and "day_of_week" does not, or 0.
func (h Header) TimePart() TimePart {
	var parts []TimePart
	for _, word := range h.written {
		if part := timeParts[word]; part != 0 {
			parts = append(parts, part)
		} else if !lists("of o d van since till ending beginning decimal dezimal utc local start end trip time date event survey travel visit "+filler, meaningOf(word)) && !localWords[word] {
			return 0
		}
	}
	// "Day of month" and "hour of day" name the smaller part.
	if len(parts) == 1 || (len(parts) == 2 && parts[0] == parts[1]+1) {
		return parts[0]
	}
	return 0
}

// ClockStyle returns the style that a header such as "minutes after midnight" gives its numbers.
func (h Header) ClockStyle() (style cell.ClockStyle, isNamed bool) {
	has := func(part TimePart) bool {
		return slices.ContainsFunc(h.written, func(word string) bool { return timeParts[word] == part })
	}
	isOfDay := h.hasWord(midnightWords) || (has(Day) && h.Has("of"))
	switch {
	case h.Has("decimal dezimal"):
		return cell.DecimalHours, true
	case has(Hour) && !h.hasWord(midnightWords):
	case has(Minute) && h.Has("5 10 15 30 60"): // the length of a slot, not a unit
	case has(Minute) && (isOfDay || h.Has("time")), h.Has("mam mpm"):
		return cell.MinutesOfDay, true
	case has(Second) && isOfDay:
		return cell.SecondsOfDay, true
	}
	return 0, false
}

// IsTimeOfDay reports whether the header counts from midnight, and so names a time although it names a unit too.
func (h Header) IsTimeOfDay() bool {
	_, isNamed := h.ClockStyle()
	return isNamed && (h.hasWord(midnightWords) || h.Has("of"))
}

// MayBeTime is false when the header names something else that is written like a time, or is about another one.
func (h Header) MayBeTime() bool {
	return !h.Has(notATime+" id number later") && !h.IsIdentifier() && !h.IsDemographic() && !h.hasWord(measurementWords)
}

var (
	inBrackets = regexp.MustCompile(`[(\[（][^)\]）]*`)
	// layoutWord matches the parts of a pattern such as dd/mm/yyyy hh:mm:ss.
	layoutWord = regexp.MustCompile(`^(?:\d+|[ymdhsjtaz]+|[ymd]+t?[hms]+)$`)
	//nolint:misspell // the words of other languages
	harmlessWords = cell.Set("iso format ms millis milliseconds micros microseconds ns nanoseconds since after past from of am pm clock standard daylight " +
		"decimal dezimal thousands millions k final adjusted optional required people persons approx estimated nach seit apres depuis")
)

// UnknownInBrackets returns the words in brackets that name no part of a time, time zone, layout or scale.
func (h Header) UnknownInBrackets(clock *cell.Clock) []string {
	inner := Parse(strings.Join(inBrackets.FindAllString(h.full, -1), " "), "")
	if _, isZone := inner.Zone(clock); isZone || inner.Power() != 0 {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(inner.written), func(word string) bool {
		return timeParts[word] != 0 || localWords[word] || midnightWords[word] || harmlessWords[word] || flowWords[word] || countWords[word] || countingWords[word] ||
			layoutWord.MatchString(word) || lists("time date stamp hour start end person trip household weight "+filler, meaningOf(word))
	})
}

// IsHourEnding reports whether the header numbers each hour by its end, from 1 to 24, as traffic counts do.
func (h Header) IsHourEnding() bool {
	return h.Has("hour") && slices.Contains(h.written, "ending") && h.written[0] != "ending"
}

// NamesHalfOfDay reports whether the header is like "AM/PM".
func (h Header) NamesHalfOfDay() bool { return h.Has("ampm meridiem") || (h.Has("am") && h.Has("pm")) }

var timeEnding = regexp.MustCompile(`(?i)(?:time|zeit|tijd|hora|heure|uur)$`)

// EndsLikeTime reports whether the header is a contraction such as STARTIME.
func (h Header) EndsLikeTime() bool { return timeEnding.MatchString(h.Text) }

// NamesElapsed reports whether the header names the time since some start.
func (h Header) NamesElapsed() bool {
	return h.Has("elapsed offset since delta relative") && !TimeZone.Names(h)
}

// SaysLocal reports whether the header calls its times local.
func (h Header) SaysLocal() bool { return h.hasWord(localWords) }

var (
	writtenOffset = regexp.MustCompile(`(?i)(?:utc|gmt)[ _]?([+\-−] ?\d{1,2}(?::?\d\d)?)|\(([+\-−]\d\d:?\d\d)\)`)
	writtenZone   = regexp.MustCompile(`[A-Z][A-Za-z]+/[A-Za-z_/]+`)
	// These zones' names are also words, and count only in capitals.
	zonesThatAreWords = cell.Set("et ct mt pt ut art cat eat wet west pet cot wat adt central")
)

// Zone returns the time zone that the header names, as in "Time (UTC-04:00)" or "pickup_time_est".
func (h Header) Zone(clock *cell.Clock) (cell.Stamp, bool) {
	names := writtenZone.FindAllString(h.full, -1)
	if offset := writtenOffset.FindStringSubmatch(h.full); offset != nil {
		names = append(names, strings.ReplaceAll(offset[1]+offset[2], " ", ""))
	}
	if h.Has("utc") {
		names = append(names, "UTC")
	}
	for _, word := range h.written {
		upper := strings.ToUpper(word)
		if (len(word) > 1 || word == "z") && word[0] >= 'a' && (!zonesThatAreWords[word] || (strings.Contains(h.full, upper) && h.full != strings.ToUpper(h.full))) {
			names = append(names, upper)
		}
	}
	for _, name := range names {
		if zone, ok := cell.ParseZone(name); ok && clock.Knows(zone) {
			return zone, true
		}
	}
	return cell.Stamp{}, false
}
