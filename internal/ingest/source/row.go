package source

import (
	"math"
	"slices"

	"zonereach/internal/ingest/cell"
)

// Row is a row, numbered as a spreadsheet would show it.
type Row struct {
	Number int
	Cells  []cell.Cell
	// Hidden is set for a row that a workbook hides or filters out.
	Hidden bool
	// Struck is set when a workbook strikes through the row's first cell, or most of its cells.
	Struck bool

	extra *rowExtra
}

// rowExtra is what few kinds of file tell about a row. It stands apart so that rows stay cheap to copy.
type rowExtra struct {
	merged, struck []int
	// The row is at this index in the vectors of the columns that were selected as values.
	vectors []*vector
	at      int
}

// At returns a cell, which is empty when the row is short or the column is -1.
func (r Row) At(column int) cell.Cell {
	if uint(column) < uint(len(r.Cells)) {
		return r.Cells[column]
	}
	return cell.Cell{}
}

// Filled counts the cells that hold anything.
func (r Row) Filled() int {
	count := 0
	for _, c := range r.Cells {
		if c.Text != "" {
			count++
		}
	}
	return count
}

// First returns the index of the first cell that holds anything, or -1.
func (r Row) First() int {
	return slices.IndexFunc(r.Cells, func(c cell.Cell) bool { return c.Text != "" })
}

// Texts returns the text of each cell.
func (r Row) Texts() []string {
	texts := make([]string, len(r.Cells))
	for i, c := range r.Cells {
		texts[i] = cell.Tidy(c.Text)
	}
	return texts
}

// IsMerged reports whether a cell only repeats one above it, with which the workbook merges it.
func (r Row) IsMerged(column int) bool {
	return r.extra != nil && slices.Contains(r.extra.merged, column)
}

// IsStruck reports whether the workbook strikes a cell through.
func (r Row) IsStruck(column int) bool {
	return r.extra != nil && slices.Contains(r.extra.struck, column)
}

// Value returns the number, or the seconds since 1970, in a column that was selected as values. It is NaN otherwise.
func (r Row) Value(column int) float64 {
	if r.extra == nil || uint(column) >= uint(len(r.extra.vectors)) || r.extra.vectors[column] == nil {
		return math.NaN()
	}
	return r.extra.vectors[column].values[r.extra.at]
}

// Spell fills in the cells of the columns that were selected as values.
func (r Row) Spell() {
	if r.extra == nil {
		return
	}
	for column, v := range r.extra.vectors {
		if v != nil && r.Cells[column].Text == "" {
			r.Cells[column] = v.cell(r.extra.at)
		}
	}
}

// Clone returns a row that outlasts the next one.
func (r Row) Clone() Row {
	r.Cells = slices.Clone(r.Cells)
	if r.extra != nil && r.extra.vectors != nil {
		r.Spell()
		r.extra = nil
	}
	return r
}

// set fills a cell, lengthening the row as needed.
func (r *Row) set(column int, value cell.Cell) {
	if column >= len(r.Cells) {
		r.Cells = append(r.Cells, make([]cell.Cell, column+1-len(r.Cells))...)
	}
	r.Cells[column] = value
}

// The bytes of memory that a row and a cell take, besides their text.
const perRow, perCell = 48, 24

// weight is about how many bytes of memory the row holds.
func (r Row) weight() int {
	total := perRow
	for _, c := range r.Cells {
		total += perCell + len(c.Text)
	}
	return total
}

var errorValues = cell.Set("#NULL! #DIV/0! #VALUE! #REF! #NAME? #NUM! #N/A #SPILL! #CALC! #ERROR! #GETTING_DATA " +
	"#WERT! #BEZUG! #NV #ZAHL! #VALEUR! #NOM? #¡VALOR! #¡REF! #N/D #VALOR! #VALORE! #RIF! #WAARDE! #N/B " +
	"#ЗНАЧ! #Н/Д #ССЫЛКА!")

// IsError reports whether a cell holds a spreadsheet's error, such as #VALUE!, which a CSV file saved from it keeps.
func IsError(c cell.Cell) bool { return c.Text != "" && c.Text[0] == '#' && errorValues[c.Text] }
