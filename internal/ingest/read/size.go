package read

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/locale"
	"zonereach/internal/ingest/mapping"
	"zonereach/internal/ingest/source"
)

// DefaultProbability is that of billboards of which nothing is known.
const DefaultProbability = 0.5

var (
	blankProbability = problem("the probability is blank", "The column's median stands in.").settledBy("probability")
	blankSize        = problem("the size is blank or cannot be read",
		"The column's median stands in.").settledBy("probability")
)

// UnitIn returns the unit of length that a cell names, or 0.
func UnitIn(c cell.Cell) cell.Unit {
	return cell.UnitNamed(strings.TrimSuffix(strings.ToLower(c.Text), "."))
}

// Measure reads a size or, with one dimension, a length, which stands in Size.Area too.
// If the cell cannot be read, it is the usual one.
func Measure(m *mapping.Length, written cell.Cell, rowUnit cell.Unit, dimensions float64) (size cell.Size, ok bool) {
	if _, _, isBare := cell.ParseCount(written); isBare && m.IsDiagonal {
		written.Text += `"`
	}
	if dimensions == 1 {
		size.Area, ok = cell.ParseLength(written, m.Mark)
	} else {
		size, ok = cell.ParseSize(written, m.Mark)
	}
	own := cmp.Or(size.Area.Unit, rowUnit, m.Bare, m.Unit)
	unit := cmp.Or(m.Unit, own)
	if !ok || (own == cell.Pixel) != (unit == cell.Pixel) {
		return cell.Size{Area: cell.Measure{Value: m.Usual, Unit: m.Unit}}, false
	}
	if own != unit {
		size.Area.Value *= math.Pow(float64(own/unit), dimensions)
	}
	size.Area.Unit, size.First.Unit, size.Second.Unit = unit, cmp.Or(size.First.Unit, own), cmp.Or(size.Second.Unit, own)
	return size, true
}

type sizeCells struct{ first, second, unit cell.Cell }

// rowSize has its width first.
type rowSize struct {
	cell.Size
	isGiven bool
}

func (b *builder) sizeIn(row source.Row) rowSize {
	m := &b.Size
	if m.Column() == 0 {
		return rowSize{}
	}
	cells := sizeCells{m.Column().In(row), m.Height.In(row), m.Units.In(row)}
	return b.sizes.of(cells, func() rowSize {
		if m.Whole.Column != 0 {
			size, ok := Measure(&m.Whole, cells.first, UnitIn(cells.unit), 2)
			if size.HeightFirst || (m.HeightFirst && !size.WidthFirst) {
				size.First, size.Second = size.Second, size.First
			}
			return rowSize{size, ok}
		}
		width, hasWidth := Measure(&m.Width, cells.first, UnitIn(cells.unit), 1)
		height, hasHeight := Measure(&m.Height, cells.second, UnitIn(cells.unit), 1)
		size := cell.Size{First: width.Area, Second: height.Area}
		size.Area, _ = width.Area.Times(height.Area)
		size.First.Unit = cmp.Or(size.First.Unit, size.Area.Unit)
		size.Second.Unit = cmp.Or(size.Second.Unit, size.Area.Unit)
		return rowSize{size, hasWidth && hasHeight}
	})
}

func (b *builder) addSize(row source.Row, board *dataset.Billboard) {
	const longestSideM = 300
	size := b.sizeIn(row)
	board.Area, board.AreaUnitM = size.Area.Value, max(float64(size.Area.Unit), 0)
	width, height := size.First.Value*float64(size.First.Unit), size.Second.Value*float64(size.Second.Unit)
	if size.isGiven && min(width, height) > 0 && max(width, height) <= longestSideM {
		board.WidthM, board.HeightM = width, height
	}
}

// probabilityIn returns a row's probability, which is NaN when blank, and whether it is usable.
func (b *builder) probabilityIn(row source.Row) (float64, bool) {
	if b.Probability.In(row).Blank() {
		return math.NaN(), true
	}
	value, ok := cell.ParseShare(b.Probability.In(row), b.Probability.InPercent)
	return value, ok && value >= 0 && value <= 1
}

// applyProbability gives every billboard its probability, by the first of the model's rules that applies.
func (b *builder) applyProbability() dataset.ProbabilityRule {
	var known []float64
	boards := make([]*dataset.Billboard, len(b.boards))
	for i := range b.boards {
		if boards[i] = &b.boards[i]; !math.IsNaN(boards[i].Probability) {
			known = append(known, boards[i].Probability)
		}
	}
	switch given := b.Probability.ForAll; {
	case known != nil:
		usual := locale.Median(known)
		for i, board := range boards {
			if math.IsNaN(board.Probability) {
				board.Probability = usual
				b.log.Remark(int(b.rows[i]), blankProbability, "")
			}
		}
		return dataset.ProbabilityRule{Source: dataset.ProbabilityFromColumn}
	case given != nil:
		return giveAll(boards, dataset.ProbabilityRule{Source: dataset.ProbabilityGiven, Value: *given})
	}
	return ScaleBySize(boards, b.Probability.FullSize)
}

func giveAll(boards []*dataset.Billboard, rule dataset.ProbabilityRule) dataset.ProbabilityRule {
	for _, board := range boards {
		board.Probability = rule.Value
	}
	return rule
}

// ScaleBySize makes each billboard's probability its area over fullSize, or over the largest area when that is 0.
// Areas are compared in their commonest unit, which is also that of fullSize, and the median stands in for one that is
// missing. With no area at all, every billboard gets the default probability.
func ScaleBySize(boards []*dataset.Billboard, fullSize float64) dataset.ProbabilityRule {
	areas := comparableAreas(boards)
	usual := locale.Median(slices.DeleteFunc(slices.Clone(areas), func(area float64) bool { return area == 0 }))
	if usual == 0 {
		return giveAll(boards, dataset.ProbabilityRule{Source: dataset.ProbabilityDefault, Value: DefaultProbability})
	}
	rule := dataset.ProbabilityRule{Source: dataset.ProbabilityFromSize, FullSize: fullSize}
	if fullSize == 0 {
		rule.FullSize = slices.Max(areas)
		rule.ScaleSetBy = boards[slices.Index(areas, rule.FullSize)].ID
	}
	for i, board := range boards {
		board.Probability = min(cmp.Or(areas[i], usual)/rule.FullSize, 1)
	}
	return rule
}

// comparableAreas takes an area with no unit to be in the commonest.
func comparableAreas(boards []*dataset.Billboard) []float64 {
	unit, counts := 0.0, map[float64]int{}
	for _, board := range boards {
		if board.AreaUnitM > 0 {
			if counts[board.AreaUnitM]++; counts[board.AreaUnitM] > counts[unit] {
				unit = board.AreaUnitM
			}
		}
	}
	areas := make([]float64, len(boards))
	for i, board := range boards {
		if areas[i] = board.Area; board.AreaUnitM > 0 {
			areas[i] *= (board.AreaUnitM / unit) * (board.AreaUnitM / unit)
		}
	}
	return areas
}
