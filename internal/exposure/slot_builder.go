package exposure

import (
	"iter"
	"math"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/optimize/problem"
)

// slotBuilder turns one billboard's sightings after another into slots. Each worker has its own.
type slotBuilder struct {
	slotting
	// loaded is the number of the list, and site that of its billboard.
	loaded, site int
	records      []record
	// chances begins with a 1, for the records that have none.
	chances []float64

	// The timetable is one of two, for billboards with one window and with more, since these often take turns.
	*timetable
	timetables [2]timetable
	slots      [minuteValues]slotCursor

	moreVisits map[int]int
}

// A timetable places each minute of the day.
// Its arrays are as long as a record's minute can be, which spares every sighting the checks of their bounds.
type timetable struct {
	windows  []dataset.Window
	nightEnd dataset.Clock
	// slotAt has an index in windows, or −1, and endsNight marks the minutes that belong to the day before.
	slotAt    [minuteValues]int32
	endsNight [minuteValues]bool
}

func (t *timetable) set(windows []dataset.Window, nightEnd dataset.Clock) {
	if nightEnd == t.nightEnd && slices.Equal(windows, t.windows) {
		return
	}
	t.windows, t.nightEnd = windows, nightEnd
	for minute := range dataset.Clock(dataset.DayMinutes) {
		t.slotAt[minute], t.endsNight[minute] = -1, minute < nightEnd
	}
	for slot, window := range windows {
		for i := range window.Minutes() {
			t.slotAt[(int(window.Start)+i)%dataset.DayMinutes] = int32(slot)
		}
	}
}

// A tally counts the different people and the sightings in one of a billboard's windows.
type tally struct{ window, people, sightings int32 }

// slotCursor counts a slot's people, and then says where its next entry and its next repeat go.
type slotCursor struct {
	people, sightings     int32
	lastKey               int32
	lastSeen              dataset.LocalTime
	nextEntry, nextRepeat int
}

// load readies a list's sightings to be placed in the windows.
func (b *slotBuilder) load(list int, windows []dataset.Window) {
	b.loaded, b.site, b.records = list, int(b.sites[list]), b.appendRecords(b.records[:0], list)
	for i := range windows {
		b.slots[i] = slotCursor{lastKey: nobody}
	}
	if b.members.outside != nil {
		b.leaveOutOthers()
	}
	b.timetable = &b.timetables[oneIf(len(windows) > 1)]
	b.set(windows, b.schedule.nightEnd(b.site))
}

// leaveOutOthers moves the sightings of those who are not members to a date that never counts.
func (b *slotBuilder) leaveOutOthers() {
	var person int32
	for i := range b.records {
		r := &b.records[i]
		if r.head == leap {
			person = r.leapsTo()
		} else if person += r.step(); !b.members.has(person) {
			r.date = math.MaxUint16
		}
	}
}

type placedSighting struct {
	*record
	// key is that of the person and the flight in the reached set.
	key int32
	// slot and chance are indexes.
	slot, chance uint32
}

// placed yields the billboard's sightings that count, in order of person and time.
// A change of hours waits for little else than the loops over it, into which it is inlined.
func (b *slotBuilder) placed() iter.Seq[placedSighting] {
	return func(yield func(placedSighting) bool) {
		var person int32
		var chances uint32
		records := b.records
		for i := range records {
			r := &records[i]
			if r.head == leap {
				person = r.leapsTo()
				continue
			}
			has := uint32(r.head & hasChance)
			person, chances = person+r.step(), chances+has
			slot, flight := b.slotAt[r.minute()], b.flightAt[r.date][oneIf(b.endsNight[r.minute()])]
			if slot < 0 || flight == 0 {
				continue
			}
			if !yield(placedSighting{r, b.reached.key(person, flight-1), uint32(slot) % minuteValues, chances & -has}) {
				return
			}
		}
	}
}

