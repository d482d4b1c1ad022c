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
	// members has an entry for each of the problem's people, and sampled counts the people behind them.
	members []member
	sampled int
	locked  []bool
	// foldsUsed is how many folds are left out in turn, and visitsPerEntry bounds the work on each.
	foldsUsed, visitsPerEntry int
	// meanWeight is that of the problem's people.
	meanWeight float64
	// size is the whole sample's effective size under its weights (Kish, 1965).
	size float64
}

// member is all that counting needs of one of the problem's people, in one read of memory.
type member struct {
	// weight is in mean weights.
	weight float32
	// id holds the sampled person's number, from 1, and their fold. It is 0 for a person without weight.
	id uint32
}

const foldBits = 3

func (m member) person() uint32 { return m.id >> foldBits }

func (m member) fold() int { return int(m.id & (1<<foldBits - 1)) }

func newSample(given Sample) *sample {
	p, e := given.Problem, given.Exposure
	s := &sample{
		Problem: *p, exposure: e, windows: given.Windows, inExposure: given.InExposure,
		members: make([]member, len(p.Weights)), locked: make([]bool, p.Slots()), meanWeight: 1, size: 1,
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
		s.members[u].id = uint32(dealt)<<foldBits | uint32(hand[(dealt-1)%folds])
		count, sum, squares = count+1, sum+weight, squares+weight*weight
	}
	if squares > 0 {
		s.meanWeight = sum / count
		s.size = float64(e.SampledPeople) * sum / squares * s.meanWeight
	}
	for u, weight := range p.Weights {
		s.members[u].weight = float32(weight / s.meanWeight)
	}
	s.sampled = dealt
	s.boundWork()
	return s
}

// boundWork spares a large sample, where fewer folds hold plenty of people, and luck fades early as a plan grows.
func (s *sample) boundWork() {
	const fewestFolds, entriesTimesFolds, visitsPerFold = 2, 50_000_000, 20_000_000
	entries := 1
	for slot := range problem.Slot(s.Slots()) {
		entries += len(s.PeopleOf(slot)) * (1 + len(s.ZonesOf(slot)))
	}
	s.foldsUsed, s.visitsPerEntry = min(max(entriesTimesFolds/entries, fewestFolds), folds), max(visitsPerFold/entries, 1)
}

func (s *sample) entriesOf(slots scope) (entries int) {
	for _, slot := range slots {
		entries += len(s.PeopleOf(slot))
	}
	return entries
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

// smooth returns the sample's reach with each slot's chances scaled by its factor.
func (s *sample) smooth(factors []float32) problem.Reach {
	reach := s.Reach
	if s.EntryChance != nil {
		reach.EntryFactor = factors
		return reach
	}
	reach.SlotChance = make([]float64, len(factors))
	for slot, factor := range factors {
		reach.SlotChance[slot] = problem.Scaled(s.SlotChance[slot], factor)
	}
	return reach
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
