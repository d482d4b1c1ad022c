package export

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/peterstace/simplefeatures/geom"

	"zonereach/internal/geo"
	"zonereach/internal/plan"
)

func placeOf(line *plan.Line) orb.Point { return orb.Point{math.Remainder(line.Lon, 360), line.Lat} }

// standardOutline returns a shape as RFC 7946 and KML want it: cut at the date line,
// with outlines that run anticlockwise and holes that run clockwise.
func standardOutline(shape geo.Shape) (orb.MultiPolygon, error) {
	var polygons orb.MultiPolygon
	for _, polygon := range shape.Polygons() {
		if bound := polygon.Bound(); bound.Left() >= -180 && bound.Right() <= 180 {
			polygons = append(polygons, polygon.Clone())
			continue
		}
		parts, err := cutAtDateLine(polygon)
		if err != nil {
			return nil, err
		}
		polygons = append(polygons, parts...)
	}
	for _, polygon := range polygons {
		for i, ring := range polygon {
			if isHole := i > 0; isHole == (ring.Orientation() == orb.CCW) {
				ring.Reverse()
			}
		}
	}
	return polygons, nil
}

func cutAtDateLine(polygon orb.Polygon) (parts orb.MultiPolygon, err error) {
	for _, centre := range []float64{-360, 0, 360} {
		world := orb.Bound{Min: orb.Point{centre - 180, -90}, Max: orb.Point{centre + 180, 90}}
		inside, err := geom.Intersection(asGeometry(polygon), asGeometry(world.ToPolygon()))
		if err != nil {
			return nil, err
		}
		for _, piece := range inside.Dump() {
			if part, isPolygon := piece.AsPolygon(); isPolygon && !part.IsEmpty() {
				parts = append(parts, movedWest(part, centre))
			}
		}
	}
	return parts, nil
}

func asGeometry(polygon orb.Polygon) geom.Geometry {
	rings := make([]geom.LineString, len(polygon))
	for i, ring := range polygon {
		flat := make([]float64, 0, 2*len(ring))
		for _, corner := range ring {
			flat = append(flat, corner.Lon(), corner.Lat())
		}
		rings[i] = geom.NewLineString(geom.NewSequence(flat, geom.DimXY))
	}
	return geom.NewPolygon(rings).AsGeometry()
}

func movedWest(part geom.Polygon, degrees float64) (polygon orb.Polygon) {
	for _, corners := range part.Coordinates() {
		ring := make(orb.Ring, corners.Length())
		for i := range ring {
			ring[i] = orb.Point{min(max(corners.GetXY(i).X-degrees, -180), 180), corners.GetXY(i).Y}
		}
		polygon = append(polygon, ring)
	}
	return polygon
}
