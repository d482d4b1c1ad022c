package table

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"zonereach/internal/ingest/cell"
)

const (
	headerSearchRows = 100
	sampleRows       = 2000
	sampleBytes      = 8 << 20
	// leastScore is that of two recognised columns. One can be a word in a title.
	leastScore = 2
)

var errEnough = errors.New("enough rows were read")

// firstRows returns the first rows that are not blank.
func firstRows(each block, most int) ([]Row, error) {
	var rows []Row
	room := sampleBytes
	err := each(func(row Row) error {
		if row.First() < 0 {
			return nil
		}
		rows, room = append(rows, row.clone()), room-row.weight()
		if len(rows) == most || room < 0 {
			return errEnough
		}
		return nil
	})
	if errors.Is(err, errEnough) {
		err = nil
	}
	return rows, err
}

// newTable finds the header among a source's first rows.
func newTable(from source, options Options) (*Table, error) {
	reader, err := from()
	if err != nil {
		return nil, err
	}
	rows, err := firstRows(reader.each, sampleRows)
	t := &Table{source: from, selection: &selection{}}
	if err != nil || len(rows) == 0 {
		return t, err
	}
	at, score := bestHeader(rows, options.Score)
	if score < leastScore {
		at = plainHeader(rows)
	}
	var names []string
	if at >= 0 {
		t.header, t.HeaderRow = rows[at].Cells, rows[at].Number
		for _, title := range rows[:at] {
			t.Titles = append(t.Titles, strings.Join(strings.Fields(strings.Join(title.Texts(), " ")), " "))
		}
		names, at = headerTiers(rows, at, options.Score)
		t.score, t.dataAfter = max(score, options.Score(names)), rows[at].Number
	}
	rows = rows[at+1:]
	if len(rows) > 0 && isUnits(rows[0]) {
		t.Units, t.dataAfter = rows[0].Texts(), rows[0].Number
	}
	t.Sample, _ = firstRows(func(visit func(Row) error) error { return heldRows(rows)(t.data(visit)) }, sampleRows)
	if at < 0 {
		size, _ := usualSize(rows)
		names = make([]string, size)
	}
	t.hasSpareCell = !slices.ContainsFunc(t.Sample, func(row Row) bool { return len(row.Cells) == len(names) })
	t.setHeaders(names)
	return t, nil
}

// namedTable is for a format that names its columns apart from its rows.
func namedTable(names []string, from source, options Options) (*Table, error) {
	t := &Table{source: from, selection: &selection{}}
	t.setHeaders(names)
	t.score = options.Score(t.Headers)
	return t, t.takeSample()
}

func (t *Table) takeSample() (err error) {
	t.Sample, err = firstRows(t.Each, sampleRows)
	return err
}

// bestHeader returns the row with the best score. It stops at the data, so that a second table cannot hide the first.
func bestHeader(rows []Row, score func([]string) int) (at, best int) {
	for i, row := range rows[:min(len(rows), headerSearchRows)] {
		if looksLikeData(row) {
			if best > Convincing+1 {
				break
			}
		} else if points := score(row.Texts()); points > best {
			at, best = i, points
		}
	}
	return at, best
}

// looksLikeData reports whether a row holds a coordinate or two other fractions, as no header does.
func looksLikeData(row Row) bool {
	fractions := 0
	for _, c := range row.Cells {
		if _, _, isPair := cell.ParsePair(c); isPair && strings.ContainsAny(c.Text, ".°") {
			return true
		}
		if value, ok := cell.ParseCoordinate(c); ok && value.Value != float64(int64(value.Value)) {
			fractions++
		}
	}
	return fractions >= 2
}

// plainHeader returns the first full row of a table whose headers we do not know, or -1 if that row is data.
func plainHeader(rows []Row) int {
	fullest := 0
	for _, row := range rows {
		fullest = max(fullest, row.Filled())
	}
	for i, row := range rows {
		if looksLikeData(row) {
			break
		}
		if 2*row.Filled() > fullest {
			return i
		}
	}
	return -1
}

var unitWords = cell.Set("deg degree degrees ° % percent text unit units string number count id date time utc gmt local people degrees_north degrees_east m/s km/h mph")

// isUnits reports whether the row below the header only gives the columns' units.
func isUnits(row Row) bool {
	for _, c := range row.Cells {
		text := strings.ToLower(c.Text)
		inner := strings.Trim(text, "()[]")
		_, isPeriod := cell.ParsePeriod(inner)
		_, _, isPair := cell.ParsePair(c)
		isUnit := isPeriod || unitWords[inner] || cell.UnitNamed(inner) != 0 || cell.Currencies(inner) != nil
		if !c.Blank() && !isUnit && (isPair || len(inner) != len(text)-2) {
			return false
		}
	}
	return true
}

// usualSize returns the commonest count of cells among rows of two or more, and how many rows have it.
func usualSize(rows []Row) (size, count int) {
	counts := map[int]int{}
	for _, row := range rows {
		if cells := len(row.Cells); cells > 1 {
			if counts[cells]++; counts[cells] > count {
				size, count = cells, counts[cells]
			}
		}
	}
	return size, count
}

func (t *Table) setHeaders(names []string) {
	t.Headers, t.FormatWords = distinct(names), make([]string, len(names))
}

// distinct names blank headers by their column's letter, and numbers those that repeat.
func distinct(names []string) []string {
	taken, repeats := map[string]bool{}, map[string]int{}
	for i, name := range names {
		if name = strings.Join(strings.Fields(name), " "); name == "" {
			name = Unnamed(i)
		}
		for names[i] = name; taken[names[i]]; {
			repeats[name]++
			names[i] = fmt.Sprintf("%s (%d)", name, repeats[name]+1)
		}
		taken[names[i]] = true
	}
	return names
}

// Unnamed is the header of a column that has none, such as "Column C".
func Unnamed(column int) string {
	letters := ""
	for ; column >= 0; column = column/26 - 1 {
		letters = string(rune('A'+column%26)) + letters
	}
	return "Column " + letters
}
