package revise

import (
	"cmp"
	"reflect"
	"slices"

	"zonereach/internal/dataset"
)

// Counts are of billboards.
type Counts struct {
	Added   int `json:"added"`
	Changed int `json:"changed"`
	Removed int `json:"removed"`
}

// Changes say how a revision's billboards differ from those of the one before.
type Changes struct {
	Counts
	// Examples hold the first MostExamples of each kind.
	Examples []Change `json:"-"`
	// RemovedOf counts each vendor's billboards that are gone.
	RemovedOf map[string]int `json:"-"`
}

// MostExamples bounds each kind in Changes.Examples.
const MostExamples = 200

// Change is one billboard. Before is nil when it is new, and After when it is gone.
// Their cells may be under different columns.
type Change struct{ Before, After *dataset.Billboard }

func (c *Changes) note(count *int, before, after *dataset.Billboard) {
	if *count++; *count <= MostExamples {
		c.Examples = append(c.Examples, Change{copyOf(before), copyOf(after)})
	}
}

// copyOf keeps an example from holding a whole inventory in memory.
func copyOf(board *dataset.Billboard) *dataset.Billboard {
	if board == nil {
		return nil
	}
	return new(*board)
}

// compare counts among the billboards of some vendors or, for nil, of all.
func compare(before, after *dataset.Inventory, vendors map[string]bool) *Changes {
	changes, positions := &Changes{RemovedOf: map[string]int{}}, before.Positions()
	places := placesAmong(after.ExtraColumns, before.ExtraColumns)
	// Comparing by reflection would put each pair on the heap, so one place there serves for all.
	pair := new([2]dataset.Billboard)
	differ := func(old, board *dataset.Billboard) bool {
		pair[0], pair[1] = *old, *board
		return !isSame(&pair[0], &pair[1], places)
	}
	// What a vendor changes beneath a correction is a change too.
	isChanged := func(old, board *dataset.Billboard) bool {
		if old.Uncorrected != nil && differ(old.Uncorrected, cmp.Or(board.Uncorrected, board)) {
			return true
		}
		return differ(old, board)
	}
	for i := range after.Billboards {
		board := &after.Billboards[i]
		site, existed := positions[board.ID]
		delete(positions, board.ID)
		switch {
		case !existed:
			changes.note(&changes.Added, nil, board)
		case (vendors == nil || vendors[board.Vendor]) && isChanged(&before.Billboards[site], board):
			changes.note(&changes.Changed, &before.Billboards[site], board)
		}
	}
	for i := range before.Billboards {
		if _, isGone := positions[before.Billboards[i].ID]; isGone {
			changes.note(&changes.Removed, &before.Billboards[i], nil)
			changes.RemovedOf[before.Billboards[i].Vendor]++
		}
	}
	return changes
}

// isSame takes the column that each of the old cells has moved to, or -1.
// It writes to the billboards, which must be copies.
func isSame(before, after *dataset.Billboard, places []int) bool {
	isShared := len(before.Offers) > 0 && len(after.Offers) > 0 && &before.Offers[0] == &after.Offers[0]
	areSame := func(a, b dataset.Offer) bool { return isSameOffer(a, b, places) }
	if !isShared && !slices.EqualFunc(before.Offers, after.Offers, areSame) {
		return false
	}
	// A probability that follows the largest billboard changes with other billboards.
	if before.OnSharedScale && after.OnSharedScale {
		before.Probability = after.Probability
	}
	before.Offers, after.Offers, before.OnSharedScale = nil, nil, after.OnSharedScale
	before.Uncorrected, after.Uncorrected = nil, nil
	return reflect.DeepEqual(before, after)
}

func isSameOffer(before, after dataset.Offer, places []int) bool {
	written := 0
	for column, cell := range before.Extra {
		if cell.Text != "" {
			if written++; places[column] < 0 || after.ExtraCell(places[column]).Text != cell.Text {
				return false
			}
		}
	}
	for _, cell := range after.Extra {
		if cell.Text != "" {
			written--
		}
	}
	before.Extra, after.Extra = nil, nil
	return written == 0 && reflect.DeepEqual(before, after)
}
