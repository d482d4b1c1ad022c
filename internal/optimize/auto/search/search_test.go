package search

import (
	"context"
	"math"
	"slices"
	"testing"

	"zonereach/internal/optimize/auto/model"
	"zonereach/internal/optimize/auto/work"
	"zonereach/internal/optimize/problemtest"
)

// The search gets no help from the relaxation here, nor from branch and bound.
func TestSearchAloneNearlyAlwaysFindsTheOptimumOfSmallProblems(t *testing.T) {
	tried, missed := 0, 0
	for seed := range uint64(400) {
		p := problemtest.Small(seed, 10)
		optimum := problemtest.Exhaustive(p)
		task := model.NewTask(p, model.MostInfluence, model.Minimums(p))
		if !optimum.Figures.Met() || len(task.Open) < 3 || optimum.Figures.Influence == 0 {
			continue
		}
		m := model.Build(task, nil, task.Open, work.Unlimited(context.Background()))
		usual := slices.Repeat([]float64{1}, len(task.Minimums))
		guide := Guide{OfBudget: 0.5 * optimum.Figures.Influence / float64(p.Budget), OfScope: make([]float64, len(usual)), Typical: usual}
		if last := len(usual) - 1; task.Minimums[last] > 0 {
			guide.OfScope[last] = 0.1 // so that this zone is refined
		}
		found := Improve(m, make([]bool, m.Items()), true, guide, seed, work.NewMeter(context.Background(), 2_000_000))
		if tried++; found.Chosen == nil || found.Score < optimum.Figures.Influence*(1-1e-6) {
			missed++
			continue
		}
		plan := m.Plan(found.Chosen)
		figures := p.Evaluate(plan)
		if err := p.Check(plan); err != nil || !figures.Met() || math.Abs(figures.Influence-found.Score) > 1e-9*found.Score {
			t.Fatalf("seed %d: claimed %v for a plan with %+v (%v)", seed, found.Score, figures, err)
		}
	}
	if tried < 100 || missed > tried/20 {
		t.Errorf("missed the optimum of %d problems in %d", missed, tried)
	}
}

func TestExponentialDrawsHaveAMeanOfOne(t *testing.T) {
	const draws = 100_000
	r, mean := random(1), 0.0
	for range draws {
		mean += r.exponential() / draws
	}
	if math.Abs(mean-1) > 0.02 {
		t.Errorf("the mean is %v", mean)
	}
}
