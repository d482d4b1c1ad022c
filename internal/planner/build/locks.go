package build

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
)

// mostNamed keeps a message about many locks readable.
const mostNamed = 8

// lock finds the slots that the request locks in, and refuses locks that contradict the rest of it.
func (f *Filters) lock() error {
	if err := f.checkNamed(f.Request.Include, "locked in"); err != nil {
		return err
	}
	var conflicts []string
	for _, ref := range f.Request.Include {
		slots := f.named(ref, f.Schedule)
		if reason := f.conflict(slots); reason != "" {
			conflicts = append(conflicts, fmt.Sprintf("%s is locked in, but %s.", f.describeRef(ref), reason))
		}
		if err := f.addLocks(slots); err != nil {
			return err
		}
	}
	if len(conflicts) > mostNamed {
		conflicts = append(conflicts[:mostNamed], fmt.Sprintf("So it is with %s more.", format.Integer(len(conflicts)-mostNamed)))
	}
	if len(conflicts) > 0 {
		return fault.New(fault.Unusable, "lock_conflict", "%s Remove the lock under “Locked in and ruled out”, or change what contradicts it.", strings.Join(conflicts, " "))
	}
	if err := f.lockKept(); err != nil {
		return err
	}
	return f.checkLocksFitBudget()
}

func (f *Filters) addLocks(slots []Slot) error {
	for _, slot := range slots {
		if !f.locked[slot] {
			f.locked[slot] = true
			f.Locks = append(f.Locks, slot)
		}
	}
	if len(f.Locks) > mostNamedSlots {
		return tooManyLocks()
	}
	return nil
}

func tooManyLocks() error {
	return fault.New(fault.Unusable, "too_many_locks",
		"Over %s dayparts are locked in. Unlock some billboards, or choose longer dayparts.", format.Integer(mostNamedSlots))
}

// conflict says why the slots of one lock cannot be bought, or returns "".
func (f *Filters) conflict(slots []Slot) string {
	if len(slots) == 0 {
		return "lies outside the hours chosen"
	}
	if reason := f.closed[slots[0].Site]; reason != "" {
		return reason
	}
	for _, slot := range slots {
		if f.excluded[slot] {
			return fmt.Sprintf("its daypart at %s is also ruled out", slot.Window.Start)
		}
	}
	return ""
}

// lockedSpend returns what the locks cost on each billboard that has any.
func (f *Filters) lockedSpend() map[int]dataset.Cents {
	spend := map[int]dataset.Cents{}
	for _, lock := range f.Locks {
		if _, seen := spend[lock.Site]; !seen {
			spend[lock.Site] = f.FixedCost(lock.Site)
		}
		spend[lock.Site] = addCosts(spend[lock.Site], f.MediaCost(lock))
	}
	return spend
}

func (f *Filters) checkLocksFitBudget() error {
	spend := f.lockedSpend()
	var total dataset.Cents
	for _, cost := range spend {
		total = addCosts(total, cost)
	}
	if total <= min(f.Budget(), dataset.MaxCents) {
		return nil
	}
	currency := f.Dataset.Inventory.Currency
	what, cure := "locked in", "remove a lock"
	if len(f.Request.Kept()) > 0 {
		what, cure = "booked or locked in", "free some billboards under Booking"
	}
	return fault.New(fault.Unusable, "locks_over_budget",
		"What is %s costs %s, which is over the budget of %s: %s. Raise the budget, or %s.",
		what, total.Format(currency), min(f.Budget(), dataset.MaxCents).Format(currency), f.describeSpend(spend), cure)
}

// describeSpend names billboards with what is spent on each, the dearest first.
func (f *Filters) describeSpend(spend map[int]dataset.Cents) string {
	sites := slices.SortedFunc(maps.Keys(spend), func(a, b int) int { return cmp.Or(cmp.Compare(spend[b], spend[a]), cmp.Compare(a, b)) })
	names := make([]string, len(sites))
	for i, site := range sites {
		names[i] = fmt.Sprintf("%s (%s)", f.Describe(site), spend[site].Format(f.Dataset.Inventory.Currency))
	}
	return format.List(names, mostNamed)
}
