package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"sync"
	"testing"
	"time"

	"github.com/klauspost/compress/gzip"

	"zonereach/internal/apptest"
	"zonereach/internal/dataset"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
	"zonereach/internal/sample"
)

func importCity(b *testing.B, s *apptest.Server, size sample.Size) plan.Request {
	city := sample.Generate(size)
	request := wholeCityRequest(city)
	request.DatasetID = apptest.Decode[dataset.Summary](s.Send(cityUpload(b, s, city.WriteBillboards, city.WriteAudience)).Expect(http.StatusCreated)).ID
	return request
}

// evenCity spreads 20,000 billboards and a million points over 20 km by 20, where a radius of 950 m is just within the limit on exposure.
func evenCity() (billboards, audience []byte) {
	random := rand.New(rand.NewPCG(1, 1))
	place := func() string {
		return fmt.Sprintf("%.5f,%.5f", 40.6+0.185*random.Float64(), -74.1+0.243*random.Float64())
	}
	billboards, audience = []byte("id,lat,lon,price,price_period,probability\n"), []byte("person_id,lat,lon,time\n")
	for board := range 20_000 {
		billboards = fmt.Appendf(billboards, "B%d,%s,%d,4weeks,0.3\n", board, place(), 300+random.IntN(2700))
	}
	for point := range 1_000_000 {
		audience = fmt.Appendf(audience, "p%d,%s,2026-05-%02d %02d:30\n", point%50_000, place(), 1+random.IntN(28), random.IntN(24))
	}
	return billboards, audience
}

// BenchmarkWideRadius times each phase of a plan on a million points.
func BenchmarkWideRadius(b *testing.B) {
	s := apptest.Start(b, apptest.Options{})
	city, even := importCity(b, s, wholeCity(1)), plan.NewRequest()
	billboards, audience := evenCity()
	even.DatasetID, even.Budget, even.SlotMinutes = s.Upload(billboards, audience, nil).ID, city.Budget, city.SlotMinutes
	for _, c := range []struct {
		request       plan.Request
		radius, limit float64
	}{{city, 400, 2}, {even, 100, 2}, {even, 950, 10}} {
		b.Run(fmt.Sprintf("%vm-%vs", c.radius, c.limit), func(run *testing.B) {
			s = s.Restart()
			request := c.request
			request.RadiusM, request.TimeLimitS = c.radius, &c.limit
			spent, last := map[plan.Phase]time.Duration{}, time.Now()
			began, id := last, s.Submit(request)
			for state := s.State(id); !state.Status.Ended(); state = s.State(id) {
				time.Sleep(20 * time.Millisecond)
				spent[state.Progress.Phase] += time.Since(last)
				last = time.Now()
			}
			whole := time.Since(began)
			if ended := s.Ended(id); ended.Result == nil {
				run.Fatal(ended.Error)
			}
			for _, phase := range []plan.Phase{plan.PhaseExposure, plan.PhaseSearching, plan.PhaseExplaining} {
				run.ReportMetric(spent[phase].Seconds(), string(phase)+"-s")
			}
			run.ReportMetric(0, "ns/op")
			run.ReportMetric(100*float64(spent[plan.PhaseExplaining])/float64(whole), "explaining-%")
			reportPeakMemory(run, s)
		})
	}
}

// shortRows is a billboard file of as many billboards, on a grid.
func shortRows(rows int) []byte {
	var file bytes.Buffer
	file.WriteString("id,lat,lon,price,price_period,influence\n")
	for row := range rows {
		fmt.Fprintf(&file, "%d,%.3f,%.3f,1,slot,%d\n", row, 40+float64(row/2000)/1000, -74+float64(row%2000)/1000, 1+row%7)
	}
	return file.Bytes()
}

// BenchmarkHeavyTogether starts at once three plans on 10 million points, an import of 2 million billboards,
// and four workbooks of 40,000 slots. They must all end, within the default budget of memory.
func BenchmarkHeavyTogether(b *testing.B) {
	s := apptest.Start(b, apptest.Options{})
	request, long := importCity(b, s, wholeCity(10)), plan.NewRequest()
	long.DatasetID, long.Budget, long.Method = s.Upload(shortRows(40_000), nil, nil).ID, 40_000_00, problem.Greedy
	exported, billboards := s.Solve(long).ID, shortRows(2_000_000)
	s = s.Restart()
	report(b, "all-s", func() {
		var heavy sync.WaitGroup
		for i := range 3 {
			own := request
			own.RadiusM, own.TimeLimitS = 100+float64(i), &[]float64{2, 3, 16}[i]
			heavy.Go(func() { s.Solve(own) })
		}
		heavy.Go(func() { s.Upload(billboards, nil, nil) })
		for range 4 {
			heavy.Go(func() { s.Call(http.MethodGet, "/plans/"+exported+"/export.xlsx", nil).Expect(http.StatusOK) })
		}
		heavy.Wait()
	})
	reportPeakMemory(b, s)
}

// BenchmarkLargestAudience imports and plans on 99 million points, which is just within the limit on rows.
// It has fewer billboards than the whole city and a quarter of the radius, to stay within that on exposure.
func BenchmarkLargestAudience(b *testing.B) {
	size := wholeCity(99)
	size.Billboards = 2000
	city, s := sample.Generate(size), apptest.Start(b, apptest.Options{})
	request := wholeCityRequest(city)
	request.RadiusM = 25
	upload := cityUpload(b, s, city.WriteBillboards, func(w io.Writer) error {
		packed, err := gzip.NewWriterLevel(w, gzip.BestSpeed)
		if err != nil {
			return err
		}
		return errors.Join(city.WriteAudience(packed), packed.Close())
	})
	report(b, "import-s", func() {
		request.DatasetID = apptest.Decode[dataset.Summary](s.Send(upload).Expect(http.StatusCreated)).ID
	})
	b.ReportMetric(peakMegabytes(s), "import-peak-MB")
	report(b, "result-s", func() { s.Solve(request) })
	reportPeakMemory(b, s)
}
