package table

import (
	"math"
	"slices"
	"strings"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/table/parquet"
	"zonereach/internal/ingest/unpack"
)

// selection is what a reader needs of a table that is stored by column.
type selection struct {
	// used is nil for every column.
	used, asValues []int
}

// Select says that only some columns will be read from now on. Where the file stores those in asValues as numbers
// or timestamps, rows leave their cells empty and give them through Value, which spares writing and parsing them.
func (t *Table) Select(used, asValues []int) { *t.selection = selection{used, asValues} }

// StoresFloats reports whether the file stores a column as floating-point numbers.
func (t *Table) StoresFloats(column int) bool {
	return uint(column) < uint(len(t.stored)) && t.stored[column].IsFloat()
}

// StoresTimestamps reports whether the file stores a column as timestamps, and whether they are in UTC.
func (t *Table) StoresTimestamps(column int) (stores, inUTC bool) {
	if uint(column) >= uint(len(t.stored)) {
		return false, false
	}
	return t.stored[column].IsTimestamp(), t.stored[column].InUTC
}

// Value returns the number, or the seconds since 1970, in a column that was selected as values. It is NaN otherwise.
func (r Row) Value(column int) float64 {
	if r.extra == nil || r.extra.vectors == nil || r.extra.vectors[column] == nil {
		return math.NaN()
	}
	return r.extra.vectors[column].Value(r.extra.at)
}

// Spell fills in the cells of the columns that were selected as values.
func (r Row) Spell() {
	if r.extra != nil {
		r.spell()
	}
}

func (r Row) spell() {
	for column, vector := range r.extra.vectors {
		if vector != nil && r.Cells[column].Text == "" {
			r.Cells[column] = cell.Cell{Text: string(vector.AppendText(nil, r.extra.at)), Typed: vector.IsNumber()}
		}
	}
}

func openParquet(part *unpack.Part, options Options) (*Table, error) {
	file, err := parquet.Open(part, options.Limits)
	if err != nil {
		return nil, err
	}
	if file.Rows > options.Limits.Rows {
		return nil, TooManyRows(options.Limits.Rows)
	}
	names := make([]string, len(file.Columns))
	for i, column := range file.Columns {
		names[i] = cell.Tidy(column.Name)
	}
	chosen := &selection{}
	t, err := namedTable(names, func() (*blockReader, error) {
		reader, asValues, number := file.NewReader(chosen.used), chosen.asValues, 0
		next := func() (block, error) {
			vectors, count, err := reader.Next()
			number += count
			return vectorBlock(vectors, count, number-count, asValues), err
		}
		progress := func() float64 { return float64(number) / float64(max(file.Rows, 1)) }
		return &blockReader{next: next, progress: progress, lastNumber: func() int { return number }}, nil
	}, options)
	if err == nil {
		t.stored, t.selection = file.Columns, chosen
	}
	return t, err
}

// textCells returns the cells of a column that holds only text, and nil for any other.
func textCells(vector *parquet.Vector, count int) []string {
	texts := vector.Texts(count)
	for at, text := range texts {
		texts[at] = cell.Of(text).Text
	}
	return texts
}

func vectorBlock(vectors []*parquet.Vector, count, before int, asValues []int) block {
	return func(visit func(Row) error) error {
		row := Row{Cells: make([]cell.Cell, len(vectors)), extra: &rowExtra{vectors: make([]*parquet.Vector, len(vectors))}}
		var spelled []int
		fetched := make([][]string, len(vectors))
		for column, vector := range vectors {
			if vector != nil && slices.Contains(asValues, column) && (vector.IsFloat() || vector.IsTimestamp()) {
				row.extra.vectors[column] = vector
			} else if vector != nil {
				spelled, fetched[column] = append(spelled, column), textCells(vector, count)
			}
		}
		// Cells are cut from one growing text, so that none needs memory of its own.
		var texts strings.Builder
		var scratch []byte
		for at := range count {
			clear(row.Cells)
			for _, column := range spelled {
				if fetched[column] != nil {
					row.Cells[column].Text = fetched[column][at]
					continue
				}
				if text, isText := vectors[column].Text(at); isText {
					row.Cells[column] = cell.Of(text)
					continue
				}
				if texts.Len() > blockBytes {
					texts.Reset()
				}
				start := texts.Len()
				scratch = vectors[column].AppendText(scratch[:0], at)
				texts.Write(scratch)
				row.Cells[column] = cell.Cell{Text: texts.String()[start:], Typed: len(scratch) > 0 && vectors[column].IsNumber()}
			}
			row.Number, row.extra.at = before+at+1, at
			if err := visit(row); err != nil {
				return err
			}
		}
		return nil
	}
}
