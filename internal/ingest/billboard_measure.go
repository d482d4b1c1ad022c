package ingest

import (
	"cmp"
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

// measureColumns are where a file gives its own audience figures.
type measureColumns struct {
	// unit is "" when it gives none.
	unit                 dataset.Unit
	column, periodColumn int
	period               dataset.Period
	mark                 cell.Mark
	power                int
}

func isCount(c cell.Cell) bool {
	_, _, ok := cell.ParseCount(c)
	return ok
}

func (b *billboardReading) findMeasure() {
	m := &b.measure
	m.periodColumn = b.find("impressions_period", header.ImpressionsPeriod, holding(b.rows, func(c cell.Cell) bool { return !isCount(c) }))
	if m.column = b.find("influence", header.Influence, holding(b.rows, isCount)); m.column != none {
		m.unit, m.mark = dataset.UnitInfluence, b.columnMark(b.style, cellsOf(b.rows, m.column))
		return
	}
	found := b.candidates("impressions", header.Impressions, holding(b.rows, isCount))
	if len(found) == 0 {
		return
	}
	periodOf := func(column int) dataset.Period {
		period, _ := b.headers[column].Period()
		return period
	}
	column := found[max(slices.IndexFunc(found, func(column int) bool { return b.headers[column].Is("impressions") }), 0)]
	if dated := slices.IndexFunc(found, func(column int) bool { return periodOf(column) != "" }); dated >= 0 && m.periodColumn == none {
		column = found[dated]
	}
	m.period = cmp.Or(periodOf(column), b.options.ImpressionsPeriod)
	if b.isChosen("impressions_period") {
		m.period = cmp.Or(b.options.ImpressionsPeriod, m.period)
	}
	if b.options.HasAudience {
		// The audience overrides these figures, so nothing about them may stop the import.
		if m.period != "" || m.periodColumn != none {
			amounts := b.amountColumn(b.take("impressions", column))
			m.unit, m.column, m.mark, m.power = dataset.UnitImpressions, column, amounts.mark, amounts.power
		}
		return
	}
	b.useImpressions(column, found)
}

func (b *billboardReading) useImpressions(column int, found []int) {
	m := &b.measure
	amounts := b.useAmounts(b.take("impressions", column))
	m.unit, m.column, m.mark, m.power = dataset.UnitImpressions, column, amounts.mark, amounts.power
	if len(found) > 1 {
		b.report.warn("The file has impressions in %s, and %s was used. Choose another column if that is wrong.", b.quoted(found...), b.quoted(column))
	}
	if given := b.options.ImpressionsPeriod; given != "" && given != m.period {
		b.report.warn("The impressions period given (%s) was not used, because the header %s says %s.", given, b.quoted(column), m.period)
	}
	if m.period == "" && m.periodColumn == none {
		b.refuse("impressions_period_needed", "The file does not say what period the impressions in %s cover. "+
			"Set impressions_period to %s, or leave the impressions column unused.", b.quoted(column), periodChoices)
	}
}

// addMeasure puts a row's influence or impressions into its offer.
func (b *billboardReading) addMeasure(row table.Row, offer *dataset.Offer) {
	m := b.measure
	if m.unit == "" {
		return
	}
	number, power, ok := cell.ParseCount(row.At(m.column))
	value, inRange := number.Float(m.mark, cmp.Or(power, m.power))
	var problem *rowError
	example := row.At(m.column)
	if !ok || !inRange || value < 0 {
		value, problem = 0, missingMeasure
	}
	if m.unit == dataset.UnitInfluence {
		offer.Influence = value
	} else {
		period := m.period
		if written := row.At(m.periodColumn); !written.Blank() {
			period, _ = cell.ParsePeriod(written.Text)
		}
		if period == "" {
			value, period, problem, example = 0, dataset.PerSlot, badImpressionsPeriod, row.At(m.periodColumn)
		}
		offer.Impressions, offer.ImpressionsPeriod = value, period
	}
	if problem != nil && !b.options.HasAudience {
		b.log.remark(row.Number, problem, example.Text)
	}
}
