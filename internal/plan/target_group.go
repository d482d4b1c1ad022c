package plan

import (
	"slices"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
)

// maxVisitM is far more than any shop or stadium measures.
const maxVisitM = 10_000

// HasTargetGroup reports whether only some of the audience's people count.
func (r *Request) HasTargetGroup() bool { return len(r.Segment) > 0 || r.GoesByWhereabouts() }

// GoesByWhereabouts reports whether the target group depends on where people live or stop.
func (r *Request) GoesByWhereabouts() bool { return len(r.LivesIn) > 0 || r.VisitsWithinM > 0 }

// HomeZones returns the zones that LivesIn names. Names need not differ, so one may stand for several.
func (r *Request) HomeZones() Zones {
	return slices.DeleteFunc(slices.Clone(r.Zones), func(zone Zone) bool {
		return !slices.ContainsFunc(r.LivesIn, zone.isNamed)
	})
}

func (z Zone) isNamed(name string) bool {
	return strings.EqualFold(strings.TrimSpace(z.Name), strings.TrimSpace(name))
}

func (r *Request) checkTargetGroup() error {
	for _, name := range r.LivesIn {
		if !slices.ContainsFunc(r.Zones, func(zone Zone) bool { return zone.isNamed(name) }) {
			return fault.New(fault.Unusable, "unknown_zone",
				"The target group%s is the residents of %s, and the plan has no such zone. "+
					"Draw it, or take it out of the target group.", fault.Field("lives_in"), format.Quote(name))
		}
	}
	return firstBroken([]requirement{
		{"visits_within_m", r.VisitsWithinM < 0 || r.VisitsWithinM > maxVisitM,
			"must be from 0 to " + format.Integer(maxVisitM) + " metres. 100 suits a store"},
		{"visits_within_m", r.VisitsWithinM > 0 && len(r.Places) == 0,
			"goes by the plan's stores, and there are none. Add a store, or take visitors out of the target group"},
	})
}

// checkTargetGroupFits refuses a target group that the audience, which may be nil, cannot tell from other people.
func (r *Request) checkTargetGroupFits(audience *dataset.Audience) error {
	refuse := func(field, why string) error {
		return fault.New(fault.Unusable, "segment_unused", "A target group%s %s", fault.Field(field), why)
	}
	hasPlaces := audience != nil && audience.Kind != dataset.AudienceTable
	switch {
	case len(r.Segment) > 0 && audience == nil:
		return refuse("segment", "picks people from an audience, and this dataset has none. "+
			"Clear it, or choose a target group's impressions column.")
	case len(r.LivesIn) > 0 && !audience.MayHaveHomes():
		return refuse("lives_in", "of residents needs an audience that follows people through the night, "+
			"or has the columns home_lat and home_lon. Clear it, or add such an audience.")
	case r.VisitsWithinM > 0 && !hasPlaces:
		return refuse("visits_within_m", "of visitors needs an audience of points or trips. Clear it, or add one.")
	}
	return nil
}
