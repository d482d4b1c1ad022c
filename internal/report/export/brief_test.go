package export_test

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/xuri/excelize/v2"

	"zonereach/internal/campaign"
	"zonereach/internal/dataset"
	"zonereach/internal/geo"
	"zonereach/internal/plan"
	"zonereach/internal/report/export"
)

func sheetText(t *testing.T, book *excelize.File, sheet string) string {
	t.Helper()
	return strings.Join(slices.Concat(rowsOf(t, book, sheet)...), "|")
}

func wantAll(t *testing.T, text string, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			t.Errorf("want %q in %s", phrase, text)
		}
	}
}

func csvRows(t *testing.T, p *plan.Plan, d *dataset.Dataset) [][]string {
	t.Helper()
	rows, err := csv.NewReader(bytes.NewReader(written(t, export.CSV, p, d))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows
}

func TestNewColumnsComeLast(t *testing.T) {
	p, d := briefed(t)
	rows := csvRows(t, p, d)
	for i, want := range []string{
		"'=Note,first_date,last_date,nearest_place,nearest_place_m,vendor,vendor_unit,number", "'+1 555,2027-03-01,2027-03-28,Store 1,340,../Alpha,LED_1920_x1080_A,1",
	} {
		if got := strings.Join(rows[i][23:], ","); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	d.Inventory.ExtraColumns[3] = "Vendor"
	if rows = csvRows(t, p, d); slices.Contains(rows[0], "vendor") || rows[0][23] != "Vendor" || rows[2][23] != "Bravo" {
		t.Errorf("with a file's own Vendor column, got %q", rows)
	}
}

func TestTheWorkbookShowsWhatACostIsMadeOfAndTheRules(t *testing.T) {
	p, d := briefed(t)
	book := opened(t, written(t, export.XLSX, p, d))
	wantAll(t, sheetText(t, book, "Buy list"), "Rate|Rate period|Media cost|Production cost|First date", "3750|a slot|3750|250|46447|46474", "|LED_1920_x1080_A|", "4900.75|250")
	wantAll(t, sheetText(t, book, "Rules"), "No vendor over 70% of the budget||4200|4000|EUR|Bravo|Within the limit of €4,200", "Billboards at least 984 ft apart|300|")
	wantAll(t, sheetText(t, book, "Spend"), "Vendor|Bravo|4000|0.776")
	wantAll(t, sheetText(t, book, "Assumptions"), "1 Mar – 28 Mar 2027 (28 days)", "Costs include €250 of production")
}

func TestEveryFormatCallsAnEstimateThatAndNamesItsImpressions(t *testing.T) {
	p, d := briefed(t)
	p.Result.Basis = plan.Basis{Unit: dataset.UnitPeople, ImpressionsColumn: "W25-54", Overlap: &plan.Overlap{DistanceM: 400, Frequency: 5.7}}
	p.Result.InfluenceRange, d.Audience = &[2]float64{712, 1390}, nil
	texts := []string{sheetText(t, opened(t, written(t, export.XLSX, p, d)), "Summary")}
	for _, write := range []format{export.CSV, export.GeoJSON, export.KML} {
		texts = append(texts, string(written(t, write, p, d)))
	}
	for _, text := range texts {
		wantAll(t, text, "Estimate", "0.25 mi", "5.7", "710 to 1,400", "W25-54")
	}
}

func ordersOf(p *plan.Plan, d *dataset.Dataset, details *plan.Proposal) export.OrderSet {
	return export.OrderSet{Plan: p, Details: details, Orders: campaign.Orders(plan.NewBuyList(p, d.Inventory), nil)}
}

func TestOrdersAddUpAndShowNothingElse(t *testing.T) {
	p, d := briefed(t)
	p.Name = "The €6,000 plan"
	var file bytes.Buffer
	proposal := &plan.Proposal{Advertiser: "=Acme", Campaign: "Spring", Notes: "For the client"}
	if err := ordersOf(p, d, proposal).WriteAll(&file); err != nil {
		t.Fatal(err)
	}
	orders := unzipped(t, file.Bytes())
	var sum float64
	for name, c := range map[string]struct{ other, row string }{
		"order-alpha.xlsx": {"Bravo|007", "LED_1920_x1080_A|" + hostileName + "|46447|46474|Every day|22:00–04:00|900.75|a week|900.75|300|1200.75"},
		"order-bravo.xlsx": {"Alpha|LED", "007|See latitude and longitude|46447|46474|Every day|All day|3750|a slot|3750|250|4000"},
	} {
		book := opened(t, orders[name])
		wantAll(t, sheetText(t, book, "Order"), "Advertiser: =Acme", "Flight: 1 Mar – 28 Mar 2027", c.row)
		for _, row := range rowsOf(t, book, "Order") {
			if len(row) > 11 && row[0] != "Total" {
				total, _ := strconv.ParseFloat(row[10], 64)
				sum += total
			}
		}
		for part, content := range unzipped(t, orders[name]) {
			if leak := regexp.MustCompile(`(?i)6,?000|budget|\breach|people|Islands|Store 1|client|>(` + c.other + `)`).Find(content); leak != nil {
				t.Errorf("%s of %s holds %q", part, name, leak)
			}
		}
	}
	if want := totalCost + p.Result.FixedCostsNotIncluded.Float(); len(orders) != 2 || sum != want {
		t.Errorf("%d orders add up to %v, want %v", len(orders), sum, want)
	}
}

func TestAnOrderSaysWhatIsBilledAndExplainsOnlyItsOwnHours(t *testing.T) {
	p, d := briefed(t)
	p.Request.Billing, p.Request.FlightDays = dataset.WholePeriods, 30
	for i := range p.Result.Slots {
		p.Result.Slots[i].BilledPeriods = 5
	}
	var file bytes.Buffer
	if err := ordersOf(p, d, &plan.Proposal{}).WriteAll(&file); err != nil {
		t.Fatal(err)
	}
	orders := unzipped(t, file.Bytes())
	wantAll(t, sheetText(t, opened(t, orders["order-alpha.xlsx"]), "Order"), "Rate period|Billed for|", "a week|5 weeks|", "past midnight")
	if allDay := sheetText(t, opened(t, orders["order-bravo.xlsx"]), "Order"); strings.Contains(allDay, "midnight") {
		t.Errorf("an order of whole days is %s", allDay)
	}
}

func unzipped(t *testing.T, file []byte) map[string][]byte {
	t.Helper()
	archive, err := zip.NewReader(bytes.NewReader(file), int64(len(file)))
	if err != nil {
		t.Fatal(err)
	}
	entries := map[string][]byte{}
	for _, entry := range archive.File {
		content, err := entry.Open()
		if err == nil {
			entries[entry.Name], err = io.ReadAll(content)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	return entries
}

func TestOrdersHaveSafeNamesOfTheirOwn(t *testing.T) {
	var set export.OrderSet
	for _, vendor := range []string{`..\A/b`, "A b", "a-b-2", "東京ガス", "Майя Лайт", "हिन्दी", "Décaux", "", "?"} {
		set.Orders = append(set.Orders, campaign.Order{Order: plan.Order{Vendor: vendor}})
	}
	want := "[order-a-b.xlsx order-a-b-2.xlsx order-a-b-2-2.xlsx order-東京ガス.xlsx order-майя-лайт.xlsx order-हिन्दी.xlsx " +
		"order-decaux.xlsx order.xlsx order-2.xlsx]"
	if got := set.Names(); fmt.Sprint(got) != want {
		t.Errorf("got %v, want %s", got, want)
	}
}

func TestOutlinesWindAsTheStandardsSayAndStopAtTheDateLine(t *testing.T) {
	p, d := solved(t)
	clockwise := orb.Ring{{179, -17}, {179, -16}, {181, -16}, {181, -17}, {179, -17}}
	hole := orb.Ring{{179.2, -16.8}, {179.4, -16.8}, {179.4, -16.6}, {179.2, -16.8}}
	shape, _, err := geo.NewShape(orb.MultiPolygon{{clockwise, hole}, {{{10, 0}, {10, 1}, {11, 1}, {10, 0}}}})
	if err != nil {
		t.Fatal(err)
	}
	p.Request.Zones[0].Shape = shape
	var file struct {
		Features []struct {
			Geometry struct{ Coordinates json.RawMessage }
		}
	}
	var polygons orb.MultiPolygon
	if err := json.Unmarshal(written(t, export.GeoJSON, p, d), &file); err != nil || json.Unmarshal(file.Features[0].Geometry.Coordinates, &polygons) != nil {
		t.Fatal(err)
	}
	if bound, area := polygons.Bound(), planar.Area(polygons); len(polygons) != 3 || bound.Left() != -180 || bound.Right() != 180 || area < 2.4799 || area > 2.4801 {
		t.Errorf("the zone is %v, with an area of %v", polygons, area)
	}
	for _, polygon := range polygons {
		for i, ring := range polygon {
			if (i == 0) != (ring.Orientation() == orb.CCW) {
				t.Errorf("ring %d of %v winds the wrong way", i, polygon)
			}
		}
	}
	if kml := string(written(t, export.KML, p, d)); strings.Contains(kml, "181,") || !strings.Contains(kml, "-179,-16") {
		t.Errorf("the KML is %s", kml)
	}
	if shape.Polygons()[1][0].Orientation() != orb.CW {
		t.Error("exporting changed the plan's own zone")
	}
}
