package build

import (
	"cmp"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/exposure"
	"zonereach/internal/optimize/problem"
)

// numbering gives the problem's slots their numbers. They are the exposure's, with the idle locks put in among them:
// locked slots that reach nobody, and still count in the budget and the rules.
type numbering struct {
	reach   problem.Reach
	windows []dataset.Window
	// idle is ascending.
	idle []problem.Slot
}

func numberSlots(e *exposure.Exposure, locks []Slot) numbering {
	plain := numbering{reach: e.Reach, windows: e.Windows}
	idle := slices.DeleteFunc(slices.Clone(locks), func(lock Slot) bool {
		_, reaches := plain.Find(lock)
		return reaches
	})
	if len(idle) == 0 {
		return plain
	}
	slices.SortFunc(idle, compareSlots)
	n := numbering{reach: e.Reach}
	n.reach.Start, n.reach.Site, n.reach.SlotChance = nil, nil, nil
	add := func(slot Slot, start int, chance float64) {
		n.reach.Start, n.reach.Site, n.windows = append(n.reach.Start, start), append(n.reach.Site, int32(slot.Site)), append(n.windows, slot.Window)
		if e.EntryChance == nil {
			n.reach.SlotChance = append(n.reach.SlotChance, chance)
		}
	}
	for s := range problem.Slot(e.Slots() + 1) {
		last := int(s) == e.Slots()
		for ; len(idle) > 0 && (last || compareSlots(idle[0], plain.Slot(s)) < 0); idle = idle[1:] {
			n.idle = append(n.idle, problem.Slot(len(n.windows)))
			add(idle[0], e.Start[s], 0)
		}
		if !last {
			add(plain.Slot(s), e.Start[s], e.Chance(s, 0))
		}
	}
	n.reach.Start = append(n.reach.Start, e.Start[e.Slots()])
	return n
}

func compareSlots(a, b Slot) int {
	return cmp.Or(cmp.Compare(a.Site, b.Site), cmp.Compare(a.Window.Start, b.Window.Start))
}

// Slot returns the billboard and time of one of the problem's slots.
func (n *numbering) Slot(s problem.Slot) Slot { return Slot{int(n.reach.Site[s]), n.windows[s]} }

// Find returns the problem's number for a slot. One that reaches nobody and is not locked has none.
func (n *numbering) Find(wanted Slot) (problem.Slot, bool) {
	sites := n.reach.Site
	s, _ := slices.BinarySearch(sites, int32(wanted.Site))
	for ; s < len(sites) && int(sites[s]) == wanted.Site; s++ {
		if n.windows[s] == wanted.Window {
			return problem.Slot(s), true
		}
	}
	return 0, false
}

// IdleLocks counts the locked slots that reach nobody.
func (n *numbering) IdleLocks() int { return len(n.idle) }

// InExposure returns a plan by the exposure's numbers, which do not depend on the locks. Idle locks have none.
func (n *numbering) InExposure(slots []problem.Slot) []problem.Slot {
	numbers := make([]problem.Slot, 0, len(slots))
	for _, s := range slots {
		if idleBefore, isIdle := slices.BinarySearch(n.idle, s); !isIdle {
			numbers = append(numbers, s-problem.Slot(idleBefore))
		}
	}
	return numbers
}

// FromExposure undoes InExposure, and adds this problem's idle locks.
func (n *numbering) FromExposure(numbers []problem.Slot) []problem.Slot {
	slots, idleBefore := slices.Clone(n.idle), 0
	for _, s := range slices.Sorted(slices.Values(numbers)) {
		for idleBefore < len(n.idle) && n.idle[idleBefore] <= s+problem.Slot(idleBefore) {
			idleBefore++
		}
		slots = append(slots, s+problem.Slot(idleBefore))
	}
	return slots
}
