// Package cell reads one cell of a table: a number, an amount, a size, a place or a time, however it is spelled.
// Where a spelling has two readings, it returns both, and leaves the choice to whoever sees the whole column.
package cell

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"
)

// Cell is the text of one cell, without space around it.
type Cell struct {
	Text string
	// Typed is set when the file stored a number as a number, so that a point in Text is surely a decimal point.
	Typed bool
}

// Of returns the cell for some text, without padding, or the ="…" or apostrophe that marks it as text for a
// spreadsheet.
func Of(text string) Cell {
	if text == "" {
		return Cell{}
	}
	first, last := text[0], text[len(text)-1]
	if first > ' ' && first < utf8.RuneSelf && first != '=' && first != '\'' && last > ' ' && last < utf8.RuneSelf {
		return Cell{Text: text}
	}
	text = strings.TrimFunc(text, func(r rune) bool { return isGap(r) || isInvisible(r) })
	if len(text) >= 3 && strings.HasPrefix(text, `="`) && strings.Index(text[2:], `"`) == len(text)-3 {
		text = strings.TrimSpace(text[2 : len(text)-1])
	}
	// '008 and '=A1 are marked, while '90s Diner is not.
	if rest, isMarked := strings.CutPrefix(text, "'"); isMarked && rest != "" {
		if strings.IndexByte("=+-@", rest[0]) >= 0 || (isDigit(rest[0]) && !strings.Contains(rest, " ")) {
			text = rest
		}
	}
	return Cell{Text: text}
}

func isGap(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }

func isInvisible(r rune) bool {
	return r == '\ufeff' || r == '\u200b' || r == '\u200e' || r == '\u200f' || (r >= '\u202a' && r <= '\u202e')
}

var placeholders = Set("- -- – — . ? na n/a n.a. #n/a <na> nan nat null nil none (null) \\n undefined unknown")

// Blank reports whether the cell is empty or holds a placeholder such as "n/a".
func (c Cell) Blank() bool {
	if c.Text == "" {
		return true
	}
	return len(c.Text) <= len("undefined") && !isDigit(c.Text[len(c.Text)-1]) && placeholders[strings.ToLower(c.Text)]
}

// Tidy returns text fit to keep: valid UTF-8 on one line, with accents composed.
// A stray byte is read as Windows-1252, which is how one gets into a UTF-8 file.
func Tidy(text string) string {
	if isPrintableASCII(text) {
		return text
	}
	var tidy strings.Builder
	inGap := false
	for i := 0; i < len(text); {
		r, size := utf8.DecodeRuneInString(text[i:])
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(text[i])
		}
		i += size
		switch {
		case isInvisible(r):
		case r != ' ' && isGap(r):
			if !inGap {
				tidy.WriteByte(' ')
			}
			inGap = true
		default:
			tidy.WriteRune(r)
			inGap = r == ' '
		}
	}
	return norm.NFC.String(strings.TrimSpace(tidy.String()))
}

// fold respells typographic signs and the digits of other scripts in ASCII.
func fold(text string) string {
	if isPrintableASCII(text) {
		return text
	}
	return strings.Map(foldRune, width.Fold.String(Tidy(text)))
}

func foldRune(r rune) rune {
	switch r {
	case '−', '–', '—', '‐', '‑':
		return '-'
	case '’', '‘', '′', '´':
		return '\''
	case '”', '“', '″':
		return '"'
	case 'º', '˚':
		return '°'
	case '×', '✕':
		return 'x'
	case '٫':
		return '.'
	case '٬':
		return ','
	}
	for _, zero := range [...]rune{'٠', '۰', '०', '๐'} {
		if r >= zero && r <= zero+9 {
			return '0' + r - zero
		}
	}
	return r
}

func isPrintableASCII(text string) bool {
	for i := range len(text) {
		if text[i] < ' ' || text[i] > '~' {
			return false
		}
	}
	return true
}

func isDigit(c byte) bool { return c-'0' <= 9 }

// digitsAt counts the digits that start at an index.
func digitsAt(text string, start int) int {
	end := start
	for end < len(text) && isDigit(text[end]) {
		end++
	}
	return end - start
}

// wholeNumber returns the value of a short run of digits.
func wholeNumber(digits string) int {
	value := 0
	for i := range len(digits) {
		value = value*10 + int(digits[i]-'0')
	}
	return value
}

// Set returns the set of the words in a list.
func Set(list string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(list) {
		set[word] = true
	}
	return set
}

// Meanings turns lists of spellings by meaning into the meaning of each spelling.
func Meanings[M comparable](spellings map[M]string) map[string]M {
	meanings := map[string]M{}
	for meaning, list := range spellings {
		for word := range strings.FieldsSeq(list) {
			meanings[word] = meaning
		}
	}
	return meanings
}
