package ingest

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/header"
	"zonereach/internal/ingest/table"
)

var (
	missingPrice  = &rowError{cause: "the price is blank", hint: "Give a price, or 0 for a bonus."}
	badPrice      = &rowError{cause: "the price is not an amount of money", hint: "Write one amount of 0 or more, such as 1200 or $1,200.50."}
	tinyPrice     = &rowError{cause: "the price rounds to 0", hint: "The slot counts as free. Check that this is the right column."}
	badPeriod     = &rowError{cause: "the price's period is missing or not one that we know", hint: "Write " + periodChoices + ".", code: "price_period_needed"}
	periodsDiffer = &rowError{cause: "the row's price period differs from the one in the price's header", hint: "The row's own was used."}
	badFixedCost  = &rowError{cause: "the fixed cost is not an amount of money", hint: "It counts as 0, so the plan may cost more than it says."}
)

// amountColumn is a column of money.
type amountColumn struct {
	column int
	mark   cell.Mark
	power  int
	// period is the one that the header names.
	period dataset.Period
}

func amountIn(column int) func(amountColumn) bool {
	return func(amount amountColumn) bool { return amount.column == column }
}

func (a amountColumn) read(row table.Row) (dataset.Cents, dataset.Period, bool) {
	amount, ok := cell.ParseAmount(row.At(a.column))
	cents, inRange := amount.Cents(a.mark, a.power)
	return cents, amount.Period, ok && inRange && cents >= 0
}

type moneyColumns struct {
	price            amountColumn
	period, currency int
	fixed            []amountColumn
}

func isAmount(c cell.Cell) bool {
	_, ok := cell.ParseAmount(c)
	return ok
}

func isPeriod(c cell.Cell) bool {
	_, ok := cell.ParsePeriod(c.Text)
	return ok
}

func (b *billboardReading) amountColumn(column int) amountColumn {
	seen, _ := marksIn(cellsOf(b.rows, column), b.style)
	period, _ := b.headers[column].Period()
	return amountColumn{column: column, mark: b.style.markFor(seen), power: b.headers[column].Power(), period: period}
}

// useAmounts settles the decimal mark of a column that will be used, and says what its header does to its numbers.
func (b *billboardReading) useAmounts(column int) amountColumn {
	amounts := b.amountColumn(column)
	amounts.mark = b.amountMark(b.style, b.rows, column)
	if amounts.power != 0 {
		b.report.warn("The numbers in %s were multiplied by %g, as its header says.", b.quoted(column), math.Pow10(amounts.power))
	}
	return amounts
}

func (b *billboardReading) findMoney() {
	b.findFixedCosts()
	b.money.currency = b.find("currency", header.Currency, holding(b.rows, anyCell))
	b.money.price = amountColumn{column: none}
	column := b.take("price", b.findPrice())
	switch {
	case column != none:
		b.money.price = b.useAmounts(column)
		if b.options.Price != nil {
			b.report.warn("The one price given was not used, because the file has its own in %s. To use it, leave that column unused.", b.quoted(column))
		}
	case b.options.Price == nil:
		b.refuse("price_needed", "The file has no price that we recognise. Choose the column to use for price, "+
			"or give one price and its period for every billboard.")
	}
	b.findPricePeriod()
}

// findFixedCosts adds up production and installation, unless one column has the whole.
func (b *billboardReading) findFixedCosts() {
	found := b.candidates("fixed_cost", header.FixedCost, holding(b.rows, isAmount))
	if len(found) == 0 {
		return
	}
	first := b.headers[found[0]]
	second := slices.IndexFunc(found, func(column int) bool {
		h := b.headers[column]
		return h.Has("production install") && first.Has("production install") && h.Has("install") != first.Has("install")
	})
	used := []int{b.take("fixed_cost", found[0])}
	if second > 0 {
		used, b.taken[found[second]] = append(used, found[second]), true
		b.report.warn("%s were added up as each billboard's fixed cost.", b.quoted(used...))
	}
	if len(found) > len(used) {
		b.report.warn("%s could each be a fixed cost, and only %s counts. Choose another column if that is wrong.", b.quoted(found...), b.quoted(used...))
	}
	for _, column := range used {
		b.money.fixed = append(b.money.fixed, b.useAmounts(column))
	}
}

func (b *billboardReading) findPrice() int {
	isPrice := func(column int) bool { return !b.headers[column].Is("price_period") }
	found := b.candidates("price", header.Price, func(column int) bool { return isPrice(column) && holding(b.rows, isAmount)(column) })
	if len(found) == 0 && b.options.Price == nil {
		// With nothing readable in it, the column's rows will say what is wrong.
		found = b.candidates("price", header.Price, func(column int) bool {
			return isPrice(column) && header.Price.Rank(b.headers[column]) == header.Surely &&
				holding(b.rows, func(c cell.Cell) bool { return !isPeriod(c) })(column)
		})
	}
	switch len(found) {
	case 0:
		return none
	case 1:
		return found[0]
	}
	merits := map[int]int{}
	for _, column := range found {
		_, readable := count(b.rows, column, isAmount)
		if merits[column] = 2 * readable; b.amountColumn(column).period != "" {
			merits[column]++
		}
	}
	best := slices.MaxFunc(found, func(one, other int) int { return merits[one] - merits[other] })
	for _, other := range found {
		if other != best && !b.pricesAgree(b.amountColumn(best), b.amountColumn(other)) {
			b.offer("price", found)
			b.refuse("ambiguous_column", "The file gives prices that disagree: %s. Choose the column to use for price.", b.quoted(found...))
			return none
		}
	}
	return best
}

