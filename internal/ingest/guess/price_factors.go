package guess

import (
	"math"
	"strings"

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
	b.askOfScale(&m.Amount, "price", priceTerms, aboutPrices, b.report.PricePeriodFrom == "given")
	rows := b.rowsWhere(func(row source.Row) bool { return read.IsZero(rent.at.In(row)) })
	if rows != nil && b.options.ZeroPrices == "" {
		b.report.Choose(review.HowMeant, "zero_prices", string(review.ZeroIsFree), "Some rows have a price of 0, or a "+
			"word such as “bonus”. Every plan will take them as free. Are they, or was the price never filled in?", rows,
			review.Choice{Value: string(review.ZeroIsFree), Label: "They are free"},
			review.Choice{Value: string(review.ZeroIsMissing), Label: "Leave them out"})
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
	switch {
	case c == none:
		return none
	case c.mostly(isPercentage) && !c.holdsMoney():
		return b.askColumn("discount", either(c.rank(discount) == surely, c, none), c)
	}
	b.report.Confirm("discount", c.quoted()+" looks like a discount, but is no percentage, and was not taken off the "+
		"prices in "+rent.quoted()+". If it should be, give the net prices.", b.shown(rent, c))
	return none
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
	return b.askColumn("quantity", either(rent.isPerUnit(), c, none), c)
}
