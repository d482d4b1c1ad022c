package geo

import "math/bits"

// listTable finds what is listed under a key, such as that of a cube. A lookup is most of a search,
// and here it waits for memory once, where one in a map waits three times.
type listTable[L any] struct {
	// cells is an open-addressed hash table, at most half full, whose length is 1<<(64−shift).
	cells    []listCell
	shift    int
	listings []L
}

// listCell is unused if to is 0.
type listCell struct {
	key      uint64
	from, to uint32
}

type keyed[L any] struct {
	key     uint64
	listing L
}

// newListTable keeps each key's listings in the order given.
func newListTable[L any](all []keyed[L]) listTable[L] {
	t, used := emptyListTable[L](0), 0
	// At first, to counts a key's listings.
	for i := range all {
		cell := t.cell(all[i].key)
		used += oneIf(cell.to == 0)
		if cell.key, cell.to = all[i].key, cell.to+1; 2*used > len(t.cells) {
			t = t.grown()
		}
	}
	var end uint32
	for i := range t.cells {
		if cell := &t.cells[i]; cell.to > 0 {
			end += cell.to
			cell.from, cell.to = end, end
		}
	}
	t.listings = make([]L, len(all))
	for i := len(all) - 1; i >= 0; i-- {
		cell := t.cell(all[i].key)
		cell.from--
		t.listings[cell.from] = all[i].listing
	}
	return t
}

func emptyListTable[L any](keys int) listTable[L] {
	size := bits.Len(uint(keys)) + 1
	return listTable[L]{cells: make([]listCell, 1<<size), shift: 64 - size}
}

func (t *listTable[L]) grown() listTable[L] {
	larger := emptyListTable[L](len(t.cells) - 1)
	for _, cell := range t.cells {
		if cell.to > 0 {
			*larger.cell(cell.key) = cell
		}
	}
	return larger
}

// home returns the first cell to try for a key.
func (t *listTable[L]) home(key uint64) int {
	const goldenRatio = 0x9E3779B97F4A7C15
	return int((key ^ key>>29) * goldenRatio >> t.shift)
}

// cell returns the key's cell, or the unused one where it belongs.
func (t *listTable[L]) cell(key uint64) *listCell {
	at := t.home(key)
	for t.cells[at].key != key && t.cells[at].to != 0 {
		at = (at + 1) & (len(t.cells) - 1)
	}
	return &t.cells[at]
}

func (t *listTable[L]) find(key uint64) []L {
	cell := t.cell(key)
	return t.listings[cell.from:cell.to]
}
