package export

import (
	"encoding/json"
	"io"

	"zonereach/internal/dataset"
	"zonereach/internal/plan"
)

// GeoJSON writes the zones and then one point per chosen billboard. The file can be imported again as zones.
func GeoJSON(w io.Writer, p *plan.Plan, d *dataset.Dataset) error {
	list, err := newBuyList(p, d)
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
		add(about, zone.Shape)
	}
	for _, board := range list.boards {
		add(list.boardProperties(p, board), properties{{"type", "Point"}, {"coordinates", [2]float64{board.Lon, board.Lat}}})
	}
	return json.NewEncoder(w).Encode(properties{
		{"type", "FeatureCollection"}, {"name", p.Name}, {"plan", planProperties(p, d)}, {"features", features},
	})
}
