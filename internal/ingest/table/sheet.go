package table

import (
	"encoding/xml"
	"errors"
	"io"
	"strconv"
	"strings"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/unpack"
)

// sheetReader streams the rows of one XLSX sheet.
type sheetReader struct {
	*workbook
	document *unpack.XML

	row      Row
	rowBytes int64
	// The cell being read.
	column      int
	kind, style string
	value       textCollector
}

func (s *sheetReader) next() (block, error) {
	var rows []Row
	for room := blockBytes; room > 0; {
		token, err := s.document.Token()
		if errors.Is(err, io.EOF) && len(rows) > 0 {
			break
		}
		if err != nil {
			return nil, err
		}
		s.value.take(token)
		if s.rowBytes+int64(len(s.value.text)) > s.limit.LineBytes {
			return nil, lineTooLong(s.row.Number, s.limit.LineBytes)
		}
		switch token := token.(type) {
		case xml.StartElement:
			s.start(token)
		case xml.EndElement:
			if token.Name.Local == "c" {
				err = s.endCell()
			} else if token.Name.Local == "row" && len(s.row.Cells) > 0 {
				rows, room = append(rows, s.row), room-s.row.weight()
				s.row.Cells = nil
			}
		}
		if err != nil {
			return nil, err
		}
	}
	return heldRows(rows), nil
}

func (s *sheetReader) start(element xml.StartElement) {
	switch element.Name.Local {
	case "row":
		number, _ := strconv.ParseInt(unpack.Attribute(element, "r"), 10, 32)
		s.row = Row{Number: max(int(number), s.row.Number+1), Hidden: isTrue(unpack.Attribute(element, "hidden"))}
		s.column, s.rowBytes = -1, 0
	case "c":
		s.column++
		if letters := strings.TrimRight(unpack.Attribute(element, "r"), "0123456789"); letters != "" && len(letters) <= 3 {
			s.column = -1
			for _, letter := range []byte(letters) {
				s.column = (s.column+1)*26 + int((letter|0x20)-'a')
			}
		}
		s.kind, s.style, s.value.text = unpack.Attribute(element, "t"), unpack.Attribute(element, "s"), s.value.text[:0]
	}
}

func (s *sheetReader) endCell() error {
	text := string(s.value.text)
	s.value.text = s.value.text[:0]
	if text == "" || s.column < 0 {
		return nil
	}
	var value cell.Cell
	switch s.kind {
	case "s":
		shared, ok := s.sharedString(strings.TrimSpace(text))
		if !ok {
			return unpack.Unreadable("It is a damaged workbook. Open it in a spreadsheet, and save it again.")
		}
		value = cell.Of(unescapeText(shared))
	case "b":
		value.Text = strconv.FormatBool(isTrue(text))
	case "", "n":
		var format numberFormat
		if style, err := strconv.Atoi(s.style); err == nil && style >= 0 && style < len(s.formats) {
			format = s.formats[style]
		}
		value = format.render(strings.TrimSpace(text), s.from1904)
	default:
		value = cell.Of(unescapeText(text))
	}
	if value.Text == "" {
		return nil
	}
	if err := unpack.CheckColumns(s.column+1, s.limit.Columns); err != nil {
		return err
	}
	s.row.Cells, s.rowBytes = withCell(s.row.Cells, s.column, value), s.rowBytes+int64(len(value.Text))
	return nil
}
