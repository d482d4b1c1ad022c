package guess

import (
	"slices"
	"strings"
	"unicode"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/vocabulary"
)

// word is one word of a header.
type word struct {
	text  string
	terms []string
}

func lookUp(text string) word {
	const shortestStem = 5
	terms := vocabulary.HeaderTerms()[text]
	for end := len(text); terms == nil && end >= shortestStem; end-- {
		terms = vocabulary.HeaderTerms()[text[:end]+"*"]
	}
	return word{text, terms}
}

// in reports whether the word, or one of its terms, is in a list with spaces between.
func (w word) in(list string) bool {
	return lists(list, w.text) || slices.ContainsFunc(w.terms, func(term string) bool { return lists(list, term) })
}

func lists(list, item string) bool {
	for rest := list; rest != "" && strings.Contains(rest, item); {
		var first string
		if first, rest, _ = strings.Cut(rest, " "); first == item {
			return true
		}
	}
	return false
}

// term returns the word's first term that is no trait, or "".
func (w word) term() string {
	if len(w.terms) == 0 || w.terms[0][0] == '+' {
		return ""
	}
	return w.terms[0]
}

// gluable are the words that headers run together. Most short ones would be found in anything.
var gluable, endings = func() (map[string]bool, []string) {
	known, endings := map[string]bool{}, []string{}
	for text, terms := range vocabulary.HeaderTerms() {
		w := word{text, terms}
		isPlain := w.in("+plain") && (len(text) > 3 || text[0] > unicode.MaxASCII)
		known[text] = w.in("+glued") || isPlain || (w.term() != "" && len(text) > 2)
		if w.in("+ending") {
			endings = append(endings, text)
		}
	}
	for _, text := range cell.PeriodWords() {
		known[text] = known[text] || len(text) > 2
	}
	return known, endings
}()

// split cuts a word such as "pickuplat", "wochenpreis" or "月額料金" into its parts. isWhole is false when it was cut
// although its start is not known.
func split(text string) (parts []string, isWhole bool) {
	const longest = 64
	if lookUp(text).term() != "" || gluable[text] || len(text) > longest {
		return []string{text}, true
	}
	if parts = cut(text, strings.ContainsFunc(text, isUnspaced)); parts != nil {
		return parts, true
	}
	// Only a place has an axis: "pickupx", but not "index".
	if axis := text[len(text)-1:]; axis == "x" || axis == "y" {
		parts = cut(text[:len(text)-1], false)
		if len(parts) > 0 && lookUp(parts[len(parts)-1]).in("start end site coord") {
			return append(parts, axis), true
		}
	}
	for _, end := range endings {
		start, found := strings.CutSuffix(text, end)
		if !found || len(start) <= 2 {
			continue
		}
		// German and the Nordic languages join words with an s or an n.
		for _, stem := range []string{start, strings.TrimSuffix(start, "s"), strings.TrimSuffix(start, "n")} {
			if parts = cut(stem, false); parts != nil {
				return append(parts, end), true
			}
		}
		return []string{start, end}, false
	}
	return []string{text}, true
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
			isAllowed := best[start] != nil && (cost == 1 || keepUnknown)
			if isAllowed && (best[end] == nil || best[start].cost+cost < best[end].cost) {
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
