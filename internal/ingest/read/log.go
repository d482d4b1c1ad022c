package read

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/review"
)

// Problem is something that can be wrong with a row.
type Problem struct {
	// Cause continues "Row 5 was skipped because …", and Hint is one or more sentences.
	Cause, Hint string
	// code is that of the refusal when no row is left. The default is no_rows.
	code string
	// about is the option whose correction ends the warning.
	about string
}

func problem(cause, hint string) *Problem { return &Problem{Cause: cause, Hint: hint} }

func (p *Problem) refusing(code string) *Problem { p.code = code; return p }

func (p *Problem) settledBy(option string) *Problem { p.about = option; return p }

func (p *Problem) sentence(example string) string {
	return strings.ToUpper(p.Cause[:1]) + p.Cause[1:] + shown(example) + "."
}

// The problems that rows of any file can have.
var (
	misaligned = problem("the row has more cells than the header, so its values may be in the wrong columns",
		"Put quotation marks around values that hold the separator, or save the file again from a spreadsheet.")
	secondTable = problem("the row belongs to a second table, with other headers",
		"Give every row the same columns, or send each table as its own file.")
	badProbability = problem("the probability is not between 0 and 1",
		"Write 35% as 0.35, or put a % sign in the cells or the header.").refusing("bad_probability")
	hiddenRow = problem("the sheet hides or filters out the row, which was read all the same",
		"Delete the rows that should not count.")
)

// ErrNoRows refuses a table with nothing in it.
var ErrNoRows = review.Refusal("no_rows",
	"The file is empty, or has no rows below its header. Check that the right file and sheet were sent.")

// Log sums up the problems in a file's rows, and passes each skipped row on.
type Log struct {
	report  *review.Report
	sink    review.SkippedSink
	tallies []*tally
	err     error // the sink's first
}

// tally counts the rows that have one problem.
type tally struct {
	*Problem
	skipped bool
	count   int
	rows    []int // the first few
	example string
}

// NewLog returns a log that writes to a report. The sink may be nil.
func NewLog(report *review.Report, sink review.SkippedSink) *Log {
	return &Log{report: report, sink: sink}
}

func (l *Log) tallyOf(p *Problem, skipped bool) *tally {
	for _, t := range l.tallies {
		if t.Problem == p && t.skipped == skipped {
			return t
		}
	}
	return nil
}

func (l *Log) add(row int, p *Problem, skipped bool, example string) {
	const rowsNamed = 5
	t := l.tallyOf(p, skipped)
	if t == nil {
		t = &tally{Problem: p, skipped: skipped, example: shown(example)}
		l.tallies = append(l.tallies, t)
	}
	if t.count++; len(t.rows) < rowsNamed {
		t.rows = append(t.rows, row)
	}
}

// Remark notes a problem in a row that was used all the same. No example may come from an audience file.
func (l *Log) Remark(row int, p *Problem, example string) { l.add(row, p, false, example) }

func (l *Log) skip(row int, p *Problem, example string) {
	l.add(row, p, true, example)
	l.report.Rows++
	l.report.SkippedRows++
	isShown := len(l.report.Skipped) < review.MostRowsShown
	if l.sink == nil && !isShown {
		return
	}
	skipped := review.SkippedRow{Row: row, Reason: p.sentence(example)}
	if isShown {
		l.report.Skipped = append(l.report.Skipped, skipped)
	}
	if l.sink != nil && l.err == nil {
		l.err = l.sink.Add(skipped)
	}
}

func (l *Log) use(rows int) {
	l.report.Rows, l.report.UsedRows = l.report.Rows+rows, l.report.UsedRows+rows
}

func shown(example string) string {
	if example == "" {
		return ""
	}
	return " (" + format.Quote(cell.Tidy(example)) + ")"
}

// Finish writes one warning for each kind of problem.
func (l *Log) Finish() error {
	slices.SortStableFunc(l.tallies, func(a, b *tally) int { return a.rows[0] - b.rows[0] })
	for _, t := range l.tallies {
		var message string
		switch {
		case t.skipped && t.count == 1:
			message = fmt.Sprintf("Row %d was skipped because %s%s.", t.rows[0], t.Cause, t.example)
		case t.skipped:
			message = fmt.Sprintf("%s rows were skipped because %s: %s.", format.Integer(t.count), t.Cause, t.where())
		case t.count == 1:
			message = fmt.Sprintf("In row %d, %s%s.", t.rows[0], t.Cause, t.example)
		default:
			message = fmt.Sprintf("In %s rows, %s: %s.", format.Integer(t.count), t.Cause, t.where())
		}
		warning := dataset.Warning{File: l.report.File, Row: t.rows[0], About: t.about, Message: message + " " + t.Hint}
		l.report.Warnings = append(l.report.Warnings, warning)
	}
	return l.err
}

func (t *tally) where() string {
	var rows []string
	for _, row := range t.rows {
		rows = append(rows, strconv.Itoa(row))
	}
	if rows[0] += t.example; t.count > len(rows) {
		rows = append(rows, format.Integer(t.count-len(rows))+" more")
	}
	return "rows " + format.List(rows, len(rows))
}

// refusal is nil unless no row was used, or most probabilities are out of range, which makes the rest unlikely too.
func (l *Log) refusal() error {
	var worst *tally
	for _, t := range l.tallies {
		if t.skipped && (worst == nil || t.count > worst.count) {
			worst = t
		}
	}
	lead := "The file has no usable row."
	switch {
	case l.report.Rows == 0:
		return ErrNoRows
	case worst != nil && worst.Problem == badProbability && 2*worst.count > l.report.Rows:
		lead = "The file's probabilities cannot be used."
	case l.report.UsedRows > 0:
		return nil
	case worst.Problem == noCoordinates:
		return review.Refusal(worst.code, "The file has no latitude and longitude that we recognise. %s", worst.Hint)
	}
	return review.Refusal(cmp.Or(worst.code, "no_rows"), "%s In %s of %s, starting with row %d, %s%s. %s",
		lead, format.Integer(worst.count), format.Count(l.report.Rows, "row", "rows"), worst.rows[0],
		worst.Cause, worst.example, worst.Hint)
}
