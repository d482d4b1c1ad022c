package guess

import (
	"cmp"
	"regexp"
	"slices"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/locale"
	"zonereach/internal/ingest/mapping"
	"zonereach/internal/ingest/review"
)

// dates are those of some cells, as each order reads them.
type dates map[cell.Order][]int32

func datesIn(cells []cell.Cell) dates {
	found := dates{}
	for _, order := range []cell.Order{cell.DayFirst, cell.MonthFirst, cell.YearFirst} {
		found[order] = cell.DaysIn(cells, order)
	}
	// Nobody writes 03.04.2026 with the month first.
	isDotted := func(c cell.Cell) bool { return dottedDate.MatchString(c.Text) }
	if len(found[cell.MonthFirst]) <= len(found[cell.DayFirst]) && slices.ContainsFunc(cells, isDotted) {
		found[cell.MonthFirst] = nil
	}
	return found
}

var dottedDate = regexp.MustCompile(`\b\d\d?\. ?\d\d?\. ?\d\d`)

// spread returns the days from the first date to the last.
func (d dates) spread(order cell.Order) int32 {
	if len(d[order]) == 0 {
		return 0
	}
	return slices.Max(d[order]) - slices.Min(d[order])
}

// era is when a kind of file's dates are likely to fall: from a year on, and within so many of each other.
type era struct{ from, years int32 }

var (
	ofBookings  = era{2024, 4}
	ofMovements = era{2000, 1}
)

func (d dates) fit(order cell.Order, e era) bool {
	return slices.Min(d[order]) >= (e.from-1970)*365 && d.spread(order) <= e.years*366
}

// usualOrder is that of a country's dates.
func usualOrder(country string) cell.Order {
	return either(lists("US PH PR", country), cell.MonthFirst, cell.DayFirst)
}

var orderLabels = map[cell.Order]string{
	cell.DayFirst: "03/04/27 is 3 April 2027", cell.MonthFirst: "03/04/27 is March 4, 2027",
	cell.YearFirst: "27/03/04 is 4 March 2027",
}

// settleOrder goes by the orders that read the most dates, and then by the planner. Otherwise it asks.
func (g *guesser) settleOrder(c *column, d dates, given, usual cell.Order, e era) cell.Order {
	most := max(len(d[cell.DayFirst]), len(d[cell.MonthFirst]), len(d[cell.YearFirst]))
	var possible []cell.Order
	for _, order := range []cell.Order{usual, cell.DayFirst, cell.MonthFirst, cell.YearFirst} {
		isNew := !slices.ContainsFunc(possible, func(other cell.Order) bool { return slices.Equal(d[other], d[order]) })
		isLikely := order != cell.YearFirst || possible == nil || given == order ||
			(given == "" && len(d[order]) > 0 && d.fit(order, e))
		if len(d[order]) == most && isNew && isLikely {
			possible = append(possible, order)
		}
	}
	used := possible[0]
	isOpen := len(possible) > 1 && !slices.Contains(possible, given)
	switch {
	case slices.Contains(possible, given):
		used = given
	case slices.Contains(possible, cell.YearFirst) && !d.fit(used, e):
		used = cell.YearFirst
	}
	if !slices.Equal(d[cell.DayFirst], d[cell.MonthFirst]) || len(possible) > 1 {
		g.report.DateOrder, g.report.DateOrderAssumed = used, isOpen
	}
	if isOpen {
		var choices []review.Choice
		for _, order := range possible {
			choices = append(choices, review.Choice{Value: string(order), Label: orderLabels[order]})
		}
		g.report.Choose(review.HowMeant, "date_order", string(used),
			"The dates in "+c.quoted()+" can be read in more than one way. Which is right?", g.shown(c), choices...)
	}
	return used
}

// settleDates gives each column of an audience's dates its layout.
func (a *audience) settleDates() {
	var cells []cell.Cell
	dated := func(t *mapping.Time) *column { return a.column(cmp.Or(t.Date, t.Column)) }
	for i := range a.m.Ends {
		c := dated(&a.m.Ends[i].Time)
		cells = slices.Concat(cells, c.cells(), (&column{at: c.at, rows: a.Later}).values(len(a.Later)))
	}
	// The days of a survey or a feed lie close together.
	d, usual := datesIn(cells), usualOrder(locale.Of(pointsIn(&a.m.Ends[0].Place, a.Rows)).Country)
	if byDay, byMonth := d.spread(cell.DayFirst), d.spread(cell.MonthFirst); 4*min(byDay, byMonth) < max(byDay, byMonth) {
		usual = either(byDay < byMonth, cell.DayFirst, cell.MonthFirst)
	}
	order := a.settleOrder(dated(&a.m.Ends[0].Time), d, a.options.DateOrder, usual, ofMovements)
	for i := range a.m.Ends {
		t := &a.m.Ends[i].Time
		if cells := dated(t).cells(); len(cells) > 0 {
			t.Times = cell.TimesLike(cells[len(cells)/2], order)
			t.Times.From1904 = a.source.From1904
		}
	}
}
