package geo

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/paulmach/orb"
)

var errMissingCorner = errors.New("has a corner with a missing coordinate. Give every corner a longitude and a latitude, or draw the zone again")

// rawPolygon keeps nulls visible. orb's own decoder reads a null corner as 0,0.
type rawPolygon [][][]*float64

type rawGeometry struct {
	Type        string          `json:"type"`
	Coordinates json.RawMessage `json:"coordinates"`
	Geometries  []rawGeometry   `json:"geometries"`
}

// ParseShape reads a GeoJSON Polygon or MultiPolygon, or a GeometryCollection of them, and passes it to NewShape.
func ParseShape(text []byte) (Shape, Repairs, error) {
	var geometry rawGeometry
	if len(text) > 0 && json.Unmarshal(text, &geometry) != nil {
		return Shape{}, Repairs{}, errors.New("has a geometry that is not GeoJSON. Give a Polygon or a MultiPolygon")
	}
	raw, err := geometry.polygons()
	if err != nil {
		return Shape{}, Repairs{}, err
	}
	polygons := make(orb.MultiPolygon, len(raw))
	for p, rings := range raw {
		polygons[p] = make(orb.Polygon, len(rings))
		for r, corners := range rings {
			ring := make(orb.Ring, len(corners))
			for c, corner := range corners {
				if len(corner) < 2 || corner[0] == nil || corner[1] == nil {
					return Shape{}, Repairs{}, errMissingCorner
				}
				ring[c] = orb.Point{*corner[0], *corner[1]}
			}
			polygons[p][r] = ring
		}
	}
	return NewShape(polygons)
}

func (g rawGeometry) polygons() ([]rawPolygon, error) {
	var polygons []rawPolygon
	var target any = &polygons
	switch g.Type {
	case "":
		return nil, errEmpty
	case "GeometryCollection":
		for _, member := range g.Geometries {
			more, err := member.polygons()
			if err != nil {
				return nil, err
			}
			polygons = append(polygons, more...)
		}
		return polygons, nil
	case "Polygon":
		polygons = make([]rawPolygon, 1)
		target = &polygons[0]
	case "MultiPolygon":
	default:
		return nil, fmt.Errorf("is a %.30s, which has no area. Give a Polygon or a MultiPolygon", g.Type)
	}
	if len(g.Coordinates) > 0 && json.Unmarshal(g.Coordinates, target) != nil {
		return nil, errors.New("has coordinates that are not rings of [longitude, latitude] corners. Export it again as GeoJSON")
	}
	return polygons, nil
}

// MarshalJSON writes a GeoJSON Polygon, or a MultiPolygon when there are several.
func (s Shape) MarshalJSON() ([]byte, error) {
	geometry := struct {
		Type        string `json:"type"`
		Coordinates any    `json:"coordinates"`
	}{"MultiPolygon", s.polygons}
	if len(s.polygons) == 1 {
		geometry.Type, geometry.Coordinates = "Polygon", s.polygons[0]
	}
	return json.Marshal(geometry)
}
