package revise

import (
	"slices"

	"zonereach/internal/dataset"
)

// columnsInUse returns the stored columns that are still in use, in their order, and then the files' new ones.
func columnsInUse(before, kept *dataset.Inventory, files []*dataset.Inventory) (columns []string) {
	inUse := make([]bool, len(before.ExtraColumns))
	for i := range kept.Billboards {
		for _, offer := range kept.Billboards[i].Offers {
			for column, cell := range offer.Extra {
				inUse[column] = inUse[column] || cell.Text != ""
			}
		}
	}
	all := slices.Clone(before.ExtraColumns)
	for _, file := range files {
		for own, column := range placesAmong(all, file.ExtraColumns) {
			if column < 0 {
				all, inUse = append(all, file.ExtraColumns[own]), append(inUse, true)
			} else {
				inUse[column] = true
			}
		}
	}
	for column, header := range all {
		if inUse[column] {
			columns = append(columns, header)
		}
	}
	return columns
}

// placesAmong gives each header a column of its own, spelled exactly or else in another case, or -1.
func placesAmong(columns, headers []string) []int {
	places := make([]int, len(headers))
	for i, header := range headers {
		places[i] = slices.Index(columns, header)
	}
	for i, header := range headers {
		for column := 0; places[i] < 0 && column < len(columns); column++ {
			if folded(columns[column]) == folded(header) && !slices.Contains(places, column) {
				places[i] = column
			}
		}
	}
	return places
}

// moveCells puts a cloned inventory's cells under other columns.
func moveCells(inv *dataset.Inventory, columns []string) {
	places := placesAmong(columns, inv.ExtraColumns)
	isMoved := false
	for column, place := range places {
		isMoved = isMoved || place != column
	}
	for i := 0; isMoved && i < len(inv.Billboards); i++ {
		for j := range ownOffers(&inv.Billboards[i]) {
			offer := &inv.Billboards[i].Offers[j]
			var cells []dataset.Cell
			for column, cell := range offer.Extra {
				if cell.Text != "" {
					cells = withCell(cells, places[column], cell)
				}
			}
			offer.Extra = cells
		}
	}
	inv.ExtraColumns = columns
}

func withCell(cells []dataset.Cell, column int, cell dataset.Cell) []dataset.Cell {
	cells = append(cells, make([]dataset.Cell, max(column+1-len(cells), 0))...)
	cells[column] = cell
	return cells
}

// fillVendorColumn names the vendor in a file's own Vendor column where that is blank, since exports then have no
// other.
func fillVendorColumn(inv *dataset.Inventory) { rewriteVendorColumn(inv, "") }

// rewriteVendorColumn puts each billboard's vendor into that column, wherever it holds a given name.
func rewriteVendorColumn(inv *dataset.Inventory, name string) {
	column := slices.IndexFunc(inv.ExtraColumns, func(header string) bool { return folded(header) == "vendor" })
	holdsName := func(offer dataset.Offer) bool { return folded(offer.ExtraCell(column).Text) == folded(name) }
	for i := 0; column >= 0 && i < len(inv.Billboards); i++ {
		board := &inv.Billboards[i]
		if board.Vendor == "" || !slices.ContainsFunc(board.Offers, holdsName) {
			continue
		}
		for j, offer := range ownOffers(board) {
			if holdsName(offer) {
				board.Offers[j].Extra = withCell(slices.Clone(offer.Extra), column, dataset.Cell{Text: board.Vendor})
			}
		}
	}
}
