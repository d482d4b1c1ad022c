package guess

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"zonereach/internal/fault"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/mapping"
	"zonereach/internal/ingest/read"
	"zonereach/internal/ingest/review"
	"zonereach/internal/ingest/source"
)

func isImpressions(c cell.Cell) bool {
	_, ok := cell.ParseImpressions(c)
	return ok
}

// findMeasure takes the vendor's own audience figures. An audience overrides them, so nothing is then asked.
func (b *billboards) findMeasure() {
	b.m.ImpressionsAreSpare = b.options.HasAudience
	periods := b.find("impressions_period", impressionsPeriod, some(func(c cell.Cell) bool {
		return !isImpressions(c) || namesSpan(c)
	}))
	if c := b.find("influence", influence, some(isCount)); c != none {
		b.m.Influence = mapping.Number{Column: c.at, Mark: b.number(c).Mark}
		b.isMarkOpen(c)
		return
	}
	all := b.free().named(impressions).where(some(isImpressions))
	// What an ad gets is its own spot's share, of the people of the market.
	fitness := func(c *column) int {
		return 4*(oneIf(c.is(ofOwnSpot))-oneIf(c.is(ofWholeLoop))) + 2*oneIf(c.is(inMarket))
	}
	found := b.chosenOr("impressions", oursFirst(all, "impressions").byMerit(func(c *column) int {
		return 8*fitness(c) + 4*oneIf(c.span().Times > 0 && periods == none) +
			oneIf(c.is(allAdults)) - oneIf(c.is(targetGroup))
	}))
	c := found.first()
	if c == none {
		b.offerTraffic()
		return
	}
	m := b.amount(c)
	if !b.options.HasAudience {
		m = b.useAmounts(c, "impressions")
	}
	if !b.findImpressionsPeriod(&m, c, periods) {
		return
	}
	b.m.Impressions = m
	b.m.ImpressionsAreOfLoop = b.options.Scales["impressions"] == review.ScaleByShare
	b.take("impressions", c)
	b.findOtherImpressions(c, all.except(c))
	b.findPeople(c)
	if m.Overrules {
		b.followImpressions(c.span())
	}
	if !b.options.HasAudience {
		b.askOfImpressions(c, found[1:].where(func(other *column) bool { return fitness(other) >= fitness(c) }))
	}
}

// followImpressions lets a period that overrules the impressions' header overrule the same one in those beside it.
func (b *billboards) followImpressions(overruled cell.Span) {
	spans := []*cell.Span{&b.m.Reach.Span, &b.m.Frequency.Span}
	for i := range b.m.OtherImpressions {
		spans = append(spans, &b.m.OtherImpressions[i].Span)
	}
	for _, span := range spans {
		if *span == overruled {
			*span = cell.Span{}
		}
	}
}

// findImpressionsPeriod reports whether the impressions have one.
func (b *billboards) findImpressionsPeriod(m *mapping.Amount, c, periods *column) bool {
	given, named := cell.Once(b.options.ImpressionsPeriod), m.Span
	// The column after the impressions gives their period, unless a price needs it.
	next := b.column(c.at + 1)
	isPriceDated := slices.ContainsFunc(b.all.named(price), func(c *column) bool { return c.span().Times > 0 })
	if periods == none && named.Times == 0 && !b.isChosen("impressions_period") && isPriceDated && !b.taken[next] &&
		next.holdsPeriods() && !next.countsPeriods() && !next.is(ofBilling) {
		periods = b.keep(b.take("impressions_period", next))
		b.report.Note("Impressions", next.quoted()+" gives the period of each row's impressions.")
	}
	m.Spans, m.SpansCount, m.Span = periods.at, periods.span().Period, cmp.Or(named, given)
	if b.chosen["impressions_period"] == none && given.Times > 0 {
		m.Span, m.Overrules = given, true
	}
	hasPeriod := m.Span.Times > 0 || periods != none || c.some(func(written cell.Cell) bool {
		amount, _ := cell.ParseImpressions(written)
		return amount.Span.Times > 0
	})
	switch length := b.bookingLength(); {
	case b.options.HasAudience || (b.isChosen("impressions_period") && hasPeriod) || periods != none:
	case !hasPeriod:
		seen := "The file does not say what period the impressions in " + c.quoted() + " cover."
		if c.namesOtherSpan() {
			seen = otherSpan(c)
		}
		b.refuse("impressions_period_needed", "%s Give their period%s as %s, or leave the impressions column unused.",
			seen, fault.Field("impressions_period"), review.PeriodChoices)
	case given.Times > 0 && m.Span != given:
		b.report.WarnAbout("impressions_period", "The impressions period given (%s) was not used, because the header %s "+
			"says %s.", given, c.quoted(), named)
	case c.namesOtherSpan() && given.Times > 0:
		b.report.WarnAbout("impressions_period", "%s Its impressions were taken as those of one %s, the period given. "+
			"If they are not, convert them first.", otherSpan(c), given)
	case named.Times == 0 && given.Times > 0 && c.is(total) && length != none:
		b.askColumn("impressions_period", none, length)
		if !isPriceDated { // a column that is chosen for one thing is not found for another
			b.lastAnswers()[1].Options["columns.price_period"] = length.text
		}
	}
	return hasPeriod
}

