package ingest

import (
	"fmt"
	"slices"
	"strings"

	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/header"
	"zonereach/internal/ingest/table"
)

// currencyClaims narrows down the currency as each symbol or code is met.
type currencyClaims struct {
	// columns are those whose cells may name it.
	columns  []amountColumn
	possible []string
	// source says what last narrowed it, in words.
	source   string
	conflict error
}

func (c *currencyClaims) claim(codes []string, source func() string) {
	if codes == nil || c.conflict != nil {
		return
	}
	left := codes
	if c.possible != nil {
		left = slices.DeleteFunc(slices.Clone(c.possible), func(code string) bool { return !slices.Contains(codes, code) })
	}
	switch {
	case len(left) == 0:
		c.conflict = fault.New(fault.Unusable, "currency_conflict",
			"The file's currency is in conflict: %s says %s, but %s says %s. A dataset has one currency, and nothing is converted. "+
				"Correct the currency, or put all prices in the same one.", c.source, c.possible[0], source(), codes[0])
	case len(left) != len(c.possible):
		c.possible, c.source = left, source()
	}
}

var unknownCurrency = &rowError{cause: "the currency is not one that we know", hint: "The price was taken to be in the same currency as the others. Write an ISO code such as EUR."}

func (b *billboardReading) findCurrency() {
	b.money.currency = b.find("currency", header.Currency, holding(b.rows, anyCell))
	if b.money.currency != none || b.isChosen("currency") {
		return
	}
	for column, h := range b.headers {
		// Many other codes and signs are also words or initials.
		isCurrency := func(c cell.Cell) bool {
			codes := cell.Currencies(c.Text)
			return (codes != nil && strings.ContainsAny(c.Text, "$€£¥₹")) ||
				(len(codes) == 1 && codes[0] == c.Text && (b.area.Uses(codes...) || c.Text == "USD" || c.Text == "EUR"))
		}
		if !b.taken[column] && (h.IsUnknown() || h.Has("currency price billboard")) && mostly(b.rows, column, isCurrency) {
			b.money.currency = b.keep(b.take("currency", column))
			return
		}
	}
}

// moneyColumnsInUse returns the price's column, if there is one, and those of the fixed costs.
func (b *billboardReading) moneyColumnsInUse() []amountColumn {
	if b.money.price.column == none {
		return b.money.fixed
	}
	return append([]amountColumn{b.money.price}, b.money.fixed...)
}

// claimsOfHeaders starts with the currency that the planner and the headers allow.
func (b *billboardReading) claimsOfHeaders() currencyClaims {
	claims := currencyClaims{columns: b.moneyColumnsInUse()}
	if b.options.Currency != "" {
		claims.claim([]string{b.options.Currency}, func() string { return "the currency given" })
	}
	for _, amounts := range claims.columns {
		claims.claim(b.headers[amounts.column].Currencies(), func() string { return "the header " + b.quoted(amounts.column) })
	}
	return claims
}

func (b *builder) claimCurrencies(row table.Row) {
	where := func() string { return fmt.Sprintf("row %d", row.Number) }
	if written := row.At(b.money.currency); !written.Blank() {
		codes := cell.Currencies(written.Text)
		if b.currencies.claim(codes, where); codes == nil {
			b.log.remark(row.Number, unknownCurrency, written.Text)
		}
	}
	for _, amounts := range b.currencies.columns {
		if amount, ok := cell.ParseAmount(row.At(amounts.column)); ok {
			b.currencies.claim(amount.Currencies, where)
		}
	}
}

const defaultCurrency = "USD"

// settleCurrency returns the currency that the planner and the file allow, and checks it and the billboards' place against each other.
func (b *builder) settleCurrency() string {
	possible, local := b.currencies.possible, b.area.Currency()
	if b.doubtPlaces(b.place, b.places, possible) {
		local = ""
	}
	if possible == nil {
		for _, caption := range b.captionsAbout(aboutPrices) {
			if codes := caption.Currencies(); codes != nil {
				possible, b.currencies.possible = codes, codes
				b.report.note("Currency", "The currency is the one in %s.", format.Quote(caption.Text))
				break
			}
		}
	}
	switch {
	case len(possible) == 1:
		return possible[0]
	case possible == nil || possible[0] == defaultCurrency:
		if local != "" && !b.area.Uses(defaultCurrency) && (possible == nil || slices.Contains(possible, local)) {
			b.doubtDollars(local)
		}
		return defaultCurrency
	case slices.Contains(possible, local):
		return local
	case possible[0] != "GBP":
		var answers []Answer
		for _, code := range possible {
			answers = append(answers, answer(code, "currency", code))
		}
		b.report.doubt("currency", fmt.Sprintf("The prices' symbol is used for %s, and %s was assumed. Set the currency if that is wrong.",
			format.List(possible, 4), possible[0]), answers...)
	}
	return possible[0]
}

// doubtDollars offers the local currency where the file leaves it open.
func (b *builder) doubtDollars(local string) {
	message := fmt.Sprintf("Nothing says which currency the prices are in, so US dollars were assumed. But the billboards stand in the time zone %s, "+
		"where the currency is %s.", b.area.Timezone, local)
	answers := []Answer{answer("The prices are in "+local, "currency", local), answer("They are in US dollars", "currency", defaultCurrency)}
	for _, other := range b.corrections(b.place, b.places) {
		if other.area.Currency() == defaultCurrency && !b.place.isSettled {
			message += fmt.Sprintf(" They would be in %s if %s.", other.area.Timezone, other.cause)
			answers = append(answers, other.answer)
		}
	}
	b.report.doubt("currency", message, answers...)
}
