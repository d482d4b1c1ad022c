package guess

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"zonereach/internal/ingest/cell"
)

// header is a column's header, or a caption, cut into words.
type header struct {
	// text is as in the file, and full adds what a row of units or a number format says.
	text, full string
	// written are all its words, and words those that mean something.
	written []string
	words   []word
	// hasUnknownPart is set for a compound such as "Servicekosten", of which only the end is known.
	hasUnknownPart bool
}

// asides are the parts of a header that would be misread, each with what is read in its place.
var asides = []struct {
	pattern *regexp.Regexp
	instead string
}{
	// The 7 of "24/7 weekly" counts no weeks, and the Mo of "Mo-Fr" is no month.
	{regexp.MustCompile(`(?i)\b(?:24 ?h? ?[/x] ?7|7 ?j? ?/ ?7|mon?\.? ?[-–] ?(?:so|sun?))\b`), " "},
	{regexp.MustCompile(`(?i)\bmo\.? ?[-–] ?(do|fr|sa)\b`), "monday-$1"},
	// The years of "18+ yrs" are an age, and "19% VAT" makes no column a percentage.
	{regexp.MustCompile(`(?i)(\d\d ?(?:\+|[-–] ?\d\d)) ?(?:(?:yrs?|years?)(?: olds?)?|jahre|ans|años|anos|лет)`), "$1 "},
	{regexp.MustCompile(`\b\d{1,2}(?:[.,]\d)? ?%`), " "},
	{regexp.MustCompile(`(?i)\bw/o\b|\bnot incl\w*`), "without"},
	// Canadian French writes a dollar's country after it.
	{regexp.MustCompile(`\$ ?(CA|US|AU|NZ)\b`), "$1$$"},
	// "Costs (ex VAT) Print" excludes only the tax.
	{regexp.MustCompile(`(?i)\(\w+\.? (?:vat|gst|hst|tax)\)`), "(tax included)."},
}

// bookingTerm finds the least that can be booked, as in "Rate per month (12 month contract)".
var bookingTerm = regexp.MustCompile(`(?i)\b(?:min(?:imum)?\.?:? (?:of )?\d+[- ]?(?:day|week|wk|month|year)s?|` +
	`(?:\d+[- ]?(?:day|week|wk|month|year)s?|annual) (?:contract|term|commitment|min(?:imum)?))\b`)

func parseHeader(text, beside string) header {
	const longest = 160
	h := header{text: text, full: strings.TrimSpace(text + " " + beside)}
	h.full = strings.ToValidUTF8(h.full[:min(len(h.full), longest)], "")
	for _, aside := range asides {
		h.full = aside.pattern.ReplaceAllString(h.full, aside.instead)
	}
	if rest := bookingTerm.ReplaceAllString(h.full, " "); rest != h.full {
		if _, hasOwnPeriod := cell.FindSpan(cell.Words(rest)); hasOwnPeriod {
			h.full = rest
		}
	}
	for _, text := range cell.Words(h.full) {
		parts, isWhole := split(text)
		h.written, h.hasUnknownPart = append(h.written, parts...), h.hasUnknownPart || !isWhole
	}
	namesCurrency := h.currencies() != nil
	for i, text := range h.written {
		w := lookUp(text)
		if w.in(fixedCostTerms) {
			w = h.fixedCostAt(i)
		} else if w.term() == "" && namesCurrency && !lists("r ft fr all", text) && cell.Currencies(text) != nil {
			w.terms = []string{"money"}
		}
		if w.term() != "filler" {
			h.words = append(h.words, w)
		}
	}
	return h
}

const fixedCostTerms = "production install"

var sumWithMedia = regexp.MustCompile(`(?i)\b(?:media|space|airtime|rent|rental)(?: costs?| rate)?\s*` +
	`(?:[,&+]|and\b|plus\b)|(?:[&+]|\band|\bplus)\s*(?:media|space|airtime|rent|rental)\b`)

// fixedCostAt reads a word such as "production", which a header may name only to say what an amount covers,
// as "Rate (excl. production)" and "Total (Media + Print)" do.
func (h header) fixedCostAt(at int) word {
	start := at
	for start > 0 && lookUp(h.written[start]).in(fixedCostTerms+" tax of and or plus und et y e one 1 first initial") {
		start--
	}
	isOfFixedCost := someIn(h.written[:start], fixedCostTerms)
	switch lead := lookUp(h.written[start]); {
	case lead.in("+excluding"):
		return word{terms: []string{"filler"}}
	case lead.in("+including") && !isOfFixedCost, sumWithMedia.MatchString(h.full):
		return word{terms: []string{"allin"}}
	}
	return lookUp(h.written[at])
}

func someIn(words []string, terms string) bool {
	return slices.ContainsFunc(words, func(text string) bool { return lookUp(text).in(terms) })
}

func (h header) has(terms string) bool {
	return slices.ContainsFunc(h.words, func(w word) bool { return w.in(terms) })
}

// isOurs reports whether the header is one of our own column names, in any case and spacing.
func (h header) isOurs(name string) bool {
	return strings.Join(h.written, "") == strings.ReplaceAll(name, "_", "")
}

// isUnknown reports whether none of the header's words has a term.
func (h header) isUnknown() bool {
	return !slices.ContainsFunc(h.words, func(w word) bool { return w.term() != "" && w.term() != "money" })
}

// isForeign reports whether the header has words, and we know nothing of any.
func (h header) isForeign() bool {
	isKnown := func(w word) bool { return w.terms != nil }
	return len(h.words) > 0 && !slices.ContainsFunc(h.words, isKnown) && !h.namesOtherSpan() && h.span().Times == 0
}

// besides returns what the header says besides some terms, which pairs "Station Latitude" with "Station Longitude".
func (h header) besides(terms string) string {
	var rest []string
	for _, w := range h.words {
		if !w.in(terms) && !cell.IsPeriodWord([]string{w.text}, 0) {
			rest = append(rest, cmp.Or(w.term(), w.text))
		}
	}
	return strings.Join(rest, " ")
}

// lastNumber returns the number at the end of a header such as "lat2", or "".
func (h header) lastNumber() string {
	if last := len(h.written) - 1; last > 0 && strings.Trim(h.written[last], digits) == "" {
		return h.written[last]
	}
	return ""
}

const digits = "0123456789"

// NamesAFigure reports whether a header is that of money, a size or an audience, whose numbers name no billboard.
func NamesAFigure(text string) bool {
	return parseHeader(text, "").has("price amount fee total production install cpm discount quantity duration " +
		"impressions reach size width height")
}
