package exposure

import (
	"context"
	"slices"
	"sync/atomic"

	"zonereach/internal/optimize/problem"
	"zonereach/internal/parallel"
)

// intoSlots sorts each billboard's passes into its slots.
//
// A group has at most as many entries as passes, so each is given that much room in the result, and fills it
// without waiting for the others. The gaps are closed at the end.
func (p *passes) intoSlots(ctx context.Context, schedule *Schedule, progress func(float64)) (*Exposure, error) {
	room := make([]int, p.groups()+1)
	for c := range p.chunks {
		for group, start := range p.chunks[c].groupStart {
			room[group] += start
		}
	}
	total := room[p.groups()]
	whole := &Exposure{Reach: problem.Reach{People: make([]problem.Person, total)}, visits: make([]uint8, total)}
	if p.table != nil {
		whole.EntryChance = make([]float64, total)
	}
	parts := make([]*Exposure, p.groups())
	tallies := make([]tally, parallel.Cores())
	var done atomic.Int64
	err := parallel.Each(ctx, p.groups(), func(worker, group int) error {
		t, part := &tallies[worker], whole.emptyPartAt(room[group])
		var start []int
		t.space, start = p.gather(group, t.space)
		for member := range len(start) - 1 {
			site, rows := group<<p.groupBits+member, t.space[start[member]:start[member+1]]
			if len(rows) > 0 && (p.table != nil || schedule.inventory.Billboards[site].Probability > 0) {
				slices.Sort(rows)
				t.count(p, rows, schedule.Slots(site))
				t.layOut(part, site, schedule.inventory.Billboards[site].Probability)
				t.fill(part, p, rows)
			}
		}
		parts[group] = part
		progress(float64(done.Add(1)) / float64(p.groups()))
		return nil
	})
	if err != nil {
		return nil, err
	}
	return whole.join(parts), nil
}

// emptyPartAt returns an exposure whose entries, as they are added, go into this one's from the given entry on.
func (e *Exposure) emptyPartAt(entry int) *Exposure {
	part := &Exposure{Reach: problem.Reach{People: e.People[entry:entry]}, visits: e.visits[entry:entry], moreVisits: map[int]int{}}
	if e.EntryChance != nil {
		part.EntryChance = e.EntryChance[entry:entry]
	} else {
		part.SlotChance = []float64{}
	}
	return part
}

// join moves the parts' entries together, in the room that they already share.
func (e *Exposure) join(parts []*Exposure) *Exposure {
	joined := e.emptyPartAt(0)
	for _, part := range parts {
		before := len(joined.People)
		for _, start := range part.Start {
			joined.Start = append(joined.Start, before+start)
		}
		for entry, more := range part.moreVisits {
			joined.moreVisits[before+entry] = more
		}
		joined.Site, joined.Windows = append(joined.Site, part.Site...), append(joined.Windows, part.Windows...)
		joined.SlotChance, joined.EntryChance = append(joined.SlotChance, part.SlotChance...), append(joined.EntryChance, part.EntryChance...)
		joined.People, joined.visits = append(joined.People, part.People...), append(joined.visits, part.visits...)
	}
	joined.Start = append(joined.Start, len(joined.People))
	if len(joined.People) < cap(joined.People)/2 {
		joined.People, joined.visits, joined.EntryChance = slices.Clone(joined.People), slices.Clone(joined.visits), slices.Clone(joined.EntryChance)
	}
	return joined
}
