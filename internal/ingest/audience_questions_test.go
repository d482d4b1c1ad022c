package ingest_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest"
)

func TestColumnsAndWordsThatQualifyATime(t *testing.T) {
	type options = ingest.AudienceOptions
	const day = "2026-05-04,"
	usual := func() []string { return at("2026-05-04 08:15", "2026-05-04 17:30") }
	checkAudiences(t, dataset.AudiencePoints, dataset.UnitPeople, []audienceCase{
		{"AM and PM apart", timed("date,time,half", day+"8:15,a.m.", day+"5:30,PM", day+"12:05,AM"), options{}, append(usual(), at("2026-05-04 00:05")...), nil},
		{"a peak's name is not one", timed("date,time,peak", day+"8:15,PM", day+"17:30,PM"), options{}, usual(), nil},
		{"parts", timed("Jahr,Monat,Tag,Stunde,Minute", "2026,Mai,4,8,15", "2026,5,4,17,30"), options{}, usual(), nil},
		{"an offset in the header", timed("Time (GMT+2)", "2026-05-04 14:15", "2026-05-04 23:30"), options{}, usual(), nil},
		{"a zone in the header", timed("time_pdt", "2026-05-04 05:15", "2026-05-04 14:30"), options{}, usual(), nil},
		{"a word that is also a zone", timed("date et heure", "2026-05-04 08:15", "2026-05-04 17:30"), options{Location: time.UTC}, usual(), nil},
		{"UTC in the date's header", timed("Date (UTC),Time", day+"12:15", day+"21:30"), options{}, usual(), nil},
		{"a zone for each row", timed("time,tz", "2026-05-04 07:15,America/Chicago", "2026-05-04 17:30,"), options{}, usual(), nil},
		{"a bare offset", timed("time,utc_offset", "2026-05-04 08:15,-240", "2026-05-04 17:30,-240"), options{}, usual(), []string{"“utc_offset” gives a time zone or an offset"}},
		{"local, but marked UTC", timed("local_time", "2026-05-04T08:15Z", "2026-05-04T17:30Z"), options{}, usual(), []string{"marked as UTC"}},
		{"the planner says local", timed("time", "2026-05-04T08:15Z", "2026-05-04T17:30+02:00"), options{TimesIn: ingest.TimesLocal}, usual(), nil},
		{"the planner names a zone", timed("time", "2026-05-04 13:15", "2026-05-04T21:30Z"), options{TimesIn: "Europe/London"}, usual(), nil},
		{"minutes by the header", timed("date,minutes after midnight", day+"495", day+"1050"), options{}, usual(), nil},
		{"minutes by the values", timed("date,time", day+"495", day+"1050"), options{}, usual(), []string{"read as minutes after midnight"}},
		{"seconds of the day", timed("date,second_of_day", day+"29700", day+"63000"), options{}, usual(), nil},
		{"decimal hours", timed("date,Hour (decimal)", day+"8.25", day+"17.5"), options{}, usual(), nil},
		{"bands", timed("date,hour", day+"08:15-09:00", day+"5:30-6pm"), options{}, usual(), nil},
		{"wide bands", timed("time", "2026-05-04 06:00-10:00"), options{}, at("2026-05-04 06:00"), []string{"bands of more than an hour"}},
		{"offsets are not bands", timed("date,time", day+"08:15-04:00", day+"17:30-04:00"), options{}, usual(), nil},
		{"past 24:00", timed("date,time", day+"25:10:00", day+"99:00:00"), options{}, at("2026-05-05 01:10"), []string{"cannot be read"}},
		{"a date stamped in UTC", timed("date,hour", "2026-05-03T22:00:00Z,8", "2026-05-03T22:00:00Z,17"), options{}, at("2026-05-04 08:00", "2026-05-04 17:00"), nil},
		{"an unknown header", timed("wann,updated_at", "2026-05-04 08:15,2026-06-01 10:00", "2026-05-04 17:30,2026-06-01 10:01"), options{}, usual(), nil},
		{"hours and minutes in kanji", timed("日時", "2026年5月4日8時15分", "2026年5月4日 午後5時30分"), options{}, usual(), nil},
		{"an unknown word", timed("Time (ship)", "2026-05-04 08:15", "2026-05-04 17:30"), options{}, usual(), []string{"“Time (ship)”, the words in brackets were not understood"}},
		{"a layout is understood", timed("Time (yyyy-mm-dd hh:mm)", "2026-05-04 08:15", "2026-05-04 17:30"), options{}, usual(), nil},
	})
	_, _, err := tryAudience(t, timed("time", "2026-05-04 08:15"), options{TimesIn: "Mars/Olympus"})
	refused(t, err, "bad_option", "audience_timezone")
}

