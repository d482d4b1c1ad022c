package report

import (
	"math"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/plan"
)

// unitWords are a planner's words for a unit: after one, after many, over a column, and over what a row adds to it.
type unitWords struct{ one, many, label, added string }

var units = map[dataset.Unit]unitWords{
	dataset.UnitPeople:      {"person", "people", "People reached", "Added reach"},
	dataset.UnitTrips:       {"trip", "trips", "Trips reached", "Added reach"},
	dataset.UnitImpressions: {"impression", "impressions", "Impressions", "Impressions"},
	dataset.UnitInfluence:   {"score point", "score points", "Audience score", "Score"},
	dataset.UnitArea:        {"of area", "of area", "Billboard area", "Area"},
	dataset.UnitBillboards:  {"billboard", "billboards", "Billboards bought", "Billboards"},
}

// UnitName is the word that follows a number of the unit, such as "people".
func UnitName(unit dataset.Unit) string { return units[unit].many }

// InfluenceLabel heads a column of influence, such as "People reached".
func InfluenceLabel(unit dataset.Unit) string { return units[unit].label }

// AddedLabel heads a column of what each row adds to the plan, such as "Added reach".
func AddedLabel(unit dataset.Unit) string { return units[unit].added }

// IsReach reports whether the unit counts each person or trip once, however many billboards they see.
func IsReach(unit dataset.Unit) bool { return unit == dataset.UnitPeople || unit == dataset.UnitTrips }

// Amount writes influence with its unit, such as "412,000 people".
func Amount(influence float64, unit dataset.Unit) string {
	figure := format.Figure(influence)
	if figure == "1" {
		return join(figure, units[unit].one)
	}
	return join(figure, units[unit].many)
}

// InSample follows a figure or its label when that counts sampled people only, and is otherwise "".
func InSample(inSample bool) string {
	if inSample {
		return " in the sample"
	}
	return ""
}

// CountsTheSample reports whether figures count the sampled people themselves.
func CountsTheSample(basis plan.Basis) bool { return basis.InSample && !basis.Expected }

// Rounded leaves an influence only the digits that its range supports. With no range it is unchanged.
func Rounded(influence float64, span *[2]float64) float64 {
	if span == nil {
		return influence
	}
	return roundTo(influence, roundingStep(influence, *span))
}

// roundingStep is the place of the first digit of half the range. It leaves two or three digits, and no fraction of a person.
func roundingStep(value float64, span [2]float64) float64 {
	if value <= 0 {
		return 1
	}
	first := placeOfFirstDigit(value)
	return min(max(placeOfFirstDigit(max((span[1]-span[0])/2, first/100)), min(first, 1)), max(first/10, min(first, 1)))
}

func placeOfFirstDigit(value float64) float64 {
	return math.Pow10(int(math.Floor(math.Log10(value) + 1e-9)))
}

func roundTo(value, step float64) float64 { return math.Round(value/step) * step }

// About writes an influence as its range allows: "about 410,000 people", or "412,345 people" with no range.
func About(influence float64, span *[2]float64, unit dataset.Unit) string {
	return about(span) + Amount(Rounded(influence, span), unit)
}

func about(span *[2]float64) string {
	if span == nil {
		return ""
	}
	return "about "
}

// Range writes "370,000 to 450,000", or "" for no range. Rounding never closes it up.
func Range(influence float64, span *[2]float64) string {
	if span == nil {
		return ""
	}
	step := roundingStep(influence, *span)
	low, high := roundTo(span[0], min(step, roundingStep(span[0], *span))), roundTo(span[1], step)
	if low == high {
		low, high = math.Floor(span[0]/step)*step, math.Ceil(span[1]/step)*step
	}
	return format.Figure(low) + " to " + format.Figure(high)
}

// ZoneAmount writes a zone's influence as About does, with enough digits to stay on its own side of the minimum.
func ZoneAmount(zone plan.ZoneResult, unit dataset.Unit) string {
	return about(zone.InfluenceRange) + Amount(roundedZone(zone), unit)
}

func roundedZone(zone plan.ZoneResult) float64 {
	if zone.InfluenceRange == nil {
		return zone.Influence
	}
	step := roundingStep(zone.Influence, *zone.InfluenceRange)
	for step > 0.01 && (roundTo(zone.Influence, step) < zone.MinInfluence) != (zone.Influence < zone.MinInfluence) {
		step /= 10
	}
	return roundTo(zone.Influence, step)
}

// RoundedLike rounds a figure that is as uncertain, in proportion, as a result's influence.
func RoundedLike(result *plan.Result, value float64) float64 {
	span := result.InfluenceRange
	if span == nil || result.Influence <= 0 {
		return value
	}
	scale := value / result.Influence
	return Rounded(value, &[2]float64{span[0] * scale, span[1] * scale})
}

// AmountLike writes another plan's influence, or a change in it, with the digits that this result's range supports.
func AmountLike(result *plan.Result, influence float64) string {
	return about(result.InfluenceRange) + Amount(RoundedLike(result, influence), result.Basis.Unit)
}

// AddedNote explains the column that AddedLabel heads.
func AddedNote(result *plan.Result) string {
	if !IsReach(result.Basis.Unit) {
		return "The column " + format.Quote(AddedLabel(result.Basis.Unit)) + " is rounded so that it adds up to the plan’s total."
	}
	text := "Added reach counts the " + UnitName(result.Basis.Unit) + " that a billboard reaches and those of better value do not, so it adds up to the plan’s reach"
	if result.InfluenceRange != nil {
		return text + ", before that estimate is rounded."
	}
	return text + "."
}

// HeadlineNote qualifies a plan's figure in a list, and may be "".
func HeadlineNote(headline *plan.Headline) string {
	text := Range(headline.Influence, headline.InfluenceRange)
	if headline.Estimated {
		text = join("estimate,", text)
	}
	if headline.InSample && headline.InfluenceRange != nil {
		text += ", in a sample of this size"
	} else {
		text += InSample(headline.InSample)
	}
	return strings.TrimPrefix(text+prefixed(" · ", headline.ImpressionsColumn), " · ")
}
