package ingest_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest"
)

type audienceCase struct {
	name, data     string
	options        ingest.AudienceOptions
	want, warnings []string
}

func checkAudiences(t *testing.T, kind dataset.AudienceKind, unit dataset.Unit, cases []audienceCase) {
	t.Helper()
	for _, test := range cases {
		t.Run(test.name, func(t *testing.T) {
			audience, report := readAudience(t, test.data, test.options)
			same(t, "kind and unit", fmt.Sprint(audience.Kind, " ", audience.Unit), fmt.Sprint(kind, " ", unit))
			sameRows(t, audience, test.want...)
			warns(t, ingest.Unanswered(report), test.warnings...)
		})
	}
}

// timed gives each row the same person and place, before the columns under test.
func timed(header string, rows ...string) string {
	return "person_id,lat,lon," + header + "\np,40.5,-74.5," + strings.Join(rows, "\np,40.5,-74.5,") + "\n"
}

// at returns the rows that timed gives at these times.
func at(times ...string) []string {
	for i := range times {
		times[i] = "0 40.5 -74.5 " + times[i]
	}
	return times
}

func TestTimes(t *testing.T) {
	type options = ingest.AudienceOptions
	london, _ := time.LoadLocation("Europe/London")
	checkAudiences(t, dataset.AudiencePoints, dataset.UnitPeople, []audienceCase{
		{"only zoned times are converted", timed("time", "2026-07-01 12:00", "2026-07-01T12:00:00Z", "1782907200", "2026-01-01T03:00+01:00"), options{},
			at("2026-07-01 12:00", "2026-07-01 08:00", "2026-07-01 08:00", "2025-12-31 21:00"), nil},
		{"repeated points are kept", timed("time", "2026-07-01 12:00", "2026-07-01 12:00"), options{}, at("2026-07-01 12:00", "2026-07-01 12:00"), nil},
		{"the header names UTC", timed("time_utc", "2026-07-01 12:00"), options{}, at("2026-07-01 08:00"), nil},
		{"a zone in its own column", timed("time,timezone", "2026-07-01 12:00,UTC"), options{}, at("2026-07-01 08:00"), nil},
		{"the wrong time zone", timed("time", "2026-07-01T12:00:00Z"), options{Location: time.UTC}, at("2026-07-01 12:00"), []string{"hours away from where the people are"}},
		{"date and time apart", timed("Date,Time", "14.03.2026,08:15", "2026-03-15 00:00:00,5:40 PM"), options{}, at("2026-03-14 08:15", "2026-03-15 17:40"), nil},
		{"a date and an hour", timed("day,hour", "20260314,8"), options{}, at("2026-03-14 08:00"), nil},
		{"a date and figures", timed("date,time", "46095,63000", "46095,171500", "46095,1500"), options{}, at("2026-03-14 06:30", "2026-03-14 17:15", "2026-03-14 00:15"), nil},
		{"copies that agree", timed("utc_timestamp,local_time,date,hour,updated_at", "1782907200,2026-07-01 08:00,2026-07-01,8,2026-08-01 10:00"), options{}, at("2026-07-01 08:00"), nil},
		{"only dates", timed("date", "2026-07-01"), options{}, at("2026-07-01 00:00"), []string{"no time of day"}},
		{"only midnights", timed("time", "2026-07-01 00:00:00"), options{}, at("2026-07-01 00:00"), []string{"exactly midnight"}},
		{"one date settles the column", timed("time", "03/04/2026 08:00", "13/04/2026 08:00"), options{}, at("2026-04-03 08:00", "2026-04-13 08:00"), nil},
		{"assumed by the place", timed("time", "03/04/2026 08:00"), options{}, at("2026-03-04 08:00"), []string{"Taken as: 03/04/27 is March 4"}},
		{"assumed by another", lines("person_id,lat,lon,time", "a,51.5,-0.1,03/04/2026 08:00"), options{Location: london}, []string{"0 51.5 -0.1 2026-04-03 08:00"}, []string{"Taken as: 03/04/27 is 3 April"}},
		{"assumed by the span", timed("time", "03/04/2026 08:00", "05/04/2026 08:00"), options{}, at("2026-04-03 08:00", "2026-04-05 08:00"), []string{"Taken as: 03/04/27 is 3 April"}},
		{"the planner's order", timed("time", "03/04/2026 08:00"), options{DateOrder: ingest.DayFirst}, at("2026-04-03 08:00"), nil},
		{"bad times", timed("time", "2026-07-01 12:00", "", "soon", "08:15", "2026-07-01 12:00 IST", "1970-01-01T00:00:00Z"), options{}, at("2026-07-01 12:00"),
			[]string{"2 rows were skipped because the time is blank", "cannot be read", "has no date", "could mean several"}},
	})
	_, report := readAudience(t, timed("time", "03.04.2026 08:00"), options{})
	same(t, "order for the review", fmt.Sprint(report.DateOrder, " ", report.DateOrderAssumed), "day_first false")
}

