package exposure

import (
	"math"
	"slices"

	"zonereach/internal/dataset"
)

// visitGap is the pause, in seconds, from which a person's next moment in view starts a new visit, or a new pass.
const visitGap = 30 * 60

// slotBuilder turns one billboard's sorted sightings after another into slots. Each worker has its own.
type slotBuilder struct {
	*counter
	gathered
	windows  []dataset.Window
	nightEnd dataset.Clock
	// slotAt gives the index in windows for each minute of the day, or −1.
	slotAt [dataset.DayMinutes]int16
	slots  []slotCursor
}

// slotCursor counts what a slot holds, and then says where its next entry and its next repeat go.
type slotCursor struct {
	// repeats counts the sightings of those who have more than one.
	people, repeats       int
	nextEntry, nextRepeat int
	lastKey               int
	lastSeen              dataset.LocalTime
	lastRepeated          bool
}

// addGroup adds the slots of the gathered billboards.
func (b *slotBuilder) addGroup(e *Exposure, firstSite int) {
	for member := range len(b.start) - 1 {
		site, from, to := firstSite+member, b.start[member], b.start[member+1]
		if from == to {
			continue
		}
		probability := b.probability(site)
		if b.table == nil && probability <= 0 {
			continue
		}
		b.use(site)
		b.count(b.rows[from:to])
		repeats := b.layOut(e, site, probability)
		if !b.spec.ByPasses {
			b.fillVisits(e, b.rows[from:to])
			continue
		}
		chances := &e.passes.billboards[site]
		chances.probability = probability
		if b.table != nil || b.dataset.Inventory.Billboards[site].LoopS > 0 {
			chances.repeats = make([]float64, repeats)
		}
		b.fillPasses(e, chances, from, to)
	}
}

func (b *slotBuilder) use(site int) {
	b.nightEnd = b.schedule.nightEnd(site)
	windows := b.schedule.Slots(site)
	if b.slots != nil && slices.Equal(windows, b.windows) {
		return
	}
	b.windows, b.slots = windows, make([]slotCursor, len(windows))
	for minute := range b.slotAt {
		b.slotAt[minute] = -1
	}
	for slot, window := range windows {
		for i := range window.Minutes() {
			b.slotAt[(int(window.Start)+i)%dataset.DayMinutes] = int16(slot)
		}
	}
}

// locate returns a sighting's slot, or nil when it counts in none, with its key in the reached set and its time.
func (b *slotBuilder) locate(row sighting) (slot *slotCursor, key int, when dataset.LocalTime) {
	var flight int32
	if b.table != nil {
		when, _ = b.table.at(row)
	} else {
		when = dataset.LocalTime(row)
		flight = b.span.flightAt(when, b.nightEnd)
	}
	at := b.slotAt[when.Clock()]
	if at < 0 || flight < 0 {
		return nil, 0, 0
	}
	return &b.slots[at], b.reached.key(row.person(), flight), when
}

// count finds how many different people each slot has.
func (b *slotBuilder) count(rows []sighting) {
	for i := range b.slots {
		b.slots[i] = slotCursor{lastKey: -1}
	}
	for _, row := range rows {
		switch slot, key, _ := b.locate(row); {
		case slot == nil:
		case slot.lastKey != key:
			slot.people, slot.lastKey, slot.lastRepeated = slot.people+1, key, false
		case slot.lastRepeated:
			slot.repeats++
		default:
			slot.repeats, slot.lastRepeated = slot.repeats+2, true
		}
	}
}

// layOut adds the counted slots that reach somebody, with room for their entries. It returns their repeats.
func (b *slotBuilder) layOut(e *Exposure, site int, probability float64) (repeats int) {
	entries := len(e.People)
	for i := range b.slots {
		slot := &b.slots[i]
		if slot.people == 0 {
			continue
		}
		e.Start, e.Site, e.Windows = append(e.Start, entries), append(e.Site, int32(site)), append(e.Windows, b.windows[i])
		if e.SlotChance != nil {
			e.SlotChance = append(e.SlotChance, probability)
		}
		if e.passes != nil {
			e.passes.firstRepeat = append(e.passes.firstRepeat, uint32(repeats))
		}
		slot.nextEntry, slot.nextRepeat, slot.lastKey = entries, repeats, -1
		entries, repeats = entries+slot.people, repeats+slot.repeats
	}
	e.People, e.visits = e.People[:entries], e.visits[:entries]
	if e.EntryChance != nil {
		e.EntryChance = e.EntryChance[:entries]
	}
	return repeats
}

// fillVisits lists each slot's people and their visits.
func (b *slotBuilder) fillVisits(e *Exposure, rows []sighting) {
	for _, row := range rows {
		slot, key, when := b.locate(row)
		if slot == nil {
			continue
		}
		if slot.lastKey != key {
			entry := b.addEntry(e, slot, key)
			if b.table != nil {
				_, e.EntryChance[entry] = b.table.at(row)
			}
		} else if b.table != nil || when-slot.lastSeen >= visitGap {
			e.addVisit(slot.nextEntry - 1)
		}
		slot.lastSeen = when
	}
}

// fillPasses lists each slot's people, with the chance that at least one of their passes is seen.
func (b *slotBuilder) fillPasses(e *Exposure, chances *billboardChances, from, to int) {
	for i := from; i < to; i++ {
		slot, key, _ := b.locate(b.rows[i])
		if slot == nil {
			continue
		}
		var chance float64
		if b.table != nil {
			_, chance = b.table.at(b.rows[i])
		} else {
			chance = chances.probability * float64(b.loopShares[i])
		}
		if slot.lastKey != key {
			e.EntryChance[b.addEntry(e, slot, key)] = chance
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
		e.addVisit(entry)
	}
}

func (b *slotBuilder) addEntry(e *Exposure, slot *slotCursor, key int) (entry int) {
	entry = slot.nextEntry
	e.People[entry], e.visits[entry] = b.reached.number(key), 1
	slot.nextEntry, slot.lastKey = entry+1, key
	return entry
}

func (e *Exposure) addVisit(entry int) {
	if e.visits[entry] < math.MaxUint8 {
		e.visits[entry]++
	} else {
		e.moreVisits[entry]++
	}
}
