package planner

import (
	"runtime"
	"slices"

	"zonereach/internal/optimize/problem"
	"zonereach/internal/parallel"
)

// views returns the expected impressions, and the expected weight of those who see the plan three times or more.
// Whoever a slot influences sees it on every visit. Every stop waits for this, so each core takes a share of the people.
func (a *Assembly) views(slots []problem.Slot) (impressions, threeOrMore float64) {
	people := make([]viewer, len(a.Problem.Weights))
	shares := make([]func(), parallel.Cores())
	for n := range shares {
		first, end := problem.Person(len(people)*n/len(shares)), problem.Person(len(people)*(n+1)/len(shares))
		shares[n] = func() { a.show(slots, people, first, end) }
	}
	parallel.Do(shares...)
	for u, weight := range a.Problem.Weights {
		impressions += weight * people[u].views
		threeOrMore += weight * people[u].atLeast[2]
	}
	return impressions, threeOrMore
}

// show counts the slots' views by the people from first up to end.
func (a *Assembly) show(slots []problem.Slot, people []viewer, first, end problem.Person) {
	// A fresh page that is read before it is written faults twice.
	clear(people[first:end])
	var fetched float64
	for _, slot := range slots {
		reached := a.Problem.PeopleOf(slot)
		from, _ := slices.BinarySearch(reached, first)
		to, _ := slices.BinarySearch(reached, end)
		// Read back to back, the people's waits for memory overlap.
		for _, u := range reached[from:to] {
			fetched += people[u].views
		}
		for i := from; i < to; i++ {
			people[reached[i]].pass(a.Problem.Chance(slot, i), a.exposure.Visits(slot, i))
		}
	}
	runtime.KeepAlive(fetched)
}

// viewer is what one person has seen of a plan so far.
type viewer struct {
	// views is the expected number, and atLeast[k] the chance of more than k.
	views   float64
	atLeast [3]float64
}

func (v *viewer) pass(chance float64, visits int) {
	v.views += chance * float64(visits)
	for k := len(v.atLeast) - 1; k >= 0; k-- {
		enoughBefore := 1.0
		if k >= visits {
			enoughBefore = v.atLeast[k-visits]
		}
		v.atLeast[k] += chance * (enoughBefore - v.atLeast[k])
	}
}
