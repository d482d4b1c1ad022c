package guess

import (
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
	// judged remembers what cells returns.
	judged []cell.Cell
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

// cells returns the first that are not blank. They must not be changed.
func (c *column) cells() []cell.Cell {
	if c.judged != nil || c == none {
		return c.judged
	}
	c.judged = []cell.Cell{}
	for i := 0; i < len(c.rows) && len(c.judged) < rowsJudged; i++ {
		if written := c.at.In(c.rows[i]); !written.Blank() {
			c.judged = append(c.judged, written)
		}
	}
	c.judged = slices.Clip(c.judged)
	return c.judged
}

// mostly reports whether the column has cells, and nine in ten of the first pass a test.
func (c *column) mostly(passes func(cell.Cell) bool) bool {
	cells, failed, hasPassed := c.cells(), 0, false
	for i, written := range cells {
		if i == 0 || written != cells[i-1] {
			hasPassed = passes(written)
		}
		if failed += oneIf(!hasPassed); 10*failed > len(cells) {
			return false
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
	seen, last := map[string]bool{}, cell.Cell{}
	for i := 0; i < len(c.rows) && len(values) < most; i++ {
		written := c.at.In(c.rows[i])
		if written == last || written.Blank() {
			continue
		}
		last = written
		if key := strings.ToLower(written.Text); !seen[key] {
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
