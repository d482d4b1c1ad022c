package ingest

import (
	"context"
	"maps"
	"slices"
	"strings"

	"zonereach/internal/fault"
	"zonereach/internal/format"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/header"
	"zonereach/internal/ingest/table"
	"zonereach/internal/ingest/unpack"
	"zonereach/internal/limits"
)

// none is the index of a column that the file does not have.
const none = -1

// reading is one file's table, and what has been made of its columns so far.
type reading struct {
	table   *table.Table
	headers []header.Header
	report  *Report
	log     *rowLog
	// chosen holds the planner's choices by our column name, and taken the columns in use.
	chosen map[string]int
	taken  map[int]bool
	// kept holds the columns in use whose cells are also kept as the vendor wrote them.
	kept map[int]bool
	// captions are the titles above the table, and the notes in and below it.
	captions []string
	// refusal is the first problem with the columns. The others are still worked out, for the review.
	refusal error
}

func orDefault(limit limits.Limits) limits.Limits {
	if limit == (limits.Limits{}) {
		return limits.Default()
	}
	return limit
}

// open finds the file's table. The reading is nil only when there is nothing to report.
func open(ctx context.Context, file File, kind string, options table.Options, skipped SkippedSink) (*reading, error) {
	part, err := unpack.Open(ctx, file.Name, file.Data, file.Size, options.Limits)
	if err != nil {
		return nil, err
	}
	found, err := table.Open(part, options)
	if found == nil {
		return nil, err
	}
	r := newReading(kind, found, skipped)
	for _, note := range found.Notes {
		r.report.warn("%s", note)
	}
	return r, err
}

func newReading(kind string, found *table.Table, skipped SkippedSink) *reading {
	r := &reading{
		table: found, chosen: map[string]int{}, taken: map[int]bool{}, kept: map[int]bool{},
		report: newReport(kind, found), captions: slices.Clone(found.Titles),
	}
	r.log = newRowLog(r.report, skipped)
	for i, text := range found.Headers {
		var besides []string
		for _, texts := range [][]string{found.Units, found.FormatWords} {
			if i < len(texts) && texts[i] != "" {
				besides = append(besides, "("+strings.Trim(texts[i], "()[]")+")")
			}
		}
		r.headers = append(r.headers, header.Parse(text, strings.Join(besides, " ")).ShownDivided(found.FormatPowers[i]))
	}
	return r
}

// named says which file a refusal is about, since an upload can have two.
func named(kind string, err error) error {
	if !fault.Is(err, fault.Unusable) && !fault.Is(err, fault.TooLarge) {
		return err
	}
	known := *fault.From(err)
	noun := strings.TrimSuffix(kind, "s") + " file"
	if kind == placesFile {
		noun = "file of places"
	}
	if rest, found := strings.CutPrefix(known.Message, "The file"); found {
		known.Message = "The " + noun + rest
	} else if kind != zonesFile {
		known.Message = "In the " + noun + ": " + known.Message
	}
	return &known
}

// choose records the planner's mapping, whose names must be among ours.
func (r *reading) choose(columns map[string]string, ours []string) error {
	for _, name := range slices.Sorted(maps.Keys(columns)) {
		if !slices.Contains(ours, name) {
			return fault.New(fault.Unusable, "unknown_column", "There is no column %s to map a header to. Ours are %s.",
				format.Quote(name), format.List(ours, len(ours)))
		}
		r.chosen[name] = none
		if wanted := columns[name]; wanted != "" {
			if r.chosen[name] = table.Find(r.table.Headers, wanted); r.chosen[name] == none {
				return fault.New(fault.Unusable, "unknown_column",
					"The file has no column %s, which was chosen for %s. Choose one of the file's own headers.", format.Quote(wanted), name)
			}
			r.taken[r.chosen[name]] = true
		}
	}
	return nil
}

// anyColumn is the filter that keeps every column.
func anyColumn(int) bool { return true }

// ranked returns the free columns that the role recognises and the filter keeps, from left to right.
func (r *reading) ranked(role header.Role, keep func(column int) bool) []int {
	var found []int
	for i, h := range r.headers {
		if !r.taken[i] && role.Names(h) && keep(i) {
			found = append(found, i)
		}
	}
	return found
}

// unclaimed returns a view in which every column is free, for a value that may share its column with another.
func (r *reading) unclaimed() *reading {
	view := *r
	view.taken = nil
	return &view
}

// byRank returns the same columns as ranked, the surest first.
func (r *reading) byRank(role header.Role, keep func(column int) bool) []int {
	found := r.ranked(role, keep)
	slices.SortStableFunc(found, func(one, other int) int { return int(role.Rank(r.headers[other]) - role.Rank(r.headers[one])) })
	return found
}

