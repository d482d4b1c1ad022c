package shapes

import (
	"math"

	"github.com/paulmach/orb"

	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/guess"
	"zonereach/internal/ingest/mapping"
	"zonereach/internal/ingest/read"
	"zonereach/internal/ingest/source"
)

var errNoShapes = fault.New(fault.Unusable, "no_zones", "The file is a table with no shapes. Give each zone's "+
	"outline as WKT or GeoJSON in one column, or a latitude, a longitude and a radius, or its north, south, east "+
	"and west edges. Names and postcodes alone are not looked up.")

// zoneTable is a table with a zone in each row: a shape in one cell, a circle or a box. Or each row is a corner.
type zoneTable struct {
	*collection
	*mapping.Zones
}

func (c *collection) readTable(sheet source.Sheet) error {
	table, err := sheet.Open()
	if err != nil {
		return err
	}
	limit := c.Limits
	limit.BillboardBytes = limit.JSONBytes
	rows, err := table.Load(limit, func() error { return nil }, func(float64) {})
	if err != nil || len(rows) == 0 {
		return err
	}
	headed := guess.FindHeader(sheet.Name, table, rows)
	m, caveat := guess.Zones(headed)
	if m == nil {
		return errNoShapes
	}
	if c.Notes = append(c.Notes, table.Notes...); caveat != "" {
		c.Notes = append(c.Notes, caveat)
	}
	if m.Corners != 0 {
		c.Notes = append(c.Notes, "The rows with one "+format.Quote(m.Header(m.Corners))+
			" were joined in their order, as the corners of an outline. Check the map.")
	}
	return zoneTable{c, m}.read(headed.Rows)
}

func (t zoneTable) read(rows []source.Row) error {
	if last := len(rows) - 1; last > 0 && read.NoData(&t.Table, rows[last], false) == read.Total {
		rows = rows[:last]
	}
	for len(rows) > 0 {
		own := 1
		for t.Corners != 0 && own < len(rows) && t.Corners.In(rows[own]) == t.Corners.In(rows[0]) {
			own++
		}
		next, err := t.shapeIn(rows[:own])
		if err != nil {
			return err
		}
		for _, column := range t.Properties {
			if t.Corners == 0 || column == t.Corners {
				next.Properties = append(next.Properties, source.Property{Name: t.Header(column), Value: column.In(rows[0])})
			}
		}
		if err := t.add(next); err != nil {
			return err
		}
		rows = rows[own:]
	}
	return nil
}

// shapeIn returns the shape of one zone's rows.
func (t zoneTable) shapeIn(rows []source.Row) (source.Feature, error) {
	var ring orb.Ring
	switch row := rows[0]; {
	case t.Radius != 0:
		return t.circle(row)
	case t.Corners != 0:
		for _, corner := range rows {
			ring = append(ring, t.pointIn(corner))
		}
	case t.Shape == 0:
		edge := func(i int) float64 { return degreesIn(t.Edges[i].In(row)) }
		ring = orb.Ring{{edge(0), edge(1)}, {edge(2), edge(1)}, {edge(2), edge(3)}, {edge(0), edge(3)}}
	case t.Shape.In(row).Blank():
		return source.Feature{}, nil
	default:
		return t.ReadCell(t.Shape.In(row).Text)
	}
	return source.Feature{IsArea: true, Polygons: orb.MultiPolygon{{append(ring, ring[0])}}}, t.reserve(len(ring) + 1)
}

// degreesIn is NaN for a cell that holds no coordinate, which makes a missing corner.
func degreesIn(c cell.Cell) float64 {
	if coordinate, ok := cell.ParseCoordinate(c); ok {
		return coordinate.Value
	}
	return math.NaN()
}

// pointIn returns a row's centre or corner. One that is out of range is kept, so that its zone says so.
func (t zoneTable) pointIn(row source.Row) orb.Point {
	point, _, problem := read.Place(&t.Place, row)
	if problem != nil && point == (orb.Point{}) {
		return orb.Point{math.NaN(), math.NaN()}
	}
	return point
}
