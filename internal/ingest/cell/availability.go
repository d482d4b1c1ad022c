package cell

import (
	"regexp"
	"slices"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest/vocabulary"
)

// Availability is what a cell says of a billboard being for sale.
type Availability struct {
	Unavailable bool
	// IsStatus is set for a word such as "Booked", which means the same under any header, unlike "Yes" or "Active".
	IsStatus bool
	// From and To are nil unless the cell gives a date. With Unavailable they bound the booking instead.
	From, To *dataset.Date
}

var (
	statusWords = vocabulary.Meanings(map[bool]string{
		false: "status.free", true: "status.taken",
	})
	// saleWords say yes only in a column that is known to be about availability.
	saleWords = vocabulary.Set("status.now")
	negations = vocabulary.Set("status.not")
	untilWord = vocabulary.Set("status.until")
	// These leave out the day that they name.
	beforeWords = vocabulary.Set("status.before")
	afterWords  = vocabulary.Set("status.after")
	exceptWords = vocabulary.Set("status.except")
	// partly available is neither.
	partWords = vocabulary.Set("status.partly")

	dateInText = regexp.MustCompile(`\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{2,4}|` +
		`\d\d?(?:st|nd|rd|th|\.)?[ -]\pL{3,10}\.?,?[ -]\d{2,4}|\pL{3,9}\.? \d\d?(?:st|nd|rd|th)?,? \d{4}`)
)

// ParseAvailability reads a yes or no, a word such as "Booked", a first date, a range of dates, or "Booked
// until 3 May 2027".
func ParseAvailability(c Cell, order Order) (Availability, bool) {
	if len(c.Text) > longestNumber {
		return Availability{}, false
	}
	text := strings.ToLower(fold(c.Text))
	if mark, isMark := availabilityMarks[strings.ToLower(c.Text)]; isMark {
		return Availability{Unavailable: !mark}, true
	}
	if yes, isAnswer := answers[strings.TrimSuffix(strings.TrimSuffix(text, ".0"), ".")]; isAnswer {
		return Availability{Unavailable: !yes}, true
	}
	times := Times{Order: order}
	if stamp, ok := times.Parse(c); ok && stamp.HasDate {
		return Availability{From: new(dataset.Date(stamp.Day))}, true
	}
	words := Words(dateInText.ReplaceAllString(text, " "))
	says := func(set map[string]bool) bool {
		return slices.ContainsFunc(words, func(word string) bool { return set[word] })
	}
	found, known := statusIn(words)
	dates := dateInText.FindAllString(text, 2)
	for i, date := range dates {
		stamp, ok := times.Parse(Cell{Text: date})
		if !ok || !stamp.HasDate {
			return found, false
		}
		day := dataset.Date(stamp.Day)
		switch isAlone := len(dates) == 1; {
		case i == 1, isAlone && says(untilWord):
			found.To = &day
		case isAlone && says(beforeWords) && found.Unavailable:
			found = Availability{IsStatus: true, From: &day}
		case isAlone && says(beforeWords):
			found.To = new(day - 1)
		case isAlone && says(afterWords):
			found.From = new(day + 1)
		default:
			found.From = &day
		}
	}
	// A billboard has one run of free days, so one with a gap counts as booked.
	if says(exceptWords) && len(dates) > 0 {
		return Availability{Unavailable: true, IsStatus: true}, true
	}
	// "Available from March" and "Available in 2 weeks" give a limit that was not read.
	isOtherWord := func(word string) bool {
		_, isStatus := statusWords[word]
		return !isStatus && !saleWords[word] && !answers[word] && !negations[word] && !availabilityFiller[word]
	}
	hasOtherLimit := len(dates) == 0 && !found.Unavailable && len(words) > 1 && slices.ContainsFunc(words, isOtherWord)
	return found, (known || len(dates) > 0) && !hasOtherLimit
}

var (
	// availabilityMarks mean something else here than as a plain yes or no.
	availabilityMarks  = Meanings(map[bool]string{true: "○ ◯ 〇 s", false: "× ✗ ✘ n/a na"})
	availabilityFiller = vocabulary.Set("status.filler")
)

func statusIn(words []string) (found Availability, known bool) {
	negated := false
	for i, word := range words {
		unavailable, isStatus := statusWords[word]
		switch {
		case partWords[word]:
			return found, false
		case isStatus && unavailable != negated:
			return Availability{Unavailable: true, IsStatus: true}, true
		case isStatus:
			found.IsStatus, known = true, true
		case saleWords[word], i == 0 && len(word) > 1 && answers[word]:
			found.Unavailable, known = negated, true
		}
		negated = negated || negations[word]
	}
	if negated && !known {
		return Availability{Unavailable: true}, true
	}
	return found, known
}

// looseWords mean booked only where availability is the subject.
var looseWords = vocabulary.Set("status.loose")

// StartsAsBooked reports whether a cell of free text starts with a word such as "sold".
func StartsAsBooked(c Cell) bool {
	if c.Text == "" || isDigit(c.Text[0]) {
		return false
	}
	words := Words(strings.ToValidUTF8(c.Text[:min(len(c.Text), longestNumber)], ""))
	if len(words) > 1 && (words[0] == "on" || negations[words[0]]) {
		found, _ := statusIn(words[:2])
		return found.Unavailable && found.IsStatus
	}
	return len(words) > 0 && statusWords[words[0]] && !looseWords[words[0]]
}

var (
	// takenPhrases have _ between their words.
	takenPhrases = vocabulary.Set("status.phrase")
	// mannerWords follow a "sold" that says how, as in "sold as a pair".
	mannerWords = vocabulary.Set("status.manner")
)

// SaysTaken reports whether free text says anywhere that something is sold, or not for sale.
func SaysTaken(text string) bool {
	const longestPhrase = 4
	words := slices.Concat([]string{""}, Words(text), []string{"", ""})
	for i := 1; words[i] != ""; i++ {
		for end := i + 1; end <= min(i+longestPhrase, len(words)); end++ {
			if takenPhrases[strings.Join(words[i:end], "_")] {
				return true
			}
		}
		taken, isStatus := statusWords[words[i]]
		isManner := mannerWords[words[i+1]] && words[i+2] != "of"
		if isStatus && taken != negations[words[i-1]] && !looseWords[words[i]] && !isManner {
			return true
		}
	}
	return false
}
