package export_test

import (
	"bytes"
	"encoding/csv"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/plan"
	"zonereach/internal/report/export"
)

func TestCSV(t *testing.T) {
	p, d := solved(t)
	const name = `"'=HYPERLINK(""x"") <b>Café</b> & co"`
	want := "\uFEFF" + strings.Join([]string{
		"billboard_id,name,lat,lon,zones,start,end,cost,influence,unit,currency,cost_basis,fixed_cost_not_included,locked,booking," +
			"flight_days,days_on_air,audience_from,audience_to,sampled_people,Cost (vendor),Postcode,Height,'=Note,vendor,vendor_unit,number",
		"0042," + name + ",40.7,-74.0021,'@Centre <i>,00:00,02:00,300.25,400.25,people,EUR,estimate,300.00,no,22:00-04:00,28,mon tue wed thu fri sat sun,2026-05-04,2026-05-31,1200,net,07030,-3.5,'+1 555,,0042,1",
		"B2,,40.2,-72.1,Islands,00:00,24:00,4000.00,300,people,EUR,listed price,0.00,yes,00:00-24:00,28,mon tue wed thu fri sat sun,2026-05-04,2026-05-31,1200,gross,10001,12,,,B2,7",
		"0042," + name + ",40.7,-74.0021,'@Centre <i>,22:00,24:00,300.25,150,people,EUR,estimate,0.00,no,22:00-04:00,28,mon tue wed thu fri sat sun,2026-05-04,2026-05-31,1200,net,07030,-3.5,'+1 555,,0042,1",
		"0042," + name + ",40.7,-74.0021,'@Centre <i>,08:00,10:00,250.00,100,people,EUR,estimate,0.00,no,08:00-10:00,28,mon tue wed thu fri sat sun,2026-05-04,2026-05-31,1200,net,07030,-3.5,'+1 555,,0042,1",
		"0042," + name + ",40.7,-74.0021,'@Centre <i>,02:00,04:00,300.25,50.25,people,EUR,estimate,0.00,no,22:00-04:00,28,mon tue wed thu fri sat sun,2026-05-04,2026-05-31,1200,net,07030,-3.5,'+1 555,,0042,1",
	}, "\r\n") + "\r\n"
	if got := string(written(t, export.CSV, p, d)); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestCSVWithDecimalCommasChangesNumbersAndNoText(t *testing.T) {
	p, d := solved(t)
	for _, offer := range d.Inventory.Billboards[0].Offers {
		offer.Extra[0].Text, offer.Extra[1].Number, offer.Extra[2].Number = "v1.2", new(7030.0), new(-3.5)
	}
	reader := csv.NewReader(bytes.NewReader(written(t, export.CSVWithDecimalCommas, p, d)))
	reader.Comma = ';'
	rows, err := reader.ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	wantAll(t, strings.Join(rows[1], "|"), "0042|'=HYPERLINK", "|40,7|-74,0021|", "|300,25|400,25|people|EUR|estimate|300,00|", "|v1.2|07030|-3,5|")
}

func TestEveryFormatNamesTheDaysOnAir(t *testing.T) {
	p, d := solved(t)
	p.Request.Weekdays = []plan.Weekday{"sun", "fri", "sat"}
	for name, write := range map[string]format{"CSV": export.CSV, "GeoJSON": export.GeoJSON, "KML": export.KML} {
		if got := bytes.Count(written(t, write, p, d), []byte("fri sat sun")); got < len(p.Result.Billboards) {
			t.Errorf("the %s names the days %d times", name, got)
		}
	}
	book, err := excelize.OpenReader(bytes.NewReader(written(t, export.XLSX, p, d)))
	if err != nil {
		t.Fatal(err)
	}
	// With days off, Friday's small hours are not the end of Friday's night, and are booked apart.
	for sheet, want := range map[string]int{"Buy list": 5, "Bookings": 4} {
		if cells, err := book.SearchSheet(sheet, "Fri–Sun"); err != nil || len(cells) != want {
			t.Errorf("%s names the days in %v (%v), want %d rows", sheet, cells, err, want)
		}
	}
}

func TestBackToBackSlotsAreOneBooking(t *testing.T) {
	for name, c := range map[string]struct {
		slots []dataset.Window
		want  []string
	}{
		"a gap":               {[]dataset.Window{hours(9, 10), hours(7, 8)}, []string{"09:00-10:00", "07:00-08:00"}},
		"the whole day":       {[]dataset.Window{hours(12, 24), hours(0, 12)}, []string{"00:00-24:00", "00:00-24:00"}},
		"a slot over 00:00":   {[]dataset.Window{hours(2, 5), hours(22, 2)}, []string{"22:00-05:00", "22:00-05:00"}},
		"round the clock":     {[]dataset.Window{hours(6, 18), hours(18, 6)}, []string{"06:00-06:00", "06:00-06:00"}},
		"only up to midnight": {[]dataset.Window{hours(1, 2), hours(23, 24)}, []string{"01:00-02:00", "23:00-24:00"}},
	} {
		p, d := solved(t)
		p.Result.Billboards, p.Result.Slots = p.Result.Billboards[:1], nil
		for _, window := range c.slots {
			p.Result.Slots = append(p.Result.Slots, plan.Slot{BillboardID: "0042", Window: window})
		}
		rows, err := csv.NewReader(bytes.NewReader(written(t, export.CSV, p, d))).ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		column := slices.Index(rows[0], "booking")
		if got := []string{rows[1][column], rows[2][column]}; !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func TestGuardFormula(t *testing.T) {
	for _, cell := range []string{"=1+1", "+1", "-1+1", "-A1", "-", "@SUM(A1)", "\t=1", "\r\n=1", "  =1", "\u200b=1", "＝1", "-1\n=2"} {
		if got := export.GuardFormula(cell); got != "'"+cell {
			t.Errorf("%q became %q", cell, got)
		}
	}
	for _, cell := range []string{"", "Café", "a=b", "-74.0021", "-74,0021", "-.5", "-1e-7", "-3%", "0042"} {
		if got := export.GuardFormula(cell); got != cell {
			t.Errorf("%q became %q", cell, got)
		}
	}
}

func TestFileName(t *testing.T) {
	p, _ := solved(t)
	for name, want := range map[string]string{
		"Café d'été, $25,000":       "zonereach-cafe-dete-25000.csv",
		"../..\\x\"; a=b\r\nSet: y": "zonereach-x-a-b-set-y.csv",
		"CON":                       "zonereach-con.csv",
		"東京":                        "zonereach-東京.csv", "?!": "zonereach-plan-2026-06-01-0930.csv",
		strings.Repeat("ab ", 100): "zonereach" + strings.Repeat("-ab", 20) + ".csv",
	} {
		p.Name = name
		if got := export.FileName(p, "csv"); got != want {
			t.Errorf("%q gave %q, want %q", name, got, want)
		}
	}
}

func TestPlansWithNothingInThem(t *testing.T) {
	for _, write := range []format{export.CSV, export.XLSX, export.GeoJSON, export.KML} {
		p, d := solved(t)
		p.Request.Zones, p.Result = nil, &plan.Result{Basis: p.Result.Basis}
		if len(written(t, write, p, d)) == 0 {
			t.Error("a plan that buys nothing gave an empty file")
		}
		p.Result = nil
		var file bytes.Buffer
		if err := write(&file, p, d); !fault.Is(err, fault.Conflict) || file.Len() > 0 {
			t.Errorf("an unsolved plan gave %v and %d bytes", err, file.Len())
		}
	}
}
