package ingest

import (
	"fmt"
	"slices"

	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/table"
)

// currencyClaims narrows down the currency as each symbol or code is met.
type currencyClaims struct {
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

// currency returns the one currency that the planner, the headers and the rows in use all allow.
func (b *billboardReading) currency(used []table.Row) (string, error) {
	var claims currencyClaims
	if b.options.Currency != "" {
		claims.claim([]string{b.options.Currency}, func() string { return "the currency given" })
	}
	columns := b.money.fixed
	if b.money.price.column != none {
		columns = append([]amountColumn{b.money.price}, columns...)
	}
	for _, amounts := range columns {
		claims.claim(b.headers[amounts.column].Currencies(), func() string { return "the header " + b.quoted(amounts.column) })
	}
	for _, row := range used {
		where := func() string { return fmt.Sprintf("row %d", row.Number) }
		if code := row.At(b.money.currency); !code.Blank() {
			claims.claim(cell.Currencies(code.Text), where)
		}
		for _, amounts := range columns {
			if amount, ok := cell.ParseAmount(row.At(amounts.column)); ok {
				claims.claim(amount.Currencies, where)
			}
		}
	}
	if claims.possible == nil {
		return "USD", nil
	}
	likeliest := claims.possible[0]
	if len(claims.possible) > 1 && likeliest != "USD" && likeliest != "GBP" {
		b.report.warn("The prices' symbol is used for %s, and %s was assumed. Set the currency if that is wrong.", format.List(claims.possible, 4), likeliest)
	}
	return likeliest, claims.conflict
}
