package ingest

import (
	"math"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/table"
)

const (
	defaultProbability = 0.5
	lowProbability     = 0.1
)

var (
	blankProbability = &rowError{cause: "the probability is blank", hint: "The column's median stands in."}
	blankSize        = &rowError{cause: "the size is blank or cannot be read", hint: "The column's median stands in."}
)

// probabilityIn returns a row's probability, which is NaN when blank, and whether it is usable.
func (b *billboardReading) probabilityIn(row table.Row) (float64, bool) {
	if row.At(b.probability).Blank() {
		return math.NaN(), true
	}
	value, ok := cell.ParseShare(row.At(b.probability), b.headers[b.probability].Has("percent"))
	return value, ok && value >= 0 && value <= 1
}

func (b *billboardReading) isProbabilityBySize() bool {
	return b.probability == none && b.options.Probability == nil
}

// applyProbability gives every billboard its probability, by the first of the model's rules that applies.
func (b *builder) applyProbability() dataset.ProbabilityRule {
	given := b.options.Probability
	rule := dataset.ProbabilityRule{Source: dataset.ProbabilityDefault, Value: defaultProbability}
	switch {
	case b.fillProbabilities():
		rule = dataset.ProbabilityRule{Source: dataset.ProbabilityFromColumn}
		if given != nil {
			b.report.warn("The one probability given was not used, because the file has its own in %s. To use it, leave that column unused.", b.quoted(b.probability))
		}
	case given != nil:
		rule = dataset.ProbabilityRule{Source: dataset.ProbabilityGiven, Value: *given}
	case b.boards[0].Area > 0:
		return b.scaleBySize()
	}
	if b.options.FullSize != 0 {
		b.report.warn("full_size was not used, because the probabilities do not come from the billboards' sizes.")
	}
	if rule.Source != dataset.ProbabilityFromColumn {
		for i := range b.boards {
			b.boards[i].Probability = rule.Value
		}
	} else if usual := b.medianProbability(); usual < lowProbability {
		b.report.warn("The median probability is only %.2g. Check that the column %s holds the chance of influencing someone who passes.", usual, b.quoted(b.probability))
	}
	return rule
}

// fillProbabilities gives blank probabilities the median, and reports whether there is one.
func (b *builder) fillProbabilities() bool {
	usual := b.medianProbability()
	if math.IsNaN(usual) {
		return false
	}
	for i := range b.boards {
		if math.IsNaN(b.boards[i].Probability) {
			b.boards[i].Probability = usual
			b.log.remark(int(b.firstRows[i].number), blankProbability, "")
		}
	}
	return true
}

// medianProbability is NaN when all are blank.
func (b *builder) medianProbability() float64 {
	var known []float64
	for i := range b.boards {
		if probability := b.boards[i].Probability; !math.IsNaN(probability) {
			known = append(known, probability)
		}
	}
	if len(known) == 0 {
		return math.NaN()
	}
	return median(known)
}

func (b *builder) scaleBySize() dataset.ProbabilityRule {
	if b.arePixels() {
		b.report.doubt("sizes_in_pixels", "The sizes look like pixels, which do not say how large a screen is, yet the probabilities come from them. "+
			"Give a probability, or the real sizes.", answer("Give every screen the same probability", "probability", share(defaultProbability)))
	}
	boards := make([]*dataset.Billboard, len(b.boards))
	for i := range boards {
		boards[i] = &b.boards[i]
	}
	rule, scale := ScaleBySize(boards, b.options.FullSize), "full_size"
	if rule.ScaleSetBy != "" {
		scale = "the largest billboard, " + format.Quote(rule.ScaleSetBy)
	}
	if usual := b.medianProbability(); usual < lowProbability {
		b.report.warn("The median probability is only %.2g, because each billboard's area is divided by that of %s (%s). "+
			"Set full_size to the area of a typical large billboard, or give a probability.", usual, scale, format.Figure(rule.FullSize))
	}
	return rule
}
