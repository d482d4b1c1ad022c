package source

import (
	"errors"
	"io"
	"runtime"
	"slices"
	"strings"
	"testing"

	"zonereach/internal/fault"
	"zonereach/internal/ingest/cell"
	"zonereach/internal/limits"
)

// numbered is a table of that many blocks of one row. At the end it calls last.
func numbered(count int, last func()) *Table {
	number := 0
	next := func() (block, error) {
		if number++; number > count {
			last()
			return block{}, io.EOF
		}
		return block{rows: plainCSV.rows([]string{"a"}, number, 1)}, nil
	}
	return &Table{start: func(selection) (blocks, error) { return next, nil }}
}

func numberOf(rows Rows) (number int, err error) {
	err = rows(func(row Row) error {
		if number = row.Number; number%3 == 0 {
			runtime.Gosched()
		}
		return nil
	})
	return number, err
}

func TestStreamMergesInOrderAndStopsAtAnError(t *testing.T) {
	var merged []int
	stop := errors.New("stop")
	table := numbered(1000, func() { t.Error("read to the end") })
	err := Stream(t.Context(), table, func() func(Rows) (int, error) { return numberOf },
		func(number int, _ float64) error {
			if merged = append(merged, number); number == 100 {
				return stop
			}
			return nil
		})
	if !errors.Is(err, stop) || len(merged) != 100 || !slices.IsSorted(merged) {
		t.Errorf("got %v after %v", err, merged)
	}
}

func TestStreamRaisesPanicsOnTheCaller(t *testing.T) {
	for where, test := range map[string]struct {
		last  func()
		parse func(Rows) (int, error)
	}{
		"reader": {func() { panic("reader") }, numberOf},
		"parser": {func() {}, func(Rows) (int, error) { panic("parser") }},
	} {
		t.Run(where, func(t *testing.T) {
			defer func() {
				if got := recover(); got != where {
					t.Errorf("recovered %v", got)
				}
			}()
			_ = Stream(t.Context(), numbered(50, test.last), func() func(Rows) (int, error) { return test.parse },
				func(int, float64) error { return nil })
		})
	}
}

func TestLoadJustUnderAndJustOverItsMemory(t *testing.T) {
	// Each row counts as 1 MB, though they all share one string.
	cells := []cell.Cell{{Text: strings.Repeat("x", 1<<20-perRow-perCell)}}
	limit := limits.Default()
	limit.BillboardBytes = 100 << 20
	for count, fits := range map[int]bool{100: true, 101: false} {
		rows := make([]Row, count)
		for i := range rows {
			rows[i] = Row{Number: i + 1, Cells: cells}
		}
		announced := false
		table := &Table{start: (&featureRows{rows: rows}).start}
		loaded, err := table.Load(limit, func() error { announced = true; return nil }, func(float64) {})
		if fits != announced || fits != (len(loaded) == count) || fits == fault.Is(err, fault.TooLarge) {
			t.Errorf("%d rows give %d and %v", count, len(loaded), err)
		}
	}
}
