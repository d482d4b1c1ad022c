package view

import (
	"cmp"
	"slices"

	"zonereach/internal/format"
	"zonereach/internal/plan"
	"zonereach/internal/report"
)

// Differences sets a proposal's options side by side, for the client. Every row has a cell for each option.
type Differences struct {
	// Notes say why the figures are not alike.
	Notes []string
	// Terms are those of the brief in which the options differ.
	Figures, Terms, Zones []FigureRow
	// Common counts the billboards that every option has, and Billboards lists the others.
	Common     int
	Billboards []BillboardRow
}

// NewDifferences takes the plans as the client may read them, each with its buy list.
func NewDifferences(plans []*plan.Plan, lists []BuyList, prices report.Prices) Differences {
	differences := Differences{
		Notes:   unlike(plans),
		Figures: figureRows(plans, func(p *plan.Plan) []report.Figure { return optionFigures(p, prices) }),
		Terms:   slices.DeleteFunc(figureRows(plans, termsOf), FigureRow.isAlike),
		Zones:   figureRows(plans, zoneFigures),
	}
	for _, row := range billboardRows(lists) {
		if slices.Contains(row.Cells, nil) {
			differences.Billboards = append(differences.Billboards, row)
		} else {
			differences.Common++
		}
	}
	// Those that the most options share come first, so that the table reads as steps from one option to the next.
	slices.SortStableFunc(differences.Billboards, func(a, b BillboardRow) int {
		return cmp.Or(cmp.Compare(len(b.Letters), len(a.Letters)), cmp.Compare(a.Letters, b.Letters))
	})
	return differences
}

func (r FigureRow) isAlike() bool { return len(slices.Compact(slices.Clone(r.Cells))) == 1 }

func optionFigures(p *plan.Plan, prices report.Prices) []report.Figure {
	keys := []string{"cost", "influence", "reach_pct", report.KeyEffectiveReach, "impressions", "frequency", "cpm", "billboards"}
	figures := slices.DeleteFunc(report.Figures(p, prices), func(f report.Figure) bool { return !slices.Contains(keys, f.Key) })
	slices.SortStableFunc(figures, func(a, b report.Figure) int { return slices.Index(keys, a.Key) - slices.Index(keys, b.Key) })
	if headline := p.Result.Headline(); headline.Minimums > 0 {
		met := format.Integer(headline.MinimumsMet) + " of " + format.Integer(headline.Minimums)
		figures = append(figures, report.Figure{Label: "Minimums met", Text: met})
	}
	return figures
}

func termsOf(p *plan.Plan) []report.Figure {
	return []report.Figure{
		{Label: "Flight", Text: report.Flight(&p.Request)},
		{Label: "Days", Text: report.Weekdays(&p.Request)},
		{Label: "Hours", Text: report.Hours(p.Request.Hours)},
		{Label: "Target group", Text: cmp.Or(report.TargetGroup(p), "Everyone")},
	}
}

func zoneFigures(p *plan.Plan) (figures []report.Figure) {
	for _, zone := range p.Result.Zones {
		if !zone.Excluded && !zone.TooFewSampled {
			text := report.About(zone.Influence, zone.InfluenceRange, p.Result.Basis.Unit)
			figures = append(figures, report.Figure{Label: zone.Name, Text: text})
		}
	}
	return figures
}
