package ingest

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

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

// slotColumns are both none unless the file lists its slots. One column that holds ranges is both.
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
	if b.findDayparts() {
		return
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
	from, to, style := row.At(s.start), row.At(s.end), s.style
	if s.start == s.end {
		from, to = endsOf(from)
		style = cell.ClockStyleOf([]cell.Cell{from, to})
	}
	start, startOK := cell.ParseClock(from, style)
	end, endOK := cell.ParseClock(to, style)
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
	if s.start == s.end {
		return row.At(s.start).Text
	}
	return row.At(s.start).Text + " to " + row.At(s.end).Text
}

const (
	clockPattern = `((?:\d{4}|\d{1,2}(?:[:.h]\d\d(?::\d\d)?)?)(?: ?[ap]\.?m\.?|[ap]\b|h)?)`
	rangePattern = clockPattern + ` ?(?:-|–|—|~|to|bis|à|a) ?` + clockPattern
)

var (
	anyClockRange = regexp.MustCompile(`(?i)` + rangePattern)
	// clockRange takes whole numbers only, so that no part of "06:00:00" or "0600" passes for a time.
	clockRange = regexp.MustCompile(`(?i)^(|.*?(?:[^\d:.]|\D[:.]))` + rangePattern + `(\D*|[ ,(][^-].*)$`)
)

// endsOf cuts a cell such as "Morning 06:00-10:00" or "6-10am". A start with no AM or PM has the end's, unless that would put it later.
// A cell with two ranges has no ends, since a row is one slot.
func endsOf(c cell.Cell) (from, to cell.Cell) {
	parts := clockRange.FindStringSubmatch(c.Text)
	if parts == nil || anyClockRange.MatchString(parts[1]) || anyClockRange.MatchString(parts[4]) {
		return from, to
	}
	from, to = cell.Cell{Text: parts[2]}, cell.Cell{Text: parts[3]}
	if half := meridiem.FindString(to.Text); half != "" && !meridiem.MatchString(from.Text) {
		start, _ := cell.ParseClock(cell.Cell{Text: from.Text + half}, cell.ClockStyleOf(nil))
		if end, _ := cell.ParseClock(to, cell.ClockStyleOf(nil)); start.Second < end.Second {
			from.Text += half
		}
	}
	return from, to
}

var meridiem = regexp.MustCompile(`(?i) ?[ap](?:\.?m\.?)?$`)

func (b *billboardReading) holdsClockRanges(column int) bool {
	return mostly(b.rows, column, func(c cell.Cell) bool {
		from, to := endsOf(c)
		_, startOK := cell.ParseClock(from, cell.ClockStyleOf([]cell.Cell{from, to}))
		stamp, _ := cell.ParseStamp(c)
		// The figures of "6.15-10.00" also spell a date and an hour.
		return startOK && (!stamp.HasDate || (strings.Contains(from.Text, ".") && strings.Count(c.Text, ".") == 2))
	})
}

// findDayparts takes a column that holds both ends of each slot, and reports whether there is one.
func (b *billboardReading) findDayparts() bool {
	found := b.candidates("start", header.Daypart, anyColumn)
	at := slices.IndexFunc(found, b.holdsClockRanges)
	if at < 0 || (!b.isChosen("start") && (len(b.ranked(header.SlotStart, anyColumn)) > 0 || !b.differsAtOnePlace(found[at]))) {
		return false
	}
	column := b.keep(b.take("end", b.take("start", found[at])))
	b.slots = slotColumns{start: column, end: column}
	b.report.note("Slots", "Each row is a slot for sale, at the hours in %s.", b.quoted(column))
	return true
}

// differsAtOnePlace tells a billboard's slots from its hours of operation, which do not vary between its rows.
func (b *billboardReading) differsAtOnePlace(column int) bool {
	if b.place == nil {
		return false
	}
	first := map[string]string{}
	return slices.ContainsFunc(b.rows[:min(len(b.rows), rowsJudged)], func(row table.Row) bool {
		place := b.place.text(row)
		first[place] = cmp.Or(first[place], row.At(column).Text)
		return first[place] != row.At(column).Text
	})
}

// applyRatesAre records what a listed slot's daily or longer rate pays for, and offers the choice where the rows leave it open.
func (b *builder) applyRatesAre() {
	if b.slots.start == none {
		return
	}
	isOpen := func(offer dataset.Offer) bool { return offer.Window != dataset.WholeDay && offer.Period.Days() > 0 }
	for i := range b.boards {
		if board := &b.boards[i]; board.RatesAre == "" && !board.RatesDiffer() && slices.ContainsFunc(board.Offers, isOpen) {
			b.report.RatesAre = cmp.Or(b.options.RatesAre, dataset.RatesForWholeDay)
		}
		if b.options.RatesAre == dataset.RatesForListedHours {
			b.boards[i].RatesAre = b.options.RatesAre
		}
	}
}
