package revise

import (
	"cmp"
	"reflect"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest"
)

// Every change takes the same three steps: go back to what the vendors' files say, change that or the list of
// corrections, and settle. So a correction never builds on another, and can always be taken away.

// uncorrected copies an inventory as its vendors' files have it. An inventory may take a gigabyte,
// so the copy shares its offers with the original: see ownOffers.
func uncorrected(inv *dataset.Inventory) *dataset.Inventory {
	copied := withoutBillboards(inv)
	copied.Billboards = appendUncorrected(make([]dataset.Billboard, 0, len(inv.Billboards)), inv, nil)
	return copied
}

// withoutBillboards is uncorrected for all but the billboards.
func withoutBillboards(inv *dataset.Inventory) *dataset.Inventory {
	copied := *inv
	copied.Billboards, copied.Sources, copied.Retired = nil, slices.Clone(inv.Sources), slices.Clone(inv.Retired)
	copied.Corrections, copied.Renames = slices.Clone(inv.Corrections), slices.Clone(inv.Renames)
	for i := range copied.Sources {
		if source := &copied.Sources[i]; source.UncorrectedProbability != nil {
			source.Probability, source.UncorrectedProbability = *source.UncorrectedProbability, nil
		}
	}
	return &copied
}

// appendUncorrected copies the billboards of all but some vendors.
func appendUncorrected(boards []dataset.Billboard, inv *dataset.Inventory, leftOut map[string]bool,
) []dataset.Billboard {
	for i := range inv.Billboards {
		if board := &inv.Billboards[i]; !leftOut[board.Vendor] {
			boards = append(boards, *cmp.Or(board.Uncorrected, board))
		}
	}
	return boards
}

// ownOffers must be called before writing to the offers of a copied billboard, which it shares with the original.
func ownOffers(board *dataset.Billboard) []dataset.Offer {
	board.Offers = slices.Clone(board.Offers)
	return board.Offers
}

// keeper decides whether a correction stays. It is given the correction with the vendor's value as it was last found,
// and what the vendor has now.
type keeper func(c dataset.Correction, found finding) bool

// finding is what a correction meets in the billboards that it is for.
type finding struct {
	// value is empty unless all that have one agree.
	value dataset.Values
	// isNeedless is set when the correction would change none of them.
	isNeedless bool
}

// settle applies the corrections to an uncorrected inventory, and works out what it says of itself from its sources.
func settle(inv *dataset.Inventory, keeps keeper) {
	inv.Listed, inv.Measure = false, ""
	for _, source := range inv.Sources {
		inv.Listed, inv.Measure = inv.Listed || source.Listed, cmp.Or(inv.Measure, source.Measure)
	}
	fillVendorColumn(inv)

	// A whole vendor's go first, so that one billboard's own hold over them.
	slices.SortStableFunc(inv.Corrections, func(a, b dataset.Correction) int {
		return min(len(a.BillboardID), 1) - min(len(b.BillboardID), 1)
	})
	targets, all := targetsOf(inv), inv.Corrections
	inv.Corrections = nil
	for _, c := range all {
		boards := targets[target{c.Vendor, c.BillboardID}]
		found, isFound := find(c, boards)
		if isFound && !keeps(c, found) {
			continue
		}
		if c.Unused = !isFound; isFound {
			c.VendorValue = found.value
			apply(inv, c, boards)
		}
		inv.Corrections = append(inv.Corrections, c)
	}
	settleProbability(inv)
}

// target is what a correction is for: one billboard or, with no identifier, all of a vendor's.
type target struct{ vendor, billboardID string }

func targetsOf(inv *dataset.Inventory) map[target][]*dataset.Billboard {
	targets := map[target][]*dataset.Billboard{}
	for _, c := range inv.Corrections {
		targets[target{c.Vendor, c.BillboardID}] = nil
	}
	for i := 0; len(targets) > 0 && i < len(inv.Billboards); i++ {
		board := &inv.Billboards[i]
		for _, key := range [...]target{{board.Vendor, ""}, {board.Vendor, board.ID}} {
			if boards, isWanted := targets[key]; isWanted {
				targets[key] = append(boards, board)
			}
		}
	}
	return targets
}

func covers(c dataset.Correction, offer *dataset.Offer) bool {
	return c.Start == nil || *c.Start == offer.Start
}

// find reports false when the inventory has nothing that the correction is for.
func find(c dataset.Correction, boards []*dataset.Billboard) (found finding, isFound bool) {
	field, isMixed := fields[c.Field], false
	found.isNeedless = true
	for _, board := range boards {
		for i := range board.Offers {
			if !covers(c, &board.Offers[i]) {
				continue
			}
			value := field.get(board, &board.Offers[i])
			isFound, found.isNeedless = true, found.isNeedless && isSameValue(value, c.Value)
			if value != (dataset.Values{}) {
				isMixed = isMixed || (found.value != dataset.Values{} && !isSameValue(found.value, value))
				found.value = value
			}
		}
	}
	if isMixed {
		found.value = dataset.Values{}
	}
	return found, isFound
}

func isSameValue(a, b dataset.Values) bool { return reflect.DeepEqual(a, b) }

func apply(inv *dataset.Inventory, c dataset.Correction, boards []*dataset.Billboard) {
	for _, board := range boards {
		if board.Uncorrected == nil {
			board.Uncorrected = new(*board)
			ownOffers(board)
		}
		for i := range board.Offers {
			if covers(c, &board.Offers[i]) {
				fields[c.Field].set(board, &board.Offers[i], c.Value)
			}
		}
	}
	if c.Field == dataset.FieldProbability && c.BillboardID == "" {
		setProbabilityRule(inv, c, boards)
	}
}

func setProbabilityRule(inv *dataset.Inventory, c dataset.Correction, boards []*dataset.Billboard) {
	var rule dataset.ProbabilityRule
	if c.Value.FullSize != nil {
		rule = ingest.ScaleBySize(boards, *c.Value.FullSize)
	} else {
		rule = dataset.ProbabilityRule{Source: dataset.ProbabilityGiven, Value: *c.Value.Probability}
	}
	for i := range inv.Sources {
		if source := &inv.Sources[i]; source.Vendor == c.Vendor {
			source.UncorrectedProbability, source.Probability = new(source.Probability), rule
		}
	}
}
