package greedy

import "zonereach/internal/optimize/problem"

// audience holds, for each person, the weight that the slots added so far are expected to miss.
type audience struct {
	*problem.Reach
	missed []float64
}

// gain returns what a slot would add. Rounding never makes it rise as others are added,
// so an old gain is a true upper bound on the present one.
func (a *audience) gain(s problem.Slot) float64 {
	var sum float64
	missed, people := a.missed, a.PeopleOf(s)
	if a.EntryChance == nil {
		for _, u := range people {
			sum += missed[u]
		}
		return sum * a.SlotChance[s]
	}
	chances, factor := a.EntryChances(s)
	for i, u := range people {
		sum += missed[u] * problem.Scaled(chances[i], factor)
	}
	return sum
}

// add counts a slot in and returns what it added.
func (a *audience) add(s problem.Slot) float64 {
	gain := a.gain(s)
	for i, u := range a.PeopleOf(s) {
		a.missed[u] *= 1 - a.Chance(s, i)
	}
	return gain
}

// restore gives a slot's people their whole weight back. Done for every slot added, it empties the plan
// without a pass over the whole audience.
func (a *audience) restore(s problem.Slot) {
	for _, u := range a.PeopleOf(s) {
		a.missed[u] = a.Weights[u]
	}
}
