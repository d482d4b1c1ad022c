package read

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/mapping"
	"zonereach/internal/ingest/review"
	"zonereach/internal/ingest/source"
)

var (
	missingPrice = problem("the price is blank", "Give a price, or 0 for a bonus.")
	zeroPrice    = problem("the price is 0", "That was set to mean a missing price.")
	badPrice     = problem("the price is not an amount of money",
		"Write one amount of 0 or more, such as 1200 or $1,200.50.")
	errorPrice  = problem("the price is a spreadsheet's error", "Mend the formula, and save the file again.")
	tinyPrice   = problem("the price rounds to 0", "The slot counts as free. Check that this is the right column.")
	struckPrice = problem("the price is struck through, and was read all the same", "Write the price that holds.")
	badPeriod   = problem("the price's period is missing or not one that we know",
		"Write "+review.PeriodChoices+".").refusing("price_period_needed")
	dividedPrice = problem("the price is for several days, weeks or months",
		"It was divided to give the price of one.").settledBy("price_period")
	rateNeedsSize = problem("the price is a rate per area, and the size is blank or cannot be read",
		"Give the size.")
	rateNeedsImpressions = problem("the price is a cost per thousand, and there are no impressions",
		"Give the impressions.")
	badDiscount  = problem("the discount is not a percentage up to 100", "Write it like 15%.")
	badQuantity  = problem("the quantity is not a number above 0", "Give a number, or leave the cell blank for 1.")
	badFixedCost = problem("the production cost is not an amount of money",
		"It counts as 0, so the plan may cost more than it says.")
	missingMeasure = problem("the influence or impressions are blank or not a number of 0 or more",
		"They count as 0, so without an audience file that slot is never chosen.")
	badImpressionsPeriod = problem("the impressions' period is missing or not one that we know",
		"They count as 0. Write "+review.PeriodChoices+".")
)

// Amount reads a cell of a column of money.
func Amount(m *mapping.Amount, written cell.Cell) (cell.Amount, bool) {
	if m.Sign != "" {
		written.Text = strings.TrimSpace(strings.Replace(written.Text, m.Sign, "", 1))
	}
	return cell.ParseAmount(written)
}

// Money returns a row's amount, and the time that its cell names.
func Money(m *mapping.Amount, row source.Row) (dataset.Cents, cell.Span, bool) {
	amount, ok := Amount(m, m.In(row))
	cents, inRange := amount.Cents(m.Mark, m.Power)
	return cents, amount.Span, ok && inRange && cents >= 0
}

// Count returns a row's impressions or people, and the time that its cell names.
func Count(m mapping.Number, row source.Row) (float64, cell.Span, bool) {
	if m.In(row).Text == "" {
		return 0, cell.Span{}, false
	}
	amount, ok := cell.ParseImpressions(m.In(row))
	value, inRange := amount.Float(m.Mark, cmp.Or(amount.Power, m.Power))
	if !ok || !inRange || value < 0 {
		return 0, cell.Span{}, false
	}
	return value, amount.Span, true
}

// Span returns the time that a row's amount covers, given the one that its cell names. It is none if two disagree.
func Span(m *mapping.Amount, row source.Row, inCell cell.Span) cell.Span {
	written := m.Spans.In(row)
	switch {
	case m.Overrules:
		return m.Span
	case written.Blank():
		return cmp.Or(inCell, m.Headed[row.Number], m.Span)
	}
	if count, isCount := cell.WholeIn(written); isCount {
		written.Text = strconv.Itoa(count) + " " + string(m.SpansCount)
	}
	own, _ := cell.ParseSpan(written.Text)
	if inCell.Times != 0 && inCell != own {
		return cell.Span{}
	}
	return own
}

// Quantity returns 0 for a cell that holds no count.
func Quantity(c cell.Cell) float64 {
	number, ok := cell.ParseNumber(c)
	if quantity, inRange := number.Float(number.Doubt.Other(), 0); ok && inRange && number.Before == "" {
		return max(quantity, 0)
	}
	return 0
}

