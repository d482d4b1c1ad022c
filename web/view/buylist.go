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
)

// BuyList is a plan's slots, grouped by billboard.
type BuyList struct {
	Lines []Line
	// decimals is the precision to which every influence in the list is rounded.
	decimals int
}

// Line is one billboard of a buy list.
type Line struct {
	plan.ChosenBillboard
	// Rank is the billboard's place in the plan, from 1, best value first.
	Rank      int
	ZoneNames string
	// Bought holds its slots, in order of time.
	Bought []plan.Slot
	// hasNamesake is set when another line has the same name, as two faces at one place often do.
	hasNamesake bool
}

// NewBuyList groups the slots, and rounds their influence so that the figures shown add up to the total shown.
func NewBuyList(result *plan.Result) BuyList {
	list := BuyList{Lines: make([]Line, len(result.Billboards)), decimals: decimalsFor(result)}
	lineOf, nameUses := make(map[string]*Line, len(list.Lines)), map[string]int{}
	for i, billboard := range result.Billboards {
		names := make([]string, len(billboard.Zones))
		for j, zone := range billboard.Zones {
			names[j] = result.Zones[zone].Name
		}
		billboard.Influence = 0
		list.Lines[i] = Line{ChosenBillboard: billboard, Rank: i + 1, ZoneNames: format.List(names, 3)}
		lineOf[billboard.ID] = &list.Lines[i]
		nameUses[billboard.Name]++
	}
	for _, slot := range result.Slots {
		line := lineOf[slot.BillboardID]
		line.Bought = append(line.Bought, slot)
	}
	for i := range list.Lines {
		line := &list.Lines[i]
		line.hasNamesake = nameUses[line.Name] > 1
		slices.SortFunc(line.Bought, func(a, b plan.Slot) int { return cmp.Compare(a.Start, b.Start) })
	}
	list.round()
	return list
}

// round goes by way of the running total, line by line, so that no slot or line is out by more than one in its last digit.
func (b BuyList) round() {
	scale := math.Pow10(b.decimals)
	var exact, shown float64
	for i := range b.Lines {
		line := &b.Lines[i]
		for j := range line.Bought {
			slot := &line.Bought[j]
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
	case mean >= 50:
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

// Matching keeps the lines whose name, identifier or zones hold every word of the search.
func (b BuyList) Matching(search string) BuyList {
	wanted := strings.Fields(strings.ToLower(search))
	b.Lines = slices.DeleteFunc(slices.Clone(b.Lines), func(line Line) bool {
		text := strings.ToLower(line.ID + " " + line.Name + " " + line.ZoneNames)
		return slices.ContainsFunc(wanted, func(word string) bool { return !strings.Contains(text, word) })
	})
	return b
}

// Order names a column to sort by, with "-" before it for descending.
type Order string

var lineOrders = map[string]func(a, b Line) int{
	"rank":      func(a, b Line) int { return cmp.Compare(a.Rank, b.Rank) },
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
	if l.Name == "" || l.hasNamesake {
		return l.FullTitle()
	}
	return l.Name
}

// FullTitle has the identifier first, where a narrow column does not cut it off.
func (l Line) FullTitle() string {
	if l.Name == "" {
		return l.ID
	}
	return l.ID + " · " + l.Name
}

// Hours writes when the billboard is on air. It names up to a dozen bookings, and counts the rest.
func (l Line) Hours() string {
	var names []string
	for _, booking := range l.Bookings() {
		names = append(names, WindowName(booking.Window))
	}
	return format.List(names, 12)
}

// Booking is a run of back-to-back slots.
type Booking struct {
	dataset.Window
	Slots     int
	Cost      dataset.Cents
	Influence float64
}

// Bookings merges the line's back-to-back slots.
func (l Line) Bookings() []Booking {
	var bookings []Booking
	for _, slot := range l.Bought {
		if len(bookings) == 0 || bookings[len(bookings)-1].End != slot.Start {
			bookings = append(bookings, Booking{Window: slot.Window})
		}
		last := &bookings[len(bookings)-1]
		last.End = slot.End
		last.Slots++
		last.Cost += slot.Cost
		last.Influence += slot.Influence
	}
	return bookings
}

// WindowName writes "07:00–09:00", or "All day".
func WindowName(window dataset.Window) string {
	if window == dataset.WholeDay {
		return "All day"
	}
	return window.String()
}
