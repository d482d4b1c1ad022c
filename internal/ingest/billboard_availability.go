package ingest

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/header"
	"zonereach/internal/ingest/table"
)

var (
	unknownAvailability = &rowError{cause: "the availability is not a word or date that we know", hint: "The billboard counts as available. Write No or Booked if it is not."}
	badAvailableDate    = &rowError{cause: "a date of availability cannot be read", hint: "It sets no limit. Write it like 2027-03-01."}
	reversedDates       = &rowError{cause: "the availability ends before it starts", hint: "The billboard is not bought for a flight with a start date."}
)

// availabilityColumns say whether and when a billboard is for sale.
type availabilityColumns struct {
	status, from, to int
	// meansBooked is set when yes under the status header means no, and fromIsLastBooked when from is headed like "Booked until".
	meansBooked, fromIsLastBooked bool
	order                         cell.Order
	// bookedWords are the first few cells that were taken to mean no.
	bookedWords []string
	// bookedSlots has the windows of each billboard's listed slots that are not for sale.
	bookedSlots map[int32][]dataset.Window
	parsed      *memo[cell.Availability]
}

func (b *billboardReading) findAvailability() {
	a := &b.availability
	*a = availabilityColumns{parsed: newMemo(cell.ParseAvailability), bookedSlots: map[int32][]dataset.Window{}}
	a.from = b.find("available_from", header.AvailableFrom, holding(b.rows, anyCell))
	if a.from == none {
		a.from = b.find("available_from", header.BookedUntil, holding(b.rows, anyCell))
	}
	a.to = b.find("available_to", header.AvailableTo, holding(b.rows, anyCell))
	a.status = b.find("available", header.Available, func(column int) bool {
		// "Status" may as well say whether a billboard is built or lit.
		needsStatusWord := header.Available.Rank(b.headers[column]) == header.Perhaps
		return slices.ContainsFunc(b.rows, func(row table.Row) bool {
			found, _ := a.parsed.of(row.At(column))
			return row.At(column).Text != "" && (found.IsStatus || !needsStatusWord)
		})
	})
	if a.status == none && !b.isChosen("available") {
		a.status = b.take("available", b.statusByValues())
	}
	a.meansBooked = a.status != none && b.headers[a.status].Has("booked") && !b.headers[a.status].Has("available")
	a.fromIsLastBooked = a.from != none && header.BookedUntil.Names(b.headers[a.from])
	b.kept[a.status], b.kept[a.from], b.kept[a.to] = true, true, true
	a.order = b.dateOrder(a.status, a.from, a.to)
}

// statusByValues finds a column of words such as "Booked" under any header. Several are a calendar, and the planner must choose.
func (b *billboardReading) statusByValues() int {
	says := func(unavailable bool) func(cell.Cell) bool {
		return func(c cell.Cell) bool {
			found, _ := b.availability.parsed.of(c)
			return found.IsStatus && len(strings.Fields(c.Text)) <= 2 && (found.Unavailable || !unavailable)
		}
	}
	var found []int
	for column, h := range b.headers {
		if !b.taken[column] && !h.Has("price production install") && mostly(b.rows, column, says(false)) {
			found = append(found, column)
		}
	}
	if len(found) != 1 || !holding(b.rows, says(true))(found[0]) {
		return none
	}
	return found[0]
}

// dateOrder goes by the planner, then by the dates that can be read only one way, and then by the country.
func (b *billboardReading) dateOrder(columns ...int) cell.Order {
	var shown cell.Order
	hasDoubt := false
	for _, column := range columns {
		count(b.rows, column, func(c cell.Cell) bool {
			found, _ := b.availability.parsed.of(c)
			shown, hasDoubt = cmp.Or(shown, found.From.Shows, found.To.Shows), hasDoubt || found.From.Doubt || found.To.Doubt
			return true
		})
	}
	usual := DayFirst
	if b.area.Country == "US" || b.area.Country == "PH" {
		usual = MonthFirst
	}
	order := cmp.Or(b.options.DateOrder, map[cell.Order]DateOrder{cell.DayFirst: DayFirst, cell.MonthFirst: MonthFirst}[shown], usual)
	if hasDoubt {
		b.report.DateOrder, b.report.DateOrderAssumed = order, shown == 0 && b.options.DateOrder == ""
	}
	if order == MonthFirst {
		return cell.MonthFirst
	}
	return cell.DayFirst
}

// date returns the date some days after a stamp's, or nil for a stamp with none.
func (a *availabilityColumns) date(stamp cell.Stamp, daysLater int32) *dataset.Date {
	if !stamp.HasDate {
		return nil
	}
	return new(dataset.Date(stamp.DayIn(a.order) + daysLater))
}

// statusIn returns what a row's status cell says, and whether it was understood.
func (a *availabilityColumns) statusIn(row table.Row) (cell.Availability, bool) {
	written := row.At(a.status)
	found, ok := a.parsed.of(written)
	if !ok || (a.meansBooked && written.Blank()) {
		return cell.Availability{}, written.Blank()
	}
	if a.meansBooked && !found.IsStatus {
		found.Unavailable = !found.Unavailable
	}
	return found, true
}

