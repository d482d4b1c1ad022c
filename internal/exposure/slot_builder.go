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

// slotCursor counts what a slot holds, and then says where its next entry and its next loop share go.
type slotCursor struct {
	people, sightings    int
	nextEntry, nextShare int
	lastKey              int
	lastSeen             dataset.LocalTime
}

// addBillboard adds the slots of the billboard that has the gathered rows from one up to another.
func (b *slotBuilder) addBillboard(e *Exposure, site, from, to int) {
	probability := b.probability(site)
	if b.table == nil && probability <= 0 {
		return
	}
	b.use(site)
	b.count(b.rows[from:to])
	counted := b.layOut(e, site, probability)
	b.fill(e, b.rows[from:to])
	if len(b.loopShares) > 0 && b.dataset.Inventory.Billboards[site].LoopS > 0 {
		e.passes.loopShares[site] = b.sharesBySlot(b.rows[from:to], b.loopShares[from:to], counted)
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
		if slot, key, _ := b.locate(row); slot != nil {
			slot.sightings++
			if slot.lastKey != key {
				slot.people++
				slot.lastKey = key
			}
		}
	}
}

// layOut adds the counted slots that reach somebody, with room for their entries. It returns the sightings in them.
func (b *slotBuilder) layOut(e *Exposure, site int, probability float64) (sightings int) {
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
			e.passes.firstShare = append(e.passes.firstShare, uint32(sightings))
		}
		slot.nextEntry, slot.nextShare, slot.lastKey = entries, sightings, -1
		entries, sightings = entries+slot.people, sightings+slot.sightings
	}
	e.People, e.visits = e.People[:entries], e.visits[:entries]
	if e.EntryChance != nil {
		e.EntryChance = e.EntryChance[:entries]
	}
	return sightings
}

// fill lists each slot's people and their visits.
func (b *slotBuilder) fill(e *Exposure, rows []sighting) {
	rowsArePoints := b.table == nil && !b.spec.ByPasses
	for _, row := range rows {
		slot, key, when := b.locate(row)
		if slot == nil {
			continue
		}
		switch {
		case slot.lastKey != key:
			e.People[slot.nextEntry], e.visits[slot.nextEntry] = b.reached.number(key), 1
			if b.table != nil {
				_, e.EntryChance[slot.nextEntry] = b.table.at(row)
			}
			slot.nextEntry++
		case rowsArePoints && when-slot.lastSeen < visitGap:
		case e.visits[slot.nextEntry-1] < math.MaxUint8:
			e.visits[slot.nextEntry-1]++
		default:
			e.moreVisits[slot.nextEntry-1]++
		}
		slot.lastKey, slot.lastSeen = key, when
	}
}

// sharesBySlot puts the passes' loop shares in the order of the slots' entries.
func (b *slotBuilder) sharesBySlot(rows []sighting, shares []float32, counted int) []float32 {
	ordered := make([]float32, counted)
	for i, row := range rows {
		if slot, _, _ := b.locate(row); slot != nil {
			ordered[slot.nextShare] = shares[i]
			slot.nextShare++
		}
	}
	return ordered
}
