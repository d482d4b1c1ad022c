package guess

import (
	"strings"
	"unicode"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/locale"
	"zonereach/internal/ingest/mapping"
	"zonereach/internal/ingest/read"
	"zonereach/internal/ingest/source"
)

func isAmount(c cell.Cell) bool {
	_, ok := cell.ParseAmount(c)
	return ok
}

// namesCurrency passes over the signs that more often make a length or a code, as in "14 ft" and "R12".
func namesCurrency(c cell.Cell) bool {
	amount, ok := cell.ParseAmount(c)
	isCode := amount.Before != "" && !strings.Contains(c.Text, " ") && !strings.ContainsFunc(c.Text, isCurrencySign)
	return ok && amount.Currencies != nil && cell.UnitNamed(strings.ToLower(amount.After)) == 0 && !isCode
}

func isAboveZero(c cell.Cell) bool { return strings.ContainsAny(c.Text, digits[1:]) }

// holdsMoney reports whether a column's header or cells name a currency.
func (c *column) holdsMoney() bool { return c.currencies() != nil || c.mostly(namesCurrency) }

// isOfMoney reports whether a column holds whole amounts that may be paid, going by its header or its cells.
func (c *column) isOfMoney() bool {
	if c.isOurs("price_period") || c.areaUnit() != 0 || c.isPerThousand() || c.is(discount) || c.countsPeriods() {
		return false
	}
	isNamed := (c.is(price) && !c.is(tax)) || c.is(fixedCost) || c.is(fee)
	holdsAmounts := c.some(isAmount) || (c.is(price) && c.unknownSign() != "")
	return (isNamed && holdsAmounts) || (c.holdsMoney() && !c.is(notACost) && c.mostly(isAmount))
}

// unknownSign returns the one word that stands beside most of a column's numbers, if we do not know it.
func (c *column) unknownSign() string {
	signOf := func(written cell.Cell) string {
		number, _ := cell.ParseNumber(written)
		sign := number.Before + number.After
		_, isPeriod := cell.ParseSpan(sign)
		if isPeriod || isAmount(written) || strings.ContainsFunc(strings.TrimSuffix(sign, "."), isNoLetter) {
			return ""
		}
		return sign
	}
	for _, written := range c.cells() {
		if sign := signOf(written); sign != "" {
			filled, alike := c.count(func(other cell.Cell) bool { return signOf(other) == sign })
			return either(2*alike > filled, sign, "")
		}
	}
	return ""
}

func isNoLetter(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsMark(r) && r != '\'' }

// amount returns how a column of money, impressions or people is read.
func (b *billboards) amount(c *column) mapping.Amount {
	return mapping.Amount{Number: b.number(c), Span: c.span(), PerUnit: c.isPerUnit()}
}

// money is a column of money, as it would be read.
type money struct {
	*column
	mapping.Amount
	// usual is the median of the amounts above 0, in cents.
	usual float64
}

func (b *billboards) money(c *column) money {
	m := money{column: c, Amount: b.amount(c)}
	m.Sign = c.unknownSign()
	var amounts []float64
	for _, row := range b.Rows[:min(len(b.Rows), rowsJudged)] {
		if cents := m.cents(row); cents > 0 {
			amounts = append(amounts, cents)
		}
	}
	m.usual = locale.Median(amounts)
	return m
}

// cents is 0 for a cell that cannot be read.
func (m *money) cents(row source.Row) float64 {
	cents, _, ok := read.Money(&m.Amount, row)
	return either(ok, float64(cents), 0)
}
