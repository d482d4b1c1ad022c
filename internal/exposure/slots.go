package exposure

import (
	"context"
	"slices"
	"sync/atomic"

	"zonereach/internal/dataset"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/parallel"
)

// intoSlots sorts each billboard's sightings into its slots.
//
// A group has at most as many entries as sightings, so each is given that much room in the result, and fills it
// without waiting for the others. The gaps are closed at the end.
func (c *counter) intoSlots(ctx context.Context, found sightings, progress func(float64)) (*Exposure, error) {
	grouping := newGrouping(c.dataset)
	room := make([]int, grouping.groups+1)
	for group := range grouping.groups {
		room[group+1] = room[group] + found.count(group)
	}
	total := room[grouping.groups]
	whole := &Exposure{Reach: problem.Reach{People: make([]problem.Person, total)}, visits: make([]uint8, total)}
	if c.dataset.Audience.Kind == dataset.AudienceTable || c.spec.ByPasses {
		whole.EntryChance = make([]float64, total)
	}
	if c.spec.ByPasses {
		whole.passes = &passChances{billboards: make([]billboardChances, len(c.dataset.Inventory.Billboards))}
	}
	parts := make([]*Exposure, grouping.groups)
	builders := make([]slotBuilder, parallel.Cores())
	var done atomic.Int64
	for stripe := range stripes {
		first, end := grouping.groupsOf(stripe)
		err := parallel.Each(ctx, end-first, func(worker, item int) error {
			b, group := &builders[worker], first+item
			b.counter, parts[group] = c, whole.emptyPartAt(room[group])
			found.gather(group, &b.gathered)
			b.addGroup(parts[group], group<<grouping.bits)
			progress(float64(done.Add(1)) / float64(grouping.groups))
			return nil
		})
		if err != nil {
			return nil, err
		}
		found.release(stripe)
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
	if e.passes != nil {
		part.passes = &passChances{billboards: e.passes.billboards}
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
		if joined.passes != nil {
			joined.passes.firstRepeat = append(joined.passes.firstRepeat, part.passes.firstRepeat...)
		}
	}
	joined.Start = append(joined.Start, len(joined.People))
	if len(joined.People) < cap(joined.People)/2 {
		joined.People, joined.visits, joined.EntryChance = slices.Clone(joined.People), slices.Clone(joined.visits), slices.Clone(joined.EntryChance)
	}
	return joined
}