// candidates returns the planner's choice for one of our columns, or else the ranked columns of the highest rank.
func (r *reading) candidates(name string, role header.Role, keep func(column int) bool) []int {
	if column, isChosen := r.chosen[name]; isChosen {
		if column == none {
			return nil
		}
		return []int{column}
	}
	found, best := r.ranked(role, keep), header.No
	for _, column := range found {
		best = max(best, role.Rank(r.headers[column]))
	}
	return slices.DeleteFunc(found, func(column int) bool { return role.Rank(r.headers[column]) < best })
}

// find takes the candidate that has our own name, or else the leftmost.
func (r *reading) find(name string, role header.Role, keep func(column int) bool) int {
	found := r.candidates(name, role, keep)
	if len(found) == 0 {
		return none
	}
	return r.take(name, found[max(slices.IndexFunc(found, func(column int) bool { return r.headers[column].Is(name) }), 0)])
}

// take records that a column is used for one of ours.
func (r *reading) take(name string, column int) int {
	if column != none {
		r.taken[column] = true
		r.report.column(name).Header = r.table.Headers[column]
	}
	return column
}

// keep marks a column whose cells stay among the vendor's own.
func (r *reading) keep(column int) int {
	r.kept[column] = true
	return column
}

func (r *reading) isChosen(name string) bool {
	_, chosen := r.chosen[name]
	return chosen
}

func (r *reading) quoted(columns ...int) string {
	names := make([]string, len(columns))
	for i, column := range columns {
		names[i] = r.table.Headers[column]
	}
	return table.Quoted(names)
}

func (r *reading) refuse(code, format string, args ...any) {
	if r.refusal == nil {
		r.refusal = fault.New(fault.Unusable, code, format, args...)
	}
}

// offer lists the columns among which the planner must choose for one of ours.
func (r *reading) offer(name string, columns []int) {
	ours := r.report.column(name)
	for _, column := range columns {
		if text := r.table.Headers[column]; !slices.Contains(ours.Candidates, text) {
			ours.Candidates = append(ours.Candidates, text)
		}
	}
}

// agree reports whether two candidates give the same value in nearly every row where both give one.
func agree(rows []table.Row, compare func(table.Row) (both, same bool)) (nearly bool, differing int) {
	compared := 0
	for _, row := range rows {
		if both, same := compare(row); both {
			compared++
			if !same {
				differing++
			}
		}
	}
	return differing*10 <= compared, differing
}

func (r *reading) warnOfDifferences(differing int, used, other string) {
	if differing > 0 {
		r.report.warn("%s was used, and differs from %s in %s. Check which is right.", used, other, format.Count(differing, "row", "rows"))
	}
}

// count returns how many of a column's cells are not blank, and how many of those pass a test.
func count(rows []table.Row, column int, passes func(cell.Cell) bool) (filled, passed int) {
	for _, row := range rows {
		if c := row.At(column); !c.Blank() {
			filled++
			if passes(c) {
				passed++
			}
		}
	}
	return filled, passed
}

// holding returns a filter for the columns in which some cell passes a test.
func holding(rows []table.Row, passes func(cell.Cell) bool) func(column int) bool {
	return func(column int) bool {
		return slices.ContainsFunc(rows, func(row table.Row) bool { return !row.At(column).Blank() && passes(row.At(column)) })
	}
}

func anyCell(cell.Cell) bool { return true }

func cellsOf(rows []table.Row, columns ...int) []cell.Cell {
	cells := make([]cell.Cell, 0, len(rows)*len(columns))
	for _, row := range rows {
		for _, column := range columns {
			cells = append(cells, row.At(column))
		}
	}
	return cells
}

// scorer rates a row as a header: a point for each role that a cell names, and more when they make a usable table.
func scorer(roles []header.Role, chosen map[string]string, enough func(has func(header.Role) bool) bool) func([]string) int {
	wanted := slices.Collect(maps.Values(chosen))
	return func(texts []string) int {
		var headers []header.Header
		score, matched := 0, 0
		for _, text := range texts {
			if text != "" {
				headers = append(headers, header.Parse(text, ""))
				if table.Find(wanted, text) != none {
					matched++
				}
			}
		}
		has := func(role header.Role) bool {
			return slices.ContainsFunc(headers, func(h header.Header) bool { return role.Names(h) })
		}
		for _, role := range roles {
			if has(role) {
				score++
			}
		}
		// One cell that names several things is a title, or a whole line cut at the wrong separator.
		if score = min(score, len(headers)) + 2*matched; len(headers) > 1 && enough(has) {
			score += table.Convincing
		}
		return score
	}
}

func hasPlace(has func(header.Role) bool) bool {
	return (has(header.Latitude) && has(header.Longitude)) || has(header.Coordinates)
}
