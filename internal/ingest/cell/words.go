package cell

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"zonereach/internal/ingest/vocabulary"
)

var signWords = map[rune]string{'#': "number", '№': "number", '%': "percent", '+': "plus", '²': "sq", '㎡': "sqm"}

var numberSign = strings.NewReplacer("N°", "№", "n°", "№")

// Words cuts text into lower-case words without accents, at spaces, punctuation, digits and capitals:
// "A18+ WeeklyImps" gives a, 18, plus, weekly, imps. A currency symbol is a word.
func Words(text string) []string {
	var words []string
	var word []rune
	flush := func() {
		if len(word) > 0 {
			words, word = append(words, norm.NFC.String(string(word))), word[:0]
		}
	}
	previous := ' '
	for _, r := range norm.NFD.String(numberSign.Replace(fold(text))) {
		switch {
		case unicode.Is(unicode.Mn, r) && unicode.In(previous, unicode.Latin, unicode.Greek):
			continue
		case unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r):
			if unicode.IsDigit(r) != unicode.IsDigit(previous) || (unicode.IsUpper(r) && unicode.IsLower(previous)) {
				flush()
			}
			word = append(word, unicode.ToLower(r))
		default:
			flush()
			if sign, isWord := signWords[r]; isWord {
				words = append(words, sign)
			} else if unicode.Is(unicode.Sc, r) {
				words = append(words, string(r))
			}
		}
		previous = r
	}
	flush()
	return words
}

var (
	answers = vocabulary.Meanings(map[bool]string{
		true: "answer.yes", false: "answer.no",
	})
	digitalFormats = vocabulary.Set("format.digital")
	staticFormats  = vocabulary.Set("format.static")
)

// ParseDigital reads a yes or no, or a format that says as much, such as "Digital Bulletin" or "Poster".
func ParseDigital(c Cell) (digital, ok bool) {
	text := strings.ToLower(strings.TrimSuffix(strings.TrimSuffix(fold(c.Text), ".0"), "."))
	if digital, ok = answers[text]; ok {
		return digital, true
	}
	if words := Words(text); len(words) > 0 && len(words[0]) > 1 {
		if digital, ok = answers[words[0]]; ok {
			return digital, true
		}
	}
	return FormatIsDigital(c)
}

// FormatIsDigital reads the name of a format.
func FormatIsDigital(c Cell) (digital, ok bool) {
	negated := false
	for _, word := range Words(c.Text) {
		if digitalFormats[word] {
			return !negated, true
		}
		ok, negated = ok || staticFormats[word], word == "non" || word == "not"
	}
	return false, ok
}
