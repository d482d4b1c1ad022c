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

// likenesses are what plans must share for their figures to be compared. A plan that one cannot apply to gives nil.
var likenesses = []struct {
	of   func(p *plan.Plan) any
	note string
}{
	{func(p *plan.Plan) any { return p.DatasetID }, "They use different datasets, so their billboards, prices or audiences may differ."},
	{func(p *plan.Plan) any { return p.Result.Basis.Unit }, "They count different things, so their results cannot be compared."},
	{func(p *plan.Plan) any { return p.Currency }, "Their costs are in different currencies."},
	{func(p *plan.Plan) any { return p.Result.SlotMinutes }, "Their daypart lengths differ. Shorter dayparts fit the sample more closely, which can flatter their figures."},
	{func(p *plan.Plan) any { return p.Result.Basis.PerFlight }, "Their reach bases differ: some count one flight, and others the whole of the audience's dates."},
	{func(p *plan.Plan) any { return p.Request.FlightDays }, "Their flights differ in length."},
	{func(p *plan.Plan) any { return p.Request.DaysOnAir() }, "They are on air on different days of the week, so the same billboard differs in cost and audience."},
	{func(p *plan.Plan) any { return exposure.NewHours(p.Request.Hours) }, "They are limited to different hours of the day."},
	{func(p *plan.Plan) any { return ifSampled(p, p.Request.RadiusM) }, "Their radii differ. A wider one counts more people as passing the same billboard."},
	{func(p *plan.Plan) any { return fmt.Sprint(p.Request.DateFrom, p.Request.DateTo) }, "They use different dates of the audience."},
	{
		func(p *plan.Plan) any {
			return ifSampled(p, [3]any{p.Request.Counting == plan.CountPasses, p.Request.PathGapS, p.Request.View == plan.ViewViewshed})
		},
		"They count differently who sees a billboard, so the same billboards would get different figures.",
	},
	{func(p *plan.Plan) any { return ifSampled(p, p.Result.Basis.Expected) }, "Some give the reach to expect in the population, and others that in the sample, which is usually higher."},
	{func(p *plan.Plan) any { return report.TargetGroup(p) }, "They count different target groups."},
	{func(p *plan.Plan) any { return report.Overlap(p) }, "They differ in whether, or on what assumptions, they estimate how billboards' audiences overlap."},
	{func(p *plan.Plan) any { return p.Request.Billing }, "They are billed differently, so the same billboard may differ in cost."},
}

func ifSampled(p *plan.Plan, value any) any {
	if p.Result.Basis.SampledPeople == 0 {
		return nil
	}
	return value
}

func unlike(plans []*plan.Plan) (notes []string) {
	for _, likeness := range likenesses {
		values := map[any]bool{}
		for _, p := range plans {
			values[likeness.of(p)] = true
		}
		if delete(values, nil); len(values) > 1 {
			notes = append(notes, likeness.note)
		}
	}
	for i, p := range plans {
		if slices.ContainsFunc(plans[:i], func(other *plan.Plan) bool {
			return other.DatasetID == p.DatasetID && other.DatasetRevision != p.DatasetRevision
		}) {
			notes = append(notes, "The dataset was changed between them, so their billboards or prices may differ.")
			break
		}
	}
	leavesOut := func(p *plan.Plan) bool { return p.Result.FixedCostsNotIncluded > 0 }
	if slices.ContainsFunc(plans, leavesOut) && slices.ContainsFunc(plans, func(p *plan.Plan) bool { return p.Request.FixedCosts == plan.FixedCostsCharged }) {
		notes = append(notes, "Some pay for production out of the budget, and others leave it out of their cost.")
	}
	return notes
}

// settings are shown unless every plan has the usual text, or none.
var settings = []struct {
	label, usual string
	of           func(p *plan.Plan) string
}{
	{"Goal", "", report.Goal},
	{"Budget", "", func(p *plan.Plan) string { return p.Budget().Format(p.Currency) }},
	{"Vendors' terms", "", report.Terms},
	{"Flight", "", func(p *plan.Plan) string { return report.Flight(&p.Request) }},
	{"Days on air", "Every day", func(p *plan.Plan) string { return report.Weekdays(&p.Request) }},
	{"Hours on air", "Any", func(p *plan.Plan) string { return report.Hours(p.Request.Hours) }},
	{"Daypart length", "Whole day", func(p *plan.Plan) string { return report.SlotLength(p.Result.SlotMinutes) }},
	{"Billing", report.Billing(dataset.Standard), func(p *plan.Plan) string { return report.Billing(p.Request.Billing) }},
	{"Production costs", report.FixedCosts(plan.FixedCostsCharged), func(p *plan.Plan) string { return report.FixedCosts(p.Request.FixedCosts) }},
	{"Only billboards", "All", func(p *plan.Plan) string { return cmp.Or(report.LocalTo(p).Selectors(p.Request.Only), "All") }},
	{"Stores", "0", func(p *plan.Plan) string { return format.Integer(len(p.Request.Places)) }},
	{"Locks", "0", func(p *plan.Plan) string { return format.Integer(len(p.Request.Include)) }},
	{"Exclusions", "0", func(p *plan.Plan) string { return format.Integer(len(p.Request.Exclude)) }},
	{"Target group", "", report.TargetGroup},
	{"Counting", "", ofAudience(report.Counting)},
	{"Planned for", "", ofAudience(func(p *plan.Plan) string {
		if p.Result.Basis.Expected {
			return "The population"
		}
		return "The sample"
	})},
	{"Overlap (an estimate)", "", report.Overlap},
	{"Method", "Automatic", func(p *plan.Plan) string { return report.Method(p.Result.Method) }},
}

// ofAudience leaves a setting blank for a plan that has no audience to apply it to.
func ofAudience(of func(*plan.Plan) string) func(*plan.Plan) string {
	return func(p *plan.Plan) string {
		if p.Result.Basis.SampledPeople == 0 {
			return ""
		}
		return of(p)
	}
}

func settingRows(plans []*plan.Plan) (rows []FigureRow) {
	for _, setting := range settings {
		row := FigureRow{Label: setting.label}
		for _, p := range plans {
			row.Cells = append(row.Cells, setting.of(p))
		}
		if slices.ContainsFunc(row.Cells, func(text string) bool { return text != setting.usual }) {
			rows = append(rows, row)
		}
	}
	return rows
}
