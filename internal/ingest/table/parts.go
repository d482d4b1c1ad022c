package table

import (
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"zonereach/internal/format"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/unpack"
)

// partExtensions are those of the formats that name their own columns, and that exports cut into many files.
var partExtensions = cell.Set(".parquet .gpx .json .jsonl .ndjson")

// chainedSheet offers, as one table, the most files of one such format.
func chainedSheet(sheets []sheet) []sheet {
	groups := map[string][]sheet{}
	var largest []sheet
	for _, offered := range sheets {
		if kind := extension(offered.name); partExtensions[kind] {
			if groups[kind] = append(groups[kind], offered); len(groups[kind]) > len(largest) {
				largest = groups[kind]
			}
		}
	}
	if len(largest) < 2 {
		return nil
	}
	slices.SortFunc(largest, func(a, b sheet) int { return strings.Compare(a.name, b.name) })
	return []sheet{{fmt.Sprintf("%s%d files", joinedName, len(largest)), func() (*Table, error) {
		// Exports hold empty parts, and a manifest.
		at := 0
		first, err := largest[at].open()
		for ; err == nil && !first.isConvincing() && at+1 < len(largest); first, err = largest[at].open() {
			at++
		}
		if err != nil {
			return nil, err
		}
		whole, parts := *first, largest[at:]
		whole.source = func() (*blockReader, error) {
			c := &chain{whole: &whole, parts: parts}
			return &blockReader{next: c.next, progress: func() float64 { return float64(c.opened) / float64(len(parts)+1) }}, nil
		}
		whole.Notes = append(whole.Notes, fmt.Sprintf("The zip holds %s of one kind. They were read as one table, in order of name, with row numbers running on.",
			format.Count(len(parts), "file", "files")))
		return &whole, whole.takeSample()
	}}}
}

func extension(name string) string { return path.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz")) }

// chain reads tables one after another, under the headers of the first.
type chain struct {
	whole  *Table
	parts  []sheet
	opened int

	current *blockReader
	// order has, for each of the whole's columns, the current part's. It is nil when they are the same.
	order  []int
	before int
}

func (c *chain) next() (block, error) {
	for {
		if c.current == nil {
			if err := c.openNext(); err != nil {
				return nil, err
			}
			continue
		}
		next, err := c.current.next()
		if !errors.Is(err, io.EOF) {
			return renumbered(next, c.before, c.order), err
		}
		c.before, c.current = c.before+c.current.lastNumber(), nil
	}
}

func (c *chain) openNext() error {
	if c.opened == len(c.parts) {
		return io.EOF
	}
	offered := c.parts[c.opened]
	c.opened++
	part, err := offered.open()
	if err != nil || len(part.Sample) == 0 {
		return err
	}
	if c.order = nil; slices.Equal(part.Headers, c.whole.Headers) && slices.Equal(part.stored, c.whole.stored) {
		*part.selection = *c.whole.selection
	} else {
		for _, name := range c.whole.Headers {
			c.order = append(c.order, slices.Index(part.Headers, name))
		}
	}
	if c.current, err = part.source(); err == nil && (c.current.lastNumber == nil || part.dataAfter > 0 || part.score < c.whole.score) {
		err = unpack.Unreadable("It is a zip in which " + format.Quote(offered.name) + " has other columns than the files before it. Remove it, or choose one file as the sheet.")
	}
	return err
}

func renumbered(inner block, before int, order []int) block {
	return func(visit func(Row) error) error {
		cells := make([]cell.Cell, len(order))
		return inner(func(row Row) error {
			if row.Number += before; order != nil {
				for column, from := range order {
					cells[column] = row.At(from)
				}
				row.Cells, row.extra = cells, nil
			}
			return visit(row)
		})
	}
}
