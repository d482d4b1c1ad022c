package read

import (
	"cmp"
	"math"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/mapping"
	"zonereach/internal/ingest/source"
)

var (
	unknownDigital = problem("the digital column says neither yes nor no",
		"The billboard is left unmarked.").settledBy("digital")
	struckRow        = problem("the text is struck through", "The billboard counts as not available.")
	badAvailableDate = problem("a date of availability cannot be read", "It sets no limit. Write it like 2027-03-01.")
	reversedDates    = problem("the availability ends before it starts", "The billboard is never bought.")
	badViewDistance  = problem("the viewing distance is not a length of up to 5,000 m",
		"The billboard's size, or else the plan's radius, stands in.")
	spotOverLoop = problem("the spot is longer than its loop",
		"The billboard counts as having no loop. Give both in seconds.")
)

func (b *builder) addDigital(row source.Row, board *dataset.Billboard) {
	written := b.Digital.In(row)
	if !written.Blank() {
		if digital, ok := cell.ParseDigital(written); ok {
			board.Digital = &digital
			return
		}
		b.log.Remark(row.Number, unknownDigital, written.Text)
	}
	board.Digital = b.Digital.Value
	if board.Digital == nil && board.Format != "" && b.FormatSaysDigital {
		board.Digital = b.formats.of(board.Format, func() *bool {
			if digital, ok := cell.FormatIsDigital(cell.Cell{Text: board.Format}); ok {
				return &digital
			}
			return nil
		})
	}
	// A bulletin or a poster with a loop is a screen of that size.
	if b.Digital.Value == nil && board.IsStatic() && board.LoopS > board.SpotS {
		board.Digital = new(true)
	}
}

type statusCells struct{ status, from, to cell.Cell }

type rowStatus struct {
	cell.Availability
	// badDate is the text of a date that cannot be read.
	badDate string
}

func (b *builder) addAvailability(row source.Row, board *dataset.Billboard) {
	m := &b.Availability
	if m.Status+m.From+m.To != 0 {
		cells := statusCells{m.Status.In(row), m.From.In(row), m.To.In(row)}
		found := b.statuses.of(cells, func() rowStatus { return statusOf(m, cells) })
		board.Unavailable, board.AvailableFrom, board.AvailableTo = found.Unavailable, found.From, found.To
		if found.badDate != "" {
			b.log.Remark(row.Number, badAvailableDate, found.badDate)
		} else if found.From != nil && found.To != nil && *found.To < *found.From {
			b.log.Remark(row.Number, reversedDates, "")
		}
	}
	board.Unavailable = board.Unavailable || m.Taken[row.Number]
	if row.Struck {
		board.Unavailable = true
		b.log.Remark(row.Number, struckRow, "")
	}
}

// StatusKey is how mapping.Availability spells a cell.
func StatusKey(c cell.Cell) string { return strings.ToLower(cell.Tidy(c.Text)) }

func statusOf(m *mapping.Availability, cells statusCells) rowStatus {
	var found rowStatus
	status, ok := cell.ParseAvailability(cells.status, m.Order)
	if m.YesIsBooked && !status.IsStatus {
		status.Unavailable = !status.Unavailable
	}
	switch forSale, isSettled := m.ForSale[StatusKey(cells.status)]; {
	case isSettled:
		found.Unavailable = !forSale
	case !ok || (m.YesIsBooked && cells.status.Blank()):
	case !status.Unavailable:
		found.Availability = status
	case status.To != nil && status.From == nil:
		found.From = new(*status.To + 1)
	default:
		found.Unavailable = true
	}
	limit := func(written cell.Cell, earlier *dataset.Date, daysLater dataset.Date) *dataset.Date {
		said, ok := cell.ParseAvailability(written, m.Order)
		forSale, isSettled := m.ForSale[StatusKey(written)]
		switch date := cmp.Or(said.From, said.To); {
		case isSettled:
			found.Unavailable = found.Unavailable || !forSale
		case written.Blank():
		case !ok:
			found.badDate = written.Text
		case said.Unavailable && said.IsStatus:
			found.Unavailable = true
		case date != nil:
			return new(*date + daysLater)
		}
		return earlier
	}
	if m.FromIsLastBooked {
		found.From = limit(cells.from, found.From, 1)
	} else {
		found.From = limit(cells.from, found.From, 0)
	}
	found.To = limit(cells.to, found.To, 0)
	return found
}

