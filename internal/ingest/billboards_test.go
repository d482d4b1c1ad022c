package ingest_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest"
)

// placed gives each row an identifier (A, B, …) and a place in New York, before the columns under test.
func placed(header string, rows ...string) string {
	separator := ","
	if strings.Contains(header, ";") {
		separator = ";"
	}
	text := strings.Join([]string{"id", "lat", "lon", header}, separator) + "\n"
	for i, row := range rows {
		text += strings.Join([]string{string(rune('A' + i)), fmt.Sprint("40.7", i), "-74.01", row}, separator) + "\n"
	}
	return text
}

// priced are the options for a file with no prices.
func priced() ingest.BillboardOptions {
	return ingest.BillboardOptions{Price: new(dataset.Cents(500)), PricePeriod: dataset.PerWeek}
}

type columns = map[string]string

type billboardCase struct {
	name, data string
	options    ingest.BillboardOptions
	want       string
	warnings   []string
}

func checkBillboards(t *testing.T, pick func(dataset.Billboard) any, cases []billboardCase) {
	t.Helper()
	for _, test := range cases {
		t.Run(test.name, func(t *testing.T) {
			inventory, report := readBillboards(t, test.data, test.options)
			same(t, "result", each(inventory, pick), test.want)
			warns(t, ingest.Unanswered(report), test.warnings...)
		})
	}
}

func TestPrices(t *testing.T) {
	type options = ingest.BillboardOptions
	checkBillboards(t, price, []billboardCase{
		{"to the nearest cent, and 0 allowed", placed("price,price_period", "10.005,slot", "10.0049,Hourly", "0,4 Weeks"), options{}, "10.01/slot 10.00/hour 0.00/4weeks", []string{"a price of 0"}},
		{"one for all", placed("owner", "x"), priced(), "5.00/week", nil},
		{"the file's own goes first", placed("Daily rate", "7"), priced(), "7.00/day", []string{"price given was not used", "period given (week) was not used"}},
		{"the header overruled", placed("Daily rate", "7"), options{PricePeriod: "week", Columns: columns{"price_period": ""}}, "7.00/week", nil},
		{"the column unused", placed("Daily rate", "7"), options{Price: new(dataset.Cents(1)), PricePeriod: "slot", Columns: columns{"price": ""}}, "0.01/slot", nil},
		{"a blank period takes the planner's", placed("price,price_period", "1,day", "2,"), options{PricePeriod: "day"}, "1.00/day 2.00/day", nil},
		{"the period in the cell", placed("Rate", "$100/week", "$400 per month", "$9"), options{}, "100.00/week 400.00/month", []string{"Row 4 was skipped because the price's period"}},
		{"a booking's length is not the price's period", placed("Weekly rate,Period", "100,4 weeks"), options{}, "100.00/week", nil},
		{"the column decides a comma", placed("Weekly rate;x", "1.250;", "980,50;"), options{}, "1250.00/week 980.50/week", nil},
		{"the column decides a point", placed("Weekly rate;x", "1.250;", "980.5;"), options{}, "1.25/week 980.50/week", []string{"read with three decimals"}},
		{"the coordinates decide", "id;lat;lon;Weekly rate\nA;48,1;11,5;1.250\n", options{Currency: "EUR"}, "1250.00/week", nil},
		{"the planner decides", placed("Weekly rate", "1.250"), options{DecimalMark: ingest.DecimalComma}, "1250.00/week", nil},
		{"a computed price", placed("Weekly rate", "12.346"), options{}, "12.35/week", []string{"Taken as: 1.250 is a little over one"}},
		{"thousands in the header", placed("Weekly rate ($000)", "1.5"), options{}, "1500.00/week", []string{"multiplied by 1000"}},
		{"columns that agree", placed("Weekly rate,4 Week Rate,CPM,Total Cost", "100,400,3,999"), options{}, "100.00/week", nil},
		{"columns that nearly agree", placed("Weekly rate,Weekly cost", append(slices.Repeat([]string{"1,1"}, 9), "1,2")...), options{},
			strings.TrimSpace(strings.Repeat("1.00/week ", 10)), []string{"“Weekly rate” was used, and differs from “Weekly cost” in 1 row"}},
		{"the planner's column", placed("Gross weekly,Net weekly", "100,85"), options{Columns: columns{"price": "net  WEEKLY"}}, "85.00/week", nil},
		{"bad prices", placed("Weekly rate", "1", "POA", "-5", "", "0.001"), options{}, "1.00/week 0.00/week",
			[]string{"2 rows were skipped because the price is not an amount of money: rows 3 (“POA”) and 4", "Row 5 was skipped because the price is blank", "In row 6, the price rounds to 0"}},
		{"an unquoted thousands comma", placed("Weekly rate,notes", "900,", "800,", "1,200,x", "1,200,", "700,,"), options{}, "900.00/week 800.00/week 700.00/week",
			[]string{"2 rows were skipped because the row has more cells"}},
		{"a second table", placed("Weekly rate", "1") + "id,lat,lon,Monthly rate\nZ,40.7,-74.1,9\n", options{}, "1.00/week", []string{"Row 4 was skipped because the row belongs to a second table"}},
	})
}

