package problem

import (
	"fmt"
	"slices"
)

// Evaluation holds a plan's figures.
type Evaluation struct {
	Influence     float64
	Cost          int64
	ZoneInfluence []float64
	ZoneCost      []int64
	// Shortfall adds up what each zone lacks, as a share of its minimum. It is 0 exactly when all are met.
	Shortfall float64
}

// Met reports whether every zone is at its minimum or above.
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

// Evaluate computes a plan's figures from the definitions. It shares no state with any method.
func (p *Problem) Evaluate(plan []Slot) Evaluation {
	result := Evaluation{ZoneCost: make([]int64, len(p.Minimums))}
	for _, s := range plan {
		result.Cost += p.Cost[s]
		for _, z := range p.ZonesOf(s) {
			result.ZoneCost[z] += p.Cost[s]
		}
	}
	influenced := make([]float64, len(p.Weights))
	result.Influence = p.influence(plan, influenced)
	result.ZoneInfluence = p.zoneInfluence(plan, influenced)
	for z, minimum := range p.Minimums {
		if !Meets(result.ZoneInfluence[z], minimum) {
			result.Shortfall += 1 - result.ZoneInfluence[z]/minimum
		}
	}
	return result
}

// Ceilings returns the most influence that each zone can have, whatever the budget.
func (p *Problem) Ceilings() []float64 {
	var allowed []Slot
	for s := range Slot(p.Slots()) {
		if !p.IsBanned(s) && len(p.ZonesOf(s)) > 0 {
			allowed = append(allowed, s)
		}
	}
	return p.zoneInfluence(allowed, make([]float64, len(p.Weights)))
}

func (p *Problem) zoneInfluence(plan []Slot, influenced []float64) []float64 {
	inZone := make([][]Slot, len(p.Minimums))
	for _, s := range plan {
		for _, z := range p.ZonesOf(s) {
			inZone[z] = append(inZone[z], s)
		}
	}
	totals := make([]float64, len(inZone))
	for z, slots := range inZone {
		totals[z] = p.influence(slots, influenced)
	}
	return totals
}

// influence takes scratch space of one zero per person, and leaves it so.
// It tracks the chance of being influenced, not of being missed, so that tiny probabilities keep their precision.
func (p *Problem) influence(plan []Slot, influenced []float64) float64 {
	for _, s := range plan {
		for i, u := range p.PeopleOf(s) {
			influenced[u] += (1 - influenced[u]) * p.Chance(s, i)
		}
	}
	// Kahan's summation: a plain sum of millions of terms can drift by more than Tolerance allows.
	var total, lost float64
	for _, s := range plan {
		for _, u := range p.PeopleOf(s) {
			if influenced[u] == 0 {
				continue
			}
			term := p.Weights[u]*influenced[u] - lost
			sum := total + term
			total, lost = sum, (sum-total)-term
			influenced[u] = 0
		}
	}
	return total
}

// Check returns an error unless the plan may be bought: real slots, once each, every lock, no ban, within the budget.
func (p *Problem) Check(plan []Slot) error {
	sorted := slices.Sorted(slices.Values(plan))
	left := p.Budget
	for i, s := range sorted {
		switch {
		case s < 0 || int(s) >= p.Slots():
			return fmt.Errorf("slot %d does not exist", s)
		case i > 0 && s == sorted[i-1]:
			return fmt.Errorf("slot %d is bought twice", s)
		case p.IsBanned(s):
			return fmt.Errorf("slot %d is banned", s)
		case p.Cost[s] > left:
			return fmt.Errorf("the plan costs more than the budget of %d", p.Budget)
		}
		left -= p.Cost[s]
	}
	for _, s := range p.Locked {
		if _, found := slices.BinarySearch(sorted, s); !found {
			return fmt.Errorf("locked slot %d is missing", s)
		}
	}
	return nil
}
