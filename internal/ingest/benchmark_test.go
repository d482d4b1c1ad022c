package ingest_test

import (
	"bytes"
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/parquet-go/parquet-go"

	"zonereach/internal/dataset"
	"zonereach/internal/ingest"
)

// generatedPoints writes points of one person in a hundred, in no order, so that every row looks a person up.
func generatedPoints(rows int, timeLayout string) []byte {
	random := rand.New(rand.NewPCG(1, 2))
	text := []byte("person_id,lat,lon,time\n")
	start := time.Date(2026, time.March, 1, 0, 0, 0, 0, time.UTC)
	for range rows {
		text = strconv.AppendInt(append(text, "device-"...), int64(random.IntN(rows/100+1)), 10)
		text = strconv.AppendFloat(append(text, ','), 40.6+0.2*random.Float64(), 'f', 6, 64)
		text = strconv.AppendFloat(append(text, ','), -74.1+0.3*random.Float64(), 'f', 6, 64)
		text = start.Add(time.Duration(random.IntN(28*86400))*time.Second).AppendFormat(append(text, ','), timeLayout)
		text = append(text, '\n')
	}
	return text
}

type storedPoint struct {
	Person string    `parquet:"person_id,dict"`
	Lat    float64   `parquet:"lat"`
	Lon    float64   `parquet:"lon"`
	Time   time.Time `parquet:"time,timestamp(microsecond)"`
}

// asParquet writes the rows of generatedPoints as data tools do: with Snappy, in row groups of a million.
func asParquet(t testing.TB, points []byte) []byte {
	var data bytes.Buffer
	writer := parquet.NewGenericWriter[storedPoint](&data, parquet.Compression(&parquet.Snappy), parquet.MaxRowsPerRowGroup(1<<20))
	_, rows, _ := strings.Cut(string(points), "\n")
	for line := range strings.Lines(rows) {
		cells := strings.Split(strings.TrimSpace(line), ",")
		point := storedPoint{Person: cells[0]}
		point.Lat, _ = strconv.ParseFloat(cells[1], 64)
		point.Lon, _ = strconv.ParseFloat(cells[2], 64)
		point.Time, _ = time.Parse(time.RFC3339, cells[3])
		_, err := writer.Write([]storedPoint{point})
		must(t, err)
	}
	must(t, writer.Close())
	return data.Bytes()
}

// withAttributes adds three columns that describe the person.
func withAttributes(points []byte) []byte {
	text := []byte("gender,age,income,")
	for line := range bytes.Lines(points) {
		if person, _, _ := bytes.Cut(line, []byte(",")); bytes.HasPrefix(person, []byte("device-")) {
			digit := person[len(person)-1]
			text = fmt.Appendf(text, "%c,%c5+,band %d,", "fm"[digit%2], digit, digit%4)
		}
		text = append(text, line...)
	}
	return text
}

type discardedChunks struct{}

func (discardedChunks) Add(context.Context, *dataset.Chunk) error { return nil }
func (discardedChunks) Reset(context.Context) error               { return nil }

