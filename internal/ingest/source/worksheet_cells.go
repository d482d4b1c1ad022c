package source

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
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
	style       cellStyle
	isFormula   bool
	formula     string
}

// cellReader streams a worksheet's cells. excelize's stream gives their values. It gives a type, style or formula
// only from a whole sheet in memory, at over 200 bytes a cell, so those are taken from the tags, a row ahead of it.
// That also bounds a row before excelize builds it, and finds a sheet that was cut short.
type cellReader struct {
	*workbook
	values *excelize.Rows
	tags   *xmlReader
	number int
}

// markupBytes allows for the tags and escapes that make a value longer than its text.
const markupBytes = 64 << 10

func (w *workbook) newCellReader(name string, data []byte) (*cellReader, error) {
	values, err := w.file.Rows(name)
	tags := w.newXMLReader(bytes.NewReader(data), w.Limits.LineBytes+markupBytes)
	return &cellReader{workbook: w, values: values, tags: tags}, blame(err, errBadWorkbook)
}

// next returns a row's cells that have a value or a formula, or io.EOF.
func (r *cellReader) next() (row storedRow, err error) {
	isEnd := false
	err = guarded(errBadWorkbook, func() error {
		row, err = r.nextTags()
		if isEnd = errors.Is(err, io.EOF); err != nil {
			return unlessEnd(err)
		}
		return r.addValues(&row)
	})
	if isEnd {
		return row, io.EOF
	}
	return row, err
}

func (r *cellReader) nextTags() (row storedRow, err error) {
	const mostMarkup = 4 << 20
	start, inFormula := r.tags.decoder.InputOffset(), false
	for {
		token, err := r.tags.next()
		if err != nil {
			return row, err
		}
		if row.number > 0 && r.tags.decoder.InputOffset()-start > r.Limits.LineBytes+mostMarkup {
			return row, lineTooLong(row.number, r.Limits.LineBytes)
		}
		switch token := token.(type) {
		case xml.StartElement:
			inFormula = token.Name.Local == "f" && len(row.cells) > 0
			if err := r.takeTag(&row, token); err != nil {
				return row, err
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

func (r *cellReader) takeTag(row *storedRow, tag xml.StartElement) (err error) {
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
		style, _ := strconv.Atoi(attribute(tag, "s"))
		next := storedCell{kind: attribute(tag, "t"), style: r.style(style)}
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
		kept, length = append(kept, c), length+len(c.value)
	}
	if row.cells = kept; int64(length) > r.Limits.LineBytes {
		return lineTooLong(row.number, r.Limits.LineBytes)
	}
	return nil
}
