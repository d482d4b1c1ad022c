package units

import (
	"regexp"
	"slices"
	"strings"

	"zonereach/internal/format"
)

// mostWords is the most that one unit number is made of, as in "NY 101 B".
const mostWords = 4

const monthName = `(?i:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|` +
	`aug(?:ust)?|sept?(?:ember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)`

var (
	datedYear = regexp.MustCompile(`\b(?:\d\d?[/.]\d\d?[/.](?:20)?\d\d|` +
		`(?:\d\d? )?` + monthName + `\.?(?: \d\d?(?:st|nd|rd|th)?)?,? 20\d\d)\b`)
	// noUnit matches amounts of money, shares, addresses of mail and of the web, and the numbering of a list.
	noUnit = regexp.MustCompile(`\p{Sc} ?\d+(?:[.,]\d{3}\b)*(?:[.,]\d\d?\b)?[kKmM]?|` +
		`\d[\d.,]*(?:\p{Sc}| ?%)|\S+@\S+|https?://\S+|^\s*\d{1,3}[.)]\s`)
	// otherFigure matches dates, times, sizes, ordinals and telephone numbers, which a vendor may yet use as a number.
	otherFigure = regexp.MustCompile(`(?i)^(?:\d+[/.-]\d+[/.-]\d+|\d+/\d+|\d+['’]?[x×]\d+|` +
		`\d+(?:st|nd|rd|th|am|pm|k|-?weeks?|-?days?)|\+\d+|\d{3}-\d{4})$`)
	bareNumber  = regexp.MustCompile(`^\d+$`)
	betweenLots = regexp.MustCompile(`[,;|\t()\[\]]|[.:!?](?:\s|$)|\s[-–—/]\s`)
	months      = regexp.MustCompile(`^` + monthName + `$`)
)

// afterAUnit are the words that follow a unit's number in a sentence, where others follow a count or a house's number.
var afterAUnit = strings.Fields("and or plus for at on in from is are was were has have as with too also please but")

// AddText reads unit numbers as they come in an email: in a list, in a table or in sentences.
func (f *Finder) AddText(text string) {
	for line := range strings.Lines(text) {
		if whole := strings.TrimSpace(line); f.knows(whole) && !betweenLots.MatchString(whole) {
			f.add(whole, "", "")
			continue
		}
		for i, lot := range betweenLots.Split(noUnit.ReplaceAllString(datedYear.ReplaceAllString(line, ";"), ";"), -1) {
			f.addWords(wordsOf(lot), line, i == 0)
		}
	}
}

func wordsOf(lot string) (words []string) {
	for word := range strings.FieldsSeq(lot) {
		if word = strings.Trim(word, `#*•·"'“”‘’<>-–—&`); word != "" {
			words = append(words, word)
		}
	}
	return words
}

func (f *Finder) addWords(words []string, line string, opensLine bool) {
	for at := 0; at < len(words); at++ {
		length := min(mostWords, len(words)-at)
		for length > 1 && !f.knows(strings.Join(words[at:at+length], " ")) {
			length--
		}
		text, doubt := strings.Join(words[at:at+length], " "), ""
		if isProse(words, at, opensLine) && length == 1 || !hasDigit(text) && length < len(words) {
			doubt = "It stands in " + format.Quote(strings.Join(words[max(at-1, 0):min(at+length+2, len(words))], " ")) + "."
		}
		switch parts := strings.Split(text, "/"); {
		case f.knows(text):
			f.add(text, line, doubt)
		case otherFigure.MatchString(text) && !slices.ContainsFunc(parts, f.knowsLong):
		case len(parts) > 1:
			f.addWords(parts, line, false)
		case hasDigit(text) && doubt == "":
			f.miss(text)
		}
		at += length - 1
	}
}

// knowsLong tells "1001/1002" from a date.
func (f *Finder) knowsLong(text string) bool { return len(text) > 2 && f.knows(text) }

// isProse reports whether a word is a number that seems to count something, or to belong to a date or an address.
func isProse(words []string, at int, opensLine bool) bool {
	if !bareNumber.MatchString(words[at]) {
		return false
	}
	if at > 0 && months.MatchString(words[at-1]) {
		return true
	}
	if at+1 == len(words) || hasDigit(words[at+1]) || slices.Contains(afterAUnit, strings.ToLower(words[at+1])) {
		return false
	}
	// "1001 Main Street" is a row of a list, and "12 units" is not.
	next := words[at+1]
	return at > 0 || !opensLine || next == strings.ToLower(next) || months.MatchString(next)
}
