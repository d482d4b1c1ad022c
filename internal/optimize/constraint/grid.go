package constraint

import (
	"iter"
	"math"
	"slices"

	"zonereach/internal/optimize/problem"
)

// Grid sorts billboards into cubes as wide as the spacing, so that those too close to one are found
// without a list of all pairs.
type Grid struct {
	*problem.Spacing
	cellOf []int32
	// around lists, for each cell, itself and those that touch it.
	around [][]int32
	// All holds every billboard that has a slot.
	All Occupancy
}

func newGrid(spacing *problem.Spacing, sites []Site) *Grid {
	g := &Grid{Spacing: spacing, cellOf: make([]int32, len(sites))}
	width := max(spacing.Distance, 1e-3) * (1 + 1e-5) // a little wider, for rounding
	var corners [][3]int64
	cells := make(map[[3]int64]int32)
	for j := range sites {
		var corner [3]int64
		for axis, at := range spacing.Points[j] {
			corner[axis] = int64(math.Floor(at / width))
		}
		cell, known := cells[corner]
		if !known {
			cell = int32(len(corners))
			cells[corner], corners = cell, append(corners, corner)
			g.around = append(g.around, []int32{cell})
		}
		g.cellOf[j] = cell
	}
	for cell, c := range corners {
		// Each pair of cells is met once, from the 13 steps that come after standing still.
		for step := int64(14); step < 27; step++ {
			if other, known := cells[[3]int64{c[0] + step/9 - 1, c[1] + step/3%3 - 1, c[2] + step%3 - 1}]; known {
				g.around[cell], g.around[other] = append(g.around[cell], other), append(g.around[other], int32(cell))
			}
		}
	}
	g.All = g.NewOccupancy()
	for j := range sites {
		if sites[j].End > 0 {
			g.All.Add(int32(j))
		}
	}
	return g
}

// Occupancy is a set of billboards, held by cell.
type Occupancy struct {
	grid  *Grid
	cells [][]int32
}

// NewOccupancy returns an empty set.
func (g *Grid) NewOccupancy() Occupancy { return Occupancy{g, make([][]int32, len(g.around))} }

// Add puts in a billboard that is not in the set.
func (o Occupancy) Add(j int32) {
	cell := &o.cells[o.grid.cellOf[j]]
	*cell = append(*cell, j)
}

// Remove takes out a billboard that is in the set.
func (o Occupancy) Remove(j int32) {
	cell := &o.cells[o.grid.cellOf[j]]
	last := len(*cell) - 1
	(*cell)[slices.Index(*cell, j)] = (*cell)[last]
	*cell = (*cell)[:last]
}

// Near yields the others in the set that are too close to a billboard.
func (o Occupancy) Near(j int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for _, cell := range o.grid.around[o.grid.cellOf[j]] {
			for _, other := range o.cells[cell] {
				if other != j && o.grid.TooClose(j, other) && !yield(other) {
					return
				}
			}
		}
	}
}

// AnyNear reports whether another in the set is too close to a billboard.
func (o Occupancy) AnyNear(j int32) bool {
	for range o.Near(j) {
		return true
	}
	return false
}
