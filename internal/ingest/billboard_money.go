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
	missingPrice = &rowError{cause: "the price is blank", hint: "Give a price, or 0 for a bonus."}
	zeroPrice    = &rowError{cause: "the price is 0", hint: "That was set to mean a missing price."}
	badPrice     = &rowError{cause: "the price is not an amount of money", hint: "Write one amount of 0 or more, such as 1200 or $1,200.50."}
	errorPrice   = &rowError{cause: "the price is a spreadsheet's error", hint: "Mend the formula, and save the file again."}
	tinyPrice    = &rowError{cause: "the price rounds to 0", hint: "The slot counts as free. Check that this is the right column."}
	mergedPrice  = &rowError{cause: "the price is in a cell merged with the row above", hint: "Each row was given the whole price. If it is for them together, divide it among them."}
)

type moneyColumns struct {
	price            amountColumn
	period, currency int
	// periodUnit is what a bare number in the period column counts.
	periodUnit dataset.Period
	fixed      []amountColumn
	factors    priceFactors
	// zeros counts the rows in use whose price is a plain 0, from the row firstZero on.
	zeros, firstZero int
}

func (b *billboardReading) findMoney() {
	b.findFixedCosts()
	b.findCurrency()
	b.money.price = amountColumn{column: none}
	column := b.take("price", b.findPrice())
	switch {
	case column != none:
		b.money.price = b.useAmounts(column)
		if b.options.Price != nil {
			b.report.warn("The one price given was not used, because the file has its own in %s. To use it, leave that column unused.", b.quoted(column))
		}
	case b.options.Price == nil:
		b.refuseNoPrice()
	}
	b.findPriceBasis()
	b.findPricePeriod()
}

// refuseNoPrice names the column that comes nearest to being a price, and why it is none.
func (b *billboardReading) refuseNoPrice() {
	const orOne = "or give one price and its period for every billboard."
	for _, column := range b.table.Uncalculated {
		if column < len(b.headers) && header.Price.Names(b.headers[column]) {
			b.refuse("price_needed", "The file has no prices in %s, only formulas that were never calculated. "+
				"Open it in a spreadsheet and save it again, "+orOne, b.quoted(column))
		}
	}
	for _, column := range b.ranked(header.Rate, holding(b.rows, isAmount)) {
		switch h := b.headers[column]; {
		case h.AreaUnit() != 0:
			b.refuse("price_needed", "The file has no price for a billboard: %s is a rate per area, and no sizes were found to multiply it by. "+
				"Choose a column for size, "+orOne, b.quoted(column))
		case h.IsPerThousand() && b.measure.unit == dataset.UnitImpressions:
			b.offer("price", []int{column})
			b.refuse("price_needed", "The file has no price for a billboard: %s is a cost per thousand impressions. "+
				"Choose it for price to pay for all of a billboard's impressions at that rate, "+orOne, b.quoted(column))
		}
	}
	for _, column := range b.ranked(header.Price, holding(b.rows, anyCell)) {
		b.offer("price", []int{column})
	}
	b.refuse("price_needed", "The file has no price that we recognise. Choose the column to use for price, "+orOne)
}

