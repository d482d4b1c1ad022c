package export

import (
	"strconv"
	"unicode/utf8"

	"zonereach/internal/dataset"
)

// column gives its cells on demand, so that a table of any length is never in memory.
type column[Row any] struct {
	header, format string
	value          func(Row) any
	// total, when not nil, goes under the column.
	total any
}

// paragraph is text across a sheet, above a table.
type paragraph struct {
	text string
	role role
}

// addTable writes a sheet with one header row and, where any column has one, a row of totals.
func addTable[Row any](b *workbook, name string, columns []column[Row], rows []Row, above ...paragraph) *sheet {
	headerRow := 1
	if len(above) > 0 {
		headerRow = len(above) + 2
	}
	s := b.addSheet(name, "landscape", columnWidths(columns, rows), headerRow)
	for _, p := range above {
		s.addParagraph(p.text, p.role)
	}
	s.row = headerRow - 1
	cells, hasTotals := make([]cell, len(columns)), false
	addRow := func(part role, value func(column[Row]) any) {
		for i, c := range columns {
			cells[i] = cell{value(c), look{part, c.format, part == header || c.format == formatText}}
			hasTotals = hasTotals || c.total != nil
		}
		s.addRow(cells...)
	}
	addRow(header, func(c column[Row]) any { return c.header })
	for _, row := range rows {
		addRow(body, func(c column[Row]) any { return c.value(row) })
	}
	// The empty row keeps the totals out of a sort or a filter.
	s.lastEntry, s.row = s.row, s.row+1
	if hasTotals {
		addRow(total, func(c column[Row]) any { return c.total })
		s.row++
	}
	return s
}

func columnWidths[Row any](columns []column[Row], rows []Row) []float64 {
	const narrowest, widest, margin = 7, 44, 5
	widths := make([]float64, len(columns))
	for i, c := range columns {
		// A long header wraps.
		longest := max(narrowest, min(utf8.RuneCountInString(c.header), 14), shownLength(c.total))
		for _, row := range rows {
			longest = max(longest, shownLength(c.value(row)))
		}
		widths[i] = float64(min(longest, widest) + margin)
	}
	return widths
}

// shownLength allows a number its separators, decimals and currency, since one that does not fit is shown as ####.
func shownLength(value any) int {
	switch value := value.(type) {
	case string:
		return utf8.RuneCountInString(value)
	case dataset.Cents:
		return shownLength(value.Float())
	case float64:
		return len(strconv.FormatFloat(value, 'f', 0, 64))*4/3 + 6
	case *dataset.Date:
		return len("28 Mar 2027")
	}
	return 0
}
