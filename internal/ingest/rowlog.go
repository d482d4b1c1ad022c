package ingest

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/ingest/cell"
)

// rowError is something that can be wrong with a row.
type rowError struct {
	// cause continues "Row 5 was skipped because …", and hint is one or more sentences.
	cause, hint string
	// code is that of the refusal when no row is left. The default is no_rows.
	code string
}

// rowErrorCount counts the rows that have one error.
type rowErrorCount struct {
	*rowError
	skipped bool
	count   int
	rows    []string // the first few
	first   int
	example string
}

// rowLog sums up the errors in a file's rows, and passes each skipped row on.
type rowLog struct {
	report *Report
	sink   SkippedSink
	counts []*rowErrorCount
	err    error // the sink's first
}

func newRowLog(report *Report, sink SkippedSink) *rowLog { return &rowLog{report: report, sink: sink} }

const rowsNamed = 5

func (l *rowLog) add(row int, problem *rowError, skipped bool, example string) {
	at := slices.IndexFunc(l.counts, func(t *rowErrorCount) bool { return t.rowError == problem && t.skipped == skipped })
	if at < 0 {
		at = len(l.counts)
		l.counts = append(l.counts, &rowErrorCount{rowError: problem, skipped: skipped, first: row, example: example})
	}
	t := l.counts[at]
	if t.count++; len(t.rows) < rowsNamed {
		t.rows = append(t.rows, strconv.Itoa(row))
	}
}

// remark notes an error in a row that was used all the same. No example may come from an audience file.
func (l *rowLog) remark(row int, problem *rowError, example string) {
	l.add(row, problem, false, example)
}

// skip notes a row that was not used.
func (l *rowLog) skip(row int, problem *rowError, example string) {
	l.add(row, problem, true, example)
	l.report.SkippedRows++
	if l.sink == nil && len(l.report.Skipped) == MaxSkippedShown {
		return
	}
	skipped := SkippedRow{row, strings.ToUpper(problem.cause[:1]) + problem.cause[1:] + shown(example) + "."}
	if len(l.report.Skipped) < MaxSkippedShown {
		l.report.Skipped = append(l.report.Skipped, skipped)
	}
	if l.sink != nil && l.err == nil {
		l.err = l.sink.Add(skipped)
	}
}

func shown(example string) string {
	if example == "" {
		return ""
	}
	return " (" + format.Quote(cell.Tidy(example)) + ")"
}

// reset forgets every row, before the file is read again.
func (l *rowLog) reset() error {
	l.counts, l.report.SkippedRows, l.report.Skipped = nil, 0, []SkippedRow{}
	if l.sink == nil {
		return nil
	}
	return l.sink.Reset()
}

// skips counts the rows skipped for an error.
func (l *rowLog) skips(problem *rowError) int {
	for _, t := range l.counts {
		if t.rowError == problem && t.skipped {
			return t.count
		}
	}
	return 0
}

// finish writes one warning for each kind of error.
func (l *rowLog) finish() error {
	slices.SortStableFunc(l.counts, func(a, b *rowErrorCount) int { return a.first - b.first })
	for _, t := range l.counts {
		var message string
		switch {
		case t.skipped && t.count == 1:
			message = fmt.Sprintf("Row %d was skipped because %s%s.", t.first, t.cause, shown(t.example))
		case t.skipped:
			message = fmt.Sprintf("%s rows were skipped because %s: %s.", format.Integer(t.count), t.cause, t.where())
		case t.count == 1:
			message = fmt.Sprintf("In row %d, %s%s.", t.first, t.cause, shown(t.example))
		default:
			message = fmt.Sprintf("In %s rows, %s: %s.", format.Integer(t.count), t.cause, t.where())
		}
		l.report.Warnings = append(l.report.Warnings, dataset.Warning{File: l.report.File, Row: t.first, Message: message + " " + t.hint})
	}
	return l.err
}

func (t *rowErrorCount) where() string {
	rows := slices.Clone(t.rows)
	rows[0] += shown(t.example)
	if t.count > len(rows) {
		rows = append(rows, format.Integer(t.count-len(rows))+" more")
	}
	return "rows " + format.List(rows, len(rows))
}

// noUsableRow refuses the file with the commonest cause.
func (l *rowLog) noUsableRow() error {
	var commonest *rowErrorCount
	for _, t := range l.counts {
		if t.skipped && (commonest == nil || t.count > commonest.count) {
			commonest = t
		}
	}
	if commonest == nil {
		return errNoRows
	}
	code := commonest.code
	if code == "" {
		code = "no_rows"
	}
	return fault.New(fault.Unusable, code, "The file has no usable row. In %s of %s, starting with row %d, %s%s. %s", format.Integer(commonest.count),
		format.Count(l.report.Rows, "row", "rows"), commonest.first, commonest.cause, shown(commonest.example), commonest.hint)
}

var errNoRows = fault.New(fault.Unusable, "no_rows", "The file is empty, or has no rows below its header. Check that the right file and sheet were sent.")

// The errors that rows of any file can have.
var (
	misaligned = &rowError{cause: "the row has more cells than the header, so its values may be in the wrong columns",
		hint: "Put quotation marks around values that hold the separator, or save the file again from a spreadsheet."}
	badProbability = &rowError{cause: "the probability is not between 0 and 1", code: "bad_probability",
		hint: "Write 35% as 0.35, or put a % sign in the cells or the header."}
	struckRow = &rowError{cause: "a cell is struck through, and was read all the same", hint: "Delete the rows and the prices that no longer hold."}
	hiddenRow = &rowError{cause: "the sheet hides or filters out the row, which was read all the same", hint: "Delete the rows that should not count."}
)

// checkProbabilities refuses a column in which most values are out of range, since the rest are then unlikely to be right.
func (l *rowLog) checkProbabilities() error {
	if bad := l.skips(badProbability); 2*bad > l.report.Rows {
		return fault.New(fault.Unusable, badProbability.code, "The file has a probability that is not between 0 and 1 in %s of %s. %s",
			format.Integer(bad), format.Count(l.report.Rows, "row", "rows"), badProbability.hint)
	}
	return nil
}

var totalWords = cell.Set("total totals subtotal subtotals sum summe gesamt gesamtsumme zwischensumme totaal totale totales totaux totalt " +
	"suma razem итого всего 合計 合计 总计 합계 average")

// namesTotal reports whether a cell starts or ends with a word such as "total".
func namesTotal(c cell.Cell) bool {
	var first, last string
	for last = range strings.FieldsFuncSeq(c.Text, func(r rune) bool { return !unicode.IsLetter(r) }) {
		first = cmp.Or(first, last)
	}
	return totalWords[strings.ToLower(first)] || totalWords[strings.ToLower(last)]
}
