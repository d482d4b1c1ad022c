package unpack

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"zonereach/internal/ingest/cell"
)

// Feature is a GeoJSON feature. A bare geometry is read as a feature with no properties.
type Feature struct {
	ID         json.RawMessage
	Properties []Property
	// Type is the geometry's, and "" when there is none.
	Type     string
	Geometry json.RawMessage
}

// Property is one member of a JSON object.
type Property struct {
	Name  string
	Value json.RawMessage
}

// EachFeature reads the text as GeoJSON: a collection, a list, or features one after another.
// It builds one feature at a time, and keeps the order of its properties.
func (t *Text) EachFeature(visit func(Feature) error) error {
	data, err := t.Bytes()
	if err != nil {
		return err
	}
	if err := t.part.upload.limit.CheckJSONDepth(data); err != nil {
		return err
	}
	reader := featureReader{upload: t.part.upload, visit: visit}
	for decoder := json.NewDecoder(bytes.NewReader(data)); decoder.More(); {
		var value json.RawMessage
		if err := decoder.Decode(&value); err != nil {
			return badJSON(data, err)
		}
		if err := reader.read(value); err != nil {
			return err
		}
	}
	return nil
}

func badJSON(data []byte, err error) error {
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		line := 1 + bytes.Count(data[:min(int(syntax.Offset), len(data))], []byte("\n"))
		return Unreadable(fmt.Sprintf("It is not valid JSON, near line %d. Correct it there, or export it again as GeoJSON.", line))
	}
	return damaged(err)
}

var errNotGeoJSON = Unreadable("It is JSON, but not GeoJSON with features. Export it again as GeoJSON, or a table as CSV.")

type featureReader struct {
	upload *upload
	visit  func(Feature) error
}

func (r featureReader) read(value json.RawMessage) error {
	if err := r.upload.ctx.Err(); err != nil {
		return err
	}
	if value[0] == '[' {
		return eachMember(value, func(member Property) error { return r.read(member.Value) })
	}
	var object struct {
		Type                                                        string
		ID, Features, Properties, Geometry, Coordinates, Geometries json.RawMessage
	}
	if json.Unmarshal(value, &object) != nil {
		return errNotGeoJSON
	}
	switch {
	case object.Features != nil:
		return r.read(object.Features)
	case object.Type != "" && (object.Coordinates != nil || object.Geometries != nil):
		object.Geometry = value
	case object.Geometry == nil && object.Type != "Feature":
		return errNotGeoJSON
	}
	feature := Feature{ID: object.ID, Geometry: object.Geometry}
	var geometry struct{ Type string }
	if json.Unmarshal(object.Geometry, &geometry) == nil {
		feature.Type = geometry.Type
	}
	err := eachMember(object.Properties, func(member Property) error {
		feature.Properties = append(feature.Properties, member)
		return CheckColumns(len(feature.Properties), r.upload.limit.Columns)
	})
	if err != nil {
		return err
	}
	return r.visit(feature)
}

// eachMember visits the members of a valid object or list. Any other value has none.
func eachMember(value json.RawMessage, visit func(Property) error) error {
	decoder := json.NewDecoder(bytes.NewReader(value))
	opening, _ := decoder.Token()
	for (opening == json.Delim('{') || opening == json.Delim('[')) && decoder.More() {
		var member Property
		if opening == json.Delim('{') {
			name, _ := decoder.Token()
			member.Name, _ = name.(string)
		}
		if err := decoder.Decode(&member.Value); err != nil {
			return damaged(err)
		}
		if err := visit(member); err != nil {
			return err
		}
	}
	return nil
}

// CellOf returns a JSON value as a table would hold it.
func CellOf(value json.RawMessage) cell.Cell {
	var text string
	if len(value) == 0 || json.Unmarshal(value, &text) == nil {
		return cell.Of(text)
	}
	return cell.Cell{Text: string(value), Typed: strings.IndexByte("-0123456789", value[0]) >= 0}
}
