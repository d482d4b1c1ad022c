package population

import (
	"context"
	"math/rand/v2"

	"zonereach/internal/dataset"
	"zonereach/internal/exposure"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/parallel"
)

// The sampled people are dealt into folds, each of which is left out in turn. Under the last number, nobody is.
const (
	folds    = 5
	everyone = folds
)

// sample is a problem as the sampled people pose it. One of them stands for several of its people, one in each flight.
type sample struct {
	problem.Problem
	exposure   *exposure.Exposure
	windows    []dataset.Window
	inExposure func([]problem.Slot) []problem.Slot
	// fold has an entry for each of the problem's people.
	fold   []uint8
	locked []bool
	// meanWeight is that of the problem's people.
	meanWeight float64
	// size is the whole sample's effective size under its weights (Kish, 1965).
	size float64
}

func newSample(given Sample) *sample {
	p, e := given.Problem, given.Exposure
	s := &sample{
		Problem: *p, exposure: e, windows: given.Windows, inExposure: given.InExposure,
		fold: make([]uint8, len(p.Weights)), locked: make([]bool, p.Slots()), meanWeight: 1, size: 1,
	}
	for _, slot := range p.Locked {
		s.locked[slot] = true
	}
	random := rand.New(rand.NewPCG(1, 1))
	var hand [folds]uint8
	for i := range hand {
		hand[i] = uint8(i)
	}
	dealt, last := 0, int32(-1)
	var count, sum, squares float64
	for u, weight := range p.Weights {
		if weight == 0 {
			continue
		}
		if e.Sampled[u] != last {
			if dealt%folds == 0 {
				random.Shuffle(folds, func(i, j int) { hand[i], hand[j] = hand[j], hand[i] })
			}
			dealt, last = dealt+1, e.Sampled[u]
		}
		s.fold[u] = hand[(dealt-1)%folds]
		count, sum, squares = count+1, sum+weight, squares+weight*weight
	}
	if squares > 0 {
		s.meanWeight = sum / count
		s.size = float64(e.SampledPeople) * sum / squares * s.meanWeight
	}
	return s
}

// A scope lists the slots that may be bought: anywhere, or in one zone.
type scope []problem.Slot

// scopes returns the whole market's, and then each zone's.
func (s *sample) scopes() []scope {
	scopes := make([]scope, 1+len(s.Minimums))
	for slot := range problem.Slot(s.Slots()) {
		if !s.IsBanned(slot) {
			s.addTo(scopes, slot)
		}
	}
	return scopes
}

func (s *sample) addTo(scopes []scope, slot problem.Slot) {
	scopes[0] = append(scopes[0], slot)
	for _, z := range s.ZonesOf(slot) {
		scopes[1+z] = append(scopes[1+z], slot)
	}
}

// costOf includes an even share of the billboard's fixed cost.
func (s *sample) costOf(slot problem.Slot, slotsOfBoard int) float64 {
	cost := float64(s.Cost[slot])
	if s.FixedCost != nil {
		cost += float64(s.FixedCost[s.Site[slot]]) / float64(slotsOfBoard)
	}
	return cost
}

// scaled is a chance under a slot's factor.
func scaled(chance float64, factor float32) float64 {
	if chance *= float64(factor); chance < 1 {
		return chance
	}
	return 1
}

// smooth returns the sample's reach with each slot's chances scaled by its factor.
func (s *sample) smooth(ctx context.Context, factors []float32) (problem.Reach, error) {
	reach := s.Reach
	if s.EntryChance == nil {
		reach.SlotChance = make([]float64, len(factors))
		for slot, factor := range factors {
			reach.SlotChance[slot] = scaled(s.SlotChance[slot], factor)
		}
		return reach, nil
	}
	reach.EntryChance = make([]float64, len(s.EntryChance))
	return reach, inBatches(ctx, len(factors), func(_, slot int) {
		for entry := s.Start[slot]; entry < s.Start[slot+1]; entry++ {
			reach.EntryChance[entry] = scaled(s.EntryChance[entry], factors[slot])
		}
	})
}

// inBatches is parallel.Each for items that are too small to hand out singly.
func inBatches(ctx context.Context, count int, work func(worker, item int)) error {
	const size = 64
	return parallel.Each(ctx, (count+size-1)/size, func(worker, batch int) error {
		for item := batch * size; item < min((batch+1)*size, count); item++ {
			work(worker, item)
		}
		return nil
	})
}