// pricesAgree compares two columns over the same time on air, so that 100 a week agrees with 400 for four weeks.
func (b *billboardReading) pricesAgree(best, other amountColumn) bool {
	scale := 1.0
	if best.period != "" && other.period != "" {
		flight := dataset.Flight{Days: 28}
		scale = flight.Prorate(1, other.period, dataset.WholeDay) / flight.Prorate(1, best.period, dataset.WholeDay)
	}
	nearly, differing := agree(b.rows, func(row table.Row) (both, same bool) {
		const rounding = 0.001
		one, _, oneOK := best.read(row)
		two, _, twoOK := other.read(row)
		return oneOK && twoOK, math.Abs(float64(one)-scale*float64(two)) <= rounding*float64(one)
	})
	if nearly {
		b.warnOfDifferences(differing, b.quoted(best.column), b.quoted(other.column))
	}
	return nearly
}

func (b *billboardReading) findPricePeriod() {
	price := &b.money.price
	// Beside a "Weekly rate", a column headed only "Period" is the length of a booking.
	b.money.period = b.find("price_period", header.PricePeriod, func(column int) bool {
		h := b.headers[column]
		return (h.Is("price_period") && holding(b.rows, anyCell)(column)) ||
			((price.period == "" || h.Has("price")) && holding(b.rows, isPeriod)(column))
	})
	given := b.options.PricePeriod
	if b.isChosen("price_period") && b.money.period == none && given != "" {
		price.period = ""
	}
	inCells := holding(b.rows, func(c cell.Cell) bool {
		amount, _ := cell.ParseAmount(c)
		return amount.Period != ""
	})
	switch {
	case b.money.period != none:
		b.report.PricePeriodFrom = PeriodFromColumn
		if given != "" && holding(b.rows, func(c cell.Cell) bool {
			period, _ := cell.ParsePeriod(c.Text)
			return period != given
		})(b.money.period) {
			b.report.warn("The price period given was used only where the column %s is blank.", b.quoted(b.money.period))
		}
	case price.period != "":
		b.report.PricePeriodFrom = PeriodFromHeader
		if given != "" && given != price.period {
			b.report.warn("The price period given (%s) was not used, because the header %s says %s. To overrule it, also leave the price_period column unused.",
				given, b.quoted(price.column), price.period)
		}
	case given != "":
		b.report.PricePeriodFrom = PeriodGiven
	case inCells(price.column):
		b.report.PricePeriodFrom = PeriodFromColumn
	default:
		b.refuse("price_period_needed", "The file does not give a period that we know for its prices, and a period is never guessed. "+
			"Set price_period to %s, or add a price_period column.", periodChoices)
	}
}

// price returns a row's price and period, or what is wrong with them and the cell that shows it.
func (b *billboardReading) price(row table.Row) (price dataset.Cents, period dataset.Period, problem *rowError, example string) {
	column := b.money.price
	if column.column == none {
		price = *b.options.Price
	} else {
		var ok bool
		if price, period, ok = column.read(row); row.At(column.column).Blank() {
			return 0, "", missingPrice, ""
		} else if !ok {
			return 0, "", badPrice, row.At(column.column).Text
		}
		if price == 0 && strings.ContainsAny(row.At(column.column).Text, "123456789") {
			b.log.remark(row.Number, tinyPrice, row.At(column.column).Text)
		}
	}
	if written := row.At(b.money.period); !written.Blank() {
		own, known := cell.ParsePeriod(written.Text)
		if !known || (period != "" && period != own) {
			return 0, "", badPeriod, written.Text
		}
		period = own
	}
	if period != "" && column.period != "" && period != column.period {
		b.log.remark(row.Number, periodsDiffer, string(period))
	}
	if period = cmp.Or(period, column.period, b.options.PricePeriod); period == "" {
		return 0, "", badPeriod, ""
	}
	return price, period, nil, ""
}

func (b *billboardReading) fixedCost(row table.Row) dataset.Cents {
	var total dataset.Cents
	for _, column := range b.money.fixed {
		if cost, _, ok := column.read(row); ok {
			total += cost
		} else if written := row.At(column.column); !written.Blank() && strings.Trim(written.Text, "$€£- ") != "" {
			b.log.remark(row.Number, badFixedCost, written.Text)
		}
	}
	return min(total, dataset.MaxCents)
}
