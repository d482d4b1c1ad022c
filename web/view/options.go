package view

import (
	"cmp"
	"maps"
	"slices"
	"strings"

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
	// Billboards counts those that each set of options shares.
	Billboards []FigureRow
	// Basis says what the figures are modelled from, where that is the same for all.
	Basis string
}

// NewDifferences takes the plans as the client may read them, each with its name and its buy list.
func NewDifferences(names []string, plans []*plan.Plan, lists []BuyList, prices report.Prices) Differences {
	differences := Differences{
		Notes:      unlike(plans),
		Figures:    figureRows(plans, func(p *plan.Plan) []report.Figure { return optionFigures(p, prices) }),
		Terms:      slices.DeleteFunc(figureRows(plans, termsOf), FigureRow.isAlike),
		Zones:      figureRows(plans, zoneFigures),
		Billboards: sharedBillboards(names, billboardRows(lists)),
	}
	if all := bases(plans); len(all) == 1 {
		differences.Basis = all[0]
	}
	return differences
}

// sharedBillboards goes from those in every option to those in one, so that it reads as steps between the options.
func sharedBillboards(names []string, billboards []BillboardRow) (rows []FigureRow) {
	titles := map[string][]string{}
	for _, billboard := range billboards {
		titles[billboard.Letters] = append(titles[billboard.Letters], billboard.Title)
	}
	for _, letters := range slices.SortedFunc(maps.Keys(titles), func(a, b string) int {
		return cmp.Or(cmp.Compare(len(b), len(a)), cmp.Compare(a, b))
	}) {
		row := FigureRow{Label: "In every option", Cells: make([]string, len(names))}
		var holders []string
		for i, name := range names {
			if strings.Contains(letters, Letter(i)) {
				holders, row.Cells[i] = append(holders, name), format.Integer(len(titles[letters]))
			}
		}
		if len(holders) < len(names) {
			row.Label, row.Definition = "Only in "+format.List(holders, len(holders)), format.List(titles[letters], 3)
		}
		rows = append(rows, row)
	}
	return rows
}

func (r FigureRow) isAlike() bool { return len(slices.Compact(slices.Clone(r.Cells))) == 1 }

func optionFigures(p *plan.Plan, prices report.Prices) []report.Figure {
	var figures []report.Figure
	all := report.Figures(p, prices)
	for _, key := range []string{
		"cost", "influence", "reach_pct", report.KeyEffectiveReach, "impressions", "frequency", "cpm", "billboards",
	} {
		if at := slices.IndexFunc(all, func(figure report.Figure) bool { return figure.Key == key }); at >= 0 {
			figures = append(figures, report.Figure{Label: all[at].Label, Text: all[at].Text})
		}
		if span := report.Range(p.Result.Influence, p.Result.InfluenceRange); key == "influence" && span != "" {
			figures = append(figures, report.Figure{Label: "Range", Text: span})
		}
	}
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
