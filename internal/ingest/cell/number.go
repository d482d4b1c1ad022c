package cell

import (
	"math"
	"strconv"
	"strings"

	"zonereach/internal/ingest/vocabulary"
)

// Mark is a decimal mark, or 0 for none.
type Mark byte

// The decimal marks.
const (
	Point Mark = '.'
	Comma Mark = ','
)

// Other returns the mark that groups thousands when this one starts the decimals.
func (m Mark) Other() Mark {
	if m == Comma {
		return Point
	}
	return Comma
}

// Number is a number with whatever stood around it.
type Number struct {
	// plain is in the form that strconv reads, with a doubtful mark taken as the decimal one.
	plain string
	// Shows is the decimal mark that the spelling proves, as "0,5" and "1.234.567" both prove a comma.
	Shows Mark
	// Doubt is the mark in a spelling such as "1,250", which may group thousands or start decimals.
	Doubt         Mark
	Before, After string
}

// longestNumber bounds the work spent on a cell that is plainly no number.
const longestNumber = 100

// ParseNumber reads the first number in a cell, with any grouping and any way of writing a minus.
func ParseNumber(c Cell) (Number, bool) {
	if len(c.Text) > longestNumber {
		return Number{}, false
	}
	text := fold(c.Text)
	start := numberStart(text)
	if start < 0 {
		return Number{}, false
	}
	end := numberEnd(text, start)
	number, ok := readDigits(text[start:end])
	if exponent := exponentAt(text, end); exponent > 0 {
		number.plain += text[end : end+exponent]
		number.Shows, number.Doubt = number.Shows|number.Doubt, 0
		end += exponent
	}
	if c.Typed {
		number.Shows, number.Doubt = 0, 0
	}
	number.Before, number.After = strings.TrimSpace(text[:start]), strings.TrimSpace(text[end:])
	if number.takeMinus() {
		number.plain = "-" + number.plain
	}
	return number, ok
}

func numberStart(text string) int {
	start := strings.IndexAny(text, "0123456789")
	// The point in ".5" belongs to the number, and the one in "Rs.500" does not.
	if start > 0 && isMark(text[start-1]) && (start == 1 || !isLetter(text[start-2])) {
		start--
	}
	return start
}

func isMark(c byte) bool { return c == '.' || c == ',' }

func isLetter(c byte) bool { return (c|0x20)-'a' < 26 || c >= 0x80 }

func numberEnd(text string, start int) int {
	end := start + digitsAt(text, start)
	for end < len(text) {
		following := digitsAt(text, end+1)
		isGrouping := (text[end] == ' ' || text[end] == '\'') && following == 3
		if !isGrouping && (!isMark(text[end]) || following == 0) {
			break
		}
		end += 1 + following
	}
	return end
}

func exponentAt(text string, start int) int {
	if start+1 >= len(text) || text[start]|0x20 != 'e' {
		return 0
	}
	length := 1
	if text[start+1] == '+' || text[start+1] == '-' {
		length++
	}
	if digits := digitsAt(text, start+length); digits > 0 && digits <= 3 {
		return length + digits
	}
	return 0
}

const separators = ".,' "

// readDigits reads digits with separators between them.
func readDigits(body string) (Number, bool) {
	first, last := strings.IndexAny(body, separators), strings.LastIndexAny(body, separators)
	if last < 0 {
		return Number{plain: body}, true
	}
	mark := Mark(body[last])
	switch {
	case first == last && isMark(body[last]):
		number := Number{plain: strings.Replace(body, ",", ".", 1), Shows: mark}
		if isGrouped(body, body[last]) {
			number.Shows, number.Doubt = 0, mark
		}
		return number, true
	case body[first] == body[last]:
		number := Number{plain: strings.ReplaceAll(body, body[last:last+1], "")}
		if isMark(body[last]) {
			number.Shows = mark.Other()
		}
		return number, isGrouped(body, body[last])
	default:
		whole := strings.ReplaceAll(body[:last], body[first:first+1], "")
		number := Number{plain: whole + "." + body[last+1:], Shows: mark}
		// Latin America marks its millions with an apostrophe: 1'500.000.
		if body[first] == '\'' && len(body)-last == len(".000") {
			number.Shows, number.Doubt = 0, mark
		}
		return number, isMark(body[last]) && isGrouped(body[:last], body[first])
	}
}

// isGrouped reports whether the separator cuts a whole number into thousands, or into India's lakhs and crores.
func isGrouped(body string, separator byte) bool {
	at := digitsAt(body, 0)
	if at == 0 || at > 3 || body[0] == '0' {
		return false
	}
	size := 0
	for at < len(body) {
		size = digitsAt(body, at+1)
		if body[at] != separator || (size != 3 && (size != 2 || separator != ',')) {
			return false
		}
		at += 1 + size
	}
	return size == 3
}

