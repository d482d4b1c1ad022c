// Package ingest turns the files that planners have into domain values, with warnings.
//
// A cell that can be read only one way is read that way. Where it could be read two ways, the whole column
// decides, and where the column cannot, the planner is asked or told what was assumed.
package ingest

import (
	"bytes"
	"io"
)

// File is an upload. It may be read more than once.
type File struct {
	Name string
	Data io.ReaderAt
	Size int64
}

// FromBytes returns a File held in memory.
func FromBytes(name string, data []byte) File {
	return File{Name: name, Data: bytes.NewReader(data), Size: int64(len(data))}
}

// DecimalMark settles whether "1,250" is a little over one, or over a thousand.
type DecimalMark string

// The decimal marks. The zero value lets the file decide.
const (
	DecimalPoint DecimalMark = "point"
	DecimalComma DecimalMark = "comma"
)

// DateOrder settles whether 03/04/2026 is in March or in April.
type DateOrder string

// The date orders. The zero value lets the file decide.
const (
	DayFirst   DateOrder = "day_first"
	MonthFirst DateOrder = "month_first"
)

// SkippedSink takes the full list of skipped rows, which can be too long to keep in memory.
type SkippedSink interface {
	Add(row SkippedRow) error
	// Reset drops every row so far, because the file is being read again.
	Reset() error
}
