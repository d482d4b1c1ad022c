package zonefile

import (
	"bytes"
	"encoding/json"
	"slices"

	"zonereach/internal/geo"
	"zonereach/internal/ingest/unpack"
)

var notAreas = []string{"Point", "MultiPoint", "LineString", "MultiLineString"}

func (c *collection) readGeoJSON(text *unpack.Text) error {
	return text.EachFeature(func(next unpack.Feature) error {
		if slices.Contains(notAreas, next.Type) || len(next.Geometry) == 0 || string(next.Geometry) == "null" {
			c.others++
			return nil
		}
		// A position has at most four numbers, and so four commas.
		if err := c.reserve(bytes.Count(next.Geometry, []byte(",")) / 4); err != nil {
			return err
		}
		geometry := next.Geometry
		if next.Type == "GeometryCollection" {
			if geometry = c.areasOf(geometry); geometry == nil {
				return nil
			}
		}
		var one feature
		one.shape, one.repairs, one.problem = geo.ParseShape(geometry)
		for _, p := range next.Properties {
			one.properties = append(one.properties, property{p.Name, unpack.CellOf(p.Value).Text})
		}
		one.properties = append(one.properties, property{"id", unpack.CellOf(next.ID).Text})
		return c.add(one)
	})
}

// areasOf returns a GeometryCollection without its points and lines, or nil if it has nothing else.
func (c *collection) areasOf(geometry json.RawMessage) json.RawMessage {
	var collection struct {
		Type       string            `json:"type"`
		Geometries []json.RawMessage `json:"geometries"`
	}
	if json.Unmarshal(geometry, &collection) != nil || len(collection.Geometries) == 0 {
		return geometry
	}
	collection.Geometries = slices.DeleteFunc(collection.Geometries, func(member json.RawMessage) bool {
		var kind struct{ Type string }
		return json.Unmarshal(member, &kind) == nil && slices.Contains(notAreas, kind.Type)
	})
	if len(collection.Geometries) == 0 {
		c.others++
		return nil
	}
	areas, _ := json.Marshal(collection)
	return areas
}
