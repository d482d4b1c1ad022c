package export

import (
	"strings"

	"github.com/xuri/excelize/v2"

	"zonereach/internal/dataset"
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

var roles = [...]struct {
	size         float64
	bold         bool
	colour, fill string
	borders      []excelize.Border
}{
	plain:  {size: 11, colour: inkColour},
	title:  {size: 18, bold: true, colour: inkColour},
	lead:   {size: 12, bold: true, colour: accentColour},
	note:   {size: 11, colour: mutedColour},
	header: {size: 11, bold: true, colour: "FFFFFF", fill: accentColour},
	body:   {size: 11, colour: inkColour, borders: []excelize.Border{{Type: "bottom", Color: ruleColour, Style: 1}}},
	total: {
		size: 11, bold: true, colour: inkColour, borders: []excelize.Border{{Type: "top", Color: inkColour, Style: 1}},
	},
}

// Number formats. Text has one too, or a spreadsheet turns "0042" into 42 as soon as the cell is edited.
const (
	formatText    = "@"
	formatGeneral = "General"
	formatWhole   = "#,##0"
	formatDecimal = "#,##0.0"
	formatFine    = "#,##0.00"
	formatShare   = "0.0%"
	formatDegrees = "0.00000"
	formatDate    = "d mmm yyyy"
)

func moneyFormat(currency string) string {
	symbol := strings.TrimSuffix(dataset.Cents(0).Format(currency), "0")
	return `"` + symbol + `"` + formatFine
}

// look is everything about a cell but its value.
type look struct {
	role    role
	format  string
	wrapped bool
}

func (l look) style() *excelize.Style {
	r := roles[l.role]
	style := &excelize.Style{
		Font:      &excelize.Font{Family: "Calibri", Size: r.size, Bold: r.bold, Color: r.colour},
		Border:    r.borders,
		Alignment: &excelize.Alignment{Horizontal: "right", Vertical: "center", WrapText: l.wrapped, Indent: 1},
	}
	if r.fill != "" {
		style.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{r.fill}}
	}
	const builtInText = 49
	switch l.format {
	case formatGeneral:
	case "":
		style.Alignment.Horizontal = "left"
	case formatText:
		style.Alignment.Horizontal, style.NumFmt = "left", builtInText
	default:
		style.CustomNumFmt = &l.format
	}
	return style
}
