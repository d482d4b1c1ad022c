package greedy

import (
	"math"
	"slices"

	"zonereach/internal/optimize/problem"
)

// fanOut is the number of scores in a cache line.
const fanOut = 8

// tournament is a tree over a list of scores, in which each node holds the highest score below it.
// Unlike a heap, it finds the first score above a bar in logarithmic time. The tie rule needs that,
// since thousands of short slots can be equal but for rounding.
//
// Scores are never negative, so their bits compare as they do, and faster.
type tournament struct {
	// levels[0] holds the scores and the last level the highest. Zeros pad each to a multiple of fanOut.
	levels [][]uint64
}

// reset makes room for n scores. The caller puts each of them, then calls rebuild.
func (t *tournament) reset(n int) {
	t.levels = t.levels[:cap(t.levels)] // the levels of a larger tree are used again
	depth := 0
	for ; depth == 0 || n > 0; depth++ {
		if depth == len(t.levels) {
			t.levels = append(t.levels, nil)
		}
		groups := n/fanOut + 1
		t.levels[depth] = slices.Grow(t.levels[depth][:0], groups*fanOut)[:groups*fanOut]
		clear(t.levels[depth][n:])
		if n == 1 {
			groups = 0
		}
		n = groups
	}
	t.levels = t.levels[:depth]
}

// fill starts afresh with a score for each slot.
func (t *tournament) fill(slots []problem.Slot, score func(problem.Slot) float64) {
	t.reset(len(slots))
	scores := t.levels[0][:len(slots)]
	for i, s := range slots {
		scores[i] = math.Float64bits(score(s))
	}
	t.rebuild()
}

func (t *tournament) put(i int, score float64) { t.levels[0][i] = math.Float64bits(score) }

func (t *tournament) rebuild() {
	for depth, level := range t.levels[:len(t.levels)-1] {
		for group := range len(level) / fanOut {
			t.levels[depth+1][group] = highestOf(level, group)
		}
	}
}

func (t *tournament) score(i int) float64 { return math.Float64frombits(t.levels[0][i]) }

func (t *tournament) highest() float64 { return math.Float64frombits(t.levels[len(t.levels)-1][0]) }

func (t *tournament) update(i int, score float64) {
	t.put(i, score)
	for depth := 1; depth < len(t.levels); depth++ {
		i /= fanOut
		winner := highestOf(t.levels[depth-1], i)
		if t.levels[depth][i] == winner {
			return
		}
		t.levels[depth][i] = winner
	}
}

// firstAtLeast returns the first place whose score reaches the bar, which must not be above the highest.
func (t *tournament) firstAtLeast(bar float64) int {
	i, bits := 0, math.Float64bits(bar)
	for depth := len(t.levels) - 2; depth >= 0; depth-- {
		level := t.levels[depth]
		for i *= fanOut; level[i] < bits; {
			i++
		}
	}
	return i
}

func highestOf(level []uint64, group int) uint64 {
	g := (*[fanOut]uint64)(level[group*fanOut:])
	return max(max(max(g[0], g[1]), max(g[2], g[3])), max(max(g[4], g[5]), max(g[6], g[7])))
}
