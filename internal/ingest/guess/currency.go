package guess

import (
	"fmt"
	"slices"
	"strings"

	"zonereach/internal/format"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/read"
	"zonereach/internal/ingest/review"
)

func (b *billboards) findCurrencyColumn() {
	if b.find("currency", currency, (*column).isFilled) != none || b.isChosen("currency") {
		return
	}
	b.keep(b.take("currency", b.free().where(func(c *column) bool {
		// Many other codes and signs are also words or initials.
		return (c.isUnknown() || c.is(anyRate) || c.is(identifier)) && c.mostly(func(written cell.Cell) bool {
			text := written.Text
			isSign := strings.ContainsFunc(text, isCurrencySign) && cell.Currencies(text) != nil
			return isSign || text == "USD" || text == "EUR" || (cell.IsCurrencyCode(text) && b.area.Uses(text))
		})
	}).first()))
}

// claims narrows down the currency as each symbol or code is met.
type claims struct {
	possible []string
	// source says what last narrowed it, in words.
	source string
}

func (b *billboards) claim(so *claims, codes []string, source func() string) {
	if codes == nil || (len(so.possible) == 1 && codes[0] == so.possible[0]) {
		return
	}
	left := codes
	if so.possible != nil {
		left = slices.DeleteFunc(slices.Clone(so.possible), func(code string) bool { return !slices.Contains(codes, code) })
	}
	if len(left) == 0 && b.refusal == nil {
		b.refuse("currency_conflict", "The file's currency is in conflict: %s says %s, but %s says %s. A dataset has one "+
			"currency, and nothing is converted. Correct the currency, or put all prices in the same one.",
			so.source, so.possible[0], source(), codes[0])
	} else if len(left) > 0 && len(left) != len(so.possible) {
		so.possible, so.source = left, source()
	}
}

// namedCurrencies returns those that the planner, the headers, the cells or else a caption allow, or nil.
func (b *billboards) namedCurrencies() []string {
	var so claims
	if b.options.Currency != "" {
		so = claims{[]string{b.options.Currency}, "the currency given"}
	}
	amounts := slices.Concat(b.m.Fixed, b.m.Price.Added)
	amounts = slices.Insert(amounts, 0, b.m.Price.Amount)
	for _, m := range amounts {
		b.claim(&so, b.column(m.Column).currencies(), func() string { return "the header " + b.column(m.Column).quoted() })
	}
	b.claim(&so, cell.Currencies(b.source.Currency), func() string { return "its “currency”" })
	codes := b.headed(b.report.Column("currency").Header, "currency")
	for _, row := range b.Rows {
		where := func() string { return fmt.Sprintf("row %d", row.Number) }
		if written := codes.at.In(row); !written.Blank() {
			b.claim(&so, cell.Currencies(written.Text), where)
		}
		for i := range amounts {
			if amount, ok := read.Amount(&amounts[i], amounts[i].In(row)); ok {
				b.claim(&so, amount.Currencies, where)
			}
		}
	}
	for _, caption := range b.captionsAbout(aboutPrices) {
		named := caption.currencies()
		narrows := len(named) == 1 && len(so.possible) > 1 && slices.Contains(so.possible, named[0])
		if narrows || (so.possible == nil && named != nil) {
			so.possible = named
			b.report.Note("Currency", "The currency is the one in "+format.Quote(caption.text)+".")
		}
	}
	return so.possible
}

// findCurrency takes that of the place where the billboards stand, unless the file or the planner names another.
// It returns the currencies that they allow, or nil if they name none.
func (b *billboards) findCurrency() (named []string) {
	named, local := b.namedCurrencies(), b.area.Currency()
	switch {
	case named == nil && (local == "" || b.area.IsUnlikely()):
		b.m.Currency = "USD"
	case named == nil, slices.Contains(named, local):
		b.m.Currency = local
	default:
		b.m.Currency = named[0]
	}
	// Away from the places that use them for their own, $ and £ are the dollar and the pound that everyone knows.
	if len(named) > 1 && b.m.Currency != local && b.m.Currency != "USD" && b.m.Currency != "GBP" {
		b.askOfCurrency(named, "The prices' symbol is used for "+format.List(named, 4)+".")
	}
	words := b.headed(b.report.Column("currency").Header, "currency").values(rowsJudged)
	for _, word := range append(words, cell.Of(b.m.Price.Sign)) {
		if word.Text != "" && cell.Currencies(word.Text) == nil && b.options.Currency == "" && !b.report.Asks("currency") {
			b.askOfCurrency([]string{b.m.Currency},
				"The prices are in "+review.Quoted(word.Text)+", a currency that we do not know.")
		}
	}
	return named
}

func (b *billboards) askOfCurrency(codes []string, seen string) {
	var choices []review.Choice
	for _, code := range codes {
		choices = append(choices, review.Choice{Value: code, Label: "The prices are in " + code})
	}
	b.report.Choose(review.HowMeant, "currency", b.m.Currency, seen+" Which is it? You can also give another.",
		b.shown(columns{b.column(b.m.Price.Column)}.except(none)...), choices...)
}
