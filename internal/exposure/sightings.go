package exposure

import (
	"encoding/binary"
	"math"
	"slices"

	"zonereach/internal/dataset"
)

// Sightings hold who is in view of each billboard, and when. They do not depend on prices, probabilities, hours,
// slots or flights. They are shared between requests and never changed.
type Sightings struct {
	// Count is how many there are, which is what the limit on exposure bounds.
	Count int64
	// parts are in order of their people.
	parts []part
	// trips is the number of the list that follows the billboards'. Where each trip is a person, it has all their points.
	trips int
}

// A sighting is a pass, a point near a billboard, or a row of an exposure table.
type sighting struct {
	person int32
	time   dataset.LocalTime
	// chance is that the spot shows during a pass, or the table's probability. A point's is 1.
	chance float64
}

// A part holds the lists of a run of people. List i is packed[start[i]:start[i+1]], in order of person and time.
type part struct {
	packed []byte
	start  []int
}

// A sighting is packed in two bytes for the step from the last person and the form, four for the time,
// and then whatever its form says. Most take six bytes in all.
const (
	certain = iota // nothing follows, and the chance is 1
	single         // the chance follows as a float32
	double         // the chance follows as a float64
	leap           // no sighting, but a step too long for the two bytes, in the place of the time

	formBits    = 2
	longestStep = math.MaxUint16 >> formBits
)

// listWriter packs one list.
type listWriter struct {
	packed []byte
	person int32
}

// add takes sightings in order of person and time.
func (w *listWriter) add(s sighting) {
	step := uint32(s.person - w.person)
	if w.person = s.person; step > longestStep {
		w.begin(leap, step)
		step = 0
	}
	switch head := uint16(step << formBits); s.chance {
	case 1:
		w.begin(head|certain, uint32(s.time))
	case float64(float32(s.chance)):
		w.begin(head|single, uint32(s.time))
		w.packed = binary.LittleEndian.AppendUint32(w.packed, math.Float32bits(float32(s.chance)))
	default:
		w.begin(head|double, uint32(s.time))
		w.packed = binary.LittleEndian.AppendUint64(w.packed, math.Float64bits(s.chance))
	}
}

func (w *listWriter) begin(head uint16, time uint32) {
	w.packed = binary.LittleEndian.AppendUint32(binary.LittleEndian.AppendUint16(w.packed, head), time)
}

// newPart takes what the writers hold, and leaves them empty.
func newPart(writers []listWriter) part {
	p := part{start: make([]int, len(writers)+1)}
	for i := range writers {
		p.start[i+1] = p.start[i] + len(writers[i].packed)
	}
	p.packed = make([]byte, p.start[len(writers)])
	for i := range writers {
		copy(p.packed[p.start[i]:], writers[i].packed)
		writers[i] = listWriter{packed: writers[i].packed[:0]}
	}
	return p
}

// appendList unpacks one list.
func (p *part) appendList(sightings []sighting, list int) []sighting {
	const leastBytes = 6
	packed, person := p.packed[p.start[list]:p.start[list+1]], int32(0)
	sightings = slices.Grow(sightings, len(packed)/leastBytes)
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
		sightings = append(sightings, sighting{person, dataset.LocalTime(time), chance})
	}
	return sightings
}

// Bytes returns the memory that the sightings hold.
func (s *Sightings) Bytes() (bytes int64) {
	for _, p := range s.parts {
		bytes += int64(len(p.packed) + 8*len(p.start))
	}
	return bytes
}

// accumulate turns counts into running totals.
func accumulate(counts []int) {
	for i := 1; i < len(counts); i++ {
		counts[i] += counts[i-1]
	}
}

// resized returns a slice of that length, in the given one's space if that is enough.
func resized[T any](space []T, length int) []T { return slices.Grow(space[:0], length)[:length] }
