// Package table finds the table in a file (CSV, XLSX, JSON, Parquet, GPX or a map's features, packed or not) and streams its rows.
package table

import (
	"errors"
	"io"
	"slices"
	"strings"

	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/table/parquet"
	"zonereach/internal/limits"
)

// Options say which table to look for.
type Options struct {
	Limits limits.Limits
	// Sheet names a workbook's sheet or a file in a zip. The default is the first with a convincing header.
	Sheet string
	// Score rates a row as the header: a point for each column recognised, and Convincing more if they are enough.
	Score func(headers []string) int
	// JoinParts reads the files of a zip as one table when they have the same header.
	JoinParts bool
}

// Convincing is the least score of a header that needs no second look.
const Convincing = 100

// Table is an open table, whose rows can be read many times.
type Table struct {
	Sheets []string
	Sheet  string
	// Unread lists the other sheets that have a convincing header and rows.
	Unread []string
	// Headers are distinct and never blank.
	Headers []string
	// Units holds, for each header, what a row of units below it said.
	Units []string
	// FormatWords holds, for each header, the words of a workbook's number format that its cells share, such as "/wk".
	// Currencies and percent signs, and words that differ from row to row, are in the cells.
	FormatWords []string
	// FormatPowers holds, by column, the power of ten by which a workbook divides the numbers that it shows. The cells have them in full.
	FormatPowers map[int]int
	// Uncalculated lists the columns that hold formulas with no value, whose cells are blank.
	Uncalculated []int
	// HeaderRow is 0 when the file has no header row.
	HeaderRow int
	// Titles are the texts of the rows above the header.
	Titles []string
	// HoldsTracks is set when the first column numbers the tracks of a GPX file.
	HoldsTracks bool
	// Sample holds the first rows of data.
	Sample []Row
	// Separator is 0 unless the table is delimited text.
	Separator byte
	// Notes are sentences about what was assumed.
	Notes []string

	source    source
	score     int
	header    []cell.Cell
	dataAfter int // the number of the last row before the data
	// hasSpareCell is set when every row of the sample ends in a separator that the header lacks.
	hasSpareCell bool
	// stored describes the columns of a Parquet file.
	stored    []parquet.Column
	selection *selection
}

// Row is a row, numbered as a spreadsheet would show it.
type Row struct {
	Number int
	Cells  []cell.Cell
	// Hidden is set for a row that a workbook hides or filters out.
	Hidden bool
	// Struck is set for a row in which a workbook strikes a cell through.
	Struck bool

	extra *rowExtra
}

// rowExtra is what few kinds of file tell about a row. It stands apart so that rows stay cheap to copy.
type rowExtra struct {
	merged []int
	// The row is at this index in the vectors of the columns that were selected as values.
	vectors []*parquet.Vector
	at      int
}

// IsMerged reports whether a cell only repeats one above it, with which the workbook merges it.
func (r Row) IsMerged(column int) bool {
	return r.extra != nil && slices.Contains(r.extra.merged, column)
}

var errorValues = cell.Set("#NULL! #DIV/0! #VALUE! #REF! #NAME? #NUM! #N/A #SPILL! #CALC! #ERROR! #GETTING_DATA " +
	"#WERT! #BEZUG! #NV #ZAHL! #VALEUR! #NOM? #¡VALOR! #¡REF! #N/D #VALOR! #VALORE! #RIF! #WAARDE! #N/B #ЗНАЧ! #Н/Д #ССЫЛКА!")

// IsError reports whether a cell holds a spreadsheet's error, such as #VALUE!, which a CSV file saved from it keeps.
func IsError(c cell.Cell) bool { return c.Text != "" && c.Text[0] == '#' && errorValues[c.Text] }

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

func (r Row) clone() Row {
	r.Cells = slices.Clone(r.Cells)
	return r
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

// source is one kind of file's way of giving rows.
type source func() (*blockReader, error)

type blockReader struct {
	next     func() (block, error) // io.EOF at the end
	progress func() float64
	// lastNumber, where a format has it, returns the number of the last row given so far.
	lastNumber func() int
}

// block is a run of rows that can be parsed apart from the others. The cells of a row last until the next row.
type block func(visit func(Row) error) error

// heldRows is a block that is parsed already.
func heldRows(rows []Row) block {
	return func(visit func(Row) error) error {
		for _, row := range rows {
			if err := visit(row); err != nil {
				return err
			}
		}
		return nil
	}
}

// each visits the rows of every block in turn.
func (r *blockReader) each(visit func(Row) error) error {
	for {
		next, err := r.next()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err == nil {
			err = next(visit)
		}
		if err != nil {
			return err
		}
	}
}

// data lets through only the rows below the header that are neither blank nor the header again.
func (t *Table) data(visit func(Row) error) func(Row) error {
	if t.stored != nil {
		return visit
	}
	return func(row Row) error {
		if row.Number <= t.dataAfter {
			return nil
		}
		if first := row.First(); first < 0 || t.repeatsHeader(row, first) {
			return nil
		}
		return visit(row)
	}
}

func (t *Table) repeatsHeader(row Row, first int) bool {
	header := Row{Cells: t.header}
	for i := first; i < max(len(row.Cells), len(t.header)); i++ {
		if !strings.EqualFold(row.At(i).Text, header.At(i).Text) {
			return false
		}
	}
	return true
}

// Each visits the rows of data in order. The cells of a row last until the next row.
func (t *Table) Each(visit func(Row) error) error {
	reader, err := t.source()
	if err != nil {
		return err
	}
	return reader.each(t.data(visit))
}

// Misaligned reports whether a row of text has more cells than the header, so that its values may be in the wrong columns.
func (t *Table) Misaligned(row Row) bool {
	if t.Separator == 0 || len(row.Cells) <= len(t.Headers) {
		return false
	}
	if (Row{Cells: row.Cells[len(t.Headers):]}).Filled() > 0 {
		return true
	}
	if t.hasSpareCell || t.Separator != ',' {
		return false
	}
	// An empty last cell can hide an unquoted 1,200 that pushed the others along.
	for i := 1; i < len(row.Cells); i++ {
		if number, ok := cell.ParseNumber(cell.Cell{Text: row.Cells[i-1].Text + "," + row.Cells[i].Text}); ok &&
			!strings.Contains(number.Before, ",") && number.After == "" && (number.Doubt == cell.Comma || number.Shows == cell.Point) {
			return true
		}
	}
	return false
}

// TooManyRows refuses a table that is over its limit.
func TooManyRows(most int64) error {
	return fault.New(fault.TooLarge, "too_many_rows", "The file has more than %s rows, which is the limit. Send fewer rows.", format.Integer(most))
}

func lineTooLong(row int, most int64) error {
	return fault.New(fault.TooLarge, "line_too_long",
		"Row %s is longer than %s, which is the limit. Check that the file is a table, and that no quotation mark is left open.",
		format.Integer(row), format.Bytes(most))
}
