package export

import (
	"cmp"
	"math"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/plan"
	"zonereach/internal/report"
)

func (b planBook) addZones() {
	type zone = plan.ZoneResult
	result := b.plan.Result
	unit := result.Basis.Unit
	columns := []column[zone]{
		{"Zone", formatText, func(z zone) any { return z.Name }, "Whole plan"},
		{"Minimum (" + string(unit) + ")", b.influence, func(z zone) any { return z.MinInfluence }, nil},
		{b.influenceHeader(), b.influence, func(z zone) any { return z.Influence }, result.Influence},
		{"Most possible (" + string(unit) + ")", b.influence, func(z zone) any { return z.MaxInfluence }, nil},
		{"Cost", b.money, func(z zone) any { return z.Cost }, result.Cost},
		{"Billboards", formatWhole, func(z zone) any { return z.Billboards }, len(result.Billboards)},
		{"Status", formatText, func(z zone) any { return report.ZoneStatus(z, unit) }, nil},
	}
	if span := result.InfluenceRange; span != nil {
		columns = append(columns, column[zone]{"Range", formatText, func(z zone) any { return report.Range(z.Influence, z.InfluenceRange) }, report.Range(result.Influence, span)})
	}
	if report.HasResidents(result) {
		columns = append(columns,
			column[zone]{"Residents reached", b.influence, func(z zone) any { return orBlank(z.ResidentsReached) }, nil},
			column[zone]{"Residents reached (%)", formatDecimal, func(z zone) any { return orBlank(z.ResidentsReachedPct) }, nil})
	}
	s := addTable(b.workbook, "Zones", columns, result.Zones)
	if len(result.Zones) == 0 {
		s.addParagraph("This plan has no zones.", note)
	} else {
		s.addParagraph("Each zone's figure is: "+strings.ToLower(report.ZoneLabel(result))+". "+report.ZonesNote(result), note)
	}
}

func (b planBook) addRules() {
	type rule = report.Standing
	rules := report.Standings(b.plan)
	if len(rules) == 0 {
		return
	}
	units := map[plan.Measure]string{plan.MeasureSpend: b.plan.Currency, plan.MeasureBillboards: "billboards", "": "metres"}
	s := addTable(b.workbook, "Rules", []column[rule]{
		{"Name", formatText, func(r rule) any { return r.Name }, nil},
		{"Rule", formatText, func(r rule) any { return r.Sentence }, nil},
		{"Minimum", formatFine, func(r rule) any { return orBlank(r.Min) }, nil},
		{"Maximum", formatFine, func(r rule) any { return orBlank(r.Max) }, nil},
		{"In this plan", formatFine, func(r rule) any { return r.Value }, nil},
		{"Unit", formatText, func(r rule) any { return units[r.Measure] }, nil},
		{"Group", formatText, func(r rule) any { return r.Group }, nil},
		{"Status", formatText, func(r rule) any { return r.Status }, nil},
	}, rules)
	s.addParagraph("A rule that holds for each vendor, zone or store, or each value of another column, shows the group that is nearest to its limit, or furthest past it.", note)
}

func (b planBook) addSpend() {
	type share struct {
		by string
		plan.Spend
	}
	result := b.plan.Result
	var rows []share
	for _, spend := range result.ByVendor {
		rows = append(rows, share{"Vendor", spend})
	}
	for _, spend := range result.ByFormat {
		rows = append(rows, share{"Format", spend})
	}
	if len(rows) == 0 {
		return
	}
	addTable(b.workbook, "Spend", []column[share]{
		{"By", formatText, func(s share) any { return s.by }, nil},
		{"Name", formatText, func(s share) any { return cmp.Or(s.Name, report.NotNamed) }, nil},
		{"Cost", b.money, func(s share) any { return s.Cost }, nil},
		{"Share of cost", formatShare, func(s share) any { return s.Cost.Float() / max(result.Cost, dataset.Cents(1)).Float() }, nil},
		{"Billboards", formatWhole, func(s share) any { return s.Billboards }, nil},
		{b.influenceHeader() + " (added)", b.influence, func(s share) any { return s.Influence }, nil},
	}, rows)
}

func (b planBook) addStores() {
	type store = plan.PlaceResult
	result := b.plan.Result
	if len(result.Places) == 0 {
		return
	}
	ofNearest := func(value func(*plan.NearestBillboard) any) func(store) any {
		return func(s store) any {
			if s.Nearest == nil {
				return nil
			}
			return value(s.Nearest)
		}
	}
	near := report.LocalTo(b.plan).Distance(result.NearPlacesM)
	addTable(b.workbook, "Stores", []column[store]{
		{"Store", formatText, func(s store) any { return cmp.Or(s.Name, report.NotNamed) }, nil},
		{"Billboards near it", formatWhole, func(s store) any { return s.Billboards }, nil},
		{"Cost", b.money, func(s store) any { return s.Cost }, nil},
		{"Nearest billboard", formatText, ofNearest(func(n *plan.NearestBillboard) any { return cmp.Or(n.Name, n.ID) }), nil},
		{"Its number", formatWhole, ofNearest(func(n *plan.NearestBillboard) any { return n.Number }), nil},
		{"Distance (m)", formatWhole, ofNearest(func(n *plan.NearestBillboard) any { return math.Round(n.DistanceM) }), nil},
	}, result.Places).addParagraph("Near is within "+near+". A billboard that is near two stores counts for each.", note)
}

func orBlank(value *float64) any {
	if value == nil {
		return nil
	}
	return *value
}
