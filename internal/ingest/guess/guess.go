// Package guess makes a mapping from a table's headers and rows, and asks about what they leave open.
// It reads no file. Package vocabulary has the words of headers, and the tables of roles say what they make a column.
//
// Where a question is open, the mapping follows its suggested answer. With nothing to suggest, the file is refused.
package guess

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"zonereach/internal/format"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/mapping"
	"zonereach/internal/ingest/review"
	"zonereach/internal/ingest/source"
)

// rowsJudged is enough to tell what a column holds.
const rowsJudged = 2000

// column is one of the table's, with the rows by which it is judged.
type column struct {
	header
	at   mapping.Column
	rows []source.Row
}

// none stands for a column that the file does not have.
var none = &column{}

// count returns how many of the first cells are not blank, and how many of those pass a test.
func (c *column) count(passes func(cell.Cell) bool) (filled, passed int) {
	for _, written := range c.cells() {
		if filled++; passes(written) {
			passed++
		}
	}
	return filled, passed
}

// cells returns the first that are not blank.
func (c *column) cells() (cells []cell.Cell) {
	for _, row := range c.rows {
		if written := c.at.In(row); !written.Blank() {
			if cells = append(cells, written); len(cells) == rowsJudged {
				break
			}
		}
	}
	return cells
}

// mostly reports whether the column has cells, and nine in ten of the first pass a test.
func (c *column) mostly(passes func(cell.Cell) bool) bool {
	cells, failed := c.cells(), 0
	for _, written := range cells {
		if !passes(written) {
			if failed++; 10*failed > len(cells) {
				return false
			}
		}
	}
	return len(cells) > 0
}

func (c *column) some(passes func(cell.Cell) bool) bool {
	return slices.ContainsFunc(c.cells(), passes)
}

func (c *column) isFilled() bool { return len(c.cells()) > 0 }

// values returns up to so many different cells that are not blank, from all rows, in order of appearance.
func (c *column) values(most int) (values []cell.Cell) {
	seen := map[string]bool{}
	for _, row := range c.rows {
		written := c.at.In(row)
		if key := strings.ToLower(written.Text); !seen[key] && !written.Blank() && len(values) < most {
			values, seen[key] = append(values, written), true
		}
	}
	return values
}

func (c *column) isUnnamed() bool { return c.text == unnamed(c.at.Index()) }

func (c *column) quoted() string { return format.Quote(c.text) }

// columns are in the file's order, unless sorted.
type columns []*column

func (cs columns) where(keep func(*column) bool) columns {
	return slices.DeleteFunc(slices.Clone(cs), func(c *column) bool { return !keep(c) })
}

func (cs columns) except(others ...*column) columns {
	return cs.where(func(c *column) bool { return !slices.Contains(others, c) })
}

func (cs columns) named(role role) columns {
	return cs.where(func(c *column) bool { return c.is(role) })
}

// byMerit puts the best first, and keeps the order of equals.
func (cs columns) byMerit(merit func(*column) int) columns {
	merits := map[*column]int{}
	for _, c := range cs {
		merits[c] = merit(c)
	}
	return slices.SortedStableFunc(slices.Values(cs), func(a, b *column) int { return merits[b] - merits[a] })
}

func (cs columns) byRank(role role) columns {
	return cs.named(role).byMerit(func(c *column) int { return int(c.rank(role)) })
}

func (cs columns) first() *column {
	if len(cs) == 0 {
		return none
	}
	return cs[0]
}

func (cs columns) quoted() string {
	var names []string
	for _, c := range cs {
		names = append(names, c.text)
	}
	return review.Quoted(names...)
}

// examples shows the first values of each column, for a question.
func (cs columns) examples() (examples []string) {
	const shown = 3
	for _, c := range cs {
		var texts []string
		for _, written := range (&column{at: c.at, rows: c.rows[:min(len(c.rows), rowsJudged)]}).values(shown) {
			texts = append(texts, format.Quote(cell.Tidy(written.Text)))
		}
		examples = append(examples, c.text+": "+strings.Join(texts, ", "))
	}
	return examples
}

// Filters for columns.

func anyColumn(*column) bool { return true }

func some(passes func(cell.Cell) bool) func(*column) bool {
	return func(c *column) bool { return c.some(passes) }
}

func mostly(passes func(cell.Cell) bool) func(*column) bool {
	return func(c *column) bool { return c.mostly(passes) }
}

// Tests of cells.

func isCount(c cell.Cell) bool {
	_, _, ok := cell.ParseCount(c)
	return ok
}

func hasDigit(c cell.Cell) bool { return strings.ContainsAny(c.Text, digits) }

func isWords(c cell.Cell) bool { return !isCount(c) }

func isWhole(c cell.Cell) bool {
	_, ok := cell.WholeIn(c)
	return ok
}

func isDate(c cell.Cell) bool {
	stamp, ok := cell.ParseStamp(c)
	return ok && stamp.HasDate
}