func (b *billboardReading) findPrice() int {
	isPrice := func(column int) bool {
		h := b.headers[column]
		isTaxRate := h.Has("tax") && h.Without("price tax") == ""
		return !h.Is("price_period") && !isTaxRate && h.AreaUnit() == 0 && !h.IsPerThousand() && (!h.Has("period") || !b.countsPeriods(column))
	}
	found := b.candidates("price", header.Price, func(column int) bool { return isPrice(column) && holding(b.rows, isAmount)(column) })
	if len(found) == 0 && b.options.Price == nil && !b.isChosen("price") {
		found = b.lastResortPrices(isPrice)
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
		if merits[column] = 2 * readable; b.spanInHeader(column).period != "" {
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

// lastResortPrices looks for a price in a file where no header names one that can be read.
func (b *billboardReading) lastResortPrices(isPrice func(int) bool) []int {
	// With nothing readable in it, the column's rows will say what is wrong.
	found := b.candidates("price", header.Price, func(column int) bool {
		return isPrice(column) && header.Price.Rank(b.headers[column]) == header.Surely && holding(b.rows, func(c cell.Cell) bool { return !cell.NamesTime(c) })(column)
	})
	if len(found) == 0 && b.sizes.columns() != nil {
		found = b.ranked(header.Rate, func(column int) bool { return b.headers[column].AreaUnit() != 0 && holding(b.rows, isAmount)(column) })
	}
	if len(found) > 0 {
		return found
	}
	for column, h := range b.headers {
		if !b.taken[column] && h.IsUnknown() && mostly(b.rows, column, isAmount) && b.holdsMoney(column) {
			found = append(found, column)
		}
	}
	return found
}

// pricesAgree compares two columns over the same time on air, so that 100 a week agrees with 400 for four weeks.
func (b *billboardReading) pricesAgree(best, other amountColumn) bool {
	scale := 1.0
	if best.period != "" && other.period != "" {
		scale = other.inFourWeeks() / best.inFourWeeks()
	}
	nearly, differing := agree(b.rows, func(row table.Row) (both, same bool) {
		const rounding = 0.001
		one, _, oneOK := best.cents(row)
		two, _, twoOK := other.cents(row)
		return oneOK && twoOK, math.Abs(float64(one)-scale*float64(two)) <= rounding*float64(one)
	})
	if nearly {
		b.warnOfDifferences(differing, b.quoted(best.column), b.quoted(other.column))
	}
	return nearly
}

// addPrice gives an offer its price and period, or returns what is wrong with them and the cell that shows it.
func (b *billboardReading) addPrice(row table.Row, offer *dataset.Offer) (problem *rowError, example string) {
	column := &b.money.price
	var inCell dataset.Period
	if written := row.At(column.column); column.column == none {
		offer.Price = *b.options.Price
	} else {
		var ok bool
		switch offer.Price, inCell, ok = column.cents(row); {
		case table.IsError(written):
			return errorPrice, written.Text
		case written.Blank():
			return missingPrice, ""
		case !ok:
			return badPrice, written.Text
		case b.options.ZeroPrices == ZeroIsMissing && isPlainZero(written, offer.Price):
			return zeroPrice, ""
		}
	}
	covered, problem, example := b.priceSpan(row, inCell, offer)
	if problem != nil {
		return problem, example
	}
	factor, problem, example := b.priceFactor(row, offer)
	if problem != nil {
		return problem, example
	}
	if factor /= float64(covered.times); factor != 1 {
		price := math.Round(float64(offer.Price) * factor)
		if price > float64(dataset.MaxCents) {
			return badPrice, row.At(column.column).Text
		}
		offer.Price = dataset.Cents(price)
	}
	offer.Period = covered.period
	return nil, ""
}

// isPlainZero tells a price of 0 from one that says "bonus", or that only rounds to 0.
func isPlainZero(written cell.Cell, price dataset.Cents) bool {
	return price == 0 && strings.Contains(written.Text, "0") && !strings.ContainsAny(written.Text, "123456789")
}

// checkPrice remarks on the price of a row that is used.
func (b *billboardReading) checkPrice(row table.Row, offer *dataset.Offer) {
	m := &b.money
	switch written := row.At(m.price.column); {
	case isPlainZero(written, offer.Price):
		m.zeros, m.firstZero = m.zeros+1, cmp.Or(m.firstZero, row.Number)
	case offer.Price == 0 && strings.ContainsAny(written.Text, digits):
		b.log.remark(row.Number, tinyPrice, written.Text)
	case row.IsMerged(m.price.column) && b.slots.start == none:
		b.log.remark(row.Number, mergedPrice, written.Text)
	}
}
