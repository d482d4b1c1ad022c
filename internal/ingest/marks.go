package ingest

import (
	"strings"

	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/table"
)

var marks = map[DecimalMark]cell.Mark{DecimalPoint: cell.Point, DecimalComma: cell.Comma}

func (m DecimalMark) check() error {
	if m != "" && marks[m] == 0 {
		return badOption("decimal_mark is %s. Give point or comma, or leave it blank.", format.Quote(string(m)))
	}
	return nil
}

func badOption(format string, args ...any) error {
	return fault.New(fault.Unusable, "bad_option", format, args...)
}

// numberStyle is how a file writes numbers, for the columns that do not show it themselves.
type numberStyle struct {
	mark cell.Mark
	// given is set when the planner named the mark.
	given bool
}

// numberStyle goes by the planner, then by the coordinates, which always have decimals, and then by the separator.
func (r *reading) numberStyle(given DecimalMark, rows []table.Row, columns ...int) numberStyle {
	if given != "" {
		return numberStyle{marks[given], true}
	}
	var seen cell.Marks
	for _, c := range cellsOf(rows[:min(len(rows), 200)], columns...) {
		if number, ok := cell.ParseNumber(c); ok {
			seen.See(cell.Number{Shows: number.Shows | number.Doubt})
		}
	}
	switch {
	case seen.Shown() != 0:
		return numberStyle{mark: seen.Shown()}
	case r.table.Separator == ';':
		return numberStyle{mark: cell.Comma}
	}
	return numberStyle{mark: cell.Point}
}

// markFor returns the decimal mark of a column with these numbers.
func (s numberStyle) markFor(seen cell.Marks) cell.Mark {
	if shown := seen.Shown(); shown != 0 {
		return shown
	}
	return s.mark
}

// noteMark tells the review which mark was used, if any number depended on it.
func (r *Report) noteMark(style numberStyle, seen cell.Marks) {
	if seen.Doubts == 0 || r.DecimalMarkAssumed {
		return
	}
	r.DecimalMark, r.DecimalMarkAssumed = DecimalPoint, !style.given && seen.Shown() == 0
	if style.markFor(seen) == cell.Comma {
		r.DecimalMark = DecimalComma
	}
}

// marksIn counts what a column shows, and returns a cell whose mark would start three decimals in the file's style.
func marksIn(cells []cell.Cell, style numberStyle) (seen cell.Marks, threeDecimals string) {
	for _, c := range cells {
		number, ok := cell.ParseNumber(c)
		if !ok {
			continue
		}
		seen.See(number)
		// Prefer an example that no program would print as a fraction.
		if number.Doubt == style.mark && (threeDecimals == "" || (!looksGrouped(threeDecimals) && looksGrouped(c.Text))) {
			threeDecimals = c.Text
		}
	}
	return seen, threeDecimals
}

// looksGrouped reports whether a number such as 1.250 ends in a zero or has a symbol beside it.
func looksGrouped(text string) bool {
	return strings.HasSuffix(text, "0") || strings.Trim(text, "0123456789.,") != ""
}

// columnMark returns the decimal mark of a column whose numbers may well have three decimals.
func (r *reading) columnMark(style numberStyle, cells []cell.Cell) cell.Mark {
	seen, _ := marksIn(cells, style)
	r.report.noteMark(style, seen)
	return style.markFor(seen)
}

// amountMark returns the decimal mark of a column of money or impressions, which seldom has three decimals.
// A wrong guess there is wrong a thousandfold, so when the file's style would give it three, the planner is asked.
func (r *reading) amountMark(style numberStyle, rows []table.Row, column int) cell.Mark {
	seen, example := marksIn(cellsOf(rows, column), style)
	r.report.noteMark(style, seen)
	if shown := seen.Shown(); shown != 0 {
		if _, example := marksIn(cellsOf(rows, column), numberStyle{mark: shown}); looksGrouped(example) {
			r.report.warn("%s in the column %s was read with three decimals, since other numbers there use that decimal mark. "+
				"If it is in thousands, write it without grouping.", format.Quote(cell.Tidy(example)), r.quoted(column))
		}
		return shown
	}
	if example == "" || style.given {
		return style.mark
	}
	if looksGrouped(example) || r.table.Separator != ',' {
		r.refuse("ambiguous_decimal_mark", "The file has %s in the column %s, where the mark could start the decimals or group the thousands. "+
			"Set decimal_mark to point or comma, or write the numbers without grouping.", format.Quote(cell.Tidy(example)), r.quoted(column))
	} else {
		r.report.warn("%s in the column %s was read with a decimal point. If the point groups thousands, set decimal_mark to comma.",
			format.Quote(example), r.quoted(column))
	}
	return style.mark
}
