package guess

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/read"
	"zonereach/internal/ingest/review"
	"zonereach/internal/ingest/source"
)

// findPriceBasis works out what a rate is to be multiplied by, from its header.
func (b *billboards) findPriceBasis(c *column) {
	m := &b.m.Price
	switch hasSizes := b.m.Size.Column() != 0 && !b.arePixels(); {
	case c.areaUnit() != 0 && hasSizes:
		m.PerArea = b.keep(c).areaUnit()
		b.report.Warn("%s is a rate per square %s, so it was multiplied by each billboard's area.",
			c.quoted(), map[cell.Unit]string{cell.Metre: "metre", cell.Foot: "foot"}[m.PerArea])
	case c.isPerThousand() && b.m.Impressions.Column != 0:
		m.PerThousand, b.kept[c] = true, true
		b.report.Warn("%s is a cost per thousand, so each price is that of all the impressions in %s.",
			c.quoted(), b.column(b.m.Impressions.Column).quoted())
	case c.areaUnit() != 0 || c.isPerThousand():
		b.report.Confirm("rate_as_price", c.quoted()+" is a rate per area or per thousand impressions, but the file "+
			"has nothing to multiply it by. It was taken as the whole price.", b.shown(c))
	}
}

// findPriceFactors looks among the columns that are left for those that would change the price.
func (b *billboards) findPriceFactors() {
	m, rent := &b.m.Price, b.column(b.m.Price.Column)
	off := b.keep(b.take("discount", b.findDiscount(rent)))
	m.Discount = share(off)
	if off.holdsMoney() {
		b.refuse("bad_option", "The file has amounts of money in %s, and a discount must be a percentage. "+
			"Leave it unused, and give the net prices.", off.quoted())
	}
	m.Quantity = b.keep(b.take("quantity", b.findQuantity(rent))).at
	m.ZeroIsMissing = b.options.ZeroPrices == review.ZeroIsMissing
	if rent == none {
		return
	}
	b.askOfScale(rent, "price", priceTerms, aboutPrices, b.report.PricePeriodFrom == "given")
	rows := b.rowsWhere(func(row source.Row) bool { return read.IsPlainZero(rent.at.In(row)) })
	if rows != nil && b.options.ZeroPrices == "" {
		b.report.Ask("zero_prices", "Some rows have a price of 0, which every plan will take as free. "+
			"Is each a bonus, or a price that was never filled in?", rows,
			b.report.Answer("They are free", "zero_prices", string(review.ZeroIsFree)),
			b.report.Answer("Leave them out", "zero_prices", string(review.ZeroIsMissing)))
	}
	merged := b.rowsWhere(func(row source.Row) bool { return row.IsMerged(rent.at.Index()) })
	if b.m.Slots.Start == 0 && (merged != nil || rent.is(packaged)) {
		b.report.Confirm("package_price", rent.quoted()+" may be the price of a whole package, or is merged over several "+
			"rows. Each row was given all of it. If it is for them together, divide it among them.",
			append(b.shown(rent), merged...))
	}
}

// rowsWhere names the first rows that pass a test.
func (b *billboards) rowsWhere(passes func(source.Row) bool) (rows []string) {
	const most = 8
	for _, row := range b.Rows {
		if len(rows) < most && passes(row) {
			rows = append(rows, "Row "+format.Integer(row.Number))
		}
	}
	return rows
}

func isPercentage(c cell.Cell) bool {
	value, ok := cell.ParseShare(c, true)
	return ok && math.Abs(value) <= 1
}

// findDiscount suggests taking off what is headed as a discount, and leaving any other percentage beside the price.
func (b *billboards) findDiscount(rent *column) *column {
	if b.isChosen("discount") || rent == none || rent.is(agreedPrice) || rent.is(discount) {
		return b.chosenOr("discount", nil).first()
	}
	next := b.column(rent.at + 1)
	isBeside := next.isUnknown() && !b.taken[next] && !next.is(surcharge) &&
		(next.is(percent) || next.mostly(func(c cell.Cell) bool { return strings.HasSuffix(c.Text, "%") }))
	c := append(b.free().byRank(discount), either(isBeside, next, none)).where(some(isAboveZero)).first()
	if c == none {
		return none
	}
	answers := []review.Answer{b.leave("The prices are what is paid", "discount")}
	isShare := c.mostly(isPercentage) && !c.holdsMoney()
	if isShare {
		answers = append(answers, b.use("Take off the percentage in", "discount", c)...)
	}
	isTakenOff := isShare && c.rank(discount) == surely
	if isTakenOff {
		slices.Reverse(answers)
	}
	b.report.Ask("discount", fmt.Sprintf("%s looks like a discount. Does it come off the prices in %s?",
		c.quoted(), rent.quoted()), b.shown(rent, c), answers...)
	return either(isTakenOff, c, none)
}

