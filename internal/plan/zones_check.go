package plan

import (
	"errors"

	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/limits"
)

// Check refuses too many zones or corners, invalid shapes, and minimums that make no sense.
func (zones Zones) Check(limit limits.Limits) error {
	if int64(len(zones)) > limit.Zones {
		return fault.New(fault.TooLarge, "too_many_zones", "There are %s zones, and the limit is %s. Merge or remove some.",
			format.Integer(len(zones)), format.Integer(limit.Zones))
	}
	corners := 0
	for _, zone := range zones {
		corners += zone.Shape.Corners()
	}
	if int64(corners) > limit.ZoneCorners {
		return fault.New(fault.TooLarge, "too_many_corners",
			"The zones have %s corners in all, and the limit is %s. Simplify their outlines, or remove some.",
			format.Integer(corners), format.Integer(limit.ZoneCorners))
	}
	for _, zone := range zones {
		if err := zone.check(); err != nil {
			return ZoneFault(zone.Name, err)
		}
	}
	return nil
}

func (z *Zone) check() error {
	switch {
	case z.MinInfluence != nil && z.MinShare != nil, z.Exclude && (z.MinInfluence != nil || z.MinShare != nil):
		return errors.New("has more than one of min_influence, min_share and exclude. Keep one")
	case z.MinInfluence != nil && *z.MinInfluence < 0:
		return errors.New("has a min_influence below 0. Give 0 or more")
	case z.MinShare != nil && (*z.MinShare < 0 || *z.MinShare > 1):
		return errors.New("has a min_share outside 0 to 1. Write 40% as 0.4")
	case len([]rune(z.Name)) > MaxNameLength:
		return errors.New("has a name of over " + format.Integer(MaxNameLength) + " characters. Shorten it")
	}
	return z.Shape.Validate()
}

// MaxNameLength bounds the name of a zone, a plan or a dataset, in characters.
const MaxNameLength = 200
