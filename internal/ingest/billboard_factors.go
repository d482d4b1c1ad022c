package ingest

import (
	"cmp"
	"fmt"
	"math"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/header"
	"zonereach/internal/ingest/table"
)

var (
	rateNeedsSize        = &rowError{cause: "the price is a rate per area, and the size is blank or cannot be read", hint: "Give the size."}
	rateNeedsImpressions = &rowError{cause: "the price is a cost per thousand, and there are no impressions", hint: "Give the impressions."}
	badDiscount          = &rowError{cause: "the discount is not a percentage up to 100", hint: "Write it like 15%."}
	badQuantity          = &rowError{cause: "the quantity is not a number above 0", hint: "Give a number, or leave the cell blank for 1."}
)

// priceTerms may stand in a price's header without changing what it pays for.
const priceTerms = "price amount fee net billing total format billboard site face side currency tax vendor client period discount cents digital cpm district package production install"

// priceFactors are what turns the number in a price's cell into the price of its row.
type priceFactors struct {
	// areaUnit is set for a rate per square metre or foot, and perThousand for a rate per thousand impressions.
	areaUnit    cell.Unit
	perThousand bool

	discount, quantity int
	discountInPercent  bool
}

// findPriceBasis works out what a rate is to be multiplied by, from its header.
func (b *billboardReading) findPriceBasis() {
	column, f := b.money.price.column, &b.money.factors
	if column == none {
		return
	}
	switch h := b.headers[column]; {
	case h.AreaUnit() != 0 && b.sizes.columns() != nil && b.sizes.unit != cell.Pixel:
		f.areaUnit = h.AreaUnit()
		b.report.warn("%s is a rate per square %s, so it was multiplied by each billboard's area, from %s.",
			b.quoted(column), map[cell.Unit]string{cell.Metre: "metre", cell.Foot: "foot"}[f.areaUnit], b.quoted(b.sizes.columns()...))
	case h.IsPerThousand() && b.measure.unit == dataset.UnitImpressions:
		f.perThousand = true
		b.report.warn("%s is a cost per thousand, so each price is that of all the impressions in %s.", b.quoted(column), b.quoted(b.measure.column))
	case h.AreaUnit() != 0 || h.IsPerThousand():
		b.report.doubt("rate_as_price", b.quoted(column)+" is a rate per area or per thousand impressions, but the file has nothing to multiply it by. "+
			"It was taken as the whole price.")
	}
	b.kept[column] = f.areaUnit != 0 || f.perThousand
}

// findPriceQualifiers looks among the columns that are left for those that would change the price, and uses them or asks.
func (b *billboardReading) findPriceQualifiers() {
	column, f := b.money.price.column, &b.money.factors
	f.discount, f.quantity = b.chosenColumn("discount"), b.chosenColumn("quantity")
	if f.discount != none {
		if f.discountInPercent = b.holdsPercentages(f.discount); b.holdsMoney(f.discount) {
			b.refuse("bad_option", "The file has amounts of money in %s, and a discount must be a percentage. Leave it unused, and give the net prices.", b.quoted(f.discount))
		}
	}
	if column == none {
		return
	}
	h := b.headers[column]
	b.accountForWords("Prices", column, priceTerms, b.report.PricePeriodFrom == PeriodGiven && b.unsupportedPeriod(column) == "")
	if h.Has("package") {
		b.report.doubt("package_price", b.quoted(column)+" may be the price of a whole package, but each row was given all of it. If so, divide it among the rows.")
	}
	if h.Has("tax ht ttc") || holding(b.rows[:min(len(b.rows), rowsJudged)], func(c cell.Cell) bool {
		amount, _ := cell.ParseAmount(c)
		return amount.NamesTax
	})(column) {
		b.report.note("Prices", "%s mentions tax. None was added or taken off, so give the budget on the same terms.", b.quoted(column))
	}
	b.doubtCaptionScale(b.money.price, aboutPrices)
	b.askOfDiscount(h)
	b.askOfQuantity(h)
}

// chosenColumn takes a column that is never used unasked.
func (b *billboardReading) chosenColumn(name string) int {
	if !b.isChosen(name) {
		return none
	}
	return b.keep(b.take(name, b.chosen[name]))
}

func (b *billboardReading) askOfDiscount(price header.Header) {
	found := b.ranked(header.Discount, b.holdsAboveZero)
	if len(found) == 0 || b.isChosen("discount") || price.Has("discount") || header.AgreedPrice.Names(price) {
		return
	}
	answers := []Answer{b.useColumn("Take off the percentage in", "discount", found[0]), answer("The prices already allow for it", "columns.discount", "")}
	if b.holdsMoney(found[0]) {
		answers = answers[1:]
	}
	b.report.doubt("discount_unused", fmt.Sprintf("%s looks like a discount, and was not taken off the prices in %s.", b.quoted(found[0]), b.quoted(b.money.price.column)), answers...)
}

func (b *billboardReading) askOfQuantity(price header.Header) {
	found := b.byRank(header.Quantity, func(column int) bool {
		// Any count will do just before the price, or with a price that says it is for one.
		isLikely := header.Quantity.Rank(b.headers[column]) == header.Surely || price.IsPerUnit() || column+1 == b.money.price.column
		return isLikely && b.holdsAboveOne(column) && !b.countsPeriods(column)
	})
	if len(found) == 0 || b.isChosen("quantity") || price.Has("total") || b.money.factors.perThousand {
		return
	}
	answers := []Answer{b.useColumn("Multiply the price by", "quantity", found[0]), answer("The price is for the whole row", "columns.quantity", "")}
	seen := fmt.Sprintf("%s says that some rows are several faces or screens. The price in %s was taken as that of the whole row.", b.quoted(found[0]), b.quoted(b.money.price.column))
	if price.IsPerUnit() {
		b.money.factors.quantity = b.keep(b.take("quantity", found[0]))
		seen = fmt.Sprintf("The price in %s is for one face or screen, so it was multiplied by %s.", b.quoted(b.money.price.column), b.quoted(found[0]))
	}
	b.report.doubt("quantity", seen, answers...)
}

// quantityIn returns 0 for a cell that holds no count.
func quantityIn(c cell.Cell) float64 {
	number, ok := cell.ParseNumber(c)
	if quantity, inRange := number.Float(number.Doubt.Other(), 0); ok && inRange && number.Before == "" {
		return max(quantity, 0)
	}
	return 0
}

// priceFactor returns what a row's rate is multiplied by, or what is wrong and the cell that shows it.
func (b *billboardReading) priceFactor(row table.Row, offer *dataset.Offer) (factor float64, problem *rowError, example string) {
	f := &b.money.factors
	factor = 1
	switch {
	case f.areaUnit != 0:
		size, ok := b.sizeIn(row)
		if !ok {
			return 0, rateNeedsSize, ""
		}
		factor = size.Area.Value * math.Pow(float64(cmp.Or(b.sizes.unit, f.areaUnit)/f.areaUnit), 2)
	case f.perThousand:
		if factor = offer.Impressions / 1000; factor == 0 {
			return 0, rateNeedsImpressions, ""
		}
	}
	if written := row.At(f.discount); !written.Blank() {
		discount, ok := cell.ParseShare(written, f.discountInPercent)
		if discount = math.Abs(discount); !ok || discount > 1 {
			return 0, badDiscount, written.Text
		}
		factor *= 1 - discount
	}
	if written := row.At(f.quantity); !written.Blank() {
		if quantityIn(written) == 0 {
			return 0, badQuantity, written.Text
		}
		factor *= quantityIn(written)
	}
	return factor, nil, ""
}
