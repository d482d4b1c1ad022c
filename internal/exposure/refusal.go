package exposure

import (
	"context"
	"fmt"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/limits"
)

const tooLarge = "exposure_too_large"

// A narrowing is a spec with fewer sightings, and the change to a request that leads to it.
type narrowing struct {
	spec   Spec
	remedy *fault.Remedy
}

// refusal says that a spec has too many sightings, with the mildest remedy that the sample shows to be enough.
func (s *Sample) refusal(ctx context.Context, d *dataset.Dataset, spec Spec, limit limits.Limits) error {
	// A remedy leaves room for the error of a forecast.
	const fill = 0.75
	given, err := s.forecast(ctx, d, spec, quickLook)
	if err != nil {
		return err
	}
	room := fill * min(float64(limit.Exposure), given.Sightings)
	how := format.Figure(spec.RadiusM) + " m"
	if spec.Viewshed {
		how = "sight"
	}
	refusal := &fault.Error{Kind: fault.Unusable, Code: tooLarge, Message: fmt.Sprintf(
		"The audience comes within %s of a billboard more than %s times, which is more than this server can hold. ",
		how, format.Integer(limit.Exposure))}
	for _, n := range narrowings(d.Audience, spec, room/given.Sightings) {
		narrowed, err := s.forecast(ctx, d, n.spec, quickLook)
		if err != nil {
			return err
		}
		if narrowed.Sightings <= room {
			refusal.Message, refusal.Remedy = refusal.Message+n.remedy.Label+", and it fits.", n.remedy
			return refusal
		}
	}
	refusal.Message += "Upload a smaller sample of the people, or fewer billboards."
	return refusal
}

// narrowings lists ways to about a share of the sightings. Fewer dates come first while they still hold a whole flight,
// since the figures then keep their meaning.
func narrowings(audience *dataset.Audience, spec Spec, share float64) []narrowing {
	var wholeFlight, radii, partOfFlight []narrowing
	for _, from := range laterStarts(audience, spec, share) {
		later := spec
		later.From = from
		n := narrowing{later, &fault.Remedy{
			Label:   "Use the audience's dates from " + from.Time().Format("2 January 2006"),
			Changes: map[string]any{"date_from": from},
		}}
		if NewSpan(audience, later).PerFlight {
			wholeFlight = append(wholeFlight, n)
		} else {
			partOfFlight = append(partOfFlight, n)
		}
	}
	for _, metres := range []float64{1000, 500, 250, 100, 50, 25} {
		if metres < spec.RadiusM || (metres == spec.RadiusM && spec.Viewshed) {
			radii = append(radii, withinRadius(spec, metres))
		}
	}
	return slices.Concat(wholeFlight, radii, partOfFlight)
}

func withinRadius(spec Spec, metres float64) narrowing {
	spec.RadiusM, spec.Viewshed = metres, false
	return narrowing{spec, &fault.Remedy{
		Label:   "Count within " + format.Figure(metres) + " m of each billboard",
		Changes: map[string]any{"view": "radius", "radius_m": metres},
	}}
}

// laterStarts returns the first dates that leave at most a share of the points, and a few smaller shares.
func laterStarts(audience *dataset.Audience, spec Spec, share float64) (starts []dataset.Date) {
	dates, points := datesWithin(audience, spec)
	for _, margin := range []float64{0.95, 0.75, 0.5} {
		first, left := 0, points
		for ; first < len(dates) && float64(left) > margin*share*float64(points); first++ {
			left -= dates[first].Points
		}
		if first < len(dates) {
			starts = append(starts, dates[first].Date)
		}
	}
	return slices.Compact(starts)
}
