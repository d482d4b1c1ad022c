package cell

import (
	"regexp"
	"strings"
	"unicode"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest/vocabulary"
)

// Amount is money as a cell gives it.
type Amount struct {
	Number
	// Power is the power of ten that "k" or "M" stands for.
	Power int
	// Currencies are the ISO codes that the cell's symbol or code can mean, likeliest first.
	Currencies []string
	// Span is set by a spelling such as "$1,200/week".
	Span Span
}

var (
	freeOfCharge = vocabulary.Set("money.free")
	amountFiller = vocabulary.Set("money.filler")
	taxPhrase    = regexp.MustCompile(`(?i),? ?(?:\+|\b(?:plus|m[aá]s|mais|zzgl|hors|sin|sem|` +
		`e[xk]s?[ck]?l?|excluding|in[ck]l?|including)\b\.?)? ?(?:\d{1,2}(?:[.,]\d)? ?% ?)?` +
		`(?:\b(?:vat|gst|hst|tax|taxes|iva|igv|mwst|ust|tva|btw|moms|mva|alv|kdv|dph|ht|ttc)\b|ндс|税別|税抜|税込|含税)\.?` +
		`(?: ?@? ?\d{1,2} ?%| extra| incl[a-z]*\.?| esclusa)?`)
	// A count may be marked as rough, and may name what it counts.
	countFiller = regexp.MustCompile(`(?i)^(?:~|≈|approx\.?|ca\.?|c\.|est\.?|約|约) ?|\+|` +
		`\b(?:impressions|imps|impacto?s|views|contacts|kontakte|ots|people)\b|人次|人|回`)
)

// ParseAmount reads money with its symbol or code, and perhaps its period and a word on tax. Any other word
// beside the number, as in "from $500" or "500 to 700", makes it unreadable.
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
	return amount, untaxed != number.After && amount.readAfter(untaxed)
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
			a.Span, _ = ParseSpan(strings.Join(rest[i:], " "))
			isRate := a.Currencies != nil || a.Power != 0 || after[0] == '/' || !startsWithPeriodNoun(word)
			// "4 weeks" is a length of time, unlike "4/week" and "$4 week".
			return a.Span.Times > 0 && isRate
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

// ParseFigure reads a cell that is one number, with at most a currency, a multiplier or a unit. "Route 66" is none.
func ParseFigure(c Cell, decimal Mark) (float64, bool) {
	if !strings.ContainsAny(c.Text, "0123456789") {
		return 0, false
	}
	amount, ok := ParseAmount(c)
	if !ok && amount.Before == "" {
		unit := strings.ToLower(strings.TrimSuffix(amount.After, "."))
		isLength := unit == "km" || units[square.ReplaceAllString(unit, "")] != 0
		ok = isLength || unit == "%" || unit == "°" || SecondsIn(unit) != 0
	}
	// After a bare number, a small m is metres.
	if amount.Currencies == nil && UnitNamed(amount.After) != 0 {
		amount.Power = 0
	}
	value, inRange := amount.Float(decimal, amount.Power)
	return value, ok && inRange
}
