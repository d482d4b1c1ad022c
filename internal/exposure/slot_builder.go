package exposure

import (
	"math"
	"slices"

	"zonereach/internal/dataset"
)

// slotBuilder turns one billboard's sightings after another into slots. Each worker has its own.
type slotBuilder struct {
	*slotting
	site    int
	windows []dataset.Window
	// slotAt gives the index in windows for each minute of the day, or −1.
	slotAt [dataset.DayMinutes]int16
	slots  []slotCursor
	// placed has the billboard's sightings that count, in order of person and time.
	placed     []placedSighting
	moreVisits map[int]int
}

type placedSighting struct {
	// key is that of the person and the flight in the reached set.
	key    int32
	time   dataset.LocalTime
	slot   int16
	chance float64
}

// slotCursor counts a slot's people, and then says where its next entry and its next repeat go.
type slotCursor struct {
	people, sightings     int
	nextEntry, nextRepeat int
	lastKey               int32
	lastSeen              dataset.LocalTime
}

// load places a list's sightings in the windows, and counts the different people in each.
func (b *slotBuilder) load(list int, windows []dataset.Window) {
	b.use(windows)
	b.site, b.placed = int(b.sites[list]), b.placed[:0]
	nightEnd := b.schedule.nightEnd(b.site)
	for i := 0; i < len(b.parts) && len(windows) > 0; i++ {
		if p := &b.parts[i]; p.start[list] < p.start[list+1] {
			b.place(p, list, nightEnd)
		}
	}
}

func (b *slotBuilder) use(windows []dataset.Window) {
	b.slots = resized(b.slots, len(windows))
	for i := range b.slots {
		b.slots[i] = slotCursor{lastKey: nobody}
	}
	if slices.Equal(windows, b.windows) {
		return
	}
	b.windows = windows
	for minute := range b.slotAt {
		b.slotAt[minute] = -1
	}
	for slot, window := range windows {
		for i := range window.Minutes() {
			b.slotAt[(int(window.Start)+i)%dataset.DayMinutes] = int16(slot)
		}
	}
}

func (b *slotBuilder) place(p *part, list int, nightEnd dataset.Clock) {
	placed, isDated := b.placed, !b.isTable()
	for s := range p.list(list) {
		at, flight := b.slotAt[s.time.Clock()], int32(0)
		if at >= 0 && isDated {
			flight = b.span.flightAt(s.time, nightEnd)
		}
		if at < 0 || flight < 0 || !b.members.has(s.person) {
			continue
		}
		slot, key := &b.slots[at], b.reached.key(s.person, flight)
		if slot.lastKey != key {
			slot.people++
		}
		slot.sightings, slot.lastKey = slot.sightings+1, key
		placed = append(placed, placedSighting{key, s.time, at, s.chance})
	}
	b.placed = placed
}

// size counts the slots that reach somebody, and their entries.
func (b *slotBuilder) size() (slots, entries int) {
	for _, slot := range b.slots {
		slots, entries = slots+min(slot.people, 1), entries+slot.people
	}
	return slots, entries
}

func (b *slotBuilder) markPeople() {
	for i := range b.placed {
		b.reached.mark(b.placed[i].key)
	}
}

// fill writes the slots that reach somebody, from the given slot and entry on.
func (b *slotBuilder) fill(e *Exposure, number, entry int) {
	probability, repeats := b.probability(b.site), 0
	for i := range b.slots {
		slot := &b.slots[i]
		if slot.people == 0 {
			continue
		}
		e.Start[number], e.Site[number], e.Windows[number] = entry, int32(b.site), b.windows[i]
		if e.SlotChance != nil {
			e.SlotChance[number] = probability
		}
		if e.passes != nil {
			e.passes.firstRepeat[number] = uint32(repeats)
		}
		slot.nextEntry, slot.nextRepeat, slot.lastKey = entry, repeats, nobody
		// Those who pass again are at most as many as the passes after their first.
		again := slot.sightings - slot.people
		number, entry, repeats = number+1, entry+slot.people, repeats+again+min(again, slot.people)
	}
	if e.passes == nil {
		b.fillVisits(e)
		return
	}
	chances := &e.passes.billboards[b.site]
	if chances.probability = probability; b.isTable() || b.dataset.Inventory.Billboards[b.site].LoopS > 0 {
		chances.repeats = make([]float64, repeats)
	}
	b.fillPasses(e, chances)
}

// fillVisits lists each slot's people and their visits.
func (b *slotBuilder) fillVisits(e *Exposure) {
	isTable := b.isTable()
	for _, s := range b.placed {
		slot := &b.slots[s.slot]
		if slot.lastKey != s.key {
			entry := b.addEntry(e, slot, s.key)
			if isTable {
				e.EntryChance[entry] = s.chance
			}
		} else if isTable || s.time-slot.lastSeen >= visitGap {
			b.addVisit(e, slot.nextEntry-1)
		}
		slot.lastSeen = s.time
	}
}

// fillPasses lists each slot's people, with the chance that at least one of their passes is seen.
func (b *slotBuilder) fillPasses(e *Exposure, chances *billboardChances) {
	for _, s := range b.placed {
		slot, chance := &b.slots[s.slot], chances.probability*s.chance
		if slot.lastKey != s.key {
			e.EntryChance[b.addEntry(e, slot, s.key)] = chance
			continue
		}
		entry := slot.nextEntry - 1
		if chances.repeats != nil {
			if e.visits[entry] == 1 {
				chances.repeats[slot.nextRepeat] = e.EntryChance[entry]
				slot.nextRepeat++
			}
			chances.repeats[slot.nextRepeat] = chance
			slot.nextRepeat++
		}
		e.EntryChance[entry] += (1 - e.EntryChance[entry]) * chance
		b.addVisit(e, entry)
	}
}

func (b *slotBuilder) addEntry(e *Exposure, slot *slotCursor, key int32) (entry int) {
	entry = slot.nextEntry
	e.People[entry], e.visits[entry] = b.reached.number(key), 1
	slot.nextEntry, slot.lastKey = entry+1, key
	return entry
}

func (b *slotBuilder) addVisit(e *Exposure, entry int) {
	if e.visits[entry] < math.MaxUint8 {
		e.visits[entry]++
		return
	}
	if b.moreVisits == nil {
		b.moreVisits = map[int]int{}
	}
	b.moreVisits[entry]++
}
