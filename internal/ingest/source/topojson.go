package source

import (
	"encoding/json"
	"errors"
	"slices"

	"github.com/paulmach/orb"
	"github.com/tidwall/gjson"

	"zonereach/internal/format"
)

// topology is what the geometries of a TopoJSON file share.
type topology struct {
	*jsonMap
	// Arc i is points[ends[i]:ends[i+1]].
	points []orb.Point
	ends   []int32
	// With a transform, positions are on a grid, and those of an arc are steps from the one before.
	transform *struct{ Scale, Translate orb.Point }
}

var (
	errBadTopology = Unreadable("It is damaged TopoJSON. Export it again, or as GeoJSON.")
	errMissingArc  = errors.New("names an arc that the file does not have. Export it again, or as GeoJSON")
)

func (m *jsonMap) readTopology(o object) error {
	t := &topology{jsonMap: m, ends: []int32{0}}
	if o.has("transform") && json.Unmarshal([]byte(o["transform"].Raw), &t.transform) != nil {
		return errBadTopology
	}
	if each(o["arcs"], t.addArc) != nil {
		return errBadTopology
	}
	readFeature := func(value gjson.Result) error {
		g := objectOf(value)
		return t.readFeature(g, func(feature *Feature) error { return t.addShape(feature, g) })
	}
	var layers []string
	for name, layer := range o["objects"].ForEach {
		layers = append(layers, format.Quote(name.Str))
		members := layer.Get("geometries")
		if !members.Exists() {
			members = gjson.Parse("[" + layer.Raw + "]")
		}
		if err := each(members, readFeature); err != nil {
			return err
		}
	}
	if len(layers) > 1 {
		m.note("The file has the layers " + format.List(layers, 5) + ", and all were read. " +
			"Remove what you do not need.")
	}
	return nil
}

func (t *topology) addArc(arc gjson.Result) error {
	var last orb.Point
	err := eachPosition(arc, 1, func(position orb.Point) {
		if t.transform != nil {
			position = orb.Point{last[0] + position[0], last[1] + position[1]}
			last = position
		}
		t.points = append(t.points, t.place(position))
	})
	t.ends = append(t.ends, int32(len(t.points)))
	return err
}

func (t *topology) place(position orb.Point) orb.Point {
	if t.transform != nil {
		for axis := range position {
			position[axis] = position[axis]*t.transform.Scale[axis] + t.transform.Translate[axis]
		}
	}
	return position
}

func (t *topology) addShape(feature *Feature, g object) error {
	switch g.kind() {
	case "Point", "MultiPoint":
		extend := func(position orb.Point) { feature.extend(t.place(position)) }
		return eachPosition(g["coordinates"], positionDepth[g.kind()], extend)
	case "Polygon", "MultiPolygon":
		ring := func(arcs gjson.Result) (orb.Ring, error) { return t.joinArcs(feature, arcs) }
		return t.addArea(feature, g.kind(), g["arcs"], ring)
	}
	return each(g["geometries"], func(member gjson.Result) error { return t.addShape(feature, objectOf(member)) })
}

// joinArcs makes a ring. Arc -1 is arc 0 backwards, and each starts where the one before it ends.
func (t *topology) joinArcs(feature *Feature, arcs gjson.Result) (ring orb.Ring, err error) {
	err = each(arcs, func(number gjson.Result) error {
		index := max(number.Int(), -1-number.Int())
		if number.Type != gjson.Number || index >= int64(len(t.ends)-1) {
			feature.Problem = errMissingArc
			return nil
		}
		arc := t.points[t.ends[index]:t.ends[index+1]]
		if err := t.Reserve(max(len(arc)-1, 1)); err != nil {
			return err
		}
		ring = append(ring[:max(len(ring)-1, 0)], arc...)
		if number.Int() < 0 {
			slices.Reverse(ring[len(ring)-len(arc):])
		}
		return nil
	})
	return ring, errors.Join(err, t.Reserve(1))
}
