package exposure

import (
	"runtime"
	"slices"

	"zonereach/internal/optimize/problem"
	"zonereach/internal/parallel"
)

// Views returns the expected impressions of the slots, and the expected weight of those who see them three times or more.
// It needs an audience. A stop waits for it, so each core takes a share of the people.
func (e *Exposure) Views(slots []problem.Slot) (impressions, threeOrMore float64) {
	people := make([]viewer, len(e.Weights))
	shares := make([]func(), parallel.Cores())
	for n := range shares {
		first, end := problem.Person(len(people)*n/len(shares)), problem.Person(len(people)*(n+1)/len(shares))
		shares[n] = func() { e.countViews(slots, people, first, end) }
	}
	parallel.Do(shares...)
	for u, weight := range e.Weights {
		impressions += weight * people[u].views
		threeOrMore += weight * people[u].moreThan[2]
	}
	return impressions, threeOrMore
}

// countViews counts the slots' views by the people from first up to end.
func (e *Exposure) countViews(slots []problem.Slot, people []viewer, first, end problem.Person) {
	// Writing first spares each fresh page of memory a second fault.
	clear(people[first:end])
	var fetched float64
	for _, slot := range slots {
		reached := e.PeopleOf(slot)
		from, _ := slices.BinarySearch(reached, first)
		to, _ := slices.BinarySearch(reached, end)
		// Reading them all in a tight loop lets the processor fetch them together.
		for _, u := range reached[from:to] {
			fetched += people[u].views
		}
		e.eachChance(slot, from, to, func(i int, chance float64, views int) { people[reached[i]].add(chance, views) })
	}
	runtime.KeepAlive(fetched)
}

// viewer is what one person has seen of a plan so far.
type viewer struct {
	// views is the expected number, and moreThan[k] the chance of more than k.
	views    float64
	moreThan [3]float64
}

// add takes in one independent chance of so many views.
func (v *viewer) add(chance float64, views int) {
	v.views += chance * float64(views)
	for k := len(v.moreThan) - 1; k >= 0; k-- {
		enoughBefore := 1.0
		if k >= views {
			enoughBefore = v.moreThan[k-views]
		}
		v.moreThan[k] += chance * (enoughBefore - v.moreThan[k])
	}
}
