package guess

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/review"
	"zonereach/internal/ingest/source"
)

// mostQuoted is how many of a file's notes one question shows.
const mostQuoted = 12

func textOf(row source.Row) string {
	return cell.Tidy(strings.Join(strings.Fields(strings.Join(row.Texts(), " ")), " "))
}

var figure = regexp.MustCompile(`(\p{Sc}|\pL+\.?)? ?[1-9][\d.,]* ?(\p{Sc}|\pL+)?`)

// namesMoney reports whether a figure stands beside a currency anywhere in a text.
func namesMoney(c cell.Cell) bool {
	isCurrency := func(word string) bool { return lists("Rs Rs. kr", word) || parseHeader(word, "").currencies() != nil }
	return slices.ContainsFunc(figure.FindAllStringSubmatch(c.Text, mostQuoted), func(found []string) bool {
		return slices.ContainsFunc(found[1:], isCurrency)
	})
}

// boilerplate finds "Booked by Dana" and "All rights reserved".
var boilerplate = regexp.MustCompile(`(?i)\b(?:booked|sold|reserved) by\b|rights reserved`)

func saysTaken(text string) bool { return cell.SaysTaken(boilerplate.ReplaceAllString(text, " ")) }

// headsTaken reports whether a heading is a few words such as "Sold out" or "Leeds - booked", unlike "Free and sold".
func headsTaken(text string) bool {
	const mostWords = 8
	words := cell.Words(text)
	isMixed := someIn(words, "available free open") && !someIn(words, "not no non nicht nao from soon")
	return len(words) <= mostWords && saysTaken(text) && !isMixed && !someIn(words, "impressions photo")
}

// askOfNotes asks about the words outside the table's own columns that bear on a price, a period or what is for sale.
// Where they plainly speak of some rows, the suggested answer follows them. The rest are quoted.
func (b *billboards) askOfNotes() {
	b.m.Availability.Taken = map[int]bool{}
	b.askOfRemarks()
	followed := map[string]bool{}
	take := func(text, does string, rows []int) {
		followed[text] = followed[text] || len(rows) > 0
		b.askOfTaken(text, review.Quoted(text)+does, []string{text}, rows)
	}
	if headsTaken(b.Name) {
		take(b.Name, " is the name of the sheet.", b.numbersWhere(func(source.Row) bool { return true }))
	}
	for _, note := range b.captions[1:] {
		if saysTaken(note.text) && !note.is(impressions) {
			take(note.text, " is a note that names some billboards.", b.rowsNamedIn(note.text))
		}
	}
	for _, s := range b.sections(func(text string) bool { return !followed[text] && headsTaken(text) }) {
		take(s.heading, " stands as the heading of some rows.", s.rows)
	}
	periods := b.askOfHeadedPeriods()
	var unread []string
	for _, row := range slices.Insert(slices.Clone(b.notes), 0, source.Row{Cells: []cell.Cell{cell.Of(b.Name)}}) {
		text := textOf(row)
		isAmongRows := row.Number > b.DataAfter && len(b.Rows) > 0 && row.Number < b.Rows[len(b.Rows)-1].Number
		if len(unread) == mostQuoted || slices.Contains(unread, text) {
			continue
		}
		note := parseHeader(text, "")
		if note.namesCost() || (!followed[text] && saysTaken(text) && !note.is(impressions)) ||
			(!slices.Contains(periods, text) && b.namesOtherPeriod(note, isAmongRows)) {
			unread = append(unread, text)
		}
	}
	if unread != nil {
		b.report.Confirm("notes", "The file says "+review.Quoted(unread...)+" outside its rows. That was not applied, "+
			"and may change a price, a period or what is for sale. If it does, put it in a column, such as "+
			"“Production cost”, “Period” or “Status”, and upload the file again.", unread)
	}
}

// namesCost passes over a sum of the rows, and the buyer's own budget.
func (h header) namesCost() bool {
	if h.is(fixedCost) {
		return isAboveZero(cell.Of(h.text))
	}
	return namesMoney(cell.Of(h.text)) && (!h.has("total budget") || h.has(fixedCostTerms))
}

// namesOtherPeriod reports whether a note may give the prices another period than they were read with.
func (b *billboards) namesOtherPeriod(note header, isAmongRows bool) bool {
	m := &b.m.Price
	if m.Column == 0 || m.Spans != 0 || m.Overrules || m.Span.Times == 0 || bookingTerm.MatchString(note.full) {
		return false
	}
	differs := note.span().Times > 0 && note.span() != m.Span
	if isAmongRows {
		return (differs || note.namesOtherSpan()) && (note.is(aboutPrices) || !note.is(impressions))
	}
	return differs && note.is(aboutPrices) && !note.is(impressions) && b.report.PricePeriodFrom == "header"
}

// section is a heading, and the numbers of the rows under it.
type section struct {
	heading string
	rows    []int
}

