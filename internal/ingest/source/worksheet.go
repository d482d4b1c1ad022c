package source

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"

	"github.com/xuri/excelize/v2"

	"zonereach/internal/format"
	"zonereach/internal/ingest/cell"
)

// CalculateHint is the cure for formulas that have no value.
const CalculateHint = "Open the workbook in a spreadsheet, and save it again."

// worksheet is one sheet of a workbook.
type worksheet struct {
	*workbook
	name string
	data []byte
	// merges are in order of their first rows, and links are by the cell that they lie behind.
	merges []merge
	links  map[cellPlace]string
	// first holds the rows from which the columns are known. They are all of the sheet's if isShort is set.
	first   []storedRow
	isShort bool
	// paused has read just those, and serves the first reading that goes further.
	paused  atomic.Pointer[cellReader]
	columns []Column
	// width is the number of the sheet's own columns, after which come those for links.
	width int
}

type cellPlace struct{ column, row int }

// merge is a cell that is merged down over several rows. Only its first row holds the value.
type merge struct {
	cellPlace
	lastRow int
	value   cell.Cell
}

func (w *workbook) openSheet(name, path string) (*Table, error) {
	s := &worksheet{workbook: w, name: name, data: w.partBytes(path), links: map[cellPlace]string{}}
	if s.data == nil {
		return nil, errBadWorkbook
	}
	if err := s.readFirstRows(); err != nil {
		return nil, err
	}
	s.readRanges(w.relations(path))
	s.describeColumns()

	table := &Table{From1904: s.from1904, columns: s.columns, start: s.start}
	var uncalculated []string
	for i, column := range s.columns {
		if letters, _ := excelize.ColumnNumberToName(i + 1); column.Uncalculated {
			uncalculated = append(uncalculated, letters)
		}
	}
	if len(uncalculated) > 0 {
		table.Notes = []string{fmt.Sprintf("The formulas in column %s were never calculated, so their cells have "+
			"no value. %s", format.List(uncalculated, 8), CalculateHint)}
	}
	return table, nil
}

func (s *worksheet) readFirstRows() error {
	const mostRows, mostCells = 2200, 200_000
	reader, err := s.newCellReader(s.name, s.data)
	for cells := 0; err == nil && len(s.first) < mostRows && cells < mostCells; {
		var row storedRow
		if row, err = reader.next(); err == nil && len(row.cells) > 0 {
			row.cells = slices.Clone(row.cells)
			s.first, cells = append(s.first, row), cells+len(row.cells)
		}
	}
	s.isShort = err != nil
	s.paused.Store(reader)
	return unlessEnd(err)
}

// readRanges finds the merges and links, which stand after the rows. A damaged sheet is refused when those are read.
func (s *worksheet) readRanges(targets map[string]string) {
	const mostRanges = 1 << 20
	end := bytes.LastIndex(s.data, []byte("sheetData"))
	tags := s.newXMLReader(bytes.NewReader(s.data[end+1:]), s.Limits.LineBytes+markupBytes)
	for len(s.merges)+len(s.links) < mostRanges {
		token, err := tags.next()
		if err != nil {
			break
		}
		tag, _ := token.(xml.StartElement)
		from, to, _ := strings.Cut(attribute(tag, "ref"), ":")
		column, row, err := excelize.CellNameToCoordinates(from)
		_, lastRow, _ := excelize.CellNameToCoordinates(to)
		switch place := (cellPlace{column - 1, row}); {
		case err != nil:
		case tag.Name.Local == "mergeCell" && lastRow > row:
			s.merges = append(s.merges, merge{cellPlace: place, lastRow: lastRow})
		case tag.Name.Local == "hyperlink":
			// A workbook keeps what follows a link's # apart.
			s.links[place] = strings.TrimSuffix(targets[attribute(tag, "id")]+"#"+attribute(tag, "location"), "#")
		}
	}
	slices.SortStableFunc(s.merges, func(a, b merge) int { return a.row - b.row })
}

var linkFormula = regexp.MustCompile(`(?i)^\s*HYPERLINK\(\s*"([^"]*)"\s*[,;)]`)

// linkBehind returns the link behind a cell that shows something else, or "".
func (s *worksheet) linkBehind(row int, c storedCell) string {
	link := s.links[cellPlace{c.column, row}]
	if c.formula != "" {
		if found := linkFormula.FindStringSubmatch(c.formula); found != nil {
			link = found[1]
		}
	}
	if link == c.value {
		return ""
	}
	return link
}

// columnSurvey is what a column's first cells show.
type columnSurvey struct {
	// words holds those of each number's format.
	words map[string]bool
	power int
	// Formulas by their stored value.
	empty, zero, calculated int
	hasLink                 bool
}

func (c *columnSurvey) add(stored storedCell, link string) {
	switch {
	case !stored.isFormula:
	case stored.value == "" && stored.kind != "str": // one that gives text may well give none
		c.empty++
	case stored.value == "0":
		c.zero++
	default:
		c.calculated++
	}
	if stored.isNumber() && stored.value != "" && !stored.style.date && !stored.style.clock {
		c.words[stored.style.words], c.power = true, max(c.power, stored.style.power)
	}
	if link != "" && !c.hasLink {
		c.hasLink = cell.WebLink(cell.Of(link)) != "" || strings.HasPrefix(link, "geo:")
	}
}

