package ingest_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"zonereach/internal/fault"
	"zonereach/internal/ingest"
	"zonereach/internal/limits"
)

// reader reads a file as one of the three kinds.
type reader func(t *testing.T, file ingest.File, limit limits.Limits) error

func asBillboards(t *testing.T, file ingest.File, limit limits.Limits) error {
	options := priced()
	options.Limits = limit
	_, _, err := ingest.Billboards(t.Context(), file, options)
	return err
}

func asAudience(t *testing.T, file ingest.File, limit limits.Limits) error {
	_, _, err := ingest.Audience(t.Context(), file, ingest.AudienceOptions{Limits: limit}, nil)
	return err
}

func asZones(t *testing.T, file ingest.File, limit limits.Limits) error {
	_, _, err := ingest.Zones(t.Context(), file, limit)
	return err
}

// Each file is read with the limit at exactly what it needs, and refused with it one lower.
func TestEachLimitJustUnderAndJustOver(t *testing.T) {
	var (
		unpacked  = func(l *limits.Limits) *int64 { return &l.UnpackedBytes }
		line      = func(l *limits.Limits) *int64 { return &l.LineBytes }
		columns   = func(l *limits.Limits) *int64 { return &l.Columns }
		rows      = func(l *limits.Limits) *int64 { return &l.Rows }
		boardRows = func(l *limits.Limits) *int64 { return &l.BillboardRows }
		held      = func(l *limits.Limits) *int64 { return &l.JSONBytes }
		depth     = func(l *limits.Limits) *int64 { return &l.JSONDepth }
		zones     = func(l *limits.Limits) *int64 { return &l.Zones }
		corners   = func(l *limits.Limits) *int64 { return &l.ZoneCorners }
	)
	points := timed("time", "2026-05-04 08:00", "2026-05-04 09:00", "2026-05-04 10:00")
	boards := placed("note", "x", strings.Repeat("x", 86))
	book := string(workbook(t, sheet{"S", [][]any{{"id", "lat", "lon", "note"}, {"A", 1.5, 2.5, "x"}, {"B", 1.5, 2.5, strings.Repeat("x", 93)}}}))
	geoJSON := collection(zoneFeature("null", square), zoneFeature("null", squareWithHole))
	twoInKML := kml(placemark("A", kmlWithHole) + placemark("B", kmlWithHole))
	shapes := string(zipped("z.shp", shapefile([][]float64{hole}, [][]float64{hole})))
	for _, test := range []struct {
		name, data string
		read       reader
		setting    func(*limits.Limits) *int64
		needs      int
		code       string
	}{
		{"gzip size", string(gzipped([]byte(points))), asAudience, unpacked, len(points), "unpacked_too_large"},
		{"zip size", string(zipped("a.csv", boards, "b.pdf", "12345")), asBillboards, unpacked, len(boards) + 5, "unpacked_too_large"},
		{"workbook size", book, asBillboards, unpacked, unpackedSize(t, book), "unpacked_too_large"},
		{"CSV line", boards, asBillboards, line, 101, "line_too_long"},
		{"CSV line with CRLF", strings.ReplaceAll(boards, "\n", "\r\n"), asBillboards, line, 101, "line_too_long"},
		{"workbook row", book, asBillboards, line, 100, "line_too_long"},
		{"CSV columns", strings.ReplaceAll(boards, "\n", ",,,\n"), asBillboards, columns, 4, "too_many_columns"},
		{"workbook columns", book, asBillboards, columns, 4, "too_many_columns"},
		{"GeoJSON columns", geoJSONPoints, asBillboards, columns, 4, "too_many_columns"},
		{"audience rows", points, asAudience, rows, 3, "too_many_rows"},
		{"billboard rows", boards, asBillboards, boardRows, 2, "too_many_rows"},
		{"workbook rows", book, asBillboards, boardRows, 2, "too_many_rows"},
		{"GeoJSON rows", geoJSONPoints, asBillboards, boardRows, 3, "too_many_rows"},
		{"GeoJSON size", geoJSON, asZones, held, len(geoJSON), "file_too_large"},
		{"KML size", twoInKML, asZones, held, len(twoInKML), "file_too_large"},
		{"JSON depth", geoJSON, asZones, depth, 7, "json_too_deep"},
		{"XML depth", twoInKML, asZones, depth, 7, "xml_too_deep"},
		{"GeoJSON zones", geoJSON, asZones, zones, 2, "too_many_zones"},
		{"KML zones", twoInKML, asZones, zones, 2, "too_many_zones"},
		{"shapefile zones", shapes, asZones, zones, 2, "too_many_zones"},
		{"GeoJSON corners", geoJSON, asZones, corners, 11, "too_many_corners"},
		{"KML corners", twoInKML, asZones, corners, 14, "too_many_corners"},
		{"shapefile corners", shapes, asZones, corners, 6, "too_many_corners"},
	} {
		t.Run(test.name, func(t *testing.T) {
			limit, file := limits.Default(), ingest.FromBytes("file", []byte(test.data))
			*test.setting(&limit) = int64(test.needs)
			must(t, test.read(t, file, limit))
			*test.setting(&limit)--
			err := test.read(t, file, limit)
			refused(t, err, test.code)
			same(t, "too large", fault.Is(err, fault.TooLarge), true)
		})
	}
}

