package source

import (
	"errors"
	"io"

	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/limits"
)

// Table is a sheet's rows, which can be read many times.
type Table struct {
	// Names is set where the format names its columns apart from its rows. Otherwise any header is among the rows.
	Names []string
	// NamesCutAt is the length to which the format shortens names, or 0.
	NamesCutAt int
	// Separator is 0 unless the table is delimited text.
	Separator rune
	// Encoding names what the text was read as, and is "" for a format that has only one.
	Encoding string
	// IsEncodingGuessed is set when that is not Unicode, and was neither declared nor chosen.
	IsEncodingGuessed bool
	// From1904 is set when a workbook counts days from 1904. That matters for dates that are not formatted as such.
	From1904 bool
	// HoldsTracks is set when the first column numbers the tracks of a GPX file.
	HoldsTracks bool
	// IsCutOff is set when the file says that it holds only some of its map's features.
	IsCutOff bool
	// Currency is the one that JSON names beside its list of records.
	Currency string
	// Notes are sentences about what may be off.
	Notes []string

	columns []Column
	start   func(selection) (blocks, error)
	// after is the number of the last row to pass over.
	after     int
	selection selection
}

// Column is what a file tells of a whole column, besides its cells.
type Column struct {
	// FormatWords are those that the formats of all its numbers have, such as "/wk".
	// Currencies and percent signs, and words that differ from row to row, are in the cells.
	FormatWords string
	// FormatPower is the power of ten by which a workbook divides the numbers that it shows. Cells have them in full.
	FormatPower int
	// Uncalculated is set for formulas with no value, whose cells are blank.
	Uncalculated bool
	// IsLink is set for an added column, which holds the links behind the cells of the column LinkOf.
	IsLink bool
	LinkOf int
	// These tell how a Parquet file stores it.
	IsFloat, IsTimestamp, InUTC bool
}

// Column describes a column.
func (t *Table) Column(i int) Column {
	if uint(i) < uint(len(t.columns)) {
		return t.columns[i]
	}
	return Column{}
}

func (t *Table) setEncoding(c charset) { t.Encoding, t.IsEncodingGuessed = c.name, c.isGuessed }

// Below returns the table from the row after the one with that number, under the given names.
func (t *Table) Below(row int, names []string) *Table {
	below := *t
	below.after, below.Names = row, names
	return &below
}

// selection is what a reader needs of a table that is stored by column.
type selection struct {
	// used is nil for every column.
	used, asValues []int
}

// Select returns the table for a reader of only some columns. Where the file stores those in asValues as floats
// or timestamps, rows leave their cells empty and give them through Value, which spares writing and parsing them.
func (t *Table) Select(used, asValues []int) *Table {
	narrowed := *t
	narrowed.selection = selection{used, asValues}
	return &narrowed
}

// Rows calls visit with each row of a block. The cells of a row last until the next row.
type Rows func(visit func(Row) error) error

// block is a run of rows that can be parsed apart from the others.
type block struct {
	rows Rows
	// last is the number of its last row, and progress the share of the table that ends with it.
	last     int
	progress float64
}

// blocks is one reading of a table. It returns the next block, or io.EOF.
type blocks func() (block, error)

// blockBytes keeps a block within a core's cache.
const blockBytes = 256 << 10

// RowsOf visits rows that are held already.
func RowsOf(rows []Row) Rows {
	return func(visit func(Row) error) error {
		for _, row := range rows {
			if err := visit(row); err != nil {
				return err
			}
		}
		return nil
	}
}

// gathered makes blocks for a format that can only be parsed in order. next returns a row, or io.EOF.
func gathered(next func() (Row, error), progress func() float64) blocks {
	return func() (block, error) {
		var rows []Row
		for room := blockBytes; room > 0; {
			row, err := next()
			if errors.Is(err, io.EOF) && len(rows) > 0 {
				break
			}
			if err != nil {
				return block{}, err
			}
			rows, room = append(rows, row), room-row.weight()
		}
		return block{RowsOf(rows), rows[len(rows)-1].Number, progress()}, nil
	}
}

// read starts a reading that leaves out blank rows, and those passed over.
func (t *Table) read() (blocks, error) {
	next, err := t.start(t.selection)
	return func() (block, error) {
		b, err := next()
		all := b.rows
		b.rows = func(visit func(Row) error) error {
			return all(func(row Row) error {
				// A row with values may have no cell filled.
				if row.Number <= t.after || (row.extra == nil && row.First() < 0) {
					return nil
				}
				return visit(row)
			})
		}
		return b, err
	}, err
}

// Each visits the rows that are not blank, in order. The cells of a row last until the next row.
func (t *Table) Each(visit func(Row) error) error { return t.each(visit, func(float64) {}) }

func (t *Table) each(visit func(Row) error, progress func(float64)) error {
	next, err := t.read()
	for err == nil {
		var b block
		if b, err = next(); err != nil {
			return unlessEnd(err)
		}
		err = b.rows(visit)
		progress(b.progress)
	}
	return err
}

var errEnough = errors.New("enough rows were read")

// Head returns the first rows that are not blank, and fewer if they are very long.
func (t *Table) Head(most int) ([]Row, error) {
	var rows []Row
	room := 8 << 20
	err := t.Each(func(row Row) error {
		rows, room = append(rows, row.Clone()), room-row.weight()
		if len(rows) >= most || room < 0 {
			return errEnough
		}
		return nil
	})
	if errors.Is(err, errEnough) {
		err = nil
	}
	return rows, err
}

// Load returns every row. A large table is first read to its end without being kept, so that one over a limit
// is refused before the memory is spent. Then beforeLarge is called, and it is read again.
func (t *Table) Load(limit limits.Limits, beforeLarge func() error, progress func(float64)) ([]Row, error) {
	const unchecked = 32 << 20
	rows, isWhole, err := t.load(limit, unchecked, progress)
	if err != nil || isWhole {
		return rows, err
	}
	if err := beforeLarge(); err != nil {
		return nil, err
	}
	rows, _, err = t.load(limit, limit.BillboardBytes, func(float64) {})
	return rows, err
}

func (t *Table) load(limit limits.Limits, room int64, progress func(float64)) (rows []Row, isWhole bool, err error) {
	var count, held int64
	err = t.each(func(row Row) error {
		if count++; count > limit.BillboardRows {
			return TooManyRows(limit.BillboardRows)
		}
		// A short row is later filled out to the header's width.
		held += int64(row.weight() + perCell*max(len(t.Names)-len(row.Cells), 0))
		switch {
		case held > limit.BillboardBytes:
			return fault.New(fault.TooLarge, "file_too_large", "The file has too many cells to hold: they would take "+
				"over %s of memory. Remove the rows and columns that are not needed.",
				format.Bytes(limit.BillboardBytes))
		case held > room:
			rows = nil
		default:
			rows = append(rows, row.Clone())
		}
		return nil
	}, progress)
	return rows, held <= room, err
}
