package cell

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest/vocabulary"
)

// Lengths of time in hours, and two that have none.
const (
	oneSlot     = -1
	unsupported = -2
	oneDay      = 24
	oneWeek     = 7 * oneDay
	oneMonth    = 30 * oneDay
)

var (
	periodNouns = vocabulary.Meanings(map[int]string{
		oneSlot: "period.slot", 1: "period.hour", oneDay: "period.day", oneWeek: "period.week",
		2 * oneWeek: "period.fortnight", oneMonth: "period.month", unsupported: "period.other",
	})
	// A number before these is seldom a count of them, as in "Adults 18 weekly".
	periodAdjectives = vocabulary.Meanings(map[int]string{
		1: "every.hour", oneDay: "every.day", oneWeek: "every.week", 2 * oneWeek: "every.fortnight",
		oneMonth: "every.month", unsupported: "every.other",
	})
	// afterPer are lengths of time only after a word such as "per", being other words too.
	afterPer = Meanings(map[int]string{
		oneDay: "den", oneWeek: "sem", oneMonth: "man md", unsupported: "an ar play plays",
	})
	perWords   = Set("per pr pro par por za pris prix tarif precio cena kr sek nok dkk €")
	countWords = Meanings(map[int]string{
		0: "half semi", 1: "one 一", 2: "two bi zwei deux dos due twee 二 两", 3: "three 三",
		4: "four vier quatre cuatro quatro quattro 四", 5: "five", 6: "six", 7: "seven", 8: "eight", 10: "ten", 12: "twelve",
	})
	periodLetters  = Meanings(map[int]string{1: "h", oneDay: "d j gg", oneWeek: "w v sem"})
	periodFiller   = vocabulary.Set("period.filler")
	periodsByHours = map[int]dataset.Period{
		oneSlot: dataset.PerSlot, 1: dataset.PerHour, oneDay: dataset.PerDay, oneWeek: dataset.PerWeek,
		2 * oneWeek: dataset.PerTwoWeeks, 4 * oneWeek: dataset.PerFourWeeks, oneMonth: dataset.PerMonth,
	}
)

// PeriodWords lists the words that FindSpan knows.
func PeriodWords() []string {
	return slices.Concat(slices.Collect(maps.Keys(periodNouns)), slices.Collect(maps.Keys(periodAdjectives)),
		[]string{"four", "two", "vier", "zwei", "twee", "一", "二", "两", "四"})
}

// IsPeriodWord reports whether the word at an index is part of a length of time, as both are in "four weeks".
func IsPeriodWord(words []string, i int) bool {
	_, counted := periodCount(words[i])
	return hoursAt(words, i) != 0 || (counted && i+1 < len(words) && hoursAt(words, i+1) != 0)
}

func startsWithPeriodNoun(text string) bool {
	words := Words(text)
	return len(words) > 0 && words[0] != "pw" && words[0] != "pcm" &&
		(periodNouns[words[0]] != 0 || periodLetters[words[0]] != 0)
}

// Span is a length of time as a number of one of our periods: "8 weeks" is 8 times a week. The zero value is none.
type Span struct {
	Period dataset.Period
	Times  int
}

// Once returns the span of one period, or none for "".
func Once(period dataset.Period) Span { return Span{period, min(len(period), 1)} }

// InFourWeeks returns how many of the span make four weeks, or 0 for one that has no length.
func (s Span) InFourWeeks() float64 {
	for hours, period := range periodsByHours {
		if period == s.Period && hours > 0 {
			return 4 * oneWeek / float64(hours*s.Times)
		}
	}
	return 0
}

func (s Span) String() string {
	if s.Times > 1 {
		return strconv.Itoa(s.Times) + " " + string(s.Period) + "s"
	}
	return string(s.Period)
}

