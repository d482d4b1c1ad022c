package source

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/geo"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/limits"
)

// Feature is a map's shape with its properties. Its polygons are as in the file, and not checked.
type Feature struct {
	// ID is the one that GeoJSON gives beside the properties.
	ID         cell.Cell
	Properties []Property
	// Folder names the KML folders that hold it.
	Folder string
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

// FeatureReader gives one feature at a time to Visit.
type FeatureReader struct {
	Limits limits.Limits
	// Reserve is told of polygons' positions before they take memory, and may refuse them.
	Reserve func(positions int) error
	Visit   func(Feature) error

	// Notes are sentences about what may be off.
	Notes []string
	// IsLinked is set when KML points at a map elsewhere.
	IsLinked bool

	isCutOff bool
	charset  charset
}

// ErrNoMap is returned for a sheet that holds no features.
var ErrNoMap = Unreadable("It is JSON, but not GeoJSON with features. Export it again as GeoJSON, or a table as CSV.")

func (r *FeatureReader) readText(p *part) error {
	t, err := newText(p)
	if err != nil {
		return err
	}
	switch head := strings.TrimSpace(t.head); {
	case kmlStart.MatchString(head):
		err = t.readKML(r)
	case !strings.HasPrefix(head, "{") && IsGeometry(head) && !strings.Contains(head, "\t"):
		err = t.readBareShapes(r)
	case strings.HasPrefix(head, "{"), strings.HasPrefix(head, "["):
		err = t.readJSON(r)
	default:
		return ErrNoMap
	}
	if err == nil {
		r.note(t.notes()...)
	}
	return err
}

func (r *FeatureReader) note(sentences ...string) {
	for _, sentence := range sentences {
		if !slices.Contains(r.Notes, sentence) {
			r.Notes = append(r.Notes, sentence)
		}
	}
}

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

// smallShapeMetres is the most that a shape may measure across and still stand for one place, as a long wall does.
const smallShapeMetres = 200

// featureRows holds a map's features as rows, numbered from 1: their properties, then their id and geometry.
type featureRows struct {
	*upload
	names   []string
	columns map[string]int
	rows    []Row
	// large counts the shapes that cannot stand for one place.
	large, weight, corners int
}

func openFeatures(u *upload, read func(*FeatureReader) error) (*Table, error) {
	f := &featureRows{upload: u, names: []string{}, columns: map[string]int{}}
	reader := &FeatureReader{Limits: u.Limits, Reserve: f.reserve, Visit: f.add}
	if err := read(reader); err != nil {
		return nil, err
	}
	if len(f.rows) == 0 && reader.IsLinked {
		return nil, Unreadable("It only links to a map on the web. Export the map again with its data, " +
			"not as a network link.")
	}
	if f.large > 0 {
		reader.note(fmt.Sprintf("%s over %d m across, and so cannot stand for one place. Give a point instead.",
			format.Count(f.large, "line or area is", "lines or areas are"), smallShapeMetres))
	}
	table := &Table{Names: f.names, Notes: reader.Notes, IsCutOff: reader.isCutOff, start: f.start}
	table.setEncoding(reader.charset)
	return table, nil
}

func (f *featureRows) reserve(positions int) error {
	if f.corners += positions; int64(f.corners) > 4*f.Limits.ZoneCorners {
		return fault.New(fault.TooLarge, "too_many_corners",
			"The file's shapes have too many corners. Export each as a point.")
	}
	return nil
}

func (f *featureRows) add(feature Feature) error {
	row := Row{Number: len(f.rows) + 1}
	if errors.Is(feature.Problem, errProjected) || errors.Is(feature.Problem, errOtherDegrees) {
		return fault.New(fault.Unusable, "projected_coordinates",
			"The file's feature %d %v.", row.Number, feature.Problem)
	}
	for _, property := range feature.Properties {
		// A KML placemark's name may come again among its data.
		if column := f.column(property.Name); row.At(column).Text == "" {
			row.set(column, property.Value)
		}
	}
	if feature.ID.Text != "" {
		name := "id"
		if slices.ContainsFunc(feature.Properties, func(property Property) bool { return property.Name == name }) {
			name = "feature id"
		}
		row.set(f.column(name), feature.ID)
	}
	if feature.Folder != "" {
		row.set(f.column("KML folder"), cell.Of(feature.Folder))
	}
	row.set(f.column("geometry"), cell.Cell{Text: f.placeOf(feature)})
	f.rows, f.weight = append(f.rows, row), f.weight+row.weight()
	if int64(f.weight) > f.mostHeld() || int64(len(f.rows)) > f.Limits.BillboardRows {
		return TooManyRows(int64(len(f.rows) - 1))
	}
	return checkColumns(len(f.names), f.Limits.Columns)
}

func (f *featureRows) column(name string) int {
	if _, isKnown := f.columns[name]; !isKnown {
		f.columns[name], f.names = len(f.names), append(f.names, cell.Tidy(name))
	}
	return f.columns[name]
}

// placeOf writes a point, or a small shape's middle, as WKT. Projected coordinates pass, to be refused as such.
func (f *featureRows) placeOf(feature Feature) string {
	middle := feature.Extent.Center()
	inDegrees := math.Abs(middle[0]) <= 180 && math.Abs(middle[1]) <= 180
	switch {
	case feature.Positions == 0:
		return ""
	case inDegrees && geo.Distance(feature.Extent.Min, feature.Extent.Max) > smallShapeMetres:
		f.large++
		return fmt.Sprintf("a line or area over %d m across", smallShapeMetres)
	}
	return "POINT (" + plainNumber(middle[0], 64) + " " + plainNumber(middle[1], 64) + ")"
}

func (f *featureRows) start(selection) (blocks, error) {
	given := 0
	next := func() (Row, error) {
		if given == len(f.rows) {
			return Row{}, io.EOF
		}
		given++
		return f.rows[given-1], nil
	}
	return gathered(next, func() float64 { return float64(given) / float64(len(f.rows)) }), nil
}
