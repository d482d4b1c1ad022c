// Package export writes a solved plan as CSV, XLSX, GeoJSON or KML.
// In every format, the cost and influence of the rows add up to the plan's.
package export

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/plan"
)

// buyList is a plan's slots joined with their billboards, which every format draws on.
type buyList struct {
	// slots and boards are in the plan's order.
	slots  []*boughtSlot
	boards []*boughtBoard
	// vendorColumns are the headers of boughtSlot.vendorCells.
	vendorColumns []string
}

type boughtBoard struct {
	plan.ChosenBillboard
	zoneNames string
	// slots and bookings are in order of start.
	slots    []*boughtSlot
	bookings []*booking
}

type boughtSlot struct {
	plan.Slot
	board   *boughtBoard
	booking *booking
	// prorated is set when the cost was worked out from a price for a period.
	prorated    bool
	vendorCells []string
	// fixedCostNotIncluded is the billboard's, on its first row only, so that the column adds up.
	fixedCostNotIncluded dataset.Cents
}

// booking is a run of one billboard's back-to-back slots.
type booking struct {
	dataset.Window
	slots []*boughtSlot
}

func newBuyList(p *plan.Plan, d *dataset.Dataset) (*buyList, error) {
	if p.Result == nil {
		return nil, fault.New(fault.Conflict, "no_result", "This plan has no result to export. Wait until it is done, or solve it again.")
	}
	list := &buyList{vendorColumns: d.Inventory.ExtraColumns}
	boards := map[string]*boughtBoard{}
	for _, chosen := range p.Result.Billboards {
		names := make([]string, len(chosen.Zones))
		for i, zone := range chosen.Zones {
			names[i] = p.Result.Zones[zone].Name
		}
		boards[chosen.ID] = &boughtBoard{ChosenBillboard: chosen, zoneNames: strings.Join(names, "; ")}
		list.boards = append(list.boards, boards[chosen.ID])
	}
	positions := d.Inventory.Positions()
	for _, slot := range p.Result.Slots {
		board, offer := boards[slot.BillboardID], d.Inventory.Billboards[positions[slot.BillboardID]].OfferAt(slot.Start)
		bought := &boughtSlot{Slot: slot, board: board, prorated: offer.Period != dataset.PerSlot, vendorCells: make([]string, len(list.vendorColumns))}
		copy(bought.vendorCells, offer.Extra)
		if len(board.slots) == 0 {
			bought.fixedCostNotIncluded = board.FixedCostNotIncluded
		}
		board.slots, list.slots = append(board.slots, bought), append(list.slots, bought)
	}
	for _, board := range list.boards {
		board.joinSlots()
	}
	return list, nil
}

// joinSlots makes the bookings. The same hours are on air every day, so a run carries on past midnight.
func (b *boughtBoard) joinSlots() {
	slices.SortFunc(b.slots, func(x, y *boughtSlot) int { return cmp.Compare(x.Start, y.Start) })
	for _, slot := range b.slots {
		if last := len(b.bookings) - 1; last >= 0 && b.bookings[last].End == slot.Start {
			b.bookings[last].extend(slot)
		} else {
			b.bookings = append(b.bookings, &booking{slot.Window, []*boughtSlot{slot}})
		}
	}
	first, last := b.bookings[0], b.bookings[len(b.bookings)-1]
	if first != last && last.End%dataset.DayMinutes == first.Start {
		last.extend(first.slots...)
		b.bookings = b.bookings[1:]
	}
	for _, run := range b.bookings {
		for _, slot := range run.slots {
			slot.booking = run
		}
	}
}

func (b *booking) extend(slots ...*boughtSlot) {
	b.slots, b.End = append(b.slots, slots...), slots[len(slots)-1].End
}

func (b *booking) totals() (cost dataset.Cents, influence float64) {
	for _, slot := range b.slots {
		cost, influence = cost+slot.Cost, influence+slot.Influence
	}
	return cost, influence
}

// hours writes "07:00-10:00", in ASCII for the sake of programs that read it.
func (b *booking) hours() string { return b.Start.String() + "-" + b.End.String() }

// hours lists a billboard's bookings.
func (b *boughtBoard) hours() string {
	windows := make([]string, len(b.bookings))
	for i, run := range b.bookings {
		windows[i] = run.hours()
	}
	return strings.Join(windows, ", ")
}

// vendorCellsOf merges the vendor's cells of several slots, which differ when the file lists each slot on its own row.
func vendorCellsOf(slots []*boughtSlot) []string {
	merged := make([]string, len(slots[0].vendorCells))
	for column := range merged {
		var distinct []string
		for _, slot := range slots {
			if cell := slot.vendorCells[column]; cell != "" && !slices.Contains(distinct, cell) {
				distinct = append(distinct, cell)
			}
		}
		merged[column] = strings.Join(distinct, "; ")
	}
	return merged
}

// vendorHeaders returns the vendor's headers, marked where they would clash with one of ours.
func (l *buyList) vendorHeaders(ours []string) []string {
	key := func(header string) string { return strings.ToLower(strings.TrimSpace(header)) }
	taken := map[string]bool{}
	for _, header := range ours {
		taken[key(header)] = true
	}
	headers := slices.Clone(l.vendorColumns)
	for i, own := range l.vendorColumns {
		if taken[key(own)] {
			headers[i] = own + " (vendor)"
		}
		for n := 2; taken[key(headers[i])]; n++ {
			headers[i] = fmt.Sprintf("%s (vendor %d)", own, n)
		}
		taken[key(headers[i])] = true
	}
	return headers
}

// daysOnAir writes "mon tue wed", with the names that a request uses.
func daysOnAir(request *plan.Request) string {
	onAir := request.DaysOnAir()
	var names []string
	for fromMonday := range 7 {
		if day := (fromMonday + 1) % 7; onAir[day] {
			names = append(names, string(plan.Weekdays[day]))
		}
	}
	return strings.Join(names, " ")
}

func costBasis(slots ...*boughtSlot) string {
	if slices.ContainsFunc(slots, func(slot *boughtSlot) bool { return slot.prorated }) {
		return "estimate"
	}
	return "listed price"
}

func anyLocked(slots ...*boughtSlot) bool {
	return slices.ContainsFunc(slots, func(slot *boughtSlot) bool { return slot.Locked })
}

func yesOrNo(yes bool) string {
	if yes {
		return "yes"
	}
	return "no"
}
