package ingest

import (
	"math"
	"regexp"
	"strconv"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/locale"
	"zonereach/internal/ingest/table"
)

// Recognise fills in what an inventory of format 1 holds only among the vendor's own columns:
// vendor, format, availability, facing, viewing distance, real size and loop. Prices and probabilities stay as they are.
func Recognise(inventory *dataset.Inventory) {
	boards := inventory.Billboards
	rowOf := func(board *dataset.Billboard) table.Row {
		row := table.Row{Cells: make([]cell.Cell, len(inventory.ExtraColumns))}
		for column := range row.Cells {
			row.Cells[column].Text = board.Offers[0].ExtraCell(column)
		}
		return row
	}
	b := &billboardReading{
		reading: newReading(billboardsFile, &table.Table{Headers: inventory.ExtraColumns}, nil),
		style:   numberStyle{mark: cell.Point}, area: locale.Of(inventory.Places()),
	}
	evenSample(boards, func(board *dataset.Billboard) { b.rows = append(b.rows, rowOf(board)) })
	b.findSizes()
	b.findFormat()
	b.findVendor()
	b.findAvailability()
	b.findView()
	b.findLoop()
	numbered := hasRowNumbers(boards)
	for i := range boards {
		board := &boards[i]
		area := board.Area
		b.addTraits(rowOf(board), board)
		if math.Abs(board.Area-area) > 1e-6*area {
			board.AreaUnitM = 0 // the stored area came from another column
		}
		// One listed slot that is booked says nothing of the others.
		board.Area, board.Unavailable = area, board.Unavailable && len(board.Offers) == 1
		if !numbered {
			board.VendorUnit = rowSuffix.ReplaceAllString(board.ID, "")
		}
	}
}

var rowSuffix = regexp.MustCompile(`^row \d+$| \(row \d+\)$`)

// hasRowNumbers reports whether the identifiers look like the numbers of rows below a header, which stood in for none.
func hasRowNumbers(boards []dataset.Billboard) bool {
	const lastHeaderRow = 100
	previous := 1
	for i := range boards {
		number, err := strconv.Atoi(boards[i].ID)
		if err != nil || number <= previous || number > lastHeaderRow+2*(i+1) || boards[i].ID[0] == '0' {
			return false
		}
		previous = number
	}
	return true
}
