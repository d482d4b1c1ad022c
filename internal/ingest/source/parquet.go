package source

import (
	"bytes"
	"io"
	"slices"
	"unicode"

	"github.com/apache/arrow-go/v18/parquet"
	"github.com/apache/arrow-go/v18/parquet/file"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/limits"
)

var errBadParquet = Unreadable("It is a Parquet file that is damaged, encrypted or was cut short. " +
	"Download or export it again.")

// isParquet looks past the first letters, with which a table's header could start too.
func isParquet(p *part) bool {
	isControl := func(r rune) bool { return r < ' ' && !unicode.IsSpace(r) }
	return (p.starts("PAR1") || p.starts("PARE")) && bytes.ContainsFunc(p.head[:min(len(p.head), 32)], isControl)
}

// openParquet gives each leaf of the schema as a column, named by its path. The members of lists and maps are blank.
func openParquet(p *part) (*Table, error) {
	first, err := newParquetReader(p, selection{})
	if err != nil {
		return nil, err
	}
	table := &Table{start: func(chosen selection) (blocks, error) {
		reader, err := newParquetReader(p, chosen)
		return reader.next, err
	}}
	for _, kind := range first.kinds {
		table.Names = append(table.Names, cell.Tidy(kind.Path()))
		table.columns = append(table.columns, kind.column)
	}
	return table, nil
}

// parquetReader is one reading of a Parquet file, a batch of rows at a time.
type parquetReader struct {
	*upload
	file   *file.Reader
	bytes  int64
	kinds  []*storedKind
	chosen selection

	// chunks read the columns in use of the row group before nextGroup, which has so many rows left.
	chunks          []*chunk
	nextGroup, left int
	count           int
	// unpacked counts the bytes of the values so far.
	unpacked int64
}

func newParquetReader(p *part, chosen selection) (*parquetReader, error) {
	data, err := p.section()
	if err != nil {
		return nil, err
	}
	r := &parquetReader{upload: p.upload, bytes: data.Size(), chosen: chosen}
	return r, guarded(errBadParquet, func() (err error) {
		if err := p.checkFooter(data); err != nil {
			return err
		}
		properties := parquet.NewReaderProperties(nil)
		properties.BufferedStreamEnabled = true
		largestPage := min(limits.RatioGraceBytes+r.bytes*p.Limits.CompressionRatio, 2*p.Limits.JSONBytes)
		properties.MaxCompressedPageSize, properties.MaxUncompressedPageSize = min(r.bytes, largestPage), largestPage
		if r.file, err = file.NewParquetReader(data, file.WithReadProps(properties)); err != nil {
			return err
		}
		schema := r.file.MetaData().Schema
		for i := range schema.NumColumns() {
			r.kinds = append(r.kinds, newStoredKind(schema.Column(i)))
		}
		switch rows := r.file.NumRows(); {
		case rows > p.Limits.Rows:
			return TooManyRows(p.Limits.Rows)
		case len(r.kinds) == 0:
			return errBadParquet
		}
		return checkColumns(len(r.kinds), p.Limits.Columns)
	})
}

func (r *parquetReader) next() (block, error) {
	const batchCells = 32 << 10
	vectors, rows := make([]*vector, len(r.kinds)), 0
	err := guarded(errBadParquet, func() (err error) {
		for r.left == 0 && r.nextGroup < r.file.NumRowGroups() && err == nil {
			err = r.startGroup()
		}
		rows = min(r.left, max(batchCells/len(r.kinds), 1))
		for i := 0; i < len(r.chunks) && rows > 0 && err == nil; i++ {
			vectors[r.chunks[i].index], err = r.chunks[i].read(rows)
		}
		return err
	})
	switch {
	case err != nil:
		return block{}, err
	case rows == 0:
		return block{}, io.EOF
	}
	r.left, r.count = r.left-rows, r.count+rows
	progress := float64(r.count) / float64(r.file.NumRows())
	// Even a row that repeats the one before takes time, and counts as a byte for each column.
	return block{r.rows(vectors, r.count-rows, rows), r.count, progress}, r.spend(rows * len(r.kinds))
}

// spend counts bytes against the limits on unpacking.
func (r *parquetReader) spend(count int) error {
	r.unpacked += int64(count)
	return r.check(r.unpacked, r.size)
}

func (r *parquetReader) startGroup() error {
	group := r.file.RowGroup(r.nextGroup)
	r.nextGroup, r.left, r.chunks = r.nextGroup+1, int(group.NumRows()), nil
	if r.left < 0 || int64(r.left) > r.file.NumRows()-int64(r.count) {
		return errBadParquet
	}
	for index, kind := range r.kinds {
		isUsed := r.chosen.used == nil || slices.Contains(r.chosen.used, index)
		if !isUsed || kind.MaxRepetitionLevel() > 0 || r.left == 0 {
			continue
		}
		pages, err := group.GetColumnPageReader(index)
		if err != nil {
			return err
		}
		r.chunks = append(r.chunks, newChunk(r, index, pages))
	}
	return nil
}

func (r *parquetReader) rows(vectors []*vector, before, count int) Rows {
	return func(visit func(Row) error) error {
		row := Row{Cells: make([]cell.Cell, len(vectors)), extra: &rowExtra{vectors: make([]*vector, len(vectors))}}
		var spelled []int
		for column, v := range vectors {
			if v != nil && v.values != nil && slices.Contains(r.chosen.asValues, column) {
				row.extra.vectors[column] = v
			} else if v != nil {
				spelled = append(spelled, column)
			}
		}
		for at := range count {
			clear(row.Cells)
			for _, column := range spelled {
				row.Cells[column] = vectors[column].cell(at)
			}
			row.Number, row.extra.at = before+at+1, at
			if err := visit(row); err != nil {
				return err
			}
		}
		return nil
	}
}