// count marks the billboard's people as reached, and returns the tallies of the slots that have any.
func (b *slotBuilder) count() []tally {
	for s := range b.placed() {
		slot := &b.slots[s.slot]
		slot.people += int32(oneIf(slot.lastKey != s.key))
		slot.sightings, slot.lastKey = slot.sightings+1, s.key
		b.reached.mark(s.key)
	}
	tallies := make([]tally, 0, min(len(b.windows), len(b.records)))
	for i, slot := range b.slots[:len(b.windows)] {
		if slot.people > 0 {
			tallies = append(tallies, tally{int32(i), slot.people, slot.sightings})
		}
	}
	return tallies
}

// fill writes the slots that reach somebody, from the given slot and entry on.
func (b *slotBuilder) fill(e *Exposure, tallies []tally, number, entry int) {
	probability, firstEntry, repeats := b.probability(b.site), entry, 0
	for _, t := range tallies {
		e.Start[number], e.Site[number], e.Windows[number] = entry, int32(b.site), b.windows[t.window]
		if e.SlotChance != nil {
			e.SlotChance[number] = probability
		}
		if e.passes != nil {
			e.passes.firstRepeat[number] = uint32(repeats)
		}
		b.slots[t.window].nextEntry, b.slots[t.window].nextRepeat = entry, repeats
		// Those who pass again are at most as many as the passes after their first.
		again := t.sightings - t.people
		number, entry, repeats = number+1, entry+int(t.people), repeats+int(again+min(again, t.people))
	}
	// Writing the billboard's room in order fetches it from memory far sooner than its slots would, a little at a time.
	clear(e.People[firstEntry:entry])
	setToOne(e.visits[firstEntry:entry])
	if e.EntryChance != nil {
		clear(e.EntryChance[firstEntry:entry])
		b.chances = b.appendChances(append(b.chances[:0], 1), b.loaded)
	}
	if e.passes == nil {
		b.fillVisits(e)
	} else {
		board := &e.passes.billboards[b.site]
		if board.probability = probability; b.isTable() || b.dataset.Inventory.Billboards[b.site].LoopS > 0 {
			board.repeats = make([]float64, repeats)
		}
		b.fillPasses(e, board)
	}
	b.reached.number(e.People[firstEntry:entry])
}

func setToOne(visits []uint8) {
	for done := copy(visits, []uint8{1}); done < len(visits); {
		done += copy(visits[done:], visits[:done])
	}
}

// fillVisits lists the keys of each slot's people, and their visits.
func (b *slotBuilder) fillVisits(e *Exposure) {
	isTable := b.isTable()
	for s := range b.placed() {
		slot, time := &b.slots[s.slot], s.time()
		if slot.lastKey != s.key {
			if e.People[slot.nextEntry] = problem.Person(s.key); isTable {
				e.EntryChance[slot.nextEntry] = b.chances[s.chance]
			}
			slot.nextEntry, slot.lastKey = slot.nextEntry+1, s.key
		} else if isTable || time-slot.lastSeen >= visitGap {
			b.addVisit(e, slot.nextEntry-1)
		}
		slot.lastSeen = time
	}
}

// fillPasses lists the keys of each slot's people, with the chance that at least one of their passes is seen.
func (b *slotBuilder) fillPasses(e *Exposure, board *billboardChances) {
	for s := range b.placed() {
		slot, chance := &b.slots[s.slot], board.probability*b.chances[s.chance]
		if slot.lastKey == s.key {
			b.addPass(e, board.repeats, slot, chance)
			continue
		}
		entry := slot.nextEntry
		slot.nextEntry, slot.lastKey = entry+1, s.key
		e.People[entry], e.EntryChance[entry] = problem.Person(s.key), chance
	}
}

// addPass takes in another pass of the slot's last person.
func (b *slotBuilder) addPass(e *Exposure, repeats []float64, slot *slotCursor, chance float64) {
	entry := slot.nextEntry - 1
	if repeats != nil {
		if e.visits[entry] == 1 {
			repeats[slot.nextRepeat] = e.EntryChance[entry]
			slot.nextRepeat++
		}
		repeats[slot.nextRepeat] = chance
		slot.nextRepeat++
	}
	e.EntryChance[entry] += (1 - e.EntryChance[entry]) * chance
	b.addVisit(e, entry)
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
