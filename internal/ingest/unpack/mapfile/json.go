package mapfile

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"zonereach/internal/ingest/unpack"
)

var featureMarks = regexp.MustCompile(`"type"\s*:\s*"(?:Feature|FeatureCollection|Topology)"|"features"\s*:\s*\[\s*\{\s*"(?:attributes|geometry|properties|id)"|"geometryType"\s*:\s*"esri`)

// HasFeatures tells JSON that holds map features from a plain list of records, by its start.
func HasFeatures(head string) bool {
	return featureMarks.MatchString(head) || (strings.Contains(head, `"geometry"`) && strings.Contains(head, `"properties"`))
}

// ReadJSON reads GeoJSON, TopoJSON or ArcGIS JSON: a collection, a list, or features one after another.
// It builds one feature at a time, and keeps the order of its properties.
func (r *Reader) ReadJSON(text *unpack.Text) error {
	data, err := text.Bytes()
	if err != nil {
		return err
	}
	if err := r.Limits.CheckJSONDepth(data); err != nil {
		return err
	}
	for decoder := json.NewDecoder(bytes.NewReader(data)); decoder.More(); {
		var value json.RawMessage
		if err := decoder.Decode(&value); err != nil {
			return badJSON(data, err)
		}
		if err := r.readValue(text.Context(), value); err != nil {
			return err
		}
	}
	return nil
}

func badJSON(data []byte, err error) error {
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		line := 1 + bytes.Count(data[:min(int(syntax.Offset), len(data))], []byte("\n"))
		return unpack.Unreadable(fmt.Sprintf("It is not valid JSON, near line %d. Correct it there, or export it again as GeoJSON.", line))
	}
	return unpack.Damaged(err)
}

// ErrNoFeatures refuses JSON of another kind.
var ErrNoFeatures = unpack.Unreadable("It is JSON, but not GeoJSON with features. Export it again as GeoJSON, or a table as CSV.")

// object has the members of every kind of object that these formats have.
type object struct {
	Type, ID, Features, Properties, Geometry, Coordinates, Geometries, CRS json.RawMessage
	// TopoJSON's.
	Objects, Arcs, Transform json.RawMessage
	// ArcGIS's.
	Attributes, Rings, Paths, Points, X, Y, CurveRings, Layers, FeatureSet, SpatialReference, ExceededTransferLimit json.RawMessage
}

func (o *object) kind() string { return unpack.CellOf(o.Type).Text }

func (r *Reader) readValue(ctx context.Context, value json.RawMessage) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	if value[0] == '[' {
		return eachMember(value, func(_ string, member json.RawMessage) error { return r.readValue(ctx, member) })
	}
	var o object
	if json.Unmarshal(value, &o) != nil {
		return ErrNoFeatures
	}
	r.checkHeading(&o)
	switch {
	case o.kind() == "Topology":
		return r.readTopology(ctx, &o)
	case o.Features != nil:
		return r.readValue(ctx, o.Features)
	case o.FeatureSet != nil:
		return r.readValue(ctx, o.FeatureSet)
	case o.Layers != nil:
		return r.readValue(ctx, o.Layers)
	case o.Rings != nil || (o.Type != nil && (o.Coordinates != nil || o.Geometries != nil)):
		o.Geometry = value
	case o.Geometry == nil && o.Attributes == nil && o.kind() != "Feature":
		return ErrNoFeatures
	case o.Properties == nil && o.Attributes == nil && o.kind() != "Feature":
		o.Properties, o.ID = value, nil // a record with a geometry among its members
	}
	feature, err := r.described(&o)
	if err == nil {
		err = feature.blame(r.addGeometry(&feature, o.Geometry))
	}
	if err != nil {
		return err
	}
	return r.Visit(feature)
}

var epsgCode = regexp.MustCompile(`(?:EPSG:+|wkid"\s*:\s*)(\d+)`)

