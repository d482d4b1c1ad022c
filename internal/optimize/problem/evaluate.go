package problem

import (
	"context"
	"math/bits"
	"slices"

	"zonereach/internal/parallel"
)

// Evaluation holds a plan's figures.
type Evaluation struct {
	Influence float64
	// Cost and ZoneCost include the fixed costs.
	Cost          int64
	ZoneInfluence []float64
	ZoneCost      []int64
	// RuleValue is each rule's measure of the plan.
	RuleValue []int64
	// Shortfall adds up what each zone and each rule with a plain minimum lacks, as a share of that minimum.
	// It is 0 exactly when all are met.
	Shortfall float64
}

// Met reports whether every zone and every rule with a plain minimum is at it or above.
func (e Evaluation) Met() bool { return e.Shortfall == 0 }

// Beats reports whether e is the better plan: less shortfall first, then more influence.
// Shortfalls that differ only by rounding count as equal.
func (e Evaluation) Beats(other Evaluation) bool {
	const rounding = 1e-12
	if gap := e.Shortfall - other.Shortfall; e.Met() != other.Met() || gap > rounding || gap < -rounding {
		return gap < 0
	}
	return e.Influence > other.Influence
}

// parallelEntries is the size of plan from which the total and the zones are worth a core each.
const parallelEntries = 100_000

// Evaluate computes a plan's figures from the definitions. It shares no state with any method.
func (p *Problem) Evaluate(plan []Slot) Evaluation {
	p = p.PricedFor(plan)
	result := Evaluation{ZoneCost: make([]int64, len(p.Minimums))}
	entries, sorted := 0, plan
	if (p.FixedCost != nil || len(p.Rules) > 0) && !slices.IsSorted(plan) {
		sorted = slices.Sorted(slices.Values(plan))
	}
	for i, s := range sorted {
		entries += len(p.PeopleOf(s))
		cost := p.costInPlan(sorted, i)
		result.Cost += cost
		for _, z := range p.ZonesOf(s) {
			result.ZoneCost[z] += cost
		}
	}
	result.ZoneInfluence = make([]float64, len(p.Minimums))
	inZones := func(space *scratch) {
		for z, slots := range p.byZone(plan) {
			result.ZoneInfluence[z] = p.influence(slots, space)
		}
	}
	if space := p.newScratch(); entries < parallelEntries || len(p.Minimums) == 0 {
		result.Influence = p.influence(plan, space)
		inZones(space)
	} else {
		parallel.Do(func() { result.Influence = p.influence(plan, space) }, func() { inZones(p.newScratch()) })
	}
	for z, minimum := range p.Minimums {
		if !Meets(result.ZoneInfluence[z], minimum) {
			result.Shortfall += 1 - result.ZoneInfluence[z]/minimum
		}
	}
	result.RuleValue, _ = p.ruleValues(sorted)
	for r, value := range result.RuleValue {
		if least, _ := p.Rules[r].Limits(p.Budget); value < least && !p.Rules[r].OrNone {
			result.Shortfall += float64(least-value) / float64(least)
		}
	}
	return result
}

// Ceilings returns the most influence that each zone can have, whatever the budget.
func (p *Problem) Ceilings(ctx context.Context) ([]float64, error) {
	// A billboard's slots follow each other. Listing one zone's at a time keeps many overlapping zones small in memory.
	firstSlots := make([][]Slot, len(p.Minimums))
	for s := range Slot(p.Slots()) {
		if s == 0 || p.Site[s] != p.Site[s-1] {
			for _, z := range p.ZonesOf(s) {
				firstSlots[z] = append(firstSlots[z], s)
			}
		}
	}
	ceilings := make([]float64, len(p.Minimums))
	spaces, lists := make([]*scratch, parallel.Cores()), make([][]Slot, parallel.Cores())
	err := parallel.Each(ctx, len(ceilings), func(worker, z int) error {
		if spaces[worker] == nil {
			spaces[worker] = p.newScratch()
		}
		lists[worker] = p.appendAllowed(lists[worker][:0], firstSlots[z])
		ceilings[z] = p.influence(lists[worker], spaces[worker])
		return nil
	})
	return ceilings, err
}

// appendAllowed adds the slots that are not banned of some billboards, given the first slot of each.
func (p *Problem) appendAllowed(slots []Slot, firstSlots []Slot) []Slot {
	for _, first := range firstSlots {
		for s := first; int(s) < p.Slots() && p.Site[s] == p.Site[first]; s++ {
			if !p.IsBanned(s) {
				slots = append(slots, s)
			}
		}
	}
	return slots
}

func (p *Problem) byZone(plan []Slot) [][]Slot {
	inZone := make([][]Slot, len(p.Minimums))
	for _, s := range plan {
		for _, z := range p.ZonesOf(s) {
			inZone[z] = append(inZone[z], s)
		}
	}
	return inZone
}

// scratch is all zero between uses. It holds each person's chance of being influenced,
// not of being missed, so that tiny probabilities keep their precision.
type scratch struct {
	influenced []float64
	// touched has a bit for each person whose chance is in use.
	touched []uint64
}

func (p *Problem) newScratch() *scratch {
	t := &scratch{make([]float64, len(p.Weights)), make([]uint64, (len(p.Weights)+63)/64)}
	// A fresh page that is read before it is written faults twice.
	clear(t.influenced)
	return t
}

func (p *Problem) influence(plan []Slot, t *scratch) float64 {
	for _, s := range plan {
		for i, u := range p.PeopleOf(s) {
			t.influenced[u] += (1 - t.influenced[u]) * p.Chance(s, i)
			t.touched[u>>6] |= 1 << (u & 63)
		}
	}
	// Kahan's summation: a plain sum of millions of terms can drift by more than Tolerance allows.
	var total, lost float64
	for at, word := range t.touched {
		for ; word != 0; word &= word - 1 {
			u := at<<6 + bits.TrailingZeros64(word)
			term := p.Weights[u]*t.influenced[u] - lost
			sum := total + term
			total, lost = sum, (sum-total)-term
			t.influenced[u] = 0
		}
	}
	clear(t.touched)
	return total
}
