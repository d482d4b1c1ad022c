package ingest

import (
	"cmp"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/header"
	"zonereach/internal/ingest/table"
)

// peopleColumns give the vendor's own reach and frequency.
type peopleColumns struct {
	reach, frequency amountColumn
}

// findPeople takes the reach and the frequency of the same audience as the impressions.
func (b *billboardReading) findPeople() {
	m := &b.measure
	find := func(name string, role header.Role, holdsIt func(int) bool) amountColumn {
		target := b.headers[m.column].Target()
		found := b.candidates(name, role, func(column int) bool {
			own := b.headers[column].Target()
			return (own == target || own == "" || len(m.others) == 0) && b.unsupportedPeriod(column) == "" && holdsIt(column)
		})
		if len(found) == 0 {
			return amountColumn{column: none}
		}
		samePeriod := slices.IndexFunc(found, func(column int) bool { return b.spanInHeader(column) == m.timeSpan })
		return b.amountColumn(b.keep(b.take(name, found[max(samePeriod, 0)])))
	}
	m.people.reach = find("reach", header.Reach, b.countsPeople)
	m.people.frequency = find("frequency", header.Frequency, holding(b.rows, isCount))
	if column := m.people.frequency.column; column != none {
		// No frequency runs into thousands, so "4.125" has decimals.
		seen, _ := marksIn(cellsOf(b.rows, column), b.style)
		m.people.frequency.mark = cmp.Or(seen.Shown(), b.style.mark, cell.Point)
	}
}

// countsPeople tells a reach in people from one in percent of the market, which would mean an absurd frequency.
func (b *billboardReading) countsPeople(column int) bool {
	const highestFrequency = 200
	reach := b.amountColumn(column)
	return slices.ContainsFunc(b.rows, func(row table.Row) bool {
		people, _, _ := reach.count(row)
		impressions, _, _ := b.measure.count(row)
		return people > 0 && impressions <= highestFrequency*people
	})
}

// add gives an offer its reach and frequency. Figures for another period than the impressions' become a frequency for theirs.
func (p *peopleColumns) add(row table.Row, offer *dataset.Offer, covered timeSpan) {
	own := once(offer.ImpressionsPeriod)
	days := func(s timeSpan) float64 { return float64(s.period.Days() * s.times) }
	stretch := func(frequency float64, from timeSpan) float64 {
		if from == own {
			return frequency
		} else if days(from) == 0 || days(own) == 0 {
			return 0
		}
		return dataset.StretchFrequency(frequency, days(own)/days(from))
	}
	if frequency, _, ok := p.frequency.count(row); ok {
		offer.Frequency = stretch(frequency, cmp.Or(p.frequency.timeSpan, p.reach.timeSpan, covered))
	}
	reach, inCell, _ := p.reach.count(row)
	switch from := cmp.Or(once(inCell), p.reach.timeSpan, covered); {
	case from == own:
		offer.Reach = reach
	case reach > 0 && offer.Frequency == 0:
		offer.Frequency = stretch(offer.Impressions*own.inFourWeeks()/from.inFourWeeks()/reach, from)
	}
}

func (b *builder) describePeople() {
	p := &b.measure.people
	columns := slices.DeleteFunc([]int{p.reach.column, p.frequency.column}, func(column int) bool { return column == none })
	if len(columns) > 0 {
		b.report.note("Reach", "How many different people see each billboard comes from %s.%s", b.quoted(columns...),
			b.lacking("no such figure", func(board *dataset.Billboard) bool { return board.Offers[0].Reach+board.Offers[0].Frequency == 0 }))
	}
}
