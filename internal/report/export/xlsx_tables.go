package export

import (
	"slices"

	"zonereach/internal/dataset"
	"zonereach/internal/report"
)

const fixedCostHeader = "Fixed costs not included"

func (r planBook) addZones() {
	result := r.plan.Result
	unit := result.Basis.Unit
	t := table{columns: []column{
		{"Zone", formatText, "Whole plan"},
		{"Minimum (" + string(unit) + ")", r.influence, nil},
		{report.InfluenceLabel(unit), r.influence, result.Influence},
		{"Most possible (" + string(unit) + ")", r.influence, nil},
		{"Cost", r.money, result.Cost.Float()},
		{"Billboards", formatWhole, len(result.Billboards)},
		{"Status", formatText, nil},
	}}
	for _, zone := range result.Zones {
		t.rows = append(t.rows, []any{
			zone.Name, zone.MinInfluence, zone.Influence, zone.MaxInfluence, zone.Cost.Float(), zone.Billboards, report.ZoneStatus(zone, unit),
		})
	}
	s := r.addTable("Zones", t)
	s.row++
	if len(result.Zones) == 0 {
		s.addParagraph("This plan has no zones.", note)
	} else {
		s.addParagraph(report.ZonesNote, note)
	}
}

// purchase is a row of the buy list or of the bookings.
type purchase struct {
	booking
	fixedCostNotIncluded dataset.Cents
}

func (r planBook) addBuyList() {
	rows := make([]purchase, len(r.list.slots))
	for i, slot := range r.list.slots {
		rows[i] = purchase{booking{slot.Window, []*boughtSlot{slot}}, slot.fixedCostNotIncluded}
	}
	r.addPurchases("Buy list", rows, "One row per slot, best value first. Each row shows what the slot adds to those above it.")
}

func (r planBook) addBookings() {
	var rows []purchase
	for _, board := range r.list.boards {
		fixed := board.FixedCostNotIncluded
		for _, run := range board.bookings {
			rows, fixed = append(rows, purchase{*run, fixed}), 0
		}
	}
	r.addPurchases("Bookings", rows, "The buy list again, with a billboard's back-to-back slots as one booking. An end before the start is on the next day.")
}

func (r planBook) addPurchases(name string, rows []purchase, explanation string) {
	result := r.plan.Result
	t := table{columns: []column{
		{"Billboard ID", formatText, "Total"}, {"Name", formatText, nil}, {"Zones", formatText, nil},
		{"Start", formatText, nil}, {"End", formatText, nil}, {"Slots", formatWhole, len(result.Slots)},
		{"Cost", r.money, result.Cost.Float()}, {report.InfluenceLabel(result.Basis.Unit) + " (added)", r.influence, result.Influence},
		{"Cost basis", formatText, nil}, {"Locked", formatText, nil},
		{"Latitude", formatDegrees, nil}, {"Longitude", formatDegrees, nil},
	}}
	vendorCells := make([][]string, len(rows))
	for i, row := range rows {
		board := row.slots[0].board
		cost, influence := row.totals()
		t.rows = append(t.rows, []any{
			board.ID, board.Name, board.zoneNames, row.Start.String(), row.End.String(), len(row.slots), cost.Float(), influence,
			costBasis(row.slots...), yesOrNo(anyLocked(row.slots...)), board.Lat, board.Lon,
		})
		vendorCells[i] = vendorCellsOf(row.slots)
	}
	if !r.plan.Request.Flight().AllWeek() {
		t.columns = append(t.columns, column{"Days on air", formatText, nil})
		for i := range rows {
			t.rows[i] = append(t.rows[i], report.Weekdays(&r.plan.Request))
		}
	}
	if slices.ContainsFunc(rows, func(row purchase) bool { return row.fixedCostNotIncluded > 0 }) {
		t.columns = append(t.columns, column{fixedCostHeader, r.money, result.FixedCostsNotIncluded.Float()})
		for i, row := range rows {
			t.rows[i] = append(t.rows[i], row.fixedCostNotIncluded.Float())
		}
	}
	t.addVendorColumns(r.list, vendorCells)
	s := r.addTable(name, t)
	s.row++
	s.addParagraph(explanation+" "+report.Costs(r.plan, r.dataset), note)
}
