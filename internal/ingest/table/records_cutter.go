package table

import (
	"errors"
	"io"
	"strings"

	"zonereach/internal/ingest/unpack"
)

// recordCutter cuts a stream of JSON into records, which several cores can then parse. encoding/json reads on one.
type recordCutter struct {
	*recordList
	stream *unpack.Stream
	rest   string
	count  int
	// ended is set at the end of the text, and closed at the end of the list.
	ended, closed bool
}

func (l *recordList) cutter() (*recordCutter, error) {
	stream, err := l.text.Open()
	if err == nil {
		_, err = io.CopyN(io.Discard, stream, int64(l.start))
	}
	return &recordCutter{recordList: l, stream: stream}, err
}

// next returns some whole records, or io.EOF.
func (c *recordCutter) next() ([]string, error) {
	for !c.closed {
		if err := c.fill(); err != nil {
			return nil, err
		}
		if records, err := c.wholeRecords(); err != nil || len(records) > 0 {
			return records, err
		}
		if c.ended && !c.closed && (c.isBracketed || c.rest != "") {
			return nil, unpack.Damaged(io.ErrUnexpectedEOF)
		}
		c.closed = c.closed || c.ended
	}
	return nil, io.EOF
}

func (c *recordCutter) fill() error {
	buffer := make([]byte, blockBytes)
	count, err := io.ReadFull(c.stream, buffer)
	if c.rest, c.ended = c.rest+string(buffer[:count]), err != nil; errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return nil
	}
	return err
}

func (c *recordCutter) wholeRecords() (records []string, err error) {
	for {
		if c.rest = c.rest[skipGaps(c.rest, 0):]; c.rest == "" {
			return records, nil
		}
		if c.closed = c.rest[0] == ']' && c.isBracketed; c.closed {
			return records, nil
		}
		if c.rest[0] != '{' && c.rest[0] != '[' {
			return nil, badRecord(c.count + 1)
		}
		end := valueEnd(c.rest, 0)
		if int64(end) > c.limit.LineBytes || (end < 0 && int64(len(c.rest)) > c.limit.LineBytes) {
			return nil, lineTooLong(c.count+1, c.limit.LineBytes)
		}
		if end < 0 {
			return records, nil
		}
		record := c.rest[:end]
		if int64(strings.Count(record, "{")+strings.Count(record, "[")) > c.limit.JSONDepth {
			if err := c.limit.CheckJSONDepth([]byte(record)); err != nil {
				return nil, err
			}
		}
		records, c.rest, c.count = append(records, record), c.rest[end:], c.count+1
	}
}

// skipGaps passes over white space and the marks between values.
func skipGaps(text string, at int) int {
	for at < len(text) && (text[at] <= ' ' || text[at] == ',' || text[at] == ':') {
		at++
	}
	return at
}

// valueEnd returns the index after the JSON value at start, or -1 if the text ends first. It checks no syntax.
func valueEnd(text string, start int) int {
	depth := 0
	for at := start; at < len(text); at++ {
		switch c := text[at]; {
		case c == '"':
			for at++; at < len(text) && text[at] != '"'; at++ {
				if text[at] == '\\' {
					at++
				}
			}
			if depth == 0 && at < len(text) {
				return at + 1
			}
		case c == '{' || c == '[':
			depth++
		case depth == 0 && (c <= ' ' || c == ',' || c == '}' || c == ']'):
			return at
		case c == '}' || c == ']':
			if depth--; depth == 0 {
				return at + 1
			}
		}
	}
	return -1
}

// eachMember visits the members of an object or a list, up to the first that is malformed.
func eachMember(text string, visit func(name, value string)) {
	if text == "" || (text[0] != '{' && text[0] != '[') {
		return
	}
	at := 1
	next := func() string {
		start := skipGaps(text, at)
		if at = valueEnd(text, start); at <= start {
			at = len(text)
			return ""
		}
		return text[start:at]
	}
	for {
		name := ""
		if text[0] == '{' {
			name = unpack.CellOf(next()).Text
		}
		value := next()
		if value == "" {
			return
		}
		visit(name, value)
	}
}
