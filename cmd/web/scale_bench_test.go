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

// peakMegabytes returns the most that the server has ever had resident. Only Linux keeps that figure: elsewhere it is 0.
func peakMegabytes(s *apptest.Server) float64 {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", s.PID()))
	if found := regexp.MustCompile(`VmHWM:\s*(\d+) kB`).FindSubmatch(status); found != nil {
		kilobytes, _ := strconv.ParseFloat(string(found[1]), 64)
		return kilobytes / 1024
	}
	return 0
}

// processorSeconds returns the server's time on all cores so far, which other work on the machine changes little. It needs Linux too.
func processorSeconds(s *apptest.Server) (seconds float64) {
	const ticksPerSecond = 100
	stat, _ := os.ReadFile(fmt.Sprintf("/proc/%d/stat", s.PID()))
	if found := regexp.MustCompile(`\)(?: \S+){11} (\d+) (\d+)`).FindSubmatch(stat); found != nil {
		for _, field := range found[1:] {
			ticks, _ := strconv.ParseFloat(string(field), 64)
			seconds += ticks / ticksPerSecond
		}
	}
	return seconds
}

func reportPeakMemory(b *testing.B, s *apptest.Server) {
	if peak := peakMegabytes(s); peak > 0 {
		b.ReportMetric(peak, "peak-MB")
	}
}

// cityUpload writes a city's form to the disk, so that generating it is no part of the time.
func cityUpload(b *testing.B, s *apptest.Server, billboards, audience func(io.Writer) error) *http.Request {
	file, err := os.Create(filepath.Join(b.TempDir(), "form"))
	must(b, err)
	buffered := bufio.NewWriter(file)
	form := multipart.NewWriter(buffered)
	for name, write := range map[string]func(io.Writer) error{"billboards": billboards, "audience": audience} {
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

func wholeCity(millions int) sample.Size {
	return sample.Size{Billboards: 20_000, People: millions * 50_000, Points: millions * 1_000_000, Days: 28, Seed: 1}
}

func wholeCityRequest(city *sample.City) plan.Request {
	request := plan.NewRequest()
	request.Budget, request.SlotMinutes, request.Zones = 3_000_000_00, 60, city.GridZones(50)
	for z := range request.Zones {
		request.Zones[z].MinShare = new(0.2)
	}
	return request
}

// A variant changes the whole city's request.
type variant struct {
	name   string
	change func(*plan.Request)
}

// compareFirstPlans imports a city once, and times each variant's first plan on a fresh start of the server.
// Each gives its time and peak memory also as a multiple of the first variant's, when that is run too.
func compareFirstPlans(b *testing.B, size sample.Size, shuffled bool, variants []variant) {
	city := sample.Generate(size)
	audience := city.WriteAudience
	if shuffled {
		audience = city.WriteShuffledAudience
	}
	s := apptest.Start(b, apptest.Options{})
	upload, base := cityUpload(b, s, city.WriteBillboards, audience), wholeCityRequest(city)
	began := time.Now()
	base.DatasetID = apptest.Decode[dataset.Summary](s.Send(upload).Expect(http.StatusCreated)).ID
	importSeconds, importPeak := time.Since(began).Seconds(), peakMegabytes(s)
	var plainSeconds, plainPeak float64
	for i, v := range variants {
		request := base
		v.change(&request)
		b.Run(v.name, func(variantRun *testing.B) {
			s = s.Restart()
			began := time.Now()
			id := s.Submit(request)
			awaitProgress(variantRun, s, id, func(p *plan.Progress) bool { return p.Influence != nil })
			seconds, processor, peak := time.Since(began).Seconds(), processorSeconds(s), peakMegabytes(s)
			if state := s.State(id); state.Status == plan.Failed {
				variantRun.Errorf("no plan was made: %+v", state.Error)
			}
			s.Call(http.MethodDelete, "/plans/"+id+"?for_good=true", nil)
			metrics := map[string]float64{"ns/op": 0, "first-plan-s": seconds, "processor-s": processor, "peak-MB": peak}
			if i == 0 {
				plainSeconds, plainPeak = seconds, peak
				metrics["import-s"], metrics["import-peak-MB"] = importSeconds, importPeak
			} else if plainSeconds > 0 {
				metrics["time-ratio"], metrics["memory-ratio"] = seconds/plainSeconds, peak/plainPeak
			}
			for unit, value := range metrics {
				variantRun.ReportMetric(value, unit)
			}
		})
	}
}

// BenchmarkPaths counts the whole city's shuffled tracks, with a fix a minute, by points and then by passes.
func BenchmarkPaths(b *testing.B) {
	for _, millions := range []int{1, 10} {
		b.Run(fmt.Sprintf("%dM-fixes", millions), func(b *testing.B) {
			size := wholeCity(millions)
			size.Market, size.Tracks = true, true
			variants := []variant{
				{"points", func(*plan.Request) {}},
				{"legs", func(r *plan.Request) { r.Counting, r.PathGapS = plan.CountPasses, 300 }},
			}
			// These billboards are seen from 260 to 600 m, which puts the larger audience past the limit on exposure.
			if millions == 1 {
				variants = append(variants, variant{"viewsheds", func(r *plan.Request) {
					r.Counting, r.PathGapS, r.View = plan.CountPasses, 300, plan.ViewViewshed
				}})
			}
			compareFirstPlans(b, size, true, variants)
		})
	}
}

// BenchmarkCityVariants gives the whole city three vendors, and plans it plainly, under a brief, and for the population.
func BenchmarkCityVariants(b *testing.B) {
	for _, millions := range []int{1, 10} {
		b.Run(fmt.Sprintf("%dM-points", millions), func(b *testing.B) {
			size := wholeCity(millions)
			size.Market = true
			compareFirstPlans(b, size, false, []variant{
				{"plain", func(*plan.Request) {}},
				{"rules", func(r *plan.Request) {
					r.Rules = []plan.Rule{{Each: "vendor", Measure: plan.MeasureSpend, MaxShare: new(0.4)}}
					r.SpacingM, r.FixedCosts = 300, plan.FixedCostsCharged
				}},
				{"population", func(r *plan.Request) { r.PlanFor = plan.ForPopulation }},
			})
		})
	}
}

// BenchmarkWholeCity has 20,000 billboards, hourly slots and 50 zones with minimums.
func BenchmarkWholeCity(b *testing.B) {
	for _, millions := range []int{1, 10} {
		b.Run(fmt.Sprintf("%dM-points", millions), func(b *testing.B) {
			city := sample.Generate(wholeCity(millions))
			s := apptest.Start(b, apptest.Options{})
			upload := cityUpload(b, s, city.WriteBillboards, city.WriteAudience)
			request := wholeCityRequest(city)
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
			s.Call(http.MethodDelete, "/plans/"+id+"?for_good=true", nil)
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
	request.TimeLimitS = new(2.0)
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
