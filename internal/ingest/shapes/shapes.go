// Package shapes makes zones of a map's features or a table's rows, names them, and puts right what it can.
package shapes

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/ingest/source"
	"zonereach/internal/limits"
	"zonereach/internal/plan"
)

// collection gathers a file's areas, within the limits. They cannot be named, nor so refused, until all have been read.
type collection struct {
	source.FeatureReader
	features []feature
	// positions counts every position read so far, the closing one of each outline too.
	positions int64
	// others counts the points, lines and features with no shape.
	others int
	// loops are the lines among them that end where they begin.
	loops       []feature
	loopCorners int64
}

// Read returns a file's zones, and sentences about what was put right or passed over.
// A bad shape is passed over too, unless the file has no good one.
func Read(sheets []source.Sheet, limit limits.Limits) (plan.Zones, []string, error) {
	found := &collection{}
	found.FeatureReader = source.FeatureReader{Limits: limit, Reserve: found.reserve, Visit: found.add}
	if err := found.readSheets(sheets); err != nil {
		return nil, nil, err
	}
	if len(found.features) == 0 && len(found.loops) > 0 {
		found.features, found.others = found.loops, found.others-len(found.loops)
		found.Notes = append(found.Notes, "The file has no polygon, so "+
			"each line that ends where it begins was taken as a zone's outline.")
	}
	if len(found.features) == 0 {
		return nil, nil, fault.New(fault.Unusable, "no_zones", "%s", found.whyNone())
	}
	for i, name := range names(found.features) {
		one := &found.features[i]
		one.zone.Name = name
		if err := readSettings(one.properties, &one.zone.ZoneProperties); err != nil {
			return nil, nil, plan.ZoneFault(name, err)
		}
	}
	addNumbers(found.features)
	// Crossings are slow to find, so each shape is tried alone only when some has one.
	err := found.zones().Check(limit)
	if fault.Is(err, fault.Unusable) {
		for i := range found.features {
			found.features[i].validate()
		}
		err = found.zones().Check(limit)
	}
	zones := found.zones()
	if first := found.features[0]; len(zones) == 0 {
		err = plan.ZoneFault(first.zone.Name, first.problem)
	}
	if err != nil {
		return nil, nil, err
	}
	return zones, found.notes(), nil
}

// zones returns the features that have no problem.
func (c *collection) zones() plan.Zones {
	var zones plan.Zones
	for _, one := range c.features {
		if one.problem == nil {
			zones = append(zones, one.zone)
		}
	}
	return zones
}

func (c *collection) whyNone() string {
	switch {
	case c.others > 0:
		return "The file has no polygon: its shapes are points or lines, or are empty. " +
			"A zone is an area, so draw or export its outline as a polygon."
	case c.IsLinked:
		return "The file has no zones, and only links to a map on the web. " +
			"Export the map again with its data, not as a network link."
	}
	return "The file is empty: it has no zones. Export it again with its polygons."
}

func (c *collection) notes() []string {
	const named = 5
	var notes, lost []string
	for _, one := range c.features {
		if one.problem == nil {
			continue
		}
		if name := format.Quote(one.zone.Name); len(notes) < named {
			notes = append(notes, fmt.Sprintf("Zone %s was left out, because it %v.", name, one.problem))
		} else {
			lost = append(lost, name)
		}
	}
	if len(lost) > 0 {
		notes = append(notes, "Also left out for a bad shape: "+format.List(lost, named)+".")
	}
	notes = append(notes, c.Notes...)
	for _, done := range repairs {
		var names []string
		for _, one := range c.features {
			if one.problem == nil && slices.Contains(one.repairs, done) {
				names = append(names, format.Quote(one.zone.Name))
			}
		}
		if len(names) > 0 {
			notes = append(notes, string(done)+", in "+format.List(names, named)+".")
		}
	}
	if c.others > 0 {
		others := format.Count(c.others, "point, line or empty shape was", "points, lines or empty shapes were")
		notes = append(notes, "Only polygons can be zones, so "+others+" passed over.")
	}
	return notes
}

// layerKinds rank the files of a zip, which often holds the same zones in several formats.
var layerKinds = []string{".shp", ".kml", ".geojson", ".topojson", ".json", ".xlsx", ".csv"}

func rankOf(sheet source.Sheet) int {
	for name := range strings.SplitSeq(sheet.Name, ": ") {
		if rank := slices.Index(layerKinds, source.Extension(name)); rank >= 0 {
			return rank
		}
	}
	return len(layerKinds)
}

