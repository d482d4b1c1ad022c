package table

import (
	"bytes"
	"errors"
	"io"
	"strings"

	"zonereach/internal/ingest/cell"
	"zonereach/internal/ingest/unpack"
	"zonereach/internal/limits"
)

// dialect is a way of writing delimited text. encoding/csv cannot be cut into blocks for several cores,
// and lets one unclosed quotation mark swallow the rows below it.
type dialect struct {
	separator byte
	quote     byte
	// backslash is set when a quotation mark inside quotes is written \" instead of "".
	backslash bool
	// separators is how many a usual line has, or 0 when that is not known.
	separators int
}

// closing is how a field that starts with a quotation mark ends.
type closing byte

const (
	proper   closing = iota // a closing mark, and then the field ends
	stray                   // the mark was part of the text
	unclosed                // no closing mark in the text so far
)

// quoted finds the end of the quoted field whose opening mark is at start: the index of its closing mark,
// and that of the separator or line end after it.
func (d dialect) quoted(text string, start int) (mark, end int, how closing) {
	for mark = start + 1; ; mark++ {
		next := strings.IndexByte(text[mark:], d.quote)
		if next < 0 {
			return 0, 0, unclosed
		}
		mark += next
		if d.backslash && isEscaped(text[start:mark]) {
			continue
		}
		if mark+1 < len(text) && text[mark+1] == d.quote {
			mark++
			continue
		}
		end = mark + 1
		for end < len(text) && (text[end] == '\r' || (text[end] == ' ' && d.separator != ' ')) {
			end++
		}
		if end == len(text) || text[end] == d.separator || text[end] == '\n' {
			if d.separators < 2 || !d.swallowsRows(text, start, mark) {
				return mark, end, proper
			}
		}
		return 0, 0, stray
	}
}

// swallowsRows reports whether two quotation marks are strays in different rows, such as inch marks, and not one field:
// the first stands on a whole row, and as many separators lie between them as whole rows would have.
func (d dialect) swallowsRows(text string, start, mark int) bool {
	lineEnd := strings.IndexByte(text[start:mark], '\n')
	if lineEnd < 0 {
		return false
	}
	// A comma with a space after it is more likely part of an address.
	count := func(part string) int {
		return strings.Count(part, string(d.separator)) - strings.Count(part, string(d.separator)+" ")
	}
	if count(text[strings.LastIndexByte(text[:start], '\n')+1:start+lineEnd]) != d.separators {
		return false
	}
	inside := text[start:mark]
	breaks, middle := strings.Count(inside, "\n"), inside[lineEnd:strings.LastIndexByte(inside, '\n')]
	return count(inside) == breaks*d.separators || (breaks > 1 && count(middle) == (breaks-1)*d.separators)
}

