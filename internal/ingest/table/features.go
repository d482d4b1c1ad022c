package table

import (
	"fmt"
	"io"
	"slices"
	"strconv"

	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/geo"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/unpack"
	"zonereach/internal/ingest/unpack/mapfile"
)

// smallShapeMetres is the most that a shape may measure across and still stand for one place, as a long wall does.
const smallShapeMetres = 200

// openFeatures reads a map's features as rows, numbered from 1: their properties, then their id and geometry.
func openFeatures(options Options, read func(*mapfile.Reader) error) (*Table, error) {
	var names []string
	var rows []Row
	columns := map[string]int{}
	room, corners, large := 8*options.Limits.JSONBytes, int64(0), 0
	reader := &mapfile.Reader{Limits: options.Limits}
	reader.Reserve = func(positions int) error {
		if corners += int64(positions); corners > 4*options.Limits.ZoneCorners {
			return fault.New(fault.TooLarge, "too_many_corners", "The file's shapes have too many corners. Export each as a point.")
		}
		return nil
	}
	reader.Visit = func(feature mapfile.Feature) error {
		if mapfile.IsInOtherSystem(feature.Problem) {
			return fault.New(fault.Unusable, "projected_coordinates", "The file's feature %d %v.", len(rows)+1, feature.Problem)
		}
		row := Row{Number: len(rows) + 1}
		place, isLarge := placeOf(feature)
		if isLarge {
			large++
		}
		for _, property := range append(featureCells(feature), mapfile.Property{Name: "geometry", Value: cell.Cell{Text: place}}) {
			if _, known := columns[property.Name]; !known {
				columns[property.Name], names = len(names), append(names, cell.Tidy(property.Name))
			}
			// A KML placemark's name may come again among its data.
			if column := columns[property.Name]; row.At(column).Text == "" || property.Name == "geometry" {
				row.Cells = withCell(row.Cells, column, property.Value)
			}
		}
		rows = append(rows, row)
		if room -= int64(row.weight()); room < 0 || int64(len(rows)) > options.Limits.BillboardRows {
			return TooManyRows(int64(len(rows) - 1))
		}
		return unpack.CheckColumns(len(names), options.Limits.Columns)
	}
	if err := read(reader); err != nil {
		return nil, err
	}
	if len(rows) == 0 && reader.IsLinked {
		return nil, unpack.Unreadable("It only links to a map on the web. Export the map again with its data, not as a network link.")
	}
	t, err := namedTable(names, heldSource(rows), options)
	t.Notes = reader.Notes
	if large > 0 {
		t.Notes = append(t.Notes, fmt.Sprintf("%s over %d m across, and so cannot stand for one place. Give a point instead.",
			format.Count(large, "line or area is", "lines or areas are"), smallShapeMetres))
	}
	return t, err
}

// placeOf writes a point, or the middle of a small shape, as WKT. Projected coordinates are passed on, to be refused as such.
func placeOf(feature mapfile.Feature) (text string, isLarge bool) {
	middle := feature.Extent.Center()
	inDegrees := max(middle[0], -middle[0]) <= 180 && max(middle[1], -middle[1]) <= 180
	switch {
	case feature.Positions == 0:
		return "", false
	case inDegrees && geo.Distance(feature.Extent.Min, feature.Extent.Max) > smallShapeMetres:
		return fmt.Sprintf("a line or area over %d m across", smallShapeMetres), true
	}
	return "POINT (" + strconv.FormatFloat(middle[0], 'f', -1, 64) + " " + strconv.FormatFloat(middle[1], 'f', -1, 64) + ")", false
}

// heldSource gives rows that are in memory.
func heldSource(rows []Row) source {
	return func() (*blockReader, error) {
		left := rows
		return &blockReader{
			next: func() (block, error) {
				if len(left) == 0 {
					return nil, io.EOF
				}
				some := left[:min(len(left), sampleRows)]
				left = left[len(some):]
				return heldRows(some), nil
			},
			progress:   func() float64 { return 1 - float64(len(left))/float64(len(rows)+1) },
			lastNumber: func() int { return len(rows) - len(left) },
		}, nil
	}
}

func featureCells(feature mapfile.Feature) []mapfile.Property {
	if feature.ID.Text == "" {
		return feature.Properties
	}
	name := "id"
	if slices.ContainsFunc(feature.Properties, func(property mapfile.Property) bool { return property.Name == name }) {
		name = "feature id"
	}
	return append(feature.Properties, mapfile.Property{Name: name, Value: feature.ID})
}

// withCell sets a cell, lengthening the row as needed.
func withCell(cells []cell.Cell, column int, value cell.Cell) []cell.Cell {
	if column >= len(cells) {
		cells = append(cells, make([]cell.Cell, column+1-len(cells))...)
	}
	cells[column] = value
	return cells
}
