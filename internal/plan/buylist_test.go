package plan

import (
	"fmt"
	"testing"

	"zonereach/internal/dataset"
)

func between(start, end int) dataset.Window {
	return dataset.Window{Start: dataset.Clock(60 * start), End: dataset.Clock(60 * end)}
}

// buying returns a plan that buys these hours of one billboard, for $10 each.
func buying(windows ...dataset.Window) (*Plan, *dataset.Inventory) {
	p := &Plan{Request: NewRequest(), Result: &Result{Billboards: []ChosenBillboard{{ID: "A"}}}}
	for _, window := range windows {
		p.Result.Slots = append(p.Result.Slots, Slot{BillboardID: "A", Window: window, Cost: 10_00})
	}
	return p, &dataset.Inventory{Billboards: []dataset.Billboard{{ID: "A", Offers: []dataset.Offer{{Window: dataset.WholeDay}}}}}
}

func TestANightIsOneBookingOnlyWhereItIsOneNight(t *testing.T) {
	friday, night := []Weekday{"fri"}, between(22, 2)
	split := []dataset.Window{between(0, 2), between(8, 10), between(22, 24)}
	for _, c := range []struct {
		weekdays     []Weekday
		hours, slots []dataset.Window
		want         string
	}{
		{nil, nil, split, "[08:00–10:00 22:00–02:00]"},
		{friday, nil, split, "[00:00–02:00 08:00–10:00 22:00–24:00]"},
		{friday, []dataset.Window{night, between(8, 10)}, split, "[08:00–10:00 22:00–02:00]"},
		{friday, []dataset.Window{night, between(2, 4)}, []dataset.Window{between(0, 2), between(2, 4), between(22, 24)}, "[02:00–04:00 22:00–02:00]"},
		{nil, []dataset.Window{night, between(2, 4)}, []dataset.Window{between(0, 2), between(2, 4), between(22, 24)}, "[22:00–04:00]"},
		{friday, nil, []dataset.Window{night, between(2, 6), between(18, 22)}, "[02:00–06:00 18:00–02:00]"},
		{nil, nil, []dataset.Window{between(12, 24), between(0, 12)}, "[00:00–24:00]"},
	} {
		p, inventory := buying(c.slots...)
		p.Request.Weekdays, p.Request.Hours = c.weekdays, c.hours
		if got := fmt.Sprint(NewBuyList(p, inventory).Lines[0].Bookings); got != c.want {
			t.Errorf("%v on %v within %v are booked as %s, want %s", c.slots, c.weekdays, c.hours, got, c.want)
		}
	}
}

func TestBookingsCarryTheDatesOnWhichTheyStart(t *testing.T) {
	p, inventory := buying(between(22, 23), between(1, 2))
	monday := dataset.Date(20577)
	p.Request.StartDate, p.Request.FlightDays, p.Request.Weekdays, p.Request.Hours = &monday, 14, []Weekday{"fri"}, []dataset.Window{between(22, 2)}
	list := NewBuyList(p, inventory)
	for i, want := range []string{"2026-05-08 2026-05-15 true false", "2026-05-09 2026-05-16 false true"} {
		airing := list.Purchases[i].Airing(&p.Request)
		if got := fmt.Sprint(airing.First, airing.Last, airing.Weekdays[5], airing.Weekdays[6]); got != want {
			t.Errorf("%s airs %s, want %s", list.Purchases[i].Window, got, want)
		}
	}
	both := list.Purchases[1].Airing(&p.Request).With(list.Purchases[0].Airing(&p.Request))
	if got := fmt.Sprint(both.First, both.Last, both.Weekdays[5], both.Weekdays[6]); got != "2026-05-08 2026-05-16 true true" {
		t.Errorf("together they air %s", got)
	}
}

func TestAnOrderHoldsProductionThatStandsBesideThePlan(t *testing.T) {
	p, inventory := buying(dataset.WholeDay)
	p.Result.Slots[0].Cost = 850_00
	p.Result.Billboards[0].FixedCostNotIncluded = 250_00
	if order := NewBuyList(p, inventory).Orders()[0]; order.Media != 850_00 || order.Production != 250_00 || order.Total != 1100_00 {
		t.Errorf("with the fixed cost beside the plan's, the order is %+v", order)
	}
}
