package source

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/compress"
	"github.com/parquet-go/parquet-go/deprecated"
)

// parquetOf is written by parquet-go, so that arrow-go is tested against another library's writer.
func parquetOf[Row any](t testing.TB, rows []Row, options ...parquet.WriterOption) []byte {
	var data bytes.Buffer
	if err := parquet.Write(&data, rows, options...); err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

type encodedRow struct {
	ID     string   `parquet:"id,dict"`
	Lat    *float64 `parquet:"lat,optional"`
	Split  float32  `parquet:"split,split"`
	Delta  int64    `parquet:"delta,delta"`
	Small  int32    `parquet:"small,delta"`
	Prefix string   `parquet:"prefix,delta"`
	Plain  string   `parquet:"plain,plain"`
	Sparse string   `parquet:"sparse,optional,dict"`
	Length string   `parquet:"length"`
	Flag   bool     `parquet:"flag"`
}

func encodedRows(count int) (rows []encodedRow, want string) {
	lines := []string{"id|lat|split|delta|small|prefix|plain|sparse|length|flag"}
	for i := range count {
		row := encodedRow{
			fmt.Sprint("p", i%37), nil, float32(i) / 8, int64(i*i*i%1009) << 50, int32(500 - i*i),
			fmt.Sprint("device-", i/3), fmt.Sprint("é", i), "x"[:i%2], fmt.Sprint(i, "l"), i%3 == 0,
		}
		lat := ""
		if i%5 != 0 {
			row.Lat, lat = new(40+float64(i)/1e3), fmt.Sprint(40+float64(i)/1e3)
		}
		rows, lines = append(rows, row), append(lines, fmt.Sprintf("%s|%s|%v|%d|%d|%s|%s|%s|%s|%t",
			row.ID, lat, row.Split, row.Delta, row.Small, row.Prefix, row.Plain, row.Sparse, row.Length, row.Flag))
	}
	return rows, strings.Join(lines, "; ")
}

func TestParquetInEveryEncodingAndCodec(t *testing.T) {
	rows, want := encodedRows(700)
	for _, codec := range []compress.Codec{
		&parquet.Uncompressed, &parquet.Snappy, &parquet.Gzip, &parquet.Brotli, &parquet.Zstd, &parquet.Lz4Raw,
	} {
		for _, version := range []int{1, 2} {
			data := parquetOf(t, rows, parquet.Compression(codec), parquet.DataPageVersion(version),
				parquet.PageBufferSize(1024), parquet.MaxRowsPerRowGroup(400))
			if got := written(t, mustOpen(t, data)); got != want {
				t.Errorf("%s, version %d: got %.300s", codec, version, got)
			}
		}
	}
}

func TestParquetTypes(t *testing.T) {
	type place struct {
		Lat float64 `parquet:"lat"`
	}
	moment := time.Date(2026, time.May, 4, 12, 15, 0, 0, time.UTC)
	data := parquetOf(t, []struct {
		Instant time.Time        `parquet:"instant,timestamp(microsecond)"`
		Local   time.Time        `parquet:"local,timestamp(nanosecond:local)"`
		Spark   deprecated.Int96 `parquet:"spark"`
		Date    int32            `parquet:"date,date"`
		Clock   int32            `parquet:"clock,time(millisecond)"`
		Money   int64            `parquet:"money,decimal(3:18)"`
		Wide    [9]byte          `parquet:"wide,decimal(2:20)"`
		UUID    [16]byte         `parquet:"uuid,uuid"`
		Hash    uint64           `parquet:"hash"`
		Tags    []string         `parquet:"tags"`
		Place   *place           `parquet:"place"`
		Bytes   []byte           `parquet:"bytes"`
	}{{
		moment, moment, deprecated.Int96{2e9, 0, 2461165}, 20577, 61_000, -50,
		[9]byte{255, 255, 255, 255, 255, 255, 255, 255, 6}, [16]byte{1}, 1 << 63,
		[]string{"a", "b"}, &place{1.5}, []byte{1, 2},
	}})
	expect(t, written(t, mustOpen(t, data)),
		"instant|local|spark|date|clock|money|wide|uuid|hash|tags|place.lat|bytes; "+
			"2026-05-04T12:15:00Z|2026-05-04 12:15:00|2026-05-04T00:00:02Z|2026-05-04|00:01:01|-0.05|-2.5|"+
			"01000000-0000-0000-0000-000000000000|9223372036854775808||1.5|0102")
}

// Every byte in turn is replaced by a claim of about two thousand million, as a length, a count or an offset.
func TestParquetClaimsTakeNoMemory(t *testing.T) {
	rows, _ := encodedRows(3)
	type small struct {
		ID    string   `parquet:"id,dict"`
		Lat   *float64 `parquet:"lat,optional"`
		Delta string   `parquet:"delta,delta"`
	}
	good := parquetOf(t, []small{{"a", rows[1].Lat, "x"}, {"b", nil, "xy"}}, parquet.Compression(&parquet.Snappy))
	footerAt := len(good) - 8 - int(binary.LittleEndian.Uint32(good[len(good)-8:]))
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	for at := 4; at < len(good)-4; at++ {
		claim := []byte{0xfe, 0xff, 0xff, 0xff, 0x07}
		bad := slices.Concat(good[:at], claim, good[at+1:])
		if at >= footerAt && at < len(good)-8 {
			binary.LittleEndian.PutUint32(bad[len(bad)-8:], uint32(len(bad)-8-footerAt))
		}
		readsOrExplains(t, bad)
		if readAll(t, good[:at+1]) == nil && at > 4 {
			t.Errorf("the first %d bytes are taken for a whole file", at+1)
		}
	}
	if runtime.ReadMemStats(&after); after.TotalAlloc-before.TotalAlloc > 256<<20 {
		t.Errorf("%d bad files took %d MB", len(good), (after.TotalAlloc-before.TotalAlloc)>>20)
	}
}

func TestParquetDictionariesCannotMultiplyLongValues(t *testing.T) {
	type row struct {
		ID string `parquet:"id,dict"`
	}
	for want, rows := range map[string][]row{
		"times its size": slices.Repeat([]row{{strings.Repeat("\x01", 64<<10)}}, 1000),
		"a single value": {{strings.Repeat("x", 2<<20)}},
	} {
		refused(t, readAll(t, parquetOf(t, rows)), want)
	}
}

func TestSelectedColumnsComeAsValues(t *testing.T) {
	rows, _ := encodedRows(2)
	var got []string
	must(t, mustOpen(t, parquetOf(t, rows)).Select([]int{0, 1}, []int{1}).Each(func(row Row) error {
		before := row.At(1).Text
		row.Spell()
		got = append(got, fmt.Sprintf("%v %q %s", row.Value(1), before, joined(row.Cells)))
		return nil
	}))
	expect(t, strings.Join(got, "; "), `NaN "" p0; 40.001 "" p1|40.001`)
}

func FuzzParquet(f *testing.F) {
	rows, _ := encodedRows(9)
	f.Add(parquetOf(f, rows))
	f.Add(parquetOf(f, rows, parquet.DataPageVersion(1), parquet.Compression(&parquet.Snappy)))
	f.Add(parquetOf(f, rows, parquet.Compression(&parquet.Zstd)))
	f.Fuzz(readsOrExplains)
}