func (c storedCell) isNumber() bool { return c.kind == "" || c.kind == "n" }

func (s *worksheet) describeColumns() {
	var surveys []columnSurvey
	for _, row := range s.first {
		for _, c := range row.cells {
			for len(surveys) <= c.column {
				surveys = append(surveys, columnSurvey{words: map[string]bool{}})
			}
			surveys[c.column].add(c, s.linkBehind(row.number, c))
		}
	}
	s.width, s.columns = len(surveys), make([]Column, len(surveys))
	for i, seen := range surveys {
		s.columns[i].FormatPower = seen.power
		s.columns[i].Uncalculated = seen.empty > 0 || (s.isStale && seen.zero > 0 && seen.calculated == 0)
		if len(seen.words) == 1 {
			s.columns[i].FormatWords = slices.Collect(maps.Keys(seen.words))[0]
		}
		if seen.hasLink {
			s.columns = append(s.columns, Column{IsLink: true, LinkOf: i})
		}
	}
}

func (s *worksheet) start(selection) (blocks, error) {
	r := &sheetReading{worksheet: s, held: s.first, merger: merger{ahead: s.merges}}
	return gathered(r.next, func() float64 { return r.progress }), nil
}

// sheetReading is one reading of a worksheet: of the rows that are held, and then of the rest.
type sheetReading struct {
	*worksheet
	merger
	held     []storedRow
	rest     *cellReader
	last     int
	progress float64
}

func (r *sheetReading) next() (Row, error) {
	stored, err := r.nextStored()
	if err != nil {
		return Row{}, err
	}
	r.last = stored.number
	row := r.row(stored)
	r.fill(&row)
	return row, nil
}

func (r *sheetReading) nextStored() (stored storedRow, err error) {
	switch {
	case len(r.held) > 0:
		stored, r.held = r.held[0], r.held[1:]
		return stored, nil
	case r.isShort:
		return stored, io.EOF
	case r.rest == nil:
		if r.rest = r.paused.Swap(nil); r.rest == nil {
			r.rest, err = r.newCellReader(r.name, r.data)
		}
	}
	for err == nil && (stored.number <= r.last || len(stored.cells) == 0) {
		stored, err = r.rest.next()
		r.progress = float64(r.rest.current.end) / float64(len(r.data))
	}
	return stored, err
}

func (s *worksheet) row(stored storedRow) Row {
	row := Row{Number: stored.number, Hidden: stored.isHidden, Cells: make([]cell.Cell, 0, len(stored.cells))}
	var struck []int
	for _, c := range stored.cells {
		value, column := s.cell(c), c.column
		if column >= s.width {
			column += len(s.columns) - s.width
		}
		if value.Text != "" {
			row.set(column, value)
		}
		if value.Text != "" && c.style.isStruck {
			struck = append(struck, column)
		}
	}
	if len(struck) > 0 {
		row.Struck, row.extra = struck[0] == row.First() || 2*len(struck) > row.Filled(), &rowExtra{struck: struck}
	}
	for column := s.width; column < len(s.columns); column++ {
		at := slices.IndexFunc(stored.cells, func(c storedCell) bool { return c.column == s.columns[column].LinkOf })
		if at >= 0 {
			row.set(column, cell.Of(s.linkBehind(row.Number, stored.cells[at])))
		}
	}
	return row
}

func (s *worksheet) cell(c storedCell) cell.Cell {
	var column Column
	if c.column < s.width {
		column = s.columns[c.column]
	}
	switch {
	case c.value == "" || (c.isFormula && c.value == "0" && s.isStale && column.Uncalculated):
		return cell.Cell{}
	case c.kind == "b":
		return cell.Cell{Text: strconv.FormatBool(c.value == "1" || c.value == "true")}
	case !c.isNumber():
		return cell.Of(c.value)
	}
	value := c.style.render(strings.TrimSpace(c.value), s.from1904)
	if value.Typed && c.style.words != "" && c.style.words != column.FormatWords {
		value.Text += " " + c.style.words
	}
	return value
}

// merger repeats each merged cell's value in the rows that it covers.
type merger struct {
	ahead, open []merge
}

func (m *merger) fill(row *Row) {
	m.open = slices.DeleteFunc(m.open, func(one merge) bool { return one.lastRow < row.Number })
	for _, one := range m.open {
		if row.At(one.column).Text == "" {
			row.extra = cmp.Or(row.extra, &rowExtra{})
			row.extra.merged = append(row.extra.merged, one.column)
			row.set(one.column, one.value)
		}
	}
	for ; len(m.ahead) > 0 && m.ahead[0].row <= row.Number; m.ahead = m.ahead[1:] {
		one := m.ahead[0]
		one.value = row.At(one.column)
		// Merges never overlap, so there is at most one open in each column.
		if one.row == row.Number && one.value.Text != "" && len(m.open) < len(row.Cells) {
			m.open = append(m.open, one)
		}
	}
}
