package table

import (
	"encoding/xml"
	"strconv"
	"strings"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/unpack"
)

// sheetReader streams the rows of one XLSX sheet.
type sheetReader struct {
	*workbook
	merger
	// sharedWords are those of each column's number format, which its cells need not repeat.
	sharedWords map[int]string
	// stale marks the columns whose formulas were never calculated.
	stale map[int]bool
	// seen is kept only in the first reading, which finds the two above.
	seen map[int]*columnSeen

	row      Row
	rowBytes int64
	// The cell being read.
	column      int
	kind, style string
	isFormula   bool
	value       textCollector
}

// columnSeen is what a column's cells have shown so far.
type columnSeen struct {
	numbers int
	// words are those of the first number's format, and wordsDiffer is set when a later one has others.
	words       string
	wordsDiffer bool
	// power is the most by which a number's format divides what it shows.
	power int
	// Formulas by their stored value.
	empty, zero, calculated int
}

func (s *sheetReader) see() *columnSeen {
	if s.seen == nil || int64(s.column) >= s.limit.Columns {
		return &columnSeen{}
	}
	if s.seen[s.column] == nil {
		s.seen[s.column] = &columnSeen{}
	}
	return s.seen[s.column]
}

// wholeColumns returns the format words that all of a column's numbers have, and the columns of uncalculated formulas.
func (s *sheetReader) wholeColumns() (shared map[int]string, stale map[int]bool) {
	shared, stale = map[int]string{}, map[int]bool{}
	for column, seen := range s.seen {
		if seen.words != "" && !seen.wordsDiffer {
			shared[column] = seen.words
		}
		if seen.empty > 0 || (s.isStale && seen.zero > 0 && seen.calculated == 0) {
			stale[column] = true
		}
	}
	return shared, stale
}

func (s *sheetReader) take(token xml.Token) (complete *Row, err error) {
	s.value.take(token)
	if s.rowBytes+int64(len(s.value.text)) > s.limit.LineBytes {
		return nil, lineTooLong(s.row.Number, s.limit.LineBytes)
	}
	switch token := token.(type) {
	case xml.StartElement:
		s.start(token)
	case xml.EndElement:
		if token.Name.Local == "c" {
			err = s.endCell()
		} else if token.Name.Local == "row" && len(s.row.Cells) > 0 {
			s.fill(&s.row)
			complete = new(s.row)
			s.row.Cells = nil
		}
	}
	return complete, err
}

func (s *sheetReader) start(element xml.StartElement) {
	switch element.Name.Local {
	case "row":
		number, _ := strconv.ParseInt(unpack.Attribute(element, "r"), 10, 32)
		s.row = Row{Number: max(int(number), s.row.Number+1), Hidden: isTrue(unpack.Attribute(element, "hidden"))}
		s.column, s.rowBytes = -1, 0
	case "c":
		s.column++
		if letters := strings.TrimRight(unpack.Attribute(element, "r"), "0123456789"); letters != "" && len(letters) <= 3 {
			s.column = columnNumber(letters)
		}
		s.isFormula = false
		s.kind, s.style, s.value.text = unpack.Attribute(element, "t"), unpack.Attribute(element, "s"), s.value.text[:0]
	case "f":
		s.isFormula = true
	}
}

// columnNumber counts from 0 for A.
func columnNumber(letters string) int {
	column := -1
	for _, letter := range []byte(letters) {
		column = (column+1)*26 + int((letter|0x20)-'a')
	}
	return column
}

// lacksValue reports whether the formula just read was never calculated. One that gives text may well give none.
func (s *sheetReader) lacksValue(stored string) bool {
	switch seen := s.see(); {
	case stored == "" && s.kind != "str":
		seen.empty++
	case stored == "0":
		seen.zero++
		return s.isStale && s.stale[s.column]
	default:
		seen.calculated++
	}
	return false
}

// format returns that of the cell being read.
func (s *sheetReader) format() numberFormat {
	if style, err := strconv.Atoi(s.style); err == nil && style >= 0 && style < len(s.formats) {
		return s.formats[style]
	}
	return numberFormat{}
}

func (s *sheetReader) number(stored string) cell.Cell {
	format := s.format()
	value := format.render(stored, s.from1904)
	if !value.Typed {
		return value
	}
	seen := s.see()
	if seen.numbers++; seen.numbers == 1 {
		seen.words = format.words
	}
	seen.wordsDiffer, seen.power = seen.wordsDiffer || seen.words != format.words, max(seen.power, format.power)
	if format.words != "" && format.words != s.sharedWords[s.column] {
		value.Text += " " + format.words
	}
	return value
}

func (s *sheetReader) endCell() error {
	text := string(s.value.text)
	s.value.text = s.value.text[:0]
	if s.column < 0 || (s.isFormula && s.lacksValue(text)) || text == "" {
		return nil
	}
	var value cell.Cell
	switch s.kind {
	case "s":
		shared, ok := s.sharedString(strings.TrimSpace(text))
		if !ok {
			return unpack.Unreadable("It is a damaged workbook. Open it in a spreadsheet, and save it again.")
		}
		value = cell.Of(unescapeText(shared))
	case "b":
		value.Text = strconv.FormatBool(isTrue(text))
	case "", "n":
		value = s.number(strings.TrimSpace(text))
	default:
		value = cell.Of(unescapeText(text))
	}
	if value.Text == "" {
		return nil
	}
	if err := unpack.CheckColumns(s.column+1, s.limit.Columns); err != nil {
		return err
	}
	s.row.Struck = s.row.Struck || s.format().struck
	s.row.Cells, s.rowBytes = withCell(s.row.Cells, s.column, value), s.rowBytes+int64(len(value.Text))
	return nil
}
