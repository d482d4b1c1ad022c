package export

import (
	"cmp"
	"errors"
	"io"
	"time"

	"github.com/xuri/excelize/v2"
)

// workbook writes an XLSX file a row at a time, and keeps the first error.
// Past 16 MB, excelize holds a sheet in a temporary file until the workbook is closed.
type workbook struct {
	file    *excelize.File
	out     io.Writer
	created time.Time
	styles  map[look]int
	// current is the sheet being written.
	current *sheet
	err     error
}

func newWorkbook(w io.Writer, created time.Time) *workbook {
	return &workbook{file: excelize.NewFile(), out: w, created: created.UTC(), styles: map[look]int{}}
}

func (b *workbook) check(err error) { b.err = cmp.Or(b.err, err) }

func (b *workbook) style(l look) int {
	if _, isKnown := b.styles[l]; !isKnown {
		number, err := b.file.NewStyle(l.style())
		b.check(err)
		b.styles[l] = number
	}
	return b.styles[l]
}

// close writes the file out.
func (b *workbook) close(title string) error {
	b.endSheet()
	created := b.created.Format(time.RFC3339)
	b.check(b.file.SetDocProps(&excelize.DocProperties{
		Title: title, Creator: "Zonereach", Created: created, Modified: created,
	}))
	if b.err == nil {
		b.err = b.file.Write(b.out)
	}
	return errors.Join(b.err, b.file.Close())
}
