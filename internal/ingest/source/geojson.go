package source

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
	"github.com/tidwall/gjson"

	"zonereach/internal/ingest/cell"
)

var featureMarks = regexp.MustCompile(`"type"\s*:\s*"(?:Feature|FeatureCollection|Topology)"|` +
	`"features"\s*:\s*\[\s*\{\s*"(?:attributes|geometry|properties|id)"|"geometryType"\s*:\s*"esri`)

// hasFeatures tells JSON that holds a map's features from a plain list of records, by its start.
func hasFeatures(head string) bool {
	return featureMarks.MatchString(head) ||
		(strings.Contains(head, `"geometry"`) && strings.Contains(head, `"properties"`))
}

// readJSON reads GeoJSON, TopoJSON or ArcGIS JSON: a collection, a list, or features one after another.
// orb/geojson would lose the order of properties, take a null corner for 0,0, and build all before any limit applies.
func (t *text) readJSON(r *FeatureReader) error {
	data, err := t.readAll(t.open)
	if err == nil {
		err = r.Limits.CheckJSONDepth(data)
	}
	for decoder := json.NewDecoder(&withoutNaN{Reader: bytes.NewReader(data)}); err == nil && decoder.More(); {
		var value json.RawMessage
		if err := decoder.Decode(&value); err != nil {
			return badJSON(data, err)
		}
		err = (&jsonMap{r, t.upload}).read(gjson.ParseBytes(value))
	}
	return err
}

func badJSON(data []byte, err error) error {
	syntax, isSyntax := errors.AsType[*json.SyntaxError](err)
	if !isSyntax {
		return errDamaged
	}
	line := 1 + bytes.Count(data[:min(int(syntax.Offset), len(data))], []byte("\n"))
	return Unreadable(fmt.Sprintf("It is not valid JSON, near line %d. Correct it there, or export it again.", line))
}

// object holds the members that these formats define, by their names in small letters.
type object map[string]gjson.Result

var memberNames = cell.Set("type id features properties geometry coordinates geometries crs objects arcs transform " +
	"attributes rings paths points x y curverings layers featureset spatialreference exceededtransferlimit")

func objectOf(value gjson.Result) object {
	o := object{}
	for key, member := range value.ForEach {
		if name := strings.ToLower(key.Str); memberNames[name] {
			o[name] = member
		}
	}
	return o
}

func (o object) has(name string) bool { return o[name].Exists() }

func (o object) kind() string { return o["type"].Str }

// each visits the members of an object or a list. Any other value has none.
func each(value gjson.Result, visit func(member gjson.Result) error) (err error) {
	if value.Type == gjson.JSON {
		value.ForEach(func(_, member gjson.Result) bool {
			err = visit(member)
			return err == nil
		})
	}
	return err
}

// jsonMap is a reading of one JSON file's features.
type jsonMap struct {
	*FeatureReader
	from *upload
}

func (m *jsonMap) read(value gjson.Result) error {
	if value.IsArray() {
		return each(value, m.read)
	}
	o := objectOf(value)
	m.checkHeading(o)
	for _, list := range []string{"features", "featureset", "layers"} {
		if o.has(list) {
			return m.read(o[list])
		}
	}
	isFeature := o.kind() == "Feature" || o.has("attributes")
	switch {
	case o.kind() == "Topology":
		return m.readTopology(o)
	case o.has("rings"), o.has("type") && (o.has("coordinates") || o.has("geometries")):
		o["geometry"] = value
	case !isFeature && !o.has("geometry"):
		return ErrNoMap
	case !isFeature && !o.has("properties"):
		o["properties"], o["id"] = value, gjson.Result{} // a record with a geometry among its members
	}
	return m.readFeature(o, func(feature *Feature) error { return m.addGeometry(feature, o["geometry"]) })
}

func (m *jsonMap) readFeature(o object, addShape func(*Feature) error) error {
	feature, properties := Feature{ID: jsonCell(o["id"])}, o["properties"]
	if !properties.Exists() {
		properties = o["attributes"]
	}
	for name, value := range properties.ForEach {
		if properties.IsObject() && (!strings.EqualFold(name.Str, "geometry") || !value.IsObject()) {
			feature.Properties = append(feature.Properties, Property{name.Str, jsonCell(value)})
		}
		if err := checkColumns(len(feature.Properties), m.Limits.Columns); err != nil {
			return err
		}
	}
	if err := errors.Join(feature.blame(addShape(&feature)), m.from.ctx.Err()); err != nil {
		return err
	}
	return m.Visit(feature)
}

var epsgCode = regexp.MustCompile(`(?:EPSG:+|wkid"\s*:\s*)(\d+)`)

