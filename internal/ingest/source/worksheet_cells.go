package source

import (
	"bytes"
	"encoding/xml"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// storedRow is a row as a worksheet holds it.
type storedRow struct {
	number   int
	isHidden bool
	cells    []storedCell
}

type storedCell struct {
	column      int
	value, kind string
	styleNumber int
	style       *cellStyle
	isFormula   bool
	formula     string
}

// cellReader streams a worksheet's cells. excelize's stream gives their values. It gives a type, style or formula
// only from a whole sheet in memory, at over 200 bytes a cell, so a tagReader takes those from the tags.
// It runs ahead on another core, and so also bounds a row before excelize builds it.
type cellReader struct {
	*workbook
	values *excelize.Rows
	// number is that of the last row given.
	number int

	tags    *tagReader
	current taggedRows
	// coming gets the rows after the current ones, once they have been asked for.
	coming chan taggedRows
}

// taggedRows are some rows without their values, and the error or the end that follows them, if any.
type taggedRows struct {
	rows []storedRow
	// end is their offset in the sheet.
	end int64
	err error
}

// markupBytes allows for the tags and escapes that make a value longer than its text.
const markupBytes = 64 << 10

func (w *workbook) newCellReader(name string, data []byte) (*cellReader, error) {
	values, err := w.file.Rows(name)
	if err != nil {
		return nil, errBadWorkbook
	}
	document := w.newXMLReader(bytes.NewReader(data), w.Limits.LineBytes+markupBytes)
	tags := &tagReader{upload: w.upload, xmlReader: document}
	r := &cellReader{workbook: w, values: values, tags: tags, coming: make(chan taggedRows, 1)}
	r.coming <- tags.someRows()
	return r, nil
}

// next returns a row's cells that have a value or a formula, or io.EOF.
func (r *cellReader) next() (storedRow, error) {
	for len(r.current.rows) == 0 {
		if r.current.err != nil {
			return storedRow{}, r.current.err
		}
		if r.current = <-r.coming; r.current.err == nil {
			go func() { r.coming <- r.tags.someRows() }()
		}
	}
	row := r.current.rows[0]
	r.current.rows = r.current.rows[1:]
	err := guarded(errBadWorkbook, func() error { return r.addValues(&row) })
	return row, err
}

func (r *cellReader) addValues(row *storedRow) error {
	if row.number <= r.number {
		return errBadWorkbook
	}
	for ; r.number < row.number; r.number++ {
		if !r.values.Next() {
			return errBadWorkbook
		}
	}
	values, err := r.values.Columns(excelize.Options{RawCellValue: true})
	if err != nil {
		return err
	}
	kept, length := row.cells[:0], 0
	for _, c := range row.cells {
		if c.column < len(values) {
			c.value = values[c.column]
		}
		if c.value == "" && !c.isFormula {
			continue
		}
		if err := checkColumns(c.column+1, r.Limits.Columns); err != nil {
			return err
		}
		c.style = r.style(c.styleNumber)
		kept, length = append(kept, c), length+len(c.value)
	}
	if row.cells = kept; int64(length) > r.Limits.LineBytes {
		return lineTooLong(row.number, r.Limits.LineBytes)
	}
	return nil
}

// tagReader reads what a worksheet's tags say of its rows and cells.
type tagReader struct {
	*upload
	*xmlReader
	number int
}

func (r *tagReader) someRows() (some taggedRows) {
	for until := r.decoder.InputOffset() + blockBytes; some.end < until && some.err == nil; {
		var row storedRow
		if row, some.err = r.nextRow(); some.err == nil {
			some.rows, r.number = append(some.rows, row), row.number
		}
		some.end = r.decoder.InputOffset()
	}
	return some
}

func (r *tagReader) nextRow() (row storedRow, err error) {
	const mostMarkup = 4 << 20
	start, inFormula := r.decoder.InputOffset(), false
	for {
		token, err := r.next()
		if err != nil {
			return row, err
		}
		if row.number > 0 && r.decoder.InputOffset()-start > r.Limits.LineBytes+mostMarkup {
			return row, lineTooLong(row.number, r.Limits.LineBytes)
		}
		switch token := token.(type) {
		case xml.StartElement:
			inFormula = token.Name.Local == "f" && len(row.cells) > 0
			if r.takeTag(&row, token) != nil {
				return row, errBadWorkbook
			}
		case xml.CharData:
			if inFormula {
				row.cells[len(row.cells)-1].formula += string(token)
			}
		case xml.EndElement:
			if token.Name.Local == "row" {
				return row, r.ctx.Err()
			}
			inFormula = false
		}
	}
}

func (r *tagReader) takeTag(row *storedRow, tag xml.StartElement) (err error) {
	last := len(row.cells) - 1
	switch place := attribute(tag, "r"); {
	case tag.Name.Local == "row":
		row.isHidden, _ = strconv.ParseBool(attribute(tag, "hidden"))
		if row.number = r.number + 1; place != "" {
			row.number, err = strconv.Atoi(place)
		}
	case tag.Name.Local == "c" && row.number == 0:
		return errBadWorkbook
	case tag.Name.Local == "c":
		next := storedCell{kind: attribute(tag, "t")}
		next.styleNumber, _ = strconv.Atoi(attribute(tag, "s"))
		if place != "" {
			next.column, err = excelize.ColumnNameToNumber(strings.TrimRight(place, "0123456789"))
			next.column--
		} else if last >= 0 {
			next.column = row.cells[last].column + 1
		}
		row.cells = append(row.cells, next)
	case tag.Name.Local == "f" && last >= 0:
		row.cells[last].isFormula = true
	}
	return err
}
