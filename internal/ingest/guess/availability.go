package guess

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/read"
	"zonereach/internal/ingest/review"
	"zonereach/internal/ingest/source"
)

func availabilityIn(c cell.Cell) cell.Availability {
	found, _ := cell.ParseAvailability(c, "")
	return found
}

func isStatus(c cell.Cell) bool { return availabilityIn(c).IsStatus }

// hasGaps reports whether some of a column's cells are blank, and some are not.
func (c *column) hasGaps() bool {
	return c.isFilled() && slices.ContainsFunc(c.rows, func(row source.Row) bool { return c.at.In(row).Blank() })
}

func (b *billboards) findAvailability() {
	m := &b.m.Availability
	from := b.keep(b.find("available_from", availableFrom, (*column).isFilled))
	to := b.keep(b.find("available_to", availableTo, (*column).isFilled))
	status := b.keep(b.find("available", available, func(c *column) bool {
		// "Status" may as well say whether a billboard is built or lit, which is the same for all.
		return c.rank(available) > perhaps || c.some(isStatus) || len(c.values(2)) > 1 || c.hasGaps()
	}))
	if !b.isChosen("available") {
		status = b.statusByValues(status)
	}
	if from == none && !b.isChosen("available_from") {
		from = b.askOfContractEnd()
	}
	m.Status, m.From, m.To = status.at, from.at, to.at
	m.YesIsBooked, m.FromIsLastBooked = status.is(booked), from.is(booked) || from.is(contractEnd)
	b.settleDateOrder(columns{status, from, to}.except(none))
	m.ForSale = map[string]bool{}
	for word, answer := range b.options.Statuses {
		if answer != "" {
			m.ForSale[read.StatusKey(cell.Of(word))] = answer == "yes"
		}
	}
	for _, c := range (columns{status, from, to}).except(none) {
		b.askOfStatuses(c)
	}
	b.askOfSections()
	b.askOfCalendar()
}

// askOfContractEnd suggests that the contract is the present advertiser's, though it may be the one on offer.
func (b *billboards) askOfContractEnd() *column {
	c := b.free().named(contractEnd).where(some(isDate)).first()
	if c != none {
		b.report.Ask("availability", "Is each billboard taken until its date in "+c.quoted()+"?", b.shown(c),
			append(b.use("Yes, it is free only after", "available_from", c),
				b.leave("No, the date is something else", "available_from"))...)
	}
	return b.keep(b.take("available_from", c))
}

// saysTaken reports whether a heading is a few words such as "Sold out" or "Leeds - booked".
func saysTaken(text string) bool {
	const mostWords = 6
	words := strings.Fields(text)
	for i := range words {
		if len(words) <= mostWords && cell.StartsAsBooked(cell.Of(strings.Join(words[i:], " "))) {
			return !someIn(cell.Words(text), "by rights") // "Booked by Dana", "All rights reserved"
		}
	}
	return false
}

// askOfSections asks about the rows under a heading such as "Sold out", as far as the next heading below them.
func (b *billboards) askOfSections() {
	m := &b.m.Availability
	m.Taken = map[int]bool{}
	notes, heading, asked := b.notes, "", map[string]bool{}
	for _, row := range b.Rows {
		for isFirst := true; len(notes) > 0 && notes[0].Number < row.Number; notes = notes[1:] {
			if first := notes[0].At(notes[0].First()); notes[0].Filled() == 1 {
				if saysTaken(first.Text) {
					heading = cell.Tidy(first.Text)
				} else if isFirst || isStatus(first) {
					heading = ""
				}
				isFirst = false
			}
		}
		key := strings.ToLower(heading)
		forSale, isSettled := m.ForSale[key]
		if heading == "" || forSale {
			continue
		}
		if m.Taken[row.Number] = true; !isSettled && !asked[key] {
			asked[key] = true
			b.report.Ask("status", fmt.Sprintf("%s stands above row %d. Can the billboards under that heading be bought?",
				review.Quoted(heading), row.Number), []string{heading}, b.statusAnswers(heading)...)
		}
	}
}

// askOfCalendar asks about marks under months or dates, which may as well mean free as taken.
func (b *billboards) askOfCalendar() {
	isMark := func(c cell.Cell) bool { return utf8.RuneCountInString(c.Text) == 1 && !hasDigit(c) }
	months := b.free().where(func(c *column) bool {
		return slices.ContainsFunc(c.written, cell.IsMonth) || isDate(cell.Of(c.text))
	})
	if marked := months.where(mostly(isMark)); len(months) > 1 && len(marked) > 0 {
		b.report.Confirm("calendar", "The marks under "+marked.quoted()+" were not read, so a plan may buy billboards "+
			"that are taken. To count them, add a column “Available from” with each first free date.", marked.examples())
	}
}

