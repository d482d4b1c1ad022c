package ingest

import (
	"fmt"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/ingest/cell"
)

// parseOptions say how the columns that can be read two ways are being read.
type parseOptions struct {
	order cell.Order
	mark  cell.Mark
	swap  [2]bool
	// byPair is set when an exposure table's probabilities vary within a billboard, so that each pair's must be remembered.
	byPair bool
}

// evidence is what the rows so far show of the right parseOptions. It does not depend on those with which they were read.
type evidence struct {
	dates   dateEvidence
	weights cell.Marks
	axes    [2]axes
	byPair  bool
	// converted counts the times that were in a named zone.
	converted int
	// midnights counts the times written as exactly 00:00:00.
	midnights int
}

func (e *evidence) add(other evidence) {
	e.dates.add(other.dates)
	e.weights.Add(other.weights)
	for end := range e.axes {
		e.axes[end].add(other.axes[end])
	}
	e.converted, e.midnights = e.converted+other.converted, e.midnights+other.midnights
}

// dateEvidence is indexed by cell.Order.
type dateEvidence struct {
	shows, leans       [3]int
	doubts, shortYears int
	spans              [3]span
}

// span is a range of days, or empty.
type span struct {
	first, last int32
	isSet       bool
}

func (s *span) add(other span) {
	if !s.isSet {
		*s = other
	} else if other.isSet {
		s.first, s.last = min(s.first, other.first), max(s.last, other.last)
	}
}

func (d *dateEvidence) see(stamp cell.Stamp) {
	d.shows[stamp.Shows]++
	if stamp.ShortYear {
		d.shortYears++
	}
	if stamp.Doubt {
		d.doubts++
		d.leans[stamp.Leans]++
		d.spans[cell.DayFirst].add(span{stamp.Day, stamp.Day, true})
		d.spans[cell.MonthFirst].add(span{stamp.OtherDay, stamp.OtherDay, true})
	}
}

func (d *dateEvidence) add(other dateEvidence) {
	for order := range d.shows {
		d.shows[order] += other.shows[order]
		d.leans[order] += other.leans[order]
		d.spans[order].add(other.spans[order])
	}
	d.doubts, d.shortYears = d.doubts+other.doubts, d.shortYears+other.shortYears
}

var orders = map[DateOrder]cell.Order{DayFirst: cell.DayFirst, MonthFirst: cell.MonthFirst}

func (a *audienceReading) settle(seen evidence) parseOptions {
	settled := parseOptions{swap: [2]bool{seen.axes[0].areSwapped(), seen.axes[1].areSwapped()}, byPair: seen.byPair}
	// Left alone when no cell depends on them, so that the file is not read again for nothing.
	if seen.dates.doubts > 0 || seen.dates.shows[cell.DayFirst]+seen.dates.shows[cell.MonthFirst] > 0 {
		settled.order, _ = a.dateOrder(seen.dates)
	}
	if settled.mark = a.style.mark; seen.weights.Doubts > 0 {
		settled.mark = a.style.markFor(seen.weights)
	}
	return settled
}

// dateOrder goes by the planner, and then by the dates that can be read only one way.
// Failing those it assumes the order that keeps the dates together, that suits their spelling, or that is usual in the time zone.
func (a *audienceReading) dateOrder(seen dateEvidence) (order cell.Order, assumed bool) {
	if given := orders[a.options.DateOrder]; given != 0 {
		return given, false
	}
	length := func(order cell.Order) int32 { return seen.spans[order].last - seen.spans[order].first }
	dayFirst, monthFirst := seen.shows[cell.DayFirst], seen.shows[cell.MonthFirst]
	zone := a.options.Location.String()
	var isDayFirst bool
	switch {
	case dayFirst != monthFirst:
		isDayFirst = dayFirst > monthFirst
	case 4*length(cell.DayFirst) < length(cell.MonthFirst), 4*length(cell.MonthFirst) < length(cell.DayFirst):
		isDayFirst = length(cell.DayFirst) < length(cell.MonthFirst)
	case seen.leans[cell.DayFirst] > 0:
		isDayFirst = true
	case zone == "UTC":
		isDayFirst = seen.leans[cell.MonthFirst] == 0 && a.table.Separator == ';'
	default:
		isDayFirst = !monthFirstZones[zone[strings.LastIndex(zone, "/")+1:]]
	}
	if order = cell.MonthFirst; isDayFirst {
		order = cell.DayFirst
	}
	return order, (dayFirst > 0) == (monthFirst > 0)
}

// monthFirstZones are the last parts of the zone names of the places that write the month first.
var monthFirstZones = cell.Set("New_York Chicago Denver Los_Angeles Phoenix Anchorage Honolulu Detroit Boise Indianapolis Louisville Puerto_Rico " +
	"Eastern Central Mountain Pacific Arizona Alaska Hawaii Toronto Vancouver Edmonton Winnipeg Halifax Manila")

// explain tells the planner what was decided for whole columns.
func (a *audienceReading) explain(used parseOptions, seen evidence, audience *dataset.Audience) {
	report := a.report
	if used.swap[0] || used.swap[1] {
		report.warn(swappedWarning)
	}
	if report.noteMark(a.style, seen.weights); report.DecimalMarkAssumed {
		other := map[DecimalMark]DecimalMark{DecimalPoint: DecimalComma, DecimalComma: DecimalPoint}[report.DecimalMark]
		report.doubt("decimal_mark_assumed",
			fmt.Sprintf("Weights with three digits after the mark were read with a decimal %s. If that is wrong, set decimal_mark.", report.DecimalMark),
			answer("The decimal mark is a "+string(report.DecimalMark), "audience_decimal_mark", string(report.DecimalMark)),
			answer("It is a "+string(other), "audience_decimal_mark", string(other)))
	}
	if audience.Kind == dataset.AudienceTable {
		return
	}
	a.explainDates(used, seen.dates)
	if seen.midnights >= audience.Rows && a.ends[0].time.column != none {
		report.warn("Every time is exactly midnight, so the file seems to hold only dates. Plan with whole-flight slots, or add the times of day.")
	}
}

func (a *audienceReading) explainDates(used parseOptions, seen dateEvidence) {
	report := a.report
	if seen.shortYears > 0 {
		report.warn("Dates with a two-digit year were read with the year last. Check the dates covered, and write the year in full if they are wrong.")
	}
	if seen.doubts == 0 {
		return
	}
	example, other := "3 April", MonthFirst
	if report.DateOrder = DayFirst; used.order == cell.MonthFirst {
		report.DateOrder, example, other = MonthFirst, "March 4", DayFirst
	}
	if _, report.DateOrderAssumed = a.dateOrder(seen); report.DateOrderAssumed {
		say := func(order DateOrder) Answer {
			return answer(map[DateOrder]string{DayFirst: "03/04 is 3 April", MonthFirst: "03/04 is March 4"}[order], "date_order", string(order))
		}
		report.doubt("date_order_assumed", fmt.Sprintf("Day and month cannot be told apart in %s, so the order was assumed to be %s: 03/04 is %s. If that is wrong, set date_order to %s.",
			format.Count(seen.doubts, "date", "dates"), strings.ReplaceAll(string(report.DateOrder), "_", " "), example, other), say(report.DateOrder), say(other))
	}
}
