package auto

import (
	"slices"
	"testing"

	"zonereach/internal/optimize/auto/model"
	"zonereach/internal/optimize/problem"
)

func TestASearchToThePlateauEndsByItselfWithThePlanOfALongerOne(t *testing.T) {
	p := street(0.3)
	short := Solve(t.Context(), p, problem.Settings{StopAtPlateau: true, Workers: 2, Seed: 2})
	long := solveWithin(p, 1_000_000_000)
	reached, longer := p.Evaluate(short.Slots).Influence, p.Evaluate(long.Slots).Influence
	if short.StopReason != problem.StopConverged || reached < 0.997*longer {
		t.Errorf("stopped as %q at %v, where a longer search has %v", short.StopReason, reached, longer)
	}
	if long.StopReason != problem.StopWorkLimit {
		t.Errorf("a search that was not asked to stop early stopped as %q", long.StopReason)
	}
}

func TestThePlateauWaitsForGainsToEnd(t *testing.T) {
	const long = 100_000_000
	flat := []float64{1000, 1000, 1000, 1000}
	for _, c := range []struct {
		name      string
		units     int64
		scores    []float64
		bound     float64
		boundFell float64
		minimum   float64
		undecided bool
		want      bool
	}{
		{name: "flat under a loose bound", units: long, scores: []float64{900, 999, 1000, 1000}, bound: 1200, want: true},
		{name: "still climbing slowly", units: long, scores: []float64{990, 998, 999, 1000}, bound: 1200},
		{name: "climbing, but proven close", units: long, scores: []float64{990, 995, 1000}, bound: 1001, want: true},
		{name: "flat after little work", units: long / 10, scores: flat, bound: 1200},
		{name: "the first rounds of a whole city", units: 10 * long, scores: flat[:3], bound: 1200},
		{name: "flat while the prices move", units: long, scores: flat, bound: 1200, boundFell: 50},
		{name: "flat with a minimum and much room", units: long, scores: flat, bound: 1200, minimum: 1},
		{name: "the same a round later", units: 2 * long, scores: flat, bound: 1200, minimum: 1, want: true},
		{name: "minimums undecided", units: long, scores: flat, bound: 1200, undecided: true},
	} {
		task, best := &model.Task{Goal: model.MostInfluence, Minimums: []float64{0, c.minimum}}, &incumbent{}
		best.figures.Influence = slices.Max(c.scores)
		at := phase{
			schedule: &schedule{settings: problem.Settings{StopAtPlateau: true}, undecided: c.undecided},
			task:     task, incumbent: best, units: c.units, scores: c.scores, boundBefore: c.bound + c.boundFell,
			proof: proof{task: task, incumbent: best, bound: c.bound},
		}
		if got := at.onPlateau(); got != c.want {
			t.Errorf("%s: got %t", c.name, got)
		}
	}
}
