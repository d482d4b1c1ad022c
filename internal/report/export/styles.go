package export

import (
	"fmt"
	"strings"

	"zonereach/internal/dataset"
)

// role is the part that a cell plays in a sheet's design. Each has a font of its own, in this order.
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
	accentColour = "FF2450D6"
	inkColour    = "FF141C2E"
	mutedColour  = "FF5A657A"
	ruleColour   = "FFD9DEE5"
)

var roles = [...]struct {
	size   float64
	bold   bool
	colour string
	// fill and border are indexes into the lists in stylesXML.
	fill, border int
}{
	plain:  {size: 11, colour: inkColour},
	title:  {size: 18, bold: true, colour: inkColour},
	lead:   {size: 12, bold: true, colour: accentColour},
	note:   {size: 11, colour: mutedColour},
	header: {size: 11, bold: true, colour: "FFFFFFFF", fill: 2},
	body:   {size: 11, colour: inkColour, border: 1},
	total:  {size: 11, bold: true, colour: inkColour, border: 2},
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

// stylesXML numbers the looks in their order.
func stylesXML(looks []look) string {
	const firstCustomFormat = 164
	var formats, fonts, cells strings.Builder
	for _, r := range roles {
		fmt.Fprintf(&fonts, `<font><b val="%t"/><sz val="%g"/><color rgb="%s"/><name val="Calibri"/></font>`, r.bold, r.size, r.colour)
	}
	formatIDs := map[string]int{"": 0, formatGeneral: 0, formatText: 49}
	builtIn := len(formatIDs)
	for _, l := range looks {
		if _, known := formatIDs[l.format]; !known {
			formatIDs[l.format] = firstCustomFormat + len(formatIDs) - builtIn
			fmt.Fprintf(&formats, `<numFmt numFmtId="%d" formatCode="%s"/>`, formatIDs[l.format], escapeXML(l.format))
		}
		side := "right"
		if l.format == "" || l.format == formatText {
			side = "left"
		}
		fmt.Fprintf(&cells, `<xf numFmtId="%d" fontId="%d" fillId="%d" borderId="%d" xfId="0" applyNumberFormat="1" applyFont="1" applyFill="1" applyBorder="1" applyAlignment="1">`+
			`<alignment horizontal="%s" vertical="center" wrapText="%t" indent="1"/></xf>`,
			formatIDs[l.format], l.role, roles[l.role].fill, roles[l.role].border, side, l.wrapped)
	}
	return fmt.Sprintf(`<styleSheet xmlns="`+sheetNamespace+`"><numFmts count="%d">%s</numFmts><fonts count="%d">%s</fonts>`+
		`<fills count="3"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>`+
		`<fill><patternFill patternType="solid"><fgColor rgb="`+accentColour+`"/></patternFill></fill></fills>`+
		`<borders count="3"><border><left/><right/><top/><bottom/></border>`+
		`<border><left/><right/><top/><bottom style="thin"><color rgb="`+ruleColour+`"/></bottom></border>`+
		`<border><left/><right/><top style="thin"><color rgb="`+inkColour+`"/></top><bottom/></border></borders>`+
		`<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs><cellXfs count="%d">%s</cellXfs>`+
		`<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`,
		len(formatIDs)-builtIn, &formats, len(roles), &fonts, len(looks), &cells)
}
