package ingest

import (
	"cmp"
	"fmt"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/header"
	"zonereach/internal/ingest/table"
)

var (
	badPeriod     = &rowError{cause: "the price's period is missing or not one that we know", hint: "Write " + periodChoices + ".", code: "price_period_needed"}
	periodsDiffer = &rowError{cause: "the row's price period differs from the one in the price's header", hint: "The row's own was used."}
	dividedPrice  = &rowError{cause: "the price is for several days, weeks or months", hint: "It was divided to give the price of one."}
)

func isPeriod(c cell.Cell) bool { return spanOf(c).period != "" }

// countsPeriods reports whether a column holds how many days or weeks each row is for, under a header such as "Weeks".
func (b *billboardReading) countsPeriods(column int) bool {
	const mostDays = 366
	h := b.headers[column]
	unknown, _ := h.Unknown("period duration length number quantity district")
	named := b.spanInHeader(column)
	return named.times == 1 && named.period.Days() > 0 && len(unknown) == 0 && mostly(b.rows, column, func(c cell.Cell) bool {
		number, _, ok := cell.ParseCount(c)
		value, _ := number.Decimal()
		return ok && value >= 1 && value <= mostDays
	})
}

// holdsPeriods reports whether a column gives each row a length of time, whatever its header.
func (b *billboardReading) holdsPeriods(column int) bool {
	if b.taken[column] || header.Terms.Names(b.headers[column]) || b.headers[column].Has("loop spot spots") {
		return false
	}
	// A lone letter may be a facing or a code.
	return b.countsPeriods(column) || mostly(b.rows, column, func(c cell.Cell) bool { return len(c.Text) > 1 && cell.NamesTime(c) && !isBearing(c) && !isSeconds(c) })
}

func isBearing(c cell.Cell) bool {
	letters, _ := cell.CompassLetters(c)
	return letters != "" && len(c.Text) <= 3
}

func isSeconds(c cell.Cell) bool {
	_, ok := cell.ParseSeconds(c, 1)
	return ok
}

func (b *billboardReading) findPeriodColumn() int {
	price := &b.money.price
	// Beside a "Weekly rate", a column headed only "Period" is the length of a booking.
	column := b.find("price_period", header.PricePeriod, func(column int) bool {
		h := b.headers[column]
		return (h.Is("price_period") && holding(b.rows, anyCell)(column)) ||
			((price.period == "" || h.Has("price billing")) && holding(b.rows, isPeriod)(column))
	})
	if column != none && !b.isChosen("price_period") && b.mayBeBookingLength(column) {
		b.taken[column], b.report.column("price_period").Header = false, ""
		return b.doubtLength(column)
	}
	if column != none || b.isChosen("price_period") || price.period != "" || price.column == none {
		return column
	}
	for column, h := range b.headers {
		if !b.holdsPeriods(column) {
			continue
		}
		// A count of weeks goes with a total. Beside a rate it may as well multiply it.
		if (b.countsPeriods(column) && !b.headers[price.column].Has("total")) || b.mayBeBookingLength(column) {
			return b.doubtLength(column)
		}
		if !h.Has("period duration price type billboard billing") && !b.countsPeriods(column) {
			b.report.doubt("period_column", fmt.Sprintf("%s holds lengths of time, and was taken as the period of each price.", b.quoted(column)),
				b.useColumn("Yes, the periods are in", "price_period", column), answer("No, it is something else", "columns.price_period", ""))
		}
		return b.keep(b.take("price_period", column))
	}
	return none
}

// doubtLength offers a column for the price's period, and returns none.
func (b *billboardReading) doubtLength(column int) int {
	b.report.doubt("period_column", fmt.Sprintf("%s gives each row a length of time. It is not known whether the price in %s is for all of it.",
		b.quoted(column), b.quoted(b.money.price.column)), b.useColumn("The price is for the time in", "price_period", column))
	return none
}

