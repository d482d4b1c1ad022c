package main

import (
	"bytes"
	"net/http"
	"testing"

	"zonereach/internal/apptest"
)

// BenchmarkTwoMillionBillboards imports two million short rows, and then uses them. Each step has a fresh start of the server.
func BenchmarkTwoMillionBillboards(b *testing.B) {
	s, billboards := apptest.Start(b, apptest.Options{}), shortRows(2_000_000)
	var path string
	report(b, "import-s", func() { path = "/datasets/" + s.Upload(billboards, nil, nil).ID })
	b.ReportMetric(peakMegabytes(s), "import-peak-MB")
	for _, step := range []struct {
		name, method, path string
		body               any
	}{
		{"list", http.MethodGet, path + "/billboards", nil},
		{"correct", http.MethodPatch, path, map[string]any{"billboards": []any{map[string]any{"id": "5", "price": 9}}}},
		{"add-vendor", http.MethodPost, path + "/billboards", apptest.DatasetForm(shortRows(100), nil, map[string]string{"vendor": "Bravo"})},
	} {
		s = s.Restart()
		report(b, step.name+"-s", func() { s.Call(step.method, step.path, step.body).Expect(http.StatusOK) })
		b.ReportMetric(peakMegabytes(s), step.name+"-peak-MB")
	}
}

// BenchmarkTwoMillionListedSlots imports the shape of file that takes the most memory for its rows: each a billboard with a slot of its own.
func BenchmarkTwoMillionListedSlots(b *testing.B) {
	rows := bytes.ReplaceAll(shortRows(2_000_000), []byte("\n"), []byte(",07:00,09:00\n"))
	rows = bytes.Replace(rows, []byte("07:00,09:00"), []byte("start,end"), 1)
	s := apptest.Start(b, apptest.Options{})
	report(b, "import-s", func() { s.Upload(rows, nil, nil) })
	reportPeakMemory(b, s)
}