// guesser holds a table, and what has been made of its columns so far.
type guesser struct {
	*Sheet
	all    columns
	report *review.Report
	// chosen holds the planner's choices by our column name, and taken the columns in use.
	chosen map[string]*column
	taken  map[*column]bool
	// mark is the decimal mark of the columns that do not show their own.
	mark        cell.Mark
	isMarkGiven bool
	// refusal is the first problem with the columns. The others are still worked out, for the review.
	refusal error
}

func newGuesser(sheet *Sheet, report *review.Report) *guesser {
	g := &guesser{Sheet: sheet, report: report, chosen: map[string]*column{}, taken: map[*column]bool{}}
	for i, h := range sheet.headers {
		g.all = append(g.all, &column{h, mapping.Column(i + 1), sheet.Rows})
	}
	return g
}

// choose records the planner's choice of columns, whose names must be among ours.
func (g *guesser) choose(choices map[string]string, ours []review.Column) {
	var names []string
	for _, own := range ours {
		names = append(names, own.Name)
	}
	for _, name := range slices.Sorted(maps.Keys(choices)) {
		if !slices.Contains(names, name) {
			g.refuse("unknown_column", "There is no column %s to map a header to. Ours are %s.",
				format.Quote(name), format.List(names, len(names)))
		}
		g.chosen[name] = g.headed(choices[name], name)
		if !slices.ContainsFunc(addressColumns(), func(part review.Column) bool { return part.Name == name }) {
			g.taken[g.chosen[name]] = true
		}
	}
}

// headed returns the column with a header that the planner gave for some purpose, and none for "".
func (g *guesser) headed(text, purpose string) *column {
	if at := Find(g.Headers, text); at >= 0 {
		return g.all[at]
	}
	if text != "" {
		g.refuse("unknown_column", "The file has no column %s, which was chosen for %s. "+
			"Choose one of the file's own headers.", format.Quote(text), purpose)
	}
	return none
}

func (g *guesser) isChosen(name string) bool { return g.chosen[name] != nil }

func (g *guesser) column(at mapping.Column) *column {
	if at == 0 || int(at) > len(g.all) {
		return none
	}
	return g.all[at.Index()]
}

func (g *guesser) free() columns { return g.all.where(func(c *column) bool { return !g.taken[c] }) }

// chosenOr returns the planner's choice for one of our columns, or else the others.
func (g *guesser) chosenOr(name string, others columns) columns {
	if g.isChosen(name) {
		return columns{g.chosen[name]}.except(none)
	}
	return others
}

// candidates returns the planner's choice, or else the free columns of the highest rank among those that are kept.
func (g *guesser) candidates(name string, role role, keep func(*column) bool) columns {
	found := g.free().byRank(role).where(keep)
	return g.chosenOr(name, found.where(func(c *column) bool { return c.rank(role) == found[0].rank(role) }))
}

// find takes the candidate that has our own name, or else the leftmost.
func (g *guesser) find(name string, role role, keep func(*column) bool) *column {
	return g.take(name, oursFirst(g.candidates(name, role, keep), name).first())
}

func oursFirst(cs columns, name string) columns {
	return cs.byMerit(func(c *column) int { return oneIf(c.isOurs(name)) })
}

func either[T any](holds bool, then, otherwise T) T {
	if holds {
		return then
	}
	return otherwise
}

func oneIf(holds bool) int { return either(holds, 1, 0) }

// take records that a column is used for one of ours.
func (g *guesser) take(name string, c *column) *column {
	if c != none {
		g.taken[c], g.report.Column(name).Header = true, c.text
	}
	return c
}

func (g *guesser) refuse(code, format string, args ...any) {
	g.refusal = cmp.Or(g.refusal, review.Refusal(code, format, args...))
}

// askOfFormulas asks about the columns that are used, or headed as if they would be, and hold formulas with no value.
func (g *guesser) askOfFormulas(roles ...role) {
	found := g.all.where(func(c *column) bool {
		return g.source.Column(c.at.Index()).Uncalculated && (g.taken[c] || slices.ContainsFunc(roles, c.is))
	})
	if len(found) > 0 {
		g.report.Confirm("uncalculated", "The formulas in "+found.quoted()+" were never calculated, so their cells "+
			"were read as blank. "+source.CalculateHint, nil)
	}
}

// offer lists the columns among which the planner must choose for one of ours.
func (g *guesser) offer(name string, cs columns) {
	ours := g.report.Column(name)
	for _, c := range cs {
		if !slices.Contains(ours.Candidates, c.text) {
			ours.Candidates = append(ours.Candidates, c.text)
		}
	}
}

// use returns, for each column, the answer that takes it for one of ours.
func (g *guesser) use(label, name string, cs ...*column) (answers []review.Answer) {
	const most = 12
	for _, c := range cs[:min(len(cs), most)] {
		answers = append(answers, g.report.Answer(label+" "+c.quoted(), "columns."+name, c.text))
	}
	return answers
}

// leave is the answer that leaves one of our columns unused.
func (g *guesser) leave(label, name string) review.Answer {
	return g.report.Answer(label, "columns."+name, "")
}