func (b *billboardReading) findPricePeriod() {
	price, given := &b.money.price, b.options.PricePeriod
	b.money.period = b.findPeriodColumn()
	if b.money.periodUnit = b.unitOfCounts(b.money.period); b.money.factors.perThousand {
		b.report.PricePeriodFrom = PeriodFromHeader
		return
	}
	isOverruled := b.isChosen("price_period") && b.money.period == none && given != ""
	if isOverruled {
		price.timeSpan = timeSpan{}
	}
	inCells := func(passes func(dataset.Period) bool) bool {
		return holding(b.rows, func(c cell.Cell) bool {
			amount, _ := cell.ParseAmount(c)
			return amount.Period != "" && passes(amount.Period)
		})(price.column)
	}
	switch {
	case b.money.period != none:
		b.report.PricePeriodFrom = PeriodFromColumn
		if given != "" && holding(b.rows, func(c cell.Cell) bool { return spanIn(c, b.money.periodUnit) != once(given) })(b.money.period) {
			b.report.warn("The price period given was used only where the column %s is blank.", b.quoted(b.money.period))
		}
	case price.period != "":
		b.report.PricePeriodFrom = PeriodFromHeader
		if given != "" && once(given) != price.timeSpan {
			b.report.doubt("period_contradicted", fmt.Sprintf("The price period given (%s) was not used, because the header %s says %s. "+
				"To overrule it, also leave the price_period column unused.", given, b.quoted(price.column), price.timeSpan),
				answer("The header is right", "price_period", ""), answer("Overrule the header", "columns.price_period", ""))
		}
	case given != "":
		if b.report.PricePeriodFrom = PeriodGiven; price.column != none && !isOverruled {
			b.checkGivenPeriod(given)
		}
		if inCells(func(period dataset.Period) bool { return period != given }) {
			b.report.warn("The price period given was used only where a price in %s names none.", b.quoted(price.column))
		}
	case inCells(func(dataset.Period) bool { return true }):
		b.report.PricePeriodFrom = PeriodFromColumn
	case price.column != none && !holding(b.rows, isAmount)(price.column):
		// No price can be read, and the rows will say why.
	default:
		b.refuseNoPeriod()
	}
}

// checkGivenPeriod holds the planner's period against what the file says in ways that are not used.
func (b *billboardReading) checkGivenPeriod(given dataset.Period) {
	if unsupported := b.unsupportedPeriod(b.money.price.column); unsupported != "" {
		b.report.doubt("period_contradicted", fmt.Sprintf("%s Its prices were taken as those of one %s, the period given. If they are not, convert them first.", unsupported, given))
	} else if caption, period := b.captionPeriod(given); period != "" {
		b.report.doubt("period_contradicted", fmt.Sprintf("The price period given is %s, but the file says %s.", given, caption), periodAnswer(period))
	}
}

func periodAnswer(period dataset.Period) Answer {
	return answer("The prices are"+periodPhrases[period], "price_period", string(period))
}

func (b *billboardReading) refuseNoPeriod() {
	seen, cure := "The file does not give a period that we know for its prices, and a period is never guessed.", "Set price_period to %s, or add a price_period column."
	if column := b.money.price.column; column != none && b.unsupportedPeriod(column) != "" {
		seen, cure = b.unsupportedPeriod(column), "A period is never guessed: convert the prices, or set price_period to %s."
	} else if caption, period := b.captionPeriod(""); period != "" {
		b.report.doubt("period_in_caption", "No column gives the prices' period, but the file says "+caption+".", periodAnswer(period))
	}
	b.refuse("price_period_needed", "%s "+cure, seen, periodChoices)
}

// unitOfCounts returns the period that a column's header names, such as "Weeks", or "".
func (b *billboardReading) unitOfCounts(column int) dataset.Period {
	if column == none {
		return ""
	}
	return b.spanInHeader(column).period
}

// spanIn reads a cell of a period column, in which a bare number counts the unit.
func spanIn(written cell.Cell, unit dataset.Period) timeSpan {
	if found := spanOf(written); found.period != "" || !isCount(written) {
		return found
	}
	return spanOf(cell.Cell{Text: written.Text + " " + string(unit)})
}

// priceSpan returns the time that a row's price pays for, given the period that its cell names.
func (b *billboardReading) priceSpan(row table.Row, inCell dataset.Period, offer *dataset.Offer) (covered timeSpan, problem *rowError, example string) {
	if b.money.factors.perThousand {
		return once(offer.ImpressionsPeriod), nil, ""
	}
	covered, inHeader := once(inCell), b.money.price.timeSpan
	if written := row.At(b.money.period); !written.Blank() {
		own := spanIn(written, b.money.periodUnit)
		if own.period == "" || (inCell != "" && covered != own) {
			return timeSpan{}, badPeriod, written.Text
		}
		covered = own
	}
	if covered.period != "" && inHeader.period != "" && covered != inHeader {
		b.log.remark(row.Number, periodsDiffer, covered.String())
	}
	if covered = cmp.Or(covered, inHeader, once(b.options.PricePeriod)); covered.period == "" {
		return timeSpan{}, badPeriod, ""
	}
	if covered.times > 1 {
		b.log.remark(row.Number, dividedPrice, covered.String())
	}
	return covered, nil, ""
}