func isEscaped(before string) bool { return (len(before)-len(strings.TrimRight(before, `\`)))%2 == 1 }

// field reads the field at start, and returns the index of the separator or line end after it.
// A quotation mark that does not close properly is ordinary text.
func (d dialect) field(text string, start int) (value string, end int, how closing) {
	for start < len(text) && text[start] == ' ' {
		start++
	}
	how = stray
	if start < len(text) && text[start] == d.quote {
		var mark int
		if mark, end, how = d.quoted(text, start); how == proper {
			return text[start+1 : mark], end, proper
		}
	}
	end = start
	for end < len(text) && text[end] != d.separator && text[end] != '\n' {
		end++
	}
	return strings.TrimSuffix(text[start:end], "\r"), end, how
}

func (d dialect) unescape(value string) string {
	if strings.IndexByte(value, d.quote) < 0 {
		return value
	}
	quote := string(d.quote)
	if d.backslash {
		return strings.ReplaceAll(value, `\`+quote, quote)
	}
	return strings.ReplaceAll(value, quote+quote, quote)
}

// recordEnd returns the index of the line end that closes the record at start, or -1 if more text is needed to tell.
func (d dialect) recordEnd(text string, start int, final bool) int {
	line := strings.IndexByte(text[start:], '\n')
	if line >= 0 && strings.IndexByte(text[start:start+line], d.quote) < 0 {
		return start + line
	}
	for {
		_, end, how := d.field(text, start)
		switch {
		case !final && (how == unclosed || end == len(text)):
			return -1
		case end == len(text) || text[end] == '\n':
			return end
		}
		start = end + 1
	}
}

// block returns the block for some whole records, the first of which has the given number.
func (d dialect) block(text string, number int, mostColumns int64) block {
	return func(visit func(Row) error) error {
		row := Row{Number: number}
		for start := 0; start < len(text); {
			value, end, how := d.field(text, start)
			if how == proper {
				value = d.unescape(value)
			}
			// Spreadsheets can save thousands of empty columns, which do not count.
			if next := cell.Of(value); int64(len(row.Cells)) < mostColumns {
				row.Cells = append(row.Cells, next)
			} else if next.Text != "" {
				return unpack.CheckColumns(len(row.Cells)+1, mostColumns)
			}
			if start = end + 1; start >= len(text) || text[end] == '\n' {
				if err := visit(row); err != nil {
					return err
				}
				row.Number, row.Cells = row.Number+1, row.Cells[:0]
			}
		}
		return nil
	}
}

// blockBytes keeps a block within a core's cache.
const blockBytes = 256 << 10

// cutter cuts a stream of text into blocks of whole records.
type cutter struct {
	dialect
	stream io.Reader
	limit  limits.Limits
	buffer []byte
	ended  bool
	number int // of the next record
}

func (d dialect) source(open func() (*unpack.Stream, error), limit limits.Limits) source {
	return func() (*blockReader, error) {
		stream, err := open()
		if err != nil {
			return nil, err
		}
		cutting := &cutter{dialect: d, stream: stream, limit: limit, number: 1}
		return &blockReader{next: cutting.next, progress: stream.Progress}, nil
	}
}

func (c *cutter) next() (block, error) {
	for !c.ended || len(c.buffer) > 0 {
		if err := c.fill(); err != nil {
			return nil, err
		}
		text, first := string(c.buffer), c.number
		cut, err := c.wholeRecords(text)
		if err != nil {
			return nil, err
		}
		if cut > 0 {
			c.buffer = c.buffer[:copy(c.buffer, c.buffer[cut:])]
			return c.block(text[:cut], first, c.limit.Columns), nil
		}
	}
	return nil, io.EOF
}

func (c *cutter) fill() error {
	if c.ended {
		return nil
	}
	held := len(c.buffer)
	c.buffer = append(c.buffer, make([]byte, blockBytes)...)
	count, err := io.ReadFull(c.stream, c.buffer[held:])
	c.buffer, c.ended = c.buffer[:held+count], err != nil
	if err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF) {
		return err
	}
	mendLineEnds(c.buffer[max(held-1, 0):])
	return nil
}

// mendLineEnds turns each carriage return that has no line feed after it into one. The last byte is left alone.
func mendLineEnds(text []byte) {
	for {
		at := bytes.IndexByte(text, '\r')
		if at < 0 || at == len(text)-1 {
			return
		}
		if text[at+1] != '\n' {
			text[at] = '\n'
		}
		text = text[at+1:]
	}
}

// wholeRecords returns the length of the complete records at the start of the text, and counts them.
func (c *cutter) wholeRecords(text string) (int, error) {
	start := 0
	for start < len(text) {
		end := c.recordEnd(text, start, c.ended)
		// Quotes cannot close within the limit now, so the opening mark was ordinary text.
		if end < 0 && int64(len(text)-start) > c.limit.LineBytes+1 {
			end = c.recordEnd(text, start, true)
		}
		if end < 0 {
			break
		}
		if int64(len(strings.TrimSuffix(text[start:end], "\r"))) > c.limit.LineBytes {
			return 0, lineTooLong(c.number, c.limit.LineBytes)
		}
		if end == len(text) && !c.ended {
			break
		}
		start, c.number = min(end+1, len(text)), c.number+1
	}
	return start, nil
}
