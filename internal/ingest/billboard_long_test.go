package ingest

import (
	"bytes"
	"fmt"
	"reflect"
	"runtime"
	"testing"
)

func shortRows(count int) File {
	text := bytes.NewBufferString("id,lat,lon,price,price_period\n")
	for i := range count {
		fmt.Fprintf(text, "B%d,%.5f,%.5f,%d,week\n", i, 40.6+float64(i%997)/5000, -74+float64(i%991)/5000, 100+i%900)
	}
	text.WriteString("Rates are net of tax\nB0,40.7,-74,5,week\nLast,,,5,week\n")
	return FromBytes("billboards.csv", text.Bytes())
}

func TestATableThatIsReadAgainGivesTheSameBillboards(t *testing.T) {
	held, heldReport, err := Billboards(t.Context(), shortRows(300), BillboardOptions{})
	if err != nil {
		t.Fatal(err)
	}
	streamed, report, err := Billboards(t.Context(), shortRows(300), BillboardOptions{rowsHeld: 10})
	if err != nil || report.SkippedRows != 2 || !reflect.DeepEqual(streamed, held) || !reflect.DeepEqual(report, heldReport) {
		t.Errorf("got %+v and %v, want %+v", report, err, heldReport)
	}
}

func BenchmarkTwoMillionShortRows(b *testing.B) {
	file := shortRows(2_000_000)
	for b.Loop() {
		if _, _, err := Billboards(b.Context(), file, BillboardOptions{}); err != nil {
			b.Fatal(err)
		}
	}
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	b.ReportMetric(float64(memory.Sys)/1e6, "MB-from-OS")
}