func TestRefusalsNameTheCause(t *testing.T) {
	type options = ingest.BillboardOptions
	for _, test := range []struct {
		data         string
		options      options
		code, phrase string
	}{
		{placed("owner", "x"), options{}, "price_needed", "no price"},
		{placed("price", "1"), options{}, "price_period_needed", "never guessed"},
		{placed("Annual rate", "1"), options{}, "price_period_needed", "“Annual rate” names a period that we do not have"},
		{placed("price,price_period", "1,year"), options{}, "price_period_needed", "“year”"},
		{placed("Weekly rate", "call", "POA"), options{}, "no_rows", "In 2 of 2 rows, starting with row 2, the price is not an amount"},
		{placed("Weekly rate", "1.250", "980"), options{}, "ambiguous_decimal_mark", "“1.250” in the column “Weekly rate”"},
		{placed("Weekly rate,Monthly rate", "100,100"), options{}, "ambiguous_column", "“Weekly rate” and “Monthly rate”"},
		{placed("Weekly rate", "$1", "€1"), options{}, "currency_conflict", "row 2 says USD, but row 3 says EUR"},
		{placed("Weekly rate (GBP)", "1"), options{Currency: "usd"}, "currency_conflict", "the currency given says USD, but the header “Weekly rate (GBP)” says GBP"},
		{placed("impressions", "100"), priced(), "impressions_period_needed", "“impressions”"},
		{placed("probability", "35", "50", "1"), priced(), "bad_probability", "2 of 3 rows"},
		{placed("start", "08:00"), priced(), "missing_column", "both a start and an end"},
		{"id,address\nA,1 Main St\n", priced(), "missing_column", "no latitude and longitude"},
		{"id,Easting,Northing\nA,530034,180381\n", priced(), "projected_coordinates", "projected"},
		{"id,the_geom\nA,POINT (983671.2 201230.8)\n", priced(), "projected_coordinates", "projected"},
		{"id;lat;lon\nA;5105341;372518\n", priced(), "projected_coordinates", "lost their decimal mark"},
		{"id;lat;lon\nA;4.071.101.312;-7.400.214.755\n", options{Columns: columns{"lat": "lat"}}, "no_rows", "grouped like thousands"},
		{placed("x", "1"), options{Columns: columns{"price": "Rate"}}, "unknown_column", "no column “Rate”"},
		{placed("x", "1"), options{Columns: columns{"rate": "x"}}, "unknown_column", "Ours are id, name"},
		{placed("x", "1"), options{Currency: "dollars"}, "bad_option", "ISO code"},
		{placed("x", "1"), options{PricePeriod: "year"}, "bad_option", "price_period"},
		{placed("x", "1"), options{Probability: new(1.5)}, "bad_option", "probability"},
	} {
		_, _, err := tryBillboards(t, test.data, test.options)
		refused(t, err, test.code, test.phrase)
	}
}

