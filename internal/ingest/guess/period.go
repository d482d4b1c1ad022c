package guess

import (
	"cmp"
	"regexp"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/read"
	"zonereach/internal/ingest/review"
)

func namesSpan(c cell.Cell) bool {
	_, named := cell.ParseSpan(c.Text)
	return named
}

// countsPeriods reports whether a column holds how many days or weeks each row is for, under a header such as "Weeks".
func (c *column) countsPeriods() bool {
	const mostDays = 366
	if span := c.span(); span.Times != 1 || span.Period.Days() == 0 {
		return false
	}
	unknown, _ := c.unknownWords("period duration length number quantity district")
	return unknown == nil && c.currencies() == nil && c.mostly(func(written cell.Cell) bool {
		return isCount(written) && read.Quantity(written) >= 1 && read.Quantity(written) <= mostDays
	})
}

// holdsPeriods reports whether a column gives each row a length of time, whatever its header.
func (c *column) holdsPeriods() bool {
	return !c.is(otherLength) && (c.countsPeriods() || c.mostly(func(written cell.Cell) bool {
		// A letter or two may be a facing or a code.
		letters, _ := cell.CompassLetters(written)
		_, isSeconds := cell.ParseSeconds(written, 1)
		return len(written.Text) > 1 && namesSpan(written) && (letters == "" || len(written.Text) > 3) && !isSeconds
	}))
}

// mayBeBookingLength reports whether a column of periods may say how long each row is booked for.
func (c *column) mayBeBookingLength() bool {
	return !c.is(ofBilling) && (c.countsPeriods() || c.is(ofDuration) || c.some(func(written cell.Cell) bool {
		span, _ := cell.ParseSpan(written.Text)
		return span.Times > 1
	}))
}

func (b *billboards) bookingLength() *column {
	return b.all.where(func(c *column) bool { return c.holdsPeriods() && c.mayBeBookingLength() }).first()
}

// cycles returns the column that counts the periods booked.
func (b *billboards) cycles() *column { return b.all.named(cycles).where(mostly(isCount)).first() }

// findPricePeriod goes by a column, the cells, the header, the planner, and then a caption. It never assumes one.
func (b *billboards) findPricePeriod(rent *column) {
	m, given := &b.m.Price, cell.Once(b.options.PricePeriod)
	periods := b.take("price_period", b.findPeriodColumn(rent))
	m.Spans, m.SpansCount = periods.at, periods.span().Period
	b.kept[periods] = !periods.is(pricePeriod)
	inCells := rent.some(func(written cell.Cell) bool {
		amount, _ := read.Amount(&m.Amount, written)
		return amount.Span.Times > 0
	})
	from := "header"
	switch {
	case m.PerThousand:
	case b.chosen["price_period"] == none && given.Times > 0:
		from, m.Span, m.Overrules = "given", given, true
	case periods != none || (inCells && m.Span.Times == 0):
		if m.Span.Times > 0 && !b.isChosen("price_period") && periods.some(func(c cell.Cell) bool {
			span, _ := cell.ParseSpan(c.Text)
			return span != m.Span
		}) {
			b.report.Confirm("periods_differ", "Some periods in "+periods.quoted()+" differ from the one in the header "+
				rent.quoted()+". Each row's own was used.", b.shown(periods), b.leave("Go by the header", "price_period"))
		}
		from, m.Span = "column", cmp.Or(m.Span, given)
	case m.Span.Times > 0 && given.Times > 0 && m.Span != given:
		b.report.WarnAbout("price_period", "The price period given (%s) was not used, because the header %s says %s. "+
			"To overrule it, also leave the column for the price period unused.", given, rent.quoted(), m.Span)
	case m.Span.Times > 0:
	case given.Times > 0:
		from, m.Span = "given", given
		b.warnOfGivenPeriod(rent)
	case bimonthly.MatchString(rent.text):
		b.askOfBimonthly(rent)
	default:
		from = b.periodFromCaption(rent)
	}
	b.report.PricePeriodFrom = from
	if from != "header" && from != "" && !periods.mayBeBookingLength() {
		b.askOfTotal(rent)
	}
}

var bimonthly = regexp.MustCompile(`(?i)\bbi[-_ ]?monthly`)

// askOfBimonthly suggests the dearer meaning, with which no plan goes over its budget.
func (b *billboards) askOfBimonthly(rent *column) {
	b.m.Price.Span = cell.Span{Period: dataset.PerMonth, Times: 2}
	if b.options.Confirm["two_months"] == "" {
		b.m.Price.Span = cell.Once(dataset.PerTwoWeeks)
		b.report.Ask(review.HowMeant, rent.quoted()+" can mean twice a month, or every two months. Which is it?",
			b.shown(rent), b.report.Answer("Each price is for two weeks", "price_period", string(dataset.PerTwoWeeks)),
			b.report.Answer("Each price is for two months", "confirm.two_months", "yes"))
	}
}

