package sample

import (
	"bytes"
	"encoding/csv"
	"io"
	"math"
	"reflect"
	"slices"
	"strconv"
	"testing"
	"time"

	"zonereach/internal/dataset"
	"zonereach/internal/geo"
)

var small = Size{Billboards: 50, People: 70, Points: 1003, Days: 9, Seed: 4}

func rowsOf(t *testing.T, write func(io.Writer) error) [][]string {
	t.Helper()
	var file bytes.Buffer
	if err := write(&file); err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(&file).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows[1:]
}

func TestTheSeedDecidesTheCity(t *testing.T) {
	first := Generate(small).Dataset()
	if !reflect.DeepEqual(first, Generate(small).Dataset()) {
		t.Error("the same size gave two cities")
	}
	other := small
	other.Seed++
	second := Generate(other).Dataset()
	if reflect.DeepEqual(first.Inventory, second.Inventory) || reflect.DeepEqual(first.Audience, second.Audience) {
		t.Error("another seed gave the same city")
	}
}

func TestEveryJunctionCanBeReached(t *testing.T) {
	n := streets()
	for junction, metres := range n.metres[0] {
		if math.IsInf(metres, 1) {
			t.Errorf("no way leads to %v", n.places[junction])
		}
	}
}

func TestAudienceDescribesItsRows(t *testing.T) {
	for _, size := range []Size{Default, Showcase, small, {People: 2, Points: 900, Days: 1, Billboards: 1, Tracks: true}, {Billboards: 1, People: 1, Points: 1, Days: 1}} {
		d := Generate(size).Dataset()
		if err := d.Check(); err != nil {
			t.Fatal(err)
		}
		people, dates, rows := map[int32]bool{}, map[dataset.Date]int{}, 0
		for _, chunk := range *d.Audience.Chunks.(*dataset.MemoryChunks) {
			for i, person := range chunk.Person {
				people[person] = true
				dates[chunk.Time[i].Date()]++
				rows++
			}
		}
		if a := d.Audience; rows != size.Points || a.Rows != rows || len(people) != size.People || a.People != len(people) {
			t.Errorf("%+v has %d rows of %d people, and says %d of %d", size, rows, len(people), a.Rows, a.People)
		}
		for _, date := range d.Audience.Dates {
			if dates[date.Date] != date.Points {
				t.Errorf("%v holds %d points, not %d", date.Date, dates[date.Date], date.Points)
			}
		}
		if len(d.Audience.Dates) != size.Days || d.Audience.Dates[0].Date.String() != "2026-05-04" {
			t.Errorf("dates are %v", d.Audience.Dates)
		}
		if count := len(d.Audience.SamplePlaces); count > dataset.MaxSamplePlaces || count < min(rows, dataset.MaxSamplePlaces/2) {
			t.Errorf("%d sample places for %d rows", count, rows)
		}
		if len(d.Inventory.Positions()) != size.Billboards {
			t.Errorf("identifiers repeat in %+v", size)
		}
	}
}

func TestRushHoursAndWeekends(t *testing.T) {
	var byHour [24]int
	var byDay [7]int
	for seen := range Generate(Default).points() {
		byHour[seen.time.Clock()/60]++
		byDay[seen.time.Date().Weekday()]++
	}
	if min(byHour[8], byHour[17]) < 2*byHour[11] || byHour[3] > byHour[11] {
		t.Errorf("no rush hours in %v", byHour)
	}
	if 3*byDay[time.Sunday] > 2*byDay[time.Tuesday] {
		t.Errorf("no weekend in %v", byDay)
	}
}

func TestTracksAreJourneysAlongTheStreets(t *testing.T) {
	var last point
	legs := 0
	for seen := range Generate(Size{Billboards: 1, People: 300, Points: 15_000, Days: 28, Tracks: true}).points() {
		if seen.person == last.person && seen.time-last.time == fixEvery && geo.Distance(seen.place, last.place) < 12*fixEvery {
			legs++
		}
		last = seen
	}
	if legs < 13_000 {
		t.Errorf("only %d of 15,000 points follow another by a minute's drive", legs)
	}
}

func TestFilesHoldTheDataset(t *testing.T) {
	city := Generate(small)
	d := city.Dataset()
	boards := rowsOf(t, city.WriteBillboards)
	for i, b := range d.Inventory.Billboards {
		if want := []string{b.ID, b.Name, number(b.Lat), number(b.Lon), b.Offers[0].Price.String(), "week"}; !slices.Equal(boards[i][:6], want) {
			t.Fatalf("billboard row %v, want %v", boards[i], want)
		}
	}
	points, chunk := rowsOf(t, city.WriteAudience), (*d.Audience.Chunks.(*dataset.MemoryChunks))[0]
	for i, person := range chunk.Person {
		when := time.Unix(int64(chunk.Time[i]), 0).UTC().Format("2006-01-02T15:04:05")
		if want := []string{"p" + strconv.Itoa(int(person)), number(chunk.Lat[i]), number(chunk.Lon[i]), when}; !slices.Equal(points[i], want) {
			t.Fatalf("point row %v, want %v", points[i], want)
		}
	}
}

func TestAPointHasAFewBillboardsNearIt(t *testing.T) {
	for _, billboards := range []int{Default.Billboards, 2000, 20_000} {
		d := Generate(Size{Billboards: billboards, People: 4000, Points: 4000, Days: 7}).Dataset()
		index := geo.NewIndex(d.Inventory.Places(), 100)
		var near []int32
		for _, place := range d.Audience.SamplePlaces {
			near = index.Near(near, place)
		}
		mean := float64(len(near)) / float64(len(d.Audience.SamplePlaces))
		t.Logf("%d billboards: %.1f near a point", billboards, mean)
		if mean < 1 || mean > 6 {
			t.Fail()
		}
	}
}

func TestZonesAreValidAndHoldBillboards(t *testing.T) {
	city := Generate(Default)
	places := city.inventory().Places()
	zones := Request().Zones
	for _, n := range []int{1, 7, 50, Default.Billboards} {
		grid := city.GridZones(n)
		if len(grid) != n {
			t.Errorf("asked for %d zones, got %d", n, len(grid))
		}
		zones = append(zones, grid...)
	}
	for _, zone := range zones {
		if err := zone.Shape.Validate(); err != nil || !slices.ContainsFunc(places, zone.Shape.Contains) {
			t.Errorf("%s is invalid or empty: %v", zone.Name, err)
		}
	}
}

func BenchmarkDefaultDataset(b *testing.B) {
	for b.Loop() {
		Generate(Default).Dataset()
	}
}