func TestWeightsCountsAndHouseholds(t *testing.T) {
	const point, trip = ",40.5,-74.5,2026-05-04 08:10", "40.5,-74.5,40.6,-74.6,2026-05-04 08:10,2026-05-04 08:30,"
	const points, trips = ",lat,lon,time", "o_lat,o_lon,d_lat,d_lon,o_time,d_time,"
	for _, test := range []struct{ data, want, warning string }{
		{lines("hhid,person_id"+points, "1,1"+point, "2,1"+point, "1,1"+point), "2 people []", ""},
		{lines("user,household_weight,person_weight"+points, "a,10,100"+point), "1 people [100]", ""},
		{lines("user,weight (000s)"+points, "a,1.5"+point), "1 people [1500]", ""},
		{lines("user,weight_2025,weight_2026"+points, "a,1,2"+point), "1 people [1]", "may give the weight"},
		{lines("user,visits"+points, "a,4"+point), "1 people []", "may give the count"},
		{lines("user,zz"+points, "a,10.5"+point, "a,10.5"+point, "b,7.25"+point), "2 people []", "“zz” may give the"},
		{lines("user"+points, "a"+point, "#REF!"+point), "1 people []", "spreadsheet's error"},
		{lines(trips+"trips,weight", trip+"3,10", trip+"2,", trip+"<5,1"), "2 trips [30 2]", "number of trips is not a number"},
		{lines(trips+"passenger_count", trip+"3"), "1 trips []", ""},
		{lines(trips+"passengers", trip+"120"), "1 trips [120]", ""},
		{strings.ReplaceAll(lines(trips+"zz", trip+"120", trip+"4"), "08:10,2026-05-04 08:30", "08:00,2026-05-04 09:00"), "2 trips []", "“zz” may give the"},
	} {
		audience, report := readAudience(t, test.data, ingest.AudienceOptions{})
		same(t, test.data, fmt.Sprint(audience.People, " ", audience.Unit, " ", audience.Weights), test.want)
		warns(t, ingest.Unanswered(report), slices.DeleteFunc([]string{test.warning}, func(phrase string) bool { return phrase == "" })...)
	}
}

func TestWhatRealPeopleWouldNotGiveIsAskedAbout(t *testing.T) {
	// crowd writes 120 rows of 30 people, busy at 8 and 17 and a little in between.
	crowd := func(header string, row func(i, hour int) string) string {
		rows := []string{header}
		for i := range 120 {
			rows = append(rows, row(i, []int{8, 17, 8, 17, 12, 20}[i%6]))
		}
		return lines(rows...)
	}
	point := func(person any, i, hour int, zone string) string {
		return fmt.Sprintf("%v,%.4f,-73.9911,2026-05-%02d %02d:%02d%s", person, 40.7001+float64(i)/1e4, 4+i/30, hour, 1+i%50, zone)
	}
	const header = "person_id,lat,lon,time"
	for _, test := range []struct {
		code, data string
	}{
		{code: "", data: crowd(header, func(i, hour int) string { return point(i%30, i, hour, "") })},
		{code: "", data: crowd(header, func(i, _ int) string { return point(i%30, i, i%24, "") })},
		{code: "confirm.busy_nights", data: crowd(header, func(i, hour int) string { return point(i%30, i, hour, "Z") })},
		{code: "confirm.busy_nights", data: crowd(header, func(i, hour int) string { return point(i%30, i, (hour+9)%24, "") })},
		{code: "confirm.busy_nights", data: crowd(header, func(i, _ int) string { return point(i%30, i, []int{8, 3, 4, 12}[i%4], "") })},
		{code: "confirm.few_people", data: crowd("user,lat,lon,time,hashed_code", func(i, hour int) string { return point(i%2, i, hour, fmt.Sprint(",h", i%30)) })},
		{code: "columns.person_id", data: crowd("user,lat,lon,time,card_id", func(i, hour int) string { return point(i, i, hour, fmt.Sprint(",c", i%30)) })},
		{code: "confirm.shared_identifier", data: crowd(header, func(i, _ int) string {
			return fmt.Sprintf("%d,%.4f,-73.9911,2026-05-04 08:01:%02d", i%10, 40.5001+float64(i/10%2)/4, i/10)
		})},
		{code: "confirm.rounded_places", data: crowd(header, func(i, hour int) string {
			return fmt.Sprintf("%d,40.%02d,-73.99,2026-05-04 %d:00", i%30, 50+i%40, hour)
		})},
		{code: "date_order", data: timed("time", "03/04/2026 08:00")},
		{code: "timezone", data: timed("local_time", "2026-05-04T08:15Z")},
		{code: "timezone", data: timed("time,offset", "2026-05-04 08:15,-4")},
		{code: "columns.weight", data: timed("time,weight_a,weight_b", "2026-05-04 08:15,1,2")},
		{code: "columns.count", data: timed("time,count", "2026-05-04 08:15,3")},
	} {
		_, report := readAudience(t, test.data, ingest.AudienceOptions{})
		same(t, "questions", askedIn(report), test.code)
		checkAnswers(t, map[string]string{}, audienceReading(t, test.data))
	}
}

