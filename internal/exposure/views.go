package exposure

import (
	"runtime"
	"slices"

	"zonereach/internal/optimize/problem"
	"zonereach/internal/parallel"
)

// Views holds what each person sees of a plan.
type Views struct {
	// Each person has their expected views, and then their chances of at least 1, 2 and so on up to most.
	people []float64
	most   int
}

// Views counts how often the slots are seen, up to so many times. It needs an audience.
// A stop waits for it, so each core takes a share of the people.
func (e *Exposure) Views(slots []problem.Slot, most int) Views {
	v := Views{make([]float64, len(e.Weights)*(1+most)), most}
	shares := make([]func(), parallel.Cores())
	for n := range shares {
		first, end := len(e.Weights)*n/len(shares), len(e.Weights)*(n+1)/len(shares)
		shares[n] = func() { e.countViews(slots, v, problem.Person(first), problem.Person(end)) }
	}
	parallel.Do(shares...)
	return v
}

// countViews counts the slots' views by the people from first up to end.
func (e *Exposure) countViews(slots []problem.Slot, v Views, first, end problem.Person) {
	// Writing first spares each fresh page of memory a second fault.
	clear(v.people[int(first)*(1+v.most) : int(end)*(1+v.most)])
	var fetched float64
	for _, slot := range slots {
		reached := e.PeopleOf(slot)
		from, _ := slices.BinarySearch(reached, first)
		to, _ := slices.BinarySearch(reached, end)
		// Reading them all in a tight loop lets the processor fetch them together.
		for _, u := range reached[from:to] {
			fetched += v.of(int(u))[0]
		}
		e.eachChance(slot, from, to, func(i int, chance float64, views int) { addChance(v.of(int(reached[i])), chance, views) })
	}
	runtime.KeepAlive(fetched)
}

func (v Views) of(person int) []float64 { return v.people[person*(1+v.most):][:1+v.most] }

// addChance takes in one independent chance of so many views.
func addChance(person []float64, chance float64, views int) {
	person[0] += chance * float64(views)
	for times := len(person) - 1; times > 0; times-- {
		enoughBefore := 1.0
		if times > views {
			enoughBefore = person[times-views]
		}
		person[times] += chance * (enoughBefore - person[times])
	}
}

// Impressions returns the expected views of people with these weights.
func (v Views) Impressions(weights []float64) (total float64) {
	for u, weight := range weights {
		total += weight * v.of(u)[0]
	}
	return total
}

// SeenAtLeast returns the expected weight of those who see the plan at least once, twice and so on.
func (v Views) SeenAtLeast(weights []float64) []float64 {
	totals := make([]float64, v.most)
	for u, weight := range weights {
		for i, chance := range v.of(u)[1:] {
			totals[i] += weight * chance
		}
	}
	return totals
}
