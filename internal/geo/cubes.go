package geo

import "math/bits"

// cubeTable finds a cube's listings by its key. A lookup is most of a search, and here it waits for memory once,
// where one in a map waits three times.
type cubeTable struct {
	// cells is an open-addressed hash table, at most half full, whose length is 1<<(64−shift).
	cells    []cubeCell
	shift    int
	listings []listing
}

// cubeCell is unused if to is 0.
type cubeCell struct {
	key      uint64
	from, to uint32
}

func newCubeTable(cubes map[uint64][]listing) cubeTable {
	size, total := bits.Len(uint(2*len(cubes))), 0
	for _, listings := range cubes {
		total += len(listings)
	}
	t := cubeTable{cells: make([]cubeCell, 1<<size), shift: 64 - size, listings: make([]listing, 0, total)}
	for key, listings := range cubes {
		from := len(t.listings)
		t.listings = append(t.listings, listings...)
		*t.cell(key) = cubeCell{key, uint32(from), uint32(len(t.listings))}
	}
	return t
}

// home returns where the hunt for a key starts.
func (t *cubeTable) home(key uint64) int {
	const goldenRatio = 0x9E3779B97F4A7C15
	return int((key ^ key>>29) * goldenRatio >> t.shift)
}

// cell returns the key's cell, or the unused one where it belongs.
func (t *cubeTable) cell(key uint64) *cubeCell {
	at := t.home(key)
	for t.cells[at].key != key && t.cells[at].to != 0 {
		at = (at + 1) & (len(t.cells) - 1)
	}
	return &t.cells[at]
}

func (t *cubeTable) find(key uint64) []listing {
	cell := t.cell(key)
	return t.listings[cell.from:cell.to]
}
