// Package mapfile reads the features of GeoJSON, TopoJSON, ArcGIS JSON, KML and shapefiles, for zones and for tables.
package mapfile

import (
	"errors"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/limits"
)

// Feature is a shape with its properties. Its polygons are as in the file, and not checked.
type Feature struct {
	// ID is the one that GeoJSON gives beside the properties.
	ID         cell.Cell
	Properties []Property
	// IsArea is set when the file calls the shape a polygon, even an empty one.
	IsArea   bool
	Polygons orb.MultiPolygon
	// TakesShortWay is set when the format has each edge go the short way round the world.
	TakesShortWay bool
	// Loops are the lines that end where they begin.
	Loops []orb.Ring
	// Extent holds all the Positions, of points and lines too.
	Extent    orb.Bound
	Positions int
	// Problem continues a sentence that starts with the feature's name.
	Problem error
}

// Property is a feature's value under a name.
type Property struct {
	Name  string
	Value cell.Cell
}

// Reader gives one feature at a time to Visit.
type Reader struct {
	Limits limits.Limits
	// Reserve is told of polygons' positions before they take memory, and may refuse them.
	Reserve func(positions int) error
	Visit   func(Feature) error

	// Notes are sentences about what may be off.
	Notes []string
	// IsLinked is set when KML points at a map elsewhere.
	IsLinked bool
}

func (r *Reader) note(sentence string) {
	if !slices.Contains(r.Notes, sentence) {
		r.Notes = append(r.Notes, sentence)
	}
}

var errBadRings = errors.New("has coordinates that are not rings of [longitude, latitude] corners. Export it again as GeoJSON")

// missing stands for a position that cannot be read.
var missing = orb.Point{math.NaN(), math.NaN()}

func (f *Feature) extend(position orb.Point) {
	switch {
	case math.IsNaN(position[0] + position[1]):
		return
	case f.Positions == 0:
		f.Extent = position.Bound()
	default:
		f.Extent = f.Extent.Extend(position)
	}
	f.Positions++
}

func (f *Feature) addLine(line orb.Ring) {
	for _, position := range line {
		f.extend(position)
	}
	if len(line) > 3 && line[0] == line[len(line)-1] {
		f.Loops = append(f.Loops, line)
	}
}

func (f *Feature) addPolygons(polygons ...orb.Polygon) {
	f.IsArea, f.Polygons = true, append(f.Polygons, polygons...)
	for _, polygon := range polygons {
		for _, ring := range polygon {
			for _, corner := range ring {
				f.extend(corner)
			}
		}
	}
}
