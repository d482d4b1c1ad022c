package ingest_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/klauspost/compress/gzip"
	"github.com/xuri/excelize/v2"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/ingest"
)

var newYork, _ = time.LoadLocation("America/New_York")

// lines joins rows into a file.
func lines(rows ...string) string { return strings.Join(rows, "\n") + "\n" }

func gzipped(data []byte) []byte {
	var packed bytes.Buffer
	writer := gzip.NewWriter(&packed)
	_, _ = writer.Write(data)
	_ = writer.Close()
	return packed.Bytes()
}

// zipped takes names and contents in turn.
func zipped(namesAndContents ...string) []byte { return zippedWith(zip.Deflate, namesAndContents...) }

func zippedWith(method uint16, namesAndContents ...string) []byte {
	var packed bytes.Buffer
	writer := zip.NewWriter(&packed)
	for pair := range slices.Chunk(namesAndContents, 2) {
		file, _ := writer.CreateHeader(&zip.FileHeader{Name: pair[0], Method: method})
		_, _ = file.Write([]byte(pair[1]))
	}
	_ = writer.Close()
	return packed.Bytes()
}

type sheet struct {
	name string
	rows [][]any
}

// formatted is a number with a spreadsheet format.
type formatted struct {
	value  float64
	format string
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// workbook is written by excelize, so that our reader is tested against another's writer.
func workbook(t testing.TB, sheets ...sheet) []byte {
	book := excelize.NewFile()
	must(t, book.SetSheetName("Sheet1", sheets[0].name))
	for _, one := range sheets {
		_, err := book.NewSheet(one.name)
		must(t, err)
		for r, row := range one.rows {
			for c, value := range row {
				name, _ := excelize.CoordinatesToCellName(c+1, r+1)
				if number, ok := value.(formatted); ok {
					style, err := book.NewStyle(&excelize.Style{CustomNumFmt: &number.format})
					must(t, err)
					must(t, book.SetCellStyle(one.name, name, name, style))
					value = number.value
				}
				must(t, book.SetCellValue(one.name, name, value))
			}
		}
	}
	data, err := book.WriteToBuffer()
	must(t, err)
	return data.Bytes()
}

func tryBillboards[Data string | []byte](t testing.TB, data Data, options ingest.BillboardOptions) (*dataset.Inventory, *ingest.Report, error) {
	return ingest.Billboards(t.Context(), ingest.FromBytes("billboards", []byte(data)), options)
}

func readBillboards[Data string | []byte](t testing.TB, data Data, options ingest.BillboardOptions) (*dataset.Inventory, *ingest.Report) {
	t.Helper()
	inventory, report, err := tryBillboards(t, data, options)
	must(t, err)
	return inventory, report
}

// tryAudience reads in New York's time unless the options name a zone.
func tryAudience[Data string | []byte](t testing.TB, data Data, options ingest.AudienceOptions) (*dataset.Audience, *ingest.Report, error) {
	if options.Location == nil {
		options.Location = newYork
	}
	chunks := &dataset.MemoryChunks{}
	audience, report, err := ingest.Audience(t.Context(), ingest.FromBytes("audience", []byte(data)), options, chunks)
	if err == nil {
		audience.Chunks = chunks
	}
	return audience, report, err
}

func readAudience[Data string | []byte](t testing.TB, data Data, options ingest.AudienceOptions) (*dataset.Audience, *ingest.Report) {
	t.Helper()
	audience, report, err := tryAudience(t, data, options)
	must(t, err)
	return audience, report
}

// rowsOf writes each point as "person lat lon time", and each exposure as "person billboard probability clock".
func rowsOf(audience *dataset.Audience) []string {
	var rows []string
	for _, chunk := range *audience.Chunks.(*dataset.MemoryChunks) {
		for i, person := range chunk.Person {
			if moment := chunk.Time[i]; audience.Kind == dataset.AudienceTable {
				rows = append(rows, fmt.Sprint(person, " ", audience.BillboardIDs[chunk.Billboard[i]], " ", chunk.Probability[i], " ", moment.Clock()))
			} else {
				rows = append(rows, fmt.Sprintf("%d %g %g %s %s", person, chunk.Lat[i], chunk.Lon[i], moment.Date(), moment.Clock()))
			}
		}
	}
	return rows
}

// each writes one thing about every billboard, with spaces between.
func each(inventory *dataset.Inventory, pick func(dataset.Billboard) any) string {
	var texts []string
	for _, board := range inventory.Billboards {
		value := pick(board)
		if number, ok := value.(float64); ok {
			value = math.Round(number*1e6) / 1e6
		}
		texts = append(texts, fmt.Sprint(value))
	}
	return strings.Join(texts, " ")
}

func id(b dataset.Billboard) any          { return b.ID }
func probability(b dataset.Billboard) any { return b.Probability }
func place(b dataset.Billboard) any       { return fmt.Sprintf("%.4f,%.4f", b.Lat, b.Lon) }
func price(b dataset.Billboard) any {
	return b.Offers[0].Price.String() + "/" + string(b.Offers[0].Period)
}

func same[T comparable](t testing.TB, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func sameRows(t testing.TB, audience *dataset.Audience, want ...string) {
	t.Helper()
	if got := rowsOf(audience); !slices.Equal(got, want) {
		t.Errorf("rows are %q, want %q", got, want)
	}
}

// warns checks that there is one warning for each phrase, in order.
func warns(t testing.TB, warnings []dataset.Warning, phrases ...string) {
	t.Helper()
	if !slices.EqualFunc(warnings, phrases, func(w dataset.Warning, phrase string) bool { return strings.Contains(w.Message, phrase) }) {
		t.Errorf("warnings are %+v, want %q", warnings, phrases)
	}
}

func refused(t testing.TB, err error, code string, phrases ...string) {
	t.Helper()
	if err == nil || fault.From(err).Code != code {
		t.Fatalf("error is %v, want %s", err, code)
	}
	for _, phrase := range phrases {
		if !strings.Contains(err.Error(), phrase) {
			t.Errorf("%q does not say %q", err, phrase)
		}
	}
}
