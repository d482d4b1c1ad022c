package build

import (
	"zonereach/internal/dataset"
	"zonereach/internal/plan"
)

// Charge returns how a slot is billed for the flight.
func (f *Filters) Charge(slot Slot) dataset.Charge {
	return f.tariff.Charge(f.Billboard(slot.Site), slot.Window)
}

// MediaCost returns what a slot costs for the flight, without its billboard's fixed cost.
func (f *Filters) MediaCost(slot Slot) dataset.Cents { return f.Charge(slot).Cost }

// FixedCost returns what the budget pays, once, when any of a billboard's slots is bought.
// It is 0 when the fixed cost is only reported beside the plan.
func (f *Filters) FixedCost(site int) dataset.Cents {
	if f.hasOneSlot(site) || f.Request.FixedCosts == plan.FixedCostsCharged {
		return f.Billboard(site).FixedCost
	}
	return 0
}

// SlotCost returns a slot's media cost, with the fixed cost when it is its billboard's only slot.
func (f *Filters) SlotCost(slot Slot) dataset.Cents {
	if f.hasOneSlot(slot.Site) {
		return addCosts(f.MediaCost(slot), f.FixedCost(slot.Site))
	}
	return f.MediaCost(slot)
}

func (f *Filters) hasOneSlot(site int) bool {
	board := f.Billboard(site)
	if f.Dataset.Inventory.Listed {
		return len(board.Offers) == 1
	}
	return board.IsStatic() || f.Schedule.SlotMinutes == dataset.DayMinutes
}

// addCosts stops at an amount that no budget can pay, and so never overflows.
func addCosts(a, b dataset.Cents) dataset.Cents { return min(a+b, dataset.MaxCents+1) }
