package ingest

import (
	"cmp"
	"math"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/header"
	"zonereach/internal/ingest/table"
)

// usualSpotS stands in for the length of a spot when only its share of the loop is known.
const usualSpotS = 8

var spotOverLoop = &rowError{cause: "the spot is longer than its loop", hint: "The billboard counts as having no loop. Give both in seconds."}

// loopColumns give a screen's loop. Any two of the lengths and the share tell the third.
type loopColumns struct {
	spot, loop, spots, share int
	spotUnit, loopUnit       float64
	// inPercent is set when shares with no sign are percentages.
	inPercent bool
	// unread is the first cell that was not understood.
	unread string
}

func (b *billboardReading) findLoop() {
	l := &b.loop
	holdsSeconds := func(column int) bool {
		return holding(b.rows, func(c cell.Cell) bool {
			_, ok := cell.ParseSeconds(c, b.headers[column].TimeUnit())
			return ok
		})(column)
	}
	l.spots = b.keep(b.find("spots_per_loop", header.SpotsPerLoop, holding(b.rows, func(c cell.Cell) bool { return spotsIn(c) > 0 })))
	l.loop = b.keep(b.find("loop_s", header.LoopLength, holdsSeconds))
	l.spot = b.keep(b.find("spot_s", header.SpotLength, func(column int) bool {
		// "Spot" alone may number the rows.
		return holdsSeconds(column) && (header.SpotLength.Rank(b.headers[column]) == header.Surely || l.loop != none || l.spots != none)
	}))
	l.share = b.keep(b.find("share_of_voice", header.ShareOfVoice, holding(b.rows, anyCell)))
	if l.spot != none {
		l.spotUnit = b.headers[l.spot].TimeUnit()
	}
	if l.loop != none {
		l.loopUnit = b.headers[l.loop].TimeUnit()
	}
	l.inPercent = b.holdsPercentages(l.share)
}

// holdsPercentages reports whether a column's numbers with no sign are out of 100.
func (b *billboardReading) holdsPercentages(column int) bool {
	return holding(b.rows, func(c cell.Cell) bool {
		_, _, isBare := cell.ParseCount(c)
		share, _ := cell.ParseShare(c, false)
		return isBare && math.Abs(share) > 1
	})(column)
}

// spotsIn returns how many spots share a loop, or 0. A larger count is of plays in a day.
func spotsIn(c cell.Cell) float64 {
	const most = 60
	number, _ := cell.ParseNumber(c)
	if spots, ok := number.Decimal(); ok && number.Before == "" && spots >= 1 && spots <= most && !slices.Contains([]string{"/", "-", ":"}, number.After[:min(len(number.After), 1)]) {
		return spots
	}
	return 0
}

func (b *billboardReading) addLoop(row table.Row, board *dataset.Billboard) {
	l := &b.loop
	if firstOf(l.spot, l.loop, l.spots, l.share) == none {
		return
	}
	read := func(column int, parse func(cell.Cell) (float64, bool)) float64 {
		written := row.At(column)
		if written.Blank() || written.Text == "0" {
			return 0
		}
		value, ok := parse(written)
		if !ok {
			l.unread, value = cmp.Or(l.unread, cell.Tidy(written.Text)), 0
		}
		return value
	}
	spot := read(l.spot, func(c cell.Cell) (float64, bool) { return cell.ParseSeconds(c, l.spotUnit) })
	loop := read(l.loop, func(c cell.Cell) (float64, bool) { return cell.ParseSeconds(c, l.loopUnit) })
	share := cmp.Or(
		read(l.share, func(c cell.Cell) (float64, bool) { return cell.ParseShareOfVoice(c, l.inPercent) }),
		read(l.spots, func(c cell.Cell) (float64, bool) { return 1 / spotsIn(c), spotsIn(c) > 0 }))
	switch {
	case spot > 0 && loop > 0:
	case share == 0 || share == 1:
		return
	case loop > 0:
		spot = loop * share
	default:
		spot = cmp.Or(spot, usualSpotS)
		loop = spot / share
	}
	if spot > loop {
		b.log.remark(row.Number, spotOverLoop, "")
		return
	}
	board.SpotS, board.LoopS = spot, loop
}

func (b *builder) describeLoop() {
	l := &b.loop
	columns := slices.DeleteFunc([]int{l.spot, l.loop, l.spots, l.share}, func(column int) bool { return column == none })
	if len(columns) == 0 {
		return
	}
	text := "No loop could be worked out from " + b.quoted(columns...) + ": it takes a spot's and a loop's length, the spots in a loop, or a share of voice."
	if first := slices.IndexFunc(b.boards, func(board dataset.Billboard) bool { return board.LoopS > 0 }); first >= 0 {
		board := &b.boards[first]
		text = "Loops come from " + b.quoted(columns...) + ". " + format.Quote(board.ID) + ", for one, shows a spot of " + format.Figure(board.SpotS) +
			" s every " + format.Figure(board.LoopS) + " s." +
			b.lacking("no loop, so the ad is always on show", func(board *dataset.Billboard) bool { return board.LoopS == 0 })
	}
	if l.unread != "" {
		text += " " + format.Quote(l.unread) + " was not understood."
	}
	b.report.note("Loops", "%s", text)
}
