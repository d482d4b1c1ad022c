package guess

import (
	"slices"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/read"
	"zonereach/internal/ingest/source"
)

// findSlots takes the times of day of a file whose rows are slots. Columns that hold dates are a booking's.
func (b *billboards) findSlots() {
	b.m.Slots.RatesAre = b.options.RatesAre
	if c := b.candidates("start", daypart, anyColumn).where(mostly(isBand)).first(); b.listsDayparts(c) {
		b.keep(b.take("end", b.take("start", c)))
		b.m.Slots.Start, b.m.Slots.End = c.at, c.at
		b.report.Note("Slots", "Each row is a slot for sale, at the hours in "+c.quoted()+".")
		return
	}
	holdsClocks := func(c *column) bool {
		style := cell.ClockStyleOf(c.cells())
		filled, clocks := c.count(func(written cell.Cell) bool {
			_, ok := cell.ParseClock(written, style)
			return ok && !isDate(written)
		})
		return clocks > 0 && 2*clocks >= filled
	}
	start, end := b.find("start", slotStart, holdsClocks), b.find("end", slotEnd, holdsClocks)
	b.m.Slots.Start, b.m.Slots.End = start.at, end.at
	b.m.Slots.Style = cell.ClockStyleOf(append(start.cells(), end.cells()...))
	isBareHour := func(c cell.Cell) bool { return len(c.Text) <= 2 }
	unread := oursFirst(b.free(), "start").first()
	switch {
	case (start == none) != (end == none):
		b.refuse("missing_column", "The file has the times of day in %s, but a slot needs both a start and an end. "+
			"Choose a column for each, or leave both unused.", columns{start, end}.except(none).quoted())
	case b.isChosen("start") || start.is(ofSlots):
	case start == none && unread.isOurs("start") && unread.isFilled():
		b.report.Warn("The column %s does not hold times of day, so the rows were not read as slots. "+
			"To list slots, write their start and end like 08:00 and 17:30.", unread.quoted())
	case start != none && (!start.isOurs("start") || start.some(isBareHour)):
		b.askColumn("start", start)
		b.lastAnswers()[0].Options["columns.end"], b.lastAnswers()[1].Options["columns.end"] = end.text, ""
	}
}

func isBand(c cell.Cell) bool {
	start, _, ok := cell.ParseBand(c, "")
	// The figures of "6.15-10.00" also spell a date and an hour.
	return ok && !start.HasDate && (!isDate(c) || strings.Count(c.Text, ".") == 2)
}

// listsDayparts tells a billboard's slots from its hours of operation, which do not vary between its rows.
func (b *billboards) listsDayparts(c *column) bool {
	if c == none || b.isChosen("start") {
		return c != none
	}
	first := map[string]string{}
	return len(b.free().named(slotStart)) == 0 && slices.ContainsFunc(b.Rows, func(row source.Row) bool {
		place, hours := read.PlaceText(&b.m.Place, row), c.at.In(row).Text
		if _, isKnown := first[place]; !isKnown {
			first[place] = hours
		}
		return first[place] != hours
	})
}

// askOfHours asks about a column of hours beside prices by the hour.
func (b *billboards) askOfHours() {
	if b.m.Price.Span.Period == dataset.PerHour && b.m.Slots.Start == 0 && !b.isChosen("start") {
		if hours := b.free().where(mostly(isBand)); len(hours) > 0 {
			b.askColumn("start", none, hours...)
		}
	}
}
