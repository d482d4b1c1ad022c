package guess

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/mapping"
	"zonereach/internal/ingest/read"
	"zonereach/internal/ingest/review"
	"zonereach/internal/ingest/vocabulary"
)

var laterWords = vocabulary.Set("money.later")

// unreadCost returns a cell of a column of costs that counts as 0 because it is no one amount, or "".
// In a column that is not in use, the name of a material or a deadline is none.
func (b *billboards) unreadCost(c *column) string {
	counted := slices.Concat(b.m.Fixed, b.m.Price.Added)
	at := slices.IndexFunc(counted, func(m mapping.Amount) bool { return m.Column == c.at })
	m := mapping.Amount{}
	if at >= 0 {
		m = counted[at]
	} else if b.taken[c] || !b.mayHoldCosts(c) {
		return ""
	}
	for _, written := range c.values(math.MaxInt) {
		_, ok := read.Amount(&m, written)
		if !ok && strings.Trim(written.Text, "$€£- ") != "" && (at >= 0 || mayBeCost(written)) {
			return cell.Tidy(written.Text)
		}
	}
	return ""
}

// mayHoldCosts reports whether a column is headed as a cost, and has had no other question for lack of any amount.
func (b *billboards) mayHoldCosts(c *column) bool {
	isFixed := c.rank(fixedCost) > perhaps && !b.isChosen("fixed_cost")
	return (isFixed || c.is(fee) || (c.is(price) && c.some(namesMoney))) && !c.some(isAmount)
}

func mayBeCost(c cell.Cell) bool {
	words := cell.Words(strings.ReplaceAll(c.Text, ".", ""))
	isFigures := hasDigit(c) && !isDate(c) && (!strings.ContainsFunc(c.Text, unicode.IsLetter) ||
		strings.Contains(c.Text, "+") || parseHeader(c.Text, "").isPerUnit() || parseHeader(c.Text, "").areaUnit() != 0)
	return isFigures || namesMoney(c) || slices.ContainsFunc(words, func(word string) bool { return laterWords[word] })
}

func isMark(c cell.Cell) bool { return utf8.RuneCountInString(c.Text) == 1 && !hasDigit(c) }

// months returns the columns of a calendar, or none.
func (b *billboards) months() columns {
	found := b.all.where(func(c *column) bool {
		return slices.ContainsFunc(c.written, cell.IsMonth) || isDate(cell.Of(c.text))
	})
	return either(len(found) > 1, found, nil)
}

func (b *billboards) gaps() []gap {
	months, unread := b.months().where(func(c *column) bool { return !b.taken[c] }), []string{}
	costs := b.all.where(func(c *column) bool {
		unread = append(unread, b.unreadCost(c))
		return unread[len(unread)-1] != ""
	})
	return []gap{
		{func(c *column) bool { return slices.Contains(costs, c) },
			"a cost such as " + review.Quoted(cmp.Or(unread...)) + " is not one amount, and counts as 0, so the plan " +
				"may cost more than it says. To count it, write the whole amount or an estimate in its place."},
		{func(c *column) bool {
			isRate := c.is(surcharge) || ((c.is(production) || c.is(installation)) && c.areaUnit() != 0)
			return isRate && !b.taken[c] && b.m.Price.Column != 0 && b.options.Charges[c.text] == "" && c.some(isAboveZero)
		}, "a rate was not added to the prices, so the plan may cost more than it says. " +
			"To count it, add a column with each billboard's whole amount."},
		{func(c *column) bool {
			return len(months) > 1 && slices.Contains(months, c) && c.mostly(isMark)
		}, "the marks were not read, so a plan may buy billboards that are taken. " +
			"To count them, add a column “Available from” with each first free date."},
		b.uncalculated(price, fixedCost, impressions, available),
	}
}

func (a *audience) gaps() []gap {
	const roughMetres = 200
	t := &a.m.Ends[0].Time
	return []gap{
		{func(c *column) bool {
			isUsed := slices.Contains([]mapping.Column{t.Column, t.Date, a.m.Weight.Column, a.m.Count.Column}, c.at)
			return isUsed && a.hasUnknownInBrackets(c)
		}, "the words in brackets were not understood, and may change what the cells mean. Check the first rows."},
		{func(c *column) bool {
			return t.Column != 0 && t.Half == 0 && !a.taken[c] && !a.isChosen("am_pm") && a.mayBeHalves(t, c)
		}, "words that were not understood may say which times are in the afternoon, as none is after 12:59. " +
			"Write AM and PM there, or use a 24-hour clock."},
		{func(c *column) bool {
			// All of a track's points may carry its start.
			if a.taken[c] || !c.is(elapsed) || c.is(timeZone) || len(a.m.Ends) > 1 || t.Date != 0 {
				return false
			}
			people := a.column(a.m.Person).distinct()
			return c.mostly(isCount) && a.column(t.Column).distinct() <= people && 2*people <= len(a.Rows)
		}, "the numbers may say how much later each point is than its time. They were not used: add them to the times."},
		{func(c *column) bool {
			if !c.is(accuracy) {
				return false
			}
			metres := float64(cmp.Or(c.unit(), cell.Metre))
			_, rough := c.count(func(c cell.Cell) bool { return metres*read.Quantity(c) > roughMetres })
			return 10*rough > len(a.Rows)
		}, "many points are said to be over 200 m out. They count as if they were exact. " +
			"To leave them out, export the file again without them."},
		a.uncalculated(weight, tripCount),
	}
}

// mayBeHalves looks for AM and PM in words that we do not know: a few values beside a time that never passes 12:59.
func (a *audience) mayBeHalves(t *mapping.Time, c *column) bool {
	isBeside := c.at == max(t.Column, t.Minute, t.Second)+1 && !c.is(demographic) && c.holdsFewWords() &&
		a.someTime(t, func(stamp cell.Stamp) bool { return stamp.Second < 6*3600 })
	hasLetters := func(c cell.Cell) bool { return strings.ContainsFunc(c.Text, unicode.IsLetter) }
	is24Hours := func(stamp cell.Stamp) bool { return stamp.Second < 3600 || isPastTwelve(stamp) }
	return (isBeside || c.is(halfOfDay)) && !a.column(t.Column).some(hasLetters) && !a.someTime(t, is24Hours)
}
