package ingest

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/header"
	"zonereach/internal/ingest/table"
)

// askOfLeftovers goes through the columns that were not used, for those that look as if they change what a used one means.
func (b *billboardReading) askOfLeftovers() {
	var booked []int
	for column := range b.headers {
		b.askOfScale(column)
		if b.taken[column] || column == b.format || !holding(b.rows, anyCell)(column) {
			continue
		}
		if b.money.price.column != none {
			b.askOfMoney(column)
		}
		b.askOfHours(column)
		b.askOfPeriods(column)
		if b.saysBooked(column) {
			booked = append(booked, column)
		}
	}
	b.askOfDates()
	b.askOfCycles()
	b.askOfAllInPrice()
	b.askOfImpressionsLength()
	if len(booked) > 0 && !b.isChosen("available") {
		const mostAnswers = 12
		var answers []Answer
		for _, column := range booked[:min(len(booked), mostAnswers)] {
			answers = append(answers, b.useColumn("Go by", "available", column))
		}
		b.report.doubt("availability_unused", fmt.Sprintf("Words such as “sold” stand in %s, which was not used for availability, so a plan may buy those billboards.",
			b.quoted(booked...)), answers...)
	}
}

// askOfMoney asks about an unused column that may be the real price, or a cost beside it.
func (b *billboardReading) askOfMoney(column int) {
	h, price := b.headers[column], b.money.price
	if !mostly(b.rows, column, func(c cell.Cell) bool { return isAmount(c) || strings.HasSuffix(c.Text, "%") }) || !b.holdsAboveZero(column) {
		return
	}
	switch {
	case h.Has("production install") && h.AreaUnit() != 0:
		b.report.doubt("cost_unused", b.quoted(column)+" is a cost per area, and is not in the fixed cost, so the plan may cost more than it says. "+
			"To count it, add a column with each billboard's whole amount.")
	case header.Surcharge.Names(h):
		b.report.doubt("cost_unused", fmt.Sprintf("%s was not added to the prices in %s, so the plan may cost more than it says.", b.quoted(column), b.quoted(price.column)))
	case b.isPercentBesidePrice(column):
		b.report.doubt("cost_unused", fmt.Sprintf("%s holds percentages beside the prices in %s, and was not applied to them.", b.quoted(column), b.quoted(price.column)),
			b.useColumn("Take off the percentage in", "discount", column))
	case b.mayBePaid(column):
		b.report.doubt("other_price", fmt.Sprintf("The prices come from %s, but %s may be what you will pay.", b.quoted(price.column), b.quoted(column)),
			b.agreedPriceAnswer(column), b.useColumn("Keep", "price", price.column))
	case b.isOtherCharge(column) && !b.isChosen("fixed_cost"):
		b.report.doubt("cost_unused", b.quoted(column)+" is in neither the price nor the fixed cost, so the plan may cost more than it says.",
			b.useColumn("The production cost is", "fixed_cost", column))
	}
}

// isOtherCharge finds a fee by its header or, under one that we do not know, by its currency.
func (b *billboardReading) isOtherCharge(column int) bool {
	h := b.headers[column]
	if h.Has("production install") {
		// Several fixed costs have been reported already.
		return !header.FixedCost.Names(h) && (b.holdsMoney(column) || header.FurtherFixedCost.Names(h))
	}
	if !h.IsUnknown() {
		return h.Has("fee") && !h.Has("price total")
	}
	return b.holdsMoney(column)
}

// isPercentBesidePrice finds a discount or a surcharge under a header that we do not know.
func (b *billboardReading) isPercentBesidePrice(column int) bool {
	h := b.headers[column]
	if column != b.money.price.column+1 || !h.IsUnknown() || header.Discount.Names(h) || b.isChosen("discount") {
		return false
	}
	return h.Has("percent") || mostly(b.rows, column, func(c cell.Cell) bool { return strings.HasSuffix(c.Text, "%") })
}

// agreedPriceAnswer takes another column for the price, with the period of the one in use if it names none and is no total.
func (b *billboardReading) agreedPriceAnswer(column int) Answer {
	chosen := b.useColumn("Use", "price", column)
	if price := b.money.price; price.times == 1 && b.spanInHeader(column).period == "" && !b.headers[column].IsForABooking() {
		chosen.Label += "," + periodPhrases[price.period]
		chosen.Options["price_period"] = string(price.period)
	}
	return chosen
}

func (b *billboardReading) holdsAboveZero(column int) bool {
	return holding(b.rows, func(c cell.Cell) bool {
		number, ok := cell.ParseNumber(c)
		value, _ := number.Decimal()
		return ok && value != 0
	})(column)
}

