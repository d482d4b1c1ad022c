package report

import (
	"math"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/plan"
)

// Form says what sort of number a figure is, and so how it is written.
type Form int

// The forms.
const (
	FormInfluence Form = iota // as format.Figure writes it
	FormCount                 // a whole number
	FormDecimal               // with one decimal
	FormShare                 // from 0 to 1, written as a percentage
	FormMoney                 // in major units
)

// Figure is one number about a plan, with its meaning.
type Figure struct {
	// Key never changes, unlike the label.
	Key        string
	Label      string
	Value      float64
	Form       Form
	Definition string
	// Text is the value as a reader sees it.
	Text string
}

// Figures lists the figures that a plan's data can give, the influence first.
func Figures(p *plan.Plan, prices Prices) []Figure {
	result := p.Result
	unit, given := result.Basis.Unit, result.Figures
	who := "people"
	if unit == dataset.UnitTrips {
		who = "trips"
	}
	whole := "the whole audience"
	if result.Basis.OfTable {
		whole = "the people in the exposure table"
	}
	var figures []Figure
	add := func(key, label string, value *float64, form Form, definition string) {
		if value != nil && (form != FormMoney || prices == ShowPrices) {
			figures = append(figures, Figure{key, label, *value, form, definition, form.write(*value, p.Currency)})
		}
	}
	inSample := InSample(result.Basis.InSample)

	add("influence", InfluenceLabel(unit)+inSample, &result.Influence, FormInfluence, influenceDefinition(unit))
	if given.ReachPct != nil {
		add("reach_pct", "Reach", new(*given.ReachPct/100), FormShare, "The "+who+" reached, as a share of "+whole+".")
	}
	if unit != dataset.UnitImpressions {
		add("impressions", "Impressions"+inSample, given.Impressions, FormInfluence, "The expected number of views. Someone who passes twice counts twice.")
	}
	add("frequency", "Frequency", given.Frequency, FormDecimal, "How many times, on average, each of the "+who+" reached sees the campaign.")
	add("reach_3plus", "Reach 3+"+inSample, given.Reach3Plus, FormInfluence, "The expected number of "+who+" that see the campaign three times or more.")
	add("grp", "GRP", given.GRP, FormDecimal, "Gross rating points: impressions as a percentage of "+whole+".")
	add("cost", "Cost", new(result.Cost.Float()), FormMoney, "What the chosen slots cost for the flight.")
	add("cpm", "CPM", given.CPM, FormMoney, "The cost of a thousand impressions.")
	add("billboards", "Billboards", new(float64(len(result.Billboards))), FormCount, "The billboards with at least one slot in the plan.")
	add("slots", "Slots", new(float64(len(result.Slots))), FormCount, "A slot is one billboard for one window of the day, on every day on air.")
	add("typical_spend", "Typical spend", new(result.TypicalSpend.Float()), FormMoney, "The median cost of a chosen billboard.")
	add("holdout_ratio", "Holds on unseen "+who, result.HoldoutRatio, FormShare,
		"Quick plans with these inputs were made on half of the sample, and kept this share of their reach on the other half. "+
			"Under 85%, a plan partly fits chance. It is the same for every method.")
	return figures
}

func influenceDefinition(unit dataset.Unit) string {
	switch unit {
	case dataset.UnitImpressions:
		return "The billboard file's impressions for the chosen slots, prorated to the flight."
	case dataset.UnitInfluence:
		return "The billboard file's influence figures for the chosen slots, added up."
	}
	return "The expected number of different " + string(unit) + " that see the campaign at least once."
}

func (f Form) write(value float64, currency string) string {
	switch f {
	case FormCount:
		return format.Decimal(value, 0)
	case FormDecimal:
		return format.Decimal(value, 1)
	case FormShare:
		return format.Percent(value)
	case FormMoney:
		return dataset.Cents(math.Round(100 * value)).Format(currency)
	}
	return format.Figure(value)
}
