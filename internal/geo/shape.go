// Package geo answers three questions about places: which zones hold them, what lies within a radius,
// and what comes into view on the way from one to another.
package geo

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/peterstace/simplefeatures/geom"
)

// Shape is one or more polygons in degrees, holes allowed. Edges are straight in longitude and latitude,
// as in GeoJSON, and a polygon crosses the date line by running past ±180.
//
// Errors about a shape continue a sentence that begins with its name: "Zone “Bronx” crosses itself…".
type Shape struct {
	polygons orb.MultiPolygon
	bounds   []orb.Bound
}

// Repairs says what NewShape put right.
type Repairs struct {
	ClosedRing bool // an outline did not end where it began
	Shifted    bool // a polygon was drawn on another copy of the world
}

var (
	errEmpty     = errors.New("is empty: it has no polygon. Draw its outline, or remove it")
	errProjected = errors.New("has projected coordinates, not degrees. Export it again as WGS 84 (EPSG:4326) latitude and longitude")
)

// farthestLongitude allows for a map panned ten times round the world. Anything beyond is in metres or feet.
const farthestLongitude = 3780

// NewShape checks that the polygons are in degrees, closes their rings and moves them onto the main copy of the world.
// It takes ownership of them. Validate does the slower test for crossings.
func NewShape(polygons orb.MultiPolygon) (Shape, Repairs, error) {
	var repairs Repairs
	if len(polygons) == 0 {
		return Shape{}, repairs, errEmpty
	}
	shape := Shape{polygons: polygons, bounds: make([]orb.Bound, len(polygons))}
	for i, polygon := range polygons {
		if len(polygon) == 0 {
			return Shape{}, repairs, errEmpty
		}
		for r, ring := range polygon {
			if err := checkRing(ring); err != nil {
				return Shape{}, repairs, err
			}
			if ring[0] != ring[len(ring)-1] {
				polygon[r], repairs.ClosedRing = append(ring, ring[0]), true
			}
		}
		bound := polygon.Bound()
		if bound.Right()-bound.Left() > 360 {
			return Shape{}, repairs, errors.New("goes more than once round the world. Draw it again, zoomed in")
		}
		if centre := bound.Center().Lon(); math.Abs(centre) > 180 {
			shiftEast(polygon, -360*math.Round(centre/360))
			repairs.Shifted = true
		}
		shape.bounds[i] = polygon.Bound()
	}
	return shape, repairs, nil
}

func checkRing(ring orb.Ring) error {
	if len(ring) == 0 {
		return errEmpty
	}
	for _, corner := range ring {
		lon, lat := math.Abs(corner.Lon()), math.Abs(corner.Lat())
		switch {
		case math.IsNaN(lon + lat):
			return errMissingCorner
		case lon > farthestLongitude || lat > 180:
			return errProjected
		case lat > 90:
			return fmt.Errorf("has a corner at latitude %g, beyond the pole, so its axes are swapped or projected. "+
				"Export it again in degrees, with longitude first", corner.Lat())
		}
	}
	distinct := slices.Compact(slices.Clone(ring))
	if len(distinct) < 3 || (len(distinct) == 3 && distinct[0] == distinct[2]) {
		return errors.New("has an outline with fewer than three corners. Add the missing corners, or remove it")
	}
	return nil
}

func shiftEast(polygon orb.Polygon, degrees float64) {
	for _, ring := range polygon {
		for i := range ring {
			ring[i][0] += degrees
		}
	}
}

// Polygons returns the shape's polygons, which must not be changed.
func (s Shape) Polygons() orb.MultiPolygon { return s.polygons }

// Corners counts the corners of every ring, the closing one aside.
func (s Shape) Corners() int {
	corners := 0
	for _, polygon := range s.polygons {
		for _, ring := range polygon {
			corners += len(ring) - 1
		}
	}
	return corners
}

// Validate refuses an outline that crosses itself and a hole that leaves its polygon.
// Separate polygons may touch or overlap: the shape is their union.
func (s Shape) Validate() error {
	if len(s.polygons) == 0 {
		return errEmpty
	}
	if s.isTooIntricate() {
		return errors.New("has so many long edges side by side that it cannot be checked for crossings. Simplify its outline")
	}
	for _, polygon := range s.polygons {
		rings := make([]geom.LineString, len(polygon))
		for r, ring := range polygon {
			flat := make([]float64, 0, 2*len(ring))
			for _, corner := range ring {
				flat = append(flat, corner[0], corner[1])
			}
			rings[r] = geom.NewLineString(geom.NewSequence(flat, geom.DimXY))
			if !rings[r].IsSimple() {
				return errors.New("crosses itself. Move its corners so that no two edges meet, or draw it as two zones")
			}
		}
		if len(rings) > 1 && geom.NewPolygon(rings).Validate() != nil {
			return errors.New("has a hole that crosses its outline or another hole, or lies outside it. Move the hole inside, or remove it")
		}
	}
	return nil
}