// checkHeading notes what a collection says of all its features.
func (r *Reader) checkHeading(o *object) {
	for _, system := range []json.RawMessage{o.CRS, o.SpatialReference} {
		if found := epsgCode.FindSubmatch(system); found != nil {
			code, _ := strconv.Atoi(string(found[1]))
			r.checkCode(code)
		}
	}
	if string(o.ExceededTransferLimit) == "true" {
		r.note("The file says that the map service sent only some of its features. Download the whole layer to have the rest.")
	}
}

// described returns a feature with an object's identifier and properties.
func (r *Reader) described(o *object) (Feature, error) {
	feature := Feature{ID: unpack.CellOf(o.ID)}
	members := o.Properties
	if members == nil {
		members = o.Attributes
	}
	err := eachMember(members, func(name string, value json.RawMessage) error {
		if !strings.EqualFold(name, "geometry") || value[0] != '{' {
			feature.Properties = append(feature.Properties, Property{name, unpack.CellOf(value)})
		}
		return unpack.CheckColumns(len(feature.Properties), r.Limits.Columns)
	})
	return feature, err
}

var (
	// positionDepth is how many lists hold the positions of the geometries that are not areas.
	positionDepth = map[string]int{"Point": 0, "MultiPoint": 1, "MultiLineString": 2}
	errCurves     = errors.New("has curved edges. Export it again as GeoJSON, which makes them straight")
)

func (r *Reader) addGeometry(feature *Feature, value json.RawMessage) error {
	var g object
	if len(value) == 0 || string(value) == "null" {
		return nil
	}
	if json.Unmarshal(value, &g) != nil {
		feature.IsArea = true
		return errBadRings
	}
	r.checkHeading(&g)
	in := func(text json.RawMessage) *coordinates { return &coordinates{text: text, reserve: r.Reserve} }
	depth, isPointOrLine := positionDepth[g.kind()]
	switch {
	case g.kind() == "LineString":
		line, err := (&coordinates{text: g.Coordinates, reserve: func(int) error { return nil }}).ring()
		feature.addLine(line)
		return err
	case isPointOrLine:
		return in(g.Coordinates).each(depth, feature.extend)
	case g.Geometries != nil:
		return eachMember(g.Geometries, func(_ string, member json.RawMessage) error { return r.addGeometry(feature, member) })
	case g.X != nil && g.Y != nil:
		return in([]byte("["+string(g.X)+","+string(g.Y)+"]")).each(0, feature.extend)
	case g.Points != nil:
		return in(g.Points).each(1, feature.extend)
	case g.Paths != nil:
		return in(g.Paths).each(2, feature.extend)
	}
	var polygons orb.MultiPolygon
	var err error
	switch feature.IsArea = true; {
	case g.Rings != nil:
		var rings orb.Polygon
		if rings, err = in(g.Rings).polygon(); err == nil {
			polygons = Nest(rings)
		}
	case g.CurveRings != nil:
		feature.Problem = errCurves
	case g.Coordinates == nil || string(g.Coordinates) == "null":
	case g.kind() == "Polygon":
		polygons = make(orb.MultiPolygon, 1)
		polygons[0], err = in(g.Coordinates).polygon()
	case g.kind() == "MultiPolygon":
		c := in(g.Coordinates)
		polygons, err = listOf(c, c.polygon)
	default:
		feature.Problem = fmt.Errorf("is a %.30s, which has no area. Give a Polygon or a MultiPolygon", g.kind())
	}
	feature.addPolygons(polygons...)
	return err
}

// eachMember visits the members of a valid object or list. Any other value has none.
func eachMember(value json.RawMessage, visit func(name string, value json.RawMessage) error) error {
	decoder := json.NewDecoder(bytes.NewReader(value))
	opening, _ := decoder.Token()
	for (opening == json.Delim('{') || opening == json.Delim('[')) && decoder.More() {
		var name string
		var member json.RawMessage
		if opening == json.Delim('{') {
			token, _ := decoder.Token()
			name, _ = token.(string)
		}
		if err := decoder.Decode(&member); err != nil {
			return unpack.Damaged(err)
		}
		if err := visit(name, member); err != nil {
			return err
		}
	}
	return nil
}
