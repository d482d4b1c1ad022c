package catalog

import (
	"cmp"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/geocode"
)

// takeStored keeps the places that billboards were given for an earlier file.
func (p *placing) takeStored(stored *dataset.Inventory, o FileOptions) {
	byHand, byAddress := map[string][]*dataset.Billboard{}, map[string][]*dataset.Billboard{}
	for i := range stored.Billboards {
		board := &stored.Billboards[i]
		if board.PlacedBy == dataset.ByHand || board.Place() != board.Identity().Place() {
			byHand[board.VendorUnit] = append(byHand[board.VendorUnit], board)
		} else if board.PlacedBy == dataset.ByGeocoder {
			address := geocode.Folded(board.Address)
			byAddress[address] = append(byAddress[address], board)
		}
	}
	for i := range p.rows {
		row := &p.rows[i]
		if !row.IsOpen() {
			continue
		}
		vendor := stored.PresentName(cmp.Or(o.Vendor, row.board.Vendor))
		if board := row.sameAmong(byHand[row.board.VendorUnit], vendor); board != nil {
			row.PlacedBy, row.Place, row.Why = dataset.ByHand, board.Place(), ""
			if !row.hasAddressOf(board) {
				p.warn("The address of %s was %s in the last file. It keeps the place that you gave it, so check the map.",
					row.title(), format.Quote(board.Address))
			}
		} else if board := row.foundAmong(byAddress[geocode.Folded(row.Address)], vendor, o.City); board != nil {
			row.PlacedBy, row.Place, row.Why = dataset.ByGeocoder, board.Place(), ""
		}
	}
}

// hasAddressOf is also true of a billboard whose file had coordinates, and so left no address to compare.
func (u Unplaced) hasAddressOf(board *dataset.Billboard) bool {
	return board.Address == "" || geocode.Folded(board.Address) == geocode.Folded(u.Address)
}

// sameAmong returns the row's own billboard, or nil. Without a unit number, or without knowing whose the file is,
// the name and the address must agree too.
func (u Unplaced) sameAmong(boards []*dataset.Billboard, vendor string) *dataset.Billboard {
	boards = slices.DeleteFunc(slices.Clone(boards), func(board *dataset.Billboard) bool {
		isTheirs := dataset.SameName(board.Vendor, vendor)
		switch {
		case board.VendorUnit != u.board.VendorUnit, vendor != "" && !isTheirs:
			return true
		case board.VendorUnit != "" && isTheirs:
			return false
		}
		isNameless := board.VendorUnit+board.Name+board.Address == ""
		return isNameless || board.Name != u.board.Name || !u.hasAddressOf(board)
	})
	isElsewhere := func(board *dataset.Billboard) bool { return board.Place() != boards[0].Place() }
	if slices.ContainsFunc(boards, isElsewhere) {
		boards = slices.DeleteFunc(boards, func(board *dataset.Billboard) bool { return board.ID != u.board.ID })
	}
	if len(boards) == 0 {
		return nil
	}
	return boards[0]
}

// foundAmong picks from the billboards that were found at the row's address, or returns nil. An address with no city
// is known only for the same billboard, and only unless a city is given, which may be another than last time.
func (u Unplaced) foundAmong(boards []*dataset.Billboard, vendor, city string) *dataset.Billboard {
	switch lacksCity := u.address.LacksCity(); {
	case len(boards) == 0, lacksCity && city != "":
		return nil
	case lacksCity:
		return u.sameAmong(boards, vendor)
	}
	return boards[0]
}
