package source

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
	"unicode"

	"zonereach/internal/ingest/cell"
)

// numberFormat is what a spreadsheet's format adds to a number's meaning. How it rounds is left out.
type numberFormat struct {
	date, clock, percent bool
	// mask is set for a format such as 00000 or "NY-"000, whose zeros take the digits of a code.
	mask string
	// power is the power of ten by which the format divides what it shows, unless its own word names another.
	power    int
	currency string
	// words are the rest of the format's own text, such as "/wk" or "sq ft".
	words string
}

// The built-in currency formats are missing, because their symbol is that of whoever opens the file.
var builtInFormats = cell.Meanings(map[numberFormat]string{
	{percent: true}:           "9 10",
	{date: true}:              "14 15 16 17 27 28 29 30 31 36 50 51 54 57 58",
	{clock: true}:             "18 19 20 21 32 33 45 46 47",
	{date: true, clock: true}: "22",
})

var (
	formatLiteral = regexp.MustCompile(`\[\$([^\]-]*)[^\]]*\]|"([^"]*)"|\\(.)|[_*].|\[[^\]]*\]|([$€£¥₹])`)
	scalingCommas = regexp.MustCompile(`[0#?](,+)(?:$|[^0#?,])`)
	// drawnPoint is put among the digits to show lakhs or 万, which commas cannot.
	drawnPoint   = regexp.MustCompile(`[0#?](?:\\\.|!\.|"\.")([0#?]+)`)
	firstWord    = regexp.MustCompile(`^\pL+\.?`)
	codeMask     = regexp.MustCompile(`^[\pL _/-]*(?:0[:/-]?)+00$|^0+$`)
	literalToken = regexp.MustCompile(`[A-Z]{0,3}\p{Sc}|\p{L}+\.?`)
	elapsedHours = regexp.MustCompile(`(?i)\[h+\]`)
)

func parseFormat(code string) numberFormat {
	const longest = 255
	code, _, _ = strings.Cut(code[:min(len(code), longest)], ";")
	code = elapsedHours.ReplaceAllString(code, "h")
	var format numberFormat
	if point := drawnPoint.FindStringSubmatch(code); point != nil {
		format.power, code = len(point[1]), drawnPoint.ReplaceAllString(code, "0.$1")
	}
	shown := formatLiteral.ReplaceAllString(code, "$1$2$3$4")
	literals, end := "", 0
	for _, at := range formatLiteral.FindAllStringSubmatchIndex(code, -1) {
		if between := code[end:at[0]]; strings.Trim(between, "/+-") == "" {
			literals += between
		} else {
			literals += " " + between[len(strings.TrimRight(between, "/+")):]
		}
		literals, end = string(formatLiteral.ExpandString([]byte(literals), "$1$2$3$4", code, at)), at[1]
	}
	literals = strings.Trim(literals, " ()-\u00a0")
	code = strings.ToLower(formatLiteral.ReplaceAllString(code, ""))
	format.currency, format.words = splitCurrency(literals)
	if commas := scalingCommas.FindStringSubmatch(code); commas != nil {
		format.power += 3 * len(commas[1])
	}
	// Only what is shown is divided, so the K or M that makes up for it does not apply.
	if format.power > 0 {
		var named int
		if format.words, named = cutScale(format.words); named != 0 && named != format.power {
			format.power = 0
		}
		if format.currency == "" {
			format.currency, format.words = splitCurrency(format.words)
		}
	}
	code = strings.ReplaceAll(code, "standard", "") // a German spreadsheet's "General"
	format.percent = strings.Contains(code, "%")
	format.clock = strings.ContainsAny(code, "hs")
	format.date = strings.ContainsAny(code, "dy") || strings.Contains(code, "mmm")
	if format.clock || format.date {
		format.words = ""
	}
	if codeMask.MatchString(shown) && format.currency == "" && !format.clock && !format.date {
		format.mask, format.words = strings.TrimSpace(shown), ""
	}
	return format
}

