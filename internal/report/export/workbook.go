package export

import (
	"cmp"
	"fmt"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
)

// role is the part that a cell plays in a sheet's design.
type role int

const (
	plain role = iota
	title
	lead // the sentence that sums the plan up
	note
	header
	body
	total
)

const (
	accentColour = "2450D6"
	inkColour    = "141C2E"
	mutedColour  = "5A657A"
	ruleColour   = "D9DEE5"
)

// Number formats. Text has one too, or a spreadsheet turns "0042" into 42 as soon as the cell is edited.
const (
	formatText    = "@"
	formatGeneral = "General"
	formatWhole   = "#,##0"
	formatDecimal = "#,##0.0"
	formatFine    = "#,##0.00"
	formatShare   = "0.0%"
	formatDegrees = "0.00000"
)

// look is everything about a cell but its value.
type look struct {
	role    role
	format  string
	wrapped bool
}

func (l look) style() *excelize.Style {
	style := &excelize.Style{
		Font:      &excelize.Font{Family: "Calibri", Size: 11, Color: inkColour},
		Alignment: &excelize.Alignment{Horizontal: "right", Vertical: "center", WrapText: l.wrapped, Indent: 1},
	}
	if l.format == "" || l.format == formatText {
		style.Alignment.Horizontal = "left"
	}
	if l.format != "" && l.format != formatGeneral {
		style.CustomNumFmt = &l.format
	}
	switch l.role {
	case title:
		style.Font.Size, style.Font.Bold = 18, true
	case lead:
		style.Font.Size, style.Font.Bold, style.Font.Color = 12, true, accentColour
	case note:
		style.Font.Color = mutedColour
	case header:
		style.Font.Bold, style.Font.Color = true, "FFFFFF"
		style.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{accentColour}}
	case body:
		style.Border = []excelize.Border{{Type: "bottom", Color: ruleColour, Style: 1}}
	case total:
		style.Font.Bold = true
		style.Border = []excelize.Border{{Type: "top", Color: inkColour, Style: 1}}
	}
	return style
}

// workbook keeps the first error, so that laying out a sheet reads as a list of steps.
// It is built in memory: excelize's stream writer would spill prices into the system's temporary folder.
type workbook struct {
	file   *excelize.File
	styles map[look]int
	sheets []*sheet
	err    error
}

func (b *workbook) check(err error) { b.err = cmp.Or(b.err, err) }

// sheet is filled from the top, a row at a time.
type sheet struct {
	*workbook
	name   string
	widths []float64
	// row is the last one written, from 1.
	row int
}

func (b *workbook) addSheet(name, orientation string, widths []float64) *sheet {
	if first := b.file.GetSheetName(0); first == "Sheet1" {
		b.check(b.file.SetSheetName(first, name))
	}
	_, err := b.file.NewSheet(name)
	b.check(err)
	s := &sheet{workbook: b, name: name, widths: widths}
	b.sheets = append(b.sheets, s)
	for i, width := range widths {
		column, err := excelize.ColumnNumberToName(i + 1)
		b.check(err)
		b.check(b.file.SetColWidth(name, column, column, width))
	}
	b.check(b.file.SetSheetView(name, 0, &excelize.ViewOptions{ShowGridLines: new(false)}))
	b.check(b.file.SetPageLayout(name, &excelize.PageLayoutOptions{Orientation: &orientation, FitToWidth: new(1), FitToHeight: new(0)}))
	b.check(b.file.SetPageMargins(name, &excelize.PageLayoutMarginsOptions{Left: new(0.5), Right: new(0.5), Top: new(0.6), Bottom: new(0.7), Footer: new(0.3)}))
	b.check(b.file.SetHeaderFooter(name, &excelize.HeaderFooterOptions{OddFooter: "&L&A&RPage &P of &N"}))
	return s
}

func (s *sheet) address(column, row int) string {
	address, err := excelize.CoordinatesToCellName(column+1, row)
	s.check(err)
	return address
}

// cell holds a string, which is never taken for a formula, a number, or nil.
type cell struct {
	value any
	look
}

// addRow writes a row, tall enough for its wrapped text.
func (s *sheet) addRow(cells ...cell) {
	s.row++
	lines := 1
	for column, c := range cells {
		s.put(column, c)
		if text, isText := c.value.(string); isText && c.wrapped {
			lines = max(lines, linesNeeded(text, s.widths[column]))
		}
	}
	s.setHeight(lines, 15)
}

// addParagraph writes text across the sheet.
func (s *sheet) addParagraph(text string, part role) {
	s.row++
	how := look{role: part, wrapped: true}
	s.put(0, cell{text, how})
	columns, width := s.printed()
	s.check(s.file.MergeCell(s.name, s.address(0, s.row), s.address(columns-1, s.row)))
	size := how.style().Font.Size
	s.setHeight(linesNeeded(text, width*11/size), size*15/11)
}

func (s *sheet) put(column int, c cell) {
	if _, known := s.styles[c.look]; !known {
		id, err := s.file.NewStyle(c.style())
		s.check(err)
		s.styles[c.look] = id
	}
	address := s.address(column, s.row)
	if c.value != nil && c.value != "" {
		s.check(s.file.SetCellValue(s.name, address, c.value))
	}
	s.check(s.file.SetCellStyle(s.name, address, address, s.styles[c.look]))
}

func (s *sheet) setHeight(lines int, pointsEach float64) {
	s.check(s.file.SetRowHeight(s.name, s.row, min(float64(lines)*pointsEach+5, excelize.MaxRowHeight)))
}

// linesNeeded estimates how text wraps, since Excel does not fit a row to its text on opening a file.
func linesNeeded(text string, width float64) int {
	lines := 0
	for line := range strings.Lines(text) {
		lines += int(math.Ceil(float64(utf8.RuneCountInString(line)) / (width - 3)))
	}
	return max(lines, 1)
}

// keepHeaderInView freezes the first row and column, gives each column a filter, and repeats the row on every printed page.
func (s *sheet) keepHeaderInView() {
	s.check(s.file.SetPanes(s.name, &excelize.Panes{Freeze: true, XSplit: 1, YSplit: 1, TopLeftCell: "B2", ActivePane: "bottomRight"}))
	s.check(s.file.AutoFilter(s.name, "A1:"+s.address(len(s.widths)-1, s.row), nil))
	s.check(s.file.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", RefersTo: fmt.Sprintf("'%s'!$1:$1", s.name), Scope: s.name}))
}

// printed counts the columns that can share a page and still be read, and adds up their widths.
func (s *sheet) printed() (columns int, width float64) {
	const widestPage = 240
	for ; columns < len(s.widths) && width+s.widths[columns] <= widestPage; columns++ {
		width += s.widths[columns]
	}
	return columns, width
}

// finish makes the sheet print one page wide. It comes last, because excelize's AutoFilter drops that setting.
func (s *sheet) finish() {
	s.check(s.file.SetSheetProps(s.name, &excelize.SheetPropsOptions{FitToPage: new(true)}))
	s.check(s.file.SetSheetDimension(s.name, "A1:"+s.address(len(s.widths)-1, s.row)))
	if columns, _ := s.printed(); columns < len(s.widths) {
		corner, err := excelize.CoordinatesToCellName(columns, s.row, true)
		s.check(err)
		s.check(s.file.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Area", RefersTo: fmt.Sprintf("'%s'!$A$1:%s", s.name, corner), Scope: s.name}))
	}
}
