package cell

import (
	"strings"
	"unicode"

	"golang.org/x/text/currency"

	"zonereach/internal/dataset"
)

// Amount is money as a cell gives it.
type Amount struct {
	Number
	// Power is the power of ten that "k" or "M" stands for.
	Power int
	// Currencies are the ISO codes that the cell's symbol or code can mean, likeliest first.
	Currencies []string
	// Period is set by a spelling such as "$1,200/week".
	Period dataset.Period
}

var currencySigns = map[string]string{
	"$":   "USD CAD AUD NZD SGD HKD MXN ARS CLP COP TWD BRL UYU DOP JMD TTD BSD BBD BZD FJD NAD XCD BMD KYD",
	"£":   "GBP EGP GIP",
	"¥":   "JPY CNY",
	"kr":  "SEK NOK DKK ISK",
	"rs":  "INR PKR LKR NPR MUR",
	"lei": "RON MDL",
	"€":   "EUR", "euro": "EUR", "euros": "EUR", "₹": "INR", "₩": "KRW", "원": "KRW", "₽": "RUB", "руб": "RUB", "р": "RUB",
	"₺": "TRY", "tl": "TRY", "₪": "ILS", "₫": "VND", "đ": "VND", "₱": "PHP", "฿": "THB", "₦": "NGN", "₴": "UAH", "грн": "UAH",
	"円": "JPY", "元": "CNY TWD", "rmb": "CNY", "zł": "PLN", "zl": "PLN", "kč": "CZK", "ft": "HUF", "fr": "CHF", "sfr": "CHF",
	"r": "ZAR", "rm": "MYR", "rp": "IDR", "ksh": "KES", "dhs": "AED MAD", "s/": "PEN", "лв": "BGN",
	"us$": "USD", "$us": "USD", "c$": "CAD", "ca$": "CAD", "can$": "CAD", "$ca": "CAD", "a$": "AUD", "au$": "AUD", "nz$": "NZD",
	"s$": "SGD", "hk$": "HKD", "mx$": "MXN", "nt$": "TWD", "r$": "BRL", "cn¥": "CNY", "jp¥": "JPY",
}

// Currencies returns the ISO codes that a symbol or code can mean, likeliest first, or nil.
func Currencies(sign string) []string {
	sign = strings.ToLower(strings.TrimSuffix(fold(sign), "."))
	if codes, known := currencySigns[sign]; known {
		return strings.Fields(codes)
	}
	// "USD$" and "$CAD" say no more than their codes.
	code := strings.ToUpper(strings.Trim(sign, "$£€¥ "))
	if _, err := currency.ParseISO(code); err == nil && code != "XXX" {
		return []string{code}
	}
	return nil
}

var (
	freeOfCharge = Set("free bonus gratis foc included incl inc kostenlos gratuit")
	amountFiller = Set("net gross netto brutto ht ttc each")
)

// ParseAmount reads money with its symbol or code, and perhaps its period. Any other word beside the number,
// as in "from $500" or "500 to 700", makes it unreadable.
func ParseAmount(c Cell) (Amount, bool) {
	number, ok := ParseNumber(c)
	if !ok {
		return Amount{Number: Number{plain: "0"}}, freeOfCharge[strings.ToLower(strings.TrimSuffix(c.Text, "."))]
	}
	amount := Amount{Number: number}
	if number.Before != "" {
		if amount.Currencies = Currencies(number.Before); amount.Currencies == nil {
			return amount, false
		}
	}
	return amount, amount.readAfter()
}

func (a *Amount) readAfter() bool {
	rest := strings.FieldsFunc(a.After, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune("/()", r) })
	for i, word := range rest {
		lower := strings.ToLower(strings.TrimSuffix(word, "."))
		if power := multipliers[lower]; i == 0 && power != 0 && strings.HasPrefix(a.After, word) {
			a.Power = power
		} else if codes := Currencies(word); codes != nil {
			a.Currencies = codes
		} else if !amountFiller[lower] {
			period, ok := ParsePeriod(strings.Join(rest[i:], " "))
			a.Period = period
			// "4 weeks" is a length of time, unlike "4/week" and "$4 week".
			return ok && (a.Currencies != nil || a.After[0] == '/' || (periodNouns[lower] == 0 && periodLetters[lower] == 0))
		}
	}
	return true
}

// Cents rounds the amount to the nearest cent. The mark settles a doubt, and the power is the header's.
func (a Amount) Cents(decimal Mark, power int) (dataset.Cents, bool) {
	if a.Power != 0 {
		power = a.Power
	}
	cents, err := dataset.ParseCents(a.Plain(decimal, power))
	return cents, err == nil
}
