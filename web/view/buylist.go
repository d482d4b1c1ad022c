// Package view shapes plans for display: lists, grids, charts and comparisons. It knows nothing of HTML or HTTP.
package view

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/plan"
	"zonereach/internal/report"
)

// BuyList is a plan's buy list, rounded for display, to search and to sort.
type BuyList struct {
	Lines []Line
	// decimals is the precision to which every influence in the list is rounded.
	decimals int
}

// Line is one billboard of a buy list.
type Line struct {
	*plan.Line
	// hasNamesake is set when another line has the same label, as two faces at one place often do.
	hasNamesake bool
	everyDay    bool
	local       report.Local
}

// NewBuyList rounds the influence so that the figures shown add up to the total shown.
func NewBuyList(p *plan.Plan, inventory *dataset.Inventory) BuyList {
	lines, uses := plan.NewBuyList(p, inventory).Lines, map[string]int{}
	for _, line := range lines {
		uses[line.Label]++
	}
	everyDay, local := p.Request.Flight().AllWeek(), report.LocalTo(p)
	list := BuyList{Lines: make([]Line, len(lines)), decimals: decimalsFor(p.Result)}
	for i, line := range lines {
		list.Lines[i] = Line{line, uses[line.Label] > 1, everyDay, local}
	}
	list.round()
	return list
}

// round goes by way of the running total, line by line, so that no slot or line is out by more than one in its last digit.
func (b BuyList) round() {
	scale := math.Pow10(b.decimals)
	var exact, shown float64
	for _, line := range b.Lines {
		line.Influence = 0
		for _, slot := range line.Purchases {
			exact += slot.Influence
			step := math.Round(exact*scale) - shown
			shown += step
			slot.Influence = step / scale
			line.Influence += slot.Influence
		}
	}
}

// decimalsFor leaves a typical slot at least two significant digits.
func decimalsFor(result *plan.Result) int {
	switch mean := result.Influence / float64(max(len(result.Slots), 1)); {
	case mean >= 50 || result.Basis.Unit == dataset.UnitBillboards:
		return 0
	case mean >= 2:
		return 1
	default:
		return 2
	}
}

// Figure writes an influence with the list's decimals, so that a column lines up.
func (b BuyList) Figure(influence float64) string { return format.Decimal(influence, b.decimals) }

// Total adds up the lines.
func (b BuyList) Total() (total plan.ChosenBillboard) {
	for _, line := range b.Lines {
		total.Slots += line.Slots
		total.Cost += line.Cost
		total.Influence += line.Influence
	}
	return total
}

// Matching keeps the lines whose name, identifier, unit number, vendor, format, zones or nearest place hold every word of the search.
func (b BuyList) Matching(search string) BuyList {
	b.Lines = slices.DeleteFunc(slices.Clone(b.Lines), func(line Line) bool {
		words := []string{line.ID, line.VendorUnit, line.Label, line.Details()}
		return !format.Matches(strings.Join(append(words, line.ZoneNames...), " "), search)
	})
	return b
}

// Order names a column to sort by, with "-" before it for descending.
type Order string

var lineOrders = map[string]func(a, b Line) int{
	"rank":      func(a, b Line) int { return cmp.Compare(a.Number, b.Number) },
	"name":      func(a, b Line) int { return cmp.Compare(strings.ToLower(a.Title()), strings.ToLower(b.Title())) },
	"cost":      func(a, b Line) int { return cmp.Compare(a.Cost, b.Cost) },
	"influence": func(a, b Line) int { return cmp.Compare(a.Influence, b.Influence) },
}

// Column returns the column and the direction. An unknown order is that of the plan.
func (o Order) Column() (name string, descending bool) {
	name, descending = strings.CutPrefix(string(o), "-")
	if lineOrders[name] == nil {
		return "rank", false
	}
	return name, descending
}

// Sorted returns the list in that order.
func (b BuyList) Sorted(order Order) BuyList {
	column, descending := order.Column()
	compare := lineOrders[column]
	b.Lines = slices.Clone(b.Lines)
	slices.SortStableFunc(b.Lines, func(first, second Line) int {
		if descending {
			return compare(second, first)
		}
		return compare(first, second)
	})
	return b
}

// Title is the billboard's name, if that is enough to tell it from the others.
func (l Line) Title() string {
	if l.Label == "" || l.hasNamesake {
		return l.FullTitle()
	}
	return l.Label
}

// FullTitle has the identifier first, where a narrow column does not cut it off.
func (l Line) FullTitle() string {
	if l.Label == "" {
		return l.ID
	}
	return l.ID + " · " + l.Label
}

// ZoneList names the first few zones that the billboard stands in.
func (l Line) ZoneList() string { return format.List(l.ZoneNames, 3) }

// Details writes what is known of these: "Alpha · Poster · 340 m from Store 1".
func (l Line) Details() string {
	return dotted(l.Vendor, l.Format, l.local.NearestPlace(l.NearestPlace))
}

// Hours writes when the billboard is on air. It names up to a dozen bookings, and counts the rest.
func (l Line) Hours() string { return l.hours(12) }

func (l Line) hours(most int) string {
	var names []string
	for _, booking := range l.Bookings {
		name := report.Window(booking.Window)
		if booking.Purchases[0].NextDay && !l.everyDay {
			name += " next day"
		}
		names = append(names, name)
	}
	return format.List(names, most)
}

// ShortHours is Hours for a narrow column.
func (l Line) ShortHours() string {
	if len(l.Bookings) == 1 {
		return l.Hours()
	}
	return format.Count(len(l.Purchases), "daypart", "dayparts")
}

// Windows are the hours that a lock on the line keeps. They are nil when the line is the whole day.
func (l Line) Windows() (windows []dataset.Window) {
	for _, booking := range l.Bookings {
		if booking.Minutes() < dataset.DayMinutes {
			windows = append(windows, booking.Window)
		}
	}
	return windows
}

// AllHours names every booking.
func (l Line) AllHours() string { return l.hours(len(l.Bookings)) }

// UnitNumber is what the vendor calls the billboard.
func (l Line) UnitNumber() string { return cmp.Or(l.VendorUnit, l.ID) }

// Description follows the label in a proposal: the unit number, the details and the zones.
func (l Line) Description() string {
	return dotted(l.UnitNumber(), l.Details(), l.ZoneList())
}

func dotted(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), " · ")
}