// askOfPeriods asks about an unused column of periods that contradicts the one taken for the prices or the impressions.
// Counted ones, such as "4 weeks", are a booking's length unless the planner had to give the period.
func (b *billboardReading) askOfPeriods(column int) {
	if !b.holdsPeriods(column) || b.countsPeriods(column) {
		return
	}
	differsFrom := func(used timeSpan, counted bool) bool {
		return used.period != "" && holding(b.rows, func(c cell.Cell) bool {
			return spanOf(c) != used && (counted || !strings.ContainsAny(c.Text, digits))
		})(column)
	}
	var answers []Answer
	if m := &b.measure; m.unit == dataset.UnitImpressions && !b.options.HasAudience && m.periodColumn == none && !b.isChosen("impressions_period") &&
		b.spanInHeader(m.column).period == "" && differsFrom(m.timeSpan, true) {
		answers = append(answers, b.useColumn("The impressions' period is in", "impressions_period", column))
	}
	if b.money.period == none && !b.isChosen("price_period") && differsFrom(b.money.price.timeSpan, false) {
		answers = append(answers, b.useColumn("The prices' period is in", "price_period", column))
	}
	if len(answers) > 0 {
		b.report.doubt("period_column", b.quoted(column)+" holds periods that differ from the one taken, and was not used.", answers...)
	}
}

// askOfHours asks about hours of operation beside an hourly price, which would otherwise be paid round the clock.
func (b *billboardReading) askOfHours(column int) {
	if cmp.Or(b.money.price.period, b.options.PricePeriod) == dataset.PerHour && b.slots.start == none && !b.isChosen("start") && b.holdsClockRanges(column) {
		b.report.doubt("hours_unused", "The prices are by the hour, and every hour of the day was taken to be for sale, although "+b.quoted(column)+" gives hours.",
			b.useColumn("Sell only the hours in", "start", column))
	}
}

// askOfDates asks about a total price beside a first and a last day that are not the given period apart.
func (b *billboardReading) askOfDates() {
	if b.report.PricePeriodFrom != PeriodGiven || b.money.price.column == none || !b.headers[b.money.price.column].Has("total") {
		return
	}
	isDate := func(column int) bool {
		return mostly(b.rows, column, func(c cell.Cell) bool {
			stamp, _ := cell.ParseStamp(c)
			return stamp.HasDate
		})
	}
	first, last := firstOf(b.ranked(header.FirstDay, isDate)...), firstOf(b.ranked(header.LastDay, isDate)...)
	fits := func(row table.Row, order cell.Order) bool {
		const slackDays = 2
		start, _ := cell.ParseStamp(row.At(first))
		end, _ := cell.ParseStamp(row.At(last))
		off := int(end.DayIn(order)-start.DayIn(order)) - b.options.PricePeriod.Days()
		return !start.HasDate || !end.HasDate || max(off, -off) <= slackDays
	}
	if slices.ContainsFunc(b.rows, func(row table.Row) bool { return !fits(row, cell.DayFirst) && !fits(row, cell.MonthFirst) }) {
		b.report.doubt("period_contradicted", fmt.Sprintf("%s was taken as the price%s, but %s span another length of time. "+
			"If it is for all of that, add a column with the number of weeks or days.", b.quoted(b.money.price.column), periodPhrases[b.options.PricePeriod], b.quoted(first, last)))
	}
}

// askOfScale reports a column of words such as "000s" or "lakhs", even one that was taken for names or currencies.
func (b *billboardReading) askOfScale(column int) {
	namesScale := newMemo(func(c cell.Cell) (int, bool) {
		// M alone is as often metres or a medium size.
		if len(c.Text) < 2 || strings.ContainsAny(c.Text, "23456789") || isCount(c) || cell.UnitNamed(c.Text) != 0 {
			return 0, false
		}
		h := header.Parse("("+c.Text+")", "")
		unknown, _ := h.Unknown("")
		return 0, h.Power() > 0 && len(unknown) == 0
	})
	if mostly(b.rows, column, namesScale.reads) && (!b.taken[column] || !mostly(b.rows, column, isAmount)) {
		b.report.doubt("scale_unused", b.quoted(column)+" names a scale such as thousands, which was not applied. "+
			"If it goes with the prices or the impressions, add it to their header, as in “Impressions (000s)”.")
	}
}

// saysBooked reports whether some cell of a column starts with a word such as "sold".
func (b *billboardReading) saysBooked(column int) bool {
	h := b.headers[column]
	if slices.Contains(b.names, column) || h.Has("district type name address site price production install") {
		return false
	}
	return holding(b.rows[:min(len(b.rows), rowsJudged)], cell.StartsAsBooked)(column)
}
