package guess

import (
	"cmp"
	"math"
	"slices"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/mapping"
	"zonereach/internal/ingest/read"
	"zonereach/internal/ingest/review"
	"zonereach/internal/ingest/source"
)

// findRent takes the price, and returns the columns of money that are neither it nor another way of giving it.
func (b *billboards) findRent(found columns) (rent *column, others columns) {
	rents := found.where(func(c *column) bool { return c.is(price) || (c.isUnknown() && b.options.Price == nil) })
	// Where every price is "of" something that we do not know, the rent may be headed by its period alone.
	if len(rents) > 0 && len(rents.where((*column).mayBeCharge)) == len(rents) {
		found = append(found, b.free().except(found...).where(func(c *column) bool {
			return c.isUnknown() && !c.is(traffic) && c.span().Times > 0 && !c.countsPeriods() && c.mostly(isAmount)
		})...)
		rents = append(rents, found.except(rents...).where(func(c *column) bool { return c.isUnknown() })...)
	}
	usual, largest := map[*column]float64{}, 0.0
	for _, c := range rents {
		usual[c] = b.money(c).usual
		largest = max(largest, either(c.is(total), 0, usual[c]))
	}
	merit := func(c *column) int {
		isSmall := c.mayBeCharge() && usual[c] < leastRent*largest
		return 2*int(c.rank(price)) + 5*oneIf(c.span().Times > 0 || c.namesOtherSpan()) -
			3*oneIf(c.is(total)) - 4*oneIf(c.is(fee)) - 12*oneIf(isSmall)
	}
	rents = rents.except(rents.named(tax)...).byMerit(merit)
	rent = b.chosenOr("price", rents).first()
	if rent == none && b.options.Price == nil && !b.isChosen("price") {
		rent = b.lastResortRent()
	}
	if rent == none {
		b.usePrice(none, cell.Span{})
		return none, found.except(rents...)
	}
	var rivals columns
	used := b.money(rent)
	for _, c := range found.except(rent) {
		switch other := b.money(c); {
		case other.usual == 0, c.is(tax):
		case !mayBeRent(other, used):
			others = append(others, c)
		case !b.isChosen("price") && !b.follows(other, used):
			rivals = append(rivals, c)
		}
	}
	span := rent.span()
	if len(rivals) > 0 {
		rent = b.askOfRent(rent, rivals, rivals.where(func(c *column) bool { return merit(c) >= merit(rent) }))
	}
	b.usePrice(rent, span)
	return rent, others
}

// lastResortRent looks for a price in a file where no header names one that can be read.
func (b *billboards) lastResortRent() *column {
	rates := b.free().named(anyRate).where(some(isAmount))
	perArea := rates.where(func(c *column) bool { return c.areaUnit() != 0 })
	if len(perArea) > 0 && b.m.Size.Column() != 0 {
		return perArea[0]
	}
	const orOne = "or give one price and its period for every billboard."
	// With nothing readable in it, the column's rows will say what is wrong.
	unread := b.free().where(func(c *column) bool { return c.rank(price) == surely && c.areaUnit() == 0 })
	switch perThousand := rates.where(func(c *column) bool { return c.isPerThousand() }); {
	case len(perArea) > 0:
		b.refuse("price_needed", "The file has no price for a billboard: %s is a rate per area, and no sizes were "+
			"found to multiply it by. Choose a column for size, "+orOne, perArea[0].quoted())
	case len(perThousand) > 0 && b.m.Impressions.Column != 0:
		b.offer("price", perThousand)
		b.refuse("price_needed", "The file has no price for a billboard: %s is a cost per thousand impressions. "+
			"Choose it for price to pay for all of a billboard's impressions at that rate, "+orOne, perThousand[0].quoted())
	case unread.first().isFilled() && !unread[0].some(namesSpan) && !unread[0].isPerThousand():
		return unread[0]
	}
	return none
}

// mayBeCharge reports whether a header leaves room for something other than rent.
func (c *column) mayBeCharge() bool {
	unknown, _ := c.unknownWords(priceTerms)
	return unknown != nil || c.hasUnknownPart || c.is(fee) || c.has("creative") || !c.is(price)
}

// leastRent is the share of the rent below which an amount under a vague header is a charge.
const leastRent = 0.4

