package plan

import (
	"cmp"
	"slices"

	"zonereach/internal/dataset"
)

// BuyList is a result's slots joined with their billboards. Every page and export shows this one.
type BuyList struct {
	// Lines are in order of number, and Purchases best value first.
	Lines     []*Line
	Purchases []*Purchase
}

// Line is one billboard of a buy list.
type Line struct {
	ChosenBillboard
	// Label is its name or else its address, and "" when it has neither.
	Label     string
	ZoneNames []string
	// Purchases and Bookings are in order of start.
	Purchases []*Purchase
	Bookings  []*Booking
}

// Purchase is a bought slot.
type Purchase struct {
	Slot
	Line    *Line
	Booking *Booking
	// Offer is the row of the billboard file that sells it.
	Offer *dataset.Offer
	// FixedCostNotIncluded is the billboard's, on its first purchase only, so that a column of them adds up.
	FixedCostNotIncluded dataset.Cents
	// NextDay is set for a slot in the small hours of a night that began on the day before.
	NextDay bool
	// AllWeek is set for a static billboard that is paid for, and so stays up, on the days off air too.
	AllWeek bool
}

// Booking is a run of one billboard's back-to-back slots.
type Booking struct {
	dataset.Window
	Purchases []*Purchase
}

// NewBuyList needs a plan that has a result, and the inventory that it was solved on.
func NewBuyList(p *Plan, inventory *dataset.Inventory) *BuyList {
	list, positions := &BuyList{}, inventory.Positions()
	lines := make(map[string]*Line, len(p.Result.Billboards))
	for _, chosen := range p.Result.byNumber() {
		line := &Line{ChosenBillboard: chosen, Label: cmp.Or(chosen.Name, inventory.Label(positions[chosen.ID]))}
		for _, zone := range chosen.Zones {
			line.ZoneNames = append(line.ZoneNames, p.Result.Zones[zone].Name)
		}
		lines[chosen.ID], list.Lines = line, append(list.Lines, line)
	}
	agreed := p.Request.AtAgreedPrices(inventory, positions)
	for _, slot := range p.Result.Slots {
		line, site := lines[slot.BillboardID], positions[slot.BillboardID]
		board := cmp.Or(agreed[site], &inventory.Billboards[site])
		purchase := &Purchase{
			Slot: slot, Line: line, Offer: board.OfferAt(slot.Start),
			NextDay: p.Request.isPastMidnight(slot.Window), AllWeek: p.Request.TariffOf(board.Vendor).BillsAllWeek(board),
		}
		if len(line.Purchases) == 0 {
			purchase.FixedCostNotIncluded = line.FixedCostNotIncluded
		}
		line.Purchases, list.Purchases = append(line.Purchases, purchase), append(list.Purchases, purchase)
	}
	everyDay := p.Request.Flight().AllWeek()
	for _, line := range list.Lines {
		line.book(everyDay)
	}
	return list
}

// isPastMidnight reports whether a slot starts in the second half of a range of hours that crosses midnight.
func (r *Request) isPastMidnight(slot dataset.Window) bool {
	return slot != dataset.WholeDay && slices.ContainsFunc(r.Hours, func(hours dataset.Window) bool {
		return slot.Start < hours.AfterMidnight()
	})
}

// book joins back-to-back slots. With some weekdays off, 24:00 is followed by 00:00 only inside one night:
// otherwise Friday's 00:00–02:00 comes twenty hours before Friday's 22:00–24:00.
func (l *Line) book(everyDay bool) {
	follows := func(run *Booking, next *Purchase) bool {
		last := run.Purchases[len(run.Purchases)-1]
		gap := next.minutesIn() - last.minutesIn() - last.Minutes()
		return gap == 0 || (everyDay && gap%dataset.DayMinutes == 0)
	}
	slices.SortFunc(l.Purchases, func(a, b *Purchase) int { return cmp.Compare(a.Start, b.Start) })
	for _, purchase := range l.Purchases {
		if last := len(l.Bookings) - 1; last >= 0 && follows(l.Bookings[last], purchase) {
			l.Bookings[last].extend(purchase)
		} else {
			l.Bookings = append(l.Bookings, &Booking{purchase.Window, []*Purchase{purchase}})
		}
	}
	if first, last := l.Bookings[0], l.Bookings[len(l.Bookings)-1]; first != last && follows(last, first.Purchases[0]) {
		last.extend(first.Purchases...)
		l.Bookings = l.Bookings[1:]
	}
	for _, run := range l.Bookings {
		for _, purchase := range run.Purchases {
			purchase.Booking = run
		}
	}
}

// minutesIn counts from the midnight that begins the slot's day on air.
func (p *Purchase) minutesIn() int {
	if p.NextDay {
		return int(p.Start) + dataset.DayMinutes
	}
	return int(p.Start)
}

func (b *Booking) extend(purchases ...*Purchase) {
	b.Purchases, b.End = append(b.Purchases, purchases...), purchases[len(purchases)-1].End
}

// Totals adds up purchases.
type Totals struct {
	// Cost is Media, Fixed and AgencyFee together. Media is net, after the Discount.
	Cost, Media, Fixed   dataset.Cents
	Discount, AgencyFee  dataset.Cents
	FixedCostNotIncluded dataset.Cents
	Influence            float64
	// Prorated is set when any cost was worked out from a price for a period, and Locked when any slot is locked in.
	Prorated, Locked bool
	// AllWeek is set when that of any purchase is.
	AllWeek bool
}

// Total adds up some purchases.
func Total(purchases ...*Purchase) (sum Totals) {
	for _, p := range purchases {
		sum.Cost, sum.Fixed, sum.Influence = sum.Cost+p.Cost, sum.Fixed+p.FixedCost, sum.Influence+p.Influence
		sum.Discount, sum.AgencyFee = sum.Discount+p.Discount, sum.AgencyFee+p.AgencyFee
		sum.FixedCostNotIncluded += p.FixedCostNotIncluded
		sum.Prorated, sum.Locked = sum.Prorated || p.Offer.Period != dataset.PerSlot, sum.Locked || p.Locked
		sum.AllWeek = sum.AllWeek || p.AllWeek
	}
	sum.Media = sum.Cost - sum.Fixed - sum.AgencyFee
	return sum
}

// RateCard returns the media cost before any discount.
func (t Totals) RateCard() dataset.Cents { return t.Media + t.Discount }