func (b *billboards) statusAnswers(key string) []review.Answer {
	return []review.Answer{
		b.report.Answer("No, it is not for sale", "statuses."+key, "no"),
		b.report.Answer("Yes, it can be bought", "statuses."+key, "yes"),
	}
}

// statusByValues takes the one column of words such as "Booked", if no header names one. Any others are asked about.
func (b *billboards) statusByValues(named *column) *column {
	found := b.free().where(func(c *column) bool {
		return !c.is(description) && !slices.Contains(b.m.Names, c.at) && c.some(cell.StartsAsBooked)
	})
	isShortStatus := func(c cell.Cell) bool { return len(strings.Fields(c.Text)) <= 2 && isStatus(c) }
	// Several such columns are a calendar.
	statuses := b.free().where(mostly(isShortStatus))
	if named == none && len(found) == 1 && slices.Equal(found, statuses) {
		return b.keep(b.take("available", found[0]))
	}
	if len(found) > 0 {
		keep := b.report.Answer("None of these", "columns.available", named.text)
		b.report.Ask("availability", "Words such as “sold” stand in "+found.quoted()+", so a plan may buy billboards "+
			"that are taken. Which column says what is for sale?", found.examples(),
			append([]review.Answer{keep}, b.use("Go by", "available", found...)...)...)
	}
	return named
}

// settleDateOrder goes by the dates that can be read only one way, then by the planner, and then by the country.
func (b *billboards) settleDateOrder(cs columns) {
	var cells []cell.Cell
	for _, c := range cs {
		cells = append(cells, c.values(math.MaxInt)...)
	}
	proved, matters := cell.OrderOf(cells)
	usual := cell.DayFirst
	if b.area.Country == "US" || b.area.Country == "PH" {
		usual = cell.MonthFirst
	}
	b.m.Availability.Order = cmp.Or(proved, b.options.DateOrder, usual)
	const earliest, mostYears = 2024, 4
	dated, order := cs.where(some(hasDigit)), &b.m.Availability.Order
	if b.options.DateOrder == "" && cell.SeemsYearFirst(cells, *order, earliest, mostYears) {
		*order = b.askOfYearFirst(dated.first(), *order, dated.examples())
	} else if matters {
		b.report.DateOrder, b.report.DateOrderAssumed = b.m.Availability.Order, proved+b.options.DateOrder == ""
	}
	if b.report.DateOrderAssumed {
		b.askOfOrder(dated.first(), usual, dated.examples())
	}
}

// askOfStatuses asks of each word that we do not know whether it means for sale. It suggests no where other rows say
// that they are, or where the column is about availability, and yes where the others say that they are taken.
func (b *billboards) askOfStatuses(c *column) {
	const mostAsked = 6
	m := &b.m.Availability
	var unknown []cell.Cell
	// A blank cell is for sale.
	saysYes, saysNo := c.hasGaps(), false
	for _, written := range c.values(math.MaxInt) {
		found, ok := cell.ParseAvailability(written, m.Order)
		_, isSettled := m.ForSale[read.StatusKey(written)]
		saysYes, saysNo = saysYes || (ok && !found.Unavailable), saysNo || (ok && found.Unavailable)
		switch {
		case ok || isSettled:
		case c.is(spotsLeft) && isWhole(written):
			m.ForSale[read.StatusKey(written)] = true
		default:
			unknown = append(unknown, written)
		}
	}
	forSale, isAnswered := m.ForSale["*"]
	if !isAnswered {
		forSale = !saysYes && !c.is(booked) && (saysNo || c.rank(available) < surely || len(unknown) == 1)
	}
	ask := func(key, message string, values []string) {
		answers := b.statusAnswers(key)
		if forSale {
			slices.Reverse(answers)
		}
		b.report.Ask("status", message, values, answers...)
	}
	var words []string
	for _, written := range unknown {
		m.ForSale[read.StatusKey(written)], words = forSale, append(words, cell.Tidy(written.Text))
	}
	switch {
	case isAnswered:
	case len(words) > mostAsked:
		ask("*", review.Quoted(words...)+" stand under "+c.quoted()+", and we do not know them. "+
			"Can those billboards be bought?", words[:mostAsked])
	default:
		for _, word := range words {
			ask(word, review.Quoted(word)+" stands under "+c.quoted()+", and we do not know it. "+
				"Can those billboards be bought?", b.shown(c))
		}
	}
}
