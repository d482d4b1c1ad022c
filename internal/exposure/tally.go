package exposure

import (
	"math"
	"slices"

	"zonereach/internal/dataset"
)

// visitGap is the pause, in seconds, from which a person's next point in a slot starts a new visit.
const visitGap = 30 * 60

// tally is one worker's scratch space. It turns one billboard's sorted passes into slots.
type tally struct {
	space   []pass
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

// count finds how many different people pass in each of the windows.
func (t *tally) count(p *passes, rows []pass, windows []dataset.Window) {
	if t.slots == nil || !slices.Equal(windows, t.windows) {
		t.use(windows)
	}
	for i := range t.slots {
		t.slots[i] = slotTally{lastKey: -1}
	}
	for _, row := range rows {
		key, when := p.locate(row)
		if at := t.slotAt[when.Clock()]; at >= 0 && t.slots[at].lastKey != key {
			t.slots[at].people++
			t.slots[at].lastKey = key
		}
	}
}

// layOut adds the counted slots that reach somebody, with room for their entries.
func (t *tally) layOut(e *Exposure, site int, probability float64) {
	entries := len(e.People)
	for i := range t.slots {
		if t.slots[i].people == 0 {
			continue
		}
		e.Start, e.Site, e.Windows = append(e.Start, entries), append(e.Site, int32(site)), append(e.Windows, t.windows[i])
		if e.SlotChance != nil {
			e.SlotChance = append(e.SlotChance, probability)
		}
		t.slots[i].next, t.slots[i].lastKey = entries, -1
		entries += t.slots[i].people
	}
	e.People, e.visits = e.People[:entries], e.visits[:entries]
	if e.EntryChance != nil {
		e.EntryChance = e.EntryChance[:entries]
	}
}

// fill lists each slot's people and their visits.
func (t *tally) fill(e *Exposure, p *passes, rows []pass) {
	for _, row := range rows {
		key, when := p.locate(row)
		at := t.slotAt[when.Clock()]
		if at < 0 {
			continue
		}
		slot := &t.slots[at]
		switch {
		case slot.lastKey != key:
			e.People[slot.next], e.visits[slot.next] = p.reached.number(key), 1
			if p.table != nil {
				_, e.EntryChance[slot.next] = p.tableRow(row)
			}
			slot.next++
		case p.table == nil && when-slot.lastSeen < visitGap:
		case e.visits[slot.next-1] < math.MaxUint8:
			e.visits[slot.next-1]++
		default:
			e.moreVisits[slot.next-1]++
		}
		slot.lastKey, slot.lastSeen = key, when
	}
}
