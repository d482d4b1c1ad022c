package build

import (
	"cmp"
	"maps"
	"slices"

	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
)

// Edited is a solved plan with slots dropped and added by hand.
type Edited struct {
	// Reaching are its slots in the built problem, which has none that reach nobody.
	Reaching []problem.Slot
	// Bought is a problem of just the plan's slots, in which to work out its cost and its rules.
	Bought *problem.Problem
	// Unchanged is set when the edits neither drop nor add a slot.
	Unchanged bool
}

// Edit applies edits to the result of the built request. What they add need not have been for sale.
func (b *Built) Edit(result *plan.Result, edits plan.Edits) (*Edited, error) {
	if err := cmp.Or(b.checkNamed(edits.Include, "locked in"), b.checkNamed(edits.Exclude, "ruled out")); err != nil {
		return nil, err
	}
	original := map[Slot]bool{}
	for _, slot := range result.Slots {
		original[Slot{b.Sites[slot.BillboardID], slot.Window}] = true
	}
	f, bought := *b.Filters, maps.Clone(original)
	f.closed, f.excluded, f.locked = slices.Clone(f.closed), nil, maps.Clone(f.locked)
	for _, ref := range edits.Include {
		for _, slot := range f.named(ref, f.Schedule) {
			bought[slot], f.locked[slot], f.closed[slot.Site] = true, true, ""
		}
		if len(f.locked) > mostNamedSlots {
			return nil, tooManyLocks()
		}
	}
	for _, ref := range edits.Exclude {
		for _, slot := range f.named(ref, f.Schedule) {
			delete(bought, slot)
		}
	}
	slots := slices.SortedFunc(maps.Keys(bought), compareSlots)
	edited := &Edited{Unchanged: maps.Equal(bought, original)}
	for _, slot := range slots {
		if s, reaches := b.Find(slot); reaches {
			edited.Reaching = append(edited.Reaching, s)
		}
	}
	var err error
	edited.Bought, err = f.problemOf(slots)
	return edited, err
}

// problemOf returns the problem of some slots, given in order, which all reach one stand-in person.
// It finds the rules' groups afresh.
func (f *Filters) problemOf(slots []Slot) (*problem.Problem, error) {
	p := &problem.Problem{Budget: int64(f.Budget())}
	p.Weights, p.Start, p.People = []float64{1}, []int{0}, make([]problem.Person, len(slots))
	for s, slot := range slots {
		p.Site = append(p.Site, int32(slot.Site))
		p.Start, p.SlotChance = append(p.Start, s+1), append(p.SlotChance, 1)
		if f.locked[slot] {
			p.Locked = append(p.Locked, problem.Slot(s))
		}
	}
	f.setCosts(p, func(s problem.Slot) Slot { return slots[s] })
	f.Groups = nil
	if err := f.group(); err != nil {
		return nil, err
	}
	return (&Built{Filters: f, Problem: p}).WithRules(f.Request.Rules, f.Request.SpacingM), nil
}
