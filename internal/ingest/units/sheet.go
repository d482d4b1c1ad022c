package units

import (
	"cmp"
	"strconv"
	"strings"

	"zonereach/internal/ingest/guess"
	"zonereach/internal/ingest/source"
)

// AddRows reads the one column of a sheet that names the most billboards.
func (f *Finder) AddRows(rows []source.Row) {
	column := f.unitColumn(rows)
	for _, row := range rows {
		switch text := strings.TrimSpace(row.At(column).Text); {
		case !f.knows(text):
			if hasDigit(text) && len(strings.Fields(text)) < mostWords-1 {
				f.miss(text)
			}
		case row.Struck:
			f.add(text, strings.Join(row.Texts(), " "), "Its row is struck through.")
		case row.Hidden:
			f.add(text, strings.Join(row.Texts(), " "), "Its row is hidden.")
		default:
			f.add(text, strings.Join(row.Texts(), " "), "")
		}
	}
}

// unitColumn is -1 where none names a billboard. Prices and the like are never it, whatever numbers they share with
// units, and a column that only numbers the rows is the last resort.
func (f *Finder) unitColumn(rows []source.Row) int {
	width := 0
	for _, row := range rows {
		width = max(width, len(row.Cells))
	}
	best, most := -1, 0
	for column := range width {
		known, numbers, countsRows, header := map[string]bool{}, 0, true, ""
		for _, row := range rows {
			text := strings.TrimSpace(row.At(column).Text)
			if f.knows(text) {
				known[text] = true
			}
			if hasDigit(text) && !strings.Contains(text, " ") {
				numbers++
				countsRows = countsRows && text == strconv.Itoa(numbers)
			} else if numbers == 0 && len(known) == 0 {
				header = cmp.Or(text, header)
			}
		}
		merit := 2 * len(known)
		if guess.NamesAFigure(header) {
			merit = 0
		} else if countsRows && numbers > 0 {
			merit = min(merit, 3)
		}
		if merit > most {
			best, most = column, merit
		}
	}
	return best
}
