package main

import (
	"bytes"
	"compress/gzip"
	"encoding/csv"
	"fmt"
	"io"
	"maps"
	"net/http"
	"strconv"
	"sync"
	"testing"

	"github.com/paulmach/orb"

	"zonereach/internal/apptest"
	"zonereach/internal/dataset"
	"zonereach/internal/geo"
	"zonereach/internal/plan"
)

// sanFrancisco holds the rows of the public cab rides and signs, without their headers.
type sanFrancisco struct{ rides, signs [][]string }

func readSanFrancisco(b *testing.B) sanFrancisco {
	packed, err := gzip.NewReader(bytes.NewReader(readPublic(b, "sf", "rides.csv.gz")))
	must(b, err)
	rides, err := csv.NewReader(packed).ReadAll()
	must(b, err)
	signs, err := csv.NewReader(bytes.NewReader(readPublic(b, "sf", "signs.csv"))).ReadAll()
	must(b, err)
	return sanFrancisco{rides[1:], signs[1:]}
}

// moved returns the place of a row, whose second and third cells give it, in one of 36 copies of the city.
func moved(row []string, copyNumber int) orb.Point {
	lat, _ := strconv.ParseFloat(row[1], 64)
	lon, _ := strconv.ParseFloat(row[2], 64)
	return orb.Point{lon + 0.17*float64(copyNumber%6), lat + 0.15*float64(copyNumber/6)}
}

// upload lays out copies of the city, where every sign is a bulletin with no facing.
// The rides are repeated as new people, who are dealt out among those copies.
func (sf sanFrancisco) upload(b *testing.B, s *apptest.Server, cities, repeats int) string {
	signs := func(w io.Writer) error {
		_, err := fmt.Fprintln(w, "id,lat,lon,price,price_period,width_ft,height_ft,spot_s,loop_s")
		for city := 0; city < cities && err == nil; city++ {
			for _, sign := range sf.signs {
				at := moved(sign, city)
				_, err = fmt.Fprintf(w, "%s-%d,%.6f,%.6f,%s,week,48,14,%s,%s\n",
					sign[0], city, at.Lat(), at.Lon(), sign[3], sign[8], sign[9])
			}
		}
		return err
	}
	rides := func(w io.Writer) error {
		_, err := fmt.Fprintln(w, "person_id,lat,lon,time")
		for repeat := 0; repeat < repeats && err == nil; repeat++ {
			for _, fix := range sf.rides {
				ride, _ := strconv.Atoi(fix[0][1:])
				at := moved(fix, (ride+repeat)%cities)
				_, err = fmt.Fprintf(w, "%s-%d,%.5f,%.5f,%s\n", fix[0], repeat, at.Lat(), at.Lon(), fix[3])
			}
		}
		return err
	}
	return apptest.Decode[dataset.Summary](s.Send(cityUpload(b, s, signs, rides)).Expect(http.StatusCreated)).ID
}

func changed(request, changes object) object {
	request = maps.Clone(request)
	maps.Copy(request, changes)
	return request
}

// BenchmarkDefaults plans on real tracks with the default settings, and then times what a planner does next.
func BenchmarkDefaults(b *testing.B) {
	sf := readSanFrancisco(b)
	for _, c := range []struct {
		name                    string
		cities, repeats, budget int
	}{{"20000-billboards", 36, 27, 3_000_000}, {"559-billboards", 1, 30, 100_000}} {
		b.Run(c.name, func(b *testing.B) {
			s := apptest.Start(b, apptest.Options{})
			datasetID := sf.upload(b, s, c.cities, c.repeats)
			s = s.Restart()
			request := object{"dataset_id": datasetID, "budget": c.budget}
			report(b, "result-s", func() {
				var id string
				report(b, "first-plan-s", func() {
					id = s.Submit(request)
					awaitProgress(b, s, id, func(p *plan.Progress) bool { return p.Influence != nil })
				})
				if ended := s.Ended(id); ended.Result == nil {
					b.Fatalf("no plan was made: %+v", ended.Error)
				}
			})
			b.ReportMetric(peakMegabytes(s), "plan-peak-MB")
			timeChanges(b, s, request)
			reportPeakMemory(b, s)

			// Each repeat of the rides has 2.74 million passes, which is 7% past the second limit.
			for name, perRepeat := range map[string]int{"far": 1_000_000, "near": 2_560_000} {
				s.Terminate()
				limit := []string{"-max-exposure", strconv.Itoa(perRepeat * c.repeats)}
				s = apptest.Start(b, apptest.Options{DataDir: s.DataDir, Args: limit})
				for _, metric := range []string{name + "-refusal-s", "next-" + name + "-refusal-s"} {
					report(b, metric, func() {
						s.Call(http.MethodPost, "/previews", request).Expect(http.StatusUnprocessableEntity)
					})
				}
			}
		})
	}
}

// timeChanges times each change until its preview has come.
func timeChanges(b *testing.B, s *apptest.Server, request object) {
	path := fmt.Sprint("/datasets/", request["dataset_id"])
	card := func(sign int) {
		body := object{"billboard_id": fmt.Sprintf("S%d-0", sign), "request": request}
		s.Call(http.MethodPost, path+"/billboard", body).Expect(http.StatusOK)
	}
	preview := func(changes object) {
		s.Call(http.MethodPost, "/previews", changed(request, changes)).Expect(http.StatusOK)
	}
	report(b, "card-s", func() { card(0) })
	report(b, "20-cards-s", func() {
		var cards sync.WaitGroup
		for sign := range 20 {
			cards.Go(func() { card(sign) })
		}
		cards.Wait()
	})
	b.ReportMetric(peakMegabytes(s), "cards-peak-MB")
	report(b, "price-s", func() {
		s.Call(http.MethodPatch, path, `{"billboards": [{"id": "S0-0", "price": 600}]}`).Expect(http.StatusOK)
		preview(nil)
	})
	report(b, "radius-s", func() { preview(object{"radius_m": 250}) })
	daytime := []object{{"start": "07:00", "end": "19:00"}}
	// A preview needs the slots of the billboards in its zones: here of the first city's centre, and then of them all.
	for _, zone := range []struct {
		name    string
		degrees float64
	}{{"centre", 0.02}, {"everywhere", 2}} {
		zones := squareAround(b, orb.Point{-122.41, 37.785}, zone.degrees)
		report(b, "hours-"+zone.name+"-s", func() {
			preview(object{"zones": zones, "slot_minutes": 60, "hours": daytime})
		})
		report(b, "dayparts-"+zone.name+"-s", func() { preview(object{"zones": zones, "slot_minutes": 180}) })
		report(b, "flight-"+zone.name+"-s", func() { preview(object{"zones": zones, "flight_days": 1}) })
	}
}

func squareAround(b *testing.B, centre orb.Point, degrees float64) plan.Zones {
	shape, _, err := geo.NewShape(orb.MultiPolygon{centre.Bound().Pad(degrees).ToPolygon()})
	must(b, err)
	return plan.Zones{{Shape: shape}}
}
