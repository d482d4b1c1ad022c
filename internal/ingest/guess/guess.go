// Package guess makes a mapping from a table's headers and rows, and asks about what they leave open.
// It reads no file. Package vocabulary has the words of headers, and the tables of roles say what they make a column.
//
// Where a question is open, the mapping follows its suggested answer. With nothing to suggest, the file is refused.
package guess

import (
	"cmp"
	"maps"
	"slices"

	"zonereach/internal/format"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/mapping"
	"zonereach/internal/ingest/review"
	"zonereach/internal/ingest/source"
)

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
		g.all = append(g.all, &column{header: h, at: mapping.Column(i + 1), rows: sheet.Rows})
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

// offer lists the columns among which the planner must choose for one of ours.
func (g *guesser) offer(name string, cs columns) {
	ours := g.report.Column(name)
	for _, c := range cs {
		if !slices.Contains(ours.Candidates, c.text) {
			ours.Candidates = append(ours.Candidates, c.text)
		}
	}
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
