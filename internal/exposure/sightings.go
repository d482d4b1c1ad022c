package exposure

import (
	"iter"
	"math"
	"slices"

	"zonereach/internal/dataset"
)

// Sightings hold who is in view of each billboard, and when. They do not depend on prices, probabilities, hours,
// slots or flights. They are shared between requests and never changed.
type Sightings struct {
	// Count is how many there are, which is what the limit on exposure bounds.
	Count int64
	parts []part
	// sites has each list's billboard.
	sites []int32
	// leftOut marks the lists that count as empty. It is nil unless Only set it.
	leftOut []bool
}

// Only returns the sightings of some billboards, whose slots are then just what they are among all.
// Its Count is a little high.
func (s *Sightings) Only(isKept func(site int) bool) *Sightings {
	some := &Sightings{parts: s.parts, sites: s.sites, leftOut: make([]bool, len(s.sites))}
	for list, site := range s.sites {
		some.leftOut[list] = !isKept(int(site))
		for i := 0; i < len(s.parts) && !some.leftOut[list]; i++ {
			some.Count += int64(s.parts[i].start[list+1].record - s.parts[i].start[list].record)
		}
	}
	return some
}

// trips returns the number of the list that follows the billboards'.
// Where each trip is a person, it has all their points.
func (s *Sightings) trips() int { return len(s.sites) }

// A sighting is a pass, a point near a billboard, or a row of an exposure table.
type sighting struct {
	person int32
	time   dataset.LocalTime
	// chance is that the spot shows during a pass, or the table's probability. A point's is 1.
	chance float64
}

// A part holds a stretch of every list, in order of person and time. List i runs from start[i] up to start[i+1].
type part struct {
	start   []listStart
	records []record
	// One of these has the chances that are not 1. Single precision is used where it loses nothing.
	singles []float32
	doubles []float64
}

type listStart struct{ record, chance uint32 }

// A record is a sighting in six bytes, with its time already cut into what slots and flights go by.
// Or it is a leap, whose date and clock are the two halves of the next sighting's person.
// A stretch begins with one, and there is one wherever the step to the next person is too long.
type record struct {
	// head has the step from the last person, above the flags.
	head uint16
	date uint16
	// clock has the minute of the day, above the second ÷ 2.
	clock uint16
}

const (
	hasChance = 1 << iota
	oddSecond

	flagBits     = 2
	secondBits   = 5
	minuteValues = 1 << (16 - secondBits)
	leap         = math.MaxUint16
	longestStep  = leap>>flagBits - 1
)

func newRecord(step uint32, s sighting) record {
	second := uint32(s.time) % 60
	return record{
		head: uint16(step<<flagBits | second%2*oddSecond | uint32(oneIf(s.chance != 1))),
		date: uint16(s.time.Date()), clock: uint16(s.time.Clock())<<secondBits | uint16(second/2),
	}
}

func leapTo(person int32) record { return record{leap, uint16(person >> 16), uint16(person)} }

func (r *record) leapsTo() int32 { return int32(r.date)<<16 | int32(r.clock) }

func (r *record) step() int32 { return int32(r.head) >> flagBits }

func (r *record) minute() uint { return uint(r.clock) >> secondBits }

func (r *record) time() dataset.LocalTime {
	minutes := uint32(r.date)*dataset.DayMinutes + uint32(r.minute())
	return dataset.LocalTime(60*minutes + 2*uint32(r.clock%(1<<secondBits)) + uint32(r.head&oddSecond)/oddSecond)
}

// appendRecords appends all the stretches of a list.
func (s *Sightings) appendRecords(records []record, list int) []record {
	for i := range s.parts {
		p := &s.parts[i]
		records = append(records, p.records[p.start[list].record:p.start[list+1].record]...)
	}
	return records
}

// appendChances appends one for each of a list's records that has a chance.
func (s *Sightings) appendChances(chances []float64, list int) []float64 {
	for i := range s.parts {
		p := &s.parts[i]
		from, to := p.start[list].chance, p.start[list+1].chance
		if p.doubles != nil {
			chances = append(chances, p.doubles[from:to]...)
			continue
		}
		for _, chance := range p.singles[from:to] {
			chances = append(chances, float64(chance))
		}
	}
	return chances
}

// list yields the sightings of one list.
func (s *Sightings) list(number int) iter.Seq[sighting] {
	return func(yield func(sighting) bool) {
		person, chances := int32(0), s.appendChances(nil, number)
		for _, r := range s.appendRecords(nil, number) {
			if r.head == leap {
				person = r.leapsTo()
				continue
			}
			chance := 1.0
			if person += r.step(); r.head&hasChance != 0 {
				chance, chances = chances[0], chances[1:]
			}
			if !yield(sighting{person, r.time(), chance}) {
				return
			}
		}
	}
}

// Bytes returns the memory that the sightings hold.
func (s *Sightings) Bytes() (bytes int64) {
	for _, p := range s.parts {
		bytes += int64(8*len(p.start) + 6*len(p.records) + 4*len(p.singles) + 8*len(p.doubles))
	}
	return bytes + int64(4*len(s.sites))
}

// accumulate turns counts into running totals.
func accumulate(counts []int) {
	for i := 1; i < len(counts); i++ {
		counts[i] += counts[i-1]
	}
}

// resized returns a slice of that length, in the given one's space if that is enough.
func resized[T any](space []T, length int) []T { return slices.Grow(space[:0], length)[:length] }

// oneIf compiles to no branch.
func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