// checkHeading notes what a collection says of all its features.
func (r *FeatureReader) checkHeading(o object) {
	if found := epsgCode.FindStringSubmatch(o["crs"].Raw + o["spatialreference"].Raw); found != nil {
		code, _ := strconv.Atoi(found[1])
		r.checkCode(code)
	}
	// ArcGIS says so beside the features of its own JSON, and among the properties of a GeoJSON collection.
	if o["exceededtransferlimit"].Bool() || (o.has("features") && o["properties"].Get("exceededTransferLimit").Bool()) {
		r.isCutOff = true
		r.note("The file is incomplete: it says that the map service cut it off at a limit, and sent only some of " +
			"its features. Download the whole layer to have the rest.")
	}
}

var (
	// positionDepth is how many lists hold the positions of the geometries that are not areas.
	positionDepth = map[string]int{"Point": 0, "MultiPoint": 1, "MultiLineString": 2}

	errCurves   = errors.New("has curved edges. Export it again as GeoJSON, which makes them straight")
	errBadRings = errors.New("has coordinates that are not rings of [longitude, latitude] corners. " +
		"Export it again as GeoJSON")
)

// blame makes bad coordinates the feature's problem, and returns any other error.
func (f *Feature) blame(err error) error {
	if errors.Is(err, errBadRings) {
		f.Problem = err
		return nil
	}
	return err
}

func (r *FeatureReader) addGeometry(feature *Feature, value gjson.Result) error {
	if value.Type == gjson.Null {
		return nil
	}
	g := objectOf(value)
	r.checkHeading(g)
	depth, isPointOrLine := positionDepth[g.kind()]
	switch {
	case g.kind() == "LineString":
		var line orb.Ring
		err := eachPosition(g["coordinates"], 1, func(position orb.Point) { line = append(line, position) })
		feature.addLine(line)
		return err
	case isPointOrLine:
		return eachPosition(g["coordinates"], depth, feature.extend)
	case g.has("geometries"):
		return each(g["geometries"], func(member gjson.Result) error { return r.addGeometry(feature, member) })
	case g.has("x") && g.has("y"):
		return eachPosition(gjson.Parse("["+g["x"].Raw+","+g["y"].Raw+"]"), 0, feature.extend)
	case g.has("points"):
		return eachPosition(g["points"], 1, feature.extend)
	case g.has("paths"):
		return eachPosition(g["paths"], 2, feature.extend)
	}
	feature.IsArea = true
	switch {
	case !value.IsObject():
		return errBadRings
	case g.has("rings"):
		rings, err := listOf(r, g["rings"], r.ring)
		feature.addPolygons(Nest(rings)...)
		return err
	case g.has("curverings"):
		feature.Problem = errCurves
	case g["coordinates"].Type != gjson.Null:
		return r.addArea(feature, g.kind(), g["coordinates"], r.ring)
	}
	return nil
}

// addArea adds a Polygon or a MultiPolygon, given how to read one ring.
func (r *FeatureReader) addArea(
	feature *Feature, kind string, lists gjson.Result, ring func(gjson.Result) (orb.Ring, error),
) error {
	polygon := func(rings gjson.Result) (orb.Polygon, error) { return listOf(r, rings, ring) }
	switch kind {
	case "Polygon":
		rings, err := polygon(lists)
		feature.addPolygons(rings)
		return err
	case "MultiPolygon":
		polygons, err := listOf(r, lists, polygon)
		feature.addPolygons(polygons...)
		return err
	}
	feature.Problem = fmt.Errorf("is a %.30s, which has no area. Give a Polygon or a MultiPolygon", kind)
	return nil
}

// listOf builds a list. An empty one takes memory too, and counts as a position.
func listOf[Item any](r *FeatureReader, list gjson.Result, item func(gjson.Result) (Item, error)) ([]Item, error) {
	if !list.IsArray() {
		return nil, errBadRings
	}
	var items []Item
	err := each(list, func(member gjson.Result) error {
		next, err := item(member)
		items = append(items, next)
		return err
	})
	if err == nil && len(items) == 0 {
		err = r.Reserve(1)
	}
	return items, err
}

func (r *FeatureReader) ring(corners gjson.Result) (orb.Ring, error) {
	return listOf(r, corners, func(corner gjson.Result) (orb.Point, error) {
		if err := r.Reserve(1); err != nil {
			return missing, err
		}
		return positionOf(corner)
	})
}

// positionOf reads numbers in quotation marks too. A null is missing.
func positionOf(value gjson.Result) (orb.Point, error) {
	position, axis := missing, 0
	if !value.IsArray() && value.Type != gjson.Null {
		return position, errBadRings
	}
	err := each(value, func(number gjson.Result) (err error) {
		if written := jsonCell(number).Text; written != "" && axis < len(position) {
			position[axis], err = strconv.ParseFloat(written, 64)
		}
		axis++
		return err
	})
	if err != nil {
		return missing, errBadRings
	}
	return position, nil
}

// eachPosition visits the positions that lie so many lists deep.
func eachPosition(value gjson.Result, depth int, visit func(orb.Point)) error {
	switch {
	case depth == 0:
		position, err := positionOf(value)
		visit(position)
		return err
	case !value.IsArray():
		return errBadRings
	}
	return each(value, func(member gjson.Result) error { return eachPosition(member, depth-1, visit) })
}