// mayBeRent tells another figure for the rent from a charge beside it. Seasonal prices stand under the names of months.
func mayBeRent(other, rent money) bool {
	if other.is(production) || other.is(installation) || other.is(fee) || other.is(surcharge) {
		return other.rank(price) > perhaps
	}
	times := 1.0
	if other.Span.InFourWeeks() > 0 && rent.Span.InFourWeeks() > 0 {
		times = other.Span.InFourWeeks() / rent.Span.InFourWeeks()
	}
	isSeasonal := slices.ContainsFunc(other.written, cell.IsMonth)
	return !other.mayBeCharge() || isSeasonal || times*other.usual >= leastRent*rent.usual
}

// follows reports whether a column says nothing that the rent does not: it is the same over the same time,
// a rate card above an agreed price, or a total of at least what the rent comes to.
func (b *billboards) follows(other, rent money) bool {
	// Vendors bill four weeks as a month, and the reverse.
	const rounding, slack = 0.001, 0.9
	length := mapping.Amount{Span: other.Span}
	if other.Span.Times == 0 && other.is(total) {
		booking := b.bookingLength()
		length.Spans, length.SpansCount = booking.at, booking.span().Period
	}
	count := b.cycles()
	nearly, differing := b.agree(func(row source.Row) (both, same bool) {
		times := 1.0
		if span := read.Span(&length, row, cell.Span{}); span.InFourWeeks() > 0 && rent.Span.InFourWeeks() > 0 {
			times = rent.Span.InFourWeeks() / span.InFourWeeks()
		} else if other.is(total) {
			times = cmp.Or(read.Quantity(count.at.In(row)), 1)
		}
		one, two := times*rent.cents(row), other.cents(row)
		mayBeMore := other.is(total) || other.is(allIn) || (rent.is(agreedPrice) && other.is(listPrice))
		isSame := math.Abs(one-two) <= rounding*one || (two == rent.cents(row) && other.is(total))
		return one > 0 && two > 0, isSame || (mayBeMore && two >= slack*one)
	})
	if nearly {
		b.warnOfDifferences(differing, rent.quoted(), other.quoted())
	}
	return nearly
}

// askOfRent suggests an agreed price, or else the likeliest column. With no likeliest, the planner must choose.
func (b *billboards) askOfRent(likeliest *column, rivals, equals columns) (suggested *column) {
	all, span := append(columns{likeliest}, rivals...), likeliest.span()
	agreed := all.named(agreedPrice).where(func(c *column) bool {
		return !c.is(total) && (c.span().Times > 0 || span.Times <= 1)
	})
	if len(agreed) != 1 && len(equals) > 0 {
		b.offer("price", all)
		b.refuse("ambiguous_column", "The file gives prices that disagree: %s. Choose the column to use for price.",
			all.quoted())
		return none
	}
	suggested = b.askColumn("price", either(len(agreed) == 1, agreed.first(), likeliest), all...)
	// A price that names no period has that of the rate card beside it.
	for i, answer := range b.lastAnswers() {
		if c := b.headed(answer.Options["columns.price"], ""); span.Times == 1 && c.span().Times == 0 && !c.is(total) {
			b.lastAnswers()[i].Label += "," + review.PerPeriod[span.Period]
			answer.Options["price_period"] = string(span.Period)
		}
	}
	return suggested
}

// usePrice takes a column for the price. inherited is the period of the rate card that it stands in for.
func (b *billboards) usePrice(c *column, inherited cell.Span) {
	m := &b.m.Price
	b.take("price", c)
	switch {
	case c != none:
		m.Amount = b.useAmounts(c, "price")
		m.Span = cmp.Or(m.Span, inherited)
		if b.options.Price != nil {
			b.report.Warn("The one price given was not used, because the file has its own in %s. "+
				"To use it, leave that column unused.", c.quoted())
		}
	case b.options.Price != nil:
		m.ForAll = *b.options.Price
	default:
		b.offer("price", b.free().named(price).where((*column).isFilled))
		b.refuse("price_needed", "The file has no price that we recognise. Choose the column to use for price, "+
			"or give one price and its period for every billboard.")
	}
	b.findPriceBasis(c)
	b.findPricePeriod(c)
}