// takeMinus removes the sign from the text around the number, and reports whether it was a minus.
func (n *Number) takeMinus() bool {
	if n.Before == "" && n.After == "" {
		return false
	}
	for _, noCents := range []string{",--", ".--", ",-", ".-", ":-", "/-", "/="} {
		var isWhole bool
		if n.After, isWhole = strings.CutPrefix(n.After, noCents); isWhole && n.Doubt != 0 {
			n.plain, n.Shows, n.Doubt = n.Plain(n.Doubt.Other(), 0), n.Doubt.Other(), 0
		}
	}
	before, after := n.Before, n.After
	switch {
	case strings.Contains(before, "(") && strings.Contains(after, ")"):
		before, after = strings.Replace(before, "(", "", 1), strings.Replace(after, ")", "", 1)
	case strings.HasPrefix(before, "-") || strings.HasSuffix(before, "-"):
		before = strings.Replace(before, "-", "", 1)
	case after == "-":
		after = ""
	}
	negative := before != n.Before || after != n.After
	if after == "." {
		after = ""
	}
	// An apostrophe is how spreadsheets and exports mark a number as text.
	n.Before, n.After = strings.Trim(before, "+' "), strings.TrimSpace(after)
	return negative
}

// Bare reports whether nothing stood around the number.
func (n Number) Bare() bool { return n.Before == "" && n.After == "" }

// Plain writes the number for strconv, times ten to the given power. The mark settles a doubt.
func (n Number) Plain(decimal Mark, power int) string {
	plain := n.plain
	if n.Doubt != 0 && n.Doubt != decimal {
		plain = strings.Replace(plain, ".", "", 1)
	}
	if power == 0 {
		return plain
	}
	if at := strings.IndexAny(plain, "eE"); at >= 0 {
		exponent, _ := strconv.Atoi(plain[at+1:])
		plain, power = plain[:at], power+exponent
	}
	return plain + "e" + strconv.Itoa(power)
}

// Float returns the value of Plain, and whether it is of a size that a planner could mean.
func (n Number) Float(decimal Mark, power int) (float64, bool) {
	const largest = 1e30
	value, err := strconv.ParseFloat(n.Plain(decimal, power), 64)
	if value == 0 {
		value = 0 // not −0
	}
	return value, err == nil && math.Abs(value) <= largest
}

// Decimal returns the value of a number that never runs into thousands, so that a lone mark starts its decimals.
func (n Number) Decimal() (float64, bool) { return n.Float(n.Doubt, 0) }

// Marks counts what a column's numbers show of its decimal mark.
type Marks struct {
	Points, Commas, Doubts int
}

// See counts one number.
func (m *Marks) See(n Number) {
	switch {
	case n.Shows == Point:
		m.Points++
	case n.Shows == Comma:
		m.Commas++
	case n.Doubt != 0:
		m.Doubts++
	}
}

// Shown returns the decimal mark that nearly all of the evidence proves, or 0.
func (m Marks) Shown() Mark {
	const clearly = 9
	switch {
	case m.Points > clearly*m.Commas:
		return Point
	case m.Commas > clearly*m.Points:
		return Comma
	}
	return 0
}

// multipliers are the words that scale a number, by their power of ten.
var multipliers = vocabulary.Meanings(map[int]string{
	3: "scale.thousand", 4: "scale.myriad", 5: "scale.lakh", 6: "scale.million", 7: "scale.crore",
	8: "scale.hundred_million", 9: "scale.billion",
})

// PowerNamed returns the power of ten that a word such as "lakhs" or "Mio." stands for, or 0.
func PowerNamed(word string) int { return multipliers[strings.ToLower(strings.TrimSuffix(word, "."))] }

// ParseCount reads a quantity such as "410,220" or "1.2M". The power of ten is for Plain and Float.
func ParseCount(c Cell) (number Number, power int, ok bool) {
	number, ok = ParseNumber(c)
	if number.After != "" {
		power = PowerNamed(number.After)
	}
	return number, power, ok && number.Before == "" && (number.After == "" || power != 0)
}

// ParseShare reads "0.35" or "35%". inPercent is set when the column's header has the sign. It may be over 1.
func ParseShare(c Cell, inPercent bool) (float64, bool) {
	number, ok := ParseNumber(c)
	power := 0
	switch around := number.Before + number.After; {
	case around == "%" || (around == "" && inPercent):
		power = -2
	case around != "":
		return 0, false
	}
	value, inRange := number.Float(number.Doubt, power)
	return value, ok && inRange
}