// FindSpan looks for a length of time among a header's words. When one is named that we have no period for,
// such as a year, or two that differ, named is set and the span is none.
func FindSpan(words []string) (span Span, named bool) {
	found := 0
	for i := range words {
		hours := hoursAt(words, i)
		if hours != 0 && found != 0 && hours != found {
			return Span{}, true
		}
		found = cmp.Or(hours, found)
	}
	if found <= 0 || periodsByHours[found] != "" {
		return Once(periodsByHours[found]), found != 0
	}
	for _, hours := range []int{oneMonth, oneWeek, oneDay} {
		if found%hours == 0 {
			return Span{periodsByHours[hours], found / hours}, true
		}
	}
	return Span{}, true
}

// hoursAt returns the length of time that ends at a word, or 0.
func hoursAt(words []string, i int) int {
	if words[i] == "tag" && i > 0 && words[i-1] == "price" {
		return 0 // not the German for a day
	}
	if hours := idiomAt(words, i); hours != 0 {
		return hours
	}
	count, counted := countBefore(words, i)
	hours, isNoun := periodNouns[words[i]]
	if !isNoun && counted {
		hours, isNoun = periodLetters[words[i]]
	}
	if !isNoun {
		hours = periodAdjectives[words[i]]
		counted = counted && count <= 13
	}
	switch {
	case hours <= 0 || !counted:
		return hours
	case count == 0:
		return unsupported
	}
	return hours * count
}

// idiomAt returns the length of time of a word that depends on the one before it, or 0.
func idiomAt(words []string, i int) int {
	word, before := words[i], ""
	if i > 0 {
		before = words[i-1]
	}
	switch {
	case word == "lunar" && (before == "pret" || before == "tarif" || before == "chirie"):
		return oneMonth // Romanian
	case word == "lunar", before == "lunar" && periodNouns[word] == oneMonth:
		return 4 * oneWeek // Australia's lunar period
	case before == "p" && word == "m", before == "m" && word == "c":
		return oneMonth
	case before == "p" && word == "w":
		return oneWeek
	case before == "p" && word == "a", before == "bi" && word == "monthly":
		return unsupported
	case perWords[before]:
		return afterPer[word]
	}
	return 0
}

// numbered are the words that a number labels, so that "Q4 weekly rate" is not for four weeks.
var numbered = Set("q h t tier zone option phase level band class group")

// countBefore returns the count in front of a word. It is 0 where it is no whole number, as in "1.5 weeks" and
// "2-4 weeks".
func countBefore(words []string, i int) (count int, counted bool) {
	if i == 0 || (i > 1 && numbered[words[i-2]] && isDigit(words[i-1][0])) {
		return 0, false
	}
	count, counted = periodCount(words[i-1])
	if counted && i > 1 && len(words[i-2]) == 1 && isDigit(words[i-2][0]) {
		return 0, true
	}
	return count, counted
}

func periodCount(word string) (int, bool) {
	if count, err := strconv.Atoi(word); err == nil && len(word) <= 3 && word[0] != '0' {
		return count, true
	}
	count, ok := countWords[word]
	return count, ok
}

// ParseSpan reads a cell such as "week", "8 Weeks" or "per month". named is set for any length of time, even "annual".
func ParseSpan(text string) (span Span, named bool) {
	if period := dataset.Period(text); slices.Contains(dataset.Periods, period) {
		return Once(period), true
	}
	if len(text) > longestNumber {
		return Span{}, false
	}
	words := Words(strings.TrimPrefix(strings.ToLower(text), "每"))
	if joined := strings.Join(words, ""); joined == "pm" || joined == "man" {
		return Once(dataset.PerMonth), true
	}
	words = slices.DeleteFunc(words, func(word string) bool { return periodFiller[word] })
	if len(words) == 1 && periodLetters[words[0]] != 0 {
		words = []string{"1", words[0]}
	}
	for i := range words {
		if !IsPeriodWord(words, i) {
			return Span{}, false
		}
	}
	return FindSpan(words)
}

// ParsePeriod reads a cell that names exactly one of our periods.
func ParsePeriod(text string) (dataset.Period, bool) {
	if span, _ := ParseSpan(text); span.Times == 1 {
		return span.Period, true
	}
	return "", false
}