func (b *billboardReading) addAvailability(row table.Row, board *dataset.Billboard) {
	a := &b.availability
	status, ok := a.statusIn(row)
	switch {
	case !ok:
		b.log.remark(row.Number, unknownAvailability, row.At(a.status).Text)
	case !status.Unavailable:
		board.AvailableFrom, board.AvailableTo = a.date(status.From, 0), a.date(status.To, 0)
	case status.To.HasDate && !status.From.HasDate:
		board.AvailableFrom = a.date(status.To, 1)
	default:
		a.markBooked(board, row.At(a.status))
	}
	for _, column := range []int{a.from, a.to} {
		written := row.At(column)
		if written.Blank() {
			continue
		}
		found, ok := a.parsed.of(written)
		stamp := cmp.Or(found.From, found.To)
		switch {
		case !ok:
			b.log.remark(row.Number, badAvailableDate, written.Text)
		case found.Unavailable && found.IsStatus:
			a.markBooked(board, written)
		case !stamp.HasDate:
		case column == a.to:
			board.AvailableTo = a.date(stamp, 0)
		case a.fromIsLastBooked:
			board.AvailableFrom = a.date(stamp, 1)
		default:
			board.AvailableFrom = a.date(stamp, 0)
		}
	}
	if board.AvailableFrom != nil && board.AvailableTo != nil && *board.AvailableTo < *board.AvailableFrom {
		b.log.remark(row.Number, reversedDates, "")
	}
}

func (a *availabilityColumns) markBooked(board *dataset.Billboard, written cell.Cell) {
	const mostWords = 8
	board.Unavailable = true
	word := cell.Tidy(written.Text)
	if len(a.bookedWords) < mostWords && !slices.ContainsFunc(a.bookedWords, func(other string) bool { return strings.EqualFold(word, other) }) {
		a.bookedWords = append(a.bookedWords, word)
	}
}

func (b *builder) noteBookedSlot(row table.Row, site int32, window dataset.Window) {
	if a := &b.availability; b.slots.start != none {
		if status, _ := a.statusIn(row); status.Unavailable {
			a.bookedSlots[site] = append(a.bookedSlots[site], window)
		}
	}
}

// dropBookedSlots leaves out the listed slots that are not for sale, where their billboard has others that are.
func (b *builder) dropBookedSlots() {
	dropped := 0
	for site, windows := range b.availability.bookedSlots {
		if board := &b.boards[site]; len(windows) < len(board.Offers) {
			if board.RatesDiffer() {
				board.RatesAre = dataset.RatesForListedHours // the rates that are left may no longer show it
			}
			board.Offers = slices.DeleteFunc(board.Offers, func(offer dataset.Offer) bool { return slices.Contains(windows, offer.Window) })
			board.Unavailable, dropped = false, dropped+len(windows)
		}
	}
	if dropped > 0 {
		b.report.note("Availability", "%s left out, of billboards that have other slots for sale.", format.Count(dropped, "slot that is not available was", "slots that are not available were"))
	}
}

func (b *builder) describeAvailability() {
	a := &b.availability
	var sentences []string
	if booked := b.count(func(board *dataset.Billboard) bool { return board.Unavailable }); booked > 0 {
		sentences = append(sentences, fmt.Sprintf("%s of %s %s not available, and will not be bought: %s says %s.", format.Integer(booked),
			format.Count(len(b.boards), "billboard", "billboards"), isOrAre(booked), b.quoted(firstOf(a.status, a.from, a.to)), table.Quoted(a.bookedWords)))
	} else if a.status != none {
		sentences = append(sentences, fmt.Sprintf("%s marks no billboard as not available.", b.quoted(a.status)))
	}
	if dated := b.count(func(board *dataset.Billboard) bool { return board.AvailableFrom != nil || board.AvailableTo != nil }); dated > 0 {
		sentences = append(sentences, fmt.Sprintf("%s %s available only from or until a date, which counts once a plan has a start date.",
			format.Count(dated, "billboard", "billboards"), isOrAre(dated)))
	}
	if len(sentences) == 0 {
		return
	}
	var answers []Answer
	if b.report.DateOrderAssumed {
		taken, other, otherOrder := "3 April", "4 March", MonthFirst
		if a.order == cell.MonthFirst {
			taken, other, otherOrder = other, taken, DayFirst
		}
		sentences = append(sentences, "A date such as 03/04 was read as "+taken+", as is usual where the billboards stand.")
		answers = append(answers, answer("03/04 is "+other, "date_order", string(otherOrder)))
	}
	b.report.Notes = append(b.report.Notes, Note{Topic: "Availability", Text: strings.Join(sentences, " "), Answers: answers})
}

func isOrAre(count int) string {
	if count == 1 {
		return "is"
	}
	return "are"
}

// firstOf returns the first of the columns that the file has, or none.
func firstOf(columns ...int) int {
	for _, column := range columns {
		if column != none {
			return column
		}
	}
	return none
}