func isAboveOne(c cell.Cell) bool { return read.Quantity(c) > 1 }

// findQuantity suggests multiplying a price only where its header says that it is for one face.
func (b *billboards) findQuantity(rent *column) *column {
	c := b.free().byRank(quantity).where(func(c *column) bool {
		// Any count will do just before the price, or with a price that says it is for one.
		isLikely := c.rank(quantity) == surely || rent.isPerUnit() || c.at+1 == rent.at
		return isLikely && c.some(isAboveOne) && !c.countsPeriods()
	}).first()
	if b.isChosen("quantity") || c == none || rent == none || rent.is(total) || b.m.Price.PerThousand {
		return b.chosenOr("quantity", nil).first()
	}
	answers := append(b.use("Multiply the price by", "quantity", c), b.leave("The price is for the whole row", "quantity"))
	if !rent.isPerUnit() {
		slices.Reverse(answers)
	}
	b.report.Ask("quantity", fmt.Sprintf("%s says that some rows are several faces or screens. "+
		"Is the price in %s for one of them?", c.quoted(), rent.quoted()), b.shown(c, rent), answers...)
	return either(rent.isPerUnit(), c, none)
}

// askOfScale asks about anything that may scale a column and was not applied: a caption, a column of words such as
// "000s", or a word of its header that we do not know. Where the planner gave the period, such a word may name another.
func (b *billboards) askOfScale(c *column, ours, terms string, about role, isPeriodGiven bool) {
	var seen string
	unknown, mayQualify := c.unknownWords(terms)
	captions := slices.DeleteFunc(b.captionsAbout(about), func(caption header) bool { return caption.power() <= 0 })
	switch scales := b.all.except(c).where(mostly(namesScale)); {
	case b.options.Scales[ours] != "":
		return
	case len(captions) > 0 && c.power() == 0:
		seen = "The file says " + format.Quote(captions[0].text)
	case len(scales) > 0 && (scales[0].at == c.at+1 || (ours == "price" && scales[0].at != b.m.Impressions.Column+1)):
		seen = scales[0].quoted() + " names a scale such as thousands"
	case len(unknown) > 0 && mayQualify:
		seen = "In the header " + c.quoted() + ", " + review.Quoted(unknown...) + " was not understood, and may name " +
			"a period, a unit or a scale"
	case len(unknown) > 0 && isPeriodGiven && !c.isUnnamed():
		b.report.WarnAbout(ours+"_period", "In the header %s, %s was not understood. Check that it names no other period "+
			"than the one given, and no scale.", c.quoted(), review.Quoted(unknown...))
		return
	default:
		return
	}
	b.report.Confirm(ours+"_scale", seen+". Do the numbers in "+c.quoted()+" stand as they are?", b.shown(c),
		b.report.ScalesOtherThan(ours, b.number(c).Power)...)
}

func namesScale(c cell.Cell) bool {
	// M alone is as often metres or a medium size.
	if len(c.Text) < 2 || strings.ContainsAny(c.Text, digits[2:]) || isAmount(c) || cell.UnitNamed(c.Text) != 0 {
		return false
	}
	h := parseHeader("("+c.Text+")", "")
	unknown, _ := h.unknownWords("")
	return h.power() > 0 && unknown == nil
}

// askOfLeftovers asks about the unused columns that look as if they add to the price.
func (b *billboards) askOfLeftovers() {
	rent := b.column(b.m.Price.Column)
	unpaid := b.free().where(func(c *column) bool {
		isPerArea := (c.is(production) || c.is(installation)) && c.areaUnit() != 0
		return rent != none && (isPerArea || c.is(surcharge)) && b.options.Charges[c.text] == "" && c.some(isAboveZero)
	})
	if len(unpaid) > 0 {
		b.report.Confirm("cost_unused", unpaid.quoted()+" was not added to the prices, so the plan may cost more than it "+
			"says. To count it, add a column with each billboard's whole amount.", unpaid.examples())
	}
	hours := b.free().where(mostly(isBand))
	if b.m.Price.Span.Period == dataset.PerHour && b.m.Slots.Start == 0 && !b.isChosen("start") && len(hours) > 0 {
		b.report.Ask("hours", "The prices are by the hour, and "+hours.quoted()+" gives hours. Which are for sale?",
			hours.examples(), append([]review.Answer{b.leave("Every hour of the day", "start")},
				b.use("Only those in", "start", hours...)...)...)
	}
}
