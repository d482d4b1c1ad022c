package greedy

import (
	"slices"
	"testing"

	"zonereach/internal/optimize/problem"
	"zonereach/internal/optimize/problemtest"
)

func TestAnAdaptedPlanKeepsWhatItCan(t *testing.T) {
	// The plan holds slots 1 to 4, although 0 is the best value. Only slot 5 is in the zone.
	plan := []problem.Slot{1, 2, 3, 4}
	for name, c := range map[string]struct {
		budget  int64
		minimum float64
		locked  []problem.Slot
		want    []problem.Slot
	}{
		"the same":               {budget: 40, want: plan},
		"more money":             {budget: 50, want: []problem.Slot{0, 1, 2, 3, 4}},
		"less money":             {budget: 20, want: []problem.Slot{1, 2}},
		"a lock":                 {budget: 40, locked: []problem.Slot{5}, want: []problem.Slot{1, 2, 3, 5}},
		"a new minimum":          {budget: 40, minimum: 1, want: []problem.Slot{1, 2, 3, 5}},
		"a minimum out of reach": {budget: 40, minimum: 2},
		"locks over the budget":  {budget: 5, locked: []problem.Slot{5}},
	} {
		p := problemtest.Separate(c.budget, []float64{9, 8, 7, 6, 5, 1}, slices.Repeat([]int64{10}, 6))
		p.Minimums, p.SiteZones, p.Locked = []float64{c.minimum}, [][]problem.Zone{5: {0}}, c.locked
		if got := Adapt(t.Context(), p, plan); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}
