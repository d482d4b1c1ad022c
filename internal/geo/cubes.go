package geo

import "math/bits"

// cubeTable finds a cube's listings by its key. A lookup is most of a search, and here it waits for memory once,
// where one in a map waits three times.
type cubeTable[L any] struct {
	// cells is an open-addressed hash table, at most half full, whose length is 1<<(64−shift).
	cells    []cubeCell
	shift    int
	listings []L
}

// cubeCell is unused if to is 0.
type cubeCell struct {
	key      uint64
	from, to uint32
}

func newCubeTable[L any](cubes map[uint64][]L) cubeTable[L] {
	size, total := bits.Len(uint(2*len(cubes))), 0
	for _, listings := range cubes {
		total += len(listings)
	}
	t := cubeTable[L]{cells: make([]cubeCell, 1<<size), shift: 64 - size, listings: make([]L, 0, total)}
	for key, listings := range cubes {
		from := len(t.listings)
		t.listings = append(t.listings, listings...)
		*t.cell(key) = cubeCell{key, uint32(from), uint32(len(t.listings))}
	}
	return t
}

// home returns the first cell to try for a key.
func (t *cubeTable[L]) home(key uint64) int {
	const goldenRatio = 0x9E3779B97F4A7C15
	return int((key ^ key>>29) * goldenRatio >> t.shift)
}

// cell returns the key's cell, or the unused one where it belongs.
func (t *cubeTable[L]) cell(key uint64) *cubeCell {
	at := t.home(key)
	for t.cells[at].key != key && t.cells[at].to != 0 {
		at = (at + 1) & (len(t.cells) - 1)
	}
	return &t.cells[at]
}

func (t *cubeTable[L]) find(key uint64) []L {
	cell := t.cell(key)
	return t.listings[cell.from:cell.to]
}
