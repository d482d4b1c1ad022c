package ingest

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/header"
	"zonereach/internal/ingest/table"
)

const farthestViewM = 5000

var badViewDistance = &rowError{cause: "the viewing distance is not a length of up to 5,000 m", hint: "The billboard's size, or else the plan's radius, stands in."}

// viewColumns say where a billboard can be seen from.
type viewColumns struct {
	facing, distance int
	bearings         *memo[cell.Bearing]
	// ofTraffic is set when the header gives the way that the traffic goes, which is against the facing.
	ofTraffic bool
	// unread is the first facing that was not understood.
	unread string
}

func (b *billboardReading) findView() {
	v := &b.view
	holdsBearings := func(column int) bool {
		filled, read := count(b.rows, column, b.bearingsIn(column).reads)
		return read > 0 && 2*read > filled
	}
	if v.facing = b.keep(b.find("facing", header.Facing, holdsBearings)); v.facing != none {
		v.bearings, v.ofTraffic = b.bearingsIn(v.facing), b.headers[v.facing].Has("traffic travel flow verkehr circulation trafico")
	}
	v.distance = b.keep(b.find("view_m", header.ViewDistance, holding(b.rows, anyCell)))
}

// bearingsIn returns the parser for a column, whose other cells settle what the letter O and a bare number mean.
func (b *billboardReading) bearingsIn(column int) *memo[cell.Bearing] {
	// Faces are numbered 1 to 4 or so, while bearings spread round the compass.
	const mostFaces = 8
	letters, numbersFaces, h := "", false, b.headers[column]
	spreads := false
	count(b.rows[:min(len(b.rows), rowsJudged)], column, func(c cell.Cell) bool {
		spelled, _ := cell.CompassLetters(c)
		bearing, ok := cell.ParseBearing(c, "")
		letters += spelled
		numbersFaces, spreads = numbersFaces || (ok && bearing.IsBare && bearing.Degrees > 0), spreads || (ok && bearing.IsBare && bearing.Degrees > mostFaces)
		return true
	})
	letterO := ""
	switch {
	case strings.Contains(letters, "w"), !strings.Contains(letters, "e") && slices.Contains([]string{"DE", "AT", "NL", "SE"}, b.area.Country):
		letterO = "e"
	case b.area.Country != "CH" && b.area.Country != "BE", strings.Contains(letters, "e"):
		letterO = "w"
	}
	takesBare := b.isChosen("facing") || (h.Has("facing") && (spreads || !numbersFaces))
	return newMemo(func(c cell.Cell) (cell.Bearing, bool) {
		bearing, ok := cell.ParseBearing(c, letterO)
		return bearing, ok && (takesBare || !bearing.IsBare)
	})
}

func (b *billboardReading) addView(row table.Row, board *dataset.Billboard) {
	v := &b.view
	if written := row.At(v.facing); !written.Blank() {
		if bearing, ok := v.bearings.of(written); !ok {
			v.unread = cmp.Or(v.unread, cell.Tidy(written.Text))
		} else if bearing.OfTraffic || v.ofTraffic {
			board.Facing = new(math.Mod(bearing.Degrees+180, 360))
		} else {
			board.Facing = &bearing.Degrees
		}
	}
	if written := row.At(v.distance); !written.Blank() {
		length, ok := cell.ParseLength(written, b.style.mark)
		if metres := length.Value * float64(cmp.Or(length.Unit, b.headers[v.distance].Unit(), cell.Metre)); ok && metres > 0 && metres <= farthestViewM {
			board.ViewM = metres
		} else {
			b.log.remark(row.Number, badViewDistance, written.Text)
		}
	}
}

func (b *builder) describeView() {
	v := &b.view
	if v.facing != none {
		text := fmt.Sprintf("%s gives the way that each billboard faces.", b.quoted(v.facing))
		if v.ofTraffic {
			text = fmt.Sprintf("%s gives the way that the traffic goes, and each billboard faces against it.", b.quoted(v.facing))
		}
		text += b.lacking("no facing, and can be seen from all sides", func(board *dataset.Billboard) bool { return board.Facing == nil })
		if v.unread != "" {
			text += " " + format.Quote(v.unread) + " was not read as one direction."
		}
		b.report.note("Facing", "%s", text)
	}
	if v.distance != none {
		b.report.note("Viewing distance", "%s gives how far away each billboard can be seen, in metres unless it names another unit.%s",
			b.quoted(v.distance), b.lacking("none", func(board *dataset.Billboard) bool { return board.ViewM == 0 }))
	}
}

// lacking returns a further sentence on how many billboards lack something, or "" when none does.
func (b *builder) lacking(what string, lacks func(*dataset.Billboard) bool) string {
	without := b.count(lacks)
	if without == 0 {
		return ""
	}
	verb := "have"
	if without == 1 {
		verb = "has"
	}
	return fmt.Sprintf(" %s of %s %s %s.", format.Integer(without), format.Count(len(b.boards), "billboard", "billboards"), verb, what)
}
