package source

import (
	"bufio"
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"strings"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/limits"
)

func openDelimited(t *text) (*Table, error) {
	d, hasStrays := sniffDialect(t.head, t.Limits)
	table := &Table{Separator: rune(d.separator[0]), start: func(selection) (blocks, error) {
		from, err := t.open()
		return (&cutter{dialect: d, from: from, limit: t.Limits}).next, err
	}}
	if hasStrays {
		table.Notes = []string{"A quotation mark opens in one row and closes only in a later one. Both were read as " +
			"ordinary text, so that no row is lost. If one cell really runs over those lines, save the file again " +
			"from a spreadsheet."}
	}
	return table, nil
}

// cutter cuts a stream of text into blocks of whole records, which several cores can then split into cells.
type cutter struct {
	dialect
	from   *stream
	limit  limits.Limits
	buffer []byte
	ended  bool
	count  int
	// hasStrays is set once quotation marks in two rows were taken for ordinary text.
	hasStrays bool
}

func (c *cutter) next() (block, error) {
	for !c.ended || len(c.buffer) > 0 {
		if err := c.fill(); err != nil {
			return block{}, err
		}
		first := c.count + 1
		records, err := c.wholeRecords()
		if err != nil {
			return block{}, err
		}
		if len(records) > 0 {
			return block{c.rows(records, first, c.limit.Columns), c.count, c.from.progress()}, nil
		}
	}
	return block{}, io.EOF
}

func (c *cutter) fill() error {
	if c.ended {
		return nil
	}
	held := len(c.buffer)
	buffer := bytes.NewBuffer(c.buffer)
	_, err := io.CopyN(buffer, c.from, blockBytes)
	c.buffer, c.ended = buffer.Bytes(), err != nil
	// A carriage return with no line feed after it ends a line too. The last byte must wait for the next.
	for rest := c.buffer[max(held-1, 0):]; ; {
		at := bytes.IndexByte(rest, '\r')
		if at < 0 || at == len(rest)-1 {
			return unlessEnd(err)
		}
		if rest[at+1] != '\n' {
			rest[at] = '\n'
		}
		rest = rest[at+1:]
	}
}

// wholeRecords takes the complete records from the buffer.
func (c *cutter) wholeRecords() ([]string, error) {
	rest := string(c.buffer)
	records := make([]string, 0, strings.Count(rest, "\n")+1)
	for rest != "" {
		length, isWhole := c.recordLength(rest)
		record := strings.TrimSuffix(strings.TrimSuffix(rest[:length], "\n"), "\r")
		if int64(len(record)) > c.limit.LineBytes {
			return nil, lineTooLong(c.count+1, c.limit.LineBytes)
		}
		if !isWhole {
			break
		}
		records, rest = append(records, record), rest[length:]
		c.count++
	}
	c.buffer = append(c.buffer[:0], rest...)
	return records, nil
}

// recordLength measures the first record. That is one line, unless a cell is properly quoted over several:
// encoding/csv alone would let one stray quotation mark swallow the rows below it.
func (c *cutter) recordLength(text string) (length int, isWhole bool) {
	line := strings.IndexByte(text, '\n') + 1
	if line == 0 {
		return len(text), c.ended
	}
	if c.quote != `"` || strings.Count(text[:line], `"`)%2 == 0 {
		return line, true
	}
	reader := c.csvReader(strings.NewReader(text))
	_, err := reader.Read()
	length = int(reader.InputOffset())
	switch {
	case length == len(text) && !c.ended && int64(length) <= c.limit.LineBytes+int64(len("\r\n")):
		return line, false
	case err != nil:
		return line, true
	case length == len(text) && !c.ended: // too long
	case length > line && c.areWholeRows(text[:length]):
		c.hasStrays = true
		return line, true
	}
	return length, true
}

// rows splits records into cells. The first has the given number.
func (d dialect) rows(records []string, first int, mostColumns int64) Rows {
	return func(visit func(Row) error) error {
		s := splitter{dialect: d}
		row := Row{}
		for i, record := range records {
			row.Number, row.Cells = first+i, row.Cells[:0]
			for column, field := range s.split(record) {
				// Spreadsheets can save thousands of empty columns, which do not count.
				if next := cell.Of(field); int64(column) < mostColumns {
					row.Cells = append(row.Cells, next)
				} else if next.Text != "" {
					return checkColumns(column+1, mostColumns)
				}
			}
			if err := visit(row); err != nil {
				return err
			}
		}
		return nil
	}
}

// splitter splits one record after another, and reuses its memory.
type splitter struct {
	dialect
	fields []string

	record   strings.Reader
	buffered *bufio.Reader
	reader   *csv.Reader
}

func (s *splitter) split(record string) []string {
	if s.separator != " " && !strings.Contains(record, s.quote) {
		s.fields = s.fields[:0]
		for at := strings.IndexByte(record, s.separator[0]); at >= 0; at = strings.IndexByte(record, s.separator[0]) {
			s.fields, record = append(s.fields, record[:at]), record[at+1:]
		}
		s.fields = append(s.fields, record)
		return s.fields
	}
	if s.reader == nil {
		s.buffered = bufio.NewReader(&s.record)
		s.reader = s.csvReader(s.buffered)
	}
	s.record.Reset(record)
	s.buffered.Reset(&s.record)
	fields, err := s.reader.Read()
	if _, isMalformed := errors.AsType[*csv.ParseError](err); isMalformed || s.quote != `"` {
		return s.splitLoosely(record)
	}
	return fields
}