// sections finds the rows under each heading that passes a test, as far as the next heading below them.
func (b *billboards) sections(passes func(heading string) bool) (found []section) {
	notes, at, places := b.notes, -1, map[string]int{}
	for _, row := range b.Rows {
		for isFirst := true; len(notes) > 0 && notes[0].Number < row.Number; notes, isFirst = notes[1:], false {
			switch text := textOf(notes[0]); {
			case notes[0].Filled() == 1 && passes(text):
				if places[text] == 0 {
					found = append(found, section{heading: text})
					places[text] = len(found)
				}
				at = places[text] - 1
			case isFirst || isStatus(cell.Of(text)):
				at = -1
			}
		}
		if at >= 0 {
			found[at].rows = append(found[at].rows, row.Number)
		}
	}
	return found
}

// askOfHeadedPeriods gives the rows under a heading such as "Weekly rates" its period, and returns those headings.
func (b *billboards) askOfHeadedPeriods() (headings []string) {
	m := &b.m.Price
	m.Headed = map[int]cell.Span{}
	for _, s := range b.sections(func(text string) bool {
		note := parseHeader(text, "")
		isTitle := slices.ContainsFunc(b.Titles, func(row source.Row) bool { return textOf(row) == text })
		return !isTitle && note.is(aboutPrices) && note.span().Times > 0 && b.namesOtherPeriod(note, true)
	}) {
		span := parseHeader(s.heading, "").span()
		for _, number := range s.rows {
			m.Headed[number] = span
		}
		headings = append(headings, s.heading)
	}
	if headings != nil {
		var others []review.Answer
		if m.Span.Times == 1 {
			others = append(others, b.report.Answer("All prices are"+review.PerPeriod[m.Span.Period],
				"columns.price_period", "", "price_period", string(m.Span.Period)))
		}
		b.report.Confirm("headed_periods", "The prices under "+review.Quoted(headings...)+" were read with the period "+
			"that their heading names.", headings[:min(len(headings), mostQuoted)], others...)
	}
	return headings
}

func (b *billboards) numbersWhere(passes func(source.Row) bool) (numbers []int) {
	for _, row := range b.Rows {
		if passes(row) {
			numbers = append(numbers, row.Number)
		}
	}
	return numbers
}

// rowsNamedIn finds the billboards whose identifiers a note has. One of a digit or two may as well be a day.
func (b *billboards) rowsNamedIn(text string) []int {
	words := strings.FieldsFunc(text, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(",;:#()", r) })
	return b.numbersWhere(func(row source.Row) bool {
		id := b.m.ID.In(row).Text
		isDistinct := len(id) > 2 || strings.Trim(id, digits) != ""
		return isDistinct && slices.ContainsFunc(words, func(word string) bool { return strings.TrimRight(word, ".") == id })
	})
}

// askOfRemarks asks about the rows that a column of notes says are taken, or a calendar in every month.
func (b *billboards) askOfRemarks() {
	isTaken := func(c cell.Cell) bool { return cell.SaysTaken(c.Text) }
	isBooked := func(row source.Row) bool { return cell.StartsAsBooked(b.m.Availability.Status.In(row)) }
	for _, c := range b.free().named(remark) {
		var said []string
		rows := b.numbersWhere(func(row source.Row) bool {
			written := c.at.In(row)
			isNews := !written.Blank() && isTaken(written) && !isBooked(row)
			if isNews && len(said) < mostQuoted && !slices.Contains(said, cell.Tidy(written.Text)) {
				said = append(said, cell.Tidy(written.Text))
			}
			return isNews
		})
		// Answers are remembered for the vendor's next file, so the key is what was said and not the header.
		b.askOfTaken(strings.Join(said, "; "), c.quoted()+" says "+review.Quoted(said...)+" of some rows.", said, rows)
	}
	named := b.months()
	months := b.all.where(func(c *column) bool {
		return (slices.Contains(named, c) && !c.some(isAmount)) || (c.isUnknown() && c.mostly(isStatus))
	})
	if len(months) > 1 {
		rows := b.numbersWhere(func(row source.Row) bool {
			return !isBooked(row) && !slices.ContainsFunc(months, func(c *column) bool { return !isTaken(c.at.In(row)) })
		})
		b.askOfTaken(months[0].text, "Some rows are taken in all of "+months.quoted()+".", b.shown(months...), rows)
	}
}

// askOfTaken suggests that some rows are not for sale. The answer is given under the key, as that of a status is.
func (b *billboards) askOfTaken(key, seen string, values []string, rows []int) {
	m := &b.m.Availability
	forSale, isSettled := m.ForSale[strings.ToLower(key)]
	if forSale || len(rows) == 0 {
		return
	}
	for _, number := range rows {
		m.Taken[number] = true
	}
	if !isSettled && !b.report.Asks("statuses."+key) {
		b.askForSale(key, false, seen, values)
	}
}
