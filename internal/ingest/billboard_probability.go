package ingest

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/header"
	"zonereach/internal/ingest/table"
)

const defaultProbability = 0.5

var (
	blankProbability = &rowError{cause: "the probability is blank", hint: "The column's median stands in."}
	blankSize        = &rowError{cause: "the size is blank or cannot be read", hint: "The column's median stands in."}
)

// sizeColumns are either size, or width and height, or all none.
type sizeColumns struct {
	size, width, height int
	mark                cell.Mark
}

func (b *billboardReading) findSizes() {
	s := &b.sizes
	*s = sizeColumns{size: none, width: none, height: none}
	isArea := func(c cell.Cell) bool {
		_, ok := cell.ParseArea(c, b.style.mark)
		return ok
	}
	sizes := b.candidates("size", header.Size, holding(b.rows, isArea))
	widths, heights := b.candidates("width", header.Width, holding(b.rows, isArea)), b.candidates("height", header.Height, holding(b.rows, isArea))
	useSides := len(widths) > 0 && len(heights) > 0
	if useSides && len(sizes) > 0 && (b.isChosen("size") || !b.isChosen("width")) {
		_, withSize := count(b.rows, sizes[0], isArea)
		_, withWidth := count(b.rows, widths[0], isArea)
		useSides = !b.isChosen("size") && (withWidth > withSize || header.Width.Rank(b.headers[widths[0]]) > header.Size.Rank(b.headers[sizes[0]]))
	}
	if useSides {
		s.width, s.height = b.take("width", widths[0]), b.take("height", heights[0])
	} else {
		s.size = b.find("size", header.Size, holding(b.rows, isArea))
	}
	s.mark = b.columnMark(b.style, cellsOf(b.rows, s.size, s.width, s.height))
}

// probabilityIn returns a row's probability, which is NaN when blank, and whether it is usable.
func (b *billboardReading) probabilityIn(row table.Row) (float64, bool) {
	if row.At(b.probability).Blank() {
		return math.NaN(), true
	}
	value, ok := cell.ParseShare(row.At(b.probability), b.headers[b.probability].Has("percent"))
	return value, ok && value >= 0 && value <= 1
}

// applyProbability gives every billboard its area and probability, by the first of the model's rules that applies.
func (b *billboardReading) applyProbability(boards []*board) dataset.ProbabilityRule {
	given := b.options.Probability
	bySize := b.probability == none && given == nil
	hasSizes := b.measureAreas(boards, bySize)
	rule := dataset.ProbabilityRule{Source: dataset.ProbabilityDefault, Value: defaultProbability}
	switch {
	case b.fillProbabilities(boards):
		rule = dataset.ProbabilityRule{Source: dataset.ProbabilityFromColumn}
		if given != nil {
			b.report.warn("The one probability given was not used, because the file has its own in %s. To use it, leave that column unused.", b.quoted(b.probability))
		}
	case given != nil:
		rule = dataset.ProbabilityRule{Source: dataset.ProbabilityGiven, Value: *given}
	case hasSizes:
		return b.scaleBySize(boards)
	}
	if b.options.FullSize != 0 {
		b.report.warn("full_size was not used, because the probabilities do not come from the billboards' sizes.")
	}
	if rule.Source != dataset.ProbabilityFromColumn {
		for _, one := range boards {
			one.Probability = rule.Value
		}
	} else if usual := medianProbability(boards); usual < lowProbability {
		b.report.warn("The median probability is only %.2g. Check that the column %s holds the chance of influencing someone who passes.", usual, b.quoted(b.probability))
	}
	return rule
}

// fillProbabilities gives blank probabilities the median, and reports whether there is one.
func (b *billboardReading) fillProbabilities(boards []*board) bool {
	usual := medianProbability(boards)
	if math.IsNaN(usual) {
		return false
	}
	for _, one := range boards {
		if math.IsNaN(one.Probability) {
			one.Probability = usual
			b.log.remark(one.row, blankProbability, "")
		}
	}
	return true
}

const lowProbability = 0.1

// medianProbability is NaN when all are blank.
func medianProbability(boards []*board) float64 {
	var known []float64
	for _, one := range boards {
		if !math.IsNaN(one.Probability) {
			known = append(known, one.Probability)
		}
	}
	if len(known) == 0 {
		return math.NaN()
	}
	return median(known)
}

