package source

import (
	"errors"
	"io"
	"slices"

	"zonereach/internal/ingest/cell"
)

// Join returns one or more tables as one, under the names of the first, with row numbers running on.
// Each is read in its own format, encoding and order of columns.
func Join(parts []*Table) *Table {
	whole := *parts[0]
	whole.after, whole.Notes = 0, nil
	for _, one := range parts {
		whole.IsCutOff = whole.IsCutOff || one.IsCutOff
		if one.IsEncodingGuessed {
			whole.Encoding, whole.IsEncodingGuessed = one.Encoding, true
		}
		for _, note := range one.Notes {
			if !slices.Contains(whole.Notes, note) {
				whole.Notes = append(whole.Notes, note)
			}
		}
	}
	whole.start = func(chosen selection) (blocks, error) { return (&chain{parts: parts, chosen: chosen}).next, nil }
	return &whole
}

// chain is one reading of joined tables.
type chain struct {
	parts  []*Table
	chosen selection
	// current reads the part at an index, and is nil between two parts.
	current blocks
	at      int
	// order has, for each of the first part's columns, the current part's. It is nil when they are the same.
	order []int
	// before counts the rows of the earlier parts, and last is the number of the last row so far.
	before, last int
}

func (c *chain) next() (block, error) {
	for ; c.at < len(c.parts); c.at++ {
		if c.current == nil {
			if err := c.startPart(c.parts[0], c.parts[c.at]); err != nil {
				return block{}, err
			}
		}
		b, err := c.current()
		if !errors.Is(err, io.EOF) {
			c.last = c.before + b.last
			progress := (float64(c.at) + b.progress) / float64(len(c.parts))
			return block{renumbered(b.rows, c.before, c.order), c.last, progress}, err
		}
		c.current, c.before = nil, c.last
	}
	return block{}, io.EOF
}

func (c *chain) startPart(first, one *Table) (err error) {
	c.order = nil
	if slices.Equal(one.Names, first.Names) && slices.Equal(one.columns, first.columns) {
		one = one.Select(c.chosen.used, c.chosen.asValues)
	} else {
		for _, name := range first.Names {
			c.order = append(c.order, slices.Index(one.Names, name))
		}
	}
	c.current, err = one.read()
	return err
}

func renumbered(rows Rows, before int, order []int) Rows {
	return func(visit func(Row) error) error {
		cells := make([]cell.Cell, len(order))
		return rows(func(row Row) error {
			row.Number += before
			if order != nil {
				for column, from := range order {
					cells[column] = row.At(from)
				}
				row.Cells, row.extra = cells, nil
			}
			return visit(row)
		})
	}
}
