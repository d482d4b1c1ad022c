package export

import (
	"fmt"
	"math"
	"strings"
	"unicode/utf8"

	"zonereach/internal/dataset"
)

// sheet is filled from the top, a row at a time. Starting the next one ends it.
type sheet struct {
	*workbook
	name, orientation string
	widths            []float64
	// row is the last one written, from 1.
	row int
	// A table has its header in headerRow, which is 0 with no table, and its last entry in lastEntry.
	headerRow, lastEntry int
	merged               []string
}

// addSheet keeps a table's header row, and the first column, in view when that row is the first.
func (b *workbook) addSheet(name, orientation string, widths []float64, headerRow int) *sheet {
	b.endSheet()
	b.startPart("xl/" + sheetPath(len(b.sheets)))
	s := &sheet{workbook: b, name: name, orientation: orientation, widths: widths, headerRow: headerRow}
	b.printf(`<worksheet xmlns="%s"><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><sheetViews><sheetView showGridLines="0" workbookViewId="0">`, sheetNamespace)
	if headerRow == 1 {
		b.printf(`<pane xSplit="1" ySplit="1" topLeftCell="B2" activePane="bottomRight" state="frozen"/>`)
	}
	b.printf(`</sheetView></sheetViews><cols>`)
	for i, width := range widths {
		b.printf(`<col min="%d" max="%[1]d" width="%g" customWidth="1"/>`, i+1, width)
	}
	b.printf(`</cols><sheetData>`)
	b.sheets = append(b.sheets, s)
	return s
}

func (b *workbook) endSheet() {
	if len(b.sheets) == 0 {
		return
	}
	s := b.sheets[len(b.sheets)-1]
	b.printf(`</sheetData>`)
	if s.headerRow > 0 {
		b.printf(`<autoFilter ref="A%d:%s%d"/>`, s.headerRow, columnName(len(s.widths)-1), s.lastEntry)
	}
	if len(s.merged) > 0 {
		b.printf(`<mergeCells><mergeCell ref="%s"/></mergeCells>`, strings.Join(s.merged, `"/><mergeCell ref="`))
	}
	b.printf(`<pageMargins left="0.5" right="0.5" top="0.6" bottom="0.7" header="0.3" footer="0.3"/><pageSetup orientation="%s" fitToWidth="1" fitToHeight="0"/>`+
		`<headerFooter><oddFooter>&amp;L&amp;A&amp;RPage &amp;P of &amp;N</oddFooter></headerFooter></worksheet>`, s.orientation)
}

// definedNames repeats a table's header on every printed page, and leaves out the columns that would make it too small to read.
func (s *sheet) definedNames(index int) string {
	define := func(name, cells string) string {
		return fmt.Sprintf(`<definedName name="_xlnm.%s" localSheetId="%d" hidden="%t">'%s'!%s</definedName>`, name, index, name[0] == '_', s.name, cells)
	}
	columns, _ := s.printed()
	names := define("Print_Area", fmt.Sprintf("$A$1:$%s$%d", columnName(columns-1), s.row))
	if s.headerRow == 0 {
		return names
	}
	return names + define("Print_Titles", fmt.Sprintf("$%d:$%[1]d", s.headerRow)) +
		define("_FilterDatabase", fmt.Sprintf("$A$%d:$%s$%d", s.headerRow, columnName(len(s.widths)-1), s.lastEntry))
}

// printed counts the columns that can share a page and still be read, and adds up their widths.
func (s *sheet) printed() (columns int, width float64) {
	const widestPage = 260
	for ; columns < len(s.widths) && width+s.widths[columns] <= widestPage; columns++ {
		width += s.widths[columns]
	}
	return columns, width
}

// columnName counts from 0: A, B, … Z, AA.
func columnName(column int) string {
	if column < 26 {
		return string(rune('A' + column))
	}
	return columnName(column/26-1) + columnName(column%26)
}

// cell holds a string, which is never taken for a formula, a number, dataset.Cents, a *dataset.Date or nil.
type cell struct {
	value any
	look
}

// addRow writes a row, tall enough for its wrapped text.
func (s *sheet) addRow(cells ...cell) {
	lines := 1
	for column, c := range cells {
		if text, isText := c.value.(string); isText && c.wrapped {
			lines = max(lines, linesNeeded(text, s.widths[column]))
		}
	}
	s.writeRow(15*float64(lines), cells...)
}

// addParagraph writes text across the sheet, or as much of it as a screen shows.
func (s *sheet) addParagraph(text string, part role) {
	const widest = 170
	columns, width := 1, s.widths[0]
	for ; columns < len(s.widths) && (columns == 1 || width+s.widths[columns] <= widest); columns++ {
		width += s.widths[columns]
	}
	size := roles[part].size
	s.writeRow(float64(linesNeeded(text, width*11/size))*size*15/11, cell{text, look{role: part, wrapped: true}})
	s.merged = append(s.merged, fmt.Sprintf("A%d:%s%[1]d", s.row, columnName(columns-1)))
}

func (s *sheet) writeRow(points float64, cells ...cell) {
	const tallest, daysBefore1970 = 409, 25569
	s.row++
	s.printf(`<row r="%d" ht="%.1f" customHeight="1">`, s.row, min(points+5, tallest))
	for column, c := range cells {
		s.printf(`<c r="%s%d" s="%d"`, columnName(column), s.row, s.looks.number(c.look))
		date, isDate := c.value.(*dataset.Date)
		switch text, isText := c.value.(string); {
		case c.value == nil, isText && text == "", isDate && date == nil:
			s.printf(`/>`)
		case isText:
			s.printf(` t="s"><v>%d</v></c>`, s.texts.number(text))
		case isDate:
			s.printf(`><v>%d</v></c>`, int(*date)+daysBefore1970)
		default:
			s.printf(`><v>%s</v></c>`, numberText(c.value))
		}
	}
	s.printf(`</row>`)
}

func numberText(value any) string {
	if cents, isMoney := value.(dataset.Cents); isMoney {
		return decimal(cents.Float())
	}
	return plainText(value)
}

// linesNeeded estimates how text wraps, since Excel does not fit a row to its text on opening a file.
func linesNeeded(text string, width float64) int {
	lines := 0
	for line := range strings.Lines(text) {
		lines += int(math.Ceil(float64(utf8.RuneCountInString(line)) / (width - 3)))
	}
	return max(lines, 1)
}
