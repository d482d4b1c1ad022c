package export

import (
	"fmt"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"zonereach/internal/dataset"
)

// sheet is filled from the top, a row at a time. Starting the next one ends it.
type sheet struct {
	*workbook
	stream *excelize.StreamWriter
	name   string
	widths []float64
	// row is the last one written, from 1.
	row int
	// A table has its header in headerRow, which is 0 with no table, and its last entry in lastEntry.
	headerRow, lastEntry int
}

// addSheet keeps a table's header row, and the first column, in view when that row is the first.
func (b *workbook) addSheet(name, orientation string, widths []float64, headerRow int) *sheet {
	b.endSheet()
	var err error
	if b.current == nil {
		err = b.file.SetSheetName(b.file.GetSheetName(0), name)
	} else {
		_, err = b.file.NewSheet(name)
	}
	b.check(err)
	b.setUpPage(name, orientation)
	s := &sheet{workbook: b, name: name, widths: widths, headerRow: headerRow}
	b.current = s
	s.stream, err = b.file.NewStreamWriter(name)
	if b.check(err); b.err != nil {
		return s
	}
	for i, width := range widths {
		b.check(s.stream.SetColWidth(i+1, i+1, width))
	}
	if headerRow == 1 {
		frozen := excelize.Panes{Freeze: true, XSplit: 1, YSplit: 1, TopLeftCell: "B2", ActivePane: "bottomRight"}
		b.check(s.stream.SetPanes(&frozen))
	}
	return s
}

// setUpPage has a sheet print one page wide.
func (b *workbook) setUpPage(name, orientation string) {
	b.check(b.file.SetSheetProps(name, &excelize.SheetPropsOptions{FitToPage: new(true)}))
	b.check(b.file.SetSheetView(name, 0, &excelize.ViewOptions{ShowGridLines: new(false)}))
	b.check(b.file.SetPageLayout(name, &excelize.PageLayoutOptions{
		Orientation: &orientation, FitToWidth: new(1), FitToHeight: new(0),
	}))
	b.check(b.file.SetPageMargins(name, &excelize.PageLayoutMarginsOptions{
		Left: new(0.5), Right: new(0.5), Top: new(0.6), Bottom: new(0.7), Header: new(0.3), Footer: new(0.3),
	}))
	b.check(b.file.SetHeaderFooter(name, &excelize.HeaderFooterOptions{OddFooter: "&L&A&RPage &P of &N"}))
}

// endSheet gives a table its filter, and repeats its header on every printed page.
// It leaves out of print the columns that would make the rest too small to read.
func (b *workbook) endSheet() {
	s := b.current
	if s == nil || b.err != nil {
		return
	}
	define := func(name, cells string) {
		b.check(b.file.SetDefinedName(&excelize.DefinedName{
			Name: "_xlnm." + name, Scope: s.name, RefersTo: "'" + s.name + "'!" + cells,
		}))
	}
	columns, _ := s.printed()
	define("Print_Area", "$A$1:"+s.address(columns, s.row, true))
	if s.headerRow > 0 {
		define("Print_Titles", fmt.Sprintf("$%d:$%[1]d", s.headerRow))
		b.check(b.file.AutoFilter(s.name, s.address(1, s.headerRow)+":"+s.address(len(s.widths), s.lastEntry), nil))
	}
	b.check(s.stream.Flush())
}

// address names a cell, such as B7. Columns and rows count from 1.
func (b *workbook) address(column, row int, isAbsolute ...bool) string {
	name, err := excelize.CoordinatesToCellName(column, row, isAbsolute...)
	b.check(err)
	return name
}

// printed counts the columns that can share a page and still be read, and adds up their widths.
func (s *sheet) printed() (columns int, width float64) {
	const widestPage = 260
	for ; columns < len(s.widths) && width+s.widths[columns] <= widestPage; columns++ {
		width += s.widths[columns]
	}
	return columns, width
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
	if s.err == nil {
		s.check(s.stream.MergeCell(s.address(1, s.row), s.address(columns, s.row)))
	}
}

func (s *sheet) writeRow(points float64, cells ...cell) {
	s.row++
	values := make([]any, len(cells))
	for i, c := range cells {
		values[i] = excelize.Cell{StyleID: s.style(c.look), Value: storedValue(c.value)}
	}
	if s.err == nil {
		height := math.Round(min(points+5, excelize.MaxRowHeight))
		s.check(s.stream.SetRow(s.address(1, s.row), values, excelize.RowOpts{Height: height}))
	}
}

// storedValue returns a cell's value as a string, a number or nil.
func storedValue(value any) any {
	const daysBefore1970 = 25569
	switch value := value.(type) {
	case nil:
	case string:
		if value != "" {
			return value
		}
	case dataset.Cents:
		return value.Float()
	case *dataset.Date:
		if value != nil {
			return int(*value) + daysBefore1970
		}
	default:
		return value
	}
	return nil
}

// linesNeeded estimates how text wraps, since Excel does not fit a row to its text on opening a file.
func linesNeeded(text string, width float64) int {
	lines := 0
	for line := range strings.Lines(text) {
		lines += int(math.Ceil(float64(utf8.RuneCountInString(line)) / (width - 3)))
	}
	return max(lines, 1)
}
