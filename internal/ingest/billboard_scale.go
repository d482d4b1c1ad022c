package ingest

import (
	"slices"

	"zonereach/internal/dataset"
)

// ScaleBySize makes each billboard's probability its area over fullSize, or over the largest area when that is 0.
// Areas are compared in their commonest unit, which is also that of fullSize, and the median stands in for one that is missing.
// With no area at all, every billboard gets the default probability.
func ScaleBySize(boards []*dataset.Billboard, fullSize float64) dataset.ProbabilityRule {
	areas := comparableAreas(boards)
	if areas == nil {
		for _, board := range boards {
			board.Probability = defaultProbability
		}
		return dataset.ProbabilityRule{Source: dataset.ProbabilityDefault, Value: defaultProbability}
	}
	rule := dataset.ProbabilityRule{Source: dataset.ProbabilityFromSize, FullSize: fullSize}
	if fullSize == 0 {
		rule.FullSize = slices.Max(areas)
		rule.ScaleSetBy = boards[slices.Index(areas, rule.FullSize)].ID
	}
	for i, board := range boards {
		board.Probability = min(areas[i]/rule.FullSize, 1)
	}
	return rule
}

// comparableAreas returns nil when no billboard has an area. One with no unit is taken to be in the commonest.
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
	if !fillWithMedian(areas) {
		return nil
	}
	return areas
}

// fillWithMedian replaces each 0 by the median of the other values, and reports whether there are any.
func fillWithMedian(values []float64) bool {
	usual := median(slices.DeleteFunc(slices.Clone(values), func(value float64) bool { return value == 0 }))
	for i, value := range values {
		if value == 0 {
			values[i] = usual
		}
	}
	return usual > 0
}
