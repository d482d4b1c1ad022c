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
func CSV(w io.Writer, p *plan.Plan, d *dataset.Dataset) error {
	list, err := newBuyList(p, d)
	if err != nil {
		return err
	}
	basis := p.Result.Basis
	ofEveryRow := []string{strconv.Itoa(p.Request.FlightDays), daysOnAir(&p.Request), "", "", ""}
	if basis.From != nil && basis.To != nil {
		ofEveryRow[2], ofEveryRow[3] = basis.From.String(), basis.To.String()
	}
	if basis.SampledPeople > 0 {
		ofEveryRow[4] = strconv.Itoa(basis.SampledPeople)
	}
	rows := [][]string{slices.Concat(csvHeaders, list.vendorHeaders(csvHeaders))}
	for _, slot := range list.slots {
		board := slot.board
		rows = append(rows, slices.Concat([]string{
			board.ID, board.Name, decimal(board.Lat), decimal(board.Lon), board.zoneNames,
			slot.Start.String(), slot.End.String(), slot.Cost.String(), decimal(slot.Influence),
			string(basis.Unit), p.Currency, costBasis(slot), slot.fixedCostNotIncluded.String(), yesOrNo(slot.Locked), slot.booking.hours(),
		}, ofEveryRow, slot.vendorCells))
	}
	for _, row := range rows {
		for i, cell := range row {
			row[i] = GuardFormula(cell)
		}
	}
	if _, err := io.WriteString(w, ByteOrderMark); err != nil {
		return err
	}
	out := csv.NewWriter(w)
	out.UseCRLF = true
	return out.WriteAll(rows)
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
