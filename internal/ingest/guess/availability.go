package guess

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/read"
	"zonereach/internal/ingest/review"
	"zonereach/internal/ingest/source"
	"zonereach/internal/ingest/vocabulary"
)

func isStatus(c cell.Cell) bool {
	found, _ := cell.ParseAvailability(c, "")
	return found.IsStatus
}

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
		status = b.keep(b.take("available", b.statusByValues(status)))
	}
	// A contract is more often the present advertiser's than the one on offer.
	contract := b.free().named(contractEnd).where(some(isDate)).first()
	if from == none && contract != none && !b.isChosen("available_from") {
		from = b.keep(b.take("available_from", b.askColumn("available_from", contract)))
	}
	m.Status, m.From, m.To = status.at, from.at, to.at
	m.YesIsBooked, m.FromIsLastBooked = status.is(booked), from.is(booked) || from.is(contractEnd)

	used := columns{status, from, to}.except(none)
	var cells []cell.Cell
	for _, c := range used {
		cells = append(cells, c.values(math.MaxInt)...)
	}
	dated := used.where(some(hasDigit)).first()
	m.Order = b.settleOrder(dated, datesIn(cells), b.options.DateOrder, usualOrder(b.area.Country), ofBookings)

	m.ForSale = map[string]bool{}
	for word, answer := range b.options.Statuses {
		if answer != "" {
			m.ForSale[read.StatusKey(cell.Of(word))] = answer == "yes"
		}
	}
	for _, c := range used {
		b.askOfStatuses(c)
	}
}

// statusByValues takes the one column of words such as "Booked", if no header names one. Any others are asked about,
// and so is a column of a few words in a language that we do not know.
func (b *billboards) statusByValues(named *column) *column {
	open := b.free().where(func(c *column) bool { return !c.is(description) && !slices.Contains(b.m.Names, c.at) })
	found := open.where(some(cell.StartsAsBooked))
	isShortStatus := func(c cell.Cell) bool { return len(strings.Fields(c.Text)) <= 2 && isStatus(c) }
	// Several such columns are a calendar.
	if named == none && len(found) == 1 && slices.Equal(found, b.free().where(mostly(isShortStatus))) {
		return found[0]
	}
	if named == none && len(found) == 0 && b.isInOtherLanguage() {
		found = open.where(func(c *column) bool {
			return c.isForeign() && c.holdsFewWords() && c.distinct() < len(b.Rows)
		})
	}
	if found = found.except(found.named(remark)...); len(found) > 0 {
		b.askColumn("available", named, found...)
	}
	return named
}

var knownLanguages = vocabulary.Set("language.known")

// isInOtherLanguage reports whether a header that we do not know may be a word as plain as "status". It goes by where
// the billboards stand, and where that speaks English, by the headers' letters.
func (b *billboards) isInOtherLanguage() bool {
	if spoken := b.area.Language(); spoken != "en" && b.area.Country != "" {
		return !knownLanguages[spoken]
	}
	isOtherLetter := func(r rune) bool { return r > unicode.MaxASCII && unicode.IsLetter(r) }
	return slices.ContainsFunc(b.all, func(c *column) bool {
		return c.isForeign() && strings.ContainsFunc(c.text, isOtherLetter)
	})
}

// holdsFewWords reports whether a column sorts the rows into a few kinds, as a status does.
func (c *column) holdsFewWords() bool {
	const mostKinds, mostWords = 4, 3
	values := c.values(mostKinds + 1)
	isOther := func(c cell.Cell) bool { return hasDigit(c) || len(strings.Fields(c.Text)) > mostWords }
	return len(values)+oneIf(c.hasGaps()) > 1 && len(values) <= mostKinds && !slices.ContainsFunc(values, isOther)
}

// askForSale asks whether the billboards that have some word can be bought.
func (b *billboards) askForSale(word string, suggested bool, seen string, values []string) {
	b.report.Choose(review.IsForSale, "statuses."+word, either(suggested, "yes", "no"),
		seen+" Can those billboards be bought?", values, review.Choice{Value: "yes", Label: "Yes, it can be bought"},
		review.Choice{Value: "no", Label: "No, it is not for sale"})
}

// askOfStatuses asks of each word that we do not know whether it means for sale. It suggests no where other rows say
// that they are, or where the column is about availability, and yes where the others say that they are taken.
func (b *billboards) askOfStatuses(c *column) {
	const mostAsked = 6
	m := &b.m.Availability
	var unknown []string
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
			unknown = append(unknown, cell.Tidy(written.Text))
		}
	}
	forSale, isAnswered := m.ForSale["*"]
	if !isAnswered {
		forSale = !saysYes && !c.is(booked) && (saysNo || c.rank(available) < surely || len(unknown) == 1)
	}
	for _, word := range unknown {
		m.ForSale[strings.ToLower(word)] = forSale
		if !isAnswered && len(unknown) <= mostAsked {
			b.askForSale(word, forSale, review.Quoted(word)+" stands under "+c.quoted()+", and we do not know it.", b.shown(c))
		}
	}
	if !isAnswered && len(unknown) > mostAsked {
		seen := review.Quoted(unknown...) + " stand under " + c.quoted() + ", and we do not know them."
		b.askForSale("*", forSale, seen, unknown[:mostAsked])
	}
}