func TestCurrency(t *testing.T) {
	for _, test := range []struct{ data, given, want string }{
		{placed("Weekly rate", "1"), "", "USD"},
		{placed("Weekly rate", "1"), "chf", "CHF"},
		{placed("Weekly rate", "£1", "2"), "", "GBP"},
		{placed("Weekly rate", "$1"), "CAD", "CAD"},
		{placed("Weekly rate", "$1", "AU$2"), "", "AUD"},
		{placed("Weekly rate,Currency", "1 kr,NOK"), "", "NOK"},
		{placed("Weekly rate,Production", "1,€5"), "", "EUR"},
	} {
		inventory, report := readBillboards(t, test.data, ingest.BillboardOptions{Currency: test.given})
		same(t, "currency", inventory.Currency, test.want)
		warns(t, ingest.Unanswered(report))
	}
	inventory, report := readBillboards(t, placed("Weekly rate", "¥100"), ingest.BillboardOptions{})
	same(t, "currency", inventory.Currency, "JPY")
	warns(t, ingest.Unanswered(report), "JPY and CNY. Which is it? You can also give another. Taken as: The prices are in JPY")
}

func TestFixedCosts(t *testing.T) {
	checkBillboards(t, func(b dataset.Billboard) any { return b.FixedCost }, []billboardCase{
		{"ours", placed("fixed_cost", "150.5", ""), priced(), "150.50 0.00", nil},
		{"added up", placed("Production Cost,Install Fee", "$600,$250", "included,TBD"), priced(), "850.00 0.00",
			[]string{"In row 3, the production cost is not an amount", "“Install Fee”, a cost such as “TBD” is not one amount"}},
		{"a total is not added again", placed("Production,Install,Production & Install", "1,2,3"), priced(), "3.00", nil},
	})
}

func TestProbabilityRules(t *testing.T) {
	with := func(probability *float64, fullSize float64) ingest.BillboardOptions {
		options := priced()
		options.Probability, options.FullSize = probability, fullSize
		return options
	}
	checkBillboards(t, probability, []billboardCase{
		{"the column goes first", placed("probability,size", "0.2,1", "35%,2"), with(new(0.9), 0), "0.2 0.35", []string{"probability given was not used"}},
		{"then the one given", placed("size", "1", "2"), with(new(0.9), 0), "0.9 0.9", nil},
		{"then area over the largest", placed("size", "200", "800", "400"), priced(), "0.25 1 0.5", nil},
		{"or over full_size, at most 1", placed("size", "200", "800"), with(nil, 400), "0.5 1", nil},
		{"or else a half", placed("probability,size", ",", ",large"), priced(), "0.5 0.5", nil},
		{"a percent header", placed("Probability (%)", "35", "50%"), priced(), "0.35 0.5", nil},
		{"blank takes the median", placed("probability", "0.2", "", "0.3", "0.5", "0.9"), priced(), "0.2 0.4 0.3 0.5 0.9", []string{"In row 3, the probability is blank"}},
		{"out of range is skipped", placed("probability", "0.2", "1.2", "1"), priced(), "0.2 1", []string{"Row 3 was skipped because the probability"}},
		{"a blank size takes the median", placed("size", "100", "", "200", "400"), priced(), "0.25 0.5 0.5 1", []string{"In row 3, the size is blank"}},
		{"a blank width takes the median width", placed("width,height", "2,1", "4,2", ",1"), priced(), "0.25 1 0.375", []string{"In row 4, the size is blank"}},
		// 10 ft × 10 ft is 3.048 m × 3.048 m.
		{"mixed units", placed("size", "10' x 10'", "3.048 x 6.096 m", `"120"" x 60"""`), priced(), "0.5 1 0.25", nil},
		{"units in the headers", placed("Width (m),Height (cm)", "6,300", "3,300"), with(nil, 36), "0.5 0.25", nil},
		{"a giant", placed("size", "10", "10", "1000"), priced(), "0.01 0.01 1", []string{"only 0.01, because each billboard's area is divided by that of the largest billboard, “C”"}},
		{"pixels", placed("width,height", "1080,1920", "1080,960"), priced(), "1 0.5", []string{"look like pixels"}},
	})
	inventory, _ := readBillboards(t, placed("size", "200", "800"), priced())
	same(t, "rule", inventory.Probability, dataset.ProbabilityRule{Source: dataset.ProbabilityFromSize, FullSize: 800, ScaleSetBy: "B"})
}