// askOfTotal asks about a total that was taken for one period, in rows that may be booked for several.
func (b *billboards) askOfTotal(rent *column) {
	several := append(columns{b.cycles()}.where(some(isAboveOne)), b.free().named(lastDay).where(mostly(isDate))...)
	if len(several) > 0 && rent.is(total) && !rent.is(perPeriod) {
		b.report.Confirm("total_price", rent.quoted()+" was taken as the price of one period, but "+several.quoted()+
			" says how long the booking is. If it is for all of that, add a column with the number of weeks or days.",
			b.shown(rent, several[0]))
	}
}

func (b *billboards) findPeriodColumn(rent *column) *column {
	if b.isChosen("price_period") {
		return b.chosen["price_period"]
	}
	// Beside a "Weekly rate", a column headed only "Period" is the length of a booking.
	lacksPeriod := b.m.Price.Span.Times == 0
	c := b.candidates("price_period", pricePeriod, func(c *column) bool {
		return (c.isOurs("price_period") && c.isFilled()) || ((lacksPeriod || c.is(ofBilling)) && c.some(namesSpan))
	}).first()
	if c == none && lacksPeriod && rent != none {
		c = b.free().where((*column).holdsPeriods).first()
	}
	if c == none || (rent.is(total) && c.mayBeBookingLength()) {
		return c
	}
	// The length of a booking goes with its total. Beside a rate it may as well multiply it.
	isRate := c.countsPeriods() || rent.is(perPeriod) || b.cycles().some(isAboveOne) ||
		len(b.all.named(price).named(total)) > 0
	switch {
	case c.mayBeBookingLength() && isRate:
		b.offer("price_period", columns{c})
		b.report.Note("Prices", c.quoted()+" gives each row a length of time. The price in "+rent.quoted()+" was not taken "+
			"to be for all of it.", b.use("Each price is for the time in", "price_period", c))
		return none
	case !c.is(mayBePeriod):
		b.askColumn("price_period", c)
	}
	return c
}

// captionPeriod returns the first caption about prices that names a period other than the one given.
func (b *billboards) captionPeriod() (caption string, period dataset.Period) {
	for _, caption := range b.captionsAbout(aboutPrices) {
		if span := caption.span(); span.Times == 1 && span.Period != b.options.PricePeriod && !caption.is(impressions) {
			return format.Quote(caption.text), span.Period
		}
	}
	return "", ""
}

// warnOfGivenPeriod holds the planner's period against what the file says in ways that are not used.
func (b *billboards) warnOfGivenPeriod(rent *column) {
	given := b.options.PricePeriod
	if rent.namesOtherSpan() {
		b.report.WarnAbout("price_period", "%s Its prices were taken as those of one %s, the period given. "+
			"If they are not, convert them first.", otherSpan(rent), given)
	} else if caption, period := b.captionPeriod(); period != "" && rent != none {
		b.report.WarnAbout("price_period", "The price period given is %s, but the file says %s.", given, caption)
	}
}

func otherSpan(c *column) string {
	return "The header " + c.quoted() + " names a period that we do not have, or two that differ."
}

// periodFromCaption suggests the period that the file's captions agree on, or else refuses.
func (b *billboards) periodFromCaption(rent *column) (from string) {
	caption, period := b.captionPeriod()
	isOnlyOne := !slices.ContainsFunc(b.captionsAbout(aboutPrices), func(other header) bool {
		return other.namesOtherSpan() || (other.span().Times > 0 && other.span() != cell.Once(period))
	})
	switch {
	case rent.namesOtherSpan():
		b.refuse("price_period_needed", "%s A period is never guessed: convert the prices, or give theirs%s as %s.",
			otherSpan(rent), fault.Field("price_period"), review.PeriodChoices)
	case period != "" && isOnlyOne && rent != none:
		b.m.Price.Span = cell.Once(period)
		b.report.Ask(review.HowMeant, "No column gives the prices' period, but the file says "+caption+". Is that it?",
			b.shown(rent), b.report.Answer("The prices are"+review.PerPeriod[period], "price_period", string(period)))
		return "header"
	case rent == none || rent.some(isAmount) || b.m.Price.Sign != "":
		// Otherwise no price can be read, and the rows will say why.
		b.refuse("price_period_needed", "The file does not give a period that we know for its prices, and a period is "+
			"never guessed. Give it%s as %s, or add a column for it.", fault.Field("price_period"), review.PeriodChoices)
	}
	return ""
}
