package build

import (
	"slices"

	"zonereach/internal/exposure"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/plan"
)

// mostNamedSlots bounds the slots that a short list of locks, or of exclusions, can stand for. Tests lower it.
var mostNamedSlots = 1_000_000

// named returns the slots of a schedule that a lock or an exclusion stands for.
func (f *Filters) named(ref plan.SlotRef, schedule *exposure.Schedule) []Slot {
	site, known := f.Sites[ref.BillboardID]
	if !known {
		return nil
	}
	var slots []Slot
	for _, window := range schedule.Slots(site) {
		if ref.Names(window) {
			slots = append(slots, Slot{site, window})
		}
	}
	return slots
}

// checkNamed refuses references to billboards and slots that do not exist.
func (f *Filters) checkNamed(refs []plan.SlotRef, role string) error {
	schedule := f.AllHours()
	for _, ref := range refs {
		if _, known := f.Sites[ref.BillboardID]; !known {
			return fault.New(fault.Unusable, "unknown_billboard",
				"Billboard %s is %s, but this dataset has no such billboard. Remove it from the list, or correct its identifier.",
				format.Quote(ref.BillboardID), role)
		}
		if ref.Start != nil && len(f.named(ref, schedule)) == 0 {
			return fault.New(fault.Unusable, "unknown_slot",
				"%s is %s, but it has no such daypart. Remove it from the list, or go back to the daypart length that it was chosen with.",
				f.describeRef(ref), role)
		}
	}
	return nil
}

// Missing lists the billboards that a lock or an exclusion names and the dataset lacks, once each.
func (f *Filters) Missing() []string {
	missing := []string{}
	for _, ref := range slices.Concat(f.Request.Include, f.Request.Exclude) {
		if _, known := f.Sites[ref.BillboardID]; !known {
			missing = append(missing, ref.BillboardID)
		}
	}
	slices.Sort(missing)
	return slices.Compact(missing)
}

// describeRef needs the billboard to exist.
func (f *Filters) describeRef(ref plan.SlotRef) string {
	return "Billboard " + f.Describe(f.Sites[ref.BillboardID]) + ref.When()
}

// Describe gives a billboard's name, which planners know, with its identifier, which tells two faces apart.
func (f *Filters) Describe(site int) string {
	id, name := f.Billboard(site).ID, f.Dataset.Inventory.Label(site)
	if name == "" || name == id {
		return format.Quote(id)
	}
	return format.Quote(id + " · " + name)
}
