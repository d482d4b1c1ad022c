package source

import (
	"archive/zip"
	"bytes"
	"errors"
	"flag"
	"slices"
	"strings"
	"testing"

	"zonereach/internal/fault"
	"zonereach/internal/limits"
)

// TestMain bounds the shrinking of each new fuzz input, which by default takes a minute in which nothing is tried.
func TestMain(m *testing.M) {
	testing.Init()
	if err := flag.Set("test.fuzzminimizetime", "50x"); err != nil {
		panic(err)
	}
	m.Run()
}

func sheetsWith[Data string | []byte](t testing.TB, data Data, options Options) ([]Sheet, error) {
	if options.Limits == (limits.Limits{}) {
		options.Limits = limits.Default()
	}
	return Open(t.Context(), "file", bytes.NewReader([]byte(data)), int64(len(data)), options)
}

func mustList[Data string | []byte](t testing.TB, data Data) []Sheet {
	t.Helper()
	sheets, err := sheetsWith(t, data, Options{})
	must(t, err)
	return sheets
}

// mustOpen returns the first sheet's table.
func mustOpen[Data string | []byte](t testing.TB, data Data) *Table {
	t.Helper()
	table, err := mustList(t, data)[0].Open()
	must(t, err)
	return table
}

// readAll returns the errors met in reading every sheet to its end.
func readAll[Data string | []byte](t testing.TB, data Data) error {
	sheets, err := sheetsWith(t, data, Options{})
	for _, sheet := range sheets {
		table, failure := sheet.Open()
		if failure == nil {
			failure = table.Each(func(Row) error { return nil })
		}
		err = errors.Join(err, failure)
	}
	return err
}

// readsOrExplains fails on an error that is not worded for a planner.
func readsOrExplains(t *testing.T, data []byte) {
	if err := readAll(t, data); err != nil && !fault.Is(err, fault.Unusable) && !fault.Is(err, fault.TooLarge) {
		t.Fatalf("unexplained error: %v", err)
	}
}

func rowsOf(t testing.TB, table *Table) []Row {
	t.Helper()
	rows, err := table.Load(limits.Default(), nil, func(float64) {})
	must(t, err)
	return rows
}

// written gives any names and then each row, with bars between cells and semicolons between rows.
func written(t testing.TB, table *Table) string {
	t.Helper()
	var lines []string
	if table.Names != nil {
		lines = append(lines, strings.Join(table.Names, "|"))
	}
	for _, row := range rowsOf(t, table) {
		lines = append(lines, strings.TrimRight(strings.Join(row.Texts(), "|"), "|"))
	}
	return strings.Join(lines, "; ")
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func expect(t testing.TB, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("got  %.600s\nwant %.600s", got, want)
	}
}

func refused(t testing.TB, err error, phrase string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), phrase) {
		t.Errorf("the error is %v, want %q", err, phrase)
	}
}

func zipOf(namesAndContents ...string) []byte {
	var packed bytes.Buffer
	writer := zip.NewWriter(&packed)
	for pair := range slices.Chunk(namesAndContents, 2) {
		file, _ := writer.Create(pair[0])
		_, _ = file.Write([]byte(pair[1]))
	}
	_ = writer.Close()
	return packed.Bytes()
}
