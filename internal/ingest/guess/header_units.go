package guess

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"zonereach/internal/ingest/cell"
)

func (h header) span() cell.Span {
	span, _ := cell.FindSpan(h.written)
	return span
}

// namesOtherSpan reports whether the header names a length of time that we have no period for, or two that differ.
func (h header) namesOtherSpan() bool {
	span, named := cell.FindSpan(h.written)
	return named && span.Times == 0
}

// unit returns the unit of length that the header names, or 0. It looks from the right, because of "Width in m".
func (h header) unit() cell.Unit {
	for _, text := range slices.Backward(h.written) {
		if unit := cell.UnitNamed(text); unit != 0 {
			return unit
		}
	}
	return 0
}

// areaUnit returns the unit of a rate such as "per m2" or "Rate/sqft", and 0 for a header that names no area.
func (h header) areaUnit() cell.Unit {
	for i, text := range h.written {
		isSquare := lists("sqm qm mq kvm sqft sft sf 平米 平方米", text) || (i > 0 && lists("sq square кв", h.written[i-1]))
		if i+1 < len(h.written) && !cell.IsPeriodWord(h.written, i+1) {
			isSquare = isSquare || lists("2 sq cuadrado quadrado carre", h.written[i+1])
		}
		if unit := cell.UnitNamed(text); isSquare && (unit == cell.Metre || unit == cell.Foot) {
			return unit
		}
	}
	return 0
}

// seconds returns those in the unit of time that the header names, or 1.
func (h header) seconds() float64 {
	for _, text := range slices.Backward(h.written) {
		if text == "ms" {
			return 0.001
		} else if seconds := cell.SecondsIn(text); seconds != 0 {
			return seconds
		}
	}
	return 1
}

var (
	thousands = regexp.MustCompile(`(?i)(?:^|[^\d,. ]) ?'?000'?s?\b|\bx ?1[,. ]?000\b|\b(?:in|en|em|i) 1[,. ]?000s?\b|` +
		`[(\[]1[,. ]?000s?\b|[(\[][$€£]?k[$€£]?[)\]]|\b[kt][$€£]|[$€£]k\b|[ _]k$`)
	millions = regexp.MustCompile(`(?i)[(\[](?:in )?[$€£]?mm?[$€£]?[)\]]`)
)

// power returns the power of ten that a header such as "Impressions (000s)" or "price_cents" puts on its numbers.
func (h header) power() int {
	switch {
	case thousands.MatchString(h.full):
		return 3
	case millions.MatchString(h.full):
		return 6
	case h.has("cents"):
		return -2
	}
	for i := range h.written {
		if power := h.powerAt(i); power != 0 {
			return power
		}
	}
	return 0
}

func (h header) powerAt(i int) int {
	text := h.written[i]
	// A letter or two is more often a unit. In Mexico, a price in MN is in the national currency.
	isVague := lists("k l m mm", text) || (text == "mn" && h.has("tarifa precio costo renta"))
	// The million of "over 3 million impressions" belongs to its own figure.
	if isVague || (i > 0 && (lookUp(h.written[i-1]).in("+per") || h.hasFigureBefore(i))) {
		return 0
	}
	power, _ := cell.ScaledCurrency(text)
	return cmp.Or(power, cell.PowerNamed(text))
}

func (h header) hasFigureBefore(i int) bool {
	return strings.Trim(h.written[i-1], digits) == "" && strings.Contains(h.full, h.written[i-1]+" "+h.written[i])
}

func (h header) isPerThousand() bool {
	for i := 1; i < len(h.written); i++ {
		if lookUp(h.written[i-1]).in("+per") && (h.written[i] == "1000" || cell.PowerNamed(h.written[i]) == 3) {
			return true
		}
	}
	return h.has("cpm")
}

// qualifying finds what stands in brackets, or after a slash or a word such as "per".
var qualifying = regexp.MustCompile(`(?i)[(\[（][^)\]）]*|/.*|\b(?:per|pro|par|por|pour|je|za|pr|in|en|em|for|x)[ _.].*`)

// qualifiers returns the part of the header that says what its numbers count.
func (h header) qualifiers() header {
	return parseHeader(strings.Join(qualifying.FindAllString(h.full, -1), " "), "")
}

// isPerUnit reports whether the header says that its amounts are for one face or screen.
func (h header) isPerUnit() bool {
	return h.qualifiers().has("billboard face side site each") ||
		(len(h.written) > 1 && h.has("unit each apiece unitario unitaire"))
}

// unknownWords returns those that are not among the terms, and name no period, scale, unit or currency.
// mayQualify is set when one stands where it could change what the numbers mean, as in "Rate (per xyz)".
func (h header) unknownWords(terms string) (unknown []string, mayQualify bool) {
	qualifiers := h.qualifiers().written
	// A brand stands before "rate", while a unit or a condition stands after it.
	if price := slices.IndexFunc(h.written, func(text string) bool { return lookUp(text).in("price") }); price >= 0 {
		qualifiers = append(qualifiers, h.written[price:]...)
	}
	for i, text := range h.written {
		if !lookUp(text).in(terms+" filler +plain +per mn sq square included") && !h.isUnderstood(i) {
			unknown, mayQualify = append(unknown, text), mayQualify || slices.Contains(qualifiers, text)
		}
	}
	return unknown, mayQualify
}

func (h header) isUnderstood(i int) bool {
	text, next := h.written[i], ""
	if i+1 < len(h.written) {
		next = h.written[i+1]
	}
	if strings.Contains(digits, text[:1]) {
		// A number matters only as a count of something else, as in "per 10 panels".
		return !lookUp(next).in("quantity spots spot")
	}
	isLetter := utf8.RuneCountInString(text) == 1 && !strings.ContainsFunc(text, isUnspaced)
	return isLetter || cell.IsPeriodWord(h.written, i) || h.powerAt(i) != 0 || cell.UnitNamed(text) != 0 ||
		cell.Currencies(text) != nil || cell.Currencies(text+next) != nil || cell.IsMonth(text)
}

var currencyToken = regexp.MustCompile(`[A-Za-z]{0,3}\p{Sc}|\p{L}+`)

// currencies returns the ISO codes that the header's symbol or code can mean, or nil.
func (h header) currencies() (found []string) {
	for _, token := range currencyToken.FindAllString(h.full, -1) {
		if codes := h.currenciesOf(token); codes != nil && (found == nil || len(codes) < len(found)) {
			found = codes
		}
	}
	for _, text := range h.written {
		// Beside anything but a price, "sek" is seconds.
		isKronor := text == "sek" && someIn(h.written, "price")
		if found == nil && (isKronor || lookUp(text).in("+currency")) {
			found = cell.Currencies(text)
		}
	}
	return found
}

// currenciesOf passes over the signs that are also words or initials, unless they stand alone in brackets.
func (h header) currenciesOf(token string) []string {
	if _, codes := cell.ScaledCurrency(token); codes != nil {
		return codes
	}
	isSign := strings.ContainsFunc(token, isCurrencySign)
	isBracketed := strings.Contains(h.full, "("+token+")") && !lists("all All sek Sek ft FT", token)
	isCode := cell.IsCurrencyCode(token) && !lists("ALL TOP CUP SOS MOP BAM GEL BOB MAD PEN", token)
	if !isSign && !isBracketed && !isCode {
		return nil
	}
	codes := cell.Currencies(token)
	if codes == nil && isSign {
		return cell.Currencies(token[strings.IndexFunc(token, isCurrencySign):])
	}
	return codes
}

func isCurrencySign(r rune) bool { return unicode.Is(unicode.Sc, r) }
