// Package mapping says how a table is read: for each of our fields, its column, unit, scale, period and way of writing.
// Package guess makes a mapping from a table and the planner's options, and package read follows it.
package mapping

import (
	"github.com/paulmach/orb"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/source"
)

// Column counts a table's columns from 1. The zero value is none, and its cells are blank.
type Column int

// In returns the column's cell in a row.
func (c Column) In(row source.Row) cell.Cell { return row.At(c.Index()) }

// Index counts from 0, as package source does.
func (c Column) Index() int { return int(c) - 1 }

// Table says which rows hold data.
type Table struct {
	// Headers are distinct and never blank.
	Headers []string
	// HeaderCells are the header's row as written, by which a repeat of it is known.
	HeaderCells []cell.Cell
	// Separator is 0 unless the table is delimited text.
	Separator rune
	// EndsInSeparator is set when every row has one more cell than the header, and it is empty.
	EndsInSeparator bool
	// NextTable is the number of the row that heads a second table, or 0.
	NextTable int
	// Keys are the columns of identifiers, which a row of totals leaves blank.
	Keys []Column
	// Enough is a column that makes a row data although it is all that the row has, as a store's name does.
	Enough Column
}

// Header returns a column's header, or "" for none.
func (t *Table) Header(c Column) string {
	if c == 0 {
		return ""
	}
	return t.Headers[c.Index()]
}

// Place says where a row's place is. One column that holds both coordinates is both Lat and Lon.
type Place struct {
	Lat, Lon Axis
	// Swapped is set when the longitude is where the latitude should be. A cell that names its own axis is believed.
	Swapped bool
	// Power is the power of ten that makes degrees, such as -7 for latitudeE7.
	Power int
	// NamesDegrees is set when the headers say latitude and longitude, and not only X and Y.
	NamesDegrees bool
	// Centre is the middle of the places, if known. An impossible place is swapped if that brings it near.
	Centre orb.Point
	// Given has the places that the planner gave, by row number.
	Given map[int]orb.Point
}

// Address says where the rows that have no coordinates can be looked up.
type Address struct {
	Street, City, State, Postcode, Country Column
	// House holds the number, where Street does not. SecondLine goes on from Street.
	House, SecondLine Column
}

// Axis gives one coordinate.
type Axis struct {
	Column
	Minutes, Seconds, Hemisphere Column
	// Negative is set for a south or a west whose cells lack the minus.
	Negative bool
}

// IsPair reports whether one column holds both coordinates.
func (p *Place) IsPair() bool { return p.Lat.Column == p.Lon.Column }

// Number is a column of numbers.
type Number struct {
	Column
	Mark cell.Mark
	// Power is the power of ten that the numbers are multiplied by, unless a cell names its own.
	Power int
}

// Share is a column of fractions or percentages.
type Share struct {
	Column
	// InPercent is set when a number with no sign is out of 100.
	InPercent bool
}

// Places is how a file of named points, such as stores, is read.
type Places struct {
	Table
	Place   Place
	Address Address
	// Names are tried in order.
	Names []Column
}

// Zones is how a table of zones is read. It has a Shape, a Radius, Edges or Corners.
type Zones struct {
	Table
	// Shape holds outlines as text.
	Shape Column
	// Place is a circle's centre, or a corner.
	Place Place
	// RadiusHeader has the words of the column's number format too, since either may name the unit.
	Radius       Column
	RadiusHeader string
	// Edges are a box's west, south, east and north.
	Edges [4]Column
	// Corners names the zone, where each row is one of its corners.
	Corners Column
	// Properties are the other columns.
	Properties []Column
}
