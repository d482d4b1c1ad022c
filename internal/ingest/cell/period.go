package cell

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"zonereach/internal/dataset"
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
	periodNouns = Meanings(map[int]string{
		oneSlot:     "slot slots",
		1:           "hour hours hr hrs stunde heure hora ora uur час",
		oneDay:      "day days tag tage tages jour jours dia dias giorno giorni dag dagen dzien день сутки 日",
		oneWeek:     "week weeks wk wks pw woche wochen semaine semaines semana semanas settimana settimane weken vecka uge tydzien неделя неделю 週 周",
		2 * oneWeek: "fortnight catorcena quattordicina bisemana",
		oneMonth:    "month months mo mos mth mths pcm monat monate monats mois mes meses mese maand miesiac месяц 月",
		unsupported: "year years yr yrs annum jahr quarter qtr dekade decade minute minutes second seconds spot spots play plays weekend weekday",
	})
	// A number before these is seldom a count of them, as in "Adults 18 weekly".
	periodAdjectives = Meanings(map[int]string{
		1:           "hourly",
		oneDay:      "daily taglich journalier diario diaria giornaliero",
		oneWeek:     "weekly wkly wochentlich hebdo hebdomadaire semanal semanales settimanale",
		2 * oneWeek: "fortnightly biweekly catorcenal",
		oneMonth:    "monthly monatlich mensuel mensual mensuales mensal mensile 月額",
		unsupported: "yearly annual annually quarterly bimonthly",
	})
	countWords = Meanings(map[int]string{
		0: "half semi", 1: "one", 2: "two bi", 3: "three", 4: "four", 5: "five", 6: "six", 7: "seven", 8: "eight", 10: "ten", 12: "twelve",
	})
	periodLetters  = map[string]int{"h": 1, "d": oneDay, "w": oneWeek}
	periodFiller   = Set("per p a each every pro par por al je za в period cycle flight")
	periodsByHours = map[int]dataset.Period{
		oneSlot: dataset.PerSlot, 1: dataset.PerHour, oneDay: dataset.PerDay, oneWeek: dataset.PerWeek,
		2 * oneWeek: dataset.PerTwoWeeks, 4 * oneWeek: dataset.PerFourWeeks, oneMonth: dataset.PerMonth,
	}
)

// PeriodWords lists the words that FindPeriod knows.
func PeriodWords() []string {
	return slices.Concat(slices.Collect(maps.Keys(periodNouns)), slices.Collect(maps.Keys(periodAdjectives)), []string{"four", "two"})
}

// FindPeriod looks for a length of time among a header's words. When one is named that we have no period for,
// such as "8 weeks", or two that differ, named is set and the period is "".
func FindPeriod(words []string) (period dataset.Period, named bool) {
	for i := range words {
		hours := hoursAt(words, i)
		if hours == 0 {
			continue
		}
		if named && periodsByHours[hours] != period {
			return "", true
		}
		period, named = periodsByHours[hours], true
	}
	return period, named
}

// hoursAt returns the length of time that ends at a word, or 0.
func hoursAt(words []string, i int) int {
	if words[i] == "tag" && i > 0 && words[i-1] == "price" {
		return 0 // not the German for a day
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

// numbered are the words that a number labels, so that "Q4 weekly rate" is not for four weeks.
var numbered = Set("q h t tier zone option phase level band class group")

// countBefore returns the count in front of a word. It is 0 where it is no whole number, as in "1.5 weeks" and "2-4 weeks".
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

// ParsePeriod reads a cell such as "week", "4 Weeks" or "per month".
func ParsePeriod(text string) (dataset.Period, bool) {
	if period := dataset.Period(text); slices.Contains(dataset.Periods, period) {
		return period, true
	}
	words := slices.DeleteFunc(Words(strings.ToLower(text)), func(word string) bool { return periodFiller[word] })
	if len(words) == 1 && periodLetters[words[0]] != 0 {
		words = []string{"1", words[0]}
	}
	if len(words) == 0 || len(words) > 2 {
		return "", false
	}
	if _, counted := periodCount(words[0]); len(words) == 2 && !counted {
		return "", false
	}
	period, _ := FindPeriod(words)
	return period, period != ""
}