func TestParquetGivesWhatCSVDoes(t *testing.T) {
	points := append(generatedPoints(20_000, time.RFC3339), "nowhere,0,0,2026-03-01T08:00:00Z\nnever,40.5,-74.5,1970-01-01T00:00:00Z\nfar,140.5,-174.5,2026-03-01T08:00:00Z\n"...)
	fromText, textReport := readAudience(t, points, ingest.AudienceOptions{})
	stored := asParquet(t, points)
	fromParquet, report := readAudience(t, stored, ingest.AudienceOptions{})
	same(t, "the same rows", slices.Equal(rowsOf(fromParquet), rowsOf(fromText)), true)
	same(t, "skipped rows", report.SkippedRows, 3)
	for i, skipped := range report.Skipped {
		same(t, "the reason", skipped.Reason, textReport.Skipped[i].Reason)
	}

	twice, _ := readAudience(t, zipped("part-0.parquet", string(stored), "_SUCCESS", "", "part-1.parquet", string(stored)), ingest.AudienceOptions{})
	same(t, "a zip of parts", slices.Equal(rowsOf(twice), slices.Concat(rowsOf(fromText), rowsOf(fromText))), true)
}

func TestEachGPXTrackIsAPerson(t *testing.T) {
	const track = `<trk><name>Morning ride</name><trkseg><trkpt lat="40.5" lon="-74.5"><time>2026-05-04T12:15:00Z</time></trkpt></trkseg></trk>`
	audience, report := readAudience(t, zipped("a.gpx", "<gpx>"+track+track+"</gpx>", "b.gpx", "<gpx>"+track+"</gpx>"), ingest.AudienceOptions{})
	sameRows(t, audience, "0 40.5 -74.5 2026-05-04 08:15", "1 40.5 -74.5 2026-05-04 08:15", "2 40.5 -74.5 2026-05-04 08:15")
	warns(t, ingest.Unanswered(report), "2 sheets or files")
}

func TestRoutesAndFormulasAreNamedAsTheCause(t *testing.T) {
	_, _, err := tryAudience(t, lines("trip_id,time,geometry", `1,2026-05-04 08:15,"LINESTRING (-74.0021 40.719, -73.9911 40.7359)"`), ingest.AudienceOptions{})
	refused(t, err, "missing_column", "a whole route in each cell of “geometry”")

	book, err := os.ReadFile("testdata/formulas-never-calculated.xlsx")
	must(t, err)
	_, report := readAudience(t, book, ingest.AudienceOptions{})
	same(t, "with formulas for weights", askedIn(report), "confirm.not_read")
	_, _, err = tryAudience(t, book, ingest.AudienceOptions{Columns: columns{"person_id": "weight"}})
	refused(t, err, "no_rows", "formulas in column E were never calculated")
}

func TestFewNumbersWithinHouseholdsAreStillPeople(t *testing.T) {
	rows := []string{"SAMPNO,PERNO,start_time,o_lat,o_lon,d_lat,d_lon"}
	for trip := range 120 {
		rows = append(rows, fmt.Sprintf("%d,%d,2026-05-04 08:15,40.711,-74.001,40.752,-73.983", 7000+trip/4, 1+trip%2))
	}
	audience, _ := readAudience(t, lines(rows...), ingest.AudienceOptions{})
	same(t, "the audience", fmt.Sprint(audience.People, " ", audience.Unit), "60 people")
}

func TestRoughFixesAreAskedAbout(t *testing.T) {
	for name, want := range map[string][]string{
		"horizontal_accuracy": {"“horizontal_accuracy”, many points are said to be over 200 m out"},
		"accuracy (ft)":       nil,
		"vertical_accuracy":   nil,
	} {
		audience, report := readAudience(t, timed("time,"+name, "2026-05-04 08:15,12.5", "2026-05-04 17:30,500"), ingest.AudienceOptions{})
		same(t, name+": rows", audience.Rows, 2)
		warns(t, ingest.Unanswered(report), want...)
	}
}
