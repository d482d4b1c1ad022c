package export

import (
	"regexp"
	"strconv"
	"unicode/utf8"
)

// table is a sheet with one header row.
type table struct {
	columns []column
	rows    [][]any
}

type column struct {
	header, format string
	// total, when not nil, goes under the column.
	total any
}

// plainNumber has no leading or trailing zero to lose, and is short enough to be shown in full.
var plainNumber = regexp.MustCompile(`^-?(0|[1-9]\d{0,9})(\.\d{0,8}[1-9])?$`)

// addVendorColumns appends the vendor's own cells to each row. A column of nothing but plain numbers holds numbers.
func (t *table) addVendorColumns(list *buyList, cells [][]string) {
	ours := make([]string, len(t.columns))
	for i, c := range t.columns {
		ours[i] = c.header
	}
	for i, header := range list.vendorHeaders(ours) {
		format := formatGeneral
		for _, row := range cells {
			if row[i] != "" && (!plainNumber.MatchString(row[i]) || len(row[i]) > 16) {
				format = formatText
			}
		}
		t.columns = append(t.columns, column{header: header, format: format})
		for r, row := range cells {
			var value any = row[i]
			if format == formatGeneral && row[i] != "" {
				value, _ = strconv.ParseFloat(row[i], 64)
			}
			t.rows[r] = append(t.rows[r], value)
		}
	}
}

func (t *table) widths() []float64 {
	const narrowest, widest, margin = 7, 44, 5
	widths := make([]float64, len(t.columns))
	for i, c := range t.columns {
		// A long header wraps.
		longest := max(narrowest, min(utf8.RuneCountInString(c.header), 14), shownLength(c.total))
		for _, row := range t.rows {
			longest = max(longest, shownLength(row[i]))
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
	case float64:
		return len(strconv.FormatFloat(value, 'f', 0, 64))*4/3 + 6
	}
	return 0
}

func (b *workbook) addTable(name string, t table) *sheet {
	s := b.addSheet(name, "landscape", t.widths())
	addRow := func(part role, value func(column int) any) {
		cells := make([]cell, len(t.columns))
		for i, c := range t.columns {
			cells[i] = cell{value(i), look{part, c.format, part == header || c.format == formatText}}
		}
		s.addRow(cells...)
	}
	addRow(header, func(i int) any { return t.columns[i].header })
	for _, row := range t.rows {
		addRow(body, func(i int) any { return row[i] })
	}
	s.keepHeaderInView()
	// The empty row keeps the totals out of a sort or a filter.
	s.row++
	addRow(total, func(i int) any { return t.columns[i].total })
	return s
}
