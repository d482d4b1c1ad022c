package exposure

import (
	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/geo"
	"zonereach/internal/limits"
)

// mostPersonWindows bounds people × windows, each of which takes a bit while an exposure is built.
const mostPersonWindows = 1 << 31

// Check refuses, without reading the audience's rows, a spec that cannot be built.
func Check(d *dataset.Dataset, spec Spec, limit limits.Limits) error {
	if d.Unit() == "" {
		return ErrNoAudience
	}
	if d.Audience == nil {
		return nil
	}
	if d.Audience.Kind == dataset.AudienceTable {
		if int64(d.Audience.Rows) > limit.Exposure {
			return fault.New(fault.Unusable, "exposure_too_large",
				"The exposure table has %s rows, and this server plans on at most %s. Upload a table of a smaller sample of people.",
				format.Integer(d.Audience.Rows), format.Integer(limit.Exposure))
		}
		return nil
	}
	span := NewSpan(d.Audience, spec)
	if span.Days == 0 {
		dates := d.Audience.Dates
		return fault.New(fault.Unusable, "no_dates",
			"The audience has no points on the dates chosen (date_from and date_to). It runs from %s to %s: choose dates in that range.",
			dates[0].Date, dates[len(dates)-1].Date)
	}
	if int64(d.Audience.People)*int64(span.Windows) > mostPersonWindows {
		return fault.New(fault.Unusable, "exposure_too_large",
			"Counting %s people in each of %s flights is more than this server can hold. Narrow the audience's dates, or lengthen the flight.",
			format.Integer(d.Audience.People), format.Integer(span.Windows))
	}
	// The estimate comes from a sample, so it refuses only what is clearly too large. The build counts exactly.
	const margin = 1.25
	if spec.Hours == (Hours{}) && EstimateSize(d, spec) > margin*float64(limit.Exposure) {
		return tooManyPasses(spec, limit)
	}
	return nil
}

// EstimateSize returns about how often the audience passes a billboard, which decides the memory that a build takes.
// It goes by a sample of places, and so takes no account of the spec's hours.
func EstimateSize(d *dataset.Dataset, spec Spec) float64 {
	if d.Audience == nil {
		return 0
	}
	places := d.Audience.SamplePlaces
	if len(places) == 0 {
		return float64(d.Audience.Rows)
	}
	span, points := NewSpan(d.Audience, spec), 0
	for _, date := range d.Audience.Dates {
		if span.WindowOf(date.Date) >= 0 {
			points += date.Points
		}
	}
	// Nearness goes both ways, and indexing costs more than searching.
	few, many := places, d.Inventory.Places()
	if len(few) > len(many) {
		few, many = many, few
	}
	index, passes := geo.NewIndex(few, spec.RadiusM), 0
	var near []int32
	for _, place := range many {
		near = index.Near(near[:0], place)
		passes += len(near)
	}
	return float64(passes) / float64(len(places)) * float64(points)
}

func tooManyPasses(spec Spec, limit limits.Limits) error {
	return fault.New(fault.Unusable, "exposure_too_large",
		"With a radius of %s m, the audience's points pass billboards more than %s times, which is more than this server can hold. "+
			"Lower the radius, or narrow the audience's dates.", format.Figure(spec.RadiusM), format.Integer(limit.Exposure))
}
