package plan

import (
	"cmp"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
)

// ErrOtherDataset refuses to hold a request against a plan of another dataset.
var ErrOtherDataset = fault.New(fault.Unusable, "other_dataset",
	"This request is for another dataset than the plan's. Solve it as a plan of its own.")

// Edits change a solved plan by hand. Include adds slots to it, and Exclude drops them.
type Edits struct {
	Include []SlotRef `json:"include"`
	Exclude []SlotRef `json:"exclude"`
}

// Check refuses references that cannot name a slot.
func (e Edits) Check() error {
	return cmp.Or(checkRefs("include", e.Include, "lock in"), checkRefs("exclude", e.Exclude, "rule out"))
}

func checkRefs(field string, refs []SlotRef, purpose string) error {
	unnamed := func(ref SlotRef) bool { return ref.BillboardID == "" }
	badEnd := func(ref SlotRef) bool { return ref.End != nil && (ref.Start == nil || *ref.Start == *ref.End) }
	return firstBroken([]requirement{
		{field, slices.ContainsFunc(refs, unnamed), "has an entry with no billboard_id. Name the billboard to " + purpose},
		{field, slices.ContainsFunc(refs, badEnd),
			"has an entry whose end has no start, or equals it. Give both, or neither for the whole billboard"},
	})
}

// WhatIf holds the figures that a change to a solved plan would give. It is never stored.
type WhatIf struct {
	// Exact is set for edits. For another request, the figures are those of a quick search.
	Exact     bool          `json:"exact"`
	Unit      dataset.Unit  `json:"unit"`
	Influence float64       `json:"influence"`
	Cost      dataset.Cents `json:"cost"`
	// EffectiveReach is set for a request with a min_frequency.
	EffectiveReach *float64 `json:"effective_reach,omitempty"`
	// SameSlots is set when the edits neither drop nor add a slot.
	SameSlots bool `json:"same_slots"`
	// Met is set when every minimum is, and BreaksRule when a maximum, a minimum order or the spacing is not kept.
	Met        bool `json:"met"`
	BreaksRule bool `json:"breaks_rule"`
	// MissesTarget is set when that is why edits are not Met.
	MissesTarget bool `json:"-"`
	// OverBudget is how much the cost is above the budget, or 0.
	OverBudget dataset.Cents `json:"over_budget"`
	// Summary says all this in a sentence or two.
	Summary string `json:"summary"`
}