func TestTrips(t *testing.T) {
	const both = "2026-05-04 08:50,2026-05-04 09:10,40.5,-74.5,40.6,-74.6"
	ends := []string{"0 40.5 -74.5 2026-05-04 08:50", "0 40.6 -74.6 2026-05-04 09:10"}
	type options = ingest.AudienceOptions
	checkAudiences(t, dataset.AudienceTrips, dataset.UnitTrips, []audienceCase{
		{"bikes", lines("ride_id,started_at,ended_at,start_lat,start_lng,end_lat,end_lng,member_casual", "r1,"+both+",member"), options{}, ends, nil},
		{"older bikes", lines("starttime,stoptime,start station latitude,start station longitude,end station latitude,end station longitude,bikeid,usertype,Member",
			both+",7,Subscriber,Yes"), options{}, ends, nil},
		{"taxis", lines("VendorID,tpep_pickup_datetime,tpep_dropoff_datetime,pickup_latitude,pickup_longitude,dropoff_latitude,dropoff_longitude,trip_time_in_secs", "2,"+both+",1200"), options{}, ends, nil},
		{"centroids", lines("Taxi ID,Trip Start Timestamp,Trip End Timestamp,Pickup Centroid Location,Dropoff Centroid Location",
			"t,2026-05-04 08:50,2026-05-04 09:10,POINT (-74.5 40.5),POINT (-74.6 40.6)"), options{}, ends, nil},
		{"a survey", lines("o_time,d_time,o_lat,o_lon,d_lat,d_lon", both), options{}, ends, nil},
		{"one date, past midnight", lines("date,departure time,arrival time,origin_lat,origin_lon,dest_lat,dest_lon", "2026-05-04,23:50,00:10,40.5,-74.5,40.6,-74.6"), options{},
			[]string{"0 40.5 -74.5 2026-05-04 23:50", "0 40.6 -74.6 2026-05-05 00:10"}, nil},
		{"no end time", lines("pickup_datetime,pickuplon,pickuplat,dropofflon,dropofflat", "2026-05-04 08:50,-74.5,40.5,-74.6,40.6"), options{},
			[]string{ends[0], "0 40.6 -74.6 2026-05-04 08:50"}, []string{"no end time"}},
		{"one unusable end keeps the other", lines("start_time,end_time,start_lat,start_lon,end_lat,end_lon",
			"2026-05-04 08:50,2026-05-04 09:10,40.5,-74.5,0,0", ",2026-05-04 09:10,40.5,-74.5,40.6,-74.6", "2026-05-04 08:50,2026-05-04 09:10,,,,"), options{},
			[]string{ends[0], "1 40.6 -74.6 2026-05-04 09:10"}, []string{"In 2 rows, one end of the trip", "Row 4 was skipped"}},
	})
	checkAudiences(t, dataset.AudienceTrips, dataset.UnitPeople, []audienceCase{
		{"with riders", lines("rider_id,start_time,end_time,start_lat,start_lon,end_lat,end_lon", "a,"+both, "a,"+both), options{}, slices.Concat(ends, ends), nil},
	})
}

func TestExposureTables(t *testing.T) {
	type options = ingest.AudienceOptions
	checkAudiences(t, dataset.AudienceTable, dataset.UnitPeople, []audienceCase{
		{"the first of a pair wins", lines("billboard_id,person_id,probability", "007,a,0.5", "007,b,25%", "007,a,0.9", "8,a,1", "8,b,1.5"), options{},
			[]string{"0 007 0.5 00:00", "1 007 0.25 00:00", "0 007 0.5 00:00", "0 8 1 00:00"}, []string{"In row 4, an earlier row gives the same billboard and person", "Row 6 was skipped"}},
		{"times of day", lines("Panel ID,Device ID,Probability %,Time", "A,a,50,8:15 PM", "A,a,50,2026-07-01T12:00:00Z", "A,a,50,24:00", "A,a,50,12:00Z", "A,a,50,"), options{},
			[]string{"0 A 0.5 20:15", "0 A 0.5 08:00", "0 A 0.5 00:00"}, []string{"a zone or offset but no date", "the time is blank"}},
	})
	for data, want := range map[string]bool{"billboard_id,person_id,probability,hour\nA,a,1,8": true, "billboard_id,person_id,probability,date,time\nA,a,1,2026-05-04,": false} {
		audience, _ := readAudience(t, data, options{})
		same(t, "timed", audience.Timed, want)
	}
}