// cutScale takes a word such as "K" or "lakh", or the 万 of "万円", off the start of a format's text.
func cutScale(words string) (rest string, power int) {
	first := firstWord.FindString(words)
	if power = cmp.Or(cell.PowerNamed(first), scaleLetters[strings.ToLower(first)]); power != 0 {
		return strings.TrimSpace(words[len(first):]), power
	}
	power, _ = cell.ScaledCurrency(first)
	for at := range first {
		if power != 0 && at > 0 && cell.Currencies(first[at:]) != nil {
			return words[at:], power
		}
	}
	return words, 0
}

// scaleLetters name a scale only in a format that divides.
var scaleLetters = map[string]int{"t": 3, "t.": 3, "b": 9, "b.": 9}

// masked puts digits in the place of a mask's zeros, from the right. Those left over go in front.
func masked(mask, digits string) string {
	text, first := []byte(mask), strings.IndexByte(mask, '0')
	for at := len(text) - 1; at >= first && digits != ""; at-- {
		if text[at] == '0' {
			text[at], digits = digits[len(digits)-1], digits[:len(digits)-1]
		}
	}
	return string(text[:first]) + digits + string(text[first:])
}

// splitCurrency parts a format's text into its currency and the rest, which is "" unless it has a letter.
func splitCurrency(literals string) (currency, words string) {
	// "ft" after a number is feet, not forints.
	isCurrency := func(text string) bool {
		return cell.Currencies(text) != nil && strings.TrimSuffix(text, ".") != "ft"
	}
	if isCurrency(literals) {
		return literals, ""
	}
	for _, token := range literalToken.FindAllString(literals, -1) {
		// Beside other words, one or two letters are more likely a unit or a scale.
		if isCurrency(token) && (len(token) > 2 || !unicode.IsLetter(rune(token[len(token)-1]))) {
			currency, literals = token, strings.Replace(literals, token, " ", 1)
			break
		}
	}
	if !strings.ContainsFunc(literals, unicode.IsLetter) && !strings.ContainsAny(literals, `%'"`) {
		return currency, ""
	}
	return currency, strings.Join(strings.Fields(literals), " ")
}

// render writes a stored number in full, in a spelling that package cell reads back.
func (f numberFormat) render(stored string, from1904 bool) cell.Cell {
	value, err := strconv.ParseFloat(stored, 64)
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		return cell.Of(stored)
	}
	const lastSerial = 2958465
	if (f.date || f.clock) && value >= 0 && value <= lastSerial {
		return cell.Cell{Text: f.renderTime(value, from1904)}
	}
	switch {
	case f.percent:
		return cell.Cell{Text: significant(value*100) + "%", Typed: true}
	case strings.Trim(stored, "0123456789") != "":
		stored = significant(value)
	case f.mask != "":
		return cell.Cell{Text: masked(f.mask, stored), Typed: strings.Trim(f.mask, "0") == ""}
	}
	if f.currency != "" {
		stored += " " + f.currency
	}
	return cell.Cell{Text: stored, Typed: true}
}

// significant keeps the 15 digits that a spreadsheet does, so that -74.00214699999999 is -74.002147.
func significant(value float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'e', 14, 64), 64)
	return plainNumber(rounded, 64)
}

const secondsInDay = 24 * 60 * 60

func (f numberFormat) renderTime(serial float64, from1904 bool) string {
	const day = secondsInDay
	seconds := int64(math.Round(serial * day))
	if seconds < 2*day {
		if seconds > day {
			seconds -= day // a slot that ends after midnight
		}
		return fmt.Sprintf("%02d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
	}
	origin := time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
	if from1904 {
		origin = time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	}
	moment := time.Unix(origin.Unix()+seconds, 0).UTC()
	if !f.clock && seconds%day == 0 {
		return moment.Format(time.DateOnly)
	}
	return moment.Format(time.DateTime)
}
