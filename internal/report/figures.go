package report

import (
	"math"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/format"
	"zonereach/internal/optimize/problem"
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
	whole, views := "the whole audience", "The expected number of views."
	switch {
	case p.Request.HasTargetGroup():
		whole = "the target group"
	case result.Basis.OfTable:
		whole = "the people in the exposure table"
	case result.Basis.Overlap != nil:
		whole, views = "the market", "The number of views, by the vendors' own figures."
	}
	var figures []Figure
	add := func(key, label string, value *float64, form Form, definition string) {
		if value == nil || (form == FormMoney && prices == HidePrices) {
			return
		}
		text := form.write(*value, p.Currency)
		if isEstimate(result, key) {
			text = "about " + form.write(roundedFigure(result, *value, form), p.Currency)
		}
		figures = append(figures, Figure{key, label, *value, form, definition, text})
	}
	inSample := InSample(CountsTheSample(result.Basis))

	add("influence", InfluenceLabel(unit)+inSample, &result.Influence, FormInfluence, influenceDefinition(result))
	if given.ReachPct != nil {
		add("reach_pct", "Reach", new(*given.ReachPct/100), FormShare, "The "+who+" reached, as a share of "+whole+".")
	}
	if unit != dataset.UnitImpressions {
		add("impressions", "Impressions"+inSample, given.Impressions, FormInfluence, views+" Someone who passes twice counts twice.")
	}
	add("frequency", "Frequency", given.Frequency, FormDecimal, "How many times, on average, each of the "+who+" reached sees the campaign.")
	if times := p.Request.MinFrequency; times > 1 {
		add(KeyEffectiveReach, "Reach "+format.Integer(times)+"+"+inSample, given.EffectiveReach, FormInfluence, effectiveDefinition(p, who))
	}
	if p.Request.MinFrequency == 3 {
		given.Reach3Plus = nil
	}
	add("reach_3plus", "Reach 3+"+inSample, given.Reach3Plus, FormInfluence, "The expected number of "+who+" that see the campaign three times or more.")
	add("grp", "GRP", given.GRP, FormDecimal, "Gross rating points: impressions as a percentage of "+whole+".")
	add("cost", "Cost", new(result.Cost.Float()), FormMoney, "What the plan costs for the flight.")
	if result.Discount != 0 {
		var rateCard dataset.Cents
		for _, slot := range result.Slots {
			rateCard += slot.RateCard()
		}
		add("rate_card", "Rate card", new(rateCard.Float()), FormMoney, "The media cost at the vendors' listed prices.")
		add("saving", "Saving", new(result.Discount.Float()), FormMoney, "What the vendors' terms take off that.")
		add("net_media", "Net media", new((rateCard - result.Discount).Float()), FormMoney, "What the vendors get, without production.")
	}
	if result.AgencyFee > 0 {
		add("agency_fee", "Agency's fee", new(result.AgencyFee.Float()), FormMoney, "The part of the cost that goes to the agency.")
	}
	add("cpm", "CPM", given.CPM, FormMoney, cpmDefinition(result.Basis))
	if unit != dataset.UnitBillboards {
		add("billboards", "Billboards", new(float64(len(result.Billboards))), FormCount, "Each side of a structure counts as one, whether it is bought for all or part of the day.")
	}
	add(KeySlots, "Dayparts", new(float64(len(result.Slots))), FormCount, "A daypart, or slot, is one billboard for one window of the day, on every day on air.")
	add("typical_spend", "Typical spend", new(result.TypicalSpend.Float()), FormMoney, "The median cost of a chosen billboard.")
	add("holdout_ratio", "Holds beyond the sample", result.HoldoutRatio, FormShare,
		"The share of the stated reach to expect among "+who+" outside the sample. "+
			"It comes from planning on half of the sample, and measuring on the other half."+holdoutSample(result))
	add(keySampleInfluence, "Counted on the sample", result.SampleInfluence, FormInfluence,
		"What the plan reaches among the very "+who+" that it was chosen for, which tends to flatter it.")
	return figures
}

// KeyEffectiveReach is the key of the figure for a min_frequency.
const KeyEffectiveReach = "effective_reach"

func effectiveDefinition(p *plan.Plan, who string) string {
	text := "The " + who + " that see the campaign " + timesOrMore(p.Request.MinFrequency)
	switch basis := p.Result.Basis; {
	case basis.Overlap != nil:
		return text + ". It is a rough estimate from the reach and the frequency."
	case basis.Expected && p.Request.Goal() != problem.AsLocked:
		return text + ", as measured on sampled " + who + " that the plan was not made for."
	}
	return text + "."
}

func cpmDefinition(basis plan.Basis) string {
	if basis.CoveredDays > 0 {
		return "The cost of a thousand impressions, on the " + days(basis.CoveredDays) + " that the audience covers."
	}
	return "The cost of a thousand impressions."
}

func holdoutSample(result *plan.Result) string {
	if result.HoldoutShare == 0 {
		return ""
	}
	return " To save time, that was done on a random " + format.Percent(result.HoldoutShare) + " of the billboards."
}

// KeySlots is the key of the figure that counts slots.
const KeySlots = "slots"

const keySampleInfluence = "sample_influence"

// PageFigures is Figures without the count of dayparts, where the plan buys only whole days.
func PageFigures(p *plan.Plan, prices Prices) []Figure {
	figures := Figures(p, prices)
	if BuysDayparts(p.Result) {
		return figures
	}
	return slices.DeleteFunc(figures, func(figure Figure) bool { return figure.Key == KeySlots })
}

// KeyFigures are the few that stand under the headline, which has the influence and the cost.
func KeyFigures(p *plan.Plan) []Figure {
	keys := []string{"reach_pct", KeyEffectiveReach, "frequency", "impressions", "cpm", "billboards"}
	return slices.DeleteFunc(Figures(p, ShowPrices), func(figure Figure) bool { return !slices.Contains(keys, figure.Key) })
}

// BuysDayparts reports whether any slot is for part of the day.
func BuysDayparts(result *plan.Result) bool {
	return slices.ContainsFunc(result.Slots, func(slot plan.Slot) bool { return slot.Window != dataset.WholeDay })
}

// isEstimate reports whether a figure is as uncertain as the reach. Vendors' own impressions are not.
func isEstimate(result *plan.Result, key string) bool {
	switch key {
	case "influence", "reach_pct", "reach_3plus", KeyEffectiveReach:
		return result.InfluenceRange != nil
	case "frequency":
		return result.InfluenceRange != nil && result.Basis.Overlap != nil
	case "impressions":
		return result.InfluenceRange != nil && result.Basis.Overlap == nil
	}
	return false
}

func roundedFigure(result *plan.Result, value float64, form Form) float64 {
	if form == FormShare {
		return RoundedLike(result, 100*value) / 100
	}
	return RoundedLike(result, value)
}

func influenceDefinition(result *plan.Result) string {
	switch result.Basis.Unit {
	case dataset.UnitImpressions:
		return "The billboard file's impressions for what is bought, prorated to the flight."
	case dataset.UnitInfluence:
		return "The billboard file's influence figures for what is bought, added up."
	case dataset.UnitArea:
		return "The sizes of the billboards bought, added up, in the billboard file's own unit."
	case dataset.UnitBillboards:
		return "How many the plan buys. Each side of a structure counts as one."
	}
	kind := "expected"
	if result.Basis.Overlap != nil {
		kind = "estimated"
	}
	text := "The " + kind + " number of different " + string(result.Basis.Unit) + " that see the campaign at least once"
	return text + prefixed(": ", Range(result.Influence, result.InfluenceRange)) + "."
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