// IsZero reports whether a price is 0 or a word such as "bonus". One that only rounds to 0 is not.
func IsZero(written cell.Cell) bool {
	if strings.ContainsAny(written.Text, "123456789") {
		return false
	}
	_, isNumber := cell.ParseNumber(written)
	_, isAmount := cell.ParseAmount(written)
	return isNumber || isAmount
}

// addPrice gives an offer its price and period, or returns what is wrong with them and the cell that shows it.
func (b *builder) addPrice(row source.Row, offer *dataset.Offer) (_ *Problem, example string) {
	m, written := &b.Price, b.Price.In(row)
	rate, inCell, ok := Money(&m.Amount, row)
	switch {
	case m.Column == 0:
		rate = m.ForAll
	case source.IsError(written):
		return errorPrice, written.Text
	case written.Blank():
		return missingPrice, ""
	case !ok:
		return badPrice, written.Text
	case m.ZeroIsMissing && IsZero(written):
		return zeroPrice, ""
	}
	covered := Span(&m.Amount, row, inCell)
	if m.PerThousand {
		covered = cell.Once(offer.ImpressionsPeriod)
	}
	if covered.Times == 0 {
		return badPeriod, m.Spans.In(row).Text
	}
	factor, failure, example := b.priceFactor(row, offer)
	if failure != nil {
		return failure, example
	}
	price := float64(rate)*factor + b.added(row, covered)
	if price > float64(dataset.MaxCents) {
		return badPrice, written.Text
	}
	offer.Price, offer.Period = dataset.Cents(math.Round(price/float64(covered.Times))), covered.Period
	offer.PerThousand = m.PerThousand
	if covered.Times > 1 {
		offer.UndividedPrice = dataset.Cents(math.Round(price))
		b.log.Remark(row.Number, dividedPrice, covered.String())
	}
	return nil, ""
}

// priceFactor returns what a row's rate is multiplied by, or what is wrong and the cell that shows it.
func (b *builder) priceFactor(row source.Row, offer *dataset.Offer) (factor float64, _ *Problem, example string) {
	m := &b.Price
	factor = 1
	switch {
	case m.PerArea != 0:
		size := b.sizeIn(row)
		if !size.isGiven {
			return 0, rateNeedsSize, ""
		}
		factor = size.Area.Value * math.Pow(float64(cmp.Or(size.Area.Unit, m.PerArea)/m.PerArea), 2)
	case m.PerThousand:
		if factor = offer.Impressions / b.units(&b.Impressions, row) / 1000; factor == 0 {
			return 0, rateNeedsImpressions, ""
		}
	}
	if written := m.Discount.In(row); !written.Blank() {
		discount, ok := cell.ParseShare(written, m.Discount.InPercent)
		if !ok || math.Abs(discount) > 1 {
			return 0, badDiscount, written.Text
		}
		factor *= 1 - math.Abs(discount)
	}
	if written := m.Quantity.In(row); !written.Blank() {
		if Quantity(written) == 0 {
			return 0, badQuantity, written.Text
		}
		factor *= Quantity(written)
	}
	return factor, nil, ""
}

// added returns the cents that are paid with the rent over its time.
func (b *builder) added(row source.Row, covered cell.Span) (total float64) {
	for i := range b.Price.Added {
		cents, inCell, ok := Money(&b.Price.Added[i], row)
		times := 1.0
		if own := cmp.Or(inCell, b.Price.Added[i].Span); own.InFourWeeks() > 0 && covered.InFourWeeks() > 0 {
			times = own.InFourWeeks() / covered.InFourWeeks()
		}
		if ok {
			total += float64(cents) * times
		}
	}
	return total
}

func (b *builder) remarkOnPrice(row source.Row, offer *dataset.Offer) {
	written := b.Price.In(row)
	if offer.Price == 0 && b.Price.Discount.Column == 0 && strings.ContainsAny(written.Text, "123456789") {
		b.log.Remark(row.Number, tinyPrice, written.Text)
	}
	if !row.Struck && b.Price.Column != 0 && row.IsStruck(b.Price.Index()) {
		b.log.Remark(row.Number, struckPrice, written.Text)
	}
}

