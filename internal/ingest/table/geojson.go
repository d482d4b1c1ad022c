package table

import (
	"encoding/json"
	"io"
	"regexp"
	"slices"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/unpack"
)

var (
	startsLikeJSON   = regexp.MustCompile(`^\s*(?:\[\s*)?\{\s*"`)
	startsLikeMarkup = regexp.MustCompile(`(?i)^\s*<(?:\?xml|!doctype|html|table|kml|head|meta)`)
)

// openGeoJSON reads features as rows, numbered from 1: their properties, then their id and geometry.
func openGeoJSON(text *unpack.Text, options Options) (*Table, error) {
	var names []string
	var rows []Row
	columns := map[string]int{}
	room := 8 * options.Limits.JSONBytes
	err := text.EachFeature(func(feature unpack.Feature) error {
		row := Row{Number: len(rows) + 1}
		for _, property := range featureCells(feature) {
			if _, known := columns[property.Name]; !known {
				columns[property.Name], names = len(names), append(names, cell.Tidy(property.Name))
			}
			row.Cells = withCell(row.Cells, columns[property.Name], unpack.CellOf(property.Value))
		}
		rows = append(rows, row)
		if room -= int64(row.weight()); room < 0 || int64(len(rows)) > options.Limits.BillboardRows {
			return TooManyRows(int64(len(rows) - 1))
		}
		return unpack.CheckColumns(len(names), options.Limits.Columns)
	})
	if err != nil {
		return nil, err
	}
	t := &Table{Sample: rows[:min(len(rows), sampleRows)]}
	t.setHeaders(names)
	t.score = options.Score(t.Headers)
	t.source = heldSource(rows)
	return t, nil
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
			progress: func() float64 { return 1 - float64(len(left))/float64(len(rows)+1) },
		}, nil
	}
}

func featureCells(feature unpack.Feature) []unpack.Property {
	cells := feature.Properties
	if feature.ID != nil {
		name := "id"
		if slices.ContainsFunc(cells, func(property unpack.Property) bool { return property.Name == name }) {
			name = "feature id"
		}
		cells = append(cells, unpack.Property{Name: name, Value: feature.ID})
	}
	place, _ := json.Marshal(wellKnownText(feature))
	return append(cells, unpack.Property{Name: "geometry", Value: place})
}

// wellKnownText writes a point as WKT, and only the type of any other geometry.
func wellKnownText(feature unpack.Feature) string {
	var point struct{ Coordinates []json.RawMessage }
	const longest = 1 << 10
	if len(feature.Geometry) > longest || json.Unmarshal(feature.Geometry, &point) != nil {
		return feature.Type
	}
	position := point.Coordinates
	if feature.Type == "MultiPoint" && len(position) == 1 {
		if json.Unmarshal(position[0], &position) != nil {
			return feature.Type
		}
	} else if feature.Type != "Point" {
		return feature.Type
	}
	if len(position) < 2 {
		return ""
	}
	return "POINT (" + unpack.CellOf(position[0]).Text + " " + unpack.CellOf(position[1]).Text + ")"
}

// withCell sets a cell, lengthening the row as needed.
func withCell(cells []cell.Cell, column int, value cell.Cell) []cell.Cell {
	if column >= len(cells) {
		cells = append(cells, make([]cell.Cell, column+1-len(cells))...)
	}
	cells[column] = value
	return cells
}
