package build

import (
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/plan"
)

// applySettled closes the billboards that were declined, and gives the booked ones their agreed prices.
func (f *Filters) applySettled() error {
	settled := f.Request.Settled
	if settled == nil {
		return nil
	}
	for _, id := range settled.Declined {
		if site, known := f.Sites[id]; known {
			f.closed[site] = "was declined by its vendor"
		}
	}
	f.agreed, f.booked = f.Request.AtAgreedPrices(f.Dataset.Inventory, f.Sites), map[int]bool{}
	for _, kept := range settled.Kept {
		if site, known := f.Sites[kept.BillboardID]; known {
			f.booked[site] = kept.IsBooked
		}
	}
	return nil
}

// lockKept locks in what the campaign keeps, and rules out the other hours of those billboards.
// One that is not booked gives way to anything that contradicts it.
func (f *Filters) lockKept() error {
	for _, kept := range f.Request.Kept() {
		var slots []Slot
		for _, ref := range kept.Refs() {
			slots = append(slots, f.named(ref, f.Schedule)...)
		}
		site, known := f.Sites[kept.BillboardID]
		reason := "is no longer in the dataset"
		if known {
			reason = f.conflict(slots)
		}
		if reason != "" && kept.IsBooked {
			return fault.New(fault.Unusable, "billboard_booked",
				"Billboard %s is booked, but %s. Undo that, or change its status under Booking.",
				format.Quote(kept.BillboardID), reason)
		}
		if reason != "" {
			continue
		}
		if err := f.addLocks(slots); err != nil {
			return err
		}
		for _, window := range f.Schedule.Slots(site) {
			if slot := (Slot{site, window}); !f.locked[slot] {
				f.excluded[slot] = true
			}
		}
		f.keepPackageShare(kept, slots)
	}
	return nil
}

// keepPackageShare yields to a deal, whose search needs every price to follow the rate card.
func (f *Filters) keepPackageShare(kept plan.Kept, slots []Slot) {
	terms, _ := f.termsOf(slots[0].Site)
	if kept.Agreed != nil && kept.Agreed.PackageShare != nil && !terms.IsDeal() {
		f.shareAmong(slots, *kept.Agreed.PackageShare)
	}
}