func TestInfluenceAndImpressions(t *testing.T) {
	withAudience := priced()
	withAudience.HasAudience = true
	daily := priced()
	daily.ImpressionsPeriod = dataset.PerDay
	checkBillboards(t, func(b dataset.Billboard) any {
		return fmt.Sprint(b.Offers[0].Influence, "/", b.Offers[0].Impressions, b.Offers[0].ImpressionsPeriod)
	}, []billboardCase{
		{"influence overrides impressions", placed("impressions,influence", "9,2.125"), priced(), "2.125/0", nil},
		{"a period column", placed("impressions,impressions_period", "9,week", "1.2k,month"), priced(), "0/9week 0/1200month", nil},
		{"the planner's period", placed("impressions", "9", ""), daily, "0/9day 0/0day", []string{"In row 3, the influence or impressions are blank"}},
		{"thousands", placed("4 Wk Imps (000s)", "410.2"), priced(), "0/4102004weeks", []string{"multiplied by 1000"}},
		{"an audience needs no period", placed("impressions", "9"), withAudience, "0/0", nil},
	})
}

func TestDigital(t *testing.T) {
	static, byFormat := priced(), priced()
	static.Digital, byFormat.Columns = new(false), columns{"digital": "Format"}
	mixed := placed("Format", "Digital Bulletin", "Poster")
	checkBillboards(t, func(b dataset.Billboard) any { return asJSON(t, b.Digital) }, []billboardCase{
		{"a column", placed("digital", "no", "false", "0", "static", "yes", "", "soon"), priced(), "false false false false true null null", []string{"In row 8, the digital column"}},
		{"one for the unmarked", placed("digital", "yes", ""), static, "true false", nil},
		{"the format says", mixed, priced(), "true false", nil},
		{"unless the planner does", mixed, static, "false false", nil},
		{"a bulletin with a loop is a screen", placed("Format,Spot length,Loop length", "Bulletin,8,64", "Bulletin,,"), priced(), "true false", nil},
		{"or its column is chosen", mixed, byFormat, "true false", nil},
	})
}

func TestALaterSlotIsHeldAgainstItsOwnBillboardsFirstRow(t *testing.T) {
	for _, cells := range []string{"9,no,100", "8,yes,100", "8,no,150"} {
		_, report := readBillboards(t, lines("id,lat,lon,start,end,size,digital,fixed_cost",
			"A,40.7,-74.1,07:00,08:00,4,yes,50", "B,40.8,-74.1,07:00,08:00,8,no,100",
			"A,40.7,-74.1,08:00,09:00,4,yes,50", "B,40.8,-74.1,08:00,09:00,,,", "B,40.8,-74.1,09:00,10:00,"+cells), priced())
		warns(t, ingest.Unanswered(report), "In row 6, the billboard's place")
	}
}

func TestListedSlots(t *testing.T) {
	inventory, report := readBillboards(t, lines("Slot no,Panel ID,lat,lon,Start time,End time,Price per slot,probability,daypart",
		"1,A,40.7,-74.1,22:00,02:00,10,0.2,night",
		"2,A,40.7,-74.1,07:00,07:60,20,0.9,morning",
		"3,A,40.7,-74.1,01:00,03:00,30,0.2,overlaps",
		"4,A,40.7,-74.1,07:00,08:00,40,0.2,repeats",
		"5,A,40.7,-74.1,8 AM,09:59:59,50,,touches",
		"6,B,40.8,-74.1,18:00,00:00,60,0.3,evening",
		"7,B,40.8,-74.1,09:00,09:00,70,0.3,empty",
		"8,B,40.8,-74.1,soon,10:00,80,0.3,bad"), ingest.BillboardOptions{})
	same(t, "slots", each(inventory, func(b dataset.Billboard) any {
		text := fmt.Sprint(b.ID, " ", b.Probability)
		for _, offer := range b.Offers {
			text += fmt.Sprint(" ", offer.Window, " ", offer.Price, " ", offer.Extra[1].Text)
		}
		return text
	}), "A 0.2 07:00–08:00 20.00 morning 08:00–10:00 50.00 touches 22:00–02:00 10.00 night B 0.3 18:00–24:00 60.00 evening")
	warns(t, ingest.Unanswered(report), "In row 3, the billboard's place, probability", "2 rows were skipped because the slot repeats or overlaps", "Row 8 was skipped", "Row 9 was skipped")

	_, report = readBillboards(t, placed("Hours From,Hours To", "06:00,22:00"), priced())
	warns(t, ingest.Unanswered(report), "may give the hours that each row sells")

	inventory, _ = readBillboards(t, placed("Start Date,End Date,From,To", "2026-05-04,2026-06-01,4 May 2026,1 June 2026"), priced())
	same(t, "a booking's dates", fmt.Sprint(inventory.Listed, len(inventory.ExtraColumns)), "false 4")
}

