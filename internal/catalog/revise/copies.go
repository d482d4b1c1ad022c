package revise

import (
	"slices"

	"zonereach/internal/dataset"
)

// An inventory may take a gigabyte, so a change copies its billboards once, and their offers only to write to them.

// clone copies an inventory deeply enough to be changed, but for the offers: see ownOffers.
func clone(inv *dataset.Inventory) *dataset.Inventory {
	copied := withSources(inv)
	copied.Billboards = appendBoards(make([]dataset.Billboard, 0, len(inv.Billboards)), inv, nil)
	return copied
}

// withSources copies all but the billboards, and gives each vendor a source, with all that a source says.
func withSources(inv *dataset.Inventory) *dataset.Inventory {
	copied := *inv
	copied.Billboards, copied.Sources, copied.Retired = nil, slices.Clone(inv.Sources), slices.Clone(inv.Retired)
	if len(copied.Sources) == 0 {
		for _, vendor := range inv.Vendors() {
			copied.Sources = append(copied.Sources, dataset.Source{Vendor: vendor.Name})
		}
	}
	for i := range copied.Sources {
		if source := &copied.Sources[i]; isFromOneFile(inv) {
			source.Listed, source.Measure, source.Probability = inv.Listed, inv.Measure, inv.Probability
		}
	}
	return &copied
}

// appendBoards copies the billboards of all but some vendors.
func appendBoards(boards []dataset.Billboard, inv *dataset.Inventory, leftOut map[string]bool) []dataset.Billboard {
	for site := range inv.Billboards {
		if !leftOut[inv.Billboards[site].Vendor] {
			boards = append(boards, boardAt(inv, site))
		}
	}
	return boards
}

// boardAt returns a billboard as a merged inventory would hold it.
func boardAt(inv *dataset.Inventory, site int) dataset.Billboard {
	board := inv.Billboards[site]
	if isFromOneFile(inv) {
		board.OnSharedScale = followsLargest(inv.Probability)
	}
	return board
}

func isFromOneFile(inv *dataset.Inventory) bool {
	return len(inv.Sources) == 0 || inv.Sources[0].Probability.Source == ""
}

// ownOffers must be called before writing to the offers of a copied billboard, which it shares with the original.
func ownOffers(board *dataset.Billboard) []dataset.Offer {
	board.Offers = slices.Clone(board.Offers)
	return board.Offers
}
