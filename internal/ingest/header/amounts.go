package header

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/currency"

	"zonereach/internal/ingest/cell"
)

var (
	thousands = regexp.MustCompile(`(?i)(?:^|[^\d,. ]) ?'?000'?s?\b|\bx ?1[,. ]?000\b|\b(?:in|en|em|i) 1[,. ]?000s?\b|[(\[]1[,. ]?000s?\b|` +
		`[(\[][$€£]?k[$€£]?[)\]]|\b[kt][$€£]|[$€£]k\b|[ _]k$`)
	millions = regexp.MustCompile(`(?i)[(\[](?:in )?[$€£]?mm?[$€£]?[)\]]`)
	perWords = cell.Set("per pro par por pour je za pr")
	// In Mexico, a price in MN is in the national currency, not in millions.
	spanishPrices = cell.Set("tarifa precio costo renta")
)

// Power returns the power of ten that a header such as "Impressions (000s)", "Rate (INR lakhs)" or "price_cents" puts on its numbers.
func (h Header) Power() int {
	if power := h.namedPower(); power != h.shownPower {
		return power
	}
	return 0
}

// ShownDivided returns the header of a column that a workbook shows divided by a power of ten.
// If the header names that scale, it is about the screen, and the cells are in full.
func (h Header) ShownDivided(power int) Header {
	h.shownPower = power
	return h
}

func (h Header) namedPower() int {
	switch {
	case thousands.MatchString(h.full):
		return 3
	case millions.MatchString(h.full):
		return 6
	case h.Has("cents"):
		return -2
	}
	for i := range h.written {
		if power := h.powerAt(i); power != 0 {
			return power
		}
	}
	return 0
}

func (h Header) powerAt(i int) int {
	word := h.written[i]
	// A letter or two is more often a unit or an initial.
	isVague := lists("k l m mm", word) || (word == "mn" && slices.ContainsFunc(h.written, func(other string) bool { return spanishPrices[other] }))
	if isVague || (i > 0 && perWords[h.written[i-1]]) {
		return 0
	}
	if power, _ := cell.ScaledCurrency(word); power != 0 {
		return power
	}
	return cell.PowerNamed(word)
}

// HasFigureOfItsOwn reports whether a scale belongs to a number in the text, as in "over 3 million impressions".
func (h Header) HasFigureOfItsOwn() bool {
	for i := 1; i < len(h.written); i++ {
		if first := h.written[i-1][0]; h.powerAt(i) != 0 && first >= '0' && first <= '9' {
			return true
		}
	}
	return false
}

// IsPerThousand reports whether the header is that of a cost per thousand.
func (h Header) IsPerThousand() bool {
	for i, word := range h.written[min(1, len(h.written)):] {
		if perWords[h.written[i]] && (word == "1000" || cell.PowerNamed(word) == 3) {
			return true
		}
	}
	return h.Has("cpm")
}

// AreaUnit returns the unit of a rate such as "per m2" or "Rate/sqft", and 0 for a header that names no area.
func (h Header) AreaUnit() cell.Unit {
	for i, word := range h.written {
		isSquare := lists("sqm qm mq kvm sqft sft sf 平米 平方米", word) || (i > 0 && lists("sq square кв", h.written[i-1])) ||
			(i+1 < len(h.written) && lists("2 sq cuadrado quadrado carre", h.written[i+1]) && !cell.IsPeriodWord(h.written, i+1))
		if unit := cell.UnitNamed(word); isSquare && (unit == cell.Metre || unit == cell.Foot) {
			return unit
		}
	}
	return 0
}

var listWords = cell.Set("card ratecard list listen published standard open gross brut brutto bruto catalogue listino")

// IsListPrice reports whether the header of a price says that it is the one before any discount.
func (h Header) IsListPrice() bool { return h.hasWord(listWords) && !AgreedPrice.Names(h) }

// IsPerUnit reports whether the header says that its amounts are for one face or screen.
func (h Header) IsPerUnit() bool {
	return slices.ContainsFunc(h.qualifiers(), func(word string) bool { return lists("billboard face side site each", meaningOf(word)) }) ||
		(len(h.written) > 1 && slices.ContainsFunc(h.written, func(word string) bool { return lists("unit each apiece unitario unitaire", word) }))
}

var (
	currencyToken = regexp.MustCompile(`[A-Za-z]{0,3}\p{Sc}|\p{L}+`)
	// Other signs are also words or initials, and count only alone in brackets.
	plainCurrencies = cell.Set("usd eur euro euros gbp cad aud nzd chf jpy cny inr nok dkk pln czk huf brl mxn zar aed sgd hkd krw " +
		"thb myr idr ils clp ngn kes egp vnd uah twd zł zl kč kc kr tl rs rp rmb ksh lei pesos reais đong rupees dollars 円 元 원 руб грн лв")
	// codesThatAreWords are ISO codes that a header in capitals has for other reasons.
	codesThatAreWords = cell.Set("ALL TOP CUP SOS MOP BAM GEL BOB MAD PEN")
	// codesInUse leaves out those of the past, such as PLZ, which heads a German postcode.
	codesInUse = func() map[string]bool {
		codes := map[string]bool{}
		for query := currency.Query(); query.Next(); {
			codes[query.Unit().String()] = true
		}
		return codes
	}()
	// signFirst is how Canadian French writes a dollar's country.
	signFirst = regexp.MustCompile(`\$ ?(CA|US|AU|NZ)\b`)
)

func isPriceWord(word string) bool { return meaningOf(word) == "price" }

// isCurrencyWord leaves out the signs that are more often a unit or an initial.
func isCurrencyWord(word string) bool {
	return !lists("r ft fr all", word) && cell.Currencies(word) != nil
}

// Currencies returns the ISO codes that the header's symbol or code can mean, or nil.
func (h Header) Currencies() []string {
	var found []string
	for _, token := range currencyToken.FindAllString(signFirst.ReplaceAllString(h.full, "$1$$"), -1) {
		if codes := h.currenciesOf(token); codes != nil && (found == nil || len(codes) < len(found)) {
			found = codes
		}
	}
	for _, word := range h.written {
		// Beside anything but a price, "sek" is seconds.
		if found == nil && (plainCurrencies[word] || (word == "sek" && slices.ContainsFunc(h.written, isPriceWord))) {
			found = cell.Currencies(word)
		}
	}
	return found
}

func (h Header) currenciesOf(token string) []string {
	if _, codes := cell.ScaledCurrency(token); codes != nil {
		return codes
	}
	isSign := strings.ContainsAny(token, "$€£¥₹₩₽₺₪₫₱฿₦₴")
	isBracketed := strings.Contains(h.full, "("+token+")") && !lists("all All mtl std Std sek Sek", token)
	isCode := codesInUse[token] && !codesThatAreWords[token]
	if !isSign && !isBracketed && !isCode && !plainCurrencies[strings.ToLower(token)] {
		return nil
	}
	codes := cell.Currencies(token)
	if codes == nil && isSign {
		codes = cell.Currencies(strings.TrimLeftFunc(token, func(r rune) bool { return (r|0x20)-'a' < 26 && r >= 'A' }))
	}
	return codes
}
