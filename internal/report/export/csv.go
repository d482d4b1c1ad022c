package export

import (
	"encoding/csv"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"zonereach/internal/dataset"
	"zonereach/internal/plan"
)

// ByteOrderMark starts a CSV file. Without it, Excel reads accents in the local code page.
const ByteOrderMark = "\uFEFF"

var csvHeaders = []string{
	"billboard_id", "name", "lat", "lon", "zones", "start", "end", "cost", "influence",
	"unit", "currency", "cost_basis", "fixed_cost_not_included", "locked", "booking",
	"flight_days", "days_on_air", "audience_from", "audience_to", "sampled_people",
}

// CSV writes one header row and then one row per slot, best value first.
func CSV(w io.Writer, p *plan.Plan, d *dataset.Dataset) error { return writeCSV(w, p, d, false) }

// CSVWithDecimalCommas is CSV as a spreadsheet reads it in most of Europe: 1234,5, with semicolons between cells.
func CSVWithDecimalCommas(w io.Writer, p *plan.Plan, d *dataset.Dataset) error {
	return writeCSV(w, p, d, true)
}

func writeCSV(w io.Writer, p *plan.Plan, d *dataset.Dataset, decimalCommas bool) error {
	s, err := newSource(p, d)
	if err != nil {
		return err
	}
	basis, added := p.Result.Basis, s.addedColumns()
	ofEveryRow := make([]string, 3)
	if basis.From != nil && basis.To != nil {
		ofEveryRow[0], ofEveryRow[1] = basis.From.String(), basis.To.String()
	}
	if basis.SampledPeople > 0 {
		ofEveryRow[2] = strconv.Itoa(basis.SampledPeople)
	}
	if _, err := io.WriteString(w, ByteOrderMark); err != nil {
		return err
	}
	out := csv.NewWriter(w)
	out.UseCRLF = true
	text := plainText
	if decimalCommas {
		out.Comma, text = ';', withDecimalComma
	}
	write := func(cells []string) {
		for i, cell := range cells {
			cells[i] = GuardFormula(cell)
		}
		// The writer keeps its first error, which is returned below.
		_ = out.Write(cells)
	}
	write(slices.Concat(csvHeaders, s.laterNames(csvHeaders, added)))
	for _, slot := range s.Purchases {
		line := slot.Line
		cells := append([]string{
			line.ID, line.Name, text(line.Lat), text(line.Lon), zoneNames(line),
			slot.Start.String(), slot.End.String(), text(slot.Cost), text(slot.Influence), string(basis.Unit), p.Currency,
			costBasis(plan.Total(slot)), text(slot.FixedCostNotIncluded), yesOrNo(slot.Locked), plainHours(slot.Booking),
			strconv.Itoa(p.Request.FlightDays), dayCodes(slot.DaysOnAir(&p.Request)),
		}, ofEveryRow...)
		for column, value := range s.laterValues(row{slot}, added) {
			if own := slot.Offer.ExtraCell(column); decimalCommas && hasMarks(own) {
				value = *own.Number
			}
			cells = append(cells, text(value))
		}
		write(cells)
	}
	out.Flush()
	return out.Error()
}

func withDecimalComma(value any) string {
	switch value.(type) {
	case float64, dataset.Cents:
		return strings.Replace(plainText(value), ".", ",", 1)
	}
	return plainText(value)
}

// hasMarks reports whether a vendor's cell is a bare number with a point or a comma, which another locale would misread.
// One without, such as the postcode 01067, stays as it was written.
func hasMarks(cell dataset.Cell) bool {
	return cell.Number != nil && strings.ContainsAny(cell.Text, ".,") && strings.Trim(cell.Text, "0123456789.,- ") == ""
}

var negativeNumber = regexp.MustCompile(`^-[.,]?\d[\d.,]*([eE][+-]?\d+)?%?$`)

// GuardFormula puts an apostrophe before a CSV cell that a spreadsheet would run as a formula.
// A negative number, such as any American longitude, is left alone.
func GuardFormula(cell string) string {
	first, _ := utf8.DecodeRuneInString(strings.TrimLeftFunc(cell, func(r rune) bool { return unicode.IsSpace(r) || !unicode.IsGraphic(r) }))
	if strings.ContainsRune("=+-@＝＋－＠", first) && !negativeNumber.MatchString(cell) {
		return "'" + cell
	}
	return cell
}

func decimal(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }
