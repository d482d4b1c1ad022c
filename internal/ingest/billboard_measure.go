package ingest

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/header"
	"zonereach/internal/ingest/table"
)

var (
	missingMeasure = &rowError{cause: "the influence or impressions are blank or not a number of 0 or more",
		hint: "They count as 0, so without an audience file that slot is never chosen."}
	badImpressionsPeriod = &rowError{cause: "the impressions' period is missing or not one that we know",
		hint: "They count as 0. Write " + periodChoices + "."}
)

// impressionsTerms may stand in a header of impressions without changing what they count.
const impressionsTerms = "impressions total amount net number billboard face side site format spot district period person household view vendor audience"

// measureColumns are where a file gives its own audience figures.
type measureColumns struct {
	// unit is "" when it gives none.
	unit dataset.Unit
	amountColumn
	periodColumn int
	// periodUnit is what a bare number in the period column counts.
	periodUnit dataset.Period
	// others are the impressions columns beside the chosen one.
	others []amountColumn
	people peopleColumns
}

func (b *billboardReading) findMeasure() {
	m := &b.measure
	m.column, m.people = none, peopleColumns{reach: amountColumn{column: none}, frequency: amountColumn{column: none}}
	m.periodColumn = b.find("impressions_period", header.ImpressionsPeriod, holding(b.rows, func(c cell.Cell) bool { return !isImpressions(c) || cell.NamesTime(c) }))
	if m.column = b.find("influence", header.Influence, holding(b.rows, isCount)); m.column != none {
		m.unit, m.mark = dataset.UnitInfluence, b.columnMark(b.style, cellsOf(b.rows, m.column))
		return
	}
	found := b.candidates("impressions", header.Impressions, holding(b.rows, isImpressions))
	if len(found) == 0 {
		b.offerTraffic()
		return
	}
	column := found[max(slices.IndexFunc(found, func(column int) bool { return b.headers[column].Is("impressions") }), 0)]
	if dated := slices.IndexFunc(found, func(column int) bool { return b.spanInHeader(column).period != "" }); dated >= 0 && m.periodColumn == none {
		column = found[dated]
	}
	if next := column + 1; m.periodColumn == none && !b.isChosen("impressions_period") && b.spanInHeader(column).period == "" && b.isPeriodOfImpressions(next) {
		m.periodColumn = b.keep(b.take("impressions_period", next))
		b.report.note("Impressions", "%s gives the period of each row's impressions.", b.quoted(next))
	}
	named, given := b.spanInHeader(column), once(b.options.ImpressionsPeriod)
	used := cmp.Or(named, given)
	if b.isChosen("impressions_period") {
		used = cmp.Or(given, named)
	}
	hasPeriod := used.period != "" || m.periodColumn != none || holding(b.rows, func(c cell.Cell) bool {
		amount, _ := cell.ParseImpressions(c)
		return amount.Period != ""
	})(column)
	switch {
	case !b.options.HasAudience:
		m.amountColumn = b.useAmounts(column)
		b.doubtImpressions(found, used, hasPeriod)
	case hasPeriod:
		// The audience overrides these figures, so nothing about them is asked.
		m.amountColumn = b.amountColumn(column)
	default:
		return
	}
	m.unit, m.timeSpan, m.periodUnit = dataset.UnitImpressions, used, b.unitOfCounts(m.periodColumn)
	b.take("impressions", column)
	for _, other := range b.ranked(header.Impressions, holding(b.rows, isImpressions)) {
		// "Campaign impressions" are not for the week of the "Weekly impressions" beside them.
		lacksPeriod := b.spanInHeader(other).period == "" && b.headers[other].IsForABooking() && !b.headers[column].IsForABooking() && named.period != ""
		if b.unsupportedPeriod(other) == "" && !lacksPeriod {
			m.others = append(m.others, b.amountColumn(other))
		}
	}
	b.findPeople()
}

// offerTraffic offers a count of those who pass, which some vendors give in place of impressions.
func (b *billboardReading) offerTraffic() {
	column := firstOf(b.ranked(header.Traffic, func(column int) bool { return mostly(b.rows, column, isImpressions) })...)
	if column != none && !b.options.HasAudience && !b.isChosen("impressions") {
		b.report.Notes = append(b.report.Notes, Note{
			Topic: "Impressions", Text: b.quoted(column) + " counts those who pass, not those who look, so it was not taken as impressions.",
			Answers: []Answer{b.useColumn("Count as impressions", "impressions", column)},
		})
	}
}

// isPeriodOfImpressions reports whether the column after the impressions holds periods that are not those of a price beyond it.
func (b *billboardReading) isPeriodOfImpressions(column int) bool {
	if column >= len(b.headers) || !b.holdsPeriods(column) || b.countsPeriods(column) || b.headers[column].Has("price billing") {
		return false
	}
	return slices.ContainsFunc(b.ranked(header.Price, anyColumn), func(price int) bool { return b.spanInHeader(price).period != "" })
}

