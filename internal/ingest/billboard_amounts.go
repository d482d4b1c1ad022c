package ingest

import (
	"cmp"
	"fmt"
	"math"
	"strings"
	"unicode"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/table"
)

// amountColumn is a column of money or of impressions.
type amountColumn struct {
	column int
	mark   cell.Mark
	power  int
	// timeSpan is the length of time that the header names.
	timeSpan
}

// timeSpan is a length of time as a number of one of our periods: "8 weeks" is 8 times a week. The zero value is none.
type timeSpan struct {
	period dataset.Period
	times  int
}

func once(period dataset.Period) timeSpan {
	if period == "" {
		return timeSpan{}
	}
	return timeSpan{period, 1}
}

// spanOf reads a cell such as "per week" or "8 weeks".
func spanOf(c cell.Cell) timeSpan {
	if period, ok := cell.ParsePeriod(c.Text); ok || !cell.NamesTime(c) {
		return once(period)
	}
	period, times := cell.FindMultiple(cell.Words(c.Text))
	return timeSpan{period, times}
}

// inFourWeeks returns how many of the span make four weeks.
func (s timeSpan) inFourWeeks() float64 {
	return dataset.Flight{Days: dataset.PerFourWeeks.Days()}.Prorate(1, s.period, dataset.WholeDay) / float64(s.times)
}

func (s timeSpan) String() string {
	if s.times > 1 {
		return fmt.Sprintf("%d %ss", s.times, s.period)
	}
	return string(s.period)
}

func (a amountColumn) cents(row table.Row) (dataset.Cents, dataset.Period, bool) {
	amount, ok := cell.ParseAmount(row.At(a.column))
	cents, inRange := amount.Cents(a.mark, a.power)
	return cents, amount.Period, ok && inRange && cents >= 0
}

// count returns a row's impressions or people, and the period that its cell names.
func (a amountColumn) count(row table.Row) (float64, dataset.Period, bool) {
	amount, ok := cell.ParseImpressions(row.At(a.column))
	value, inRange := amount.Float(a.mark, cmp.Or(amount.Power, a.power))
	if !ok || !inRange || value < 0 {
		return 0, "", false
	}
	return value, amount.Period, true
}

func isAmount(c cell.Cell) bool {
	_, ok := cell.ParseAmount(c)
	return ok
}

// namesCurrency passes over the signs that more often make a length or a code, as in "14 ft" and "R12".
func namesCurrency(c cell.Cell) bool {
	amount, ok := cell.ParseAmount(c)
	isCode := amount.Before != "" && !strings.ContainsFunc(c.Text, func(r rune) bool { return r == ' ' || unicode.Is(unicode.Sc, r) })
	return ok && amount.Currencies != nil && cell.UnitNamed(strings.ToLower(amount.After)) == 0 && !isCode
}

// holdsMoney reports whether a column's header or cells name a currency.
func (b *billboardReading) holdsMoney(column int) bool {
	return b.headers[column].Currencies() != nil || mostly(b.rows, column, namesCurrency)
}

func isCount(c cell.Cell) bool {
	_, _, ok := cell.ParseCount(c)
	return ok
}

func isImpressions(c cell.Cell) bool {
	_, ok := cell.ParseImpressions(c)
	return ok
}

func (b *billboardReading) amountColumn(column int) amountColumn {
	seen, _ := marksIn(cellsOf(b.rows, column), b.style)
	return amountColumn{column: column, mark: b.style.markFor(seen), power: b.headers[column].Power(), timeSpan: b.spanInHeader(column)}
}

func (b *billboardReading) spanInHeader(column int) timeSpan {
	if period, _ := b.headers[column].Period(); period != "" {
		return once(period)
	}
	period, times := b.headers[column].Multiple()
	return timeSpan{period, times}
}

// useAmounts settles the decimal mark of a column that will be used, and says what its header does to its numbers.
func (b *billboardReading) useAmounts(column int) amountColumn {
	amounts := amountColumn{column: column, mark: b.amountMark(b.style, b.rows, column), power: b.headers[column].Power(), timeSpan: b.spanInHeader(column)}
	if amounts.power != 0 {
		b.report.warn("The numbers in %s were multiplied by %.*f, as its header says.", b.quoted(column), max(-amounts.power, 0), math.Pow10(amounts.power))
	}
	return amounts
}

// accountForWords reports the words of a used header that are not among the terms, and were not understood otherwise.
// It is a doubt when they could change what the numbers mean: by where they stand, or because the planner gave the period.
func (b *billboardReading) accountForWords(topic string, column int, terms string, periodIsGiven bool) {
	h := b.headers[column]
	unknown, mayQualify := h.Unknown(terms)
	if len(unknown) == 0 || h.Text == table.Unnamed(column) {
		return
	}
	seen := fmt.Sprintf("In the header %s, %s %s not understood.", b.quoted(column), table.Quoted(unknown), map[bool]string{true: "was", false: "were"}[len(unknown) == 1])
	if mayQualify || periodIsGiven {
		b.report.doubt("unknown_words", seen+" If that names a period, a scale such as thousands or a unit, the numbers were misread: "+
			"correct the header, or set the period.")
	} else {
		b.report.note(topic, "%s The numbers were read as they stand.", seen)
	}
}

// unsupportedPeriod returns a sentence for a header that names a length of time which we have no period for, or "".
func (b *billboardReading) unsupportedPeriod(column int) string {
	if _, named := b.headers[column].Period(); !named || b.spanInHeader(column).period != "" {
		return ""
	}
	return "The header " + format.Quote(b.table.Headers[column]) + " names a period that we do not have, or two that differ."
}
