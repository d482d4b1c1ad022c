package ingest

import "zonereach/internal/ingest/cell"

// memo remembers what a parser made of each cell, since columns of words and sizes repeat a few values.
type memo[Value any] struct {
	parse func(cell.Cell) (Value, bool)
	known map[cell.Cell]parsedCell[Value]
}

type parsedCell[Value any] struct {
	value Value
	ok    bool
}

func newMemo[Value any](parse func(cell.Cell) (Value, bool)) *memo[Value] {
	return &memo[Value]{parse, map[cell.Cell]parsedCell[Value]{}}
}

func (m *memo[Value]) of(c cell.Cell) (Value, bool) {
	const mostRemembered = 20_000
	found, isKnown := m.known[c]
	if !isKnown {
		if found.value, found.ok = m.parse(c); len(m.known) < mostRemembered {
			m.known[c] = found
		}
	}
	return found.value, found.ok
}

func (m *memo[Value]) reads(c cell.Cell) bool {
	_, ok := m.of(c)
	return ok
}