func (b *billboardReading) doubtImpressions(found []int, used timeSpan, hasPeriod bool) {
	m := &b.measure
	var answers []Answer
	for _, other := range found {
		if other != m.column && !b.impressionsAgree(m.amountColumn, b.amountColumn(other)) {
			answers = append(answers, b.useColumn("Use", "impressions", other))
		}
	}
	if len(answers) > 0 {
		b.report.doubt("several_impressions", fmt.Sprintf("The file has impressions in %s, and %s is used unless a plan picks another.", b.quoted(found...), b.quoted(m.column)),
			slices.Insert(answers, 0, b.useColumn("Keep", "impressions", m.column))...)
	}
	given, unsupported := b.options.ImpressionsPeriod, b.unsupportedPeriod(m.column)
	switch {
	case !hasPeriod:
		b.refuse("impressions_period_needed", "%s Set impressions_period to %s, or leave the impressions column unused.",
			cmp.Or(unsupported, "The file does not say what period the impressions in "+b.quoted(m.column)+" cover."), periodChoices)
	case given != "" && once(given) != used:
		b.report.warn("The impressions period given (%s) was not used, because the header %s says %s.", given, b.quoted(m.column), used)
	case unsupported != "" && m.periodColumn == none:
		b.report.doubt("period_contradicted", fmt.Sprintf("%s Its impressions were taken as those of one %s. If they are not, convert them first.", unsupported, given))
	}
	b.doubtCaptionScale(m.amountColumn, aboutImpressions)
	b.accountForWords("Impressions", m.column, impressionsTerms, given != "" && b.spanInHeader(m.column).period == "" && unsupported == "")
}

// impressionsAgree reports whether two columns give one figure for different periods.
func (b *billboardReading) impressionsAgree(one, other amountColumn) bool {
	if one.period == "" || other.period == "" {
		return false
	}
	nearly, _ := agree(b.rows, func(row table.Row) (both, same bool) {
		first, _, firstOK := one.count(row)
		second, _, secondOK := other.count(row)
		first, second = first*one.inFourWeeks(), second*other.inFourWeeks()
		return firstOK && secondOK, math.Abs(first-second) <= 0.02*first
	})
	return nearly
}

// impressionsSpan returns the time that a row's impressions cover, given the period that their cell names.
func (m *measureColumns) impressionsSpan(row table.Row, inCell dataset.Period) timeSpan {
	if written := row.At(m.periodColumn); inCell == "" && !written.Blank() {
		return spanIn(written, m.periodUnit)
	}
	return cmp.Or(once(inCell), m.timeSpan)
}

// addMeasure puts a row's influence or impressions into its offer. What cannot be read counts as 0.
func (b *billboardReading) addMeasure(row table.Row, offer *dataset.Offer) {
	m := &b.measure
	if m.unit == "" {
		return
	}
	value, inCell, _ := m.count(row)
	if m.unit == dataset.UnitInfluence {
		offer.Influence = value
		return
	}
	covered := m.impressionsSpan(row, inCell)
	if offer.ImpressionsPeriod = dataset.PerSlot; covered.period == "" {
		return
	}
	offer.Impressions, offer.ImpressionsPeriod = value/float64(covered.times), covered.period
	for _, other := range m.others {
		if count, inCell, ok := other.count(row); ok {
			own := cmp.Or(once(inCell), other.timeSpan, covered)
			offer.OtherImpressions = append(offer.OtherImpressions,
				dataset.ColumnImpressions{Column: b.table.Headers[other.column], Count: count / float64(own.times), Period: own.period})
		}
	}
	m.people.add(row, offer, covered)
}

// checkMeasure remarks on a used row whose figure was not read.
func (b *billboardReading) checkMeasure(row table.Row, offer *dataset.Offer) {
	m := &b.measure
	if m.unit == "" || b.options.HasAudience || offer.Influence+offer.Impressions > 0 {
		return
	}
	_, inCell, ok := m.count(row)
	if m.unit == dataset.UnitImpressions && m.impressionsSpan(row, inCell).period == "" && (ok || m.periodColumn != none) {
		b.log.remark(row.Number, badImpressionsPeriod, row.At(m.periodColumn).Text)
	} else if !ok {
		b.log.remark(row.Number, missingMeasure, row.At(m.column).Text)
	}
}

func (b *builder) describeMeasure() {
	m := &b.measure
	if len(m.others) > 0 {
		columns := make([]int, len(m.others))
		for i, other := range m.others {
			columns[i] = other.column
		}
		b.report.note("Impressions", "Beside %s, a plan can use %s.", b.quoted(m.column), b.quoted(columns...))
	}
	if m.times > 1 && !b.options.HasAudience {
		b.report.note("Impressions", "%s is for %s, and was divided to give one %s's.", b.quoted(m.column), m.timeSpan, m.period)
	}
	b.describePeople()
}