func (b *billboards) findOtherImpressions(used *column, others columns) {
	// "Campaign impressions" are not for the week of the "Weekly impressions" beside them.
	others = others.where(func(c *column) bool {
		return !c.namesOtherSpan() && (c.span().Times > 0 || !c.is(total) || used.span().Times == 0)
	})
	for _, c := range others {
		b.m.OtherImpressions = append(b.m.OtherImpressions, b.amount(c))
	}
	if len(others) > 0 {
		b.report.Note("Impressions", "The impressions come from "+used.quoted()+". A plan can also use "+others.quoted()+".")
	}
}

func (b *billboards) askOfImpressions(c *column, rivals columns) {
	rivals = rivals.where(func(other *column) bool { return !b.impressionsAgree(b.m.Impressions, b.amount(other)) })
	if len(rivals) > 0 {
		b.askColumn("impressions", c, rivals...)
	}
	if c.is(ofWholeLoop) && b.m.Loop != (mapping.Loop{}) && b.options.Scales["impressions"] == "" {
		b.m.ImpressionsAreOfLoop = true
		b.report.Choose(review.HowMeant, "scales.impressions", review.ScaleByShare, c.quoted()+" may count everyone who "+
			"sees the screen, whichever ad is on it. Are they the impressions of your own spot?", b.shown(c),
			review.Choice{Value: review.ScaleByShare, Label: "No, multiply them by the share of the loop"},
			review.Choice{Value: fmt.Sprintf("%.0f", math.Pow10(max(b.m.Impressions.Power, 0))), Label: "Yes"})
	}
	isPeriodGiven := b.options.ImpressionsPeriod != "" && c.span().Times == 0 && !c.namesOtherSpan()
	b.askOfScale(&b.m.Impressions, "impressions", impressionsTerms, aboutImpressions, isPeriodGiven)
}

// impressionsAgree reports whether two columns give one figure for different periods.
func (b *billboards) impressionsAgree(one, other mapping.Amount) bool {
	nearly, _ := b.agree(func(row source.Row) (both, same bool) {
		first, _, hasFirst := read.Count(one.Number, row)
		second, _, hasSecond := read.Count(other.Number, row)
		first, second = first*one.Span.InFourWeeks(), second*other.Span.InFourWeeks()
		return hasFirst && hasSecond, math.Abs(first-second) <= 0.02*first
	})
	return nearly && one.Span.Times > 0
}

// offerTraffic offers a count of those who pass, which some vendors give in place of impressions.
func (b *billboards) offerTraffic() {
	c := b.free().named(traffic).where(mostly(isImpressions)).first()
	if c != none && !b.options.HasAudience && !b.isChosen("impressions") {
		b.report.Note("Impressions", c.quoted()+" counts those who pass, not those who look, so it was not taken as "+
			"impressions.", b.use("Count as impressions", "impressions", c))
	}
}

// findPeople takes the reach and the frequency of the same audience as the impressions.
func (b *billboards) findPeople(used *column) {
	// What tells one audience's column from another's is "a 18 plus" in "A18+ Weekly Reach".
	const notATarget = "impressions reach frequency percent total avg average 1 2 4 000 s"
	find := func(name string, role role, holdsIt func(*column) bool) mapping.Amount {
		found := b.candidates(name, role, func(c *column) bool {
			own := c.besides(notATarget)
			isAlike := own == used.besides(notATarget) || own == "" || len(b.m.OtherImpressions) == 0
			return isAlike && !c.namesOtherSpan() && holdsIt(c)
		})
		c := found.byMerit(func(c *column) int { return oneIf(c.span() == b.m.Impressions.Span) }).first()
		return b.amount(b.keep(b.take(name, c)))
	}
	// A reach in percent of the market would mean an absurd frequency.
	b.m.Reach = find("reach", reach, func(c *column) bool {
		const highestFrequency = 200
		number := b.number(c)
		return slices.ContainsFunc(b.Rows, func(row source.Row) bool {
			people, _, _ := read.Count(number, row)
			seen, _, _ := read.Count(b.m.Impressions.Number, row)
			return people > 0 && seen <= highestFrequency*people
		})
	})
	b.m.Frequency = find("frequency", frequency, some(isCount))
}