// Facing returns the degrees from north that a cell gives.
func Facing(m *mapping.View, written cell.Cell) (float64, bool) {
	bearing, ok := cell.ParseBearing(written, m.LetterO)
	if bearing.OfTraffic || m.OfTraffic {
		bearing.Degrees = math.Mod(bearing.Degrees+180, 360)
	}
	return bearing.Degrees, ok && (m.BareIsDegrees || !bearing.IsBare)
}

func (b *builder) addView(row source.Row, board *dataset.Billboard) {
	const farthestMetres = 5000
	m := &b.View
	if written := m.Facing.In(row); !written.Blank() {
		if facing := b.facings.of(written, func() float64 {
			if degrees, ok := Facing(m, written); ok {
				return degrees
			}
			return -1
		}); facing >= 0 {
			board.Facing = &facing
		}
	}
	if written := m.Distance.In(row); !written.Blank() {
		length, ok := cell.ParseLength(written, m.Distance.Mark)
		metres := length.Value * float64(cmp.Or(length.Unit, m.Distance.Bare))
		if ok && metres > 0 && metres <= farthestMetres {
			board.ViewM = metres
		} else {
			b.log.Remark(row.Number, badViewDistance, written.Text)
		}
	}
}

// SpotsIn returns how many spots share a loop, or 0. A larger count is of plays in a day.
func SpotsIn(c cell.Cell) float64 {
	const most = 60
	number, _ := cell.ParseNumber(c)
	spots, ok := number.Decimal()
	if !ok || number.Before != "" || spots < 1 || spots > most || strings.IndexAny(number.After, "/-:") == 0 {
		return 0
	}
	return spots
}

// loop is a screen's loop in seconds, and the share of it that is bought. Each is 0 when the row does not tell.
type loop struct{ spot, loop, share, plays float64 }

// loopIn works out the loop: any two of the lengths and the share tell the third, and all three tell the plays.
func loopIn(m *mapping.Loop, row source.Row) (found loop) {
	const usualSpotS = 8
	orZero := func(value float64, ok bool) float64 {
		if !ok {
			return 0
		}
		return value
	}
	found.spot = orZero(cell.ParseSeconds(m.Spot.In(row), m.SpotUnit))
	found.loop = orZero(cell.ParseSeconds(m.Loop.In(row), m.LoopUnit))
	bought, spots := orZero(cell.ParseShareOfVoice(m.Share.In(row), m.Share.InPercent)), SpotsIn(m.Spots.In(row))
	found.share = cmp.Or(bought, orZero(1/spots, spots > 0))
	switch {
	case found.spot > 0 && found.loop > 0:
		found.share, found.plays = cmp.Or(bought, found.spot/found.loop), bought*found.loop/found.spot
	case found.share == 0 || found.share == 1:
		return loop{}
	case found.loop > 0:
		found.spot = found.loop * found.share
	default:
		found.spot = cmp.Or(found.spot, usualSpotS)
		found.loop = found.spot / found.share
	}
	return found
}

func (b *builder) addLoop(row source.Row, board *dataset.Billboard) {
	if b.Loop == (mapping.Loop{}) {
		return
	}
	if found := loopIn(&b.Loop, row); found.spot > found.loop {
		b.log.Remark(row.Number, spotOverLoop, "")
	} else {
		board.SpotS, board.LoopS, board.Plays = found.spot, found.loop, found.plays
	}
}
