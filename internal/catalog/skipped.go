package catalog

import (
	"cmp"
	"encoding/csv"
	"io"
	"strconv"

	"zonereach/internal/db"
	"zonereach/internal/ingest"
	"zonereach/internal/report/export"
)

// skippedList keeps one file's skipped rows on disk, as lines of CSV, since there can be millions.
type skippedList struct {
	catalog *Catalog
	file    string
	// scratch and lines are nil until a row is skipped.
	scratch *scratchFile
	lines   *csv.Writer
	size    int64
}

// Add implements ingest.SkippedSink.
func (l *skippedList) Add(row ingest.SkippedRow) (err error) {
	if l.scratch == nil {
		if l.scratch, err = l.catalog.newScratchFile(); err != nil {
			return err
		}
		l.lines = csv.NewWriter(l.catalog.db.BesideReserve(l.scratch))
		l.lines.UseCRLF = true
	}
	line := []string{export.GuardFormula(l.file), strconv.Itoa(row.Row), export.GuardFormula(row.Reason)}
	return db.ExplainDisk(l.lines.Write(line))
}

// Reset implements ingest.SkippedSink.
func (l *skippedList) Reset() error {
	l.discard()
	return nil
}

// discard may be called on nil, like the methods below.
func (l *skippedList) discard() {
	if l != nil && l.scratch != nil {
		l.scratch.discard()
		l.scratch, l.lines, l.size = nil, nil, 0
	}
}

// emptied returns the list as a sink, or nil for an import that keeps none.
func (l *skippedList) emptied() ingest.SkippedSink {
	if l == nil {
		return nil
	}
	l.discard()
	return l
}

func (l *skippedList) flush() error {
	if l == nil || l.scratch == nil {
		return nil
	}
	l.lines.Flush()
	info, err := l.scratch.Stat()
	if err == nil {
		l.size = info.Size()
	}
	return db.ExplainDisk(cmp.Or(l.lines.Error(), err))
}

func (l *skippedList) reader() io.Reader {
	if l == nil || l.scratch == nil {
		return io.MultiReader()
	}
	return io.NewSectionReader(l.scratch, 0, l.size)
}
