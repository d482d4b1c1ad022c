package table

import (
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
	// width is the length to which a format such as 00000 pads with zeros.
	width    int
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
	scalingCommas = regexp.MustCompile(`[0#?],+(?:$|[^0#?,])`)
	scaleWord     = regexp.MustCompile(`(?i)^(?:thousands?|millions?|tsd|mio|mn|mm|bn|[kmbt]\b|千|百万)\.?`)
	literalToken  = regexp.MustCompile(`[A-Z]{0,3}\p{Sc}|\p{L}+\.?`)
	elapsedHours  = regexp.MustCompile(`(?i)\[h+\]`)
)

func parseFormat(code string) numberFormat {
	const longest = 255
	code, _, _ = strings.Cut(code[:min(len(code), longest)], ";")
	code = elapsedHours.ReplaceAllString(code, "h")
	var format numberFormat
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
	// Commas after the digits divide only what is shown, so the K or M that makes up for them does not apply.
	if scalingCommas.MatchString(code) {
		format.words = strings.TrimSpace(scaleWord.ReplaceAllString(format.words, ""))
		if format.currency == "" {
			format.currency, format.words = splitCurrency(format.words)
		}
	}
	format.percent = strings.Contains(code, "%")
	format.clock = strings.ContainsAny(code, "hs") && !strings.Contains(code, "standard")
	format.date = (strings.ContainsAny(code, "dy") || strings.Contains(code, "mmm")) && !strings.Contains(code, "standard")
	if format.clock || format.date {
		format.words = ""
	}
	if strings.Trim(code, "0") == "" && literals == "" {
		format.width = len(code)
	}
	return format
}

// splitCurrency parts a format's text into its currency and the rest, which is "" unless it has a letter.
func splitCurrency(literals string) (currency, words string) {
	// "ft" after a number is feet, not forints.
	isCurrency := func(text string) bool { return cell.Currencies(text) != nil && strings.TrimSuffix(text, ".") != "ft" }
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
	if !strings.ContainsFunc(literals, func(r rune) bool { return unicode.IsLetter(r) || strings.ContainsRune(`%'"`, r) }) {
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
	case strings.Trim(stored, "0123456789") == "":
		stored = strings.Repeat("0", max(f.width-len(stored), 0)) + stored
	default:
		stored = significant(value)
	}
	if f.currency != "" {
		stored += " " + f.currency
	}
	return cell.Cell{Text: stored, Typed: true}
}

// significant keeps the 15 digits that a spreadsheet does, so that -74.00214699999999 is -74.002147.
func significant(value float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'e', 14, 64), 64)
	if size := math.Abs(rounded); size > 1e21 || (size < 1e-21 && size > 0) {
		return strconv.FormatFloat(rounded, 'e', -1, 64)
	}
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}

func (f numberFormat) renderTime(serial float64, from1904 bool) string {
	const day = 24 * 60 * 60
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
