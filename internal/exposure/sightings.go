package exposure

import (
	"encoding/binary"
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

// A part holds a stretch of every list. List i is packed[start[i]:start[i+1]], in order of person and time.
type part struct {
	packed []byte
	start  []uint32
}

// A sighting is packed in two bytes for the step from the last person and the form, four for the time,
// and then whatever its form says. Most take six bytes in all.
const (
	certain = iota // nothing follows, and the chance is 1
	single         // the chance follows as a float32
	double         // the chance follows as a float64
	leap           // no sighting, but a step too long for the two bytes, in the place of the time

	leastBytes  = 6
	formBits    = 2
	longestStep = math.MaxUint16 >> formBits
)

// listWriter packs one list, in order of person and time.
type listWriter struct {
	// next is where the next sighting goes, after that person's.
	next   int
	person int32
}

func formOf(chance float64) (form uint16, bytes int) {
	switch chance {
	case 1:
		return certain, leastBytes
	case float64(float32(chance)):
		return single, leastBytes + 4
	}
	return double, leastBytes + 8
}

// skip moves past a sighting without writing it.
func (w *listWriter) skip(s sighting) {
	_, bytes := formOf(s.chance)
	if s.person-w.person > longestStep {
		bytes += leastBytes
	}
	w.next, w.person = w.next+bytes, s.person
}

func (w *listWriter) write(packed []byte, s sighting) {
	step := uint32(s.person - w.person)
	if step > longestStep {
		putHead(packed[w.next:], leap, step)
		w.next, step = w.next+leastBytes, 0
	}
	room := packed[w.next:]
	form, bytes := formOf(s.chance)
	putHead(room, uint16(step<<formBits)|form, uint32(s.time))
	switch form {
	case single:
		binary.LittleEndian.PutUint32(room[leastBytes:], math.Float32bits(float32(s.chance)))
	case double:
		binary.LittleEndian.PutUint64(room[leastBytes:], math.Float64bits(s.chance))
	}
	w.next, w.person = w.next+bytes, s.person
}

func putHead(room []byte, head uint16, time uint32) {
	binary.LittleEndian.PutUint16(room, head)
	binary.LittleEndian.PutUint32(room[2:], time)
}

// A listed sighting is one that is not yet packed.
type listed struct {
	sighting
	list int32
}

// newPart packs sightings that are in order within each list.
// It leaves the writers, one for each list, as blank as it found them.
func newPart(sightings []listed, writers []listWriter) part {
	for i := range sightings {
		writers[sightings[i].list].skip(sightings[i].sighting)
	}
	p, end := part{start: make([]uint32, len(writers)+1)}, 0
	for i := range writers {
		writers[i], end = listWriter{next: end}, end+writers[i].next
		p.start[i+1] = uint32(end)
	}
	p.packed = make([]byte, end)
	for i := range sightings {
		writers[sightings[i].list].write(p.packed, sightings[i].sighting)
	}
	clear(writers)
	return p
}

// list yields the sightings of one list.
func (p *part) list(number int) iter.Seq[sighting] {
	return func(yield func(sighting) bool) {
		packed, person := p.packed[p.start[number]:p.start[number+1]], int32(0)
		for len(packed) >= leastBytes {
			head, time, chance := binary.LittleEndian.Uint16(packed), binary.LittleEndian.Uint32(packed[2:]), 1.0
			packed = packed[leastBytes:]
			switch head & (1<<formBits - 1) {
			case certain:
			case single:
				chance, packed = float64(math.Float32frombits(binary.LittleEndian.Uint32(packed))), packed[4:]
			case double:
				chance, packed = math.Float64frombits(binary.LittleEndian.Uint64(packed)), packed[8:]
			default:
				person += int32(time)
				continue
			}
			person += int32(head >> formBits)
			if !yield(sighting{person, dataset.LocalTime(time), chance}) {
				return
			}
		}
	}
}

// Bytes returns the memory that the sightings hold.
func (s *Sightings) Bytes() (bytes int64) {
	for _, p := range s.parts {
		bytes += int64(len(p.packed) + 4*len(p.start))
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
