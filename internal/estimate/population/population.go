// Package population plans for the people behind a sample, and says what to expect of them.
// docs/accuracy.md gives the method, and how far it holds.
//
// Nothing here depends on the budget, the minimums or the rules. So a plan has the same figures in every request
// that differs only in those, which budget curves and fixes rely on.
package population

import (
	"context"

	"zonereach/internal/dataset"
	"zonereach/internal/estimate"
	"zonereach/internal/exposure"
	"zonereach/internal/optimize/problem"
)

// Sample is a problem on an audience's exposure. Its costs, zones, locks and bans are read.
type Sample struct {
	Problem  *problem.Problem
	Exposure *exposure.Exposure
	// The problem may have slots that the exposure lacks, which reach nobody. So Windows goes by the problem's numbers,
	// and InExposure turns those into the exposure's.
	Windows    []dataset.Window
	InExposure func([]problem.Slot) []problem.Slot
}

// Model is a sample's problem with its accidents smoothed away. It is never changed.
type Model struct {
	// Reach takes the place of the problem's own. It has the same slots and people, with other chances.
	Reach problem.Reach
	*fit
	sample *sample
}

// fit is what is learned from a sample.
type fit struct {
	// Scales turn influence under the model's Reach into what to expect of the population.
	Scales estimate.Scales
	// Ceilings holds the most that each zone can be expected to reach.
	Ceilings []float64

	// factors scale each slot's chances, as learned with each fold left out, and with none.
	factors [folds + 1][]float32
	// passers counts, for the whole market and then each zone, the sampled people who pass what may be bought there.
	passers []int
}

// Fit learns a sample's model.
func Fit(ctx context.Context, given Sample) (_ *Model, err error) {
	s := newSample(given)
	key := s.key()
	learned, known := recentFits.Get(key)
	if !known {
		if learned, err = s.learn(ctx); err != nil {
			return nil, err
		}
		recentFits.Add(key, learned)
	}
	return &Model{s.smooth(learned.factors[everyone]), learned, s}, nil
}

func (s *sample) learn(ctx context.Context) (*fit, error) {
	counts, err := s.count(ctx)
	if err != nil {
		return nil, err
	}
	shrink, err := fitShrinkage(ctx, counts)
	if err != nil {
		return nil, err
	}
	factors, err := shrink.factors(ctx, counts)
	if err != nil {
		return nil, err
	}
	return counts.calibrate(ctx, factors)
}

// Ceilings returns those of Fit's model, for far less work.
func Ceilings(ctx context.Context, given Sample) ([]float64, error) {
	s := newSample(given)
	found, err := s.ceilings(ctx, s.scopes()[1:], nil)
	ceilings := make([]float64, len(found))
	for z := range found {
		ceilings[z] = found[z].expected
	}
	return ceilings, err
}
