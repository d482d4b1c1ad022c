package export

import (
	"encoding/json"
	"io"

	"github.com/paulmach/orb"

	"zonereach/internal/dataset"
	"zonereach/internal/plan"
)

// GeoJSON writes the zones and then one point per chosen billboard. The file can be imported again as zones.
func GeoJSON(w io.Writer, p *plan.Plan, d *dataset.Dataset) error {
	s, err := newSource(p, d)
	if err != nil {
		return err
	}
	features := []properties{}
	add := func(about properties, geometry any) {
		features = append(features, properties{{"type", "Feature"}, {"properties", about}, {"geometry", geometry}})
	}
	for i, zone := range p.Request.Zones {
		about := zoneProperties(p, i)
		if zone.Circle != nil {
			about = append(about, property{"circle", zone.Circle})
		}
		if zone.Numbers != nil {
			about = append(about, property{"numbers", zone.Numbers})
		}
		outline, err := standardOutline(zone.Shape)
		if err != nil {
			return err
		}
		add(about, geoJSONPolygons(outline))
	}
	describe := s.lineProperties()
	for _, line := range s.Lines {
		add(describe(line), properties{{"type", "Point"}, {"coordinates", placeOf(line)}})
	}
	return json.NewEncoder(w).Encode(properties{
		{"type", "FeatureCollection"}, {"name", p.Name}, {"plan", s.planProperties()}, {"features", features},
	})
}

func geoJSONPolygons(polygons orb.MultiPolygon) properties {
	if len(polygons) == 1 {
		return properties{{"type", "Polygon"}, {"coordinates", polygons[0]}}
	}
	return properties{{"type", "MultiPolygon"}, {"coordinates", polygons}}
}