func TestIdentifiers(t *testing.T) {
	atOnePlace := func(header string, rows ...string) string {
		return header + ",lat,lon\n" + strings.Join(rows, ",40.7,-74.1\n") + ",40.7,-74.1\n"
	}
	byID := priced()
	byID.Columns = columns{"id": "id"}
	checkBillboards(t, id, []billboardCase{
		{"leftmost complete and unique", atOnePlace("Legacy ID,Site ID,Zip Code,Panel ID,Frame ID", ",S1,1,007,x", "9,S1,2,7,y"), priced(), "007 7", nil},
		{"none", atOnePlace("Face", "N", "S"), priced(), "2 3", []string{"row numbers stand in"}},
		{"a face of its own", atOnePlace("Face", "1042A", "1042B"), priced(), "1042A 1042B", nil},
		{"faces numbered apart", atOnePlace("Structure ID,Face ID", "S1,F1", "S1,F2"), priced(), "F1 F2", nil},
		{"two faces of a unit", atOnePlace("Unit,Facing", "7,N", "7,S"), priced(), "7-N 7-S", []string{"identified by it and “Facing”"}},
		{"the planner's repeated: the first wins", atOnePlace("id,name", "A,x", "A,y", "B,z"), byID, "A B", []string{"Row 3 was skipped because an earlier row has the same identifier (“A”)"}},
		{"a vendor's repeated", atOnePlace("Unit,name", "A,x", "A,y", "B,z", "B,z"), priced(), "A A (row 3) B", []string{"In row 3, an earlier, different row", "Row 5 was skipped", "could buy it twice"}},
		{"not the slots' own numbers", atOnePlace("id,billboard_id,start,end", "1,A,08:00,09:00", "2,A,09:00,10:00", "3,B,08:00,09:00"), priced(), "A B", nil},
		{"a numbered site", atOnePlace("Site,Face", "7,N", "7,S", "8,N"), priced(), "7-N 7-S 8-N", []string{"identified by it and “Face”"}},
		{"a described site", atOnePlace("Site,Unit", "1 Main St,A", "2 Main St,B"), priced(), "A B", nil},
		{"marked as text", atOnePlace("id", "'008", "'=A1", "'90s Diner"), priced(), "008 =A1 '90s Diner", nil},
		{"a blank", atOnePlace("id", "A", ""), priced(), "A row 3", []string{"In row 3, the identifier is blank"}},
		{"spoilt by a spreadsheet", atOnePlace("id", "1.23457E+11"), priced(), "1.23457E+11", []string{"cut short"}},
		{"a billboard called Total", atOnePlace("name,id", "Shell,A", "Total,B"), priced(), "A B", nil},
		{"a total of the coordinates", placed("x", "1", "1") + "TOTAL,81.41,-148.02,2\n", priced(), "A B", nil},
	})
}

