package table

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"regexp"
	"slices"
	"strconv"

	"zonereach/internal/ingest/cell"
)

// merge is a cell that is merged down over several rows. Only its first row holds the value.
type merge struct {
	column, firstRow, lastRow int
	value                     cell.Cell
}

var mergedRange = regexp.MustCompile(`^(?:\w+:)?mergeCell\s[^>]*?ref=["']([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})["']`)

// readMerges returns a sheet's merges by first row. They stand after the rows, and a search of the bytes
// reaches them in a small part of the time that parsing would.
func (w *workbook) readMerges(name string) ([]merge, error) {
	const mostMerges = 1 << 20
	part, err := w.archive.Part(name)
	if err != nil {
		return nil, err
	}
	stream, err := part.Open()
	if err != nil {
		return nil, err
	}
	var merges []merge
	for tags := bufio.NewReaderSize(stream, 64<<10); len(merges) < mostMerges; {
		tag, err := tags.ReadSlice('<')
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil && !errors.Is(err, bufio.ErrBufferFull) {
			return nil, err
		}
		if !bytes.Contains(tag, []byte("mergeCell")) {
			continue
		}
		if found := mergedRange.FindSubmatch(tag); found != nil {
			first, _ := strconv.Atoi(string(found[2]))
			if last, _ := strconv.Atoi(string(found[3])); last > first {
				merges = append(merges, merge{column: columnNumber(string(found[1])), firstRow: first, lastRow: last})
			}
		}
	}
	slices.SortStableFunc(merges, func(a, b merge) int { return a.firstRow - b.firstRow })
	return merges, nil
}

// merger repeats each merged cell's value in the rows that it covers.
type merger struct {
	ahead, open []merge
}

func (m *merger) fill(row *Row) {
	m.open = slices.DeleteFunc(m.open, func(one merge) bool { return one.lastRow < row.Number })
	for _, one := range m.open {
		if row.At(one.column).Text == "" {
			if row.extra == nil {
				row.extra = &rowExtra{}
			}
			row.Cells, row.extra.merged = withCell(row.Cells, one.column, one.value), append(row.extra.merged, one.column)
		}
	}
	for ; len(m.ahead) > 0 && m.ahead[0].firstRow <= row.Number; m.ahead = m.ahead[1:] {
		one := m.ahead[0]
		// Merges never overlap, so there is at most one open in each column.
		if one.value = row.At(one.column); one.firstRow == row.Number && one.value.Text != "" && len(m.open) < len(row.Cells) {
			m.open = append(m.open, one)
		}
	}
}