func BenchmarkAudience(b *testing.B) {
	for _, test := range []struct {
		name string
		data func() []byte
	}{
		{"1M", func() []byte { return generatedPoints(1e6, time.RFC3339) }},
		{"1M-gzip", func() []byte { return gzipped(generatedPoints(1e6, time.RFC3339)) }},
		{"1M-parquet", func() []byte { return asParquet(b, generatedPoints(1e6, time.RFC3339)) }},
		{"1M-attributes", func() []byte { return withAttributes(generatedPoints(1e6, time.RFC3339)) }},
		{"1M-am-pm", func() []byte { return generatedPoints(1e6, "1/2/2006 3:04:05 PM") }},
		{"10M", func() []byte { return generatedPoints(1e7, time.RFC3339) }},
		{"10M-parquet", func() []byte { return asParquet(b, generatedPoints(1e7, time.RFC3339)) }},
		{"10M-attributes", func() []byte { return withAttributes(generatedPoints(1e7, time.RFC3339)) }},
	} {
		b.Run(test.name, func(b *testing.B) {
			file := ingest.FromBytes("points.csv", test.data())
			b.SetBytes(file.Size)
			for b.Loop() {
				if _, _, err := ingest.Audience(b.Context(), file, ingest.AudienceOptions{Location: newYork}, discardedChunks{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkBillboards(b *testing.B) {
	rows := [][]any{{"Unit #", "Location", "Size", "Latitude", "Longitude", "4 Week Rate", "Weekly Impressions"}}
	text := bytes.NewBufferString("Unit #,Location,Size,Latitude,Longitude,4 Week Rate,Weekly Impressions\n")
	for i := range 20_000 {
		row := []any{fmt.Sprintf("U%05d", i), fmt.Sprint(i, " Main St"), "14' x 48'", 40.6 + float64(i)/1e5, -74.1 + float64(i%997)/1e4, 1000 + i, 50_000 + i}
		rows = append(rows, row)
		fmt.Fprintf(text, "%s,%s,%s,%.6f,%.6f,$%d,%d\n", row...)
	}
	wide := [][]any{append(slices.Clone(rows[0]), "Vendor", "Media Type", "Facing", "Status", "Production Cost", "Market",
		"Zip", "Illuminated", "Spot length", "Loop length", "4 Week Reach", "Geopath ID", "Notes")}
	for i, row := range rows[1:] {
		wide = append(wide, append(slices.Clone(row), "Alpha", "Digital Bulletin", "NESW"[i%4:i%4+1], "Available", 300+i%9*50,
			"New York", 10001+i%200, "Yes", 8, 64, 20_000+i, 30_000_000+i, fmt.Sprint("Near exit ", i)))
	}
	for name, data := range map[string][]byte{
		"20k-csv": text.Bytes(), "20k-xlsx": workbook(b, sheet{"Avails", rows}),
		"20k-xlsx-20-columns": workbook(b, sheet{"Avails", wide}),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, _, err := ingest.Billboards(b.Context(), ingest.FromBytes(name, data), ingest.BillboardOptions{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func shortRows(count int) ingest.File {
	text := bytes.NewBufferString("id,lat,lon,price,price_period\n")
	for i := range count {
		fmt.Fprintf(text, "B%d,%.5f,%.5f,%d,week\n", i, 40.6+float64(i%997)/5000, -74+float64(i%991)/5000, 100+i%900)
	}
	text.WriteString("Rates are net of tax\nB0,40.60000,-74.00000,100,week\nLast,,,5,week\n")
	return ingest.FromBytes("billboards.csv", text.Bytes())
}

func TestATableTooLongToHoldIsReadAgain(t *testing.T) {
	_, report, err := ingest.Billboards(t.Context(), shortRows(200_001), ingest.BillboardOptions{})
	must(t, err)
	same(t, "used, skipped and other rows", fmt.Sprint(report.UsedRows, report.SkippedRows, report.OtherRows), "200001 2 1")
}

func BenchmarkTwoMillionShortRows(b *testing.B) {
	file := shortRows(2_000_000)
	for b.Loop() {
		if _, _, err := ingest.Billboards(b.Context(), file, ingest.BillboardOptions{}); err != nil {
			b.Fatal(err)
		}
	}
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	b.ReportMetric(float64(memory.Sys)/1e6, "MB-from-OS")
}

func BenchmarkNewYork(b *testing.B) {
	folder := os.Getenv("ZONEREACH_BENCH_DATA")
	if folder == "" {
		b.Skip("set ZONEREACH_BENCH_DATA to a folder with nyc/kiosks.csv and nyc/checkins.csv.gz")
	}
	for b.Loop() {
		_, err := ingest.LoadFiles(b.Context(), filepath.Join(folder, "nyc", "kiosks.csv"), filepath.Join(folder, "nyc", "checkins.csv.gz"), newYork.String())
		if err != nil {
			b.Fatal(err)
		}
	}
}
