package header

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"zonereach/internal/ingest/cell"
)

// plainWords say whose price or audience a column gives, and do nothing to its numbers.
//
//nolint:misspell // the words of other languages
var plainWords = cell.Set("of for and or with without after before by on our your each only new old current final best special offer offered proposed quoted " +
	"quote negotiated agreed discounted reduced list listed card base basic standard std open published gross nett agency space airtime advertising ad " +
	"booking buy selling sale sell asking average avg mean est estimated estimate approx audited measured target market local national " +
	"incl including inc excl excluding ex exc exclusive inclusive plus extra ht ttc us ca au nz hk value flight calendar static q " +
	"jan feb mar apr may jun jul aug sep oct nov dec " +
	"traffic circulation adult adults all people persons pop population audience total men women male female hh households abc ab ooh geopath route move commb " +
	"listen liste miet schalt werbe grund end zzgl inkl exkl ohne mit nach fur erwachsene personen " +
	"brut nets hors apres pour espace catalogue adultes personnes bruts " +
	"neto bruto lista publicada publicado mas sin con exhibicion negociada negociado estimados personas unitario unitaire " +
	"tabela veiculacao liquido sem com negociado pessoas estimado estimada lordo listino esclusa escl lordi stimati " +
	"bruto lijst fara eks ekskl uten utan brutto katalogowa bez najmu wynajmu ekspozycji haric dahil liste birim чел без " +
	"税別 税抜 税込 広告 掲出 掲載 定価 者数 回数 数 量 人 人次 均 平均 推定 发布 净 广告 单位 単位")

// qualifying finds what stands in brackets, or after a slash or a word such as "per".
var qualifying = regexp.MustCompile(`(?i)[(\[（][^)\]）]*|/.*|\b(?:per|pro|par|por|pour|je|za|pr|in|en|em|for|x)[ _.].*`)

// qualifiers returns the words that stand where a header says what its numbers count.
func (h Header) qualifiers() []string {
	return Parse(strings.Join(qualifying.FindAllString(h.full, -1), " "), "").written
}

// Unknown returns the words that are not among the terms, and name no period, scale, unit or currency.
// mayQualify is set when one stands where it could change what the numbers mean, as in "Rate (per xyz)".
func (h Header) Unknown(terms string) (words []string, mayQualify bool) {
	qualifiers := h.qualifiers()
	// A brand stands before "rate", while a unit or a condition stands after it.
	if price := slices.IndexFunc(h.written, isPriceWord); price >= 0 {
		qualifiers = append(qualifiers, h.written[price:]...)
	}
	for i, word := range h.written {
		if !lists(terms, meaningOf(word)) && !h.isUnderstood(i) && !slices.Contains(words, word) {
			words, mayQualify = append(words, word), mayQualify || slices.Contains(qualifiers, word)
		}
	}
	return words, mayQualify
}

func (h Header) isUnderstood(i int) bool {
	word := h.written[i]
	if word[0] >= '0' && word[0] <= '9' {
		// A number matters only as a count of something else, as in "per 10 panels".
		return i+1 == len(h.written) || !lists("quantity spots spot", meaningOf(h.written[i+1]))
	}
	isLetter := len(word) == 1 || (utf8.RuneCountInString(word) == 1 && !isUnspaced([]rune(word)[0]))
	isDollarsCountry := i+1 < len(h.written) && h.written[i+1] == "$" && cell.Currencies(word+"$") != nil
	return isLetter || isDollarsCountry || meaningOf(word) == filler || plainWords[word] || perWords[word] || cell.IsPeriodWord(h.written, i) ||
		h.powerAt(i) != 0 || cell.UnitNamed(word) != 0 || cell.Currencies(word) != nil || word == "mn" || word == "sq" || word == "square"
}

// IsUnknown reports whether none of the header's words is in the vocabulary.
func (h Header) IsUnknown() bool {
	return !slices.ContainsFunc(h.written, func(word string) bool {
		meaning, known := vocabulary[word]
		return known && meaning != filler
	})
}

// Target returns what tells one audience's column from another's: "a 18 plus" for "A18+ Weekly Reach".
func (h Header) Target() string {
	var words []string
	for i, word := range h.written {
		if !lists("impressions reach frequency percent total avg average "+filler, meaningOf(word)) && !cell.IsPeriodWord(h.written, i) && h.powerAt(i) == 0 {
			words = append(words, word)
		}
	}
	return strings.Join(words, " ")
}

// TimeUnit returns the seconds in the unit of time that the header names, which is 1 when it names none.
func (h Header) TimeUnit() float64 {
	for _, word := range slices.Backward(h.written) {
		if word == "ms" {
			return 0.001
		} else if seconds := cell.SecondsIn(word); seconds != 0 {
			return seconds
		}
	}
	return 1
}

// HeightFirst reports whether a header such as "Size (HxW)" says which side comes first, and which.
func (h Header) HeightFirst() (heightFirst, said bool) {
	for _, word := range h.written {
		switch {
		case lists("h hx hxw hxb hxl", word) || meaningOf(word) == "height":
			return true, true
		case lists("w wx wxh b bx bxh l lx lxh", word) || meaningOf(word) == "width":
			return false, true
		}
	}
	return false, false
}
