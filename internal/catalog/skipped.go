package catalog

import (
	"cmp"
	"encoding/csv"
	"io"
	"strconv"

	"zonereach/internal/ingest"
	"zonereach/internal/report/export"
)

// skippedList keeps one file's skipped rows on disk, as lines of CSV, since there can be millions.
type skippedList struct {
	file    string
	scratch *scratchFile
	lines   *csv.Writer
	// err is the first failure since the list was last emptied.
	err  error
	size int64
}

// Add implements ingest.SkippedSink.
func (l *skippedList) Add(row ingest.SkippedRow) error {
	return explainDisk(l.lines.Write([]string{l.file, strconv.Itoa(row.Row), export.GuardFormula(row.Reason)}))
}

// Reset implements ingest.SkippedSink.
func (l *skippedList) Reset() error {
	l.lines, l.size = csv.NewWriter(io.NewOffsetWriter(l.scratch, 0)), 0
	l.lines.UseCRLF = true
	return l.scratch.Truncate(0)
}

func (l *skippedList) emptied() *skippedList {
	l.err = l.Reset()
	return l
}

func (l *skippedList) flush() error {
	l.lines.Flush()
	info, err := l.scratch.Stat()
	if err == nil {
		l.size = info.Size()
	}
	return explainDisk(cmp.Or(l.err, l.lines.Error(), err))
}

func (l *skippedList) reader() io.Reader { return io.NewSectionReader(l.scratch, 0, l.size) }