func TestPeopleAndWeights(t *testing.T) {
	const point = ",40.5,-74.5,2026-05-04 08:00"
	audience, report := readAudience(t, lines("user,weight,lat,lon,time", "007,2.5"+point, "7,"+point, "007,9"+point, "b,"+point, "b,0"+point, "c,-1"+point,
		",1"+point, "00000000-0000-0000-0000-000000000000,1"+point,
		"AAAAAAAA-0000-0000-0000-000000000000,4"+point, "aaaaaaaa-0000-0000-0000-000000000000,4"+point), ingest.AudienceOptions{})
	same(t, "people, points and weights", fmt.Sprint(audience.People, audience.Rows, audience.Weights, audience.Dates), "4 7 [2.5 1 0 4] [{2026-05-04 7}]")
	warns(t, ingest.Unanswered(report), "blank for 1 person", "In row 4, the person's weight differs", "Row 7 was skipped because the weight", "2 rows were skipped because the person's identifier")

	audience, _ = readAudience(t, lines("lat,lon,time", point[1:], point[1:]), ingest.AudienceOptions{Columns: columns{"person_id": ""}})
	same(t, "rows as trips", fmt.Sprint(audience.People, " ", audience.Unit, " ", audience.Weights == nil), "2 trips true")
}

func TestPeopleCalledAAndPAreNotTakenForTheHalvesOfTheDay(t *testing.T) {
	audience, _ := readAudience(t, lines("lat,lon,time,person_id", "40.7,-74,2026-05-04 08:00,a", "40.7,-74,2026-05-04 09:00,p"), ingest.AudienceOptions{})
	same(t, "people", audience.People, 2)
}

func TestAudienceRefusalsNameTheCause(t *testing.T) {
	for _, test := range []struct{ data, code, phrase string }{
		{lines("lat,lon,time", "40.5,-74.5,2026-05-04 08:00"), "missing_column", "which person"},
		{timed("speed", "5"), "missing_column", "no date and time"},
		{timed("time", "08:15"), "no_rows", "the time has no date"},
		{timed("time,created_at", "2026-05-04 08:00,2026-05-04 12:00"), "ambiguous_column", "“time” and “created_at”"},
		{timed("time,venue_lat,venue_lon", "2026-05-04 08:00,41,-74"), "ambiguous_column", "“venue_lat”"},
		{lines("person_id,x,y,time", "a,983671,201230,2026-05-04 08:00"), "projected_coordinates", "projected"},
		{lines("billboard_id,person_id", "A,a"), "missing_column", "no probability column"},
		{lines("billboard_id,person_id,probability", "A,a,7.13", "A,b,1.34", "A,c,1"), "bad_probability", "2 of 3 rows"},
	} {
		_, _, err := tryAudience(t, test.data, ingest.AudienceOptions{})
		refused(t, err, test.code, "The audience file", test.phrase)
	}
}

func TestNoMessageQuotesAnAudiencesCells(t *testing.T) {
	const good, header = "secret,40.5987,-74.5,2026-05-04 08:00,1", "person_id,lat,lon,time,weight"
	bad := []string{"secret,secret,-74.5,2026-05-04 08:00,1", "secret,440.5987,-74.5,2026-05-04 08:00,1", "secret,40.5987,-74.5,secret,1",
		"secret,40.5987,-74.5,2026-05-04 08:00 secret,1", "secret,40.5987,-74.5,2026-05-04 08:00,secret", good + ",secret"}
	files := []string{lines(slices.Concat([]string{header, good}, bad)...), lines(good, good), lines("secret,secret", "secret,secret")}
	for _, row := range bad {
		files = append(files, lines(header, row))
	}
	for _, data := range files {
		_, report, err := tryAudience(t, data, ingest.AudienceOptions{})
		if told := fmt.Sprint(err, report.Warnings, report.Skipped); told == "<nil> [] []" || strings.Contains(told, "secret") || strings.Contains(told, "5987") {
			t.Errorf("%q gives %s", data, told)
		}
	}
}

