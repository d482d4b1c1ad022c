package main

import (
	"encoding/json"
	"net/http"
	"os"
	"path/filepath"
	"testing"

	"zonereach/internal/apptest"
	"zonereach/internal/plan"
)

func readNewYork(b *testing.B, name string) []byte { return readPublic(b, "nyc", name) }

// readPublic returns one of the public files in ZONEREACH_BENCH_DATA, and skips the benchmark without that folder.
func readPublic(b *testing.B, city, name string) []byte {
	dir := os.Getenv("ZONEREACH_BENCH_DATA")
	if dir == "" {
		b.Skip("ZONEREACH_BENCH_DATA does not name the folder of the public data")
	}
	content, err := os.ReadFile(filepath.Join(dir, city, name))
	must(b, err)
	return content
}

func BenchmarkNewYork(b *testing.B) {
	kiosks, checkins := readNewYork(b, "kiosks.csv"), readNewYork(b, "checkins.csv.gz")
	request := plan.NewRequest()
	must(b, json.Unmarshal(readNewYork(b, "boroughs.geojson"), &request.Zones))
	for z, zone := range request.Zones {
		request.Zones[z].MinInfluence = new(map[string]float64{"Manhattan": 400, "Brooklyn": 80, "Queens": 60, "Bronx": 30}[zone.Name])
	}
	request.ReachBasis = plan.BasisSample

	s := apptest.Start(b, apptest.Options{})
	report(b, "import-s", func() {
		request.DatasetID = s.Upload(kiosks, checkins, map[string]string{"timezone": "America/New_York"}).ID
	})

	everyMinute := request
	everyMinute.Budget, everyMinute.SlotMinutes, everyMinute.Method = 1500_00, 1, "greedy"
	report(b, "greedy-every-minute-s", func() { s.Solve(everyMinute) })
	reportPeakMemory(b, s)

	request.Budget, request.SlotMinutes = 25_000_00, 60
	for _, metric := range []string{"first-zone-rows-s", "next-zone-rows-s"} {
		report(b, metric, func() { s.Call(http.MethodPost, "/previews", request).Expect(http.StatusOK) })
	}
	curve := "/plans/" + s.Solve(request).ID + "/curve"
	report(b, "curve-s", func() {
		s.Call(http.MethodPost, curve, nil).Expect(http.StatusAccepted)
		apptest.Await(b, "the curve", func() bool { return apptest.Decode[plan.Curve](s.Call(http.MethodGet, curve, nil)).Status == plan.Done })
	})
}
