package build

import (
	"slices"

	"zonereach/internal/exposure"
	"zonereach/internal/limits"
	"zonereach/internal/plan"
)

// MostSlots is about the most slots that so many entries can have, and the most pairs of a slot and a rule.
func (f *Filters) MostSlots(entries float64) (slots, inRules float64) {
	counts := make([]int, len(f.closed))
	for site := range counts {
		counts[site] = len(f.Schedule.Slots(site))
		slots += float64(counts[site])
	}
	inRules = float64(f.sumOverRules(counts))
	if f.Dataset.Audience == nil {
		return slots, inRules
	}
	// The exposure lists only the slots that reach somebody.
	slots = min(slots, entries)
	if slices.ContainsFunc(f.Request.Rules, func(rule plan.Rule) bool { return rule.ForEach != "" }) {
		// Zones and places may overlap, so one such rule can hold a slot many times.
		return slots, inRules
	}
	return slots, min(inRules, float64(len(f.Request.Rules))*slots)
}

// sizeOf returns what Size counts beside the slots. It refuses zones or rules that lie so thickly on each other
// that their own figures would outgrow the exposure's limit.
func (f *Filters) sizeOf(reach *exposure.Exposure, limit limits.Limits) (int, error) {
	inZones, inRules := f.entriesInZones(reach), f.slotsInRules(reach)
	switch {
	case inZones > 2*limit.Exposure:
		return 0, errZonesOverlap
	case inRules > limit.Exposure/3:
		return 0, errRulesTooLarge
	}
	return max(len(reach.People), int(inZones), int(inRules)), nil
}

// Size is what a greedy plan and its figures cost, in entries.
func (b *Built) Size() int {
	// Keeping a slot in greedy's queue costs about as much as this many entries.
	const entriesPerSlot = 16
	return entriesPerSlot*b.Problem.Slots() + b.entries
}

// entriesInZones counts each entry once for every zone that holds its billboard.
func (f *Filters) entriesInZones(reach *exposure.Exposure) (entries int64) {
	for slot, site := range reach.Site {
		entries += int64(reach.Start[slot+1]-reach.Start[slot]) * int64(len(f.SiteZones[site]))
	}
	return entries
}

// slotsInRules counts each slot once for every rule that holds its billboard.
func (f *Filters) slotsInRules(reach *exposure.Exposure) int64 {
	if len(f.Groups) == 0 {
		return 0
	}
	slots := make([]int, len(f.closed))
	for _, site := range reach.Site {
		slots[site]++
	}
	return f.sumOverRules(slots)
}

func (f *Filters) sumOverRules(bySite []int) (sum int64) {
	for _, group := range f.Groups {
		for _, site := range group.Sites {
			sum += int64(bySite[site])
		}
	}
	return sum
}