// units returns how many times a row has an amount.
func (b *builder) units(m *mapping.Amount, row source.Row) float64 {
	if !m.PerUnit {
		return 1
	}
	return cmp.Or(Quantity(b.Price.Quantity.In(row)), 1)
}

func (b *builder) fixedCost(row source.Row) dataset.Cents {
	total := 0.0
	for i := range b.Fixed {
		m := &b.Fixed[i]
		if cost, _, ok := Money(m, row); ok {
			total += math.Round(float64(cost) * b.units(m, row))
		} else if written := m.In(row); !written.Blank() && strings.Trim(written.Text, "$€£- ") != "" {
			b.log.Remark(row.Number, badFixedCost, written.Text)
		}
	}
	return dataset.Cents(min(total, float64(dataset.MaxCents)))
}

// addMeasure puts a row's influence or impressions into its offer. What cannot be read counts as 0.
func (b *builder) addMeasure(row source.Row, offer *dataset.Offer) *Problem {
	value, inCell, ok := Count(cmp.Or(b.Influence, b.Impressions.Number), row)
	switch covered := Span(&b.Impressions, row, inCell); {
	case b.Influence.Column != 0:
		offer.Influence = value
	case b.Impressions.Column == 0:
		return nil
	case covered.Times == 0:
		offer.ImpressionsPeriod = dataset.PerSlot
		if ok {
			return badImpressionsPeriod
		}
	default:
		value *= b.units(&b.Impressions, row)
		if b.ImpressionsAreOfLoop {
			value *= cmp.Or(loopIn(&b.Loop, row).share, 1)
		}
		offer.Impressions, offer.ImpressionsPeriod = value/float64(covered.Times), covered.Period
		if covered.Times > 1 {
			offer.UndividedImpressions = value
		}
		b.addOtherImpressions(row, offer, covered)
		b.addPeople(row, offer, covered)
	}
	if !ok && !b.ImpressionsAreSpare {
		return missingMeasure
	}
	return nil
}

func (b *builder) addOtherImpressions(row source.Row, offer *dataset.Offer, covered cell.Span) {
	for _, other := range b.OtherImpressions {
		if count, inCell, ok := Count(other.Number, row); ok {
			count *= b.units(&other, row)
			own := cmp.Or(inCell, other.Span, covered)
			found := dataset.ColumnImpressions{Column: b.Header(other.Column), Count: count, Period: own.Period}
			if own.Times > 1 {
				found.Count, found.Undivided = count/float64(own.Times), count
			}
			offer.OtherImpressions = append(offer.OtherImpressions, found)
		}
	}
}

// addPeople gives an offer its reach and frequency. Figures for another period become a frequency for the impressions'.
func (b *builder) addPeople(row source.Row, offer *dataset.Offer, covered cell.Span) {
	own := cell.Once(offer.ImpressionsPeriod)
	stretch := func(frequency float64, from cell.Span) float64 {
		if from == own {
			return frequency
		} else if from.Period.Days() == 0 || own.Period.Days() == 0 {
			return 0
		}
		return dataset.StretchFrequency(frequency, from.InFourWeeks()/own.InFourWeeks())
	}
	if frequency, _, ok := Count(b.Frequency.Number, row); ok {
		offer.Frequency = stretch(frequency, cmp.Or(b.Frequency.Span, b.Reach.Span, covered))
	}
	reach, inCell, _ := Count(b.Reach.Number, row)
	switch from := cmp.Or(inCell, b.Reach.Span, covered); {
	case from == own:
		offer.Reach = reach
	case reach > 0 && offer.Frequency == 0:
		offer.Frequency = stretch(offer.Impressions*own.InFourWeeks()/from.InFourWeeks()/reach, from)
	}
}