// readSheets reads every visible sheet, or every file of the best kind that has shapes, and names the rest.
func (c *collection) readSheets(sheets []source.Sheet) error {
	sheets = slices.Clone(sheets)
	slices.SortStableFunc(sheets, func(a, b source.Sheet) int { return rankOf(a) - rankOf(b) })
	var unread []string
	var refusal error
	rankRead := len(layerKinds)
	for _, sheet := range sheets {
		before := len(c.features) + c.others
		if !sheet.Hidden && rankOf(sheet) <= rankRead {
			err := c.readSheet(sheet)
			// A sheet that fails after giving shapes would leave its other zones out.
			if err != nil && (!fault.Is(err, fault.Unusable) || len(c.features)+c.others > before) {
				return err
			}
			if refusal = cmp.Or(refusal, err); err != nil && !errors.Is(err, errNoShapes) && len(sheets) > 1 {
				c.Notes = append(c.Notes, format.Quote(sheet.Name)+" was not read. "+fault.From(err).Message)
				continue
			}
		}
		if len(c.features)+c.others == before {
			unread = append(unread, format.Quote(sheet.Name))
		} else if len(c.features) > 0 {
			rankRead = rankOf(sheet)
		}
	}
	if len(c.features)+len(c.loops) == 0 {
		return refusal
	}
	if len(unread) > 0 {
		c.Notes = append(c.Notes, "No zone was taken from "+format.List(unread, 5)+".")
	}
	return nil
}

func (c *collection) readSheet(sheet source.Sheet) error {
	before := len(c.features)
	if err := sheet.ReadFeatures(&c.FeatureReader); !errors.Is(err, source.ErrNoMap) || len(c.features) > before {
		return err
	}
	return c.readTable(sheet)
}

func (c *collection) add(next source.Feature) error {
	if !next.IsArea {
		if circle, isCircle := drawnCircle(next); isCircle {
			return cmp.Or(c.reserve(circleCorners), c.add(circle))
		}
		// Loops are kept within the limits, in case the file has nothing better.
		c.others++
		hasRoom := int64(len(c.loops)) <= c.Limits.Zones && c.loopCorners <= c.Limits.ZoneCorners
		if len(next.Loops) == 1 && hasRoom {
			next.IsArea, next.Polygons = true, orb.MultiPolygon{next.Loops}
			c.loopCorners += int64(len(next.Loops[0]))
			c.loops = append(c.loops, newFeature(next))
		}
		return nil
	}
	if int64(len(c.features)) == c.Limits.Zones {
		return fault.New(fault.TooLarge, "too_many_zones", "The file has more than %s zones, "+
			"which is the limit. Merge or remove some.", format.Integer(c.Limits.Zones))
	}
	c.features = append(c.features, newFeature(next))
	return nil
}

// reserve refuses positions before they are built, once there are surely too many. Zones.Check has the exact count:
// an outline has at least three corners to its one closing position.
func (c *collection) reserve(positions int) error {
	if c.positions += int64(positions); 3*c.positions > 4*c.Limits.ZoneCorners {
		return fault.New(fault.TooLarge, "too_many_corners",
			"The file's zones have more than %s corners in all, which is the limit. "+
				"Simplify their outlines, or remove some.", format.Integer(c.Limits.ZoneCorners))
	}
	return nil
}

// readSettings keeps the minimums and circles that our own exports carry.
func readSettings(properties []source.Property, zone *plan.ZoneProperties) error {
	for _, p := range properties {
		switch {
		case p.Value.Text == "":
		case p.Name == "min_influence" || p.Name == "min_share":
			var value float64
			if json.Unmarshal([]byte(p.Value.Text), &value) != nil {
				return fmt.Errorf("has a %s that is not a number. Write it like 0.4 or 1200, or remove it", p.Name)
			}
			if p.Name == "min_share" {
				zone.MinShare = &value
			} else {
				zone.MinInfluence = &value
			}
		case p.Name == "exclude":
			excluded, err := strconv.ParseBool(p.Value.Text)
			if err != nil {
				return fmt.Errorf("has a bad %s. Write it as true or false, or remove it", p.Name)
			}
			zone.Exclude = excluded
		case p.Name == "numbers":
			if json.Unmarshal([]byte(p.Value.Text), &zone.Numbers) != nil {
				zone.Numbers = nil
			}
		case p.Name == "circle":
			var circle plan.Circle
			if json.Unmarshal([]byte(p.Value.Text), &circle) == nil && circle.RadiusM > 0 {
				zone.Circle = &circle
			}
		}
	}
	return nil
}