// agree reports whether two readings give the same value in nearly every row where both give one.
func (g *guesser) agree(compare func(source.Row) (both, same bool)) (nearly bool, differing int) {
	compared := 0
	for i := 0; i < len(g.Rows); i += 1 + len(g.Rows)/rowsJudged {
		both, same := compare(g.Rows[i])
		compared, differing = compared+oneIf(both), differing+oneIf(both && !same)
	}
	return differing*10 <= compared, differing
}

func (g *guesser) warnOfDifferences(differing int, used, other string) {
	if differing > 0 {
		g.report.Warn("%s was used, and differs from %s in %s. Check which is right.",
			used, other, format.Count(differing, "row", "rows"))
	}
}

// settleMark goes by the planner, then by the coordinates, which always have decimals, and then by the separator.
func (g *guesser) settleMark(given review.DecimalMark, coordinates ...mapping.Column) {
	var seen cell.Marks
	for _, at := range coordinates {
		for _, written := range g.column(at).cells() {
			if number, ok := cell.ParseNumber(written); ok {
				seen.See(cell.Number{Shows: number.Shows | number.Doubt})
			}
		}
	}
	g.mark, g.isMarkGiven = cmp.Or(marks[given], seen.Shown()), given != ""
	if g.mark == 0 && g.Separator == ';' {
		g.mark = cell.Comma
	}
	g.mark = cmp.Or(g.mark, cell.Point)
}

var marks = map[review.DecimalMark]cell.Mark{review.DecimalPoint: cell.Point, review.DecimalComma: cell.Comma}

// marksOf counts what all of a column's numbers show of its decimal mark.
func (g *guesser) marksOf(c *column) (seen cell.Marks) {
	for _, rows := range [][]source.Row{c.rows, g.Later} {
		for _, row := range rows {
			if written := c.at.In(row); strings.ContainsAny(written.Text, ".,") {
				if number, ok := cell.ParseNumber(written); ok {
					seen.See(number)
				}
			}
		}
	}
	return seen
}

// number returns how a column of numbers is read. The scale that a header names is only the screen's where a
// workbook shows the numbers divided by it.
func (g *guesser) number(c *column) mapping.Number {
	if c == none {
		return mapping.Number{}
	}
	number := mapping.Number{Column: c.at, Mark: cmp.Or(g.marksOf(c).Shown(), g.mark), Power: c.power()}
	if number.Power == g.source.Column(c.at.Index()).FormatPower {
		number.Power = 0
	}
	return number
}

// isMarkOpen tells the review of a column's decimal mark if a number depends on it, and reports whether it is assumed.
func (g *guesser) isMarkOpen(c *column) bool {
	seen := g.marksOf(c)
	isOpen := seen.Doubts > 0 && seen.Shown() == 0 && !g.isMarkGiven
	if seen.Doubts > 0 && !g.report.DecimalMarkAssumed {
		g.report.DecimalMark, g.report.DecimalMarkAssumed = review.DecimalPoint, isOpen
		if cmp.Or(seen.Shown(), g.mark) == cell.Comma {
			g.report.DecimalMark = review.DecimalComma
		}
	}
	return isOpen
}

// askOfMark suggests the file's own decimal mark.
func (g *guesser) askOfMark(c *column, values []string) {
	answers := []review.Answer{
		g.report.Answer("1.250 is a little over one, and 1,250 over a thousand", "decimal_mark", "point"),
		g.report.Answer("1,250 is a little over one, and 1.250 over a thousand", "decimal_mark", "comma"),
	}
	if g.mark == cell.Comma {
		slices.Reverse(answers)
	}
	g.report.Ask("decimal_mark", "Some numbers in "+c.quoted()+" have three digits after the mark. "+
		"Does it start the decimals, or group thousands?", values, answers...)
}

// share returns how a column of fractions is read. Its numbers are out of 100 if one with no sign is over 1.
func share(c *column) mapping.Share {
	return mapping.Share{Column: c.at, InPercent: c.some(func(written cell.Cell) bool {
		value, _ := cell.ParseShare(written, false)
		return isCount(written) && math.Abs(value) > 1
	})}
}

// askOfOrder suggests the order that was assumed.
func (g *guesser) askOfOrder(c *column, assumed cell.Order, values []string) {
	answers := []review.Answer{
		g.report.Answer("03/04 is 3 April", "date_order", string(cell.DayFirst)),
		g.report.Answer("03/04 is March 4", "date_order", string(cell.MonthFirst)),
	}
	if assumed == cell.MonthFirst {
		slices.Reverse(answers)
	}
	g.report.Ask("date_order", "Day and month cannot be told apart in "+c.quoted()+". Which comes first?",
		values, answers...)
}

// askOfYearFirst suggests that the year comes first, and offers the order that the dates would otherwise have.
func (g *guesser) askOfYearFirst(c *column, other cell.Order, values []string) cell.Order {
	g.report.Confirm("year_first", "The dates in "+c.quoted()+" were read with the year first, so that 27/03/01 is "+
		"1 March 2027. Any other way, their years are unlikely.", values,
		g.report.Answer("The year comes last", "date_order", string(other)))
	return cell.YearFirst
}
