package ingest

import (
	"zonereach/internal/dataset"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/header"
	"zonereach/internal/ingest/table"
)

var (
	badSlot      = &rowError{cause: "the slot's start or end is not a time of day", hint: "Write them like 08:00 and 17:30."}
	emptySlot    = &rowError{cause: "the slot starts and ends at the same time", hint: "Write a whole day as 00:00 to 24:00."}
	repeatedSlot = &rowError{cause: "the slot repeats or overlaps an earlier one of the same billboard", hint: "The earlier one counts."}
)

// slotColumns are both none unless the file lists its slots.
type slotColumns struct {
	start, end int
	style      cell.ClockStyle
}

func (b *billboardReading) findSlots() {
	// Start and end columns that hold dates are a booking's, not a slot's.
	holdsClocks := func(column int) bool {
		style := cell.ClockStyleOf(cellsOf(b.rows, column))
		filled, clocks := count(b.rows, column, func(c cell.Cell) bool {
			stamp, _ := cell.ParseStamp(c)
			_, ok := cell.ParseClock(c, style)
			return ok && !stamp.HasDate
		})
		return clocks > 0 && 2*clocks >= filled
	}
	for _, column := range b.ranked(header.SlotStart, holding(b.rows, anyCell)) {
		if b.headers[column].Is("start") && !b.isChosen("start") && !holdsClocks(column) {
			b.report.warn("The column %s does not hold times of day, so the rows were not read as slots. "+
				"To list slots, write their start and end like 08:00 and 17:30.", b.quoted(column))
		}
	}
	start, end := b.find("start", header.SlotStart, holdsClocks), b.find("end", header.SlotEnd, holdsClocks)
	if (start == none) != (end == none) {
		b.refuse("missing_column", "The file has the times of day in %s, but a slot needs both a start and an end. "+
			"Choose a column for each, or leave both unused.", b.quoted(max(start, end)))
	}
	b.slots = slotColumns{start, end, cell.ClockStyleOf(cellsOf(b.rows, start, end))}
	isBareNumber := func(c cell.Cell) bool { return len(c.Text) <= 2 && isCount(c) }
	if start == none || end == none || b.isChosen("start") || b.headers[start].Has("time slot") {
		return
	}
	if !b.headers[start].Is("start") || holding(b.rows, isBareNumber)(start) {
		b.report.warn("%s were read as the times of day of slots for sale. If they are something else, such as hours of lighting, "+
			"leave start and end unused.", b.quoted(start, end))
	}
}

// window returns a row's slot. With no start and no end, that is the whole day.
func (s slotColumns) window(row table.Row) (dataset.Window, *rowError) {
	if row.At(s.start).Blank() && row.At(s.end).Blank() {
		return dataset.WholeDay, nil
	}
	start, startOK := cell.ParseClock(row.At(s.start), s.style)
	end, endOK := cell.ParseClock(row.At(s.end), s.style)
	if !startOK || !endOK {
		return dataset.Window{}, badSlot
	}
	// To the nearest minute, so that 09:59:59 is 10:00.
	window := dataset.NewWindow(dataset.Clock((start.Second+30)/60), dataset.Clock((end.Second+30)/60))
	if window.Start == window.End {
		return window, emptySlot
	}
	return window, nil
}

func (s slotColumns) text(row table.Row) string {
	return row.At(s.start).Text + " to " + row.At(s.end).Text
}
