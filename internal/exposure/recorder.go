package exposure

import "zonereach/internal/dataset"

// recorder takes a finder's sightings, and passes over those outside the spec's dates.
type recorder struct {
	// from is the first second of those dates, and until the one after their last.
	from, until int64
	count       int64
	// packer is nil where they are only counted.
	packer *packer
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
	if !r.holds(s.time) {
		return
	}
	r.count++
	if r.packer != nil {
		r.packer.add(list, s)
	}
}
