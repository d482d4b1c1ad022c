// Package zonefile reads zones from GeoJSON, KML, KMZ and zipped shapefiles.
package zonefile

import (
	"encoding/json"
	"fmt"
	"path"
	"strconv"
	"strings"

	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/geo"
	"zonereach/internal/ingest/unpack"
	"zonereach/internal/limits"
	"zonereach/internal/plan"
)

// feature is an area as its file gives it. It cannot be named, nor so refused, until all have been read.
type feature struct {
	properties []property
	shape      geo.Shape
	repairs    geo.Repairs
	// problem continues a sentence that starts with the zone's name.
	problem error
}

type property struct{ name, value string }

// collection gathers a file's areas, within the limits.
type collection struct {
	limit    limits.Limits
	features []feature
	// positions counts every position read so far, the closing one of each outline too.
	positions int64
	// others counts the points, lines and features with no shape.
	others int
	// isLinked is set when KML points at a map elsewhere.
	isLinked bool
}

// Read returns a file's zones, and sentences about what was put right or passed over.
func Read(part *unpack.Part, limit limits.Limits) (plan.Zones, []string, error) {
	found := &collection{limit: limit}
	if err := found.readPart(part); err != nil {
		return nil, nil, err
	}
	if len(found.features) == 0 {
		return nil, nil, fault.New(fault.Unusable, "no_zones", "%s", found.whyNone())
	}
	zones := make(plan.Zones, len(found.features))
	var closed, shifted []string
	for i, name := range names(found.features) {
		one := found.features[i]
		zones[i] = plan.Zone{ZoneProperties: plan.ZoneProperties{Name: name}, Shape: one.shape}
		if one.problem == nil {
			one.problem = readSettings(one.properties, &zones[i].ZoneProperties)
		}
		if one.problem != nil {
			return nil, nil, plan.ZoneFault(name, one.problem)
		}
		if one.repairs.ClosedRing {
			closed = append(closed, format.Quote(name))
		}
		if one.repairs.Shifted {
			shifted = append(shifted, format.Quote(name))
		}
	}
	return zones, found.notes(closed, shifted), zones.Check(limit)
}

func (c *collection) whyNone() string {
	switch {
	case c.others > 0:
		return "The file has no polygon: its shapes are points or lines, or are empty. A zone is an area, so draw or export its outline as a polygon."
	case c.isLinked:
		return "The file has no zones, and only links to a map on the web. Export the map again with its data, not as a network link."
	}
	return "The file is empty: it has no zones. Export it again with its polygons."
}

func (c *collection) notes(closed, shifted []string) []string {
	const named = 5
	var notes []string
	if len(closed) > 0 {
		notes = append(notes, "An outline that did not end where it began was closed, in "+format.List(closed, named)+".")
	}
	if len(shifted) > 0 {
		notes = append(notes, "A shape drawn on another copy of the world was moved back, in "+format.List(shifted, named)+".")
	}
	if c.others > 0 {
		notes = append(notes, "Only polygons can be zones, so "+format.Count(c.others, "point, line or empty shape was", "points, lines or empty shapes were")+" passed over.")
	}
	return notes
}

const cure = "Send GeoJSON, KML, KMZ, or a zip with all the files of a shapefile."

func (c *collection) readPart(part *unpack.Part) error {
	if part.IsZip() {
		return c.readArchive(part)
	}
	if kind := part.OtherKind(); kind != "" {
		return unpack.Unreadable("It is " + kind + ". " + cure)
	}
	text, err := part.Text()
	switch {
	case err != nil:
		return err
	case strings.TrimSpace(text.Head) == "":
		return nil
	case text.Starts("{["):
		return c.readGeoJSON(text)
	case text.Starts("<"):
		return c.readKML(text)
	}
	return unpack.Unreadable("It is not a kind of zone file that we know. " + cure)
}

// readArchive reads every layer in a zip, of the first of these kinds that it has.
func (c *collection) readArchive(part *unpack.Part) error {
	archive, err := part.Unzip()
	if err != nil {
		return err
	}
	for _, extension := range []string{".shp", ".kml", ".geojson", ".kmz", ".zip", ".json"} {
		found := false
		for _, name := range archive.Names {
			if !strings.EqualFold(path.Ext(name), extension) {
				continue
			}
			found = true
			inner, err := archive.Part(name)
			if err == nil && extension == ".shp" {
				err = c.readShapefile(archive, inner)
			} else if err == nil {
				err = c.readPart(inner)
			}
			if err != nil {
				return err
			}
		}
		if found {
			return nil
		}
	}
	return unpack.Unreadable("It is a zip with no shapefile, KML or GeoJSON in it. " + cure)
}

func (c *collection) add(one feature) error {
	if int64(len(c.features)) == c.limit.Zones {
		return fault.New(fault.TooLarge, "too_many_zones", "The file has more than %s zones, which is the limit. Merge or remove some.", format.Integer(c.limit.Zones))
	}
	c.features = append(c.features, one)
	return nil
}

// reserve refuses positions before they are built, once there are surely too many. Zones.Check has the exact count:
// an outline has at least three corners to its one closing position.
func (c *collection) reserve(positions int) error {
	if c.positions += int64(positions); 3*c.positions > 4*c.limit.ZoneCorners {
		return fault.New(fault.TooLarge, "too_many_corners",
			"The file's zones have more than %s corners in all, which is the limit. Simplify their outlines, or remove some.", format.Integer(c.limit.ZoneCorners))
	}
	return nil
}

// readSettings keeps the minimums and circles that our own exports carry.
func readSettings(properties []property, zone *plan.ZoneProperties) error {
	for _, p := range properties {
		switch {
		case p.value == "":
		case p.name == "min_influence" || p.name == "min_share":
			var value float64
			if json.Unmarshal([]byte(p.value), &value) != nil {
				return fmt.Errorf("has a %s that is not a number. Write it like 0.4 or 1200, or remove it", p.name)
			}
			if p.name == "min_share" {
				zone.MinShare = &value
			} else {
				zone.MinInfluence = &value
			}
		case p.name == "exclude":
			excluded, err := strconv.ParseBool(p.value)
			if err != nil {
				return fmt.Errorf("has a bad %s. Write it as true or false, or remove it", p.name)
			}
			zone.Exclude = excluded
		case p.name == "circle":
			var circle plan.Circle
			if json.Unmarshal([]byte(p.value), &circle) == nil && circle.RadiusM > 0 {
				zone.Circle = &circle
			}
		}
	}
	return nil
}