func TestPlaces(t *testing.T) {
	checkBillboards(t, place, []billboardCase{
		{"swapped for certain", lines("id,lat,lon", "A,-118.2437,34.0522", "B,-74.0021,40.719"), priced(), "34.0522,-118.2437 40.7190,-74.0021", []string{"have been swapped"}},
		{"perhaps swapped", lines("id,lat,lon", "A,-74.0021,40.719"), priced(), "-74.0021,40.7190", []string{"Antarctic"}},
		{"one row swapped", lines("id,lat,lon", "A,34.1,-118.2", "B,-118.3,34.2", "C,34.3,-118.2"), priced(), "34.1000,-118.2000 34.2000,-118.3000 34.3000,-118.2000", []string{"In row 3, the latitude and longitude were the wrong way"}},
		{"a typo swaps nothing", lines("id,lat,lon", "A,40.7,-74.1", "B,140.7,-74.1"), priced(), "40.7000,-74.1000", []string{"Row 3 was skipped because the latitude or longitude is out of range"}},
		{"compass letters name the axes", lines("id,lat,lon", "A,74.1 W,40.7 N"), priced(), "40.7000,-74.1000", []string{"wrong way round"}},
		{"the header names the hemisphere", lines("id,Latitude (N),Longitude (W)", "A,40.7,74.1"), priced(), "40.7000,-74.1000", nil},
		{"longitude first by header", lines("id,lon_lat", `A,"-74.1, 40.7"`), priced(), "40.7000,-74.1000", nil},
		{"degrees beside a projection", lines("id,X,Y,Lat,Long", "A,983671,201230,40.7,-74.1"), priced(), "40.7000,-74.1000", nil},
		{"copies that agree", lines("id,Location,Lat,Long,the_geom", `A,"[-74.1, 40.7]",40.7,-74.1,POINT (-74.10001 40.70001)`), priced(), "40.7000,-74.1000", nil},
		{"missing", lines("id,lat,lon", "A,0,0", "B,,-74", "C,51.5,0"), priced(), "51.5000,0.0000", []string{"2 rows were skipped because the place is missing"}},
		{"far from the others", lines("id,lat,lon", "A,40.7,-74.1", "B,40.8,-74.1", "C,40.7,74.1"), priced(), "40.7000,-74.1000 40.8000,-74.1000 40.7000,74.1000", []string{"1 billboard is far from all the others"}},
	})
}

func TestAnAmbiguousPlaceCanBeSettled(t *testing.T) {
	data := lines("id,Station Latitude,Station Longitude,Entrance Latitude,Entrance Longitude,Weekly rate", "A,40.7,-74.1,40.701,-74.1,5")
	_, report, err := tryBillboards(t, data, ingest.BillboardOptions{})
	refused(t, err, "ambiguous_column", "“Station Latitude” with “Station Longitude”", "“Entrance Latitude”")
	same(t, "what the review offers", fmt.Sprint(report.Columns[2].Candidates, report.Columns[4].Header, len(report.Preview.Rows)), "[Station Latitude Entrance Latitude]Weekly rate1")

	inventory, _ := readBillboards(t, data, ingest.BillboardOptions{Columns: columns{"lat": "Entrance Latitude"}})
	same(t, "place", each(inventory, place), "40.7010,-74.1000")
}

type skippedList []ingest.SkippedRow

func (l *skippedList) Add(row ingest.SkippedRow) error {
	*l = append(*l, row)
	return nil
}

func (l *skippedList) Reset() error {
	*l = nil
	return nil
}

func TestManySkippedRowsAreSummedUpAndAllListed(t *testing.T) {
	options, all := priced(), &skippedList{}
	options.Skipped = all
	_, report := readBillboards(t, placed("x", "1")+strings.Repeat("Z1,north,-74,\n", 250), options)
	warns(t, ingest.Unanswered(report), "250 rows were skipped because the latitude or longitude cannot be read: rows 3 (“north, -74”), 4, 5, 6, 7 and 245 more.")
	same(t, "counts", fmt.Sprint(report.Rows, report.UsedRows, report.SkippedRows, len(report.Skipped), len(*all), report.Warnings[0].Row), "251 1 250 100 250 3")
	same(t, "last", (*all)[249], ingest.SkippedRow{Row: 252, Reason: "The latitude or longitude cannot be read (“north, -74”)."})
}
