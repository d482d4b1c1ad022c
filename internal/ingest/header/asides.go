package header

import (
	"regexp"
	"slices"

	"zonereach/internal/ingest/cell"
)

// AllIn is the term for production or installation that a price includes.
const AllIn = "allin"

//nolint:misspell // the words of other languages
var (
	including = cell.Set("incl including includes included inc inclusive with w inkl inklusive mit avec con com incluye inclusief")
	excluding = cell.Set("excl excluding excludes ex exc exclusive without before zzgl exkl ohne hors sans sin sem exclusief")
	// inLists may stand between "including" and what is included.
	inLists = cell.Set("of and or plus und et y e o one 1 first initial")

	// taxInList tells "Rate (ex VAT & print)" from "Costs (ex VAT) Print".
	taxInList = regexp.MustCompile(`(?i)\b(?:vat|gst|hst|tax|taxes)\s*(?:[,&+/]|and\b|or\b)`)
	// sumWithMedia finds "Media + Print" and "Print & Media".
	sumWithMedia = regexp.MustCompile(`(?i)\b(?:media|space|airtime|rent|rental)(?: costs?| rate)?\s*(?:[,&+]|and\b|plus\b)|` +
		`(?:[&+]|\band|\bplus)\s*(?:media|space|airtime|rent|rental)\b`)
)

func isFixedCostWord(word string) bool { return lists("production install", meaningOf(word)) }

// fixedCostMeaning returns the term for a word such as "production", which a header may name only to say what
// an amount covers, as "Rate (excl. production)" and "Total (Media + Print)" do.
func (h Header) fixedCostMeaning(at int) string {
	start := at - 1
	for start >= 0 && h.continuesList(h.written[start]) {
		start--
	}
	isIncluded := start >= 0 && including[h.written[start]]
	// "w/o" and "not including" say the opposite.
	isDenied := isIncluded && (h.written[start+1] == "o" || (start > 0 && h.written[start-1] == "not"))
	switch {
	case isDenied, start >= 0 && excluding[h.written[start]]:
		return filler
	case isIncluded && !slices.ContainsFunc(h.written[:start], isFixedCostWord), sumWithMedia.MatchString(h.full):
		return AllIn
	}
	return meaningOf(h.written[at])
}

func (h Header) continuesList(word string) bool {
	return inLists[word] || isFixedCostWord(word) || (meaningOf(word) == "tax" && taxInList.MatchString(h.full))
}
