package source

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/tidwall/gjson"

	"zonereach/internal/ingest/cell"
)

// recordList is a table in JSON: a list of records, wherever it stands, or records one after another.
// encoding/json cuts and checks the records, and gjson walks their members in order.
type recordList struct {
	*text
	// offset is that of the list's bracket or, if it has none, of the first record.
	offset      int
	isBracketed bool
	// nested names the member whose own list of records makes the rows, as a track's points do.
	nested string
	// columns is nil when the records are lists.
	columns map[string]int
}

// openJSON reads each record as a row, numbered from 1. An inner object's members are columns such as "location.lat".
func openJSON(t *text) (*Table, error) {
	if hasFeatures(t.head) {
		return openFeatures(t.upload, t.readJSON)
	}
	list, whole := &recordList{text: t}, gjson.Parse(t.head)
	first, isSequence := whole, whole.IsObject() && nextRecord.MatchString(t.head)
	if found := longestList(whole); found.Exists() && !isSequence {
		list.offset, list.isBracketed, first = found.Index, true, found.Get("0")
	} else if strings.Count(t.head, "{") > 2 && !isSequence {
		return nil, Unreadable("It is JSON with no list of records. Export it with one object for each row, or as CSV.")
	}
	table := &Table{start: list.start}
	if list.offset > 0 && whole.IsObject() {
		flatten(whole, "", func(name string, value gjson.Result) {
			if currencyName.MatchString(name) {
				table.Currency = strings.Clone(value.Str)
			}
		})
	}
	var err error
	if first.IsArray() {
		table.Names = namesBeside(t.head)
	} else {
		list.nested = listOfPlaces(first)
		table.Names, err = list.learnColumns()
	}
	if err != nil {
		return nil, err
	}
	return table, checkColumns(len(table.Names), t.Limits.Columns)
}

var (
	// nextRecord finds objects that follow each other with no list around them.
	nextRecord   = regexp.MustCompile(`\}\s*\{\s*"`)
	columnNames  = regexp.MustCompile(`"(?:columns|fields|headers?)"\s*:\s*(\[\s*"[^\]]*\])`)
	currencyName = regexp.MustCompile(`(?i)(?:^|\.)currency(?:_?code)?$`)
	placeName    = regexp.MustCompile(`(?i:(?:^|[^a-z])(?:lat(?:itud|$|[^a-z])|coord|geom|gps))|[a-z]Lat(?:itud|$)`)
)

// longestList returns the value if it is a list, or else the longest list of records inside it.
func longestList(value gjson.Result) (longest gjson.Result) {
	if value.IsArray() {
		return value
	}
	var search func(object gjson.Result, depth int)
	search = func(object gjson.Result, depth int) {
		for _, member := range object.ForEach {
			if member.IsObject() && depth > 0 {
				search(member, depth-1)
			} else if member.IsArray() && len(member.Raw) > len(longest.Raw) && member.Get("0").Type == gjson.JSON {
				longest = member
			}
		}
	}
	const deepest = 8
	search(value, deepest)
	return longest
}

// namesBeside returns the names that stand beside a list of lists, or nil.
func namesBeside(head string) (names []string) {
	if found := columnNames.FindStringSubmatch(head); found == nil || json.Unmarshal([]byte(found[1]), &names) != nil {
		return nil
	}
	return names
}

// listOfPlaces names the member that lists places, in a record that has no place of its own.
func listOfPlaces(record gjson.Result) (member string) {
	hasPlace := false
	flatten(record, "", func(name string, value gjson.Result) {
		if first := value.Get("0"); value.IsArray() && first.IsObject() {
			flatten(first, "", func(inner string, _ gjson.Result) {
				if member == "" && placeName.MatchString(inner) {
					member = name
				}
			})
		} else {
			hasPlace = hasPlace || placeName.MatchString(name)
		}
	})
	if hasPlace {
		return ""
	}
	return member
}

// learnColumns reads as much of the text as any JSON file may have to hold, since a record may lack some members.
func (l *recordList) learnColumns() ([]string, error) {
	l.columns = map[string]int{}
	names := []string{}
	reader, err := l.newReader()
	for err == nil && reader.InputOffset() < l.Limits.JSONBytes && int64(len(names)) <= l.Limits.Columns {
		var record gjson.Result
		record, err = reader.next()
		l.eachRow(record, func() {}, func(name string, _ gjson.Result) {
			if _, isKnown := l.columns[name]; !isKnown {
				name = strings.Clone(name)
				l.columns[name], names = len(names), append(names, cell.Tidy(name))
			}
		})
	}
	return names, unlessEnd(err)
}

func (l *recordList) start(selection) (blocks, error) {
	reader, err := l.newReader()
	count := 0
	return func() (block, error) {
		var records []gjson.Result
		before := count
		for room := blockBytes; room > 0; {
			record, err := reader.next()
			if errors.Is(err, io.EOF) && len(records) > 0 {
				break
			}
			if err != nil {
				return block{}, err
			}
			records, room = append(records, record), room-len(record.Raw)
			if l.nested == "" {
				count++
			} else {
				l.eachRow(record, func() { count++ }, func(string, gjson.Result) {})
			}
		}
		return block{l.rows(records, before), count, reader.progress()}, nil
	}, err
}

