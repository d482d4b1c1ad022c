// Package read turns rows into an inventory, an audience or places, as a mapping says. It never guesses.
// Every row is used, skipped with its reason, or passed over as no data.
package read

import (
	"slices"
	"strings"
	"unicode"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/mapping"
	"zonereach/internal/ingest/source"
	"zonereach/internal/ingest/vocabulary"
)

const digits = "0123456789"

// Total is what NoData says of one.
const Total = "It is a total."

// NoData says what a row is if it is a header, a total or a note, and is otherwise "".
// isUsable is set when the row has a place, as a total of coordinates can seem to.
func NoData(t *mapping.Table, row source.Row, isUsable bool) string {
	switch {
	case row.Number == t.NextTable:
		return "It heads a second table."
	case !isUsable && repeatsHeader(t, row):
		return "It repeats the header."
	case isTotal(t, row, isUsable):
		return Total
	case !isUsable && isNote(row) && row.First() != t.Enough.Index():
		return "It is a heading or a note."
	}
	return ""
}

func repeatsHeader(t *mapping.Table, row source.Row) bool {
	header := source.Row{Cells: t.HeaderCells}
	for i := range max(len(row.Cells), len(header.Cells)) {
		if !strings.EqualFold(row.At(i).Text, header.At(i).Text) {
			return false
		}
	}
	return true
}

var totalWords = vocabulary.Set("row.total")

// isTotal reports whether a row is labelled as a total, and has no identifier of its own.
func isTotal(t *mapping.Table, row source.Row, isUsable bool) bool {
	isLabel := func(c cell.Cell) bool { return namesTotal(c.Text, isUsable) }
	isKeyLabel := false
	for _, key := range t.Keys {
		if written := key.In(row); isLabel(written) {
			isKeyLabel = true
		} else if !written.Blank() {
			return false
		}
	}
	return isKeyLabel || ((!isUsable || row.Filled() < len(row.Cells)) && slices.ContainsFunc(row.Cells, isLabel))
}

// namesTotal reports whether a text is a word such as "total" or, unless it must be alone, starts or ends with one.
func namesTotal(text string, alone bool) bool {
	if alone {
		const longest = len("Zwischensumme:")
		return len(text) <= longest && totalWords[strings.TrimPrefix(strings.ToLower(strings.Trim(text, ":")), "grand ")]
	}
	words := strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) })
	return len(words) > 0 && (totalWords[words[0]] || totalWords[words[len(words)-1]])
}

// isNote reports whether a row is one cell of words, which a lone identifier is not.
func isNote(row source.Row) bool {
	text := row.At(row.First()).Text
	isWords := strings.Count(text, " ") > 1 || !strings.ContainsAny(text, digits)
	return row.Filled() == 1 && isWords && strings.Count(text, ",") < 3
}

// Misfit returns the problem of a row whose cells are not under the table's headers, or nil.
func Misfit(t *mapping.Table, row source.Row) *Problem {
	switch {
	case t.NextTable > 0 && row.Number > t.NextTable:
		return secondTable
	case t.Separator == 0 || len(row.Cells) <= len(t.Headers):
		return nil
	case (source.Row{Cells: row.Cells[len(t.Headers):]}).Filled() > 0:
		return misaligned
	case t.EndsInSeparator || t.Separator != ',':
		return nil
	}
	// An empty last cell can hide an unquoted 1,200 that pushed the others along.
	for i := 1; i < len(row.Cells); i++ {
		number, ok := cell.ParseNumber(cell.Cell{Text: row.Cells[i-1].Text + "," + row.Cells[i].Text})
		isWhole := ok && !strings.Contains(number.Before, ",") && number.After == ""
		if isWhole && (number.Doubt == cell.Comma || number.Shows == cell.Point) {
			return misaligned
		}
	}
	return nil
}

// firstText returns the first of a row's cells in these columns that is not blank.
func firstText(row source.Row, columns ...mapping.Column) string {
	for _, column := range columns {
		if written := column.In(row); !written.Blank() {
			return cell.Tidy(written.Text)
		}
	}
	return ""
}
