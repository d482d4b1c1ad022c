package mapfile

import (
	"context"
	"encoding/json"
	"errors"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"zonereach/internal/format"
	"zonereach/internal/ingest/unpack"
)

// topology is what the geometries of a TopoJSON file share.
type topology struct {
	*Reader
	// Arc i is points[ends[i]:ends[i+1]].
	points []orb.Point
	ends   []int32
	// With a transform, positions are on a grid, and those of an arc are steps from the one before.
	transform *struct{ Scale, Translate orb.Point }
}

var (
	errBadTopology = unpack.Unreadable("It is damaged TopoJSON. Export it again, or as GeoJSON.")
	errMissingArc  = errors.New("names an arc that the file does not have. Export it again, or as GeoJSON")
)

func (r *Reader) readTopology(ctx context.Context, o *object) error {
	t := &topology{Reader: r, ends: []int32{0}}
	if o.Transform != nil && json.Unmarshal(o.Transform, &t.transform) != nil {
		return errBadTopology
	}
	if o.Arcs != nil && t.readArcs(o.Arcs) != nil {
		return errBadTopology
	}
	var layers []string
	err := eachMember(o.Objects, func(name string, layer json.RawMessage) error {
		layers = append(layers, format.Quote(name))
		var all object
		if json.Unmarshal(layer, &all) != nil {
			return errBadTopology
		}
		if all.Geometries == nil {
			return t.readFeature(ctx, layer)
		}
		return eachMember(all.Geometries, func(_ string, member json.RawMessage) error { return t.readFeature(ctx, member) })
	})
	if len(layers) > 1 {
		r.note("The file has the layers " + format.List(layers, 5) + ", and all were read. Remove what you do not need.")
	}
	return err
}

func (t *topology) readArcs(arcs json.RawMessage) error {
	c := &coordinates{text: arcs}
	return c.list(func() error {
		var last orb.Point
		err := c.each(1, func(position orb.Point) {
			if t.transform != nil {
				position = orb.Point{last[0] + position[0], last[1] + position[1]}
				last = position
			}
			t.points = append(t.points, t.place(position))
		})
		t.ends = append(t.ends, int32(len(t.points)))
		return err
	})
}

func (t *topology) place(position orb.Point) orb.Point {
	if t.transform != nil {
		for axis := range position {
			position[axis] = position[axis]*t.transform.Scale[axis] + t.transform.Translate[axis]
		}
	}
	return position
}

func (t *topology) readFeature(ctx context.Context, value json.RawMessage) error {
	var g object
	if json.Unmarshal(value, &g) != nil {
		return errBadTopology
	}
	feature, err := t.described(&g)
	if err == nil {
		err = feature.blame(t.addGeometry(&feature, &g))
	}
	if err = errors.Join(err, ctx.Err()); err != nil {
		return err
	}
	return t.Visit(feature)
}

func (t *topology) addGeometry(feature *Feature, g *object) error {
	c := &coordinates{text: g.Arcs, reserve: t.Reserve}
	polygon := func() (orb.Polygon, error) { return listOf(c, func() (orb.Ring, error) { return t.ring(feature, c) }) }
	switch g.kind() {
	case "Point", "MultiPoint":
		c.text = g.Coordinates
		return c.each(positionDepth[g.kind()], func(position orb.Point) { feature.extend(t.place(position)) })
	case "Polygon":
		rings, err := polygon()
		feature.addPolygons(rings)
		return err
	case "MultiPolygon":
		polygons, err := listOf(c, polygon)
		feature.addPolygons(polygons...)
		return err
	}
	return eachMember(g.Geometries, func(_ string, member json.RawMessage) error {
		var inner object
		if json.Unmarshal(member, &inner) != nil {
			return errBadTopology
		}
		return t.addGeometry(feature, &inner)
	})
}

// ring joins the arcs that come next. Arc -1 is arc 0 backwards, and each starts where the one before it ends.
func (t *topology) ring(feature *Feature, c *coordinates) (orb.Ring, error) {
	var ring orb.Ring
	err := c.list(func() error {
		number, err := c.number()
		index := max(number, -1-number)
		if err != nil || index != math.Trunc(index) || index >= float64(len(t.ends)-1) {
			feature.Problem = errMissingArc
			return err
		}
		ring = ring[:max(len(ring)-1, 0)]
		arc := t.points[t.ends[int(index)]:t.ends[int(index)+1]]
		if err := t.Reserve(max(len(arc)-1, 1)); err != nil {
			return err
		}
		if ring = append(ring, arc...); number < 0 {
			slices.Reverse(ring[len(ring)-len(arc):])
		}
		return nil
	})
	if err == nil {
		err = t.Reserve(1)
	}
	return ring, err
}
