package exposure

import "zonereach/internal/dataset"

// recorder takes a finder's sightings, and passes over those outside the spec's dates.
type recorder struct {
	// from is the first second of those dates, and until the one after their last.
	from, until int64
	count       int64

	writers  []listWriter
	unpacked []listed
	parts    []part
}

func newRecorder(audience *dataset.Audience, spec Spec) recorder {
	const daySeconds = 60 * dataset.DayMinutes
	if audience.Kind == dataset.AudienceTable {
		return recorder{until: daySeconds}
	}
	return recorder{from: daySeconds * int64(spec.From), until: daySeconds * (int64(spec.To) + 1)}
}

func (r *recorder) holds(time dataset.LocalTime) bool {
	return r.from <= int64(time) && int64(time) < r.until
}

func (r *recorder) record(list int32, s sighting) {
	if r.holds(s.time) {
		r.count, r.unpacked = r.count+1, append(r.unpacked, listed{s, list})
	}
}

// packIfFull keeps few sightings unpacked, but enough that each list's stretch of a part is worth a visit.
func (r *recorder) packIfFull() {
	const fewest, perList, most = 100_000, 64, 4_000_000
	if len(r.unpacked) >= min(fewest+perList*len(r.writers), most) {
		r.pack()
	}
}

func (r *recorder) pack() {
	if len(r.unpacked) > 0 {
		r.parts, r.unpacked = append(r.parts, newPart(r.unpacked, r.writers)), r.unpacked[:0]
	}
}
