package cell

import (
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/bojanz/currency"
	"golang.org/x/text/language"

	"zonereach/internal/ingest/vocabulary"
)

// currencyWords are the signs and words that people write, by the codes that they can mean, likeliest first.
var currencyWords = vocabulary.Group("currency")

// currencySymbols has each currency's symbols, at home and in English, as CLDR gives them.
var currencySymbols = sync.OnceValue(func() map[string][]string {
	symbols := map[string][]string{}
	for pair := range 26 * 26 {
		country := string([]rune{'A' + rune(pair/26), 'A' + rune(pair%26)})
		code, isCountry := currency.ForCountryCode(country)
		if !isCountry {
			continue
		}
		spoken, _ := language.Make("und-" + country).Base()
		for _, locale := range []string{spoken.String() + "-" + country, "en-" + country, "en"} {
			symbol, _ := currency.GetSymbol(code, currency.NewLocale(locale))
			symbol = signKey(symbol)
			// A letter or two is more often a unit or the start of a code.
			isVague := utf8.RuneCountInString(symbol) <= 2 && strings.Trim(symbol, "abcdefghijklmnopqrstuvwxyz") == ""
			if !isVague && !slices.Contains(symbols[symbol], code) {
				symbols[symbol] = append(symbols[symbol], code)
			}
		}
	}
	return symbols
})

func signKey(sign string) string { return strings.ToLower(strings.TrimSuffix(fold(sign), ".")) }

// Currencies returns the ISO codes that a symbol or code can mean, likeliest first, or nil. The list must not
// be changed.
func Currencies(sign string) []string {
	sign = signKey(sign)
	if codes, known := currencyWords[sign]; known {
		return strings.Split(codes, ",")
	}
	// "USD$" and "$CAD" say no more than their codes.
	if code := strings.ToUpper(strings.Trim(sign, "$£€¥ ")); IsCurrencyCode(code) {
		return []string{code}
	}
	return currencySymbols()[sign]
}

// IsCurrencyCode reports whether a currency in use has this ISO code.
func IsCurrencyCode(code string) bool { return code != "" && code != "XXX" && currency.IsValid(code) }
