// Package zonefile reads zones from GeoJSON, TopoJSON, ArcGIS JSON, KML, KMZ, zipped shapefiles and tables.
package zonefile

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/ingest/unpack"
	"zonereach/internal/ingest/unpack/mapfile"
	"zonereach/internal/limits"
	"zonereach/internal/plan"
)

// collection gathers a file's areas, within the limits. They cannot be named, nor so refused, until all have been read.
type collection struct {
	mapfile.Reader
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
func Read(part *unpack.Part, limit limits.Limits) (plan.Zones, []string, error) {
	found := &collection{}
	found.Reader = mapfile.Reader{Limits: limit, Reserve: found.reserve, Visit: found.add}
	if err := found.readPart(part); err != nil {
		return nil, nil, err
	}
	if len(found.features) == 0 && len(found.loops) > 0 {
		found.features, found.others = found.loops, found.others-len(found.loops)
		found.Notes = append(found.Notes, "The file has no polygon, so each line that ends where it begins was taken as a zone's outline.")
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
		return "The file has no polygon: its shapes are points or lines, or are empty. A zone is an area, so draw or export its outline as a polygon."
	case c.IsLinked:
		return "The file has no zones, and only links to a map on the web. Export the map again with its data, not as a network link."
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
		notes = append(notes, "Only polygons can be zones, so "+format.Count(c.others, "point, line or empty shape was", "points, lines or empty shapes were")+" passed over.")
	}
	return notes
}

const acceptedKinds = "Send GeoJSON, TopoJSON, KML, KMZ, a table of shapes, or a zip with all the files of a shapefile."

func (c *collection) readPart(part *unpack.Part) error {
	if part.IsZip() {
		return c.readArchive(part)
	}
	if part.IsParquet() {
		return c.readTable(part)
	}
	if kind := part.OtherKind(); kind != "" {
		return unpack.Unreadable("It is " + kind + ". " + acceptedKinds)
	}
	text, err := part.Text()
	switch {
	case err != nil:
		return err
	case strings.TrimSpace(text.Head) == "":
		return nil
	case scriptStart.MatchString(text.Head):
		return unpack.Unreadable("It is a script with the map inside. Remove what stands before its first { and after its last }.")
	case strings.Contains(text.Head, "opengis.net/gml") && text.Starts("<") && !strings.Contains(text.Head, "Placemark"):
		return unpack.Unreadable("It is GML. " + acceptedKinds)
	case !text.Starts("{") && mapfile.IsGeometry(strings.TrimSpace(text.Head)) && !strings.Contains(text.Head, "\t"):
		return c.readBareShapes(text)
	case text.Starts("{["):
		if err := c.ReadJSON(text); !errors.Is(err, mapfile.ErrNoFeatures) || len(c.features) > 0 {
			return err
		}
	case text.Starts("<"):
		return c.ReadKML(text)
	case text.IsBinary():
		return unpack.Unreadable("It is not a kind of zone file that we know. " + acceptedKinds)
	}
	return c.readTable(part)
}

var (
	scriptStart = regexp.MustCompile(`^\s*(?:var|let|const) \w+ ?=`)
	shapeStart  = regexp.MustCompile(`\n[A-Za-z]`)
)

// readBareShapes reads well-known text with no table around it. Each shape starts a line.
func (c *collection) readBareShapes(text *unpack.Text) error {
	data, err := text.Bytes()
	for rest := strings.TrimSpace(string(data)); err == nil && rest != ""; {
		end := len(rest)
		if at := shapeStart.FindStringIndex(rest); at != nil {
			end = at[0] + 1
		}
		var next mapfile.Feature
		if next, err = c.ReadCell(rest[:end]); err == nil {
			err = c.add(next)
		}
		rest = rest[end:]
	}
	return err
}

// readArchive reads every layer in a zip, of the first of these kinds that it has.
func (c *collection) readArchive(part *unpack.Part) error {
	archive, err := part.Unzip()
	if err != nil {
		return err
	}
	if archive.Has("xl/workbook.xml") {
		return c.readTable(part)
	}
	if kind := archive.OtherKind(); kind != "" {
		return unpack.Unreadable("It is " + kind + ". " + acceptedKinds)
	}
	for _, extension := range []string{".shp", ".kml", ".geojson", ".topojson", ".kmz", ".zip", ".json", ".xlsx", ".csv"} {
		found := false
		for _, name := range archive.Names {
			if !strings.EqualFold(path.Ext(name), extension) {
				continue
			}
			found = true
			inner, err := archive.Part(name)
			if err == nil && extension == ".shp" {
				err = c.ReadShapefile(archive, inner)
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
	return unpack.Unreadable("It is a zip with no shapefile, KML or GeoJSON in it. " + acceptedKinds)
}

func (c *collection) add(next mapfile.Feature) error {
	if !next.IsArea {
		if circle, isCircle := drawnCircle(next); isCircle {
			return cmp.Or(c.reserve(circleCorners), c.add(circle))
		}
		// Loops are kept within the limits, in case the file has nothing better.
		if c.others++; len(next.Loops) == 1 && int64(len(c.loops)) <= c.Limits.Zones && c.loopCorners <= c.Limits.ZoneCorners {
			next.IsArea, next.Polygons, c.loopCorners = true, orb.MultiPolygon{next.Loops}, c.loopCorners+int64(len(next.Loops[0]))
			c.loops = append(c.loops, newFeature(next))
		}
		return nil
	}
	if int64(len(c.features)) == c.Limits.Zones {
		return fault.New(fault.TooLarge, "too_many_zones", "The file has more than %s zones, which is the limit. Merge or remove some.", format.Integer(c.Limits.Zones))
	}
	c.features = append(c.features, newFeature(next))
	return nil
}

// reserve refuses positions before they are built, once there are surely too many. Zones.Check has the exact count:
// an outline has at least three corners to its one closing position.
func (c *collection) reserve(positions int) error {
	if c.positions += int64(positions); 3*c.positions > 4*c.Limits.ZoneCorners {
		return fault.New(fault.TooLarge, "too_many_corners",
			"The file's zones have more than %s corners in all, which is the limit. Simplify their outlines, or remove some.", format.Integer(c.Limits.ZoneCorners))
	}
	return nil
}

// readSettings keeps the minimums and circles that our own exports carry.
func readSettings(properties []mapfile.Property, zone *plan.ZoneProperties) error {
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
		case p.Name == "circle":
			var circle plan.Circle
			if json.Unmarshal([]byte(p.Value.Text), &circle) == nil && circle.RadiusM > 0 {
				zone.Circle = &circle
			}
		}
	}
	return nil
}