func (b *billboardReading) scaleBySize(boards []*board) dataset.ProbabilityRule {
	rule := dataset.ProbabilityRule{Source: dataset.ProbabilityFromSize, FullSize: b.options.FullSize}
	scale := "full_size"
	if rule.FullSize == 0 {
		largest := slices.MaxFunc(boards, func(one, other *board) int { return cmp.Compare(one.Area, other.Area) })
		rule.FullSize, rule.ScaleSetBy, scale = largest.Area, largest.ID, "the largest billboard, "+format.Quote(largest.ID)
	}
	for _, one := range boards {
		one.Probability = min(one.Area/rule.FullSize, 1)
	}
	if usual := medianProbability(boards); usual < lowProbability {
		b.report.warn("The median probability is only %.2g, because each billboard's area is divided by that of %s (%s). "+
			"Set full_size to the area of a typical large billboard, or give a probability.", usual, scale, format.Figure(rule.FullSize))
	}
	return rule
}

// measureAreas gives every billboard its area in the file's own unit, and reports whether any is known.
func (b *billboardReading) measureAreas(boards []*board, warn bool) bool {
	var areas []cell.Measure
	var guessed []bool
	var unit cell.Unit
	if s := b.sizes; s.size != none {
		areas, guessed, unit = b.measures(boards, s.size, cell.ParseArea, 2)
	} else if s.width != none {
		var heights []cell.Measure
		var guessedHeights []bool
		areas, guessed, _ = b.measures(boards, s.width, cell.ParseLength, 1)
		heights, guessedHeights, _ = b.measures(boards, s.height, cell.ParseLength, 1)
		for i := range boards {
			areas[i], _ = areas[i].Times(heights[i])
			guessed[i], unit = guessed[i] || guessedHeights[i], areas[i].Unit
		}
	}
	if len(areas) == 0 || areas[0].Value == 0 {
		return false
	}
	values := make([]float64, len(boards))
	for i, one := range boards {
		one.Area, values[i] = areas[i].Value, areas[i].Value
		if guessed[i] && warn {
			b.log.remark(one.row, blankSize, "")
		}
	}
	// No billboard is this large in feet or metres, and every screen is in pixels.
	const pixelLike = 100_000
	if warn && (unit == cell.Pixel || (unit == 0 && median(values) >= pixelLike)) {
		b.report.warn("The sizes look like pixels, which do not say how large a screen is, yet the probabilities come from them. " +
			"Give a probability, or the real sizes.")
	}
	return true
}

// measures reads a column of lengths (dimensions 1) or areas (2) in its commonest unit, with the median for those unknown.
func (b *billboardReading) measures(boards []*board, column int, parse func(cell.Cell, cell.Mark) (cell.Measure, bool), dimensions float64) (
	measures []cell.Measure, guessed []bool, unit cell.Unit,
) {
	measures, guessed = make([]cell.Measure, len(boards)), make([]bool, len(boards))
	parsed, units, headerUnit := map[cell.Cell]cell.Measure{}, map[cell.Unit]int{}, b.headers[column].Unit()
	for i, one := range boards {
		written := table.Row{Cells: one.cells}.At(column)
		measure, known := parsed[written]
		if !known {
			if measure, known = parse(written, b.sizes.mark); !known {
				measure = cell.Measure{}
			}
			parsed[written] = measure
		}
		if measure.Unit = cmp.Or(measure.Unit, headerUnit); measure.Value > 0 && measure.Unit != 0 {
			units[measure.Unit]++
		}
		measures[i] = measure
	}
	for _, candidate := range slices.Sorted(maps.Keys(units)) {
		if units[candidate] >= units[unit] {
			unit = candidate
		}
	}
	var known []float64
	for i, measure := range measures {
		own := cmp.Or(measure.Unit, unit)
		if guessed[i] = measure.Value == 0 || (own == cell.Pixel) != (unit == cell.Pixel); !guessed[i] {
			if own != unit {
				measure.Value *= math.Pow(float64(own/unit), dimensions)
			}
			known = append(known, measure.Value)
		}
		measures[i] = cell.Measure{Value: measure.Value, Unit: unit}
	}
	usual := median(known)
	for i := range measures {
		if guessed[i] {
			measures[i].Value = usual
		}
	}
	return measures, guessed, unit
}
