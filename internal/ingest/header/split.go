package header

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"zonereach/internal/ingest/cell"
)

const longestGlued = 64

// gluable are the words that headers run together. Most short ones would be found in anything.
var gluable = func() map[string]bool {
	known := cell.Set("id at is wk nr no up off dd object venue geopath card base list usd eur gbp slot 千 万 萬 亿 円 元 원 만 천 " + audienceGluable)
	for word := range vocabulary {
		known[word] = known[word] || len(word) > 2
	}
	for _, word := range cell.PeriodWords() {
		known[word] = known[word] || len(word) > 2
	}
	for word := range plainWords {
		known[word] = known[word] || len(word) > 3 || word[0] >= utf8.RuneSelf
	}
	return known
}()

// compoundEnds name what a compound is, whatever comes before them: a "Saisonpreis" is a price.
//
//nolint:misspell // the words of other languages
var compoundEnds = strings.Fields("preis kosten miete prijs tarief pris hinta price kontakte kontakter contacten impressions latitude longitude " +
	"nummer bezeichnung")

// split cuts a word such as "pickuplat", "wochenpreis" or "月額料金" into its parts. isWhole is false when it was cut
// although its start is not known.
func split(word string) (parts []string, isWhole bool) {
	if _, known := vocabulary[word]; known || gluable[word] || len(word) > longestGlued {
		return []string{word}, true
	}
	if parts = cut(word, strings.ContainsFunc(word, isUnspaced)); parts != nil {
		return parts, true
	}
	// Only a place has an axis: "pickupx", but not "index".
	if axis := word[len(word)-1:]; axis == "x" || axis == "y" {
		if parts = cut(word[:len(word)-1], false); len(parts) > 0 && lists("start end site coord", meaningOf(parts[len(parts)-1])) {
			return append(parts, axis), true
		}
	}
	for _, end := range compoundEnds {
		if start, found := strings.CutSuffix(word, end); found && len(start) > 2 {
			// German and the Nordic languages join words with an s or an n.
			for _, stem := range []string{start, strings.TrimSuffix(start, "s"), strings.TrimSuffix(start, "n")} {
				if parts = cut(stem, false); parts != nil {
					return append(parts, end), true
				}
			}
			return []string{start, end}, false
		}
	}
	return []string{word}, true
}

// isUnspaced reports whether a letter is of a script that puts no spaces between words.
func isUnspaced(r rune) bool {
	return unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul)
}

// cut returns the fewest known words that spell a word, or nil. With keepUnknown, what lies between them is a part too.
func cut(word string, keepUnknown bool) []string {
	const unknownCost = 100 // for each byte, against 1 for a known word
	type step struct{ start, cost int }
	best := make([]*step, len(word)+1)
	best[0] = &step{}
	for end := 1; end <= len(word); end++ {
		for start := range end {
			cost := 1
			if !gluable[word[start:end]] {
				cost += unknownCost * (end - start)
			}
			if best[start] != nil && (cost == 1 || keepUnknown) && (best[end] == nil || best[start].cost+cost < best[end].cost) {
				best[end] = &step{start, best[start].cost + cost}
			}
		}
	}
	var parts []string
	for end := len(word); end > 0 && best[end] != nil; end = best[end].start {
		parts = append(parts, word[best[end].start:end])
	}
	slices.Reverse(parts)
	return parts
}
