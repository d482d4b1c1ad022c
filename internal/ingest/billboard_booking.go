package ingest

import (
	"cmp"
	"fmt"
	"slices"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/header"
	"zonereach/internal/ingest/table"
)

// bookingLength returns the column that says how long each row is booked for, or none.
func (b *billboardReading) bookingLength() int {
	for column, h := range b.headers {
		if b.holdsPeriods(column) && (b.countsPeriods(column) || h.Has("duration length") || b.holdsSeveralPeriods(column)) {
			return column
		}
	}
	return none
}

func (b *billboardReading) holdsSeveralPeriods(column int) bool {
	return holding(b.rows[:min(len(b.rows), rowsJudged)], func(c cell.Cell) bool { return spanOf(c).times > 1 })(column)
}

func (b *billboardReading) holdsAboveOne(column int) bool {
	return holding(b.rows, func(c cell.Cell) bool { return quantityIn(c) > 1 })(column)
}

// cycles returns the column that counts the periods booked, or none.
func (b *billboardReading) cycles() int {
	return firstOf(b.ranked(header.Cycles, func(column int) bool { return mostly(b.rows, column, isCount) })...)
}

// mayBeBookingLength reports whether a column of periods may give the whole booking's, while the price is for a part of it.
func (b *billboardReading) mayBeBookingLength(column int) bool {
	h, price, isSeveral := b.headers[column], b.money.price, b.holdsSeveralPeriods(column)
	if price.column == none || b.headers[price.column].Has("total") || h.Has("price billing") || (!isSeveral && !h.Has("duration length")) {
		return false
	}
	if (isSeveral && b.headers[price.column].Has("period")) || b.holdsAboveOne(b.cycles()) {
		return true
	}
	// Several faces also make a total of several prices.
	return len(b.ranked(header.Quantity, b.holdsAboveOne)) == 0 && slices.ContainsFunc(b.ranked(header.Price, anyColumn), func(other int) bool {
		total := b.amountColumn(other)
		return b.headers[other].Has("total") && slices.ContainsFunc(b.rows, func(row table.Row) bool {
			one, _, _ := price.cents(row)
			all, _, _ := total.cents(row)
			return one > 0 && all >= 2*one
		})
	})
}

// mayBePaid reports whether an unused column of money may be what is paid, rather than the price in use.
func (b *billboardReading) mayBePaid(column int) bool {
	h, used := b.headers[column], b.headers[b.money.price.column]
	if b.isChosen("price") || header.AgreedPrice.Names(used) || !mostly(b.rows, column, isAmount) {
		return false
	}
	if header.AgreedPrice.Names(h) {
		return true
	}
	if !header.Price.Names(h) || h.IsListPrice() || h.Has("fee tax") || h.AreaUnit() != 0 || h.IsPerThousand() {
		return false
	}
	// A column of the same rank has been compared already.
	if header.Price.Rank(h) >= header.Price.Rank(used) {
		return false
	}
	if short, known := b.fallsShort(column); known {
		return short
	}
	return used.IsListPrice()
}

// fallsShort reports whether a column's amounts are less than the price comes to over their time, if that is known.
func (b *billboardReading) fallsShort(column int) (short, known bool) {
	// Vendors bill four weeks as a month, and the reverse.
	const slack = 0.9
	price, other, length, cycles := b.money.price, b.amountColumn(column), b.bookingLength(), b.cycles()
	if cycles == none && (price.period == "" || (length == none && other.period == "")) && b.headers[column].IsForABooking() {
		return false, false
	}
	unit := b.unitOfCounts(length)
	isEnough, _ := agree(b.rows[:min(len(b.rows), rowsJudged)], func(row table.Row) (both, same bool) {
		times := cmp.Or(quantityIn(row.At(cycles)), 1)
		if span := cmp.Or(other.timeSpan, spanIn(row.At(length), unit)); span.period != "" && price.period != "" {
			times = price.inFourWeeks() / span.inFourWeeks()
		}
		one, _, oneOK := price.cents(row)
		all, _, allOK := other.cents(row)
		return oneOK && allOK && all > 0 && all != one, float64(all) >= slack*times*float64(one)
	})
	return !isEnough, true
}

// askOfCycles asks about a total price that was taken for one period, in rows that are booked for several.
func (b *billboardReading) askOfCycles() {
	m, cycles := &b.money, b.cycles()
	if m.price.column == none || m.price.period != "" || !b.headers[m.price.column].IsForABooking() || b.headers[m.price.column].Has("period") ||
		!b.holdsAboveOne(cycles) || (m.period != none && (b.countsPeriods(m.period) || b.holdsSeveralPeriods(m.period))) {
		return
	}
	b.report.doubt("period_contradicted", fmt.Sprintf("%s was taken as the price of one period, but %s says that several are booked. "+
		"If it is for all of them, add a column with the number of weeks or days.", b.quoted(m.price.column), b.quoted(cycles)))
}

// askOfImpressionsLength asks about impressions such as "Total impressions", whose period may be in another column.
func (b *billboardReading) askOfImpressionsLength() {
	m := &b.measure
	if m.column == none || b.options.HasAudience || m.periodColumn != none || b.isChosen("impressions_period") || b.spanInHeader(m.column).period != "" {
		return
	}
	h, column := b.headers[m.column], b.bookingLength()
	if column == none || !h.IsForABooking() {
		column = b.money.period
	}
	if column == none || (!h.IsForABooking() && !h.Has("period")) {
		return
	}
	chosen := b.useColumn("The impressions are for the time in", "impressions_period", column)
	if column == b.money.period {
		// A column that is chosen for one thing is not found for another.
		chosen.Options["columns.price_period"] = b.table.Headers[column]
	}
	b.report.doubt("period_column", fmt.Sprintf("%s gives each row a length of time. It is not known whether the impressions in %s are for all of it.",
		b.quoted(column), b.quoted(m.column)), chosen)
}
