package export_test

import (
	"bytes"
	"encoding/json"
	"io"
	"testing"
	"time"

	"zonereach/internal/dataset"
	"zonereach/internal/plan"
)

const (
	hostileName = `=HYPERLINK("x") <b>Café</b> & co`
	totalCost   = 5150.75
	totalReach  = 1000.5
)

const zonesJSON = `{"type": "FeatureCollection", "features": [
	{"properties": {"name": "@Centre <i>", "min_share": 0.5, "circle": {"lat": 40.7, "lon": -74, "radius_m": 900}},
	 "geometry": {"type": "Polygon", "coordinates": [
		[[-74.1, 40.6], [-73.9, 40.6], [-73.9, 40.8], [-74.1, 40.8], [-74.1, 40.6]],
		[[-74.09, 40.61], [-74.08, 40.62], [-74.08, 40.61], [-74.09, 40.61]],
		[[-74.07, 40.61], [-74.06, 40.62], [-74.06, 40.61], [-74.07, 40.61]]]}},
	{"properties": {"name": "Islands", "min_influence": 25}, "geometry": {"type": "MultiPolygon", "coordinates": [
		[[[-73, 40], [-72, 40], [-72, 41], [-73, 40]]], [[[-71, 40], [-70, 40], [-70, 41], [-71, 40]]]]}},
	{"properties": {"name": "Harbour", "exclude": true},
	 "geometry": {"type": "Polygon", "coordinates": [[[-75, 40], [-74.5, 40], [-74.5, 41], [-75, 40]]]}}]}`

func hours(start, end int) dataset.Window {
	return dataset.Window{Start: dataset.Clock(60 * start), End: dataset.Clock(60 * end)}
}

// solved returns a plan with three slots of one billboard that join over midnight, one apart from them, and a static billboard.
func solved(t *testing.T) (*plan.Plan, *dataset.Dataset) {
	t.Helper()
	from, to := dataset.Date(20577), dataset.Date(20604)
	d := &dataset.Dataset{
		Name: "Spring rate card", Timezone: "America/New_York",
		Audience: &dataset.Audience{Kind: dataset.AudiencePoints, Unit: dataset.UnitPeople, People: 1200, Rows: 9000, Dates: []dataset.DateCount{{Date: from}, {Date: to}}},
		Inventory: &dataset.Inventory{Currency: "EUR", ExtraColumns: []string{"Cost", "Postcode", "Height", "=Note"}, Billboards: []dataset.Billboard{
			{ID: "0042", Offers: []dataset.Offer{{Window: dataset.WholeDay, Period: dataset.PerWeek, Extra: []dataset.Cell{{Text: "net"}, {Text: "07030"}, {Text: "-3.5"}, {Text: "+1 555"}}}}},
			{ID: "B2", Offers: []dataset.Offer{{Window: dataset.WholeDay, Period: dataset.PerSlot, Extra: []dataset.Cell{{Text: "gross"}, {Text: "10001"}, {Text: "12"}}}}},
		}},
	}
	request := plan.NewRequest()
	request.Budget, request.SlotMinutes = 6000_00, 120
	request.Include = []plan.SlotRef{{BillboardID: "B2"}}
	request.Exclude = []plan.SlotRef{{BillboardID: "0042", Start: new(dataset.Clock(600))}}
	if err := json.Unmarshal([]byte(zonesJSON), &request.Zones); err != nil {
		t.Fatal(err)
	}
	return &plan.Plan{
		Name: hostileName, Currency: "EUR", Status: plan.Done, CreatedAt: time.Date(2026, 6, 1, 9, 30, 0, 0, time.UTC), Request: request,
		Result: &plan.Result{
			Outcome: plan.Met, Influence: totalReach, Cost: 5150_75, FixedCostsNotIncluded: 300_00, SlotMinutes: 120,
			Basis:    plan.Basis{Unit: dataset.UnitPeople, Windows: 1, PerFlight: true, From: &from, To: &to, Days: 28, SampledPeople: 1200, TotalWeight: 5000},
			Warnings: []plan.Warning{{Code: "thin_sample", Message: "The sample is thin."}},
			Zones: []plan.ZoneResult{
				{Name: "@Centre <i>", MinInfluence: 400, Influence: 700, Cost: 1150_75}, {Name: "Islands", MinInfluence: 25, Influence: 310, Cost: 4000_00},
				{Name: "Harbour", Excluded: true},
			},
			Slots: []plan.Slot{
				{BillboardID: "0042", Window: hours(0, 2), Cost: 300_25, Influence: 400.25},
				{BillboardID: "B2", Window: dataset.WholeDay, Cost: 4000_00, Influence: 300, Locked: true},
				{BillboardID: "0042", Window: hours(22, 24), Cost: 300_25, Influence: 150},
				{BillboardID: "0042", Window: hours(8, 10), Cost: 250_00, Influence: 100},
				{BillboardID: "0042", Window: hours(2, 4), Cost: 300_25, Influence: 50.25},
			},
			Billboards: []plan.ChosenBillboard{
				{ID: "0042", Number: 1, VendorUnit: "0042", Name: hostileName, Lat: 40.7, Lon: -74.0021, Zones: []int{0}, Slots: 4, Cost: 1150_75, Influence: 700.5, FixedCostNotIncluded: 300_00},
				{ID: "B2", Number: 7, VendorUnit: "B2", Lat: 40.2, Lon: -72.1, Zones: []int{1}, Slots: 1, Cost: 4000_00, Influence: 300},
			},
		},
	}, d
}

type format func(io.Writer, *plan.Plan, *dataset.Dataset) error

func written(t *testing.T, write format, p *plan.Plan, d *dataset.Dataset) []byte {
	t.Helper()
	var file bytes.Buffer
	if err := write(&file, p, d); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

// briefed is solved with two vendors, dates, a store, rules and a production cost that the budget pays.
func briefed(t *testing.T) (*plan.Plan, *dataset.Dataset) {
	t.Helper()
	p, d := solved(t)
	request, result, boards := &p.Request, p.Result, d.Inventory.Billboards
	d.Inventory.Sources = []dataset.Source{{Vendor: "../Alpha"}, {Vendor: "Bravo"}}
	boards[0].Vendor, boards[0].VendorUnit, boards[0].Offers[0].Price = "../Alpha", "LED_1920_x1080_A", 900_75
	boards[1].Vendor, boards[1].VendorUnit, boards[1].Offers[0].Price, boards[1].FixedCost = "Bravo", "007", 3750_00, 250_00
	for i := range boards {
		result.Billboards[i].Vendor, result.Billboards[i].VendorUnit = boards[i].Vendor, boards[i].VendorUnit
	}
	request.StartDate, request.Places, request.SpacingM = new(dataset.Date(20878)), []plan.Place{{Name: "Store 1"}}, 300
	request.Rules = []plan.Rule{{Each: "vendor", Measure: plan.MeasureSpend, MaxShare: new(0.7)}}
	result.Rules = []plan.RuleResult{{Measure: plan.MeasureSpend, Max: new(4200.0), Value: 4000, Group: "Bravo", Met: true}}
	result.ByVendor = []plan.Spend{{Name: "Bravo", Cost: 4000_00, Billboards: 1}, {Name: "../Alpha", Cost: 1150_75, Billboards: 1}}
	result.Slots[1].FixedCost, result.ClosestPairM = 250_00, new(171_000.0)
	result.Billboards[0].NearestPlace = &plan.NearestPlace{Name: "Store 1", DistanceM: 340.4}
	return p, d
}
