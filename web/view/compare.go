package view

import (
	"cmp"
	"fmt"
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/exposure"
	"zonereach/internal/format"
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
	Zones   []ZoneRow
	// Shared are the billboards that every plan buys for the same hours, and Different the rest.
	Shared, Different []BillboardRow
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

// Compare needs every plan to have a result.
func Compare(plans []*plan.Plan) SideBySide {
	compared := SideBySide{Plans: plans, Notes: unlike(plans), Bases: bases(plans), Figures: figureRows(plans), Zones: zoneRows(plans)}
	for _, row := range billboardRows(plans) {
		if row.sameInAll() {
			compared.Shared = append(compared.Shared, row)
		} else {
			compared.Different = append(compared.Different, row)
		}
	}
	return compared
}

var likenesses = []struct {
	of   func(p *plan.Plan) any
	note string
}{
	{func(p *plan.Plan) any { return p.DatasetID }, "They use different datasets, so their billboards, prices or audiences may differ."},
	{func(p *plan.Plan) any { return p.Result.Basis.Unit }, "They count different things, so their influence cannot be compared."},
	{func(p *plan.Plan) any { return p.Currency }, "Their costs are in different currencies."},
	{func(p *plan.Plan) any { return p.Result.SlotMinutes }, "Their slot lengths differ. Shorter slots fit the sample more closely, which flatters their figures."},
	{func(p *plan.Plan) any { return p.Result.Basis.PerFlight }, "Their reach bases differ: some count one flight, and others the whole of the audience's dates."},
	{func(p *plan.Plan) any { return p.Request.FlightDays }, "Their flights differ in length."},
	{func(p *plan.Plan) any { return p.Request.DaysOnAir() }, "They are on air on different days of the week, so the same slot differs in cost and audience."},
	{func(p *plan.Plan) any { return exposure.NewHours(p.Request.Hours) }, "They are limited to different hours of the day."},
	{func(p *plan.Plan) any { return p.Request.RadiusM }, "Their radii differ. A wider one counts more people as passing the same billboard."},
	{func(p *plan.Plan) any { return fmt.Sprint(p.Request.DateFrom, p.Request.DateTo) }, "They use different dates of the audience."},
}

func unlike(plans []*plan.Plan) (notes []string) {
	for _, likeness := range likenesses {
		if slices.ContainsFunc(plans, func(p *plan.Plan) bool { return likeness.of(p) != likeness.of(plans[0]) }) {
			notes = append(notes, likeness.note)
		}
	}
	return notes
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

func figureRows(plans []*plan.Plan) (rows []FigureRow) {
	for column, p := range plans {
		figures := append(report.Figures(p, report.ShowPrices),
			report.Figure{Label: "Budget", Text: p.Request.Budget.Format(p.Currency)},
			report.Figure{Label: "Flight", Text: format.Count(p.Request.FlightDays, "day", "days")},
			report.Figure{Label: "Days on air", Text: report.Weekdays(&p.Request)},
			report.Figure{Label: "Hours on air", Text: report.Hours(p.Request.Hours)},
			report.Figure{Label: "Locks", Text: format.Integer(len(p.Request.Include))},
			report.Figure{Label: "Exclusions", Text: format.Integer(len(p.Request.Exclude))},
			report.Figure{Label: "Slot length", Text: report.SlotLength(p.Result.SlotMinutes)},
			report.Figure{Label: "Method", Text: report.Method(p.Result.Method)})
		for _, figure := range figures {
			at := slices.IndexFunc(rows, func(row FigureRow) bool { return row.Label == figure.Label })
			if at < 0 {
				at, rows = len(rows), append(rows, FigureRow{figure.Label, figure.Definition, make([]string, len(plans))})
			}
			rows[at].Cells[column] = figure.Text
		}
	}
	return rows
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

func billboardRows(plans []*plan.Plan) (rows []BillboardRow) {
	// Two datasets may give one identifier to different billboards, so the place is part of the key.
	type key struct {
		id       string
		lat, lon float64
	}
	rowOf := map[key]int{}
	for column, p := range plans {
		for _, line := range NewBuyList(p.Result).Lines {
			at, known := rowOf[key{line.ID, line.Lat, line.Lon}]
			if !known {
				at = len(rows)
				rowOf[key{line.ID, line.Lat, line.Lon}] = at
				rows = append(rows, BillboardRow{ID: line.ID, Title: cmp.Or(line.Name, line.ID), Lat: line.Lat, Lon: line.Lon, Cells: make([]*Line, len(plans))})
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
	sameHours := func(a, b Booking) bool { return a.Window == b.Window }
	return !slices.ContainsFunc(r.Cells, func(line *Line) bool {
		return !slices.EqualFunc(line.Bookings(), r.Cells[0].Bookings(), sameHours)
	})
}
