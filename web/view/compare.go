package view

import (
	"cmp"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/plan"
	"zonereach/internal/report"
)

// SideBySide sets solved plans next to each other. Every slice of cells has one for each plan.
type SideBySide struct {
	Plans []*plan.Plan
	// Notes say why the figures are not alike.
	Notes []string
	// Bases say what the figures are modelled from: one for all, or one for each plan.
	Bases   []string
	Figures []FigureRow
	// Settings are those that any of the plans has, Rules how each stands against its own, and Vendors what it spends with each.
	Settings, Rules, Vendors []FigureRow
	Zones                    []ZoneRow
	// Shared are the billboards that every plan buys for the same hours, and Different the rest.
	Shared, Different []BillboardRow
	// Repriced counts the last of Different, in which only the cost differs.
	Repriced int
}

// FigureRow is one figure of each plan, or "" where a plan lacks it.
type FigureRow struct {
	Label, Definition string
	Cells             []string
}

// ZoneRow is a zone's result in each plan, or nil where a plan has no zone of that name.
type ZoneRow struct {
	Name  string
	Cells []*plan.ZoneResult
}

// BillboardRow is what each plan buys of a billboard, or nil.
type BillboardRow struct {
	ID    string  `json:"id"`
	Title string  `json:"title"`
	Lat   float64 `json:"lat"`
	Lon   float64 `json:"lon"`
	// Letters name the plans that buy it.
	Letters string  `json:"letters"`
	Cells   []*Line `json:"-"`
}

// Letter names the plan at an index: A, B, C or D.
func Letter(index int) string { return string(rune('A' + index)) }

// Compare needs every plan to have a result, and the inventory that each was solved on.
func Compare(plans []*plan.Plan, inventories []*dataset.Inventory) SideBySide {
	compared := SideBySide{
		Plans: plans, Notes: unlike(plans), Bases: bases(plans), Zones: zoneRows(plans),
		Figures: figureRows(plans, figuresOf), Settings: settingRows(plans), Rules: figureRows(plans, rulesOf), Vendors: figureRows(plans, vendorsOf),
	}
	// On one revision, costs differ only with the flight, and then all of them do.
	revised := slices.ContainsFunc(plans, func(p *plan.Plan) bool { return p.DatasetRevision != plans[0].DatasetRevision })
	var repriced []BillboardRow
	lists := make([]BuyList, len(plans))
	for i, p := range plans {
		lists[i] = NewBuyList(p, inventories[i])
	}
	for _, row := range billboardRows(lists) {
		switch {
		case !row.sameInAll():
			compared.Different = append(compared.Different, row)
		case revised && slices.ContainsFunc(row.Cells, func(line *Line) bool { return line.Cost != row.Cells[0].Cost }):
			repriced = append(repriced, row)
		default:
			compared.Shared = append(compared.Shared, row)
		}
	}
	compared.Different, compared.Repriced = append(compared.Different, repriced...), len(repriced)
	return compared
}

func bases(plans []*plan.Plan) []string {
	texts := make([]string, len(plans))
	for i, p := range plans {
		texts[i] = report.Basis(p)
	}
	if len(slices.Compact(slices.Clone(texts))) == 1 {
		return texts[:1]
	}
	for i := range texts {
		texts[i] = Letter(i) + ": " + texts[i]
	}
	return texts
}

// figureRows matches the plans' figures by their labels.
func figureRows(plans []*plan.Plan, of func(*plan.Plan) []report.Figure) (rows []FigureRow) {
	for column, p := range plans {
		for _, figure := range of(p) {
			at := slices.IndexFunc(rows, func(row FigureRow) bool { return row.Label == figure.Label && row.Cells[column] == "" })
			if at < 0 {
				at, rows = len(rows), append(rows, FigureRow{figure.Label, figure.Definition, make([]string, len(plans))})
			}
			rows[at].Cells[column] = figure.Text
		}
	}
	return rows
}

func figuresOf(p *plan.Plan) []report.Figure {
	figures := report.PageFigures(p, report.ShowPrices)
	if span := report.Range(p.Result.Influence, p.Result.InfluenceRange); span != "" {
		return slices.Insert(figures, 1, report.Figure{Label: "Range", Text: span})
	}
	return figures
}

func rulesOf(p *plan.Plan) (figures []report.Figure) {
	for _, rule := range report.Standings(p) {
		text := cmp.Or(rule.Text, rule.Status)
		if !rule.Met {
			text += " (not met)"
		}
		figures = append(figures, report.Figure{Label: rule.Sentence, Definition: rule.Name, Text: text})
	}
	return figures
}

func vendorsOf(p *plan.Plan) (figures []report.Figure) {
	const most = 20
	for _, spend := range FoldSpends(p.Result.ByVendor, most) {
		figures = append(figures, report.Figure{Label: spend.Name, Text: spend.Cost.Format(p.Currency)})
	}
	return figures
}

func zoneRows(plans []*plan.Plan) (rows []ZoneRow) {
	for column, p := range plans {
		for _, zone := range p.Result.Zones {
			// Two zones of one plan may share a name, and then take a row each.
			at := slices.IndexFunc(rows, func(row ZoneRow) bool { return row.Name == zone.Name && row.Cells[column] == nil })
			if at < 0 {
				at, rows = len(rows), append(rows, ZoneRow{zone.Name, make([]*plan.ZoneResult, len(plans))})
			}
			rows[at].Cells[column] = &zone
		}
	}
	return rows
}

func billboardRows(lists []BuyList) (rows []BillboardRow) {
	// Two datasets may give one identifier to different billboards, so the place is part of the key.
	type key struct {
		id       string
		lat, lon float64
	}
	rowOf := map[key]int{}
	for column, list := range lists {
		for _, line := range list.Lines {
			at, known := rowOf[key{line.ID, line.Lat, line.Lon}]
			if !known {
				at = len(rows)
				rowOf[key{line.ID, line.Lat, line.Lon}] = at
				rows = append(rows, BillboardRow{ID: line.ID, Title: cmp.Or(line.Label, line.ID), Lat: line.Lat, Lon: line.Lon, Cells: make([]*Line, len(lists))})
			}
			rows[at].Cells[column] = &line
			rows[at].Letters += Letter(column)
		}
	}
	slices.SortStableFunc(rows, func(a, b BillboardRow) int { return cmp.Compare(b.highestCost(), a.highestCost()) })
	return rows
}

func (r BillboardRow) highestCost() (highest dataset.Cents) {
	for _, line := range r.Cells {
		if line != nil {
			highest = max(highest, line.Cost)
		}
	}
	return highest
}

func (r BillboardRow) sameInAll() bool {
	if slices.Contains(r.Cells, nil) {
		return false
	}
	sameHours := func(a, b *plan.Booking) bool { return a.Window == b.Window }
	return !slices.ContainsFunc(r.Cells, func(line *Line) bool {
		return !slices.EqualFunc(line.Bookings, r.Cells[0].Bookings, sameHours)
	})
}
