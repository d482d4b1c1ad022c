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
	// hasUnknownPart is set for a compound such as "Servicekosten", of which only the end is known.
	hasUnknownPart bool
	// shownPower is the power of ten by which the column's numbers are divided on screen only.
	shownPower int
}

// longest is more than any header needs, and bounds the work spent on a cell that is none.
const longest = 160

// taxRate is the figure in "excl. 19% VAT", which does not make its column a percentage.
var taxRate = regexp.MustCompile(`\b\d{1,2}(?:[.,]\d)? ?%`)

// The days on air are no period: the 7 of "24/7 weekly" counts no weeks, and the Mo of "Mo-Fr" is no month.
var (
	alwaysOn   = regexp.MustCompile(`(?i)\b(?:24 ?h? ?[/x] ?7|7 ?j? ?/ ?7|mon?\.? ?[-–] ?(?:so|sun?))\b`)
	fromMonday = regexp.MustCompile(`(?i)\bmo\.? ?[-–] ?(do|fr|sa)\b`)
)

// Parse reads a header, and what a row of units below it or its cells' number format adds, if anything.
func Parse(text, unit string) Header {
	h := Header{Text: text, full: strings.TrimSpace(text + " " + unit)}
	if len(h.full) > longest {
		h.full = strings.ToValidUTF8(h.full[:longest], "")
	}
	h.full = fromMonday.ReplaceAllString(alwaysOn.ReplaceAllString(h.full, " "), "monday-$1")
	for _, word := range cell.Words(taxRate.ReplaceAllString(h.full, " ")) {
		parts, isWhole := split(word)
		h.written, h.hasUnknownPart = append(h.written, parts...), h.hasUnknownPart || !isWhole
	}
	namesCurrency := h.Currencies() != nil
	for i, word := range h.written {
		meaning := meaningOf(word)
		if isFixedCostWord(word) {
			meaning = h.fixedCostMeaning(i)
		}
		if meaning == word && namesCurrency && isCurrencyWord(word) {
			h.meanings = append(h.meanings, "money")
		} else if meaning != filler {
			h.meanings = append(h.meanings, meaning)
		}
	}
	return h
}

// meaningOf returns the vocabulary's term for a word, or else the word.
func meaningOf(word string) string {
	if meaning, known := vocabulary[word]; known {
		return meaning
	}
	return word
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

// Multiple returns the period of which the header names several, as cell.FindMultiple does.
func (h Header) Multiple() (period dataset.Period, times int) { return cell.FindMultiple(h.written) }

// IsForABooking reports whether the header may be of a sum over the whole booking, as "Campaign impressions" is.
func (h Header) IsForABooking() bool {
	return h.Has("total flight") || slices.Contains(h.written, "campaign")
}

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
