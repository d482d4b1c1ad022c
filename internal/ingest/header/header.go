// Package header tells what a column holds from its header, whatever its case, spacing or language.
package header

import (
	"regexp"
	"slices"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest/cell"
)

// Header is a column's header, cut into words.
type Header struct {
	Text string
	// written are the words as in the file, and meanings the vocabulary's term for each.
	written, meanings []string
	full              string
}

// These are more than any header needs, and bound the work spent on a cell that is none.
const longest, longestGlued = 120, 32

// Parse reads a header, and the unit that a row below it gave, if any.
func Parse(text, unit string) Header {
	h := Header{Text: text, full: strings.TrimSpace(text + " " + unit)}
	if len(h.full) > longest {
		h.full = h.full[:longest]
	}
	for _, word := range cell.Words(h.full) {
		h.written = append(h.written, unglue(word)...)
	}
	for _, word := range h.written {
		if meaning, known := vocabulary[word]; known {
			word = meaning
		}
		if word != filler {
			h.meanings = append(h.meanings, word)
		}
	}
	return h
}

// unglue cuts a word such as "pickuplat" or "wochenpreis" into known words, or leaves it whole.
func unglue(word string) []string {
	if _, known := vocabulary[word]; known || gluable[word] || len(word) > longestGlued {
		return []string{word}
	}
	// cuts[end] is the fewest known words that spell word[:end].
	cuts := make([][]string, len(word)+1)
	cuts[0] = []string{}
	for end := 1; end <= len(word); end++ {
		for start := range end {
			if cuts[start] != nil && gluable[word[start:end]] && (cuts[end] == nil || len(cuts[start])+1 < len(cuts[end])) {
				cuts[end] = append(slices.Clone(cuts[start]), word[start:end])
			}
		}
	}
	if cuts[len(word)] == nil {
		return []string{word}
	}
	return cuts[len(word)]
}

// Has reports whether the header has any of the terms in a list.
func (h Header) Has(terms string) bool {
	return slices.ContainsFunc(h.meanings, func(term string) bool { return lists(terms, term) })
}

// lists reports whether a term is one of those in a list with spaces between.
func lists(terms, term string) bool {
	for rest := terms; strings.Contains(rest, term) && rest != ""; {
		var first string
		if first, rest, _ = strings.Cut(rest, " "); first == term {
			return true
		}
	}
	return false
}

// Is reports whether the header is one of our own column names, in any case and spacing.
func (h Header) Is(name string) bool {
	return strings.Join(h.written, "") == strings.ReplaceAll(name, "_", "")
}

// Without returns what the header says besides the terms, which pairs "Station Latitude" with "Station Longitude".
func (h Header) Without(terms string) string {
	return strings.Join(slices.DeleteFunc(slices.Clone(h.meanings), func(term string) bool { return lists(terms, term) }), " ")
}

// Period returns the length of time that the header names, as cell.FindPeriod does.
func (h Header) Period() (period dataset.Period, named bool) { return cell.FindPeriod(h.written) }

// Unit returns the unit of length that the header names, or 0.
func (h Header) Unit() cell.Unit {
	// From the right, because of "Width in m".
	for _, word := range slices.Backward(h.written) {
		if unit := cell.UnitNamed(word); unit != 0 {
			return unit
		}
	}
	return 0
}

var (
	thousands = regexp.MustCompile(`(?i)(?:^|[^\d,. ]) ?'?000'?s?\b|\bx ?1[,.]?000\b|\bin 1[,.]?000s?\b|thousands|\btsd\b|[(\[][$€£]?k[$€£]?[)\]]|\bk[$€£]|[ _]k$`)
	millions  = regexp.MustCompile(`(?i)millions|\bmio\b|[(\[][$€£]?mm?[)\]]`)
)

// Power returns the power of ten that a header such as "Impressions (000s)" or "price_cents" puts on its numbers.
func (h Header) Power() int {
	switch {
	case thousands.MatchString(h.full):
		return 3
	case millions.MatchString(h.full):
		return 6
	case h.Has("cents"):
		return -2
	}
	return 0
}

var (
	currencyToken = regexp.MustCompile(`[A-Za-z]{0,3}\p{Sc}|\p{L}+`)
	// Other codes and signs are also words or initials, and count only alone in brackets.
	plainCurrencies = cell.Set("usd eur euro euros gbp cad aud nzd chf jpy cny inr sek nok dkk pln czk huf brl mxn zar aed sgd hkd krw " +
		"thb myr idr ils clp ngn kes egp vnd uah twd zł kč 円 руб")
)

// Currencies returns the ISO codes that the header's symbol or code can mean, or nil.
func (h Header) Currencies() []string {
	var found []string
	for _, token := range currencyToken.FindAllString(h.full, -1) {
		isSign := strings.ContainsAny(token, "$€£¥₹₩₽₺₪₫₱฿₦₴")
		isBracketed := strings.Contains(h.full, "("+token+")") && token != "all" && token != "All"
		if !isSign && !isBracketed && !plainCurrencies[strings.ToLower(token)] {
			continue
		}
		codes := cell.Currencies(token)
		if codes == nil && isSign {
			codes = cell.Currencies(strings.TrimLeftFunc(token, func(r rune) bool { return (r|0x20)-'a' < 26 && r >= 'A' }))
		}
		if codes != nil && (found == nil || len(codes) < len(found)) {
			found = codes
		}
	}
	for _, word := range h.written {
		if found == nil && plainCurrencies[word] {
			found = cell.Currencies(word)
		}
	}
	return found
}