// The first 70,000 rows fill a chunk and several blocks, and can be read two ways. Only the last row tells which.
func TestALateRowChangesHowAColumnIsRead(t *testing.T) {
	for _, test := range []struct{ name, header, early, late, want string }{
		{"date order", "person_id,lat,lon,time", "a,40.5,-74.5,03/04/2026 08:00", "b,40.5,-74.5,13/04/2026 08:00", "0 40.5 -74.5 2026-04-03 08:00 []"},
		{"axes", "person_id,lat,lon,time", "a,-89.5,40.5,2026-05-04 08:00", "b,-90.5,40.5,2026-05-04 08:00", "0 40.5 -89.5 2026-05-04 08:00 []"},
		{"decimal mark", "person_id,lat,lon,time,weight", "a,40.5,-74.5,2026-05-04 08:00,1.250", `b,40.5,-74.5,2026-05-04 08:00,"2,5"`, "0 40.5 -74.5 2026-05-04 08:00 [1250 2.5]"},
		{"a pair's probability", "billboard_id,person_id,probability", "A,a,0.5", "A,a,0.9", "0 A 0.5 00:00 []"},
	} {
		t.Run(test.name, func(t *testing.T) {
			skipped := &skippedList{}
			audience, report := readAudience(t, lines(test.header, ",1,1")+strings.Repeat(test.early+"\n", 70_000)+test.late, ingest.AudienceOptions{Skipped: skipped})
			rows := rowsOf(audience)
			same(t, "first row and weights", fmt.Sprint(rows[0], " ", audience.Weights), test.want)
			same(t, "counts", fmt.Sprint(len(rows), audience.Rows, report.Rows, report.SkippedRows, len(*skipped)), "70001 70001 70002 1 1")
		})
	}
}

func TestALargeAudienceKeepsItsOrder(t *testing.T) {
	const rows = 2*dataset.ChunkRows + 1
	var text strings.Builder
	text.WriteString("person_id,lat,lon,time,note\n")
	for i := range rows {
		fmt.Fprintf(&text, "p%d,%g,-74.5,2026-05-04 08:00:00,\"two\nlines\"\n", i%1000, float64(i)/1e4)
	}
	text.WriteString("p1,,,2026-05-04 08:00:00,\n")
	var progress []float64
	audience, report := readAudience(t, text.String(), ingest.AudienceOptions{Progress: func(fraction float64) { progress = append(progress, fraction) }})
	same(t, "counts", fmt.Sprint(audience.People, audience.Rows, audience.Chunks.Count(), report.Skipped[0].Row), fmt.Sprint(1000, rows, 3, rows+2))
	for c, chunk := range *audience.Chunks.(*dataset.MemoryChunks) {
		for k, lat := range chunk.Lat {
			if i := c*dataset.ChunkRows + k; lat != float64(i)/1e4 || int(chunk.Person[k]) != i%1000 {
				t.Fatalf("row %d is person %d at %g", i, chunk.Person[k], lat)
			}
		}
	}
	for k, point := range audience.SamplePlaces {
		same(t, "sample place", point.Lat(), float64(64*k)/1e4)
	}
	same(t, "sample places", len(audience.SamplePlaces), 2049)
	same(t, "progress rises to 1", len(progress) > 10 && slices.IsSorted(progress) && progress[len(progress)-1] == 1, true)

	ctx, cancel := context.WithCancel(t.Context())
	_, _, err := ingest.Audience(ctx, ingest.FromBytes("a", []byte(text.String())), ingest.AudienceOptions{Progress: func(float64) { cancel() }}, nil)
	same(t, "cancelled", errors.Is(err, context.Canceled), true)
}

func TestCrosscheck(t *testing.T) {
	inventory, _ := readBillboards(t, lines("id,lat,lon", "007,40.7,-74.1", "8,40.8,-74.1"), priced())
	check := func(data string) ([]dataset.Warning, error) {
		audience, _ := readAudience(t, data, ingest.AudienceOptions{})
		return ingest.Crosscheck(inventory, audience)
	}
	for place, phrases := range map[string][]string{"40.71,-74.11": nil, "-74.1,40.7": {"swapped"}, "40.7,74.1": {"minus sign"}, "51.5,-0.1": {"same city"}} {
		warnings, err := check(lines("person_id,lat,lon,time", "a,"+place+",2026-05-04 08:00"))
		must(t, err)
		warns(t, warnings, phrases...)
	}
	warnings, err := check(lines("billboard_id,person_id,probability", "8,a,1", "9,a,1"))
	must(t, err)
	warns(t, warnings, "lacks 1 of the 2 billboards")
	_, err = check(lines("billboard_id,person_id,probability", "7,a,1"))
	refused(t, err, "unknown_billboards", "leading zeros")
}
