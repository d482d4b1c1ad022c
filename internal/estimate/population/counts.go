package population

import (
	"context"

	"zonereach/internal/optimize/problem"
	"zonereach/internal/parallel"
)

// tally describes the sampled people of a slot or a billboard. Influence is in mean weights, so single precision will do.
type tally struct {
	people, influence float32
	// squares adds up the square of each person's influence.
	squares float32
}

func (t *tally) addPerson(influence float32) {
	t.people, t.influence, t.squares = t.people+1, t.influence+influence, t.squares+influence*influence
}

// effective is how many equal people would give as steady a figure. A few regulars among many make it small.
func (t tally) effective() float64 {
	return float64(t.influence) * float64(t.influence) / float64(t.squares)
}

type byFold [folds]tally

// without adds up the other folds.
func (b *byFold) without(fold int) (sum tally) {
	for f, t := range b {
		if f != fold {
			sum = tally{sum.people + t.people, sum.influence + t.influence, sum.squares + t.squares}
		}
	}
	return sum
}

// board is a billboard's slots, from first up to end.
type board struct {
	first, end problem.Slot
	byFold
}

// counts holds what the shrinkage is learned from.
type counts struct {
	*sample
	slots  []byFold
	boards []board
	// markets has an entry for each fold left out, and for everyone.
	markets [folds + 1]market
}

// market holds the averages that a slot is compared with.
type market struct {
	people, perPerson, perCost float64
	// day is the share of all influence in each hour.
	day hourly
}

func (s *sample) count(ctx context.Context) (*counts, error) {
	c := &counts{sample: s, slots: make([]byFold, s.Slots())}
	for slot := range problem.Slot(s.Slots()) {
		if slot == 0 || s.Site[slot] != s.Site[slot-1] {
			c.boards = append(c.boards, board{first: slot})
		}
		c.boards[len(c.boards)-1].end = slot + 1
	}
	counters := make([]boardCounter, parallel.Cores())
	if err := inBatches(ctx, len(c.boards), func(worker, b int) { counters[worker].count(c, &c.boards[b]) }); err != nil {
		return nil, err
	}
	return c, parallel.Each(ctx, len(c.markets), func(_, fold int) error {
		c.markets[fold] = c.marketWithout(fold)
		return nil
	})
}

// boardCounter is one worker's scratch space.
type boardCounter struct {
	// influence is indexed by sampled person, and is all zero between billboards.
	influence []float32
	// seen lists the people of a billboard's slots, with their influence there as their weight.
	seen, fetched []member
}

func (w *boardCounter) count(c *counts, b *board) {
	// Less than this would round to nothing once squared.
	const negligible = 1e-15
	if w.influence == nil {
		w.influence = make([]float32, c.sampled+1)
	}
	for slot := b.first; slot < b.end; slot++ {
		// Reading them all in a tight loop lets the processor fetch them together.
		members := w.fetched[:0]
		for _, u := range c.PeopleOf(slot) {
			members = append(members, c.members[u])
		}
		w.fetched = members
		var influence float32
		for i, m := range members {
			influence += m.weight * float32(c.Chance(slot, i))
			if i+1 < len(members) && members[i+1].id == m.id {
				continue
			}
			if influence > negligible {
				c.slots[slot][m.fold()].addPerson(influence)
				w.seen = append(w.seen, member{influence, m.id})
			}
			influence = 0
		}
	}
	for _, m := range w.seen {
		w.influence[m.person()] += m.weight
	}
	for _, m := range w.seen {
		if influence := w.influence[m.person()]; influence > 0 {
			b.byFold[m.fold()].addPerson(influence)
			w.influence[m.person()] = 0
		}
	}
	w.seen = w.seen[:0]
}

func (c *counts) marketWithout(fold int) (m market) {
	var influence, cost, inParts float64
	for slot := range c.slots {
		t := c.slots[slot].without(fold)
		if t.people == 0 {
			continue
		}
		m.people, influence, cost = m.people+float64(t.people), influence+float64(t.influence), cost+float64(c.Cost[slot])
		if window := c.windows[slot]; isPartOfDay(window) {
			m.day.spread(window, float64(t.influence))
			inParts += float64(t.influence)
		}
	}
	m.perPerson, m.perCost = influence/m.people, influence/cost
	for hour := range m.day {
		m.day[hour] /= inParts
	}
	return m
}
