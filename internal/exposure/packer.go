package exposure

import "slices"

// A packer turns sightings into parts. They must come in order of person and time within each list.
//
// It sorts them into lists in two steps, first by group, so that neither writes to more places than the processor's
// cache holds.
type packer struct {
	lists  int
	groups [][]listed
	held   int
	parts  []part

	records []record
	chances []float64
}

const listsPerGroup = 128

// A listed sighting is one that is not yet packed.
type listed struct {
	sighting
	list int32
}

func newPacker(lists int) *packer {
	return &packer{lists: lists, groups: make([][]listed, (lists+listsPerGroup-1)/listsPerGroup)}
}

func (p *packer) add(list int32, s sighting) {
	group := &p.groups[uint32(list)/listsPerGroup]
	if len(*group) == cap(*group) {
		// Append alone grows by a quarter, and would leave four times as much garbage.
		*group = slices.Grow(*group, len(*group))
	}
	*group, p.held = append(*group, listed{s, list}), p.held+1
}

// full keeps few sightings unpacked, but enough that each list's stretch of a part is worth a visit.
func (p *packer) full() int {
	const fewest, perList, most = 100_000, 100, 4_000_000
	return min(fewest+perList*p.lists, most)
}

func (p *packer) packIfFull() {
	if p.held >= p.full() {
		p.pack()
	}
}

func (p *packer) pack() {
	if p.held == 0 {
		return
	}
	packed, room := part{start: make([]listStart, p.lists+1)}, 0
	p.records, p.chances = slices.Grow(p.records[:0], p.held+p.lists), p.chances[:0]
	for g, group := range p.groups {
		p.packGroup(group, packed.start[g*listsPerGroup+1:min((g+1)*listsPerGroup, p.lists)+1])
		p.groups[g], room = group[:0], room+cap(group)
	}
	// Where a file is in order of place, every group would otherwise keep the room of its busiest part.
	if room > 3*p.full() {
		clear(p.groups)
	}
	packed.records = slices.Clone(p.records)
	if slices.ContainsFunc(p.chances, func(chance float64) bool { return float64(float32(chance)) != chance }) {
		packed.doubles = slices.Clone(p.chances)
	} else {
		packed.singles = make([]float32, len(p.chances))
		for i, chance := range p.chances {
			packed.singles[i] = float32(chance)
		}
	}
	p.parts, p.held = append(p.parts, packed), 0
}

// A listCursor first counts a list's records and chances, and then says where the next of each goes.
type listCursor struct {
	listStart
	person int32
}

// beforeAnyone is so far from every person that a stretch begins with a leap.
const beforeAnyone = -leap

// packGroup appends a group's records and chances, and says where each of its lists ends.
func (p *packer) packGroup(group []listed, ends []listStart) {
	var cursors [listsPerGroup]listCursor
	for i := range cursors {
		cursors[i].person = beforeAnyone
	}
	for i := range group {
		s := &group[i]
		c := &cursors[uint32(s.list)%listsPerGroup]
		c.record += uint32(1 + oneIf(uint32(s.person-c.person) > longestStep))
		c.chance, c.person = c.chance+uint32(oneIf(s.chance != 1)), s.person
	}
	end := listStart{uint32(len(p.records)), uint32(len(p.chances))}
	for i := range ends {
		ends[i] = listStart{end.record + cursors[i].record, end.chance + cursors[i].chance}
		cursors[i], end = listCursor{end, beforeAnyone}, ends[i]
	}
	records := slices.Grow(p.records, int(end.record)-len(p.records))[:end.record]
	chances := slices.Grow(p.chances, int(end.chance)+1-len(p.chances))[:end.chance+1]
	for i := range group {
		s := &group[i]
		c := &cursors[uint32(s.list)%listsPerGroup]
		step := uint32(s.person - c.person)
		if step > longestStep {
			records[c.record], c.record, step = leapTo(s.person), c.record+1, 0
		}
		r := newRecord(step, s.sighting)
		records[c.record], c.record, c.person = r, c.record+1, s.person
		// A chance of 1 goes to a spare place at the end, since a branch here would often be guessed wrong.
		has := uint32(r.head & hasChance)
		chances[end.chance+has*(c.chance-end.chance)], c.chance = s.chance, c.chance+has
	}
	p.records, p.chances = records, chances[:end.chance]
}
