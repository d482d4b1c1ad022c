package experiment

import (
	"math"
	"slices"

	"zonereach/internal/dataset"
)

// setup is everything that the studies vary.
type setup struct {
	budget         dataset.Cents
	theta, epsilon float64
	// demanding is how many zones have a minimum, and tightness how high it is: see lab.setMinimums.
	demanding int
	tightness float64
	// points is the size of the audience's sample, or 0 for all of it.
	points  int
	radiusM float64
	// slots is how many are drawn from the market. With slotMinutes set, every slot of that length is for sale instead.
	slots       int
	slotMinutes int
}

// study varies one thing.
type study struct {
	name, axis string
	logAxis    bool
	// needs says why the study cannot run on a dataset, or returns "". It may be nil.
	needs func(*dataset.Dataset) string
	steps func(*lab) []step
}

// step is one value of a study.
type step struct {
	value float64
	setup setup
}

var studies = []study{
	{name: "budget", axis: "Budget", steps: budgetSteps},
	{name: "theta", axis: "θ", steps: func(l *lab) []step {
		return l.vary(func(s *setup, v float64) { s.theta = v }, 0.5, 0.6, 0.7, 0.8, 0.9)
	}},
	{name: "epsilon", axis: "ε", logAxis: true, steps: func(l *lab) []step {
		return l.vary(func(s *setup, v float64) { s.epsilon = v }, 0.0001, 0.001, 0.01, 0.1, 1)
	}},
	{name: "zones", axis: "Zones with a minimum", steps: func(l *lab) []step {
		return l.vary(func(s *setup, v float64) { s.demanding = int(v) }, fifths(l.base.demanding)...)
	}},
	{name: "minimums", axis: "Size of the minimums (1 = tight)", steps: func(l *lab) []step {
		return l.vary(func(s *setup, v float64) { s.tightness = v }, 0.2, 0.4, 0.6, 0.8, 1)
	}},
	{name: "points", axis: "Audience points", needs: needsPoints, steps: pointSteps},
	{name: "radius", axis: "Radius η (m)", needs: needsPoints, steps: func(l *lab) []step {
		return l.vary(func(s *setup, v float64) { s.radiusM = v }, 25, 50, 100, 125, 150)
	}},
	{name: "slots", axis: "Slots", steps: func(l *lab) []step {
		return l.vary(func(s *setup, v float64) { s.slots = int(v) }, fifths(l.base.slots)...)
	}},
	{name: "all-slots", axis: "Slots for sale", logAxis: true, needs: needsDerivedSlots, steps: allSlotSteps},
}

// StudyNames lists the studies in the order in which they run.
func StudyNames() []string {
	names := make([]string, len(studies))
	for i, s := range studies {
		names[i] = s.name
	}
	return names
}

func (l *lab) vary(set func(*setup, float64), values ...float64) []step {
	steps := make([]step, len(values))
	for i, value := range values {
		steps[i] = step{value, l.base}
		set(&steps[i].setup, value)
	}
	return steps
}

// fifths returns up to five whole numbers, evenly spaced, that end at n.
func fifths(n int) []float64 {
	values := make([]float64, 5)
	for i := range values {
		values[i] = math.Ceil(float64((i+1)*n) / 5)
	}
	return slices.Compact(values)
}

func budgetSteps(l *lab) (steps []step) {
	for _, budget := range l.Budgets {
		steps = append(steps, l.vary(func(s *setup, _ float64) { s.budget = budget }, budget.Float())...)
	}
	return steps
}

// pointSteps runs from 40,000 to 120,000 points, or over the same shares of a smaller audience.
func pointSteps(l *lab) []step {
	most := min(l.city.Dataset.Audience.Rows, 120_000)
	var values []float64
	for sixths := 2; sixths <= 6; sixths++ {
		values = append(values, math.Ceil(float64(most*sixths)/6))
	}
	return l.vary(func(s *setup, v float64) { s.points = int(v) }, slices.Compact(values)...)
}

func allSlotSteps(l *lab) (steps []step) {
	for _, minutes := range []int{60, 15, 3, 1} {
		forSale := 0
		for _, board := range l.city.Dataset.Inventory.Billboards {
			if board.IsStatic() {
				forSale++
			} else {
				forSale += dataset.DayMinutes / minutes
			}
		}
		steps = append(steps, l.vary(func(s *setup, _ float64) { s.slotMinutes = minutes }, float64(forSale))...)
	}
	return steps
}

func needsPoints(d *dataset.Dataset) string {
	if d.Audience == nil || d.Audience.Kind == dataset.AudienceTable {
		return "it needs an audience of points or trips"
	}
	return ""
}

func needsDerivedSlots(d *dataset.Dataset) string {
	digital := func(board dataset.Billboard) bool { return !board.IsStatic() }
	if !d.DerivesSlots() || !slices.ContainsFunc(d.Inventory.Billboards, digital) {
		return "these billboards cannot be cut into shorter slots"
	}
	return ""
}