func unpackedSize(t *testing.T, data string) (size int) {
	archive, err := zip.NewReader(strings.NewReader(data), int64(len(data)))
	must(t, err)
	for _, file := range archive.File {
		size += int(file.UncompressedSize64)
	}
	return size
}

func TestCompressionRatioJustUnderAndJustOver(t *testing.T) {
	var text bytes.Buffer
	text.WriteString("person_id,lat,lon,time,note\n")
	for i := 0; text.Len() < limits.RatioGraceBytes+1<<20; i++ {
		fmt.Fprintf(&text, "%d,40.5,-74.5,2026-05-04 08:00:00,%s\n", i*i, strings.Repeat("x", 500))
	}
	for name, packed := range map[string][]byte{"gzip": gzipped(text.Bytes()), "zip": zipped("a.csv", text.String())} {
		t.Run(name, func(t *testing.T) {
			limit, ratio := limits.Default(), int64(text.Len()/len(packed))
			limit.CompressionRatio = ratio * 11 / 10
			must(t, asAudience(t, ingest.FromBytes(name, packed), limit))
			limit.CompressionRatio = ratio * 9 / 10
			refused(t, asAudience(t, ingest.FromBytes(name, packed), limit), "compression_ratio")
		})
	}
}

// watched counts the bytes that are read of a file.
type watched struct {
	io.ReaderAt
	count atomic.Int64
}

func (w *watched) ReadAt(buffer []byte, offset int64) (int, error) {
	w.count.Add(int64(len(buffer)))
	return w.ReaderAt.ReadAt(buffer, offset)
}

func TestAGzipBombIsRefusedNearItsStartWhateverItHolds(t *testing.T) {
	for name, test := range map[string]struct {
		start, filling string
		read           reader
	}{
		"zeros":         {"", "\x00", asAudience},
		"blank lines":   {"", "\n", asBillboards},
		"points":        {"person_id,lat,lon,time\n", "p,40.5,-74.5,2026-05-04 08:00:00\n", asAudience},
		"real at first": {string(generatedPoints(20_000, time.RFC3339)), "p,40.5,-74.5,2026-05-04 08:00:00," + strings.Repeat(" ", 999) + "\n", asAudience},
		// A reader would stop at this header, so only a probe ahead of it can find the bomb.
		"far in":     {"a,b,c,d\n" + strings.SplitN(string(generatedPoints(60_000, time.RFC3339)), "\n", 2)[1], "x\n", asAudience},
		"billboards": {"id,lat,lon\n", "A,40.5,-74.5\n", asBillboards},
		"JSON":       {"[", "[0,0],", asZones},
	} {
		t.Run(name, func(t *testing.T) {
			// A gzip file may be many joined together: here 1,024 of 4 MB.
			member := gzipped(bytes.Repeat([]byte(test.filling), 4<<20/len(test.filling)))
			bomb := append(gzipped([]byte(test.start)), bytes.Repeat(member, 1024)...)
			file := &watched{ReaderAt: bytes.NewReader(bomb)}
			refused(t, test.read(t, ingest.File{Data: file, Size: int64(len(bomb))}, limits.Default()), "compression_ratio")
			if read := file.count.Load(); read > int64(len(bomb)/20+len(test.start)) {
				t.Errorf("%d of its %d bytes were read", read, len(bomb))
			}
		})
	}
}

func TestArchivesInsideArchivesEnd(t *testing.T) {
	data := []byte(placed("x", "1"))
	for range 6 {
		data = gzipped(data)
	}
	refused(t, asBillboards(t, ingest.FromBytes("nested", data), limits.Default()), "unreadable_file", "too many other archives")
}

func TestTablesInAZipJustUnderAndJustOver(t *testing.T) {
	var files []string
	for i := range 1001 {
		files = append(files, fmt.Sprint(i, ".csv"), placed("x", "1"))
	}
	must(t, asBillboards(t, ingest.FromBytes("zip", zippedWith(zip.Store, files[2:]...)), limits.Default()))
	refused(t, asBillboards(t, ingest.FromBytes("zip", zippedWith(zip.Store, files...)), limits.Default()), "too_many_files")
}
