package read

import (
	"cmp"
	"slices"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/mapping"
	"zonereach/internal/ingest/source"
)

var (
	badSlot      = problem("the slot's start or end is not a time of day", "Write them like 08:00 and 17:30.")
	emptySlot    = problem("the slot starts and ends at the same time", "Write a whole day as 00:00 to 24:00.")
	repeatedSlot = problem("the slot repeats or overlaps an earlier one of the same billboard",
		"The earlier one counts.")
)

// Window returns a row's slot. With no start and no end, that is the whole day.
func Window(m *mapping.Slots, row source.Row) (dataset.Window, *Problem) {
	if m.Start.In(row).Blank() && m.End.In(row).Blank() {
		return dataset.WholeDay, nil
	}
	var start, end cell.Stamp
	var ok bool
	if m.Start == m.End {
		start, end, ok = cell.ParseBand(m.Start.In(row), "")
	} else if start, ok = cell.ParseClock(m.Start.In(row), m.Style); ok {
		end, ok = cell.ParseClock(m.End.In(row), m.Style)
	}
	// To the nearest minute, so that 09:59:59 is 10:00.
	window := dataset.NewWindow(dataset.Clock((start.Second+30)/60), dataset.Clock((end.Second+30)/60))
	switch {
	case !ok:
		return window, badSlot
	case window.Start == window.End:
		return window, emptySlot
	}
	return window, nil
}

func (b *builder) slotText(row source.Row) string {
	return strings.Join(slices.Compact([]string{b.Slots.Start.In(row).Text, b.Slots.End.In(row).Text}), " to ")
}

// finishSlots records what a listed slot's rate pays for, and offers the choice where the rows leave it open.
func (b *builder) finishSlots() {
	isOpen := func(offer dataset.Offer) bool { return offer.Window != dataset.WholeDay && offer.Period.Days() > 0 }
	for i := range b.boards {
		board := &b.boards[i]
		slices.SortFunc(board.Offers, func(a, b dataset.Offer) int { return cmp.Compare(a.Start, b.Start) })
		if board.RatesAre == "" && !board.RatesDiffer() && slices.ContainsFunc(board.Offers, isOpen) {
			b.log.report.RatesAre = cmp.Or(b.Slots.RatesAre, dataset.RatesForWholeDay)
		}
		if b.Slots.RatesAre == dataset.RatesForListedHours {
			board.RatesAre = b.Slots.RatesAre
		}
	}
}

// dropBookedSlots leaves out the listed slots that are not for sale, where their billboard has others that are.
func (b *builder) dropBookedSlots() {
	dropped := 0
	for site, windows := range b.bookedSlots {
		board := &b.boards[site]
		if len(windows) == len(board.Offers) {
			continue
		}
		if board.RatesDiffer() {
			board.RatesAre = dataset.RatesForListedHours // the rates that are left may no longer show it
		}
		isBooked := func(offer dataset.Offer) bool { return slices.Contains(windows, offer.Window) }
		board.Offers, board.Unavailable, dropped = slices.DeleteFunc(board.Offers, isBooked), false, dropped+len(windows)
	}
	if dropped > 0 {
		b.log.report.Note("Availability", format.Count(dropped, "slot was", "slots were")+
			" left out as not available, of billboards that have other slots for sale.")
	}
}
