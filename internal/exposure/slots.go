package exposure

import (
	"context"
	"slices"
	"sync/atomic"

	"zonereach/internal/dataset"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/parallel"
)

// visitGap is the pause, in seconds, from which a person's next point in a slot starts a new visit.
const visitGap = 30 * 60

// intoSlots sorts each billboard's passes into its slots. It counts first, so that the result is allocated once.
func (p *passes) intoSlots(ctx context.Context, schedule *Schedule, progress func(float64)) (*Exposure, error) {
	sites := len(p.start) - 1
	tallies := make([]tally, parallel.Cores())
	firstSlot, firstEntry := make([]int, sites+1), make([]int, sites+1)
	var done atomic.Int64
	eachSite := func(work func(t *tally, site int)) error {
		return parallel.Each(ctx, sites, func(worker, site int) error {
			if len(p.of(site)) > 0 && (p.table != nil || schedule.inventory.Billboards[site].Probability > 0) {
				tallies[worker].use(schedule.Slots(site))
				work(&tallies[worker], site)
			}
			if count := done.Add(1); count%256 == 0 {
				progress(float64(count) / float64(2*sites))
			}
			return nil
		})
	}
	err := eachSite(func(t *tally, site int) {
		slices.Sort(p.of(site))
		firstSlot[site+1], firstEntry[site+1] = t.count(p, site)
	})
	if err != nil {
		return nil, err
	}
	for site := range sites {
		firstSlot[site+1] += firstSlot[site]
		firstEntry[site+1] += firstEntry[site]
	}
	exposure := newExposure(firstSlot[sites], firstEntry[sites], p.table != nil)
	return exposure, eachSite(func(t *tally, site int) {
		t.count(p, site)
		t.layOut(exposure, site, firstSlot[site], firstEntry[site], schedule.inventory.Billboards[site].Probability)
		t.fill(exposure, p, site)
	})
}

func (p *passes) of(site int) []pass { return p.all[p.start[site]:p.start[site+1]] }

func newExposure(slots, entries int, chancePerEntry bool) *Exposure {
	exposure := &Exposure{
		Reach:   problem.Reach{Start: make([]int, slots+1), People: make([]problem.Person, entries), Site: make([]int32, slots)},
		Windows: make([]dataset.Window, slots),
		Visits:  make([]uint32, entries),
	}
	exposure.Start[slots] = entries
	if chancePerEntry {
		exposure.EntryChance = make([]float64, entries)
	} else {
		exposure.SlotChance = make([]float64, slots)
	}
	return exposure
}

// tally is one worker's scratch space for the billboard in hand.
type tally struct {
	windows []dataset.Window
	// slotAt gives the index in windows for each minute of the day, or −1.
	slotAt [dataset.DayMinutes]int16
	slots  []slotTally
}

type slotTally struct {
	people int
	// next is where the slot's next entry goes.
	next     int
	lastKey  int
	lastSeen dataset.LocalTime
}

func (t *tally) use(windows []dataset.Window) {
	if t.slots != nil && slices.Equal(windows, t.windows) {
		return
	}
	t.windows, t.slots = windows, make([]slotTally, len(windows))
	for minute := range t.slotAt {
		t.slotAt[minute] = -1
	}
	for slot, window := range windows {
		for i := range window.Minutes() {
			t.slotAt[(int(window.Start)+i)%dataset.DayMinutes] = int16(slot)
		}
	}
}

// count finds how many different people pass in each slot, and returns the totals over slots that have any.
func (t *tally) count(p *passes, site int) (slots, entries int) {
	for i := range t.slots {
		t.slots[i] = slotTally{lastKey: -1}
	}
	for _, row := range p.of(site) {
		key, when := p.locate(row)
		if at := t.slotAt[when.Clock()]; at >= 0 && t.slots[at].lastKey != key {
			slot := &t.slots[at]
			if slot.people == 0 {
				slots++
			}
			slot.people++
			slot.lastKey = key
			entries++
		}
	}
	return slots, entries
}

// layOut creates the counted slots that reach somebody.
func (t *tally) layOut(e *Exposure, site, slot, entry int, probability float64) {
	for i := range t.slots {
		if t.slots[i].people == 0 {
			continue
		}
		e.Start[slot], e.Site[slot], e.Windows[slot] = entry, int32(site), t.windows[i]
		if e.SlotChance != nil {
			e.SlotChance[slot] = probability
		}
		t.slots[i].next, t.slots[i].lastKey = entry, -1
		slot, entry = slot+1, entry+t.slots[i].people
	}
}

// fill lists each slot's people and their visits.
func (t *tally) fill(e *Exposure, p *passes, site int) {
	for _, row := range p.of(site) {
		key, when := p.locate(row)
		at := t.slotAt[when.Clock()]
		if at < 0 {
			continue
		}
		slot := &t.slots[at]
		switch {
		case slot.lastKey != key:
			e.People[slot.next], e.Visits[slot.next] = p.reached.number(key), 1
			if p.table != nil {
				_, e.EntryChance[slot.next] = p.tableRow(row)
			}
			slot.next++
		case p.table != nil || when-slot.lastSeen >= visitGap:
			e.Visits[slot.next-1]++
		}
		slot.lastKey, slot.lastSeen = key, when
	}
}
