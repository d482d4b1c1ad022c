package cell

import (
	"regexp"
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
	// NamesTax is set by a spelling such as "£450 + VAT".
	NamesTax bool
}

const dollars = "USD CAD AUD NZD SGD HKD MXN ARS CLP COP TWD BRL UYU DOP JMD TTD BSD BBD BZD FJD NAD XCD BMD KYD"

var currencySigns = map[string]string{
	"$":   dollars,
	"£":   "GBP EGP GIP",
	"¥":   "JPY CNY",
	"kr":  "SEK NOK DKK ISK",
	"rs":  "INR PKR LKR NPR MUR",
	"lei": "RON MDL",
	"€":   "EUR", "euro": "EUR", "euros": "EUR", "₹": "INR", "₩": "KRW", "원": "KRW", "₽": "RUB", "руб": "RUB", "р": "RUB",
	"₺": "TRY", "tl": "TRY", "₪": "ILS", "₫": "VND", "đ": "VND", "₱": "PHP", "฿": "THB", "₦": "NGN", "₴": "UAH", "грн": "UAH",
	"円": "JPY", "元": "CNY TWD", "rmb": "CNY", "zł": "PLN", "zl": "PLN", "kč": "CZK", "ft": "HUF", "fr": "CHF", "sfr": "CHF",
	"r": "ZAR", "rm": "MYR", "rp": "IDR", "ksh": "KES", "dhs": "AED MAD", "s/": "PEN", "лв": "BGN",
	"us$": "USD", "u$s": "USD", "u$d": "USD", "u$": "USD", "$us": "USD", "c$": "CAD", "ca$": "CAD", "can$": "CAD", "$ca": "CAD", "a$": "AUD", "au$": "AUD", "nz$": "NZD",
	"s$": "SGD", "hk$": "HKD", "mx$": "MXN", "nt$": "TWD", "r$": "BRL", "cn¥": "CNY", "jp¥": "JPY",
	"đong": "VND", "yen": "JPY", "yuan": "CNY", "人民币": "CNY", "reais": "BRL", "rand": "ZAR", "baht": "THB", "บาท": "THB", "naira": "NGN", "kc": "CZK",
	"tk": "BDT", "৳": "BDT", "kshs": "KES", "gh₵": "GHS", "₸": "KZT", "₡": "CRC", "rub": "RUB", "рублей": "RUB", "sterling": "GBP",
	"pound": "GBP", "pounds": "GBP", "rupees": "INR PKR LKR NPR", "kronor": "SEK", "kroner": "NOK DKK", "dh": "AED MAD", "fcfa": "XOF XAF",
	"pesos": "MXN ARS CLP COP PHP UYU DOP", "dollar": dollars, "dollars": dollars, "dolares": dollars, "dólares": dollars,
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

//nolint:misspell // the words of other languages
var (
	freeOfCharge = Set("free bonus gratis foc included incl inc kostenlos gratuit offert bonificado omaggio")
	amountFiller = Set("net gross netto brutto neto bruto nett each only")
	taxPhrase    = regexp.MustCompile(`(?i),? ?(?:\+|\b(?:plus|m[aá]s|mais|zzgl|hors|sin|sem|e[xk]s?[ck]?l?|excluding|in[ck]l?|including)\b\.?)? ?(?:\d{1,2}(?:[.,]\d)? ?% ?)?` +
		`(?:\b(?:vat|gst|hst|tax|taxes|iva|igv|mwst|ust|tva|btw|moms|mva|alv|kdv|dph|ht|ttc)\b|税別|税抜|税込|含税)\.?(?: ?@? ?\d{1,2} ?%| extra| incl[a-z]*\.?| esclusa)?`)
	// A count may be marked as rough, and may name what it counts.
	countFiller = regexp.MustCompile(`(?i)^(?:~|≈|approx\.?|ca\.?|c\.|est\.?|約|约) ?|\+|\b(?:impressions|imps|impacts|views|contacts|kontakte|impactos|ots|people)\b|人次|人|回`)
)

// ParseAmount reads money with its symbol or code, and perhaps its period and a word on tax. Any other word beside the number,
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
	if number.After == "" || amount.readAfter(number.After) {
		return amount, true
	}
	untaxed := taxPhrase.ReplaceAllString(number.After, " ")
	amount.NamesTax = untaxed != number.After
	return amount, amount.NamesTax && amount.readAfter(untaxed)
}

// ParseImpressions reads a count, perhaps with its period, such as "1.2M" or "~45,000 views/week".
func ParseImpressions(c Cell) (Amount, bool) {
	if number, power, ok := ParseCount(c); ok || len(c.Text) > longestNumber {
		return Amount{Number: number, Power: power}, ok
	}
	c.Text = strings.TrimSpace(countFiller.ReplaceAllString(fold(c.Text), ""))
	amount, ok := ParseAmount(c)
	return amount, ok && amount.Currencies == nil && strings.ContainsAny(c.Text, "0123456789")
}

func (a *Amount) readAfter(after string) bool {
	rest := strings.FieldsFunc(after, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune("/()", r) })
	for i, word := range rest {
		startsIt := i == 0 && strings.HasPrefix(after, word)
		if power := PowerNamed(word); startsIt && power != 0 {
			a.Power = power
		} else if codes := Currencies(word); codes != nil {
			a.Currencies = codes
		} else if power, codes := ScaledCurrency(word); startsIt && power != 0 {
			a.Power, a.Currencies = power, codes
		} else if !amountFiller[strings.ToLower(strings.TrimSuffix(word, "."))] {
			period, ok := ParsePeriod(strings.Join(rest[i:], " "))
			a.Period = period
			// "4 weeks" is a length of time, unlike "4/week" and "$4 week".
			return ok && (a.Currencies != nil || a.Power != 0 || after[0] == '/' || !startsWithPeriodNoun(word))
		}
	}
	return true
}

// ScaledCurrency reads a word that is a multiplier and a currency at once, such as "k€", "TEUR", "tkr" or "万円".
func ScaledCurrency(word string) (power int, currencies []string) {
	const longest = 12
	if len(word) > longest {
		return 0, nil
	}
	word = strings.ToLower(strings.TrimSuffix(word, "."))
	for at := range word {
		if power = multipliers[word[:at]]; word[:at] == "t" {
			power = 3
		}
		if power != 0 && scalable[word[at:]] {
			return power, Currencies(word[at:])
		}
	}
	return 0, nil
}

// scalable are the currencies that are written so. With any code, "mall" would be millions of leks.
var scalable = Set("€ $ £ eur usd gbp chf kr sek nok dkk pln zł руб 円 元 원")

// Cents rounds the amount to the nearest cent. The mark settles a doubt, and the power is the header's.
func (a Amount) Cents(decimal Mark, power int) (dataset.Cents, bool) {
	if a.Power != 0 {
		power = a.Power
	}
	cents, err := dataset.ParseCents(a.Plain(decimal, power))
	return cents, err == nil
}