func (l *recordList) rows(records []gjson.Result, before int) Rows {
	return func(visit func(Row) error) (err error) {
		row := Row{Number: before}
		set := func(name string, value gjson.Result) {
			if l.columns == nil {
				row.Cells = append(row.Cells, jsonCell(value))
			} else if column, isKnown := l.columns[name]; isKnown {
				row.set(column, jsonCell(value))
			}
		}
		end := func() {
			row.Number++
			if err == nil {
				err = checkColumns(len(row.Cells), l.Limits.Columns)
			}
			if err == nil {
				err = visit(row)
			}
			row.Cells = row.Cells[:0]
		}
		for i := 0; i < len(records) && err == nil; i++ {
			l.eachRow(records[i], end, set)
		}
		return err
	}
}

// eachRow calls set with each value of a row, and then end.
func (l *recordList) eachRow(record gjson.Result, end func(), set func(name string, value gjson.Result)) {
	if l.nested == "" {
		flatten(record, "", set)
		end()
		return
	}
	var inner gjson.Result
	var names []string
	var values []gjson.Result
	flatten(record, "", func(name string, value gjson.Result) {
		if name == l.nested {
			inner = value
		} else if int64(len(names)) <= l.Limits.Columns {
			names, values = append(names, name), append(values, value)
		}
	})
	for _, item := range inner.ForEach {
		for i, name := range names {
			set(name, values[i])
		}
		flatten(item, l.nested+".", set)
		end()
	}
}

// flatten visits a record's members, and those of the objects in it. It keeps lists and GeoJSON geometries whole.
func flatten(record gjson.Result, prefix string, set func(name string, value gjson.Result)) {
	for name, value := range record.ForEach {
		isGeometry := value.IsObject() && value.Get("type").Exists() && value.Get("coordinates").IsArray()
		if record.IsObject() && value.IsObject() && !isGeometry {
			flatten(value, prefix+name.Str+".", set)
		} else {
			set(prefix+name.Str, value)
		}
	}
}

// jsonCell returns a value as a table would hold it.
func jsonCell(value gjson.Result) cell.Cell {
	if value.Type == gjson.String || value.Type == gjson.Null {
		return cell.Of(value.Str)
	}
	return cell.Cell{Text: value.Raw, Typed: value.Type == gjson.Number}
}

// recordReader is one reading of the records.
type recordReader struct {
	*recordList
	*json.Decoder
	progress func() float64
	count    int
	// end is the offset after the last record.
	end int64
	// isClosed is set after the list's closing bracket.
	isClosed bool
}

func (l *recordList) newReader() (*recordReader, error) {
	from, err := l.open()
	if err == nil {
		_, err = io.CopyN(io.Discard, from, int64(l.offset))
	}
	if err != nil {
		return nil, blame(err, errDamaged)
	}
	r := &recordReader{recordList: l, progress: from.progress}
	// The decoder would hold a record of any length. It reads ahead by up to as much as it holds.
	r.Decoder = json.NewDecoder(&meter{Reader: &withoutNaN{Reader: from}, check: func(count int64) error {
		if count-r.end > 4*l.Limits.LineBytes+blockBytes {
			return lineTooLong(r.count+1, l.Limits.LineBytes)
		}
		return nil
	}})
	if l.isBracketed {
		_, err = r.Token()
	}
	return r, blame(err, errDamaged)
}

// next returns a record, or io.EOF.
func (r *recordReader) next() (gjson.Result, error) {
	if r.isClosed {
		return gjson.Result{}, io.EOF
	}
	if r.isBracketed && !r.More() {
		if _, err := r.Token(); err != nil {
			return gjson.Result{}, blame(err, errDamaged)
		}
		r.isClosed = true
		return gjson.Result{}, io.EOF
	}
	var record json.RawMessage
	err := r.Decode(&record)
	r.count, r.end = r.count+1, r.InputOffset()
	switch {
	case errors.Is(err, io.EOF) && !r.isBracketed:
		return gjson.Result{}, io.EOF
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return gjson.Result{}, errDamaged
	case err != nil:
		return gjson.Result{}, blame(err, Unreadable(
			fmt.Sprintf("It is not valid JSON, in record %d. Correct it there, or export it again.", r.count)))
	case int64(len(record)) > r.Limits.LineBytes:
		return gjson.Result{}, lineTooLong(r.count, r.Limits.LineBytes)
	}
	return gjson.ParseBytes(record), r.Limits.CheckJSONDepth(record)
}

// withoutNaN turns the NaN that Python writes for a missing number, and JSON does not have, into "" and a space.
type withoutNaN struct {
	io.Reader
	inString, isEscaped bool
	// left is what remains to be written in its place.
	left string
}

func (w *withoutNaN) Read(buffer []byte) (int, error) {
	n, err := w.Reader.Read(buffer)
	for i, c := range buffer[:n] {
		switch {
		case w.left != "":
			buffer[i], w.left = w.left[0], w.left[1:]
		case w.isEscaped:
			w.isEscaped = false
		case c == '"':
			w.inString = !w.inString
		case w.inString:
			w.isEscaped = c == '\\'
		case c == 'N':
			buffer[i], w.left = '"', `" `
		}
	}
	return n, err
}
