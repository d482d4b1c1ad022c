package build

import (
	"context"
	"maps"
	"slices"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/exposure"
	"zonereach/internal/format"
	"zonereach/internal/plan"
	"zonereach/internal/whereabouts"
)

// Living in the request's zones and visiting its places are together one more attribute of a person, which the
// segment then picks as it does any other. No column of a file has this name.
const whereaboutsAttribute = "\x00whereabouts"

func segmentOf(request *plan.Request) exposure.Segment {
	if !request.GoesByWhereabouts() {
		return exposure.NewSegment(request.Segment)
	}
	values := map[string][]string{whereaboutsAttribute: {whereaboutsKey(request)}}
	maps.Copy(values, request.Segment)
	return exposure.NewSegment(values)
}

// whereaboutsKey is that attribute's one value. It names all that decides who has it, for the exposure's keys.
func whereaboutsKey(request *plan.Request) string {
	parts := []any{request.VisitsWithinM}
	if request.VisitsWithinM > 0 {
		parts = append(parts, pointsOf(request.Places))
	}
	for _, zone := range request.HomeZones() {
		parts = append(parts, zone.Shape.Polygons())
	}
	return exposure.Digest(parts...)
}

func pointsOf(places []plan.Place) []orb.Point {
	points := make([]orb.Point, len(places))
	for i, place := range places {
		points[i] = place.Point()
	}
	return points
}

// Locator gives an audience's homes and stops, which take a reading of all its rows.
type Locator interface {
	Homes(context.Context, *dataset.Dataset) (*whereabouts.Homes, error)
	Stops(context.Context, *dataset.Dataset) (*whereabouts.Stops, error)
}

// uncached is the Locator of a program that runs without a server.
type uncached struct{}

func (uncached) Homes(ctx context.Context, d *dataset.Dataset) (*whereabouts.Homes, error) {
	return whereabouts.FindHomes(ctx, d.Audience)
}

func (uncached) Stops(ctx context.Context, d *dataset.Dataset) (*whereabouts.Stops, error) {
	return whereabouts.FindStops(ctx, d.Audience)
}

// Locate finds the residents and visitors that the request asks for, unless that is done. Its exposure needs them.
func (f *Filters) Locate(ctx context.Context, locator Locator) error {
	if !f.Request.GoesByWhereabouts() || f.isLocated {
		return nil
	}
	counts := slices.Repeat([]uint8{1}, f.Dataset.Audience.People)
	for _, narrow := range []func(context.Context, Locator, []uint8) error{f.keepResidents, f.keepVisitors} {
		if err := narrow(ctx, locator, counts); err != nil {
			return err
		}
	}
	d, audience := *f.Dataset, *f.Dataset.Audience
	attribute := dataset.Attribute{Name: whereaboutsAttribute, Values: []string{whereaboutsKey(f.Request)}, Of: counts}
	// The segment's own names are checked first, so that no message lists ours among the choices.
	if _, err := exposure.NewSegment(f.Request.Segment).Members(&audience); err != nil {
		return err
	}
	d.Audience, audience.Attributes = &audience, append(slices.Clip(audience.Attributes), attribute)
	f.Dataset, f.isLocated = &d, true
	return nil
}

func (f *Filters) keepResidents(ctx context.Context, locator Locator, counts []uint8) error {
	if len(f.Request.LivesIn) == 0 {
		return nil
	}
	homes, err := locator.Homes(ctx, f.Dataset)
	if err != nil {
		return err
	}
	clear(counts)
	for _, zone := range f.Request.HomeZones() {
		for _, person := range homes.In(zone.Shape) {
			counts[person] = 1
		}
	}
	return checkEnough(counts, "lives_in", "A home is known for "+format.Percent(1-homes.UnknownShare)+
		" of the audience. Choose more zones, or larger ones.")
}

func (f *Filters) keepVisitors(ctx context.Context, locator Locator, counts []uint8) error {
	if f.Request.VisitsWithinM == 0 {
		return nil
	}
	stops, err := locator.Stops(ctx, f.Dataset)
	if err != nil {
		return err
	}
	for person, visits := range stops.Near(pointsOf(f.Request.Places), f.Request.VisitsWithinM) {
		if !visits {
			counts[person] = 0
		}
	}
	return checkEnough(counts, "visits_within_m",
		"A visitor is someone who is seen to stay five minutes or more. Widen the distance, or add stores.")
}

// checkEnough never says how few there are.
func checkEnough(counts []uint8, field, cure string) error {
	people := 0
	for _, count := range counts {
		people += int(count)
	}
	if people >= exposure.SmallestSegment {
		return nil
	}
	return exposure.TooFewPeople(field, cure)
}
