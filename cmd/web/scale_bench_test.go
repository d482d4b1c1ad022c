package main

import (
	"bufio"
	"fmt"
	"io"
	"mime/multipart"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"sync"
	"testing"
	"time"

	"zonereach/internal/apptest"
	"zonereach/internal/dataset"
	"zonereach/internal/plan"
	"zonereach/internal/sample"
)

// These benchmarks time the real binary from outside, once each. Run them with -benchtime 1x.

// report gives the seconds that some work takes as a metric.
func report(b *testing.B, metric string, work func()) {
	began := time.Now()
	work()
	b.ReportMetric(time.Since(began).Seconds(), metric)
	b.ReportMetric(0, "ns/op")
}

// reportPeakMemory gives the most that the server has ever had resident. Only Linux keeps that figure.
func reportPeakMemory(b *testing.B, s *apptest.Server) {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", s.PID()))
	if found := regexp.MustCompile(`VmHWM:\s*(\d+) kB`).FindSubmatch(status); found != nil {
		kilobytes, _ := strconv.ParseFloat(string(found[1]), 64)
		b.ReportMetric(kilobytes/1024, "peak-MB")
	}
}

// cityUpload writes a city's form to the disk, so that generating it is no part of the time.
func cityUpload(b *testing.B, s *apptest.Server, city *sample.City) *http.Request {
	file, err := os.Create(filepath.Join(b.TempDir(), "form"))
	must(b, err)
	buffered := bufio.NewWriter(file)
	form := multipart.NewWriter(buffered)
	for name, write := range map[string]func(io.Writer) error{"billboards": city.WriteBillboards, "audience": city.WriteAudience} {
		part, err := form.CreateFormFile(name, name+".csv")
		must(b, err)
		must(b, write(part))
	}
	must(b, form.Close())
	must(b, buffered.Flush())
	must(b, file.Sync())
	request := s.NewRequest(http.MethodPost, "/api/v1/datasets", nil)
	request.ContentLength, err = file.Seek(0, io.SeekCurrent)
	must(b, err)
	_, err = file.Seek(0, io.SeekStart)
	must(b, err)
	request.Body, request.GetBody = file, nil
	request.Header.Set("Content-Type", form.FormDataContentType())
	return request
}

// BenchmarkWholeCity has 20,000 billboards, hourly slots and 50 zones with minimums.
func BenchmarkWholeCity(b *testing.B) {
	for _, millions := range []int{1, 10} {
		b.Run(fmt.Sprintf("%dM-points", millions), func(b *testing.B) {
			city := sample.Generate(sample.Size{Billboards: 20_000, People: millions * 50_000, Points: millions * 1_000_000, Days: 28, Seed: 1})
			s := apptest.Start(b, apptest.Options{})
			upload := cityUpload(b, s, city)
			request := plan.NewRequest()
			request.Budget, request.SlotMinutes, request.Zones = 3_000_000_00, 60, city.GridZones(50)
			for z := range request.Zones {
				request.Zones[z].MinShare = new(0.2)
			}
			report(b, "import-s", func() {
				request.DatasetID = apptest.Decode[dataset.Summary](s.Send(upload).Expect(http.StatusCreated)).ID
			})

			var id string
			var result *plan.Result
			report(b, "result-s", func() {
				report(b, "first-plan-s", func() {
					id = s.Submit(request)
					awaitProgress(b, s, id, func(p *plan.Progress) bool { return p.Influence != nil })
				})
				result = s.Ended(id).Result
			})
			if result == nil || result.Gap == nil {
				b.Fatalf("the minimums were not met: %+v", s.State(id))
			}
			b.ReportMetric(100**result.Gap, "gap-%")
			b.ReportMetric(float64(len(result.Slots)), "slots-bought")
			report(b, "next-first-plan-s", func() {
				request.Budget *= 2
				id = s.Submit(request)
				awaitProgress(b, s, id, func(p *plan.Progress) bool { return p.Influence != nil })
			})
			s.Call(http.MethodDelete, "/plans/"+id, nil)
			reportPeakMemory(b, s)
			ended, answered := slowestStop(b, s, request)
			b.ReportMetric(ended.Seconds(), "slowest-stop-s")
			b.ReportMetric(answered.Seconds(), "slowest-stop-answer-s")
		})
	}
}

func awaitProgress(b *testing.B, s *apptest.Server, id string, holds func(*plan.Progress) bool) {
	apptest.Await(b, "progress", func() bool {
		progress := s.State(id).Progress
		return progress == nil || holds(progress)
	})
}

// slowestStop stops solves at moments spread over every phase, and returns the longest wait for one to end.
// The longest wait for the answer as well is longer, since that may carry the whole plan.
func slowestStop(b *testing.B, s *apptest.Server, request plan.Request) (ended, answered time.Duration) {
	stopAfter := func(wait func(id string)) {
		id := s.Submit(request)
		wait(id)
		phase, began := s.State(id).Progress, time.Now()
		var stop sync.WaitGroup
		stop.Go(func() { s.Call(http.MethodPost, "/plans/"+id+"/stop", nil) })
		apptest.Await(b, "a stop", func() bool { return s.State(id).Status.Ended() })
		took := time.Since(began)
		stop.Wait()
		ended, answered = max(ended, took), max(answered, time.Since(began))
		if phase != nil {
			b.Logf("stopped in %v, while %s at %.0f%%", took.Round(time.Millisecond), phase.Phase, 100*phase.Fraction)
		}
	}
	for _, delay := range []time.Duration{0, 200, 500, 1000, 2000, 4000, 7000} {
		stopAfter(func(string) { time.Sleep(delay * time.Millisecond) })
	}
	request.TimeLimitS = 2
	stopAfter(func(id string) {
		awaitProgress(b, s, id, func(p *plan.Progress) bool { return p.Phase == plan.PhaseExplaining })
	})
	request.RadiusM++
	stopAfter(func(id string) { awaitProgress(b, s, id, func(p *plan.Progress) bool { return p.Fraction > 0 }) })
	return ended, answered
}

// BenchmarkUnpackingBomb times the refusal of a small gzip file of 4 GB of good rows, under a 1 GB cap on memory.
func BenchmarkUnpackingBomb(b *testing.B) {
	s := apptest.Start(b, apptest.Options{Launcher: underOneGigabyte})
	_, boards, _ := cityFiles(b, smallTown)
	form := apptest.DatasetForm(boards, fourGigabytesOf(b, goodRow), nil)
	report(b, "refusal-s", func() { s.Call(http.MethodPost, "/datasets", form).Expect(http.StatusRequestEntityTooLarge) })
	reportPeakMemory(b, s)
}
